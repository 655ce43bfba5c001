"""The true values tell when a table was passed over, or misread."""

from fractions import Fraction

import pytest

import certifier
from tests.support import published

FIGURES = published()
RIGHT = "| d | MPV |\n|-|-|\n| 4 | 2 |\n\n"


def column(quantity, k, ds=range(4, 9), form=str):
    return [(d, form(FIGURES[quantity, d, k])) for d in ds]


def table(caption, header, rows):
    lines = ["|".join(map(str, row)) for row in (header, "-" * len(header), *rows)]
    return f"Table 2: {caption}\n\n" + "".join(f"|{line}|\n" for line in lines)


def outcome_of(audit, text, *flags):
    outcome = audit(RIGHT + text, *flags, name="t.md")
    faults = [r for r in outcome.json["results"] if r["verdict"] != "confirmed"]
    return outcome.code, faults


def rounded(value):
    return f"{float(value):.3f}"


@pytest.mark.parametrize(
    "text",
    [
        table("Расчёт", ("Размерность", "Объём"), column("MNV", 1)),
        table("Die Konstanten", ("d", "Wert"), column("MNV", 1, form=rounded)),
        table("Running times", ("d", "c"), column("MNV", 2)),
        table("Constants", ("d", "c"), column("MPV", 1, range(4, 7))),
        table("Constants", ("x", "y"), column("MPV", 1, range(9, 14))),
        table("Constants", ("d", "c"), [(d, certifier.mnv(d, 1)) for d in (60, 70, 80)]),
        table("Errors that we corrected", ("d", "k", "MNV"), [(5, 2, "-5/2")]),
        table("Résultats", ("taille", "MPV"), [(5, 3)]),
        table(
            "Results",
            ("d", "MNV", "Größtes"),
            [(d, x, FIGURES["MPV", d, 1]) for d, x in column("MNV", 1)],
        ),
        table(
            "Results", ("d", 4, 5, 6), [("MPV", 2, "7/2", "11/2"), ("other", "-9/7", "-32/13", 7)]
        ),
    ],
    ids=[
        *("russian", "german decimals", "wrong caption", "beside their d", "no d", "large d"),
        *("named under errors", "named without d", "unknown column", "unknown row"),
    ],
)
def test_a_table_of_volumes_that_would_be_skipped_is_unreadable(audit, text):
    code, (fault,) = outcome_of(audit, text)
    assert (code, fault["verdict"], "--skip" in fault["reason"]) == (2, "unreadable", True)
    assert "t.md:" in fault["location"]


def test_the_flags_that_it_names_settle_it(audit):
    text = table("Die Konstanten", ("d", "Wert"), column("MNV", 2))
    _, (fault,) = outcome_of(audit, text)
    assert "--table 't.md:7'" in fault["reason"]
    assert outcome_of(audit, text, "--skip", "t.md:7", "--expect", 1) == (0, [])
    chosen = ("--table", "t.md:7", "--quantity", "mnv", "--k", 2, "--expect", 5)
    assert outcome_of(audit, text, *chosen) == (0, [])


@pytest.mark.parametrize("title", ["Numerical experiments", "Running times", "Errors in [3]"])
def test_no_title_hides_a_table_whose_header_and_values_are_those_of_volumes(audit, title):
    text = table("x", ("d", "MPV"), [*column("MPV", 1), (9, 5)]).replace(
        "Table 2: x", f"## {title}"
    )
    assert audit(text, name="t.md").json["summary"] == {
        "confirmed": 5,
        "refuted": 1,
        "unreadable": 0,
    }


def test_a_column_can_be_left_out(audit):
    rows = [(d, x, x) for d, x in column("MNV", 1)]
    text = table("Results", ("d", "MNV", "Vermutung"), rows)
    assert outcome_of(audit, text)[0] == 2
    assert outcome_of(audit, text, "--skip", "vermutung") == (0, [])


