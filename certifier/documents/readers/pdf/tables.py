"""The tables of a document, page by page, with those that run on joined up."""

from collections.abc import Iterable

from ...model.cells import Cell, Table, Vocabulary
from .cells import Tabulation
from .frames import Frame
from .ink import Sheet, around
from .joining import Found, OpenTables
from .leftovers import entries_of, has_aligned_numbers, is_equations, pieces_of
from .page import Page
from .rows import Row
from .sequels import Part

_LOOSE = "its numbers are aligned, but form no sure table"
_ORPHAN = "it may continue the table before, but has no header, and its columns or keys do not fit"


class TableFinder:
    """Give it the pages in order, and then take `tables`."""

    def __init__(self, name: str, vocabulary: Vocabulary) -> None:
        self.cell_count = 0
        self._name, self._vocabulary = name, vocabulary
        self._found: list[Found] = []
        self._open = OpenTables(vocabulary)
        self._page = self._lines = self._count = 0
        self._ending: tuple[str, ...] = ()  # the last words of the page before
        self._stranded: tuple[Found, int] | None = None  # a lost caption, and its last line

    def tables(self) -> list[Table]:
        return [found.table for found in self._found if found.kept]

    def add_fault(self, number: int, fault: str) -> None:
        """Record a page that cannot be read."""
        self._found.append(Found(Table([], f"{self._name}: page {number}", fault=fault)))

    def add_page(self, sheets: Iterable[Sheet], number: int) -> None:
        """A table that is turned on its own takes the upright caption, if there is no other."""
        self._page, self._count = number, 0
        self._open.turn_to(number)
        added = []
        for turn, sheet in enumerate(sheets):
            start = len(self._found)
            self._add_sheet(Page(sheet, self._vocabulary))
            added += [(turn, x) for x in self._found[start:] if x.kept and not x.table.unread]
        bare = [(turn, x) for turn, x in added if x.table.rows and not x.table.caption]
        lost = [(turn, x) for turn, x in added if not x.table.rows and x.table.caption]
        if len(bare) == len(lost) == 1 and bare[0][0] != lost[0][0]:
            _hand_over(lost[0][1], bare[0][1])

    def _add_sheet(self, page: Page) -> None:
        for frame in page.frames:
            self._add_frame(page, frame)
        for rows in page.lists:
            self._add_list(page, rows)
        for caption in page.lost:
            found = Found(Table([], self._location(caption.number), caption.text), caption.number)
            self._found.append(found)
            self._stranded = (found, self._lines + page.line_of(caption.last))
        self._lines += page.line_count
        self._ending = page.prose.ending()

    def _location(self, number: str) -> str:
        name = number or f"{self._count + 1} of the page"
        return f"{self._name}: page {self._page}, table {name}"

    def _add_frame(self, page: Page, frame: Frame) -> None:
        caption, formula = page.captions.get(frame.box), page.is_fenced(frame)
        part = self._part(page, frame)
        earlier = [] if formula else self._open.candidates(part, caption)
        for before in earlier:
            rows = self._located(part.rows, self._location(before.number))
            if self._open.extend(before, part._replace(rows=rows)):
                if caption:
                    before.take_caption(caption.text)
                return
        table = self._described(page, frame)._replace(in_formula=formula)
        found = Found(table, caption.number if caption else "")
        if frame.headed and not any(self._open.inherit(x, found, part) for x in earlier):
            if self._stranded and not caption and 0 < part.first - self._stranded[1] <= 3:
                _hand_over(self._stranded[0], found)
        elif not (frame.headed or caption) and earlier and frame.rows:
            found.table = table._replace(
                fault=_ORPHAN if self._open.is_orphan(earlier[0], part) else None
            )
        if not (frame.is_sure or caption or found.table.fault):
            found.table, found.kept = (
                found.table._replace(unread=_LOOSE),
                has_aligned_numbers(frame),
            )
        siblings = page.frames_under(caption) if caption else []
        block = f", block {siblings.index(frame.box) + 1}" if len(siblings) > 1 else ""
        location = self._location(found.number) + block
        rows = self._located(part.rows, location)
        found.table = found.table._replace(rows=list(rows), location=location)
        self._found.append(found)
        self._count += found.kept
        if frame.headed or frame.is_sure or caption:
            self._open.add(found, part._replace(rows=rows))

    def _part(self, page: Page, frame: Frame) -> Part:
        grid = Tabulation(page.sheet, frame.box, frame.runs, self._vocabulary)
        rows, orders = grid.cells(), [run.order for run in frame.runs]
        self.cell_count += sum(map(len, rows))
        first, last = (self._lines + page.line_of(end(orders)) for end in (min, max))
        return Part(self._page, frame.box, first, last, grid.columns, grid.heights, rows)

    def _located(self, rows: list[list[Cell]], location: str) -> list[list[Cell]]:
        """The rows, whose cells know only their place within the part, with full locations."""
        return [
            [x._replace(location=f"{location}, {x.location}", file=self._name) for x in row]
            for row in rows
        ]

    def _described(self, page: Page, frame: Frame) -> Table:
        caption, sub = page.captions.get(frame.box), page.subcaptions.get(frame.box)
        if caption:
            own = sub.text[3:].strip() if sub else ""
            return Table([], "", own, borrowed=caption.borrowed and not own).under(caption.text)
        others = [other.box for other in page.frames if other is not frame]
        return Table([], "", context=page.prose.context(frame, others, self._ending))

    def _add_list(self, page: Page, rows: list[Row]) -> None:
        cells, formula = entries_of(rows, self._vocabulary), is_equations(rows)
        runs = [run for row in rows for run in row.runs]
        frame = Frame(around([row.box for row in rows]), runs, ruled=False, headed=False)
        location = self._location("")
        table = self._described(page, frame)._replace(
            rows=self._located(cells or pieces_of(rows), location),
            location=location,
            unread=None if cells or formula else _LOOSE,
            in_formula=formula,
        )
        self._found.append(Found(table))
        self._count += 1
        self.cell_count += sum(map(len, table.rows))


def _hand_over(lost: Found, found: Found) -> None:
    found.take_caption(lost.table.caption)
    found.number, lost.kept = lost.number, False
