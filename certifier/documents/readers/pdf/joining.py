"""Joining the parts of a table that runs over several columns or pages."""

from dataclasses import dataclass

from ...model.cells import Cell, Table, Vocabulary
from .captions import Caption
from .sequels import Part, follows_break, further_columns, in_columns_of, keys_go_on, may_go_on

_CANDIDATES = 4  # floats may stand between two parts


@dataclass(eq=False)
class Found:
    """A table of the document. It is not `kept` if it came to nothing, as a mere header may."""

    table: Table
    number: str = ""
    opening: "Found | None" = None  # whose header it repeats
    kept: bool = True

    def take_caption(self, caption: str) -> None:
        """A caption under the last part of a table is that of all parts."""
        found: Found | None = self
        while found and not found.table.caption:
            found.table = found.table._replace(caption=caption, context=())
            found = found.opening


class OpenTables:
    """The tables that may still go on, each with its latest part."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._open: dict[Found, Part] = {}  # the latest last

    def turn_to(self, page: int) -> None:
        """Close those that did not reach the page before."""
        self._open = {found: part for found, part in self._open.items() if part.page == page - 1}

    def add(self, found: Found, part: Part) -> None:
        self._open.pop(found, None)
        self._open[found] = part

    def candidates(self, part: Part, caption: Caption | None) -> list[Found]:
        """The latest tables to which a part may belong, as far as its caption tells."""
        latest = [found for found in reversed(self._open) if not found.table.in_formula]
        if caption:
            below = caption.box.top > part.box.top
            same = [x for x in latest if caption.number and x.number == caption.number]
            latest = [x for x in latest if x in same or (below and not x.table.caption)]
        return latest[:_CANDIDATES]

    def _follows(self, before: Found, part: Part) -> bool:
        return before is next(reversed(self._open)) and follows_break(self._open[before], part)

    def extend(self, before: Found, part: Part) -> bool:
        """Add the part to the table, if it holds further rows or further columns of it."""
        last, rows = self._open[before], before.table.rows
        counting = keys_go_on(rows, part)
        more = further_columns(last, part, self._vocabulary)
        vouched = counting or (counting is None and not more and self._follows(before, part))
        named = any(self._vocabulary.names_axis(x.text) for row in part.rows[:4] for x in row)
        headed = named or (not counting and (part.is_worded or bool(self._header(part.rows))))
        fitted = in_columns_of(last, part) if vouched and not headed else None
        if fitted and may_go_on(last, fitted):
            rows.extend(fitted.rows)
            self.add(before, fitted)
        elif more:
            for row, cells in zip(last.rows, more, strict=True):  # the table shares these rows
                row.extend(cells)
            self.add(before, last._replace(page=part.page, last=part.last))
        else:
            return False
        before.table, before.kept = before.table._replace(unread=None), True
        return True

    def is_orphan(self, before: Found, part: Part) -> bool:
        """Whether a part that does not fit a table of the caller's may still be its rest."""
        table, last = before.table, self._open[before]
        heads = (cell.text for row in table.rows[:3] for cell in row)
        alike = len(last.columns) == len(part.columns) and 0 <= part.first - last.last <= 1
        if part.is_worded or not (alike or follows_break(last, part)):
            return False
        return any(map(self._vocabulary.is_subject, (table.caption, *table.context[:1], *heads)))

    def inherit(self, before: Found, found: Found, part: Part) -> bool:
        """Give a part with a header of its own the words of the table, if it goes on with that."""
        old, table = before.table, found.table
        own_words = any(map(self._vocabulary.is_subject, table.context))
        if not found.number or found.number != before.number:
            if not self._repeats(before, part, own_words=own_words or bool(table.caption)):
                return False
        elif self._open[before].page == part.page:  # a block that has the same caption anyway
            return True
        found.opening, found.number = before, found.number or before.number
        if table.caption:
            before.take_caption(table.caption)
            found.table = table if old.caption == table.caption else table.under(old.caption)
        elif own_words:  # they may be its title, or only a running head
            found.table = table._replace(context=(*table.context, old.caption, *old.context))
        else:
            found.table = table._replace(caption=old.caption, context=old.context)
        return True

    def _repeats(self, before: Found, part: Part, *, own_words: bool) -> bool:
        """Whether the part has the table's header, or its corner and the next columns of a grid."""
        old, head = self._header(before.table.rows), self._header(part.rows)
        counting, follows = keys_go_on(before.table.rows, part), self._follows(before, part)
        if head == old and counting:
            return follows or not own_words
        further = head[:1] == old[:1] and any(text.isdigit() for text in head)
        return (counting is None if head == old else further) and follows and not own_words

    def _header(self, rows: list[list[Cell]]) -> list[str]:
        texts = ([cell.text for cell in row] for row in rows[:4])
        return next((row for row in texts if any(map(self._vocabulary.is_key, row))), [])