@pytest.mark.parametrize(
    "text",
    [
        table("Running times for MNV", ("k\\\\d", 4, 5, 6), [(1, 0.31, 1.28, 2.46), (2, 1, 2, 3)]),
        table("CPU time (s)", ("d", "MNV", "MPV"), [(3, 0.1, 0.2), (4, 0.8, 1.3)]),
        table("Sizes", ("d", "rows"), [(d, 2**d * d) for d in range(2, 30)]),
        table("Binomials", ("n", 1, 2, 3), [(n, n, n * (n - 1) // 2, n**3) for n in range(3, 30)]),
        table(
            "Corners", ("d", "a", "b"), [(d, Fraction(d - 1, 2 * d - 1), 1) for d in range(2, 9)]
        ),
        table("Correlations", ("x", "y"), [(f"-0.{i}{i}7", f"{i}.{9 - i}1") for i in range(9)]),
        table("Estimated volumes", ("d", "volume"), [(d, 2**d) for d in range(2, 9)]),
        table("Maximal volumes of polyhedra", ("n", "V"), [(n, 4 - 9 / n) for n in range(4, 9)]),
        table("Statistics", ("n", "min", "max"), [(n, -n / 10, 1) for n in range(4, 9)]),
        table("Pivots for the solver", ("d", "MNV", "MPV"), [(d, d * d, d * 9) for d in (4, 5, 6)]),
        table("Boxes of minimal volume", ("d", "a", "b"), [(3, "2/5", "4/5"), (4, "3/7", "6/7")]),
        table("Tableau", ("", "x", "y", "z"), [(2, "-4/3", "5/3", 1), (3, "-0.3333", "10/3", 2)]),
        "## Running times\n\n| d | MNV | MPV |\n|-|-|-|\n| 4 | 0.1 | 0.3 |\n| 5 | 0.2 | 0.5 |\n",
    ],
    ids=[
        *("times for MNV", "times under MNV", "sizes", "binomials", "corners", "correlations"),
        *("other volumes", "other maxima", "min and max", "pivots", "boxes alone", "tableau"),
        "times under a heading",
    ],
)
def test_an_unrelated_table_raises_no_alarm(audit, text):
    assert outcome_of(audit, text) == (0, [])


def test_short_decimals_are_evidence_only_if_they_fill_half_of_their_line(audit):
    rounded_values = ["-1.11", "-1.33", "-1.25", "-1.14"]
    noise = ["0.41", "-0.47", "0.07", "-0.83", "1.84", "0.35"]

    def code(numbers):
        return outcome_of(audit, table("Draws", ("x", "y"), [("z", x) for x in numbers]))[0]

    assert (code(rounded_values), code(rounded_values + noise)) == (2, 0)


GRID = [(d, *(FIGURES["MNV", d, k] for k in (2, 3, 4))) for d in (4, 5, 6)]


@pytest.mark.parametrize(
    ("text", "rival"),
    [
        (table("Minimal volumes", ("d", "value"), column("MPV", 1)), "MPV"),
        (table("Minimal volumes", ("d", "value"), column("MNV", 1, form=lambda x: -x)), "-MNV"),
        (table("Results", ("d", "MNV"), column("MNV", 3)), "k = 3"),
        (table("Results", ("d", "MNV"), [*column("MNV", 3), (9, 5)]), "k = 3"),
        (table("Maximal volumes", ("d", "value"), column("MNV", 2)), "MNV and k = 2"),
        (table("MNV", ("k\\\\d", 2, 3, 4), GRID), "d and k exchanged"),
        (
            table("MNV", (" ", "k = 2", "k = 3", "k = 4"), [(d - 3, *row) for d, *row in GRID]),
            "d is 3 more",
        ),
        (
            table(
                "Results",
                ("d", "Stufe", "MNV"),
                [(d, d - 3, FIGURES["MNV", d, d - 3]) for d in range(5, 11)],
            ),
            "an ignored column as k",
        ),
    ],
    ids=[
        *("other quantity", "no signs", "other k", "other k and a misprint", "quantity and k"),
        *("transposed", "row numbers", "k in an unknown column"),
    ],
)
def test_a_reading_that_fails_where_another_fits_is_unreadable_once(audit, text, rival):
    outcome = audit(text, name="t.md")
    assert outcome.json["summary"] == {"confirmed": 0, "refuted": 0, "unreadable": 1}
    assert rival in outcome.json["results"][0]["reason"]


def test_only_the_misread_column_is_in_doubt(audit):
    rows = [(d, x, FIGURES["MPV", d, 3]) for d, x in column("MNV", 1)]
    summary = audit(table("Results", ("d", "MNV", "MPV"), rows), name="t.md").json["summary"]
    assert summary == {"confirmed": 5, "refuted": 0, "unreadable": 1}


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        (table("Results", ("d", "MNV"), column("MPV", 1)), ""),
        (table("Values of MNV(d,1)", ("d", "value"), column("MNV", 2)), ""),
        (table("Values of MNV", ("d", "value"), [(d, -100 * d) for d in range(4, 9)]), ""),
        (table("Results", ("d", "MNV"), column("MNV", 2)), "--k 1"),
        (table("Results", ("d", "value"), column("MPV", 1)), "--quantity mnv"),
    ],
    ids=["header", "caption", "no reading fits", "--k", "--quantity"],
)
def test_a_table_that_plainly_says_what_it_lists_is_refuted(audit, text, flags):
    summary = audit(text, *flags.split(), name="t.md").json["summary"]
    assert summary == {"confirmed": 0, "refuted": 5, "unreadable": 0}


SCALED = [(d, FIGURES["MNV", d, 4] / 2**d) for d in range(4, 9)]  # The first is 0, and fits.


@pytest.mark.parametrize(
    "text",
    [
        table("Minimal volumes", ("d", "value"), [(d, -100 * d) for d in range(4, 9)]),
        table("Maximal volumes", ("d", "value"), [(2, 1), (3, 1), (4, 3), (5, 5), (6, 9)]),
        table("Results", ("d", "minimal volume"), [(4, -7), (5, -8)]),
        table("MNV, as a share of the largest mass", ("d", "k = 4"), SCALED),
        table("Results for k = 4. All are divided by 2^d", ("d", "MNV"), SCALED),
        table("Results for k = 4", ("d", "MNV^3"), SCALED),
    ],
    ids=["words", "ones fit", "heading", "after the name", "scaled by caption", "raised number"],
)
def test_an_assumed_quantity_that_no_entry_bears_out_is_doubted(audit, text):
    assert audit(text, name="t.md").json["summary"] == {
        "confirmed": 0,
        "refuted": 0,
        "unreadable": 1,
    }


@pytest.mark.parametrize(
    ("header", "rows", "counts"),
    [
        (("d", "value"), [(4, -7), (5, "x")], (0, 1, 1)),
        (("d", "value"), [(4, "-9/7"), (5, -7), (6, -8), (7, -9)], (1, 3, 0)),
        (("d", "k=1", "k=2"), [(d, x, -7) for d, x in column("MNV", 1)], (5, 5, 0)),
        (("d", "MNV", "maximum"), [(d, x, 77) for d, x in column("MNV", 1)], (5, 0, 1)),
    ],
    ids=["a lone entry", "one fits", "another k fits", "another quantity fits"],
)
def test_a_right_entry_bears_out_its_own_quantity_only(audit, header, rows, counts):
    summary = audit(table("Minimal volumes", header, rows), name="t.md").json["summary"]
    assert tuple(summary.values()) == counts


def test_a_table_that_only_follows_talk_of_volumes_is_not_accused(audit):
    text = table("x", ("d", "value"), [(d, d * d) for d in range(4, 9)])
    outcome = audit(text.replace("Table 2: x", "We know MNV well."), name="t.md")
    assert outcome.json["summary"] == {"confirmed": 0, "refuted": 0, "unreadable": 1}


@pytest.mark.parametrize("form", ["{!r}", "{:.17g}", "{:.16g}", "{:.15g}", "{:.25f}", "{:.18e}"])
def test_the_nearest_double_is_confirmed_however_it_is_printed(audit, form):
    values = {d: certifier.mnv(d, 7) for d in range(8, 80)}
    rows = [f"{d},7,{form.format(float(x))}" for d, x in values.items() if x.denominator > 1]
    assert audit("\n".join(["d,k,MNV", *rows])).code == 0


def test_a_double_excuses_no_integer_and_no_wrong_digit(audit):
    big = certifier.mpv(81, 2)
    assert big.denominator == 1
    rows = [f"81,2,{big + 1}", f"81,2,{int(float(big))}", "7,1,10.333333333333333999"]
    assert audit("\n".join(["d,k,MPV", *rows])).json["summary"]["refuted"] == 3


def test_a_stray_row_is_no_evidence_in_a_table_of_other_volumes(audit):
    other = (
        "<table><caption>Experiments on the minimum W for which vol(P) is close</caption>"
        "<tr><td>P<td>d<td>m<td>std-dev<tr><td>P<td><td><td>/m"
        "<tr><td>cube<td>10<td>20<td>0.2160<tr><td>cube<td>50<td>100<td>0.2125</table>"
    )
    report = audit(f"<table><tr><td>d<td>MPV<tr><td>3<td>1</table>{other}", name="t.html").json
    assert (report["summary"]["unreadable"], len(report["skipped"])) == (0, 1)
