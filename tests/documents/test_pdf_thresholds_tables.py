"""A case on each side of every threshold by which the PDF reader finds and joins tables.

Distances are in points, and the type has 10 points. So a line reaches 5 above and below its y.
"""

import pytest

from certifier.audit.words.labels import VOCABULARY
from certifier.documents import Cell
from certifier.documents.readers.pdf.tables.cells import tabulate
from certifier.documents.readers.pdf.tables.continuation import keys_count_on
from certifier.documents.readers.pdf.tables.growth import Direction, next_extension
from certifier.documents.readers.pdf.tables.number_lists import find_number_lists
from certifier.documents.readers.pdf.tables.regions import Region
from certifier.documents.readers.pdf.text.geometry import Rect
from certifier.documents.readers.pdf.text.phrases import box_of
from tests.documents.pdf_stages import (
    bracket,
    cells_of,
    curve,
    either_side,
    horizontal,
    page_of,
    parts_of,
    phrases_of,
    rows,
    tables_of,
    text_of_page,
    vertical,
    words,
)

HEADER = ["d", "MNV"]
CAPTION = "Table 1: Values of MNV"


def body(*keys):
    return [[key, "-1/3"] for key in keys]


TABLE = rows(0, 0, [HEADER, *body(2, 3, 4)])  # from x = 0 to 70, and from y = -5 to 47
BARE = rows(0, 0, body(2, 3, 4, 5))  # the same without a header


def prose(y, count):
    """Return that many lines of prose, the first at y."""
    return rows(0, y, [["we recall some known facts about them"]] * count)


# Regions


def region_of(entries):
    return Region(Rect(0, 0, 0, 0), phrases_of(rows(0, 0, entries)), VOCABULARY)


@either_side(yes=3, no=4)
def test_the_header_is_among_the_first_rows(rows_above, holds):
    assert region_of([["x", "y"]] * rows_above + [HEADER]).has_key_header == holds


@either_side(yes=[HEADER, *body(2)], no=[["d", 2]])
def test_a_header_and_one_row_are_a_table(entries, holds):
    assert region_of(entries).is_sure_table == holds


@either_side(yes=4, no=3)
def test_a_table_without_a_header_needs_more_rows(count, holds):
    assert region_of(body(*range(count))).is_sure_table == holds


@either_side(yes=2, no=4)
def test_a_linear_program_has_few_bare_numbers(count, holds):
    assert region_of([["x≤y"] * (10 - count) + [7] * count]).is_formula == holds


@either_side(yes=[7, 2, 9], no=["1/3", "2/3"])
def test_a_row_of_aligned_numbers_has_three(numbers, holds):
    assert region_of([numbers]).has_aligned_numbers == holds


# Finding regions


def is_ruled(entries, right, column_step=50):
    rules = horizontal(0, right, -7), horizontal(0, right, 21)
    return any(part.region.is_ruled for part in parts_of(rows(0, 0, entries, column_step), *rules))


@either_side(yes=30, no=20)
def test_the_rules_of_a_table_are_not_short(length, holds):
    assert is_ruled([[1, 2], [3, 4]], length, column_step=15) == holds


@either_side(yes=1.5, no=3)
def test_a_word_hardly_sticks_out_of_the_rules(overhang, holds):
    assert is_ruled([HEADER, [3, 4]], 65 - overhang) == holds


@either_side(yes=35, no=70)
def test_a_key_that_spans_rows_is_near_them(gap, holds):
    upper, lower = rows(0, 0, [["k", "MNV"], [1, "-1/3"]]), rows(0, 28, body(2))
    (part,) = parts_of(upper, words(-5 - gap, 21, 4), lower)
    assert (part.box.left < 0) == holds


@either_side(yes=6, no=13)
def test_a_table_does_not_grow_into_a_matrix(gap, holds):
    matrix = rows(0, 42, body(3, 4)), bracket(-gap, 35, 63)
    table = rows(0, 0, [["d", "MNV", "MPV"], [1, 2, 3], [2, 3, 4]], column_step=25)
    assert (len(parts_of(table, *matrix)) == 2) == holds


