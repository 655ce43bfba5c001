"""The cells of a region, each with its text and with any reason to doubt that text."""

from typing import NamedTuple

from ....model.cells import Cell, Row, Vocabulary
from ..text.geometry import UNNOTICEABLE, Rect
from ..text.phrases import Phrase, box_of, first_fault, text_of
from ..text.rules import is_cell_border
from ..text.upright import UprightPage
from .columns import Layout, find_layout
from .regions import Region
from .rows import find_rows
from .spans import PhrasesByColumn, place_in_columns

# All in points.
_REACH_OF_MINUS = 3  # A short line that ends so near beside an entry may be its minus.
_REACH_OF_OVERLINE = 1.5  # One so near above or below it may be an overline or a fraction bar.
_LEAST_PADDING = 1.5  # A rule of the table sticks out by more on both sides of a column's entries.
# A bracket around less than this share of the lines is within a cell, and not around the body.
_LEAST_SHARE_IN_MATRIX = 0.5

_STRAY = "it has a line or a picture that is no part of a fraction"


class Tabulation(NamedTuple):
    """Rows of cells, with the places of the columns and of the rows on the page."""

    rows: list[Row]
    column_boxes: list[Rect]
    row_boxes: list[Rect]


def tabulate(region: Region, page: UprightPage, vocabulary: Vocabulary) -> Tabulation:
    """Return the cells of a region. Each has a location within it, such as "row 2, column 1"."""
    layout = find_layout(region, page, vocabulary)
    rows = find_rows(place_in_columns(layout, vocabulary), layout, vocabulary)
    strays = _stray_artwork(region, page) + _stray_rules(region, layout, page)
    tabulation = Tabulation([], layout.columns, [])
    for number, row in enumerate(rows, start=1):
        row_box = box_of(phrase for cell in row.values() for phrase in cell)
        areas = [row_box._replace(left=x.left, right=x.right) for x in layout.columns]
        tabulation.rows.append(_cells_of(row, number, areas, strays))
        tabulation.row_boxes.append(row_box)
    return tabulation


def _cells_of(row: PhrasesByColumn, row_number: int, areas: list[Rect], strays: list[Rect]) -> Row:
    """Return a cell for each of the areas. One that spans several is repeated."""
    cells: Row = []
    for j, area in enumerate(areas):
        phrases = row.get(j, [])
        if not phrases:
            fault = _STRAY if any(_is_in_blank(stray, area) for stray in strays) else None
        elif phrases is row.get(j - 1):
            cells.append(cells[-1])
            continue
        elif phrases is row.get(j + 1) and phrases[0].is_number and row_number > 1:
            fault = "it lies across columns"
        else:
            fault = _fault_of(phrases, strays)
        cells.append(Cell(text_of(phrases), f"row {row_number}, column {j + 1}", fault=fault))
    return cells


def _fault_of(phrases: list[Phrase], strays: list[Rect]) -> str | None:
    is_vector = "(" in text_of(phrases)
    if sum(phrase.is_number for phrase in phrases) > 1 and not is_vector:
        return "it holds several numbers"
    if any(_may_change_meaning(stray, phrases) for stray in strays):
        return _STRAY
    return first_fault(phrases)


def _is_in_blank(stray: Rect, area: Rect) -> bool:
    """Tell whether a cell without text shows something else, which may be an entry."""
    is_near = area.x_overlap(stray) > 0 and area.y_gap(stray) < _REACH_OF_OVERLINE
    return is_near and not _surrounds(stray, area)


def _may_change_meaning(stray: Rect, phrases: list[Phrase]) -> bool:
    """Tell whether it touches the text, other than to circle it or to underline words."""
    box = box_of(phrases)
    is_near = box.x_gap(stray) < _REACH_OF_MINUS and box.y_gap(stray) < _REACH_OF_OVERLINE
    if not is_near or _surrounds(stray, box):
        return False
    is_underline = stray.height == 0 and stray.top > phrases[0].midline + UNNOTICEABLE
    return not is_underline or any(phrase.is_numeric for phrase in phrases)


def _surrounds(stray: Rect, box: Rect) -> bool:
    """The ink of a text does not fill its box from top to bottom, so a little may be left out."""
    return stray.encloses(
        box._replace(top=box.top + UNNOTICEABLE, bottom=box.bottom - UNNOTICEABLE)
    )


def _stray_artwork(region: Region, page: UprightPage) -> list[Rect]:
    """Return the curves and pictures in the region, and the tall brackets within its cells."""
    strays = [box for box in page.artwork if region.box.contains(box.centre_x, box.centre_y)]
    for bracket in page.tall_brackets:
        lines_held = sum(bracket.top < line[0].midline < bracket.bottom for line in region.lines)
        if lines_held < _LEAST_SHARE_IN_MATRIX * len(region.lines):
            strays.append(bracket)
    return strays


def _stray_rules(region: Region, layout: Layout, page: UprightPage) -> list[Rect]:
    """Return the short rules in a column of numbers, which are no rules of the table."""
    numbers = [phrase.box for phrase in region.phrases if phrase.is_number]
    sorted_vertical_rules = sorted(page.vertical_rules)
    strays = []
    for rule in layout.horizontal_rules:
        if _covers_columns(rule, layout.columns) or is_cell_border(rule, sorted_vertical_rules):
            continue
        if any(number.x_gap(rule) < _REACH_OF_MINUS for number in numbers):
            strays.append(rule)
    return strays


def _covers_columns(rule: Rect, columns: list[Rect]) -> bool:
    """Tell whether the rule runs along two columns, or along one with its padding."""
    margins = [min(column.left - rule.left, rule.right - column.right) for column in columns]
    covered_count = sum(margin > -UNNOTICEABLE for margin in margins)
    return covered_count > 1 or max(margins) > _LEAST_PADDING
