"""Layouts, each as a small CSV file, and what is claimed by it."""

import pytest

from tests.support import DATA, published

GRID = {"MNV(2,1)", "MNV(3,1)", "MNV(2,2)", "MNV(3,2)"}
BOTH = {"MNV(3,1)", "MPV(3,1)", "MNV(4,1)", "MPV(4,1)"}


def subjects(outcome, verdict="confirmed"):
    results = [r for r in outcome.json["results"] if r["verdict"] == verdict]
    return {f"{r['quantity']}({r['d']},{r['k']})" for r in results}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("MNV\nk\\d,2,3\n1,-1/3,-4/5\n2,0,-1/2", GRID),
        ("mnv(n,k),,\n\nN \\ K,1,2,3\n2,-1/3,0,-\n3,-4/5,-1/2,", GRID),
        ("MNV\nk,2,3\n1,-1/3,-4/5\n2,0,-1/2", GRID),
        ("MNV\nd,2,3\n1,-1/3,-4/5\n2,0,-1/2", GRID),
        ("MNV\nd/k,1,2\n2,-1/3,0\n3,-4/5,-1/2", GRID),
        ("MNV\n,2,3\n1,-1/3,-4/5\n2,0,-1/2", GRID),
        ("MNV,2,3\n1,-1/3,-4/5\n2,0,-1/2", GRID),
        ("MNV\n,d,\nk,2,3\n1,-1/3,-4/5\n2,0,-1/2", GRID),
        ("MNV\nd,2,3\nk,,\n1,-1/3,-4/5\n2,0,-1/2", GRID),
        ("MNV\n,,d,\n,,2,3\nk,1,-1/3,-4/5\n,2,0,-1/2", GRID),
        ("MNV\n,d=2,d = 3\nk=1,-1/3,-4/5\nk=2,0,-1/2", GRID),
        ("MNV\nd,2,3\nk=1,-1/3,-4/5\nk=2,0,-1/2", GRID),
        ("MNV\ndimension d,k=1,k=2\n2,-1/3,0\n3,-4/5,-1/2", GRID),
        (",MNV,\nk\\d,2,3\n1,-1/3,-4/5\n2,0,-1/2", GRID),
        ('d,"MNV(d,1)","MNV(d,2)"\n2,-1/3,0\n3,-4/5,-1/2', GRID),
        ("d,k,MNV,source\n2,1,-1/3,x\n,2,0,x\n3,1,-4/5,y\n,2,-1/2,y", GRID),
        (",MNV,k,d\n0,-1/3,1,2\n1,0,2,2\n2,-4/5,1,3\n3,-1/2,2,3", GRID),
        ("d,2,2,3,3\nk,1,2,1,2\nMNV,-1/3,0,-4/5,-1/2", GRID),
        ('"(d,k)";MNV\n(2,1);-1/3\n(2, 2);0\n(3,1);-4/5\n(3,2);-1/2', GRID),
        ("d,MNV\nk = 1\n2,-1/3\n3,-4/5\nk = 2\n2,0\n3,-1/2", GRID),
        ("d,k,MNV,d,k,MNV\n2,1,-1/3,3,1,-4/5\n2,2,0,3,2,-1/2", GRID),
        ("Minimal volumes\nk\\d,2\n1,-1/3\n2,0\nk\\d,3\n1,-4/5\n2,-1/2\nSource: us", GRID),
        ("Maximal negative volume for supermodular quasi-copulas\nd,value\n3,-1/2", {"MNV(3,2)"}),
        ("MPV for d = 8\nk,volume\n3,5/3", {"MPV(8,3)"}),
        ("quantity,d,k,value\nMNV,3,1,-4/5\nmpv,3,1,1\nMNV,4,1,-9/7\nMPV,4,1,2", BOTH),
        ("d,MNV,MPV,time (s)\n3,-4/5,1,0.1\n4,-9/7,2,0.2\n...,...,...,...", BOTH),
        ("d,minimal volume,maximal volume\n3,-4/5,1\n4,-9/7,2", BOTH),
        ("d,-MNV,MPV\n3,4/5,1\n4,9/7,2", BOTH),
        ('d,MSV\n3,"(4/5, 1)"\n4,"(9/7,2)"', BOTH),
        ('d,"(MNV, MPV)"\n3,"(-4/5, 1)"\n4,(-9/7; 2)', BOTH),
        ("n,3,4\nMNV,-4/5,-9/7\nMPV,1,2\ni_0,1,1", BOTH),
        ("d,k=1,\n,MNV,MPV\n3,-4/5,1\n4,-9/7,2", BOTH),
        ("MNV\nk\\d,3,4\n1,-4/5,-9/7\n\nMPV\nk\\d,3,4\n1,1,2", BOTH),
        ("k\\d,3,4\nMNV\n1,-4/5,-9/7\nMPV\n1,1,2", BOTH),
        ("MNV,,,,MPV\nk\\d,3,4,,k\\d,3,4\n1,-4/5,-9/7,,1,1,2", BOTH),
        ("k,,d=3,d=4\n1,MNV,-4/5,-9/7\n,MPV,1,2", BOTH),
        (
            "MNV(d,k)\nk\\d     2     3\n  1  -1/3  -4/5\n  2     0  -1/2\n  3           0",
            GRID | {"MNV(3,3)"},
        ),
        ("Values of MNV\nd value\n2 -1/3", {"MNV(2,1)"}),
        ('d;q;MNV\n3;"(0, 0,";\n;"2/5, 2/5)";-4/5', {"MNV(3,1)"}),
        ("Table 2. Maximal volumes. The minimal box is a cube.\nd,V\n4,2", {"MPV(4,1)"}),
        ("```csv\nMNV\nk\\d,2,3\n1,-1/3,-4/5\n2,0,-1/2\n3,NaN,\n```", GRID),
        ("d;MPV\n20;55.987\n14;1.001,33", {"MPV(20,1)", "MPV(14,1)"}),
        ("Minimal volumes\nd,quasi-copulas,supermodular\n2,-1/3,0\n3,-4/5,-1/2", GRID),
        ("class,d,MNV\nultramodular,3,-1/2\nquasi-copulas,3,-4/5", {"MNV(3,2)", "MNV(3,1)"}),
        ("d,mnv_k1,MNV_2\n2,-1/3,0\n3,-4/5,-1/2", GRID),
        ("dim,order,min_vol,maxVolume\n3,1,-4/5,1\n4*,1,-9/7,2", BOTH),
        ("d,V^-,V^+\n3,-4/5,1\n4,-9/7 ≈ -1.286,2", BOTH),
        ("d,abs(MNV),MPV\n3,4/5 (0.8),1\n4,1.2857…,2", BOTH),
        ("Minimal volumes. The case k = 2 is in Table 3.\nd,V\n3,-4/5", {"MNV(3,1)"}),
        ("Minimal volumes (not necessarily supermodular)\nd,V\n3,-4/5", {"MNV(3,1)"}),
        ("Minimal volumes; compare the supermodular case\nd,V\n3,-4/5", {"MNV(3,1)"}),
        ("MNV versus d. Here k = 2.\nd,V\n3,-1/2", {"MNV(3,2)"}),
        ("MNV of three-increasing functions\nd,V\n4,-1/3", {"MNV(4,3)"}),
        ("# minimal volumes, k = 2\n# run time 3 s\nd,V\n3,-1/2", {"MNV(3,2)"}),
        ("Minimal volumes (k=2)\nd V\n3 -1/2", {"MNV(3,2)"}),
        ("d;MNV;MPV\n3;-0.8;1,0\n4;-1.286;2,000", BOTH),
        ("sep=;\nd;MNV\n4;-1,286", {"MNV(4,1)"}),
    ],
)
def test_a_layout_is_understood_without_flags(audit, text, expected):
    outcome = audit(text)
    assert (subjects(outcome), len(outcome.json["results"])) == (expected, len(expected))
    assert outcome.code == 0


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("k\\d,2,3\n1,-1/3,-4/5", "--quantity mnv"),
        ("MNV and MPV\nk\\d,2,3\n1,-1/3,-4/5", "--quantity mnv"),
        ("MNV of k-increasing quasi-copulas\nd,value\n3,-1/2", "--k 2"),
        ("MNV versus d for k = 2\nd,value\n3,-1/2", "--k 2"),
        ("Minimal volumes (not rounded but exact for k = 2)\nd,value\n3,-1/2", "--k 2"),
        ("Values of MNV for k = 2 that are missing from Table 1\nd,value\n3,-1/2", "--k 2"),
        ("d,j,MPV\n3,2,1\n3,3,1", "--k 2"),
        ("d;MPV\n20;55.987\n14;1.001,33\n5;3.5", "--decimal comma"),
        ("MPV\n,5\n5,1", "--rows d"),
        ('d,MNV\n4,"-1,286"', "--decimal comma"),
        ('d,MPV\n20,"55,987"', "--decimal point"),
    ],
)
def test_what_is_ambiguous_names_the_flag_that_settles_it(audit, text, flags):
    outcome = audit(text)
    first = outcome.json["results"][0]
    assert (outcome.code, first["verdict"]) == (2, "unreadable")
    assert flags.split()[0] in first["remedy"]
    assert " ".join(first["remedy"]) in first["reason"]
    assert audit(text, *flags.split()).code == 0


