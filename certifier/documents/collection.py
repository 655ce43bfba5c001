r"""The tables of a file, a folder or an archive. Each member is read once, or is listed.

Take an archive with these members:

    main.tex      It is read first, because it is a main file. It has \input{rows}.
    rows.tex      It was read through main.tex, with that file's macros, and is not read again.
    values.csv    Nothing includes it, so it is read on its own.
    main.pdf      It is listed as skipped, because it is built from main.tex.
    plot.png      It is listed as skipped, because it is no document.
    runs.mat      It is listed as skipped, because only a program would open it.
    talk.pptx     It is unreadable, because it may show tables and its format is not read.
"""

import os
import posixpath
import re
from collections.abc import Iterable
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from ..kernel.errors import InputError
from .model import limits
from .model.blocks import Block, Paragraph, Place, Role
from .model.cells import Table, Vocabulary
from .model.limits import Budget
from .model.runs import Run
from .model.spelling import has_digit
from .readers import read_as
from .sources import archives, purposes
from .sources.archives import Member
from .sources.kinds import JSON, TEX_ENDINGS, TYPST, XML, Foreign, Kind, ending_of, kind_of
from .sources.members import Members
from .sources.purposes import Rank
from .sources.source import Source, fetch_nothing
from .tables.flow import tables_of

_TEXT_KINDS = ("latex", "markdown", "html", "text")
_FOREIGN_TEXT_KINDS = (JSON, TYPST, XML)  # They are not read, but their words can be seen.
# Plain text with these endings is read as rows. Other plain text is searched for tables.
_ROW_ENDINGS = (".csv", ".tsv", ".tab", ".dat", ".org", ".rst", ".adoc")
# A binary file with one of these endings is damaged, unless it is a workbook.
_TEXT_ENDINGS = (".csv", ".tsv", ".tab", ".txt", ".md", ".html", ".xls")
# A file with one of these endings may hold tables of its own.
_TABLE_ENDINGS = (*_TEXT_ENDINGS, ".dat")
_DATA_FILE = "it is a program's data file, which is not read"

_GLIMPSE = 40_000  # This many characters of a file that is not read show what it is about.
_GLIMPSE_ROW = 10  # So many of its words make a row, which keeps a name beside its value.
_MOST_NAMED = 8  # A message names this many files, which fill about a line, and counts the rest.


def read_source(source: Source, vocabulary: Vocabulary) -> list[Table]:
    """Return the tables of a file of any format, which may be an archive."""
    return _Reading(vocabulary).tables(source, kind_of(source), depth=0)


def read_folder(path: str, name: str, vocabulary: Vocabulary) -> list[Table]:
    """Return the tables of the documents below a folder. Their locations call it `name`."""
    members = archives.folder_members(path, stays_closed=purposes.belongs_to_tool)
    return _Collection(name, members, _Reading(vocabulary), depth=1).tables()


