"""An input on each side of each threshold in `certifier.audit.words` and `shares`."""

from flint import fmpq

from certifier.audit.shares import is_half_or_more, is_most
from certifier.audit.words.descriptions import read_description
from certifier.audit.words.labels import read_label
from certifier.audit.words.numbers import read_number


def test_majority():
    assert [is_most(count, 10) for count in (5, 6)] == [False, True]
    assert [is_half_or_more(count, 10) for count in (4, 5)] == [False, True]


def test_longest_sentence():
    found = [read_description("x" * length + " for k = 2").k for length in (550, 650)]
    assert found == [2, None]


def test_longest_heading():
    found = [read_label("MNV " + "x" * length).quantity for length in (190, 210)]
    assert found == ["MNV", None]


def test_spreadsheet_digits():
    exact = fmpq(10**15 + 1, 3)  # It has 15 digits before the point.
    assert read_number("333333333333334").matches(exact)
    assert not read_number("33333333333333").matches(exact / 10)


def test_digits_in_common_with_double():
    assert read_number("-1.2857142857142858").matches(fmpq(-9, 7))
    # The nearest double is 0.0009765625, a tie, but the value itself must be rounded down.
    below_tie = fmpq(1, 1024) - fmpq(1, 10**40)
    assert not read_number("0.000976563").matches(below_tie)


def test_too_large_for_double():
    def as_double(exact):
        return read_number(f"{exact / 3:.25e}").matches(fmpq(exact, 3))

    assert as_double(2**1000)
    assert not read_number(f"{2**1030}.0").matches(fmpq(2**1030 + 1))