def under(audit, lead, value, *flags):
    return audit(f"{lead}\n\n| d | value |\n|---|---|\n| 3 | {value} |\n", *flags, name="notes.md")


@pytest.mark.parametrize(
    "lead",
    [
        "The values of MNV(d,2) are shown in the table below.",
        "For k = 2, the minimal volumes are in the following table.",
        "See the table below for the minimal volumes of supermodular quasi-copulas.",
    ],
)
def test_a_sentence_that_introduces_the_table_gives_its_k(audit, lead):
    assert subjects(under(audit, lead, "-1/2")) == {"MNV(3,2)"}
    assert subjects(under(audit, lead, "-4/5"), "refuted") == {"MNV(3,2)"}


@pytest.mark.parametrize(
    "lead",
    [
        "The values of MNV(d,2) are shown in Table 1.",
        "See Table 1 for MNV(d,2).",
        "We compare MNV(d,2) with earlier work.",
        "# The case k = 1\n\nThe values of MNV(d,2) are in the table.",
    ],
)
def test_a_k_that_may_belong_to_another_table_is_not_guessed(audit, lead):
    outcome = under(audit, lead, "-4/5")
    assert outcome.code == 2
    assert "pass --k" in outcome.json["results"][0]["reason"]
    assert subjects(under(audit, lead, "-1/2", "--k", 2)) == {"MNV(3,2)"}


