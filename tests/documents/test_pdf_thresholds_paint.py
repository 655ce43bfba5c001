"""A case on each side of every threshold by which the PDF reader tells what is seen on a page."""

import pytest

from certifier.documents.readers.pdf.paint.commands import commands_of
from certifier.documents.readers.pdf.paint.drawing import GraphicKind
from certifier.documents.readers.pdf.paint.objects import DamageError
from certifier.documents.readers.pdf.paint.opening import open_pdf
from certifier.documents.readers.pdf.paint.plot_symbols import (
    merge_plot_symbols,
    thin_out_dense_plots,
)
from certifier.documents.readers.pdf.paint.scans import why_illegible
from certifier.documents.readers.pdf.paint.tex_fonts import tex_glyph
from certifier.documents.readers.pdf.paint.visibility import visible_part
from certifier.kernel.errors import InputError
from tests.documents.pages import HELVETICA, document, picture, text
from tests.documents.pdf_stages import drawing_of, either_side

NINE = (100, 700, "9")  # It is 5.56 points wide.


def faults(commands):
    """Return the fault, or None, of each glyph that is seen."""
    return [glyph.character.fault for glyph in visible_part(drawing_of(commands)).glyphs]


def is_illegible(commands, **options):
    drawing = drawing_of(commands, **options)
    return why_illegible(drawing, visible_part(drawing)) is not None


# Files and commands


@either_side(yes=1500, no=3000)
def test_a_few_bytes_may_follow_the_end_of_a_file(count, holds):
    data = document("") + b"\n" * count
    if holds:
        assert len(open_pdf(data)[0]) == 1
    else:
        with pytest.raises(InputError, match="cut short"):
            open_pdf(data)


@either_side(yes=120, no=300)
def test_a_short_error_of_pdfminer_is_quoted_whole(length, holds, monkeypatch):
    def fail(_):
        raise ValueError("x" * length)

    monkeypatch.setattr("certifier.documents.readers.pdf.paint.opening.PDFDocument", fail)
    with pytest.raises(InputError) as raised:
        open_pdf(document(""))
    assert ("x" * length in str(raised.value)) == holds


@either_side(yes=7, no=12)
def test_a_string_may_hold_nested_parentheses(depth, holds):
    content = b"(" * depth + b")" * depth + b" Tj"
    if holds:
        assert [command.operator for command in commands_of(content)] == ["Tj"]
    else:
        with pytest.raises(DamageError):
            list(commands_of(content))


@either_side(yes=6000, no=12_000)
def test_a_path_is_followed_unless_it_is_very_long(segments, holds):
    (graphic,) = drawing_of("0 0 m " + "9 9 l " * segments + "S").graphics
    assert (graphic.kind is GraphicKind.STROKE) == holds


@either_side(yes=80, no=120)
def test_a_form_is_drawn_unless_it_is_used_very_often(uses, holds):
    assert (len(drawing_of("/Form Do " * uses, extra=text(*NINE)).glyphs) == uses) == holds


def test_what_is_blended_is_half_transparent():
    commands = "/Multiply gs 0 0 9 9 re f"
    assert drawing_of(commands).graphics[0].pen.opacity == 0.5


@either_side(yes=4, no=2)
def test_an_annotation_counts_unless_its_flag_hides_it(flags, holds):
    annotations = f"/Annots[<</Subtype/Square/F {flags}/Rect[0 0 9 9]>>]"
    assert bool(drawing_of("", page=annotations).graphics) == holds


@either_side(yes="Spot", no="Computed")
def test_a_spot_colour_is_known_if_it_blends_two_colours(space, holds):
    (glyph,) = drawing_of(text(*NINE, f"/{space} cs 0.5 scn")).glyphs
    assert (glyph.pen.colour == (0.5, 0.5, 0.5)) == holds


def test_each_rendering_mode_has_its_pen():
    pens = [drawing_of(text(*NINE, f"1 G {mode} Tr")).glyphs[0].pen[:2] for mode in range(8)]
    black, white = ((0, 0, 0), 1), ((1, 1, 1), 1)
    assert pens == [black, white, black, (None, 0), black, white, black, (None, 1)]


