"""A folder of documents that are taken to be right, so that every alarm counts as a false one."""

from contextlib import closing
from functools import cache
from itertools import islice

import pypdfium2

DOCUMENTS_PER_ALARM = 25

# A clone gives only a few documents of each kind, so that no repository outweighs the others.
ENDINGS = "pdf tex docx odt xlsx xls ods ipynb html md log csv".split()
FILES_OF_A_KIND = 3
MAX_BYTES = 1_000_000


def paths_in(folder):
    """Each file is a document, and so is each folder, except that a git clone gives several."""
    paths = []
    for path in sorted(folder.iterdir()):
        if (path / ".git").exists():
            paths += documents_of_clone(path)
        elif not path.name.startswith("."):
            paths.append(path)
    return paths


def documents_of_clone(clone):
    """The largest few files of each kind, below a size that keeps the run short."""
    files = [
        path
        for path in sorted(clone.rglob("*"))
        if ".git" not in path.parts and path.is_file() and path.stat().st_size < MAX_BYTES
    ]
    files.sort(key=lambda path: -path.stat().st_size)
    chosen = []
    for ending in ENDINGS:
        of_the_kind = (path for path in files if path.suffix.lower() == f".{ending}")
        chosen += islice(filter(is_whole_document, of_the_kind), FILES_OF_A_KIND)
    return chosen


def is_whole_document(path):
    """A PDF of one page is mostly a figure, and a LaTeX file without a class is part of another."""
    if path.suffix.lower() == ".pdf":
        return pages_of(path) > 1
    return path.suffix.lower() != ".tex" or b"\\documentclass" in path.read_bytes()


@cache
def pages_of(path):
    """The number of pages, or 0 for anything but a PDF that opens."""
    if path.suffix.lower() != ".pdf" or path.is_dir():
        return 0
    try:
        with closing(pypdfium2.PdfDocument(path)) as document:
            return len(document)
    except pypdfium2.PdfiumError:
        return 0


def outcome_of(audit):
    if audit.crash:
        return "crashed"
    for verdict in ("refuted", "unreadable", "confirmed"):
        if audit.having(verdict):
            return verdict
    return "nothing"


def lines_about(audit):
    line = f"{outcome_of(audit):<11}{audit.path}: {audit.seconds:.2f} s"
    if pages := pages_of(audit.path):
        line += f", {audit.seconds / pages:.2f} s a page"
    if confirmed := audit.having("confirmed"):
        line += f", {len(confirmed)} confirmed"
    faults = audit.having("refuted") + audit.having("unreadable")
    reasons = [f"{x.location}: {x.reason or x.verdict}" for x in faults[:3]]
    if len(faults) > 3:
        reasons.append(f"and {len(faults) - 3} more")
    return [line, *(f"    {reason}" for reason in ([audit.crash] if audit.crash else reasons))]


def totals(audits):
    outcomes = [outcome_of(audit) for audit in audits]
    refuted, unreadable = outcomes.count("refuted"), outcomes.count("unreadable")
    confirmed = sum(len(audit.having("confirmed")) for audit in audits)
    seconds = [audit.seconds for audit in audits]
    lines = [
        f"{len(audits)} documents: {outcomes.count('crashed')} crashed, and {refuted + unreadable}"
        f" raised an alarm, {refuted} of them by a refutation; {confirmed} entries were confirmed",
        f"CPU time: {sum(seconds):.1f} s, and at most {max(seconds):.1f} s a document",
    ]
    if pdfs := [(audit.seconds, pages) for audit in audits if (pages := pages_of(audit.path))]:
        pdf_seconds, all_pages = map(sum, zip(*pdfs, strict=True))
        slowest = max(time / pages for time, pages in pdfs)
        lines.append(
            f"{len(pdfs)} PDFs of {all_pages} pages: {pdf_seconds / all_pages:.2f} s a page,"
            f" and {slowest:.2f} s a page in the slowest"
        )
    return "\n".join(lines)


def acceptable(audits):
    outcomes = [outcome_of(audit) for audit in audits]
    if "crashed" in outcomes or "refuted" in outcomes:
        return False
    return outcomes.count("unreadable") * DOCUMENTS_PER_ALARM <= len(audits)
