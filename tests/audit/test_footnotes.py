"""Footnote marks and citations are no part of a heading or an entry, and hide no column."""

import math
from fractions import Fraction

import pytest

from tests.support import published

FIGURES = published()
MARKS = [
    *("^a", "^{b}", "ᵃ", "^1", "¹", "^{a,b}", "^{1,2}", "^{(2)}", "^{2)}", "*", "**", "^*", "†"),
    *("^{†}", "‡", "§", " [1]", "[1]", " [2, 3]", " [3, Thm. 2]", " [OVZ25]", "^{[3]}", "[^note]"),
    *(" [@omladic]", " (a)", " [b]", " (see [3])", " (Omladič et al., 2025)", "^a [1]"),
]
# MPV(7,3) is 1. These values are too common to be evidence without their heading.
ROWS = [["4", "-1/3", "1"], ["5", "-2/3", "1"], ["6", "-1", "1"], ["7", "-4/3", "2"]]
ONE_WRONG = {"confirmed": 7, "refuted": 1, "unreadable": 0}


def audited(audit, header, rows=ROWS, caption="Extreme volumes for k = 3"):
    lines = [caption, *("\t".join(map(str, row)) for row in (header, *rows))]
    return audit("\n".join(lines), name="t.tsv")


@pytest.mark.parametrize("mark", MARKS)
def test_a_mark_changes_no_heading_key_or_entry(audit, mark):
    header = [heading + mark for heading in ("Dimension", "MNV", "MPV")]
    rows = [[text + mark for text in row] for row in ROWS]
    assert audited(audit, header, rows).json["summary"] == ONE_WRONG


@pytest.mark.parametrize(
    "heading",
    ["MPV^2", "MPV²", "MPV^{12}", "MPV^d", "MPVa", "MPV(d,3)^2", "MPV^a (k = 3)", "max volume^3"],
)
def test_anything_short_that_is_raised_after_a_word_is_a_mark(audit, heading):
    assert audited(audit, ["d", "MNV", heading]).json["summary"] == ONE_WRONG


@pytest.mark.parametrize(("printed", "verdict"), [("-32/13", "confirmed"), ("-9/7", "refuted")])
@pytest.mark.parametrize("heading", ["MNV (4)", "Exact MNV (4)", "MNV (4) (exact)"])
def test_the_number_of_an_equation_is_not_the_d_of_a_row(audit, heading, printed, verdict):
    rows = [[4, 1, "-9/7"], [4, 2, "-1"], [5, 1, printed]]
    last = audited(audit, ["d", "k", heading], rows, caption="").json["results"][-1]
    assert (last["d"], last["k"], last["verdict"]) == (5, 1, verdict)


def test_a_number_in_brackets_is_k_if_the_rows_give_only_d(audit):
    header = ["d", "MNV(3)", "MPV(3)"]
    assert audited(audit, header, caption="").json["summary"] == ONE_WRONG


@pytest.mark.parametrize("heading", ["MPV per Theorem 2", "MPV (Exp. 2)", "MPV (100% exact)"])
def test_a_remark_that_only_resembles_a_scale_hides_no_column(audit, heading):
    assert audited(audit, ["d", "MNV", heading]).json["summary"] == ONE_WRONG


def test_a_raised_number_after_a_setting_may_be_a_power(audit):
    outcome = audited(audit, ["d", "k = 1", "k = 2²"], [[4, "-9/7", "-1"]], "MNV")
    assert outcome.json["summary"] == {"confirmed": 1, "refuted": 0, "unreadable": 1}


def test_marks_on_axes_settings_pairs_witnesses_and_blanks(audit):
    grid = audited(audit, ["d^a", "k = 1^b", "k = 4 [2]"], [[3, "-4/5", "–†"]], "MNV")
    pair = audited(audit, ["d", "MSV"], [[3, "(4/5, 1)^a"]], "Results")
    row = [3, "-4/5 (-0.8)*", "[2/5, 4/5]^3 [1]", "(0, 0, 2/5, 2/5)†"]
    witness = audited(audit, ["d", "MNV", "box^a", "q [1]"], [row], "Results")
    confirmed = [outcome.json["summary"]["confirmed"] for outcome in (grid, pair, witness)]
    assert (grid.code, pair.code, witness.code, confirmed) == (0, 0, 0, [1, 2, 1])


