"""Small tables written as text, for tests that call one stage of the audit directly."""

from certifier.audit.doubts.review import reviewed
from certifier.audit.judging.judge import Judge
from certifier.audit.options import Options
from certifier.audit.reading.table import read_table
from certifier.documents import Cell, Table


def rows_of(*lines):
    """A row for each line, with "|" between its cells."""
    return [
        [Cell(text, f"{i},{j}") for j, text in enumerate(line.split("|"))]
        for i, line in enumerate(lines)
    ]


def table_of(*lines, **fields):
    return Table(rows_of(*lines), "table", **fields)


def reading_of(*lines, **fields):
    return read_table(table_of(*lines, **fields), Options())


def verdicts_of(*lines, **fields):
    """The verdicts that stand after the review."""
    judge = Judge()
    return [
        verdict
        for group in reading_of(*lines, **fields).groups
        for verdict in reviewed(group, [judge.judge(claim, None) for claim in group.claims], None)
    ]
