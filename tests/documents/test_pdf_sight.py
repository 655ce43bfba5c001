"""A PDF is read as a person sees it."""

import pytest

from tests.documents.pages import (
    HELVETICA,
    document,
    faults,
    lines,
    picture,
    text,
    values,
    verdicts,
)

# MNV(4,1) = -9/7. The last row lacks its minus, which belongs at MINUS.
TABLE = lines(100, 700, [["d", "MNV"], *values([2, 3]), [4]]) + text(153.33, 658, "9/7")
MINUS = (150, 658, "-")
WHOLE = TABLE + text(*MINUS)
COVER = "149 657 4.3 9 re f "
PICTURE = picture(90, 650, 99, 70)
RIGHT = dict.fromkeys([2, 3, 4], "confirmed")


def read(audit, *pages, **options):
    return verdicts(audit(document(*pages, **options), name="t.pdf"))


HIDDEN = {
    "white": text(*MINUS, "1 g"),
    "white in CMYK": text(*MINUS, "0 0 0 0 k"),
    "white in a spot colour": text(*MINUS, "/Spot cs 0 scn"),
    "nearly white": text(*MINUS, "0.99 0.99 1 rg"),
    "the colour of its ground": f"q 0.8 g {COVER} {text(*MINUS)} Q",
    "invisible mode": text(*MINUS, "3 Tr"),
    "stroked in white": text(*MINUS, "1 G 1 Tr"),
    "transparent": text(*MINUS, "/Clear gs"),
    "a speck": text(*MINUS, "/F 0.1 Tf"),
    "squeezed": text(*MINUS, "1 Tz"),
    "painted over": f"{text(*MINUS)} 1 g {COVER}",
    "under a white line": f"{text(*MINUS)} 1 G 7 w 149 661 m 153.3 661 l S",
    "on a hidden layer": f"/OC /Off BDC {text(*MINUS)} EMC",
    "far from the page": text(*MINUS, "1 0 0 1 2000 2000 cm"),
    "a white rule": "1 g 149 660 3 0.5 re f",
}
DOUBTFUL = {
    "faint": (text(*MINUS, "0.93 g"), "faint"),
    "tiny": (text(152, 660, "-", "/F 1.5 Tf"), "too small"),
    "half covered": (f"{text(*MINUS)} 1 g 149 657 2.2 9 re f", "covered"),
    "clipped": (text(*MINUS, "0 0 9 9 re W n"), "cut off"),
    "clipped by a triangle": (text(*MINUS, "0 0 m 0 700 l 200 0 l W n"), "cut off"),
    "under a picture": (text(*MINUS) + picture(148, 657, 5, 9), "picture"),
    "in a pattern": (text(*MINUS, "/Pattern cs /P scn"), "may not show"),
    "in a computed colour": (text(*MINUS, "/Computed cs 1 scn"), "may not show"),
    "in an invalid colour": (text(*MINUS, "/P g"), "may not show"),
    "under a mask": (text(*MINUS, "/Masked gs"), "may not show"),
    "after an invalid move": (text(*MINUS, "1 0 0 cm"), "may not show"),
    "on an unknown layer": (f"/OC /Other BDC {text(*MINUS)} EMC", "may not show"),
}
SEEN = {
    "light on dark": f"0 0 0.4 rg 90 650 99 70 re f 1 g {WHOLE}",
    "light on a thick line": f"70 w 90 685 m 190 685 l S 1 g {WHOLE}",
    "on a round ground": f"0.9 g 90 650 m 190 650 l 220 690 190 720 v 90 720 l f 0 g {WHOLE}",
    "shaded rows": f"0.9 g 90 654 99 14 re 90 682 99 14 re f 0 g {WHOLE}",
    "on a picture": f"{PICTURE} 1 g {WHOLE}",
    "highlighted": f"{WHOLE} /Half gs 1 1 0 rg 90 654 99 14 re f",
    "within a frame": f"{WHOLE} 50 600 200 150 re 80 640 140 90 re f*",
    "clipped to the page": f"0 0 600 800 re W n {WHOLE}",
    "in a spot colour": f"/Spot cs 1 scn {WHOLE}",
    "on a picture that fills the page": picture(0, 0, 600, 800) + WHOLE,
    "after stray operands": TABLE + text(*MINUS, "rgb 1 0 0 0 g").replace("BT 1", "BT 7 1"),
    "after an invalid line": f"/Thin w 0 0 m NaN 9 l S {WHOLE}",
    "corrected": f"{text(150, 658, '-8/7')} 1 g 149 655 30 12 re f 0 g {WHOLE}",
    "with a hidden digit": WHOLE + text(167.3, 658, "0", "1 g"),
}


