"""A folder or an archive as one document. Each member is read once, or is listed."""

import os
import posixpath
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

from ..kernel.errors import InputError
from .model import limits
from .model.blocks import Block, Paragraph, Place, Role
from .model.cells import Table, Vocabulary
from .model.limits import Budget
from .model.runs import Run
from .readers import read_as
from .sources import archives, roles
from .sources.archives import Member
from .sources.kinds import JSON, TYPST, XML, Foreign, ending_of, kind_of
from .sources.source import Source
from .tables.flow import tables_of

_MAX_LEFTOVER = 40_000  # characters
_TEXTS = ("latex", "markdown", "html", "text")
_NO_PROSE = (".csv", ".tsv", ".tab", ".dat", ".org", ".rst", ".adoc")
_TEX = (".tex", ".ltx", ".latex")


class _Reading:
    """What one argument has used of the limits, together with the archives inside it."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary, self.unpacked = vocabulary, Budget(limits.BYTES_IN_ALL)
        self.documents = self.failures = self.text = self.cells = 0

    def exceeded(self) -> str | None:
        """The limit that has been reached, if any."""
        counts = {
            limits.DOCUMENTS: self.documents,
            limits.FAILURES: self.failures,
            limits.TEXT_IN_ALL: self.text,
            limits.CELLS: self.cells,
            limits.BYTES_IN_ALL: self.unpacked.spent,
        }
        return next((str(limit) for limit, count in counts.items() if count >= limit.most), None)

    def tables(self, source: Source, kind: str | Foreign, depth: int) -> list[Table]:
        """The tables of a file, which may be an archive."""
        if kind in archives.ARCHIVES:
            limits.LAYERS.check(depth + 1)
        if kind == "zip":
            members = archives.zip_members(source.data, self.unpacked)
            return _Collection(source.name, members, self, depth + 1).tables()
        if kind == "tar":
            members = archives.tar_members(source.data)
            return _Collection(source.name, members, self, depth + 1).tables()
        if kind in archives.COMPRESSIONS:
            data = archives.decompress(source.data, str(kind), self.unpacked)
            alone = Source(source.name, data, lambda _: None)
            if (inner := kind_of(alone)) not in ("zip", "tar"):
                limits.BYTES.check(len(data))
            return self.tables(alone, inner, depth + 1)
        self.text += min(len(source.data), limits.TEXT.most) if kind in _TEXTS else 0
        if depth and str(kind).startswith(("word", "sheets")):
            self.unpacked.spend(archives.unpacked_size(source.data))
        return self.tables_in(read_as(kind, source, self.vocabulary), source)

    def tables_in(self, blocks: list[Block], source: Source) -> list[Table]:
        """The tables in the blocks of one document."""
        tables = tables_of(blocks, source, self.vocabulary)
        self.cells += sum(len(row) for table in tables for row in table.rows)
        return tables


def read_source(source: Source, vocabulary: Vocabulary) -> list[Table]:
    """The tables of a file of any format."""
    return _Reading(vocabulary).tables(source, kind_of(source), 0)


def read_folder(path: str, name: str, vocabulary: Vocabulary) -> list[Table]:
    """The tables of the documents below a folder."""
    members = archives.folder_members(path, roles.is_machinery)
    return _Collection(name, members, _Reading(vocabulary), 1).tables()


class _Collection:
    def __init__(self, name: str, members: Iterable[Member], reading: _Reading, depth: int) -> None:
        self._root, self._reading, self._depth = os.path.normpath(name), reading, depth
        self._members: dict[str, Member] = {}
        for member in archives.limited(members):
            if member.path in self._members:
                twice = partial(archives.refuse, "the archive has two files of this name")
                member = Member(member.path, twice)
            self._members[member.path] = member
        self._folders = {path[: m.start()] for path in self._members for m in _slashes(path)}
        self._passed_over = list(filter(roles.is_no_document, self._members))
        self._fetched: set[str] = set()
        self._ranks: dict[str, int] = {}  # of the LaTeX files
        self._graphics: set[str] = set()
        for path in self._members.keys() - self._passed_over:
            if ending_of(path) in _TEX and not reading.unpacked.is_exceeded:
                with suppress(InputError):  # it is reported when its turn comes
                    data = self._load(path)
                    reading.unpacked.spend(len(data))
                    self._ranks[path] = roles.tex_rank(data)
                    self._graphics |= roles.included_graphics(data)
        self._main_files = sorted(path for path, rank in self._ranks.items() if rank < 2)

    def tables(self) -> list[Table]:
        """The tables of all documents. A file that two main files pull in counts once."""
        tables: list[Table] = []
        seen: set[object] = set()
        for found in self._documents():
            tables += [table for table in found if _identity(table) not in seen]
            seen.update(map(_identity, found))
        if passed_over := sorted(set(self._passed_over) - self._fetched):
            reason = f"passed over what is no document: {_listed(passed_over)}"
            tables.append(Table([], self._root, skip_reason=reason))
        return tables

    def _documents(self) -> Iterator[list[Table]]:
        """The tables of each member that no other one pulls in, main files first."""
        paths = sorted(
            self._members.keys() - self._passed_over, key=lambda p: (self._ranks.get(p, 3), p)
        )
        kept: dict[str, tuple[list[Table], set[str]]] = {}
        covered: set[str] = set()
        dropped: set[str] = set()  # each only once, since files may pull each other in
        while waiting := [path for path in paths if path not in covered]:
            for path in (path for path in waiting if path not in covered):
                if limit := self._reading.exceeded():
                    left = _listed([path for path in waiting if path not in covered])
                    yield from (tables for tables, _ in kept.values())
                    yield [Table([], self._root, fault=f"it reaches the limit of {limit}: {left}")]
                    return
                tables, pulled = self._read(path)
                for part in (pulled & kept.keys()) - dropped:
                    dropped.add(part)
                    del kept[part]
                kept[path] = tables, pulled
                covered |= {path, *pulled}
            covered = set(kept).union(*(pulled for _, pulled in kept.values()))
        yield from (tables for tables, _ in kept.values())

    def _read(self, path: str) -> tuple[list[Table], set[str]]:
        """A member's tables, and the members that were read through it."""
        name = os.path.normpath(os.path.join(self._root, path))
        if main := roles.built_from(path, self._main_files):
            return [Table([], name, skip_reason=f"it is built from {main}, which is read")], set()
        target = self._resolved(path)
        is_inside = target in self._folders or target in self._members
        if target != path and (target == "." or (is_inside and not roles.is_no_document(target))):
            return [], set()  # a link to what is read under its own name
        fetched: dict[str, str] = {}
        try:
            source = Source(name, self._load(path), partial(self._fetch, fetched), self._root)
            tables = self._member_tables(path, source)
        except InputError as error:
            self._reading.failures += 1
            return [Table([], name, fault=str(error))], set()
        self._fetched.update(fetched.values())
        # A reader may open a file of data only to name it. That file is then read on its own.
        shown = {cell.file for t in tables if not t.skip_reason for row in t.rows for cell in row}
        parts = (p for file, p in fetched.items() if file in shown or not _is_data(p))
        return tables, set(parts)

    def _member_tables(self, path: str, source: Source) -> list[Table]:
        try:
            kind = kind_of(source)
        except InputError as error:
            if not str(error).startswith("not text") or _is_data(path):
                raise
            return [Table([], source.name, skip_reason="it is a binary file of an unknown format")]
        if roles.is_output(source.data) or (isinstance(kind, Foreign) and kind.is_picture):
            self._passed_over.append(path)
            return []
        if isinstance(kind, Foreign) and f"{posixpath.splitext(path)[0]}.pdf" in self._members:
            return [Table([], source.name, skip_reason=f"it is {kind.name}, and its PDF is read")]
        if isinstance(kind, Foreign) and kind not in (JSON, TYPST, XML):
            return [Table([], source.name, fault=kind.refusal)]
        self._reading.documents += 1
        if kind == "pdf" and roles.is_figure(path, source.data, self._graphics):
            return self._figure_tables(path, source)
        if isinstance(kind, Foreign):
            leftover = _leftover(source, kind.refusal)
            self._reading.cells += sum(map(len, leftover.rows))
            return [leftover]
        if kind == "text" and ending_of(path) not in _NO_PROSE:
            self._reading.text += len(source.data)
            notes = Paragraph([Run(source.text())], source.place, Role.CODE)
            prose = Table([], source.name, skip_reason="it is text without rows and columns")
            return self._reading.tables_in([notes], source) or [prose]
        return self._reading.tables(source, kind, self._depth)

    def _figure_tables(self, path: str, source: Source) -> list[Table]:
        """A table may be set as a figure. But the ticks and the legend of a plot are none."""
        tables: list[Table] = []
        with suppress(InputError):
            tables = self._reading.tables(source, "pdf", self._depth)
        if not (tables := [x for x in tables if _is_no_plot(x, self._reading.vocabulary)]):
            self._passed_over.append(path)
        return tables

    def _fetch(self, fetched: dict[str, str], name: str) -> bytes | None:
        inside = os.path.relpath(name, self._root).replace(os.sep, "/")
        if os.path.isabs(name) != os.path.isabs(self._root) or inside.split("/")[0] == "..":
            return None
        path = self._resolved(archives.clean(inside))
        if path not in self._members:
            return None
        data, fetched[name] = self._load(path), path
        self._reading.text += min(len(data), limits.TEXT.most)
        return data

    def _resolved(self, path: str) -> str:
        """The path without links. One that leads out, or round in a circle, is no member."""
        for _ in range(8):
            starts = (*(path[: slash.start()] for slash in _slashes(path)), path)
            links = (m for start in starts if (m := self._members.get(start)) and m.link)
            if (member := next(links, None)) is None:
                return path
            path = posixpath.normpath(f"{member.link}{path[len(member.path) :]}")
        return ".."

    def _load(self, path: str) -> bytes:
        if (member := self._members.get(self._resolved(path))) is None:
            raise InputError("it is a link to something outside; audit that by its own name")
        return member.load()


