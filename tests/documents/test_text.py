"""Tables in plain text, after a right one in another style."""

from textwrap import dedent

import pytest

TABLES = {
    "pandas, with a sparse index": """
                  MNV  MPV
        d k
        4 1      -9/7    2
          2        -1    1
        5 2      -5/2    1""",
    "pandas, with two rows of headings": """
            MNV          MPV
        k     1     2      1  2
        d
        4  -9/7    -1      2  1
        5        -5/2         1""",
    "R, without a corner": """
        "d" "k" "MNV" "MPV"
        "1" 4 1 "-9/7" 2
        "2" 4 2 -1 1
        "3" 5 2 "-5/2" 1""",
    "spaces in headings and in numbers": """
           d  k  minimal volume  maximal volume
        0  4  1          -1 2/7               2
        1  4  2              -1               1
        2  5  2          -2 1/2               1""",
    "not lined up": """
        d k MNV MPV
        4 1 -9/7 2
        10 2 -14 14
        5 2 -5/2 1""",
    "a heading over two columns": """
        ┌───┬─────────────┬───────────┐
        │   │     MNV     │    MPV    │
        │ d │ k=1  │ k=2  │ k=1 │ k=2 │
        ╞═══╪══════╪══════╪═════╪═════╡
        │ 4 │ -9/7 │ -1   │ 2   │ 1   │
        │ 5 │      │ -5/2 │     │ 1   │
        └───┴──────┴──────┴─────┴─────┘""",
    "one bar, and spaces": """
        d  k |  MNV  MPV
        -----+----------
        4  1 | -9/7    2
        4  2 |   -1    1
        5  2 | -5/2    1""",
    "a wrapped remark": """
        +---+---+------+-----+----------+
        | d | k | MNV  | MPV | remark   |
        +===+===+======+=====+==========+
        | 4 | 1 | -9/7 | 2   | known    |
        |   |   |      |     | before   |
        +---+---+------+-----+----------+
        | 4 | 2 | -1   | 1   |          |
        +---+---+------+-----+----------+
        | 5 | 2 | -5/2 | 1   | new      |
        +---+---+------+-----+----------+""",
    "then a table of something else": """
        d  k   MNV  MPV
        4  1  -9/7    2
        4  2    -1    1
        5  2  -5/2    1

        size  rows  time  memory
           4     2   0.1      30""",
}


@pytest.mark.parametrize("before", ["", "d,MPV\n3,1\n", "| d | MPV |\n|---|---|\n| 3 | 1 |\n"])
@pytest.mark.parametrize("style", TABLES)
def test_exactly_the_wrong_entry_is_refuted(audit, style, before):
    report = audit(before + dedent(TABLES[style]), name="t.txt").json
    faults = [r for r in report["results"] if r["verdict"] != "confirmed"]
    assert [(r["verdict"], r["quantity"], r["d"], r["k"]) for r in faults] == [
        ("refuted", "MNV", 5, 2)
    ]
    assert report["summary"]["confirmed"] == 5 + bool(before)


def test_a_row_with_blanks_that_is_not_lined_up_is_not_guessed(audit):
    outcome = audit("MNV\nk\\d 2 3 4\n1 -1/3 -4/5 -9/7\n3 0 -1/3", name="t.txt")
    assert (outcome.code, outcome.json["summary"]["confirmed"]) == (2, 3)


SET_CLOSE = {
    "a label of two words": "MNV\n     Dimension    3    4\nExtreme volume -4/5 -9/7",
    "headings of two words": "  d Degree k  MNV Time (s)\n0 3        1 -4/5      0.1\n"
    "1 4        1 -9/7      0.2",
    "a caption on a rule": "Table 3: The MNV\n===  ======\nd    volume\n"
    "===  ======\n3    -4/5\n4    -9/7",
    "types below the header": "   d    MNV\n<int> <char>\n   3   -4/5\n   4   -9/7",
    "two spaces after a question": "How low?  The minimal volumes\nd  volume\n3  -4/5\n4  -9/7",
}


@pytest.mark.parametrize("kind", SET_CLOSE)
def test_spaces_within_a_label_or_a_title_cut_nothing(audit, kind):
    results = audit(SET_CLOSE[kind], name="t.txt").json["results"]
    assert [(x["d"], x["verdict"]) for x in results] == [(3, "confirmed"), (4, "confirmed")]