@pytest.mark.parametrize("minus", HIDDEN.values(), ids=HIDDEN)
def test_what_is_hidden_does_not_count(audit, minus):
    outcome = audit(document(TABLE + minus), name="t.pdf")
    assert verdicts(outcome) == RIGHT | {4: "refuted"}
    assert "only its sign differs" in faults(outcome)[0][1]


@pytest.mark.parametrize(("minus", "reason"), DOUBTFUL.values(), ids=DOUBTFUL)
def test_what_may_not_be_seen_is_unreadable(audit, minus, reason):
    outcome = audit(document(TABLE + minus), name="t.pdf")
    assert verdicts(outcome) == RIGHT | {4: "unreadable"}
    assert reason in faults(outcome)[0][1]


LAYERS = {
    "on by default": ("", "confirmed"),
    "off by default": ("/BaseState/OFF", "refuted"),
    "turned on": ("/BaseState/OFF/ON[4 0 R]", "confirmed"),
    "by the zoom": ("/AS[<</Event/View/Category[/Zoom]/OCGs[4 0 R]>>]", "unreadable"),
}


@pytest.mark.parametrize(("layers", "verdict"), LAYERS.values(), ids=LAYERS)
def test_a_layer_counts_as_the_document_opens(audit, layers, verdict):
    page = f"{TABLE} /OC /Off BDC {text(*MINUS)} EMC"
    assert read(audit, page, layers=layers) == RIGHT | {4: verdict}


@pytest.mark.parametrize("page", SEEN.values(), ids=SEEN)
def test_what_is_seen_is_read(audit, page):
    assert read(audit, page) == RIGHT


def test_a_white_minus_on_a_picture_may_not_be_seen(audit):
    assert read(audit, PICTURE + TABLE + text(*MINUS, "1 g")) == RIGHT | {4: "unreadable"}


@pytest.mark.parametrize(
    ("state", "verdict"),
    [("", "confirmed"), ("1 g", "refuted"), ("/Clear gs", "refuted")],
    ids=["black", "white", "transparent"],
)
def test_a_form_is_drawn_in_the_state_of_its_page(audit, state, verdict):
    assert read(audit, f"{TABLE} {state} /Form Do", extra=text(*MINUS)) == RIGHT | {4: verdict}


def test_a_row_that_runs_off_the_page_is_unreadable(audit):
    assert read(audit, f"1 0 0 1 0 -668 cm {WHOLE}") == {
        2: "confirmed",
        3: "confirmed",
        None: "unreadable",
    }


def test_a_note_that_covers_a_cell_makes_it_unreadable(audit):
    note = "/Annots[<</Subtype/{}/Rect[148 656 170 665]>>]"
    assert read(audit, WHOLE, page=note.format("Square")) == RIGHT | {4: "unreadable"}
    assert read(audit, WHOLE, page=note.format("Link")) == RIGHT


@pytest.mark.parametrize(
    ("code", "unicode", "verdict"),
    [("2D", "0020", "unreadable"), ("39", "0038", "unreadable"), ("2D", "2212", "confirmed")],
    ids=["minus as space", "nine as eight", "minus as minus"],
)
def test_a_glyph_must_be_mapped_as_it_is_named(audit, code, unicode, verdict):
    font = f"{HELVETICA}/Encoding<</Differences[45/minus 57/nine]>>/ToUnicode 3 0 R"
    mapping = f"begincmap 1 beginbfchar <{code}> <{unicode}> endbfchar endcmap"
    page = lines(100, 700, [["d", "MNV"], *values([4])])
    assert read(audit, page, font=font, extra=mapping) == {4: verdict}


def test_a_dash_in_a_bitmap_font_is_known_by_its_ink(audit):
    font = (
        "/Type/Font/Subtype/Type3/FontMatrix[0.01 0 0 0.01 0 0]/FontBBox[0 0 60 70]/FirstChar 32"
        f"/Widths[{'50 ' * 90}]/Encoding<</Differences[61/a61]>>/CharProcs<</a61 3 0 R>>"
    )
    page = lines(100, 700, [["d", "MNV"], [4, "=9/7"]])
    assert read(audit, page, font=font, extra="50 0 5 24 45 27 d1") == {4: "confirmed"}
    assert read(audit, page, font=font, extra="50 0 5 14 45 37 d1") != {4: "confirmed"}


def test_text_goes_on_in_the_next_line_by_its_leading(audit):
    keys = "BT /F 10 Tf 100 714 Td 0 -14 TD (d) Tj (2) ' 0 0 (3) \" T* (4) Tj ET "
    entries = lines(150, 700, [["MNV"], *([value] for _, value in values([2, 3, 4]))])
    assert read(audit, keys + entries) == RIGHT


def test_a_gradient_over_an_entry_makes_it_unreadable(audit):
    assert read(audit, f"{WHOLE} 148 657 5 9 re W n /G sh") == RIGHT | {4: "unreadable"}