def _slashes(path: str) -> Iterator[re.Match[str]]:
    return islice(re.finditer("/", path), 100)


def _is_data(path: str) -> bool:
    return ending_of(path) in (".csv", ".tsv", ".tab", ".dat", ".txt", ".md", ".html", ".xls")


def _is_no_plot(table: Table, vocabulary: Vocabulary) -> bool:
    """A plot names its axis below its ticks, and has only one row of them."""
    counts = (sum(bool(re.search("[0-9]", cell.text)) for cell in row) for row in table.rows)
    headed = table.rows[1:] and any(vocabulary.names_axis(x.text) for x in table.rows[0])
    return bool(headed and not table.skip_reason) or sum(count > 1 for count in counts) > 1


def _leftover(source: Source, reason: str) -> Table:
    """The words and numbers with which a file starts, so that what it is about can be told."""
    lines = enumerate(source.text()[:_MAX_LEFTOVER].split("\n"), start=1)
    words = [
        Place(source.name, n).cell(x) for n, line in lines for x in re.findall(r"[-+\w./]+", line)
    ]
    rows = [words[start : start + 10] for start in range(0, len(words), 10)]
    return Table(rows, source.name, skip_reason=reason)


def _identity(table: Table) -> object:
    around = table.caption or table.context
    return table.location, around, table.fault, table.skip_reason, tuple(map(tuple, table.rows))


def _listed(paths: list[str]) -> str:
    return ", ".join(paths[:8]) + (f" and {len(paths) - 8} more" if paths[8:] else "")
