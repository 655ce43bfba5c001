"""Plots, whose axes carry aligned numbers that must not be taken for a table.

On an axis, a tick or a grid line points at the middle of each number. The rules of a table pass
between its numbers instead.
"""

from collections.abc import Callable
from itertools import groupby
from typing import NamedTuple

from .geometry import Rect, around
from .phrases import Phrase, box_of, common_step
from .upright import UprightPage

_LONGEST_TICK = 8  # points; a longer line may be a grid line, but also the rule of a table
_FEWEST_NUMBERS_AT_GRID_LINES = 3  # It takes three to show that they go in equal steps.
# In ems of the number. A tick ends within these distances from it, and so far off its middle.
_REACH_ABOVE = 1.5
_REACH_BESIDE = 2.2  # more, as the numbers of an upright axis may be flush left
_OFF_CENTRE_ABOVE = 0.5
_OFF_CENTRE_BESIDE = 0.25
# The x axis ends within this many of its own lengths from the y axis. Its numbers may start late.
_FARTHEST_END_OF_X_AXIS = 2
_LINES_FOR_AXIS_TITLE = 1.3  # under the numbers of the x axis, which still belong to the plot


class Plots(NamedTuple):
    """The numbers along all axes of a page, and the area of each plot that has two axes."""

    axis_numbers: set[Phrase]
    areas: list[Rect]


class _Tick(NamedTuple):
    """A line that points at a number. Of two at one number, the nearer compares as less."""

    position: int  # of the end that faces the number; it is the same for all ticks of an axis
    length: float


def find_plots(phrases: list[Phrase], page: UprightPage) -> Plots:
    numbers = [phrase for phrase in phrases if phrase.is_numeric]
    numbers.sort(key=lambda number: number.order)
    x_axes = _axes(numbers, lambda number: _tick_above(number, page), is_horizontal=True)
    y_axes = _axes(numbers, lambda number: _tick_beside(number, page), is_horizontal=False)
    x_boxes = [box_of(axis) for axis in x_axes]
    areas = [_area_of_plot(box_of(y_axis), x_boxes) for y_axis in y_axes]
    axis_numbers = {number for axis in x_axes + y_axes for number in axis}
    return Plots(axis_numbers, [area for area in areas if area])


def _area_of_plot(y_axis: Rect, x_axes: list[Rect]) -> Rect | None:
    """Return the area between the numbers of a y axis and those of its x axis, if it has one."""
    near = [
        x_axis
        for x_axis in x_axes
        if x_axis.y_gap(y_axis) < y_axis.height
        and 0 < x_axis.right - y_axis.right < _FARTHEST_END_OF_X_AXIS * x_axis.width
    ]
    if not near:
        return None
    x_axis = min(near, key=lambda axis: abs(axis.top - y_axis.bottom))
    with_title = x_axis._replace(bottom=x_axis.bottom + _LINES_FOR_AXIS_TITLE * x_axis.height)
    return around([y_axis, with_title])


def _axes(
    numbers: list[Phrase], tick_of: Callable[[Phrase], _Tick | None], *, is_horizontal: bool
) -> list[list[Phrase]]:
    """Return the series of numbers that were drawn one after another, at ticks that line up."""
    ticks = {number: tick for number in numbers if (tick := tick_of(number))}

    def position_of_tick(number: Phrase) -> int | None:
        return ticks[number].position if number in ticks else None

    axes = []
    for position, group in groupby(numbers, key=position_of_tick):
        series = list(group)
        if position is None or len(series) == 1:
            continue
        are_ticks_short = all(ticks[number].length < _LONGEST_TICK for number in series)
        if are_ticks_short or _is_scale(series, is_horizontal=is_horizontal):
            axes.append(series)
    return axes


def _is_scale(numbers: list[Phrase], *, is_horizontal: bool) -> bool:
    """Tell whether the numbers grow in equal steps, to the right or up the page."""
    if len(numbers) < _FEWEST_NUMBERS_AT_GRID_LINES:
        return False
    if is_horizontal:
        return common_step(sorted(numbers, key=lambda number: number.box.left)) > 0
    return common_step(sorted(numbers, key=lambda number: number.midline)) < 0


def _tick_above(number: Phrase, page: UprightPage) -> _Tick | None:
    box, em = number.box, number.size
    above = Rect(box.centre_x, box.centre_x, box.top - _REACH_ABOVE * em, box.top)
    above = above.widened(_OFF_CENTRE_ABOVE * em)
    rules = (rule for rule in page.vertical_rules if above.contains(rule.left, rule.bottom))
    return min((_Tick(-round(rule.bottom), rule.height) for rule in rules), default=None)


def _tick_beside(number: Phrase, page: UprightPage) -> _Tick | None:
    box, em = number.box, number.size
    top, bottom = (number.midline + side * _OFF_CENTRE_BESIDE * em for side in (-1, 1))
    beside = Rect(box.right, box.right + _REACH_BESIDE * em, top, bottom)
    rules = (rule for rule in page.horizontal_rules if beside.contains(rule.left, rule.top))
    return min((_Tick(round(rule.left), rule.width) for rule in rules), default=None)