# Fonts


def type3_glyph(*, width=50, ink="0 0 1 1"):
    """Return the glyph "=" of a Type 3 font of 100 units to the em, at a size of 10 points."""
    font = (
        "/Type/Font/Subtype/Type3/FontMatrix[0.01 0 0 0.01 0 0]/FontBBox[0 0 60 70]/FirstChar 61"
        f"/Widths[{width}]/Encoding<</Differences[61/a61]>>/CharProcs<</a61 3 0 R>>"
    )
    return drawing_of(text(100, 700, "="), font=font, extra=f"50 0 {ink} d1").glyphs[0]


@pytest.mark.parametrize(("width", "size"), [(15, 3), (25, 10), (100, 10), (150, 30)])
def test_a_font_with_implausible_widths_gets_its_size_from_them(width, size):
    assert type3_glyph(width=width).size == pytest.approx(size)


@pytest.mark.parametrize(
    ("ink", "is_dash"),
    [
        ("0 24 25 27", True),
        ("0 24 15 27", False),  # too short
        ("0 20 40 30", True),
        ("0 20 40 35", False),  # too thick
        ("0 12 40 15", False),  # too low
        ("0 35 40 38", True),
        ("0 45 40 48", False),  # too high
    ],
)
def test_a_dash_is_long_flat_and_at_the_height_of_a_minus(ink, is_dash):
    assert (type3_glyph(ink=ink).character.text == "−") == is_dash


def test_the_codes_and_measures_of_tex():
    depths = [tex_glyph("CMEX10", code, "").depth for code in (0, 16, 18, 32)]
    assert depths == [1.2, 1.8, 2.4, 3.0]
    assert tex_glyph("CMMI10", 126, "~").text == ""
    assert tex_glyph("CMR10", 126, "~") is None


# The symbols of plots

SYMBOL = b"\n0 0 m 4 0 l S\n"  # 15 bytes


@either_side(yes=5900, no=5000)
def test_only_a_very_dense_plot_is_thinned_out(count, holds):
    assert (thin_out_dense_plots(SYMBOL * count) != SYMBOL * count) == holds