def test_what_was_assumed_or_ignored_is_said(audit):
    notes = audit("Minimal volumes\nd,i_0,V\n2,1,-1/3\n3,1,").json["notes"]
    for part in ("assumed k = 1", "assumed MNV", "ignored the column 'i_0'", "are blank"):
        assert any(part in entry["note"] for entry in notes)


@pytest.mark.parametrize(
    "text",
    [
        "Running times for MNV\nk\\d,2,3\n1,0.1,0.2",
        "The coefficients gamma\nk\\d,2,3\n1,1,2",
        "Grid values of a function with minimal volume\ni,j,Q\n2,0,0",
        "d,constraints\n2,17",
        "CPU time (s)\nd,MNV,MPV\n3,0.1,0.2",
        "Side length of the box with maximal negative volume\nd,value\n3,2/5",
        "Lower bounds on the minimal volume\nd,value\n3,-1",
        "Minimal volumes of semi-copulas\nd,value\n3,-1",
        ",1,2\n1,5,6\n2,7,8",
        "name,age\nx,3",
    ],
)
def test_another_table_is_listed_as_skipped_and_is_no_pass(audit, text):
    outcome = audit(text)
    assert (outcome.code, len(outcome.json["skipped"])) == (2, 1)
    assert "nothing to audit" in outcome.json["results"][0]["reason"]


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("2,0,-1/2x", "is not a number"),
        ("2,0,01-Feb", "is a date"),
        ("2,0,1/2/2026", "is a date"),
        ("2,0,NaN", "is not a number"),
        ("2,0,-1/0", "divides by zero"),
        ("2,0,-1/2,7", "its column has no header"),
        ("two,,-1/2", "is no d or k"),
        (",,-1/2", "its row has no d or k"),
        ("2 0 -1/2", "is no d or k"),
        ("0,,-1/2", "k must be at least 1"),
        ("2,0,1e999999", "above the limit"),
    ],
)
def test_an_unreadable_cell_is_never_a_pass(audit, row, reason):
    outcome = audit(f"MNV\nk\\d,2,3\n1,-1/3,-4/5\n{row}\n3,,0")
    (fault,) = [r for r in outcome.json["results"] if r["verdict"] != "confirmed"]
    assert (outcome.code, fault["verdict"], fault["location"][-2:]) == (2, "unreadable", ":4")
    assert reason in fault["reason"]


def test_an_unreadable_header_makes_its_column_unreadable(audit):
    outcome = audit("MNV\nk\\d,2,3,4x\n1,-1/3,-4/5,-9/7")
    assert outcome.json["summary"] == {"confirmed": 2, "refuted": 0, "unreadable": 1}


def test_a_header_row_may_end_before_the_second_block(audit):
    outcome = audit("V,value\nd,MNV,d,t\n3,-4/5,4,2")
    assert (outcome.code, subjects(outcome), len(outcome.json["skipped"])) == (0, {"MNV(3,1)"}, 1)


def test_a_number_where_k_exceeds_d_is_reported(audit):
    outcome = audit("MNV\nk\\d,2,3\n2,0,-1/2\n3,0,0")
    assert (outcome.code, subjects(outcome, "refuted")) == (1, {"MNV(2,3)"})


@pytest.mark.parametrize("style", ["text", "csv", "markdown", "latex"])
@pytest.mark.parametrize("quantity", ["mnv", "mpv", "msv"])
@pytest.mark.parametrize(("ranges", "pairs"), [("--d 2..15", 119), ("--d 70 --k 3", 1)])
def test_everything_that_table_writes_is_confirmed(cli, audit, style, quantity, ranges, pairs):
    text = cli("table", *ranges.split(), "--quantity", quantity, "--format", style).out
    confirmed = pairs * (2 if quantity == "msv" else 1)
    summary = audit(text, name="table").json["summary"]
    assert summary == {"confirmed": confirmed, "refuted": 0, "unreadable": 0}


@pytest.mark.parametrize("style", ["text", "csv", "markdown", "latex"])
def test_without_a_quantity_table_writes_both(cli, audit, style):
    text = cli("table", "--d", "2..6", "--format", style).out
    assert audit(text, "--expect", 40, name="table").code == 0
    assert text.index("MNV") < text.index("MPV")


def test_the_published_figures_are_confirmed(cli):
    results = cli("audit", DATA / "published.csv", "--json").json["results"]
    found = {(r["quantity"], r["d"], r["k"]): (r["certified"], r["verdict"]) for r in results}
    assert found == {claim: (str(value), "confirmed") for claim, value in published().items()}
