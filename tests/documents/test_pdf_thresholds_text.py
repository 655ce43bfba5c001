"""A case on each side of every threshold by which the PDF reader makes text of glyphs.

Distances are in points, and the type has 10 points unless a size is given.
"""

import math

import pytest

from certifier.audit.words.labels import VOCABULARY
from certifier.documents import MIXED, THIN
from certifier.documents.readers.pdf.paint.visibility import visible_part
from certifier.documents.readers.pdf.text.geometry import Rect
from certifier.documents.readers.pdf.text.lines import TextLine
from certifier.documents.readers.pdf.text.page_text import read_phrases
from certifier.documents.readers.pdf.text.passages import Passage, find_passages
from certifier.documents.readers.pdf.text.phrases import group_by_height
from certifier.documents.readers.pdf.text.plots import find_plots
from certifier.documents.readers.pdf.text.rules import find_grids, join_rules
from certifier.documents.readers.pdf.text.upright import upright_pages
from tests.documents.pages import picture, text
from tests.documents.pdf_stages import (
    diagonal,
    drawing_of,
    either_side,
    horizontal,
    page_of,
    phrases_of,
    rows,
    text_of_page,
    texts_of,
    vertical,
    words,
)

# Upright pages


def upright(commands):
    return next(upright_pages(visible_part(drawing_of(text(100, 700, "ab") + commands))))


def test_the_midline_is_at_the_height_of_a_minus():
    assert upright("").glyphs[0].midline == -702.5


@either_side(yes=1.3, no=2.5)
def test_text_may_be_tilted_a_little(degrees, holds):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    tilted = text(300, 300, "c", f"{cos:f} {sin:f} {-sin:f} {cos:f} 0 0 cm")
    assert (len(upright(tilted).glyphs) == 3) == holds


@either_side(yes=15, no=25)
def test_turned_text_is_artwork_unless_it_is_a_large_watermark(size, holds):
    artwork = upright(text(0, 0, "c", f"/F {size} Tf 0 1 -1 0 300 300 cm")).artwork
    assert [round(box.width, 1) for box in artwork] == ([10.5] if holds else [])


@either_side(yes=0.8, no=0.5)
def test_light_text_on_a_picture_is_noted(grey, holds):
    page = upright(picture(290, 290, 50, 50) + text(300, 300, "c", f"{grey} g"))
    assert page.glyphs[-1].is_light_on_picture == holds


@either_side(yes=1.5, no=3)
def test_a_thin_rectangle_is_a_rule(height, holds):
    assert bool(upright(f"300 300 50 {height} re f").horizontal_rules) == holds


# Rectangles and rules


@either_side(yes=2.5, no=1.5)
def test_low_boxes_meet_if_they_share_a_third_of_their_height(overlap, holds):
    assert Rect(0, 9, 0, 6).meets(Rect(0, 9, 6 - overlap, 50)) == holds


@either_side(yes=5, no=3)
def test_tall_boxes_meet_if_they_share_some_points(overlap, holds):
    assert Rect(0, 9, 0, 50).meets(Rect(0, 9, 50 - overlap, 99)) == holds


def joined(*rules):
    page = page_of(*rules)
    join_rules(page)
    return page.horizontal_rules + page.vertical_rules


@either_side(yes=0.07, no=0.15)
def test_pieces_of_a_rule_may_differ_by_a_rounding_error(offset, holds):
    assert (len(joined(horizontal(0, 50, 0), horizontal(50, 99, offset))) == 1) == holds


@either_side(yes=1.5, no=3)
def test_a_horizontal_rule_goes_on_between_two_cells(gap, holds):
    assert (len(joined(horizontal(0, 50, 0), horizontal(50 + gap, 99, 0))) == 1) == holds


@either_side(yes=4, no=7)
def test_a_vertical_rule_goes_on_through_a_double_rule(gap, holds):
    assert (len(joined(vertical(0, 0, 50), vertical(0, 50 + gap, 99))) == 1) == holds


@either_side(yes=0.5, no=1)
def test_rules_that_almost_touch_form_a_grid(gap, holds):
    grids, _ = find_grids(page_of(vertical(0, 0, 50), horizontal(gap, 50, 20)))
    assert bool(grids) == holds


# Typed rules


def after_reading(*items):
    page = page_of(*items)
    read_phrases(page)
    return page


