"""An input on each side of each threshold in `certifier.audit.evidence`."""

import pytest
from flint import fmpq

from certifier.audit.evidence.known import recognise, true_value
from certifier.audit.evidence.names import are_lines_named, is_fragment_named, is_introduced_by_name
from certifier.audit.evidence.rarity import Rarity, rarity_anywhere, rarity_beside_d
from certifier.audit.evidence.relevance import is_table_in_formula
from certifier.audit.evidence.values import mostly_fit_their_d, true_values_in
from certifier.audit.words.numbers import read_number
from certifier.audit.words.printed import PrintedNumber
from certifier.documents import Cell
from tests.audit.grids import rows_of, table_of

COMMON, RARE, TELLING = Rarity


def is_recognised(value, d):
    return recognise(PrintedNumber(value), [d]) is not None


def is_evidence(*lines):
    return true_values_in(rows_of(*lines)) is not None


def test_largest_d():
    assert [is_recognised(true_value("MNV", d, 1), d) for d in (300, 301)] == [True, False]


def test_largest_k():
    assert [is_recognised(true_value("MNV", 25, k), 25) for k in (10, 11)] == [True, False]


def test_cheap_d():
    assert [is_recognised(true_value("MNV", d, 10), d) for d in (29, 31)] == [True, False]


def test_most_dimensions_per_bit():
    # These values have 9 and 23 bits before the point.
    assert [is_recognised(true_value("MNV", d, 10), d) for d in (40, 60)] == [False, True]


@pytest.mark.parametrize(
    ("text", "rarity"),
    [
        *(("-9", COMMON), ("-10", RARE), ("-99", RARE), ("-100", TELLING)),
        *(("49", COMMON), ("50", RARE), ("1999", RARE), ("2000", TELLING)),
        *(("-11/5", RARE), ("-12/5", TELLING)),
        *(("-2.3", COMMON), ("-2.46", RARE), ("-2.462", TELLING)),
        *(("2.46", COMMON), ("2.462", RARE), ("2.4615", TELLING)),
    ],
)
def test_rarity_of_integers_fractions_and_digits(text, rarity):
    number = read_number(text)
    assert rarity_anywhere(number.value, number) is rarity


def test_largest_denominator_of_unit_fraction():
    values = fmpq(-1, 3), fmpq(-1, 4)
    assert [rarity_beside_d(value, PrintedNumber(value)) for value in values] == [TELLING, COMMON]


def test_enough_anywhere():
    assert [is_evidence("-9/7|-32/13"), is_evidence("-9/7|-4/3")] == [True, False]


def test_enough_beside_d():
    assert is_evidence("d|x", "4|-1", "5|-3/2")
    assert not is_evidence("d|x", "5|-3/2")


def test_enough_beside_rising_integers():
    assert is_evidence("4|-1", "5|-3/2", "6|-2")
    assert not is_evidence("5|-3/2", "6|-2")


def test_largest_usual_d():
    def line(*dimensions):
        return "|".join(str(true_value("MNV", d, 1)) for d in dimensions)

    assert [is_evidence(line(19, 20)), is_evidence(line(21, 22))] == [True, False]


def test_columns_that_may_hold_d():
    def with_columns_before(count):
        return is_evidence(*("x|" * count + line for line in ("d|x", "4|-1", "5|-3/2")))

    assert [with_columns_before(3), with_columns_before(4)] == [True, False]


def test_most_cells():
    def after_blank_rows(count):
        blank_row = [Cell("", "")] * 1000
        return true_values_in([blank_row] * count + rows_of("-9/7|-32/13")) is not None

    assert [after_blank_rows(20), after_blank_rows(21)] == [True, False]


def test_most_lines():
    def after_columns(count):
        return is_evidence(*("x|" * count + value for value in ("-4/3", "-5/3", "-3/2", "-5/2")))

    assert [after_columns(39), after_columns(40)] == [True, False]


def test_most_numbers():
    def fit(right, wrong):
        return mostly_fit_their_d([(Cell("9", ""), 4)] * wrong + [(Cell("2", ""), 4)] * right)

    assert [fit(right=1000, wrong=200), fit(right=1000, wrong=201)] == [True, False]


def test_longest_cell():
    found = [is_evidence(";" * length + "-9/7;-32/13") for length in (19_900, 20_100)]
    assert found == [True, False]


def test_examples():
    assert true_values_in(rows_of("-9/7|-32/13|-75/16|-19/2")).count(" = ") == 2


def test_longest_example():
    values = {d: str(true_value("MNV", d, 1)) for d in (100, 101)}
    words = true_values_in(rows_of(*(f"{d}|{value}" for d, value in values.items())))
    assert words.endswith(f" = {values[101][:24]}")


def test_numbers_in_a_list():
    def is_named(line):
        table = table_of(line, context=("MNV(d,1) =",))
        return is_fragment_named(table.rows, table)

    assert [is_named("1|2|3"), is_named("1|2|3|4")] == [False, True]


def test_longest_introduction():
    tables = [table_of("1", context=(f"MNV {'x' * length}:",)) for length in (70, 90)]
    assert [is_introduced_by_name(table) for table in tables] == [True, False]


def lines_are_named(*lines):
    table = table_of(*lines)
    return are_lines_named(table.rows, table)


def test_lines_searched_for_name():
    found = [lines_are_named(*["a1|b2|c3"] * count, "MNV") for count in (8, 9)]
    assert found == [True, False]


def test_cells_with_digits_in_data():
    found = [lines_are_named("MNV", line, line) for line in ("a1|b2|c3", "a1|b2|c")]
    assert found == [True, False]


def test_lines_alike_in_data():
    found = [lines_are_named(*["the MNV for d = 4 is -1"] * count) for count in (3, 2)]
    assert found == [True, False]


def is_table(*lines):
    table = table_of(*lines, in_formula=True)
    return is_table_in_formula(table.rows, table)


def test_most_cells_per_number():
    assert [is_table("d|MNV|x", "3|y"), is_table("d|MNV|x", "3|y|z")] == [True, False]


def test_header_rows_in_formula():
    assert [is_table(*["x"] * count, "d|k", "3|1") for count in (2, 3)] == [True, False]
