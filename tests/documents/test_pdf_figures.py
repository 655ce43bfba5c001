"""Plots, diagrams, equations and prose beside a right table raise no alarm."""

import random

import pytest

from certifier.documents.readers.pdf.paint.commands import commands_of
from certifier.documents.readers.pdf.paint.plot_symbols import thin_out_dense_plots
from tests.documents.pages import HELVETICA, PROSE, document, faults, lines, picture, text, values

CAPTION = "Table 1: Values of MNV(d,1)."
TABLE = lines(40, 160, [CAPTION, ["d", "value"], *values(range(2, 6))])
HEADING = text(100, 760, "Growth of MNV", "/F 14 Tf")


def axes(tick):
    """A plot of MNV, whose ticks or grid lines have that length."""
    page = "100 500 300 200 re S"
    for i in range(5):
        x, y = 120 + 60 * i, 520 + 40 * i
        page += f" {x} 500 m {x} {500 + tick} l S {text(x - 2.8, 488, 2 + i)}"
    for i in range(5):
        y = 520 + 40 * i
        page += f" 100 {y} m {100 + tick} {y} l S {text(88, y - 2.5, i - 4)}"
    return page + text(240, 474, "d") + text(230, 706, "MNV")


def dots(count, symbol):
    rng = random.Random(0)
    places = ((rng.uniform(100, 400), rng.uniform(500, 700)) for _ in range(count))
    return "".join(symbol(round(x, 2), round(y, 2)) for x, y in places)


def cross(x, y):
    return f"{x} {y} m {x + 4:.2f} {y} l S\n{x} {y} m {x} {y + 4:.2f} l S\n"


BESIDE = {
    "ticks": axes(3),
    "grid lines": axes(200),
    "labelled points": axes(3) + lines(200, 620, [["-2.462"], ["-4.688"], ["-18.33"]]),
    "a cloud of crosses": axes(3) + dots(4000, cross),
    "a cloud of glyphs": axes(3) + dots(500, lambda x, y: text(x, y, "o")),
    "a diagram": HEADING + lines(100, 700, [[0, "1/3", 0], ["1/3", "-1/3", "1/3"]] * 2),
    "a linear program": lines(100, 700, [["min", "5x + 3y"], ["s.t.", "x + y = 1"], [0, "x, y"]]),
    "a scale without ticks": lines(100, 700, [[2, 4, 6]]),
    "a list of tables": lines(
        100, 700, [[i, f"Values of MNV for k = {i}", 7] for i in (1, 2)], 200
    ),
    "a repeated caption": lines(100, 700, [f"{CAPTION} 7"]),
    "a reference": lines(100, 700, [f"{PROSE} and in", "Table 2. The values of MPV grow."]),
}


@pytest.mark.parametrize("page", BESIDE.values(), ids=BESIDE)
def test_what_follows_a_table_on_the_next_page(audit, page):
    outcome = audit(document(TABLE, page), name="t.pdf")
    assert (faults(outcome), outcome.json["summary"]["confirmed"]) == ([], 4)


def test_a_linear_program_does_not_share_the_caption_of_a_table(audit):
    font = f"{HELVETICA}/Encoding<</Differences[60/lessequal]>>"
    program = [["min", "5x + 3y"], ["s.t.", "0 < x"], ["and", "0 < y"], ["for", "k = 1"]]
    outcome = audit(
        document(
            lines(40, 700, [CAPTION, ["d", "value"], *values(range(2, 6))])
            + lines(40, 585, program),
            font=font,
        ),
        name="t.pdf",
    )
    assert (faults(outcome), outcome.json["summary"]["confirmed"]) == ([], 4)


GRID = [["d", "k = 1"], [4, 2], [5, "9/2"], [6, "11/2"]]  # MPV(5,1) is 7/2
TOGETHER = {
    "a plot between a table and its caption": (
        lines(200, 775, GRID) + axes(3) + text(180, 450, "Table 1: Values of MPV")
    ),
    "a plot and a table under the caption of a figure": (
        axes(3)
        + lines(450, 530, GRID)
        + text(330, 450, "Figure 1: The growth and the values of MPV")
    ),
    "a table level with the title of an axis": lines(2, 530, ["MPV", *GRID], 35) + axes(3),
    "two ticks beside a table": (
        lines(40, 714, ["Values of MPV", *GRID])
        + "".join(
            f"200 {y + 2.5} m 203 {y + 2.5} l S" + " " + text(190, y, y % 3) for y in (700, 672)
        )
    ),
}


@pytest.mark.parametrize("page", TOGETHER.values(), ids=TOGETHER)
def test_a_table_and_a_plot_together(audit, page):
    assert faults(audit(document(page), name="t.pdf")) == [(5, "the value is wrong")]


def test_a_table_within_the_axes_of_a_plot_is_read(audit):
    page = axes(3) + lines(200, 660, [["d", "MPV"], [4, 2], [5, "9/2"], [6, "11/2"]])
    assert faults(audit(document(page), name="t.pdf")) == [(5, "the value is wrong")]


def test_the_caption_of_a_figure_is_not_that_of_the_table_below(audit):
    figure = picture(40, 720, 200, 60) + text(40, 705, "Figure 1: Growth of MPV")
    page = figure + lines(40, 680, [["d", "Minimal volume"], *values([2, 3, 4])])
    results = audit(document(page), name="t.pdf").json["results"]
    assert [result["verdict"] for result in results] == ["confirmed"] * 3
    assert "table 1 of the page" in results[0]["location"]


def test_a_long_curve_is_not_thinned():
    curve = b"\n0 0 m\n" + b"1 2 l\n" * 30_000 + b"S"
    path, stroke = commands_of(thin_out_dense_plots(curve))
    assert (path.path.count(b"l"), stroke.operator) == (30_000, "S")


def test_only_a_sample_of_a_dense_plot_is_drawn_but_all_its_colours_are_set():
    plot = dots(10_000, lambda x, y: f"0.5 G\n{cross(x, y)}")
    operators = [command.operator for command in commands_of(thin_out_dense_plots(plot.encode()))]
    assert operators.count("G") == 10_000
    assert 1000 < operators.count("S") < 2000