def bars(count, step, width=5):
    stack = rows(0, 0, ["|"] * count, row_step=step)
    return [bar._replace(right=width) for bar in stack]


@either_side(yes=25, no=40)
def test_bars_one_under_another_are_a_rule(step, holds):
    assert bool(after_reading(bars(2, step)).vertical_rules) == holds


@either_side(yes=6, no=3)
def test_the_bars_of_a_typed_rule_are_wide(width, holds):
    assert bool(after_reading(bars(2, 12, width)).vertical_rules) == holds


@either_side(yes=6, no=9)
def test_packed_bars_are_a_tall_bracket(step, holds):
    assert bool(after_reading(bars(4, step)).tall_brackets) == holds


@either_side(yes=4, no=3)
def test_a_tall_bracket_has_several_bars(count, holds):
    assert bool(after_reading(bars(count, 6)).tall_brackets) == holds


@pytest.mark.parametrize(
    ("typed", "is_rule"), [("-----", True), ("----", False), ("|----|", True), ("|---|", False)]
)
def test_a_typed_rule_has_enough_dashes(typed, is_rule):
    assert bool(after_reading(words(0, 0, typed)).horizontal_rules) == is_rule


# Scripts and spaces


@either_side(yes=1, no=1.6)
def test_a_glyph_of_full_size_may_be_a_little_off_its_line(rise, holds):
    glyphs = words(0, 0, "1") + words(5, rise, "2")
    assert (texts_of(glyphs) == ["12"]) == holds


@either_side(yes=9.2, no=8)
def test_a_digit_of_almost_full_size_is_an_ordinary_one(size, holds):
    (phrase,) = phrases_of(words(0, 0, "1"), words(5, (10 - size) / 4, "2", size))
    assert (phrase.fault is None) == holds


def with_small_glyph(rise, gap=0):
    """Return the text of "x" and a small "n" whose baseline is raised by that much."""
    return texts_of(words(0, 0, "x"), words(5 + gap, 0.75 - rise, "n", size=7))


@pytest.mark.parametrize(("rise", "read"), [(1.6, "x^n"), (0.9, "xn"), (-0.6, "xn"), (-1.1, "x_n")])
def test_a_script_is_raised_or_lowered_enough(rise, read):
    assert with_small_glyph(rise) == [read]


@either_side(yes=2.1, no=2.6)
def test_a_script_may_stand_off_its_letter(gap, holds):
    assert (with_small_glyph(4, gap) == ["x^n"]) == holds


@pytest.mark.parametrize(("gap", "space"), [(1, ""), (1.7, THIN), (2.5, " ")])
def test_a_gap_is_a_thin_space_or_a_space(gap, space):
    assert texts_of(words(0, 0, "1"), words(5 + gap, 0, "2")) == [f"1{space}2"]


# Fractions


def read_fraction(*others, rise=5, drop=9, margin=0, size=10, above=None, below=None):
    """Return the phrase that 11 over 33 makes at a bar at y = 0, or None if that is no fraction."""
    numerator = above or words(0, -rise - size / 4, "11", size)
    denominator = below or words(0, drop - size / 4, "33", size)
    phrases = phrases_of(numerator, denominator, horizontal(-margin, size + margin, 0), *others)
    return next((phrase for phrase in phrases if MIXED in phrase.text), None)


@either_side(yes=60, no=120)
def test_a_fraction_may_be_as_large_as_on_a_poster(size, holds):
    assert bool(read_fraction(size=size, rise=size / 2, drop=0.9 * size)) == holds


@either_side(yes=6.5, no=9)
def test_a_numerator_is_close_to_its_bar(rise, holds):
    assert bool(read_fraction(rise=rise)) == holds


@pytest.mark.parametrize(("drop", "holds"), [(4, False), (7, True), (12, True), (15, False)])
def test_a_denominator_is_close_to_its_bar_and_clear_of_it(drop, holds):
    assert bool(read_fraction(drop=drop)) == holds


@either_side(yes=10.5, no=13)
def test_a_denominator_is_hardly_larger_than_its_numerator(size, holds):
    assert bool(read_fraction(below=words(5 - size / 4, 7, "3", size))) == holds


@either_side(yes=1.5, no=3)
def test_a_bar_is_hardly_wider_than_its_parts(margin, holds):
    assert bool(read_fraction(margin=margin)) == holds


@either_side(yes=1, no=2)
def test_a_part_may_stick_out_a_little(overhang, holds):
    assert bool(read_fraction(margin=-overhang)) == holds


