"""No aligned numbers in a PDF vanish, and a table is followed wherever it goes on."""

import random

import pytest

from certifier import mnv
from certifier.audit.words.labels import VOCABULARY
from certifier.documents import read_source
from certifier.documents.sources.source import Source
from tests.documents.pages import HELVETICA, PROSE, document, faults, lines, text, values, verdicts

HEAD = ["d", "value"]
CAPTION = "Table 1: Values of MNV(d,1)."
COURIER = HELVETICA.replace("Helvetica", "Courier")
FOOT = text(300, 30, "1")


def tables(*pages, **options):
    return read_source(Source("t.pdf", document(*pages, **options)), VOCABULARY)


def texts(table):
    return [[cell.text for cell in row] for row in table.rows]


def only_wrong(d, ds):
    return dict.fromkeys(ds, "confirmed") | {d: "refuted"}


def parts(head):
    first = [CAPTION, HEAD, *values(range(2, 6))]
    return first, [*head, *values(range(6, 10))], [*head, *values([10], wrong=10)]


@pytest.mark.parametrize("head", [[], [HEAD]], ids=["bare", "headed"])
@pytest.mark.parametrize("flow", ["columns", "pages", "both", "around a float", "beside prose"])
def test_a_table_goes_on(audit, head, flow):
    first, second, third = parts(head)
    times = lines(40, 780, ["Table 2: Running times.", ["size", "seconds"], [10, 0.5], [20, 1.5]])
    pages = {
        "columns": [lines(40, 700, first) + lines(230, 700, second) + lines(420, 700, third)],
        "pages": [lines(40, 120, first) + FOOT, lines(90, 700, second), lines(40, 700, third)],
        "both": [lines(40, 120, first) + lines(320, 700, second) + FOOT, lines(40, 700, third)],
        "around a float": [lines(40, 120, first), times + lines(40, 690, second + third[-1:])],
        "beside prose": [
            lines(40, 700, [PROSE] * 9 + first) + lines(320, 700, second + third[-1:])
        ],
    }[flow]
    assert verdicts(audit(document(*pages), name="t.pdf")) == only_wrong(10, range(2, 11))


def test_a_caption_under_the_last_part_is_that_of_all(audit):
    pages = lines(40, 120, parts([])[0][1:]), lines(40, 700, [HEAD, *values([6, 7], 7), CAPTION])
    assert verdicts(audit(document(*pages), name="t.pdf")) == only_wrong(7, range(2, 8))


@pytest.mark.parametrize("above", [True, False], ids=["above", "below"])
def test_a_page_may_end_between_a_table_and_its_caption(audit, above):
    pieces = [[CAPTION], [HEAD, *values([2, 3, 4], 4)]][:: 1 if above else -1]
    pages = lines(40, 120, pieces[0]) + FOOT, lines(40, 700, pieces[1])
    assert verdicts(audit(document(*pages), name="t.pdf")) == only_wrong(4, [2, 3, 4])


def test_columns_that_did_not_fit_go_on_on_the_next_page(audit):
    ds, row = zip(*values(range(2, 8), wrong=7), strict=True)
    pages = lines(40, 700, [["d", *ds[:3]], ["MNV", *row[:3]]]), lines(40, 700, [ds[3:], row[3:]])
    assert verdicts(audit(document(*pages), name="t.pdf")) == only_wrong(7, ds)


def test_a_column_that_did_not_fit_may_start_with_blanks(audit):
    table = lines(40, 700, ["Table 1: MPV", ["d", "k = 1"], [2, 1], [3, 1], [4, 2], [5, "7/2"]])
    rest = text(40, 686, "k = 4") + lines(40, 644, [[1], [2]])
    assert faults(audit(document(table, rest), name="t.pdf")) == [(5, "the value is wrong")]


def test_the_last_line_of_a_caption_is_no_header():
    page = lines(40, 700, ["Table 1: Values of", "MNV(d,1)"]) + lines(40, 664, [HEAD, [2, 1]])
    (table,) = tables(page)
    assert (table.caption, texts(table)[0]) == ("Table 1: Values of MNV(d,1)", HEAD)


