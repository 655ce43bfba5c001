"""Giving each cell of a block its d, its k and its role, from the headers of its row and column."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...documents import Cell, is_blank, plain, shown
from ...kernel.errors import InputError, quote
from ..options import Options
from ..words.labels import NO_LABEL, Label, is_whole
from ..words.numbers import is_undefined, numbers_in
from ..words.prose import folded, is_generic, may_be_other_topic
from .blocks import Block, Row, is_empty, is_numeric, label_of

_OVERFLOW = "its row has no heading of its own, and may hold the rest of the row above"
_RUNS_ON = "its number may run on in the row below"


class Entry(NamedTuple):
    """A cell with what its headers say of it. `fault` says why they are unreadable."""

    cell: Cell
    label: Label
    record: int  # the entries of one record share a witness
    fault: str | None = None
    series: int = 0  # the entries of one series differ in d
    spare: tuple[int | None, ...] = ()  # the integers of its row in ignored columns

    @property
    def is_printed(self) -> bool:
        return bool(self.cell.fault) or not is_blank(plain(self.cell.text))

    @property
    def is_value(self) -> bool:
        return self.label.role in (None, "value")


class Layout:
    """Key columns give the rows their labels, and the header gives the other columns theirs."""

    def __init__(self, block: Block, options: Options) -> None:
        self.notes: list[str] = []
        self.ignored: dict[str, list[Entry]] = {}  # the rows and columns with unknown headings
        self.inferred: set[str] = set()  # as for a Claim
        self._block, self._options = block, options
        self._heads = _header_columns(block.header, max(map(len, block.header + block.body)))
        printed = sum(not is_empty(cell) for row in block.header for cell in row)
        if printed < sum(cell is not None for column in self._heads for cell in column):
            self.inferred |= {"quantity", "k"}  # a heading was taken to reach over blanks
        self._labels = [[label_of(cell) for cell in column] for column in self._heads]
        self._keys = self._find_keys()  # by column: the axis of its bare integers, if known
        self._column_axes = self._find_column_axes()  # the same, by header row
        self._columns = [j for j in range(len(self._heads)) if j not in self._keys]
        self.is_grid = any(
            x.is_indexed and not x.role for j in self._columns for x in self._labels[j]
        )
        sides = [label_of(row[0]) for row in block.body] if block.header else []
        labels = [label for column in self._labels for label in column] + sides
        self.names_axes = any(x.axes not in ((), ("quantity",)) or x.fixes_d_or_k for x in labels)
        self.names_axes |= self._keys.get(0) in ("d,k", "k,d")
        self.has_numbered_header = any(x.is_indexed for column in self._labels for x in column)

    def entries(self) -> list[Entry]:
        """Every cell of the body that is no key and is not ignored."""
        self._orient()
        columns = {j: column for j in self._columns if (column := self._column(j))}
        unknown = [j for j in self._columns if j not in columns]
        if not columns and len(unknown) == 1 and self._options.table and self._options.quantity:
            columns = {unknown.pop(): (Label(role="value"), None)}
        by_column = any(label.d is not None for label, _ in columns.values())
        names = {j: f"the column {quote(self._heading(j))}" for j in unknown}
        self.ignored = {name: [] for name in names.values()}
        entries: list[Entry] = []
        above: list[Entry] = []
        for i, (row, row_label, row_fault, name) in enumerate(self._rows()):
            spare = tuple(label_of(row[j]).number if j < len(row) else None for j in unknown[:6])
            found = [
                Entry(row[j], _placed(label, row_label), j, row_fault or fault, i, spare)
                if by_column
                else Entry(row[j], _placed(label, row_label), i, row_fault or fault, j, spare)
                for j, (label, fault) in columns.items()
                if j < len(row)
            ]
            has_text = any(cell.fault or re.search(r"\w", cell.text) for cell in row)
            if row_fault and has_text and not any(entry.is_printed for entry in found):
                found = [Entry(row[0], NO_LABEL, i, row_fault)]  # perhaps a row in one cell
            if name and _is_overflow(row[0].text, found, above):
                entries[len(entries) - len(above) :] = _running_on(above, found)
                name, found = None, [x._replace(fault=_OVERFLOW) for x in found if x.is_printed]
            (self.ignored.setdefault(name, []) if name else entries).extend(found)
            above = [] if name else found
            for j in (j for j in unknown if j < len(row)):
                self.ignored[names[j]].append(Entry(row[j], row_label, i, spare=spare))
        if any(label.suffix for label, _ in columns.values()):
            self.inferred.add("k")
            self.notes.append(
                "took the number after a quantity's name for the d or k that is missing"
            )
        return entries

    def _heading(self, j: int) -> str:
        return " ".join(dict.fromkeys(shown(cell.text) for cell in self._heads[j] if cell))

    def _down(self, j: int) -> list[Label]:
        body = self._block.body
        return [label_of(row[j]) for row in body if j < len(row) and not is_empty(row[j])]

    def _find_keys(self) -> dict[int, str | None]:
        """Columns that are headed by an axis, or whose cells are labels such as MNV or k = 2."""
        keys: dict[int, str | None] = {}
        for j, labels in enumerate(self._labels):
            if not any(label.is_indexed and not label.axes for label in labels):
                named, cells = [label.axes for label in labels if label.axes], self._down(j)
                if 2 * sum(x.number is None and x != NO_LABEL for x in cells) > len(cells):
                    keys[j] = None
                elif named:
                    keys[j] = named[-1][0]
        return keys or {0: self._block.row_axis or self._paired_axes()}

    def _paired_axes(self) -> str | None:
        """Keys like (6, 2) under no heading are taken in the order in which k <= d."""
        pairs = [_pair(row[0]) for row in self._block.body]
        if not (pairs[0] and self._block.header) or self._heading(0):
            return None
        axes = "d,k" if all(pair[0] >= pair[1] for pair in pairs if pair) else "k,d"
        self.inferred |= {"d", "axes"}
        self.notes.append(f"assumed that the pairs in its first column are ({axes})")
        return axes

    def _find_column_axes(self) -> dict[int, str | None]:
        """For each header row of bare integers, the axis that is named above it or to its left."""
        found, above = {}, None
        for i, row in enumerate(self._block.header):
            labels = [label_of(cell) for cell in row]
            left = [x.axes[-1] for j, x in enumerate(labels) if x.axes and j in self._keys]
            right = [x.axes[0] for j, x in enumerate(labels) if x.axes and j not in self._keys]
            if any(label.number is not None for label in labels):
                found[i], above = above or next(iter(left), None), None
            else:
                above = next(iter(right), above)
        return found

    def _orient(self) -> None:
        """Settle which of the bare integers of the rows and of the columns are d, and which k."""
        bare = [j for j in self._keys if any(x.number is not None for x in self._down(j))]
        if len(bare) != 1 or self._keys[bare[0]] not in (None, "d", "k"):
            return
        j, rows = bare[0], self._keys[bare[0]]
        if len(self._column_axes) != 1:
            if rows is None and not self._heading(j):
                has_d = any(x.d is not None for column in self._labels for x in column)
                self._keys[j] = "k" if has_d else "d"
                self.inferred.add("k" if has_d else "d")
            return
        ((i, columns),) = self._column_axes.items()
        slanted = any(label.slash not in ("", "\\") for label in self._labels[j])
        flag = self._options.rows
        if rows is None and not flag:  # a corner that is not understood may say anything
            self.inferred.add("d" if self._heading(j) and not any(self._labels[j][i]) else "rows")
        in_corner = any(len(label.axes) > 1 for label in self._labels[j])
        if flag and self._options.table:
            rows = flag
        elif rows == columns or slanted:  # a corner like "k" or "d/k" can be meant either way
            self.inferred |= set() if flag else {"axes"}
            rows = flag or self._fitting(i, j) or rows
            if rows is None:
                raise InputError("nothing says whether its rows are d or k")
            self.notes += [] if flag else [f"assumed that the rows are {rows} (--rows overrides)"]
        elif in_corner or None in (rows, columns):
            self.inferred.add("axes")
        self._keys[j] = rows = rows or _other(columns)
        self._column_axes[i] = _other(rows)

    def _fitting(self, i: int, j: int) -> str | None:
        """The axis of the rows under which fewer printed cells have k > d or d < 2."""
        misfits = {"d": 0, "k": 0}
        for row in self._block.body:
            r = label_of(row[j]).number if j < len(row) else None
            for cell, labels in zip(row, self._labels, strict=False):
                c = labels[i].number
                if r is not None and c is not None and not is_undefined(plain(cell.text)):
                    misfits["d"] += c > r or r < 2
                    misfits["k"] += r > c or c < 2
        return None if misfits["d"] == misfits["k"] else min(misfits, key=misfits.__getitem__)

    def _column(self, j: int) -> tuple[Label, str | None] | None:
        """The column's label and why its header is unreadable, or None to ignore the column."""
        if not any(self._heads[j]):
            cells = [row[j] for row in self._block.body if j < len(row)]
            counts_rows = all(label_of(x).is_indexed for x in cells if is_numeric(x))
            if j < min(self._keys) and counts_rows:
                return None
            return NO_LABEL, "its column has no header, so it is not known what it lists"
        result, unknown = NO_LABEL, None
        for i, (cell, label) in enumerate(zip(self._heads[j], self._labels[j], strict=True)):
            axis = self._column_axes.get(i)
            if label.number is not None and axis in ("d", "k"):
                result = merged(_fixed(axis, label.number), result)
            elif cell and (label == NO_LABEL or label.number is not None):
                lowest = not any(self._heads[j][i + 1 :])
                unknown = cell if lowest or cell.fault or not is_generic(cell.text) else unknown
            elif not label.axes:
                result, unknown = merged(label, result), None if label.quantity else unknown
        if unknown is None:
            return result, None
        has_words = re.search(r"[^\W\d]{3}|_", unknown.text)
        if unknown.fault or not is_whole(unknown.text) or (self.is_grid and not has_words):
            fault = f"its header {quote(shown(unknown.text))} is no d or k"
            return NO_LABEL, unknown.fault or fault
        return None

    def _rows(self) -> Iterator[tuple[Row, Label, str | None, str | None]]:
        """Each row with what its keys say, why they are unreadable, and its name if it is ignored.

        A blank key repeats the one above, if one is given.
        """
        corner = NO_LABEL
        for label in (label for j in self._keys for label in self._labels[j]):
            corner = merged(corner, Label(quantity=label.quantity, guessed=label.guessed))
        of_roles = {j for j in self._keys if any(label.role for label in self._down(j))}
        first = self._block.body[0]
        late = {j for j in self._keys if self._down(j) and (j >= len(first) or is_empty(first[j]))}
        keys: dict[int, Cell] = {}
        second = self._block.body[1:2]
        ascending = not any(
            _steps_back(first[j], x[j])
            for x in second
            for j in self._keys
            if j < min(len(first), len(x))
        )
        for row in self._block.body:
            given = {j: row[j] for j in self._keys if j < len(row) and not is_empty(row[j])}
            restarts = any(_steps_back(keys.get(j), cell) for j, cell in given.items())
            keys = keys | given
            label, fault = corner, None if given else "its row has no d or k"
            if restarts and ascending and keys.keys() - given.keys():
                fault = "its row has a blank key, but seems to start a new group"
            if given and late - given.keys():  # such a key may be centred on its rows
                fault = "its row has a blank key, and so does the first row"
            for j, cell in keys.items() if given else ():
                if key := _key(cell, self._keys[j]):
                    label = merged(key, label)
                elif j in of_roles and not cell.fault and len(self._keys) == 1:
                    yield row, label, None, f"the row {quote(shown(cell.text))}"
                    break
                else:
                    fault = cell.fault or f"its row's label {quote(shown(cell.text))} is no d or k"
            else:
                yield row, label, fault, None