@either_side(yes=1, no=2)
def test_both_parts_are_centred(offset, holds):
    assert bool(read_fraction(below=words(2.5 + offset, 7, "3"))) == holds


@either_side(yes=4, no=7)
def test_a_part_has_no_wide_gap(gap, holds):
    numerator = words(-gap / 2, -7, "1") + words(5 + gap / 2, -7, "1")
    assert bool(read_fraction(above=numerator, margin=gap / 2)) == holds


@either_side(yes=4, no=6)
def test_a_part_has_its_superscript(shift, holds):
    denominator = words(0.75, 9.5, "3") + words(5.75, 10.25 - shift, "n", 7)
    found = read_fraction(below=denominator)
    assert (found is not None and "3^n" in found.text) == holds


@either_side(yes=1.5, no=2.5)
def test_a_subscript_of_the_numerator_may_dip_below_the_bar(dip, holds):
    numerator = words(0.75, -4.5, "q") + words(5.75, dip - 1.75, "i", 7)
    found = read_fraction(above=numerator)
    assert (found is not None and "q_i" in found.text) == holds


@either_side(yes=2.2, no=1.2)
def test_a_bar_is_no_underline(rise, holds):
    assert bool(read_fraction(rise=rise, drop=11)) == holds


@pytest.mark.parametrize(("rise", "size"), [(4.5, 10), (2.7, 13.9)])
def test_a_fraction_in_running_text_counts_as_larger_than_its_digits(rise, size):
    assert round(read_fraction(rise=rise).size, 1) == size


@either_side(yes=0.7, no=0.35)
def test_a_denominator_stands_clear_of_the_digits_beside_it(gap, holds):
    assert bool(read_fraction(words(-5 - gap, 6.5, "0"))) == holds


@either_side(yes=0.3, no=0.15)
def test_a_digit_at_another_height_may_touch_a_denominator(offset, holds):
    assert bool(read_fraction(words(-5, 6.5 + offset, "0"))) == holds


# Dots, corners and large brackets


@either_side(yes=10, no=6)
def test_many_dots_are_a_leader(count, holds):
    assert (texts_of(words(0, 0, "." * count)) == []) == holds


@either_side(yes=6, no=11)
def test_three_close_dots_down_the_page_are_an_ellipsis(step, holds):
    assert (texts_of(rows(0, 0, "...", row_step=step)) == ["⋮"]) == holds


@either_side(yes=20, no=40)
def test_a_split_corner_holds_two_short_labels(count, holds):
    labels = words(0, 35, "k" * (count - 1)), words(290, 5, "d")
    assert (len(texts_of(*labels, diagonal(0, 300, 0, 40))) == 1) == holds


def is_tall_bracket(*entries):
    """Tell whether a bracket from x = -5 to 0 and from y = -12 to 12 holds several lines."""
    return bool(after_reading(words(-5, -14.5, "(", depth=2.4), *entries).tall_brackets)


@either_side(yes=30, no=50)
def test_the_rows_of_a_matrix_start_near_its_bracket(x, holds):
    assert is_tall_bracket(words(0, -6, "1"), words(x, 6, "2")) == holds


@either_side(yes=2.8, no=1.5)
def test_the_rows_of_a_matrix_are_off_its_middle(offset, holds):
    assert is_tall_bracket(words(0, -6, "1"), words(9, offset, "2")) == holds


@either_side(yes=1.8, no=0.9)
def test_the_first_glyph_in_a_matrix_is_off_its_middle(offset, holds):
    assert is_tall_bracket(words(0, offset, "a"), words(9, -6, "1"), words(9, 6, "2")) == holds


def finds_its_line(x, drop):
    phrases = phrases_of(words(0, 0, "/", depth=1.2), words(x, drop, "3"))
    return not any(phrase.fault for phrase in phrases)


@pytest.mark.parametrize(("drop", "holds"), [(4, False), (8, True), (17, True), (24, False)])
def test_a_large_symbol_hangs_down_to_its_line(drop, holds):
    assert finds_its_line(5, drop) == holds


@either_side(yes=18, no=30)
def test_a_large_symbol_has_a_neighbour_on_its_line(x, holds):
    assert finds_its_line(x, 10) == holds


# Phrases