@either_side(yes=28, no=14)
def test_numbers_at_a_large_curve_are_a_diagram(size, holds):
    assert (parts_of(rows(0, 0, body(2, 3)), curve(10, 10 + size, 0, size)) == []) == holds


@either_side(yes=50, no=30)
def test_a_curve_amid_a_full_block_of_numbers_must_be_wide_too(width, holds):
    block = rows(0, 0, body(2, 3, 4, 5), column_step=100)
    assert (parts_of(block, curve(10, 10 + width, 0, 30)) == []) == holds


# Growth


def grows(own, *beyond, direction=Direction.DOWN, rule_at=None):
    """Tell whether the table of the `own` glyphs takes in the next line beyond it."""
    top, bottom = own[0].midline - 5, rule_at or own[-1].midline + 5
    box = Rect(min(glyph.left for glyph in own), max(glyph.right for glyph in own), top, bottom)
    return next_extension(box, text_of_page(own, *beyond).lines, direction) is not None


@either_side(yes=42, no=65)
def test_the_second_row_may_be_far_from_the_first(step, holds):
    assert grows(rows(0, 0, body(2)), rows(0, step, body(3))) == holds


@either_side(yes=80, no=130)
def test_evenly_spaced_rows_are_looked_for_only_so_far(step, holds):
    assert grows(rows(0, 0, body(2, 3), row_step=step), rows(0, 2 * step, body(4))) == holds


@either_side(yes=44, no=56)
def test_an_even_step_is_about_the_usual_one(step, holds):
    assert grows(rows(0, 0, body(2, 3), row_step=40), rows(0, 40 + step, body(4))) == holds


@either_side(yes=3, no=4)
def test_the_usual_step_is_that_of_the_last_lines(count, holds):
    own = rows(0, -40, body(1)) + rows(0, 0, body(*range(count)))
    assert grows(own, rows(0, own[-1].midline + 40, body(9))) == holds


@either_side(yes=18, no=32)
def test_a_row_may_follow_after_an_empty_line(gap, holds):
    assert grows(BARE, rows(0, 52 + gap, body(6))) == holds


@either_side(yes=30, no=45)
def test_a_header_may_be_further_off(gap, holds):
    assert grows(BARE, rows(0, -10 - gap, [HEADER]), direction=Direction.UP) == holds


@either_side(yes=18, no=26)
def test_a_table_goes_on_under_a_rule_only_closely(step, holds):
    assert grows(BARE, rows(0, 42 + step, body(6)), rule_at=50) == holds


@either_side(yes=2, no=3)
def test_a_rule_under_few_rows_does_not_end_the_table(count, holds):
    own = rows(0, 0, body(*range(count)))
    edge = own[-1].midline
    assert grows(own, rows(0, edge + 26, body(6)), rule_at=edge + 8) == holds


@either_side(yes=60, no=110)
def test_the_heading_of_a_lone_column_may_be_off_to_its_side(gap, holds):
    column, heading = rows(0, 0, [["1/3"], ["2/3"]]), words(15 + gap, -14, "k = 4")
    assert grows(column, heading, direction=Direction.UP) == holds


@either_side(yes=7, no=14)
def test_a_line_that_is_drawn_amid_a_row_belongs_to_it_if_it_is_close(gap, holds):
    row = words(0, 0, 2), words(50, 0, "the"), words(50, 10 + gap, "rest"), words(99, 0, 7)
    box = Rect(0, 104, -5, 5)
    assert bool(next_extension(box, text_of_page(*row).lines, Direction.DOWN)) == holds


def takes_line_under_caption(gap_to_caption, gap_to_table):
    y = -10 - gap_to_table
    above = words(0, y - 10 - gap_to_caption, "Table 1: Values of"), words(0, y, "MNV")
    return grows(TABLE, *above, direction=Direction.UP)


@either_side(yes=7, no=3.5)
def test_the_last_line_of_a_caption_is_close_to_the_others(gap, holds):
    assert takes_line_under_caption(gap, 15) == holds