class _Reading:
    """The reading of one file or folder that the user named. All within it shares its limits."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self.unpacked = Budget(limits.BYTES_IN_ALL)
        self.documents = 0
        self.failures = 0
        self.text_bytes = 0
        self.cells = 0

    def reached_limit(self) -> limits.Limit | None:
        """Return the limit that forbids reading another member, if there is one."""
        counts = {
            limits.DOCUMENTS: self.documents,
            limits.FAILURES: self.failures,
            limits.TEXT_IN_ALL: self.text_bytes,
            limits.CELLS: self.cells,
            limits.BYTES_IN_ALL: self.unpacked.spent,
        }
        return next((limit for limit, count in counts.items() if count >= limit.most), None)

    def count_text(self, data: bytes) -> None:
        """Count a text towards the limit. One that is too long is refused, and costs no more."""
        self.text_bytes += min(len(data), limits.TEXT.most)

    def count_cells(self, tables: list[Table]) -> None:
        self.cells += sum(len(row) for table in tables for row in table.rows)

    def tables(self, source: Source, kind: Kind, depth: int) -> list[Table]:
        """Return the tables of a file that lies inside `depth` folders and archives."""
        if isinstance(kind, str) and kind in archives.ARCHIVES:
            limits.LAYERS.check(depth + 1)
            return self._archive_tables(source, kind, depth + 1)
        if kind in _TEXT_KINDS:
            self.count_text(source.data)
        if depth and isinstance(kind, str) and kind.startswith(("word.", "sheets.")):
            self.unpacked.spend(archives.unpacked_size(source.data))
        return self.tables_in(read_as(kind, source, self.vocabulary), source)

    def tables_in(self, blocks: list[Block], source: Source) -> list[Table]:
        """Return the tables in the blocks of one document."""
        tables = tables_of(blocks, source, self.vocabulary)
        self.count_cells(tables)
        return tables

    def _archive_tables(self, source: Source, kind: str, depth: int) -> list[Table]:
        if kind == "zip":
            members = archives.zip_members(source.data, self.unpacked)
            return _Collection(source.name, members, self, depth).tables()
        if kind == "tar":
            return _Collection(source.name, archives.tar_members(source.data), self, depth).tables()
        content, content_kind = self.decompressed(source, kind)
        return self.tables(content, content_kind, depth)

    def decompressed(self, source: Source, compression: str) -> tuple[Source, Kind]:
        """Return the content of a compressed file, with its kind."""
        data = archives.decompress(source.data, compression, self.unpacked)
        content = Source(source.name, data, fetch_nothing)
        kind = kind_of(content)
        if kind not in ("zip", "tar"):
            limits.BYTES.check(len(data))
        return content, kind


class _Document(NamedTuple):
    """The tables of a member, and the paths of the other members that were read through it."""

    tables: list[Table]
    included: frozenset[str] = frozenset()


class _Collection:
    """One folder or archive."""

    def __init__(self, name: str, members: Iterable[Member], reading: _Reading, depth: int) -> None:
        self._root = os.path.normpath(name)
        self._members = Members(members)
        self._reading = reading
        self._depth = depth
        self._no_documents = {path for path in self._members if purposes.is_no_document(path)}
        self._fetched: set[str] = set()  # the members that some document has opened
        self._tex_ranks: dict[str, Rank] = {}
        self._graphics: set[str] = set()  # the pictures that some LaTeX file shows
        self._survey_tex_files()
        self._main_files = sorted(
            path for path, rank in self._tex_ranks.items() if rank < Rank.PART_OF_TEX
        )

    def tables(self) -> list[Table]:
        """Return the tables of all documents, and then a list of the files that are none."""
        documents, unreached = self._read_documents()
        tables = _without_repeats(documents)
        if unreached:
            fault = f"it reaches the limit of {self._reading.reached_limit()}: {_listed(unreached)}"
            tables.append(Table([], self._root, fault=fault))
        if others := sorted(self._no_documents - self._fetched):
            reason = f"it consists of files that are not documents: {_listed(others)}"
            tables.append(_skipped(self._root, reason))
        return tables

    def _candidates(self) -> list[str]:
        return [path for path in self._members if path not in self._no_documents]

    def _survey_tex_files(self) -> None:
        """Find the main files, and the pictures that are shown, before anything is read."""
        for path in self._candidates():
            if ending_of(path) in TEX_ENDINGS and not self._reading.unpacked.is_exceeded:
                with suppress(InputError):  # The failure is reported when the file's turn comes.
                    data = self._members.load(path)
                    self._reading.unpacked.spend(len(data))
                    self._tex_ranks[path] = purposes.tex_rank(data)
                    self._graphics |= purposes.included_graphics(data)

    def _read_documents(self) -> tuple[list[_Document], list[str]]:
        """Read each member that no other one includes. Also return those that a limit cut off.

        A member may be read before the one that includes it. It is then withdrawn, and whatever
        only it had included waits again. It is withdrawn only once, as two may include each other.
        """
        ranks = self._tex_ranks
        paths = sorted(self._candidates(), key=lambda path: (ranks.get(path, Rank.OTHER), path))
        documents: dict[str, _Document] = {}
        withdrawn: set[str] = set()
        while True:
            done = set(documents).union(*(document.included for document in documents.values()))
            if done.issuperset(paths):
                return list(documents.values()), []
            for path in paths:
                if path in done:
                    continue
                if self._reading.reached_limit():
                    return list(documents.values()), [left for left in paths if left not in done]
                document = self._read(path)
                for part in (document.included & documents.keys()) - withdrawn:
                    withdrawn.add(part)
                    del documents[part]
                documents[path] = document
                done |= {path, *document.included}

    def _read(self, path: str) -> _Document:
        """Read one member. A failure becomes a table with a fault, and leaves the others."""
        name = os.path.normpath(os.path.join(self._root, path))
        if main := purposes.built_from(path, self._main_files):
            return _Document([_skipped(name, f"it is built from {main}, which is read")])
        if self._is_read_under_another_name(path):
            return _Document([])
        if purposes.has_data_ending(path) and not self._may_be_text(path):
            return _Document([_skipped(name, _DATA_FILE)])
        fetched: dict[str, str] = {}
        try:
            data = self._members.load(path)
            source = Source(name, data, partial(self._fetch, fetched), self._root)
            tables = self._member_tables(path, source)
        except InputError as error:
            self._reading.failures += 1
            return _Document([Table([], name, fault=str(error))])
        self._fetched.update(fetched.values())
        return _Document(tables, _included(fetched, tables))

    def _may_be_text(self, path: str) -> bool:
        """Tell whether a .mat file is text, as Octave saves it. Other data is not even opened."""
        if not path.lower().endswith(".mat"):
            return False
        try:
            return kind_of(Source(path, self._members.load(path))) == "text"
        except InputError:
            return False

    def _is_read_under_another_name(self, path: str) -> bool:
        """Tell whether the member is a link to a document or a folder of this collection."""
        target = self._members.resolve(path)
        if target == path:
            return False
        is_inside = target in self._members or self._members.is_folder(target)
        return target == "." or (is_inside and not purposes.is_no_document(target))

    def _fetch(self, fetched: dict[str, str], name: str) -> bytes | None:
        """Give a reader the member that it asks for, and note its path under that name."""
        inside = os.path.relpath(name, self._root).replace(os.sep, "/")
        if os.path.isabs(name) != os.path.isabs(self._root) or inside.split("/")[0] == "..":
            return None
        path = self._members.resolve(archives.clean_path(inside))
        if path not in self._members:
            return None
        data = self._members.load(path)
        fetched[name] = path
        self._reading.count_text(data)
        return data

    def _member_tables(self, path: str, source: Source) -> list[Table]:
        """Return the tables of a member. Unlike a file that the user names, it need have none."""
        try:
            kind = kind_of(source)
            if isinstance(kind, str) and kind in archives.COMPRESSIONS:
                source, kind = self._reading.decompressed(source, kind)
        except InputError as error:
            if str(error).startswith("not text") and ending_of(path) not in _TEXT_ENDINGS:
                return [_skipped(source.name, "it is a binary file of an unknown format")]
            raise
        if purposes.is_tool_output(source.data):
            self._no_documents.add(path)
            return []
        if isinstance(kind, Foreign):
            return self._foreign_tables(path, source, kind)
        self._reading.documents += 1
        if kind == "pdf" and purposes.is_figure(path, source.data, self._graphics):
            return self._figure_tables(path, source)
        if kind == "text" and ending_of(path) not in _ROW_ENDINGS:
            return self._tables_in_notes(source)
        return self._reading.tables(source, kind, self._depth)

    def _foreign_tables(self, path: str, source: Source, kind: Foreign) -> list[Table]:
        """Account for a member whose format is not read."""
        if kind.is_picture:
            self._no_documents.add(path)
            return []
        if f"{posixpath.splitext(path)[0]}.pdf" in self._members:
            return [_skipped(source.name, f"it is {kind.name}, and its PDF is read")]
        if kind not in _FOREIGN_TEXT_KINDS:
            if kind.is_data:
                return [_skipped(source.name, _DATA_FILE)]
            return [Table([], source.name, fault=kind.refusal)]
        self._reading.documents += 1
        tables = [_glimpse(source, kind.refusal)]
        self._reading.count_cells(tables)
        return tables

    def _figure_tables(self, path: str, source: Source) -> list[Table]:
        """Return the tables of a PDF that serves as a figure. Most are plots, and have none."""
        try:
            found = self._reading.tables(source, "pdf", self._depth)
        except InputError:
            found = []
        tables = [table for table in found if _is_no_plot(table, self._reading.vocabulary)]
        if not tables:
            self._no_documents.add(path)
        return tables

    def _tables_in_notes(self, source: Source) -> list[Table]:
        """Return the tables in plain text that may be mostly prose, as a README or a log is."""
        self._reading.text_bytes += len(source.data)
        notes = Paragraph([Run(source.text())], source.place, Role.CODE)
        tables = self._reading.tables_in([notes], source)
        return tables or [_skipped(source.name, "it is text without rows and columns")]


def _included(fetched: dict[str, str], tables: list[Table]) -> frozenset[str]:
    """Return the paths of the fetched members that need not be read on their own.

    A reader may open a file of tables and show none of its cells. That file must still be read.
    """
    read = [table for table in tables if not table.skip_reason]
    shown = {cell.file for table in read for row in table.rows for cell in row}
    return frozenset(
        path
        for name, path in fetched.items()
        if name in shown or ending_of(path) not in _TABLE_ENDINGS
    )


def _without_repeats(documents: list[_Document]) -> list[Table]:
    """Return the tables of the documents. One that two of them include is given only once."""
    tables: list[Table] = []
    earlier: set[object] = set()
    for document in documents:
        tables += [table for table in document.tables if _identity(table) not in earlier]
        earlier.update(map(_identity, document.tables))
    return tables


def _identity(table: Table) -> object:
    words = table.caption or table.context
    rows = tuple(map(tuple, table.rows))
    return table.location, words, table.fault, table.skip_reason, rows


def _is_no_plot(table: Table, vocabulary: Vocabulary) -> bool:
    """Tell a table from the ticks of a plot, which are one row of numbers without a header."""
    is_sure_grid = len(table.rows) > 1 and not table.skip_reason
    if is_sure_grid and any(vocabulary.names_axis(cell.text) for cell in table.rows[0]):
        return True
    numbers_by_row = [sum(has_digit(cell.text) for cell in row) for row in table.rows]
    return sum(numbers > 1 for numbers in numbers_by_row) > 1


def _glimpse(source: Source, reason: str) -> Table:
    """Return a skipped table of the first words of a file, from which its subject can be told."""
    cells = []
    for number, line in enumerate(source.text()[:_GLIMPSE].split("\n"), start=1):
        place = Place(source.name, number)
        cells += [place.cell(word) for word in re.findall(r"[-+\w./]+", line)]
    rows = [cells[start : start + _GLIMPSE_ROW] for start in range(0, len(cells), _GLIMPSE_ROW)]
    return Table(rows, source.name, skip_reason=reason)


def _skipped(location: str, reason: str) -> Table:
    return Table([], location, skip_reason=reason)


def _listed(paths: list[str]) -> str:
    named = ", ".join(paths[:_MOST_NAMED])
    if len(paths) <= _MOST_NAMED:
        return named
    return f"{named} and {len(paths) - _MOST_NAMED} more"