def test_other_numbers_after_a_break_are_not_taken_for_more_rows(audit):
    pages = lines(40, 120, parts([])[0]), lines(40, 700, [[2, 17], [3, 18]])
    expected = dict.fromkeys(range(2, 6), "confirmed") | {None: "unreadable"}
    outcome = audit(document(*pages), name="t.pdf")
    assert verdicts(outcome) == expected
    assert "its keys do not count on" in faults(outcome)[0][1]


def test_numbers_under_a_table_go_on_with_it_only_in_its_columns(audit):
    table, rest = lines(40, 700, parts([])[0]), values([6, 7], wrong=7)
    flush, shifted = (document(table + lines(x, 570, rest)) for x in (40, 60))
    assert verdicts(audit(flush, name="t.pdf")) == only_wrong(7, range(2, 8))
    assert verdicts(audit(shifted, name="t.pdf"))[None] == "unreadable"


def test_the_number_of_a_page_is_no_entry_of_a_table_that_overflows():
    (table,) = tables(lines(270, 58, [HEAD, *values(range(2, 5))]) + FOOT)
    assert texts(table)[1:] == [["2", "-1/3"], ["3", "-4/5"], ["4", "-9/7"]]


def test_another_table_after_a_break_raises_no_alarm(audit):
    pages = lines(40, 120, parts([])[0]), lines(40, 700, [["size", "seconds"], [10, 7], [20, 9]])
    outcome = audit(document(*pages), name="t.pdf")
    assert (outcome.code, len(outcome.json["skipped"])) == (0, 1)


@pytest.mark.parametrize("title", ["Values of MPV(d,1).", "Table 1: Values of MPV(d,1)."])
def test_the_own_title_of_a_part_counts_first(audit, title):
    pages = lines(40, 120, parts([])[0]), lines(40, 700, [title, HEAD, [6, "11/2"], [7, "31/3"]])
    assert verdicts(audit(document(*pages), name="t.pdf")) == dict.fromkeys(
        range(2, 8), "confirmed"
    )


def test_a_neighbours_caption_accuses_nobody(audit):
    def summary(second):
        page = lines(40, 700, parts([])[0]) + lines(40, 600, [["d", "value"], *second])
        return tuple(audit(document(page), name="t.pdf").json["summary"].values())

    assert summary([[5, "7/2"], [6, "11/2"], [7, "31/3"]]) == (4, 0, 1)  # they are values of MPV
    assert summary(values(range(6, 10), wrong=8)) == (7, 1, 0)


def test_a_table_that_starts_afresh_does_not_take_the_caption_before():
    pages = lines(40, 120, parts([])[0]), lines(40, 700, [HEAD, [2, 1], [3, 1]])
    assert [table.caption for table in tables(*pages)] == [CAPTION, ""]


@pytest.mark.parametrize(
    "label", ["Tabelle 1:", "Tableau 1 -", "Cuadro 1:", "Table:", "1. tablazat:"]
)
@pytest.mark.parametrize("above", [True, False], ids=["above", "below"])
def test_a_caption_in_any_language(label, above):
    caption, body = [f"{label} MNV(d,1)"], [HEAD, *values([2, 3])]
    (table,) = tables(lines(40, 700, caption + body if above else body + caption))
    assert (table.caption, len(table.rows)) == (caption[0], 3)


def test_a_theorem_is_no_caption():
    (table,) = tables(lines(40, 700, [HEAD, *values([2, 3]), f"Theorem 2. MPV(d,2): {PROSE}"]))
    assert (table.caption, table.context) == ("", ())


def test_the_text_before_a_table_may_be_on_the_page_before():
    pages = lines(40, 90, ["Here is MNV(d,2)."]) + FOOT, lines(40, 700, [HEAD, [3, 1], [4, 1]])
    assert tables(*pages)[0].context == ("Here is MNV(d,2).",)


