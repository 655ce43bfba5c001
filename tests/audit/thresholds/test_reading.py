"""An input on each side of each threshold in `certifier.audit.reading` and `judging`."""

from certifier.audit.judging.judge import Judge
from certifier.audit.options import Options
from certifier.audit.reading import table as table_module
from certifier.audit.reading.logs import log_blocks, log_line
from certifier.audit.reading.statements import statements_in
from certifier.documents import CELLS
from certifier.kernel.certificate import Problem
from tests.audit.grids import reading_of, rows_of, table_of


def is_log_line(line):
    return log_line(rows_of(line)[0]) is not None


def test_claims_that_can_tell():
    def has_evidence(rows):
        lines = [f"{d}|77" for d in range(4, 4 + rows)]
        reading = reading_of("d|value", *lines, caption="Maximal volumes of knots")
        return reading.groups[0].has_evidence

    assert [has_evidence(2), has_evidence(3)] == [True, False]


def test_blanks_listed():
    notes = reading_of("d|MNV", "2|-1/3", *(f"{d}|-" for d in range(3, 10))).notes
    assert any("(7,1) and 2 more are blank" in note for note in notes)


def test_row_headings_quoted():
    lines = ["d|3", "V|1", "a|0", "b|1", "q|(0,0,0,1)"]
    (claim,) = reading_of(*lines, caption="Extreme volumes").claims
    assert claim.advice[0].endswith("'d | 3 | V | a | b'")


def test_room_for_short_rows(monkeypatch):
    monkeypatch.setattr(table_module, "CELLS", CELLS._replace(most=10))

    def fault(rows):
        table = table_of("d|MNV", *["3|-4/5"] * (rows - 1))
        return table_module.read_table(table, Options()).claims[0].fault

    assert [fault(10), fault(11)] == [None, "it is above the limit of 10 cells"]


def test_longest_value():
    rows = rows_of(*("MPV(4,1) = " + "1" * digits for digits in (2000, 2001)))
    assert [len(statements_in(row, needs_equals_sign=True)) for row in rows] == [1, 0]


def test_longest_line():
    assert [is_log_line("d=4 MPV=" + "1" * digits) for digits in (990, 1010)] == [True, False]


def test_most_prefixes():
    assert [is_log_line("12:00 " * count + "d=4 MPV=2") for count in (5, 6)] == [True, False]


def test_cells_up_to_first_field():
    assert [is_log_line("|" * count + "d=4 MPV=2") for count in (8, 9)] == [True, False]


def test_most_titles():
    rows = rows_of("First", "Second", "Third", "d=4 MPV=2")
    ((block, _),) = log_blocks(rows, {3: log_line(rows[3])})
    assert block.titles == ["Third", "Second"]


def test_largest_d_kept():
    judge = Judge()
    problems = Problem("MNV", 30, 2), Problem("MNV", 31, 2)
    assert [judge.proof(problem) is judge.proof(problem) for problem in problems] == [True, False]