@either_side(yes=8000, no=14_000)
def test_what_is_drawn_just_before_a_text_is_not_thinned_out(distance, holds):
    rules = b"\n7 7 m 9 7 l S\n" * 5
    content = SYMBOL * 6000 + rules + SYMBOL * (distance // len(SYMBOL)) + b"BT"
    assert (rules in thin_out_dense_plots(content)) == holds


@either_side(yes=150, no=300)
def test_a_symbol_has_short_operands(length, holds):
    symbol = b"\n" + b"1" * length + b" 0 0 0 re f\n"
    content = SYMBOL * 6000 + symbol * 20 + SYMBOL * 1000
    assert (thin_out_dense_plots(content).count(symbol.strip()) < 20) == holds


def test_one_symbol_in_twenty_is_kept():
    kept = thin_out_dense_plots(SYMBOL * 20_000).count(b"S")
    assert 1500 < kept < 1800  # 667 of them are just before the end.


def is_cloud(places, size=2):
    commands = "".join(f"{x} {y} {size} {size} re f " for x, y in places)
    return len(merge_plot_symbols(drawing_of(commands)).graphics) == 1


@either_side(yes=60, no=40)
def test_a_cloud_has_many_symbols(count, holds):
    assert is_cloud((i, i) for i in range(count)) == holds


@either_side(yes=15, no=25)
def test_the_symbols_of_a_cloud_are_small(size, holds):
    assert is_cloud(((i, i) for i in range(60)), size) == holds


@either_side(yes=10, no=6)
def test_a_cloud_leaves_most_crossings_empty(columns, holds):
    assert is_cloud((i % columns, i) for i in range(60)) == holds


@either_side(yes=3100, no=1600)
def test_very_many_shapes_are_a_cloud_even_in_a_grid(count, holds):
    assert is_cloud(divmod(i, 50) for i in range(count)) == holds


# Visibility


@either_side(yes=0.04, no=0.02)
def test_a_glyph_with_some_contrast_is_seen(contrast, holds):
    assert bool(faults(text(*NINE, f"{1 - contrast} g"))) == holds


@either_side(yes=0.15, no=0.09)
def test_a_glyph_with_enough_contrast_is_clear(contrast, holds):
    assert (faults(text(*NINE, f"{1 - contrast} g")) == [None]) == holds


@either_side(yes=1, no=0.6)
def test_a_glyph_counts_unless_it_is_a_speck(size, holds):
    assert bool(faults(text(*NINE, f"/F {size} Tf"))) == holds


@either_side(yes=8, no=5)
def test_a_squeezed_glyph_is_clear_down_to_some_width(percent, holds):
    assert (faults(text(*NINE, f"{percent} Tz")) == [None]) == holds


@either_side(yes=150, no=300)
def test_a_glyph_is_clear_unless_very_much_is_painted_around_it(count, holds):
    assert (faults("0.9 g " + "98 698 9 9 re f " * count + text(*NINE, "0 g")) == [None]) == holds


@either_side(yes=130, no=115)
def test_only_paint_on_its_own_tile_counts_against_a_glyph(x, holds):
    assert (faults(f"{x} 698 3 3 re f " * 300 + text(*NINE)) == [None]) == holds


@pytest.mark.parametrize("spot", [(2.8, 2.7), (1.1, 2.7), (4.4, 2.7), (2.8, 1.2), (2.8, 5)])
def test_a_glyph_is_tried_at_five_points(spot):
    x, y = spot
    (fault,) = faults(f"{text(*NINE)} 1 g {99.8 + x} {699.8 + y} 0.4 0.4 re f")
    assert "covered" in fault


@pytest.mark.parametrize("x", [110, 150, 190])
def test_a_white_rule_is_seen_if_it_crosses_black_at_one_of_three_points(x):
    letters = text(120, 700, "9") + text(180, 700, "9")
    commands = f"{letters} {x - 2} 690 4 20 re f 1 g 100 700 100 0.5 re f"
    assert len(visible_part(drawing_of(commands)).graphics) == 2


@either_side(yes=10, no=17)
def test_a_glyph_is_doubtful_if_its_neighbour_is_clipped_away(distance, holds):
    lost = text(100 - distance, 700, "-", "0 0 9 9 re W n")
    assert (faults(lost + text(*NINE)) == ["a part of it is cut off"]) == holds


@either_side(yes=0.7, no=1.5)
def test_a_rule_along_the_edge_of_a_clip_is_seen(gap, holds):
    commands = f"0 0 50 50 re W n 0 {50 + gap} m 50 {50 + gap} l S"
    assert bool(visible_part(drawing_of(commands)).graphics) == holds


# Scans. The paper is 600 by 800 points.


@either_side(yes=0.9, no=0.7)
def test_a_scan_with_a_stamp_covers_most_of_the_page(share, holds):
    assert is_illegible(picture(0, 0, 600, 800 * share) + text(*NINE)) == holds


@either_side(yes=0.13, no=0.07)
def test_a_page_without_text_needs_only_a_small_picture(share, holds):
    assert is_illegible(picture(0, 0, 600, 800 * share)) == holds


@either_side(yes=36, no=27)
def test_icons_do_not_count_as_pictures(side, holds):
    assert is_illegible(picture(0, 0, side, side) * 80) == holds


@either_side(yes=70, no=130)
def test_a_scan_has_few_glyphs_of_its_own(count, holds):
    assert is_illegible(picture(0, 0, 600, 800) + text(10, 700, "i" * count)) == holds


@either_side(yes=6, no=4)
def test_a_page_is_illegible_if_most_glyphs_are_unknown(count, holds):
    glyphs = "\1" * count + "a" * (10 - count)
    assert is_illegible(text(100, 700, glyphs), font=HELVETICA) == holds