@either_side(yes=3.5, no=5)
def test_the_last_line_of_a_caption_is_clearly_further_from_the_table(gap, holds):
    assert takes_line_under_caption(2, gap) == holds


@either_side(yes=3, no=4)
def test_a_subheading_has_few_lines(count, holds):
    subheading = rows(0, 49, [["odd"]] * count, row_step=6)
    assert grows(BARE, subheading, rows(0, 56 + 6 * count, body(6))) == holds


# Columns and cells


def tabulated(*items):
    """Return the cells of a region that holds all the items."""
    phrases = phrases_of(*items)
    return tabulate(Region(box_of(phrases), phrases, VOCABULARY), page_of(*items), VOCABULARY)


@either_side(yes=22, no=42)
def test_a_remark_may_have_wide_spaces(gap, holds):
    row = words(0, 0, 5), words(50, 0, "as is"), words(73 + gap, 0, "known")
    assert (cells_of(tabulated(*row)) == [["5", "as is known"]]) == holds


@either_side(yes=3.5, no=7)
def test_half_a_column_joins_the_neighbour_that_it_does_not_almost_touch(gap, holds):
    heading = words(5 + gap, 0, 9)
    table = tabulated(heading, rows(0, 14, [[7, 2], [7, 3]]))
    assert (cells_of(table)[0] == ["", "9"] and len(table.column_boxes) == 2) == holds


def spans_both_columns(x, *rules):
    """Tell whether a heading of 21 points at (x, 0) spans two columns, from x = 50 to 115."""
    table = rows(0, 20, [["d", "MNV", "MPV"], [2, -1, 1], [3, -1, 1]])
    (part,) = parts_of(words(x, 0, "k = 1"), table, *rules)
    return cells_of(part)[0] == ["", "k = 1", "k = 1"]


@either_side(yes=3.5, no=7)
def test_a_group_heading_is_centred_on_its_columns(offset, holds):
    assert spans_both_columns(72 - offset) == holds


@either_side(yes=9, no=14)
def test_a_group_heading_has_its_rule_right_under_it(y, holds):
    assert spans_both_columns(50, horizontal(45, 120, y)) == holds


def has_fault(*strays):
    (part,) = parts_of(TABLE, *strays)
    return any(cell.fault for row in part.rows for cell in row)


@either_side(yes=2, no=4.5)
def test_a_line_just_before_an_entry_may_be_its_minus(gap, holds):
    assert has_fault(horizontal(45 - gap, 50 - gap, 28)) == holds


@either_side(yes=1, no=2)
def test_a_line_just_under_an_entry_may_be_a_bar(gap, holds):
    assert (
        has_fault(horizontal(52, 60, 47 + gap), horizontal(-5, 80, 50), vertical(-5, -5, 50))
        == holds
    )


@either_side(yes=1, no=2.2)
def test_a_rule_without_padding_is_not_one_of_the_table(padding, holds):
    assert has_fault(horizontal(50 - padding, 70 + padding, 32)) == holds


@either_side(yes=20, no=48)
def test_a_bracket_around_few_rows_is_within_a_cell(bottom, holds):
    assert has_fault(bracket(48, 8, bottom)) == holds


# Keys that span rows


def first_column(key_y, *row_ys):
    """Return the first cells of some rows. The key "MNV" is drawn with the last of them."""
    *others, own = (rows(50, y, [[k, "-1/3"]]) for k, y in enumerate(row_ys))
    table = tabulated(rows(0, -20, [["of", "k", "d = 4"]]), *others, words(0, key_y, "MNV"), own)
    return [row[0] for row in cells_of(table)[1:]]


@either_side(yes=26, no=38)
def test_a_key_between_two_rows_takes_no_room(step, holds):
    assert (first_column(20 + step / 2, 0, 20, 20 + step) == ["", "MNV", "MNV"]) == holds


@either_side(yes=1.8, no=3.5)
def test_a_key_is_about_in_the_middle_of_its_rows(offset, holds):
    assert (first_column(10 + offset, 0, 20) == ["MNV", "MNV"]) == holds


# Captions and other text around a table