def _is_overflow(heading: str, row: list[Entry], above: list[Entry]) -> bool:
    """Whether a row with an unknown heading may be the second line of cells that were wrapped.

    Then the heading is cut, or most cells are empty, or a number stands under a lone minus.
    """
    numbers = [x for x in row if numbers_in(plain(x.cell.text))]
    if not numbers or (is_whole(heading) and may_be_other_topic(heading)):
        return False
    is_sparse = 2 * sum(is_empty(entry.cell) for entry in row) >= len(row)
    pairs = zip(above, row, strict=False)
    after_minus = any(plain(upper.cell.text) == "-" and lower in numbers for upper, lower in pairs)
    return not is_whole(heading) or is_sparse or after_minus


def _running_on(above: list[Entry], overflow: list[Entry]) -> list[Entry]:
    """The entries of a row, of which those with more text below them cannot be judged."""
    cut = {j for j, entry in enumerate(overflow) if entry.is_printed}
    return [x._replace(fault=_RUNS_ON) if j in cut else x for j, x in enumerate(above)]


def merged(first: Label, second: Label) -> Label:
    """What both say. Where they differ the first counts, unless it only guesses the quantity."""
    outranked = first.guessed and second.quantity and not second.guessed
    named = first if first.quantity and not outranked else second
    return Label(
        second.d if first.d is None else first.d,
        second.k if first.k is None else first.k,
        named.quantity,
        named.guessed,
        first.role or second.role,
        suffix=first.suffix or second.suffix,
    )