def test_a_spreadsheet_sets_numbers_right_and_text_left():
    cells = [(40, "d"), (101, "MNV")], [(93.5, 2), (101, "-1/3")], [(93.5, 9), (140, -37)]
    page = "".join(text(x, 700 - 14 * i, t) for i, row in enumerate(cells) for x, t in row)
    assert texts(tables(page)[0]) == [["d", "MNV"], ["2", "-1/3"], ["9", "-37"]]


def test_a_spreadsheet_sets_a_heading_nearer_to_the_column_before():
    cells = (
        [(101, "d"), (161, "MNV")],
        *([(93.5, i), (153.5, i + 2), (161, "-1/3")] for i in (0, 1)),
    )
    page = "".join(text(x, 700 - 14 * i, t) for i, row in enumerate(cells) for x, t in row)
    assert texts(tables(page)[0]) == [["", "d", "MNV"], ["0", "2", "-1/3"], ["1", "3", "-1/3"]]


def test_a_narrow_column_breaks_its_entries(audit):
    rows = [[["", "d"], ["MNV\\(d,", "1\\)"]], [[4], ["-", "9/7"]], [[14], ["-300", "2/3"]]]
    page = "".join(
        lines(40 + 50 * j, 700 - 28 * i, [[x] for x in cell])
        for i, row in enumerate(rows)
        for j, cell in enumerate(row)
    )
    assert verdicts(audit(document(page), name="t.pdf")) == {4: "confirmed", 14: "unreadable"}


def cell_by_cell(rows):
    """Each cell is its lines, which are centred on the height of the row."""
    return "".join(
        lines(40 + 60 * j, 700 - 45 * i + 7 * len(cell), [[x] for x in cell])
        for i, row in enumerate(rows)
        for j, cell in enumerate(row)
    )


def test_cells_of_several_lines_stay_in_their_row():
    rows = [[["d"], [9], [10]], [["least", "box", "volume"], [-37], ["-", "209/3"]]]
    assert texts(tables(cell_by_cell(rows))[0]) == [
        ["d", "9", "10"],
        ["least box volume", "-37", "- 209/3"],
    ]


@pytest.mark.parametrize("drop", [0, 14, 28], ids=["top", "middle", "bottom"])
def test_a_key_that_spans_rows_belongs_to_the_first(audit, drop):
    page = lines(40, 700, [["d", "k", "MPV"]])
    for i, (d, first) in enumerate([(4, 2), (5, "9/2")]):
        y = 686 - 42 * i
        page += text(30, y - drop, d) + lines(90, y, [[1, first], [2, 1], [3, 1]])
    ((d, reason),) = faults(audit(document(page), name="t.pdf"))
    assert (d, reason) == (5, "the value is wrong")


def test_a_spreadsheet_pads_mixed_numbers_and_centres_headings():
    page = text(60, 700, "d") + text(120, 700, "MNV")
    for i, (d, value) in enumerate([(3, "-    4/5"), (5, "-2   6/13"), (9, "-37      ")]):
        page += text(90, 686 - 14 * i, d) + text(150, 686 - 14 * i, value)
    assert texts(tables(page)[0]) == [["d", "MNV"], ["3", "- 4/5"], ["5", "-2 6/13"], ["9", "-37"]]


def test_a_wide_space_after_a_full_stop_splits_no_heading():
    page = text(40, 700, "d") + text(90, 700, "Min.") + text(113.4, 700, "volume")
    assert texts(tables(page + lines(40, 686, values([2, 3]), 80))[0])[0] == ["d", "Min. volume"]


def test_an_underlined_entry_is_no_numerator(audit):
    page = lines(40, 700, [["d", "MPV"], [2, 1], [3, 1], [4, 2]]) + "90 670.5 m 95.56 670.5 l S"
    found = verdicts(audit(document(page), name="t.pdf"))
    assert found == {2: "confirmed", 3: "unreadable", 4: "confirmed"}