def caption_of(*lines, gap=10, gap_to_table=10):
    """Return the caption of a table under these lines, which have that gap between them."""
    top = -10 - gap_to_table - (len(lines) - 1) * (10 + gap)
    parts = parts_of(rows(0, top, [[line] for line in lines], row_step=10 + gap), TABLE)
    return " ".join(caption for part in parts for caption in part.surroundings.captions)


@either_side(yes=22, no=40)
def test_a_title_is_near_its_label(gap, holds):
    assert (caption_of("Table 1", "Some results", gap=gap) == "Table 1 Some results") == holds


@either_side(yes=30, no=50)
def test_a_title_of_several_lines_is_near_its_table(gap, holds):
    title = rows(0, -22 - gap, [["Some results"], ["of ours"]], row_step=12)
    *_, part = parts_of(words(0, -42 - gap, "Table 1"), title, TABLE)
    assert (part.surroundings.captions == ("Table 1 Some results of ours",)) == holds


@either_side(yes=45, no=25)
def test_only_a_full_line_of_a_caption_breaks_off(length, holds):
    assert ("goes on" in caption_of("Table 1: " + "A" * length, "goes on")) == holds


@either_side(yes=3, no=4)
def test_a_caption_has_few_further_lines(count, holds):
    assert (caption_of("Table 1", *["so " * 20] * count) != "Table 1") == holds


@either_side(yes=45, no=70)
def test_a_caption_is_near_its_table(gap, holds):
    assert (len(parts_of(words(0, -10 - gap, CAPTION), TABLE)) == 1) == holds


@either_side(yes=110, no=200)
def test_a_caption_may_be_off_to_one_side(gap, holds):
    assert (len(parts_of(words(70 + gap, -20, CAPTION), TABLE)) == 1) == holds


@either_side(yes=11, no=20)
def test_a_text_below_is_right_under_its_table(gap, holds):
    (part,) = parts_of(TABLE, words(5, 52 + gap, "Some results"))
    assert bool(part.surroundings.text_below) == holds


@either_side(yes="so it is for x = y", no="so it is = y")
def test_a_text_below_is_no_equation(typed, holds):
    (part,) = parts_of(TABLE, words(5, 60, typed))
    assert bool(part.surroundings.text_below) == holds


@either_side(yes=1, no=2)
def test_the_page_before_announces_a_table_that_opens_its_page(count, holds):
    lines_above = rows(200, -99, [["zz"]] * count)
    (table,) = tables_of([words(0, 0, "Here is MPV.")], [lines_above, TABLE])
    assert ("Here is MPV." in table.surroundings.headings) == holds


@either_side(yes=10, no=5)
def test_a_new_line_is_well_below_the_last(step, holds):
    (part,) = parts_of(words(200, -99, "zz"), words(300, step - 99, "zz"), TABLE)
    assert (part.first_line == 2) == holds


@either_side(yes=28, no=14)
def test_a_text_next_to_a_plot_is_its_label_and_no_prose(gap, holds):
    ticks = [horizontal(7, 10, y) for y in (-220, -170)] + [
        vertical(x, -160, -157) for x in (22, 72)
    ]
    axes = rows(0, -220, "21", row_step=50), rows(20, -150, ["12"])
    (part,) = parts_of(*axes, *ticks, words(0, -127 + gap, "Growth"), TABLE)
    assert (part.surroundings.text_before == "Growth") == holds


@either_side(yes=14, no=28)
def test_the_bracket_of_a_matrix_is_near_its_entries(gap, holds):
    assert parts_of(BARE, bracket(-gap, -5, 47))[0].in_formula == holds


@either_side(yes=35, no=18)
def test_the_bracket_of_a_matrix_holds_most_of_it(height, holds):
    block = BARE, horizontal(-5, 80, -7), horizontal(-5, 80, 49)
    assert parts_of(*block, bracket(-5, 0, height))[0].in_formula == holds


# Lists of numbers


def is_list(*items):
    return bool(find_number_lists(text_of_page(*items).lines.all))


@either_side(yes=3, no=4)
def test_an_item_has_few_words(count, holds):
    assert is_list(words(0, 0, "so " * count + "12"), words(0, 14, "so " * count + "13")) == holds


