"""An input on each side of each threshold in `certifier.audit.layout`."""

from certifier.audit.layout.blocks import blocks_of
from certifier.audit.layout.row_kinds import title_in
from certifier.audit.layout.topic import Topic
from certifier.audit.options import Options
from tests.audit.grids import reading_of, rows_of, table_of, verdicts_of


def blocks(*lines):
    return list(blocks_of(table_of(*lines)))


def topic_of(*lines, **fields):
    table = table_of(*lines, **fields)
    (block,) = blocks_of(table)
    return Topic(table, block, Options())


def test_most_words_in_heading():
    lines = "maximal negative volume|MPV", "the maximal negative volume|MPV", "negative volume|time"
    assert [title_in(row) is not None for row in rows_of(*lines)] == [False, True, False]


def test_most_rows_above_body():
    kept = [len(blocks(*["d|MNV"] * count, "3|-4/5")[0].header) for count in (6, 7)]
    assert kept == [6, 6]


def test_longest_caption():
    def k_after(sentences):
        caption = "Minimal volumes. " + "More text. " * sentences + "Here k = 2."
        return reading_of("d|value", "3|-1/2", caption=caption).claims[0].k

    assert [k_after(170), k_after(190)] == [2, 1]


def test_rows_searched_for_headers():
    def title_of_right_table(notes):
        found = blocks("MNV|||MPV", *["A note"] * notes, "d|V||d|V", "3|-4/5||3|1")
        return "".join(found[-1].titles)

    assert title_of_right_table(18) == "MPV"
    assert title_of_right_table(19) != "MPV"


def test_longest_wrapped_tuple():
    def body_rows(values):
        return len(blocks("d|q", "3|(" + "0," * values, "|1)")[0].body)

    assert [body_rows(4900), body_rows(5100)] == [1, 2]


def test_the_likelier_orientation_overrules_an_ambiguous_corner():
    (claim,) = reading_of("k/d|1", "2|-1/3", caption="MNV").claims
    assert (claim.d, claim.k) == (2, 1)


def test_ignored_columns_tried_as_keys():
    k_and_value = {5: "2|-3/2", 7: "3|-4/3", 6: "4|-1/2"}

    def reason(columns_before):
        header = "d|" + "time|" * columns_before + "Stufe|MNV"
        rows = [f"{d}|" + "0.5|" * columns_before + rest for d, rest in k_and_value.items()]
        return verdicts_of(header, *rows)[0].reason

    assert ["an ignored column as k" in reason(count) for count in (5, 6)] == [True, False]


def test_columns_with_row_headings():
    rows = "3|MNV|-4/5", "3|1|MNV"
    assert [topic_of("d|x|y", row).is_named_in_headings for row in rows] == [True, False]


def test_rows_searched_for_headings():
    def is_named(rows_above):
        return topic_of("d|3", *["time|1"] * rows_above, "MNV|-4/5").is_named_in_headings

    assert [is_named(9), is_named(10)] == [True, False]


def test_nearest_sentences():
    def is_named(sentences_between):
        paragraph = "We know MNV. " + "It is hard. " * sentences_between
        return topic_of("d|x", "3|1", context=(paragraph,)).is_named_nearby

    assert [is_named(1), is_named(2)] == [True, False]
