"""The many words by which a table says what it lists, and digits that must not get lost."""

import pytest

from tests.support import published

FIGURES = published()
DS = range(5, 10)


def claims(outcome):
    return [(r["verdict"], r["quantity"], r["d"], r["k"]) for r in outcome.json["results"]]


def confirmed(quantities, ks):
    return [("confirmed", quantity, d, k) for d in DS for quantity in quantities for k in ks]


def table(caption, header, quantities, ks):
    rows = ([d, *(FIGURES[name, d, k] for name in quantities for k in ks)] for d in DS)
    return "\n".join([caption, header, *(";".join(map(str, row)) for row in rows)])


@pytest.mark.parametrize(
    ("caption", "quantity"),
    [
        ("Sharp lower bounds for V_Q(B)", "MNV"),
        ("Least upper bound of the Q-volumes", "MPV"),
        ("The infimum of V_Q(B)", "MNV"),
        ("Lower extreme values of the mass distribution", "MNV"),
        ("Optimal values of the maximization problem", "MPV"),
        ("Maximal volumes (the minimal ones are in Table 1)", "MPV"),
        ("Minimal volumes found by the simplex method", "MNV"),
        ("Sharp bounds from above for the volume", "MPV"),
        ("Minimal volumes (all non-positive)", "MNV"),
        ("The largest volume for the smallest dimensions", "MPV"),
        ("Running times and minimal volumes", "MNV"),
    ],
)
def test_a_caption_names_its_quantity(audit, caption, quantity):
    outcome = audit(table(caption, "d;k=1;k=2", [quantity], [1, 2]))
    assert claims(outcome) == confirmed([quantity], [1, 2])


@pytest.mark.parametrize(
    "header",
    ["All (k=1);Supermodular (k=2)", "General;2-incr.", "k.1;k.2", "Order 1;Order 2"],
)
def test_a_heading_names_its_k(audit, header):
    outcome = audit(table("MNV", f"d;{header}", ["MNV"], [1, 2]))
    assert claims(outcome) == confirmed(["MNV"], [1, 2])


@pytest.mark.parametrize(
    "header",
    ["V_min;V_max", "LP minimum;LP maximum", "Lower bound;Upper bound", "neg_vol;pos_vol"],
)
def test_headings_name_both_extremes(audit, header):
    outcome = audit(table("Sharp bounds on the volume", f"d;{header}", ["MNV", "MPV"], [1]))
    assert claims(outcome) == confirmed(["MNV", "MPV"], [1])


def test_a_bound_that_is_not_called_sharp_is_not_taken_for_the_value(audit):
    outcome = audit(table("Volumes", "d;Lower bound;Upper bound", ["MNV", "MPV"], [1]))
    assert claims(outcome) == [("unreadable", None, None, None)]


def test_the_only_column_lists_what_the_caption_names(audit):
    outcome = audit(table("Minimal volumes for k = 2, 5 ≤ d", "d;Objective", ["MNV"], [2]))
    assert claims(outcome) == confirmed(["MNV"], [2])


@pytest.mark.parametrize(
    "line",
    [
        "d = {d}, k = 2, MNV = {v}, Pivots = 16, Time (s) = 0.10",
        "2025-03-01 12:00:01 INFO solved d=  {d} k=2: min volume = {v} in 0.1 s",
        "MNV({d},2) = {v}  (16 pivots)",
        "(d,k) = ({d},2): MNV = {v}, n = 17",
        '[1] "dimension: {d} | order: 2 | MNV: {v}"',
    ],
    ids=["more fields", "stamps", "remark", "pair", "colons"],
)
def test_the_lines_of_a_log(audit, line):
    text = "\n".join(line.format(d=d, v=FIGURES["MNV", d, 2]) for d in DS)
    assert claims(audit(text, name="run.txt")) == confirmed(["MNV"], [2])


@pytest.mark.parametrize("value", ["-9//7", "Fraction(-9, 7)"], ids=["Julia", "Python"])
def test_a_fraction_as_a_program_prints_it(audit, value):
    assert claims(audit(f"d;MNV\n4;{value}")) == [("confirmed", "MNV", 4, 1)]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        pytest.param("d;3;4;5\nMPV;1;2;-\nof Q;;;9", "no heading of its own", id="after a minus"),
        pytest.param("d;3;4;5\nMPV;1;2;3.\nof Q;;;7", "may run on", id="wrapped digits"),
        pytest.param("d;3;4\nMPV;1;2\nV(;5;6", "may run on", id="cut row heading"),
        pytest.param("d;MPV;B)\n3;1;7\n4;2;8", "is no d or k", id="cut column heading"),
        pytest.param(";d;MPV\n-1/2;3;1\n1;4;2", "has no header", id="no row number"),
        pytest.param("d=3 MPV=1\nd=4 MPV=2 x 7", "starts like the lines", id="broken log line"),
    ],
)
def test_no_digit_of_an_audited_table_is_lost(audit, text, reason):
    outcome = audit(text)
    assert (outcome.code, outcome.json["summary"]["refuted"]) == (2, 0)
    assert any(reason in (result["reason"] or "") for result in outcome.json["results"])


def test_settings_in_the_last_column_do_not_make_a_log_of_a_table(audit):
    outcome = audit("d;MPV;remark\n3;1;i=1, t=0.2\n4;3;i=2, t=0.3")
    assert claims(outcome) == [("confirmed", "MPV", 3, 1), ("refuted", "MPV", 4, 1)]


def test_a_repeated_header_is_no_log(audit):
    outcome = audit(table("MNV", "d;k = 1;k = 2\nd;k = 1;k = 2", ["MNV"], [1, 2]))
    assert claims(outcome) == confirmed(["MNV"], [1, 2])


@pytest.mark.parametrize("row", ["time (s);;;0.3", "i_0;1;2;2"], ids=["sparse times", "full row"])
def test_a_row_with_a_heading_of_its_own_is_ignored(audit, row):
    assert audit(f"d;3;4;5\nMPV;1;2;7/2\n{row}").code == 0
