"""One upright page, taken apart into the parts of tables, each with the text around it."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from .....kernel.errors import InputError
from ....model.cells import Vocabulary
from ....sources.source import parsing
from ..text.geometry import Rect, around
from ..text.lines import TextLine
from ..text.page_text import PageText
from ..text.passages import Passage, find_passages
from ..text.phrases import Phrase, common_step, phrases_in
from .captions import assign_captions, number_of
from .cells import tabulate
from .finding import find_regions
from .long_captions import with_captions_completed
from .number_lists import are_equations, as_pieces, as_typed_table, find_number_lists
from .parts import NO_SURE_TABLE, Surroundings, TablePart
from .regions import Region
from .surroundings import ProseOfPage

# All in ems.
_SHORTEST_STEP_TO_NEW_LINE = 0.7  # A shorter step up or down leads only to a script or a fraction.
_MARGIN_OF_PLOT = 2  # The title and the labels of a plot stand within it.
_WIDEST_GAP_TO_BRACKET = 2  # from the entries of a matrix

_LEAST_SHARE_IN_BRACKET = 0.5  # of the height of a matrix, which may have labels above its bracket
# A table after no more lines than this opens its page. The one line is a running head.
_MOST_LINES_ABOVE_OPENING = 1


class ReadSoFar(NamedTuple):
    """What a page needs to know of the pages before it."""

    line_count: int = 0
    last_text: str = ""  # the ending of the last paragraph, if nothing was drawn after it


class Page:
    """Finds the tables of a page. Take its `parts`, and give its `read_so_far` to the next page."""

    def __init__(
        self, text: PageText, number: int, before: ReadSoFar, vocabulary: Vocabulary
    ) -> None:
        self._text = text
        self._number = number
        self._before = before
        self._vocabulary = vocabulary
        drawn = sorted(text.lines.phrases, key=lambda phrase: phrase.order)
        self._line_starts = _orders_that_start_lines(drawn)
        self._regions = find_regions(text, vocabulary)
        passages = _passages_outside(self._regions, text.plots, drawn)
        self._captions = assign_captions(self._regions, passages, text)
        prose = self._captions.prose
        tables = [region for region in self._regions if region.is_sure_table]
        self._prose = ProseOfPage(prose, tables, vocabulary)

        ends_in_prose = bool(prose) and drawn[-1] in prose[-1].phrases
        self.read_so_far = ReadSoFar(
            line_count=before.line_count + len(self._line_starts) + 1,
            last_text=prose[-1].ending if ends_in_prose else "",
        )

    def parts(self) -> Iterator[TablePart]:
        """Yield the regions and lone captions in the order of drawing, and then the lists."""
        items: list[Region | Passage] = [*self._regions, *self._captions.without_table]
        for item in sorted(items, key=lambda item: item.order):
            if isinstance(item, Region):
                yield self._part_for_region(item)
            else:
                yield self._new_part(item, Surroundings((item.text,)), number_of(item))
        in_prose = {phrase for passage in self._captions.prose for phrase in passage.phrases}
        free_lines = [line for line in self._text.lines.all if in_prose.issuperset(line.phrases)]
        for lines in find_number_lists(free_lines):
            yield self._part_for_list(lines)

    def _new_part(
        self, item: Region | Passage, surroundings: Surroundings, table_number: str = ""
    ) -> TablePart:
        orders = [phrase.order for phrase in item.phrases]
        return TablePart(
            self._number,
            self._text.page.quarter_turns,
            item.box,
            first_line=self._before.line_count + self._count_lines_before(min(orders)),
            last_line=self._before.line_count + self._count_lines_before(max(orders)),
            surroundings=surroundings,
            table_number=table_number,
        )

    def _count_lines_before(self, order: int) -> int:
        return bisect_right(self._line_starts, order)

    def _text_around(self, region: Region, *, has_header: bool) -> Surroundings:
        opens_page = self._count_lines_before(region.order) <= _MOST_LINES_ABOVE_OPENING
        from_page_before = self._before.last_text if opens_page else ""
        return self._prose.around(region, from_page_before, has_header=has_header)

    def _part_for_region(self, region: Region) -> TablePart:
        if caption := self._captions.caption_of.get(region):
            part = self._captioned_part(region, caption)
        else:
            part = self._new_part(region, self._text_around(region, has_header=_has_header(region)))
            part.skip_reason = None if region.is_sure_table else NO_SURE_TABLE
        page = self._text.page
        part.in_formula = region.is_formula or _is_matrix(region, page.tall_brackets)
        try:
            with parsing("table"):
                part.rows, part.column_boxes, part.row_boxes = tabulate(
                    region, page, self._vocabulary
                )
            part.region = region
        except InputError as error:  # The other tables of the page are still read.
            part.fault = str(error)
        return part

    def _captioned_part(self, region: Region, caption: Passage) -> TablePart:
        captions = self._captions
        subcaption = captions.subcaption_of.get(region)
        own_text = subcaption.text[len("(a)") :].strip() if subcaption else ""
        if own_text:
            surroundings = Surroundings((own_text, caption.text))
        else:
            surroundings = Surroundings((caption.text,), is_borrowed=region in captions.borrowers)
        part = self._new_part(region, surroundings, number_of(caption))
        part.has_caption_below = caption.order > region.order
        sharing = [other for other in self._regions if captions.caption_of.get(other) is caption]
        if len(sharing) > 1:
            part.block_number = sharing.index(region) + 1
        return part

    def _part_for_list(self, lines: list[TextLine]) -> TablePart:
        phrases = [phrase for line in lines for phrase in line.phrases]
        region = Region(around(line.box for line in lines), phrases, self._vocabulary)
        typed_table = as_typed_table(lines, self._vocabulary)
        part = self._new_part(region, self._text_around(region, has_header=bool(typed_table)))
        part.rows = typed_table or as_pieces(lines)
        part.in_formula = are_equations(lines)
        if not typed_table and not part.in_formula:
            part.skip_reason = NO_SURE_TABLE
        return part


def _orders_that_start_lines(drawn: list[Phrase]) -> list[int]:
    """Return the places in the order of drawing at which the text moves to another height."""
    return [
        phrase.order
        for before, phrase in pairwise(drawn)
        if abs(phrase.midline - before.midline) > _SHORTEST_STEP_TO_NEW_LINE * phrase.size
    ]


def _passages_outside(
    regions: list[Region], plots: list[Rect], drawn: list[Phrase]
) -> list[Passage]:
    """Return the passages that are neither in a table nor the labels of a plot."""
    tables = [x.box for x in regions if x.is_sure_table or x.has_aligned_numbers]
    in_tables = {phrase for table in tables for phrase in phrases_in(table, drawn)}
    passages = with_captions_completed(find_passages(drawn, in_tables), tables)
    return [passage for passage in passages if not _labels_plot(passage, plots)]


def _labels_plot(passage: Passage, plots: list[Rect]) -> bool:
    box, margin = passage.box, _MARGIN_OF_PLOT * passage.size
    for plot in plots:
        is_within_width = plot.left - margin < box.left and box.right < plot.right + margin
        if is_within_width and plot.y_gap(box) < margin:
            is_caption = number_of(passage) or passage.phrases[0].starts_caption
            return not is_caption
    return False


def _has_header(region: Region) -> bool:
    """Tell whether it has a header. A first row of numbers is one if it ends by counting up."""
    if region.has_key_header:
        return True
    counts_up = common_step(region.lines[0][-2:]) >= 1
    return region.is_sure_table and (counts_up or not region.starts_with_numbers)


def _is_matrix(region: Region, tall_brackets: list[Rect]) -> bool:
    box = region.box
    for bracket in tall_brackets:
        shared_height = -bracket.y_gap(box)
        is_beside = bracket.x_gap(box) < _WIDEST_GAP_TO_BRACKET * region.size
        if is_beside and shared_height > _LEAST_SHARE_IN_BRACKET * box.height:
            return True
    return False