@pytest.mark.parametrize("entry", ["2^2", "2²", "4/2^3", "2.0[6]", "2.^1", "4^1/2", "2†.0"])
def test_what_may_be_a_part_of_the_number_is_not_cut_off_an_entry(audit, entry):
    (result,) = audited(audit, ["d", "MPV"], [[4, entry]], "Results").json["results"]
    assert result["verdict"] == "unreadable"


@pytest.mark.parametrize("entry", ["0.2×10^1", "0.2×10¹", "0.2 · 10^(1)"])
def test_a_power_of_ten_keeps_its_exponent(audit, entry):
    assert audited(audit, ["d", "MPV"], [[4, entry]], "Results").code == 0


def with_column(audit, heading, function):
    values = {d: FIGURES["MNV", d, 1] for d in range(3, 8)}
    rows = [[d, value, function(value, d)] for d, value in values.items()]
    return audited(audit, ["d", "MNV", heading], rows, "Results")


@pytest.mark.parametrize(
    "heading",
    [
        *("log_2 |MNV|", "log₂|MNV|", "log2(-MNV)", "ln|MNV|", "lg MNV", "√|MNV|", "|MNV|^{1/d}"),
        *("MNV/2^d", "MNV(d,1) / d", "2^{-d} MNV", "d·MNV", "MNV/MPV", "MPV − MNV", "MNV + 1"),
        *("MNV per vertex", "normalised MNV", "MNV (%)", "Lower bound for MNV", "Pivots for MNV"),
        *("2^d", "d^2", "q[3]"),
    ],
)
def test_a_column_that_is_plainly_about_something_else_is_ignored(audit, heading):
    outcome = with_column(audit, heading, lambda value, d: f"{math.log(-value) / d:.4f}")
    assert (outcome.code, outcome.json["summary"]["confirmed"]) == (0, 5)


def test_a_column_of_squares_is_not_taken_for_one_with_a_footnote(audit):
    outcome = with_column(audit, "MNV²", lambda value, d: value**2)
    assert (outcome.code, outcome.json["summary"]["confirmed"]) == (0, 5)
    assert any("power 2" in note["note"] for note in outcome.json["notes"])


@pytest.mark.parametrize(
    "heading", ["MNV (old/new)", "MNV w/ symmetry", "MNV^{new}", "Estimated MNV", "MNV(d+1,1)"]
)
def test_a_column_that_names_a_quantity_and_only_may_be_derived_is_unreadable(audit, heading):
    outcome = with_column(audit, heading, lambda value, d: Fraction(-d, 11))
    assert outcome.json["summary"] == {"confirmed": 5, "refuted": 0, "unreadable": 1}


def test_a_word_like_errors_hides_no_column_that_holds_the_values_it_names(audit):
    rows = [*ROWS, ["8", "-5/3", "5/3"]]
    outcome = audited(audit, ["d", "MNV", "MPV (no errors)"], rows)
    assert outcome.json["summary"] == {"confirmed": 5, "refuted": 0, "unreadable": 1}
    assert audited(audit, ["d", "MNV", "Pivots for MPV"]).code == 0


ONE_OF_TWO_WRONG = {"confirmed": 1, "refuted": 1, "unreadable": 0}


@pytest.mark.parametrize("mark", ["^a^", "<sup>a</sup>", r"$\ddag$", r"$^{\S}$"])
def test_a_mark_in_markdown(audit, mark):
    text = f"| d | MNV | MPV{mark} |\n|---|---|---|\n| 4 | $-\\frac97${mark} | 3 |\n"
    assert audit(text, name="t.md").json["summary"] == ONE_OF_TWO_WRONG


def test_a_mark_in_restructured_text(audit):
    rule = "=== =============== ==============="
    lines = [rule, r"d   MNV             MPV\ :sup:`a`", rule, r"4   -9/7\ :sup:`a`  3", rule]
    assert audit("\n".join(lines), name="t.rst").json["summary"] == ONE_OF_TWO_WRONG