def test_a_rule_that_is_drawn_cell_by_cell_is_no_fraction_bar():
    page = text(90, 700, "12") + text(92.78, 687, "5") + text(130, 687, "6")
    bar, more = "90 696.5 m 101.12 696.5 l S ", "101.12 696.5 m 150 696.5 l S "
    page += lines(92.78, 673, [[1, 2], [3, 4]], step=37.22)

    def has_fraction(drawn):
        return any("12/5" in x for table in tables(drawn) for row in texts(table) for x in row)

    assert has_fraction(page + bar)
    assert not has_fraction(page + bar + more)


def test_dots_lead_to_an_entry_or_stand_for_rows():
    page = lines(40, 700, ["d " + "." * 20 + " MNV", "2 " + "." * 20 + " -1/3"])
    page += "".join(text(x, y, ".") for x in (40, 110) for y in (678, 674, 670))
    page += lines(40, 656, [[9, -37]], step=66)
    assert texts(tables(page)[0]) == [["d", "MNV"], ["2", "-1/3"], ["⋮", "⋮"], ["9", "-37"]]


@pytest.mark.parametrize(
    "typed",
    [
        ["d  k = 1", "2   -1/3", "3   -4/5"],
        ["+---+-------+", "| d | k = 1 |", "+===+=======+", "| 2 |  -1/3 |", "| 3 |  -4/5 |"],
        ["d,k=1", "2,-1/3", "3,-4/5"],
    ],
    ids=["aligned", "ruled", "commas"],
)
def test_typewritten_tables(typed):
    (table,) = tables(lines(40, 700, typed), font=COURIER)
    assert not table.skip_reason
    assert ["|".join(row).replace(" ", "") for row in texts(table)] == ["d|k=1", "2|-1/3", "3|-4/5"]


def test_the_lines_of_a_log_are_judged(audit):
    log = [f"d={d}, k=1, MNV={value}, time=0.1s" for d, value in values([4, 5, 6], wrong=5)]
    outcome = audit(document(lines(40, 700, log), font=COURIER), name="t.pdf")
    assert verdicts(outcome) == only_wrong(5, [4, 5, 6])


def test_the_condition_of_a_case_is_no_header():
    (table,) = tables(lines(40, 700, [[value, f"d = {d}"] for d, value in values([4, 5])]))
    assert texts(table) == [["-9/7", "d = 4"], ["-32/13", "d = 5"]]


def test_a_table_that_is_drawn_column_by_column():
    rows = [HEAD, *values(range(2, 9))]
    page = "".join(lines(40 + 300 * j, 700, [[row[j]] for row in rows]) for j in (0, 1))
    assert texts(tables(page)[0]) == [[str(x) for x in row] for row in rows]


@pytest.mark.parametrize(
    "rows",
    [
        [[5, "-32/13"], [6, "-75/16"]],
        [["-32/13", "-75/16", "-19/2"]],
        [["-32/13"], ["-75/16"], ["-19/2"]],
        ["5 -32/13", "6 -75/16"],
        ["five: -32/13", "six: -75/16"],
        [["-32/13", "if d is five"], ["-75/16", "otherwise"]],
    ],
    ids=["block", "row", "column", "lines", "list", "cases"],
)
def test_aligned_numbers_without_a_header_are_listed(audit, rows):
    page = lines(40, 700, [PROSE, *rows, PROSE, HEAD, [2, 1]])
    skipped, _ = sorted(tables(page), key=lambda table: not table.skip_reason)
    assert skipped.skip_reason
    (alarm,) = audit(document(page), name="t.pdf").json["results"]
    assert alarm["verdict"] == "unreadable"
    assert skipped.location in alarm["location"]


@pytest.mark.parametrize(
    "rows",
    [
        [f"{PROSE} 12", f"{PROSE} 13"],
        [[0, 10, 20, 30], PROSE],
        [[11, PROSE], [12, PROSE], [13, PROSE]],
        [["x = 1", "(1)"], ["y = 2", "(2)"]],
        [["1.", "First case"], ["2.", "Second case"], ["3.", "Third case"]],
    ],
    ids=["prose", "ticks", "line numbers", "equations", "items"],
)
def test_other_text_is_not_listed(rows):
    assert tables(lines(40, 700, rows, step=80) + FOOT) == []