def is_one_phrase(left, gap, right, *, drop=0, size=10, **fields):
    first = words(0, 0, left)
    return len(phrases_of(first, words(first[-1].right + gap, drop, right, size, **fields))) == 1


@either_side(yes=3.3, no=5)
def test_a_space_is_within_a_phrase(gap, holds):
    assert is_one_phrase("a", gap, "b") == holds


@either_side(yes=0.8, no=1.7)
def test_a_number_that_is_placed_anew_needs_a_gap_to_start_a_cell(gap, holds):
    assert is_one_phrase("1", gap, "2", after_jump=True) == holds


@either_side(yes=5, no=7)
def test_the_space_after_a_full_stop_may_be_wider(gap, holds):
    assert is_one_phrase("Min.", gap, "volume") == holds


@either_side(yes=7, no=11)
def test_the_spaces_of_prose_may_be_wider_still(gap, holds):
    assert is_one_phrase("we recall some", gap, "known facts here") == holds


@either_side(yes="is not wide", no="is wide")
def test_prose_has_more_words_than_tight_headings(rest, holds):
    assert is_one_phrase("this gap", 7, rest) == holds


@either_side(yes=2.5, no=4.5)
def test_a_phrase_goes_on_at_nearly_the_same_height(drop, holds):
    assert is_one_phrase("a", 0, "b", drop=drop) == holds


@either_side(yes=5.5, no=7.5)
def test_a_script_may_be_further_off(rise, holds):
    assert is_one_phrase("a", 0, "b", drop=-rise, size=7) == holds


@either_side(yes=12, no=10.5)
def test_a_phrase_takes_the_height_of_a_clearly_larger_glyph(size, holds):
    step = size / 3
    glyphs = words(0, 0, "a"), words(5, step, "b", size), words(5 + size / 2, 2 * step, "c", size)
    assert (len(phrases_of(*glyphs)) == 1) == holds


@either_side(yes=0.5, no=1)
def test_a_glyph_that_is_printed_again_for_bold_counts_once(shift, holds):
    assert (texts_of(words(0, 0, "7"), words(shift, 0, "7")) == ["7"]) == holds


@either_side(yes="(-.5)", no="((-.5))")
def test_a_number_has_few_signs_before_its_first_digit(typed, holds):
    assert phrases_of(words(0, 0, typed))[0].is_numeric == holds


@either_side(yes=2, no=4)
def test_phrases_at_nearly_the_same_height_are_grouped(offset, holds):
    assert (
        len(group_by_height(phrases_of(words(0, 0, "a"), words(50, offset, "b")))) == 1
    ) == holds


# Plots


def plots_in(*items):
    page = page_of(*items)
    return find_plots(read_phrases(page), page)


def x_axis(*, length=3, gap=2, offset=0, count=3, left=50):
    """Return numbers at y = 200 and 50 points apart, with ticks that end `gap` above them."""
    xs = [left + 50 * i + 2.5 + offset for i in range(count)]
    return rows(left, 200, [range(count)]), *(
        vertical(x, 195 - gap - length, 195 - gap) for x in xs
    )


def y_axis(*, gap=2, offset=0):
    """Return numbers from x = 0 to 5 and 50 points apart, with ticks that start `gap` beside."""
    ticks = (horizontal(5 + gap, 8 + gap, y + offset) for y in (80, 130, 180))
    return rows(0, 80, "321", row_step=50), *ticks


@either_side(yes=6, no=11)
def test_two_numbers_at_short_ticks_are_an_axis(length, holds):
    assert bool(plots_in(*x_axis(length=length, count=2)).axis_numbers) == holds


@either_side(yes=3, no=2)
def test_an_axis_at_grid_lines_needs_more_numbers(count, holds):
    assert bool(plots_in(*x_axis(length=99, count=count)).axis_numbers) == holds


@pytest.mark.parametrize(
    ("axis", "holds"),
    [
        (x_axis(gap=11), True),
        (x_axis(gap=20), False),
        (x_axis(offset=4), True),
        (x_axis(offset=7), False),
        (y_axis(gap=17), True),
        (y_axis(gap=30), False),
        (y_axis(offset=2), True),
        (y_axis(offset=3.5), False),
    ],
)
def test_a_tick_ends_near_its_number_and_points_at_its_middle(axis, holds):
    assert bool(plots_in(*axis).axis_numbers) == holds


@either_side(yes=70, no=160)
def test_two_axes_near_each_other_span_a_plot(left, holds):
    assert bool(plots_in(*y_axis(), *x_axis(left=left)).areas) == holds