@pytest.mark.parametrize(("step", "holds"), [(4, False), (8, True), (25, True), (40, False)])
def test_an_item_is_one_or_two_lines_under_the_last(step, holds):
    assert is_list(words(0, 0, "so 12"), words(0, step, "it 13")) == holds


@either_side(yes=6, no=10)
def test_a_few_other_lines_may_stand_beside_a_list(count, holds):
    beside = (words(50 + 50 * i, 3.2 * (i + 1), "zz", size=4) for i in range(count))
    assert is_list(words(0, 0, "so 12", 14), *beside, words(0, 38, "it 13", 14)) == holds


@either_side(yes="1/2", no="[0, 1]")
def test_the_lines_of_a_log_assign_plain_numbers(value, holds):
    assert is_list(*(words(0, 14 * d, f"d={d}, B={value} so") for d in (4, 5))) == holds


# Tables that go on


@either_side(yes=5, no=8)
def test_few_lines_stand_at_the_break_in_a_table(count, holds):
    first = rows(0, 0, [HEADER, *body(2, 5, 6)])
    first_table, *_ = tables_of([first, prose(99, count)], [rows(0, 0, body(20, 30))])
    assert (len(first_table.rows) == 6) == holds


@either_side(yes=[2, 4, 6], no=[4, 6])
def test_three_keys_in_equal_steps_rule_out_another_step(keys, holds):
    earlier = [[Cell(str(key), "")] for key in keys]
    assert (keys_count_on(earlier, [[Cell("11", "")]]) is False) == holds


def is_doubtful_sequel(later_rows, width=4):
    first = rows(0, 0, [["d", "MNV", "a", "b"][:width], *([d, 7, 7, 7][:width] for d in (4, 5, 6))])
    return any(table.first.fault for table in tables_of([first], [rows(0, 0, later_rows)]))


@either_side(yes=3, no=2)
def test_a_doubtful_sequel_has_several_columns_under_those_before(count, holds):
    assert is_doubtful_sequel([[1, 9, 4][:count], [2, 8, 4][:count]]) == holds


@pytest.mark.parametrize(("row", "holds"), [([1, 2], True), ([1, 2, 3], False)])
def test_three_numbers_in_equal_steps_are_a_scale_and_no_sequel(row, holds):
    assert is_doubtful_sequel([row], width=len(row)) == holds


def gains_columns(first, y):
    further = rows(0, y, [["k = 2", "k = 3"], [1, 1], [1, 1]])
    return len(tables_of([first], [further])[0].rows[-1]) == 4


@either_side(yes=1, no=2.2)
def test_further_columns_have_their_rows_at_the_same_heights(offset, holds):
    assert gains_columns(rows(0, 0, [HEADER, *body(2, 3)]), offset) == holds


@either_side(yes=1, no=2)
def test_the_headings_of_further_columns_are_near_the_top(count, holds):
    first = rows(0, 0, [["", "MNV"]] * count + [["d", "k = 1"], *body(2, 3)])
    assert gains_columns(first, 14 * count) == holds


@either_side(yes=3, no=4)
def test_a_few_floats_may_stand_between_two_parts(count, holds):
    floats = [rows(0, 99 * i, [["k", "time"], [70, 1], [80, 1]]) for i in range(count)]
    first_table, *_ = tables_of([TABLE], [*floats, rows(0, 600, body(5, 6))])
    assert (len(first_table.rows) == 6) == holds


@either_side(yes=2, no=4)
def test_few_lines_stand_between_a_table_and_its_caption_on_the_next_page(count, holds):
    table, *_ = tables_of([TABLE, prose(99, count)], [words(0, 0, CAPTION)])
    assert bool(table.surroundings.captions) == holds


@either_side(yes=35, no=22)
def test_a_list_of_tables_repeats_the_start_of_a_caption(length, holds):
    caption = "Table 1: Values of the extreme volumes in small dimensions"
    pages = [words(0, 0, caption[:length] + "x"), prose(99, 9)], [words(0, -20, caption), TABLE]
    assert (len(tables_of(*pages)) == 1) == holds