@pytest.mark.parametrize("seed", range(20))
def test_a_block_of_numbers_is_accounted_for_whatever_surrounds_it(seed):
    rng = random.Random(seed)
    words = ["d", "MNV", "k = 2", "(3)", "7", "-1/3", "|", "Table 1:", "Table 2.", PROSE, "-----"]
    block = [
        [f"{i}{j}9/7" for j in range(1, rng.randint(3, 5))] for i in range(1, rng.randint(3, 6))
    ]
    places = [(rng.randrange(20, 500), rng.randrange(20, 780)) for _ in range(40)]
    noise = [text(x, y, rng.choice(words)) for x, y in places if not 430 < y < 515]
    noise += [f"{x} {y} m {x + 90} {y} l S\n" for x, y in places[:5]]
    noise.insert(rng.randrange(len(noise)), lines(200, 500, block))
    found = " ".join(x for table in tables("".join(noise)) for row in texts(table) for x in row)
    assert all(entry in found for row in block for entry in row)


@pytest.mark.parametrize(("orders", "verdict"), [((3, 4), "refuted"), ((3,), "unreadable")])
def test_columns_that_overflow_to_the_next_page_are_not_lost(audit, orders, verdict):
    def grid(orders):
        entry = {
            (d, k): mnv(d, k) - (d == 8 > k > 2) for d in range(2, 9) for k in orders if k <= d
        }
        return [[*orders], *([entry.get((d, k), "") for k in orders] for d in range(2, 9))]

    first = [[key, *row] for key, row in zip(["d/k", *range(2, 9)], grid((1, 2)), strict=True)]
    later = [row if i in (0, 6, 7) else [] for i, row in enumerate(grid(orders))]
    pdf = document(lines(100, 700, ["MNV(d,k)", *first]), lines(100, 700, [[], *later]))
    results = audit(pdf, name="t.pdf").json["results"]
    assert {x["verdict"] for x in results} == {"confirmed", verdict}


def test_tables_with_subcaptions_share_the_caption_of_their_float(audit):
    left = lines(40, 680, ["\\(a\\) MNV", HEAD, *values([2, 3], wrong=3)])
    right = lines(450, 680, ["\\(b\\) MPV", HEAD, [4, 2], [5, "7/2"]])
    outcome = audit(document(text(40, 700, "Table 1: Volumes") + left + right), name="t.pdf")
    assert verdicts(outcome) == only_wrong(3, [2, 3, 4, 5])
    assert "table 1, block 2" in outcome.json["results"][-1]["location"]


def test_a_subcaption_does_not_part_two_tables_of_one_float():
    upper = lines(40, 700, ["Table 1: Volumes", HEAD, *values([2, 3])])
    lower = lines(40, 630, ["\\(b\\) MPV", ["d", "k = 1"], [2, 1], [3, 1]])
    assert ["Volumes" in table.caption for table in tables(upper + lower)] == [True, True]


def test_a_sideways_table_takes_the_upright_caption_of_its_page(audit):
    sideways = "0 1 -1 0 800 0 cm " + lines(100, 500, [HEAD, *values([2, 3, 4], wrong=4)])
    outcome = audit(document(text(40, 700, CAPTION) + sideways), name="t.pdf")
    assert verdicts(outcome) == only_wrong(4, [2, 3, 4])


def test_a_table_may_go_on_shifted_and_with_a_blank_column():
    first = lines(40, 120, [["d", "MNV", "MPV"], [2, "-1/3", 1], [3, "-4/5", 1]])
    (table,) = tables(first, lines(70, 700, [[4, "", 2], [5, "", "7/2"]]))
    assert texts(table)[-2:] == [["4", "", "2"], ["5", "", "7/2"]]


def test_a_subheading_over_a_new_header_is_not_within_the_table_above():
    second = ["Others", ["d", 7], [8, 9], [9, 10]]
    page = lines(40, 700, [HEAD, *values([2, 3]), *second])
    assert [len(table.rows) for table in tables(page)] == [3, 3]