def test_a_plot_has_room_for_the_title_of_its_x_axis():
    assert plots_in(*y_axis(), *x_axis()).areas == [Rect(0, 155, 75, 218)]


# Lines


def line_of(*entries):
    return TextLine(phrases_of(rows(0, 0, [entries], column_step=200)), VOCABULARY)


@either_side(yes=6, no=5)
def test_prose_has_many_words(count, holds):
    assert line_of("so " * count).is_prose == holds


@either_side(yes=3, no=2)
def test_broken_prose_has_several_phrases(count, holds):
    assert line_of(*["so it is here"] * count).is_prose == holds


@either_side(yes=4, no=3)
def test_the_phrases_of_broken_prose_are_longer_than_headings(count, holds):
    assert line_of(*["so " * count] * 3).is_prose == holds


@either_side(yes="done.", no="Min.")
def test_a_sentence_ends_in_more_than_an_abbreviation(last, holds):
    assert line_of("all", last).is_title == holds


def first_line_has_two_phrases(*items):
    return len(text_of_page(*items).lines.all[0].phrases) == 2


@either_side(yes=15, no=30)
def test_the_number_of_an_equation_stands_far_off(gap, holds):
    assert first_line_has_two_phrases(words(0, 0, "x"), words(5 + gap, 0, "(1)")) == holds


@either_side(yes=8, no=5)
def test_the_number_of_a_line_is_tiny(size, holds):
    assert first_line_has_two_phrases(words(0, 0, "7", size), words(50, 0, "x")) == holds


def row_with_text_drawn_between(typed, gap):
    return words(0, 0, "x"), words(0, 10 + gap, typed), words(99, 0, "y")


@either_side(yes=22, no=40)
def test_a_further_line_of_a_cell_is_near_its_row(gap, holds):
    assert first_line_has_two_phrases(*row_with_text_drawn_between("so it is", gap)) == holds


@either_side(yes="so it", no="so it is")
def test_a_far_line_of_a_cell_has_few_words(typed, holds):
    assert first_line_has_two_phrases(*row_with_text_drawn_between(typed, 99)) == holds


# Passages


def passages_in(*items):
    return find_passages(sorted(phrases_of(*items), key=lambda phrase: phrase.order), set())


def passage_of(count, size=10):
    """Return a passage of that many lines from x = 0 to 100, at a size of 10 points."""
    return Passage(phrases_of(*(words(0, 20 * i, "a" * 20, size) for i in range(count))))


@either_side(yes=5, no=10)
def test_the_lines_of_a_passage_are_close(gap, holds):
    assert (len(passages_in(words(0, 0, "so"), words(0, 10 + gap, "it"))) == 1) == holds


@either_side(yes=10.7, no=11.5)
def test_the_lines_of_a_passage_have_one_size(size, holds):
    assert (len(passages_in(words(0, 0, "so"), words(0, 14, "it", size))) == 1) == holds


@either_side(yes=15, no=30)
def test_a_line_of_a_passage_starts_hardly_beyond_the_others(gap, holds):
    assert (len(passages_in(words(0, 0, "so"), words(10 + gap, 14, "it"))) == 1) == holds


@either_side(yes=8.5, no=13)
def test_a_label_within_a_sentence_starts_no_caption(gap, holds):
    assert (len(passages_in(words(0, 0, "see"), words(15 + gap, 0, "Table 2."))) == 1) == holds


@either_side(yes=11, no=20)
def test_a_centred_passage_may_be_a_little_off(offset, holds):
    assert passage_of(1).is_centred_on(Rect(offset, 100 + offset, 0, 0)) == holds


@either_side(yes=30, no=55)
def test_a_centred_paragraph_is_hardly_wider_than_its_table(excess, holds):
    assert passage_of(2).is_centred_on(Rect(excess / 2, 100 - excess / 2, 0, 0)) == holds


@either_side(yes=12, no=10.5)
def test_a_heading_is_larger_than_its_table(size, holds):
    assert passage_of(1, size).is_heading_for(10) == holds


@either_side(yes=3, no=4)
def test_a_heading_has_few_lines(count, holds):
    assert passage_of(count, size=14).is_heading_for(10) == holds


def test_the_ending_of_a_paragraph_is_six_lines():
    assert len(passage_of(20).ending.split()) == 6