def _placed(column: Label, row: Label) -> Label:
    """The label of a cell."""
    label = merged(column, row)
    if label.suffix is None:
        return label
    return merged(label, _fixed("d" if label.d is None else "k", label.suffix))


def _header_columns(header: list[Row], width: int) -> list[list[Cell | None]]:
    """The header by columns. In an upper row a blank continues its left, as a merged cell does."""
    columns: list[list[Cell | None]] = []
    for j in range(width):
        column = [row[j] if j < len(row) and not is_empty(row[j]) else None for row in header]
        for i, cell in enumerate(column):
            below = [lower for lower in column[i + 1 :] if lower]
            if not cell and columns and below and not any(label_of(x).axes for x in below):
                column[i] = columns[-1][i]
        columns.append(column)
    return columns


def _steps_back(above: Cell | None, key: Cell) -> bool:
    before, now = label_of(above).number, label_of(key).number
    return before is not None and now is not None and now < before


def _pair(cell: Cell) -> tuple[int, int] | None:
    match = re.fullmatch(r"\(?([0-9]{1,9}), ?([0-9]{1,9})\)?", folded(cell.text))
    return (int(match[1]), int(match[2])) if match else None


def _key(cell: Cell, axis: str | None) -> Label | None:
    label = label_of(cell)
    if axis in ("d,k", "k,d") and (pair := _pair(cell)):
        return merged(_fixed(axis[0], pair[0]), _fixed(axis[2], pair[1]))
    if label.number is not None:
        return _fixed(axis, label.number) if axis in ("d", "k") else None
    return None if label == NO_LABEL else label


def _fixed(axis: str, value: int) -> Label:
    return Label(d=value) if axis == "d" else Label(k=value)


def _other(axis: str | None) -> str:
    return "k" if axis == "d" else "d"
