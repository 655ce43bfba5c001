"""An input on each side of each threshold in `certifier.audit.doubts`."""

from certifier.audit.doubts.other_readings import better_reading
from certifier.audit.doubts.trials import Trials, is_harmless
from certifier.audit.evidence.known import true_value
from certifier.audit.judging.verdicts import Verdict
from certifier.audit.options import Options
from certifier.audit.results import Audited
from certifier.documents import Cell, Table
from tests.audit.grids import reading_of, verdicts_of


def rows(k, dimensions, shift=0):
    return [f"{d - shift}|{true_value('MNV', d, k)}" for d in dimensions]


def other_reading(*lines, **fields):
    return better_reading(reading_of(*lines, **fields).claims, None)


def kinds(*lines, **fields):
    return [verdict.verdict for verdict in verdicts_of(*lines, **fields)]


def test_sample_size():
    def with_every_other_row_wrong(count):
        lines = rows(2, range(5, 5 + count))
        lines[::2] = [f"{d}|77" for d in range(5, 5 + count, 2)]
        return other_reading("d|MNV", *lines)

    # From 16 claims on, only every other one is tried, and those are the wrong ones here.
    assert [with_every_other_row_wrong(14), with_every_other_row_wrong(16)] == ["k = 2", None]


def test_largest_k_tried():
    assert [other_reading("d|MNV", *rows(k, (70, 71))) for k in (30, 31)] == ["k = 30", None]


def test_largest_shift_of_d():
    def is_found(shift):
        return other_reading("|k = 1|k = 2", *rows(1, (8, 9), shift), caption="MNV") is not None

    assert [is_found(5), is_found(6)] == [True, False]


def test_failures_to_try_other_readings():
    assert kinds("d|MNV", "5|-3/2", "6|-2") == ["unreadable"]
    # Both would fit with k = 2, and the first does with k = 1 too. But only one entry fails.
    assert kinds("d|MPV", "3|1", "7|10/3") == ["confirmed", "refuted"]


def test_failures_to_doubt_subject():
    def with_k_above_d(count):
        return kinds("d|k|MNV", *(f"2|{k}|-7" for k in range(3, 3 + count)))

    assert [with_k_above_d(2), with_k_above_d(3)] == [["refuted"] * 2, ["unreadable"]]


def test_largest_k_offered(audit):
    def remedy(k):
        text = "\n".join(["d|MNV", *rows(k, (30, 31))]).replace("|", ",")
        return audit(text).json["results"][0]["remedy"]

    assert [remedy(12), remedy(13)] == [["--k", "12"], None]


def affordable_trials(*texts):
    """How many trials the budget allows on a table with these cells."""
    audited = Audited(Table([[Cell(text, "") for text in texts]], ""), [], [], [])
    trials = Trials(Options(), audit_again=lambda table, options: [])
    k = 0
    while not trials.is_exhausted:
        k += 1
        trials.verdicts(audited, Options(k=k))
    return k - 1


def test_budget_in_cells():
    assert affordable_trials(*["1"] * 10_000) == 6


def test_least_cells_per_trial():
    assert affordable_trials("1") == affordable_trials(*["1"] * 20) > affordable_trials(*["1"] * 21)


def test_characters_per_cell():
    assert affordable_trials("x" * 9990) == affordable_trials(*["1"] * 1000)


def is_harmless_gain(entries, wrong):
    right = Verdict("confirmed", Cell("", ""), value_is_right=True)
    return is_harmless([], [right] * (entries - wrong) + [Verdict("refuted", Cell("", ""))] * wrong)


def test_entries_per_misprint():
    assert [is_harmless_gain(entries, wrong=2) for entries in (39, 40)] == [False, True]


def test_least_entries_with_a_misprint():
    assert [is_harmless_gain(entries, wrong=1) for entries in (2, 3)] == [False, True]
