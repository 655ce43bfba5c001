"""Each situation gets the same verdict in every format that can express it."""

import pytest

from tests.documents.formats import FORMATS, Caption, Heading, InexpressibleError, Marked

MNV = [["d", "V"], ["3", "-4/5"], ["4", "-9/7"], ["5", "-32/13"]]
MPV = [["d", "V"], ["3", "1"], ["4", "2"], ["5", "9/2"]]  # MPV(5,1) is 7/2
GRID = [["d", "k=2", "k=3"], ["4", "-1", "-1/3"], ["5", "-3/2", "-2/3"], ["6", "-2", "-3"]]
TIMES = [["d", "k=2", "k=3"], ["4", "0.14", "0.09"], ["5", "0.20", "0.13"], ["6", "0.27", "0.18"]]
WRONG_MPV = ("refuted MPV(5,1)", "the value is wrong")
WRONG_GRID = ("refuted MNV(6,3)", "the value is wrong")


def over(text):
    return Caption(text, "below")


def under(text):
    return Caption(text, "above")


def with_entry(*pieces):
    return [[["d", "MNV"], ["3", "-4/5"], ["4", list(pieces)], ["5", "-32/13"]]]


# name: (the document, the number of confirmed entries, the other verdict with a part of its reason)
SITUATIONS = {
    "captions above": ([over("Table 1: MNV"), MNV, over("Table 2: MPV"), MPV], 5, WRONG_MPV),
    "captions below": ([MNV, under("Table 1: MNV"), MPV, under("Table 2: MPV")], 5, WRONG_MPV),
    "Spanish captions above": (
        [over("Cuadro 1: Valores de MNV"), MNV, over("Cuadro 2: Valores de MPV"), MPV],
        5,
        WRONG_MPV,
    ),
    "German captions below": (
        [MNV, under("Tabelle 1: Werte von MNV"), MPV, under("Tabelle 2: Werte von MPV")],
        5,
        WRONG_MPV,
    ),
    "headings": ([Heading("Minimal volumes"), MNV, Heading("Maximal volumes"), MPV], 5, WRONG_MPV),
    "paragraphs before": (
        ["We list the values of MNV here.", MNV, "The values of MPV are the following.", MPV],
        5,
        WRONG_MPV,
    ),
    "times under a caption": (
        [over("Table 1: MNV"), GRID, over("Table 2: Running times for MNV"), TIMES],
        5,
        WRONG_GRID,
    ),
    "times over a caption": (
        [GRID, under("Table 1: MNV"), TIMES, under("Table 2: Running times for MNV")],
        5,
        WRONG_GRID,
    ),
    "times under a heading": (
        [Heading("Values of MNV"), GRID, Heading("Running times in seconds"), TIMES],
        5,
        WRONG_GRID,
    ),
    "a hidden minus": (
        with_entry(Marked("hidden", "-"), "9/7"),
        2,
        ("refuted MNV(4,1)", "only its sign differs"),
    ),
    "a hidden digit": (with_entry(Marked("hidden", "1"), "-9/7"), 3, None),
    "a white minus": (
        with_entry(Marked("white", "-"), "9/7"),
        2,
        ("unreadable MNV(4,1)", "colour of its background"),
    ),
    "a struck-out value": (
        with_entry(Marked("struck", "-8/7")),
        2,
        ("unreadable MNV(4,1)", "struck out"),
    ),
    "a corrected value": (with_entry(Marked("struck", "-8/7"), "-9/7"), 3, None),
}
# A PDF says for sure what lies behind its text. But it does not say that a line strikes text out.
IN_PDF = {
    "a white minus": (2, ("refuted MNV(4,1)", "only its sign differs")),
    "a struck-out value": (2, ("unreadable MNV(4,1)", "line")),
    "a corrected value": (2, ("unreadable MNV(4,1)", "line")),
}


def expressible():
    for situation, (parts, *_) in SITUATIONS.items():
        for name, (ending, write) in FORMATS.items():
            try:
                yield pytest.param(situation, ending, write(parts), id=f"{situation} in {name}")
            except InexpressibleError:
                continue


@pytest.mark.parametrize(("situation", "ending", "content"), list(expressible()))
def test_a_situation(audit, situation, ending, content):
    confirmed, fault = (ending == "pdf" and IN_PDF.get(situation)) or SITUATIONS[situation][1:]
    results = audit(content, name=f"t.{ending}").json["results"]
    others = {
        "{verdict} {quantity}({d},{k})".format(**result): result["reason"]
        for result in results
        if result["verdict"] != "confirmed"
    }
    assert (list(others), len(results)) == ([*fault[:1]] if fault else [], confirmed + bool(fault))
    assert not fault or fault[1] in others[fault[0]]
