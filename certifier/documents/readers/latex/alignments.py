"""Finding the alignments by their shape: any group or environment that has an & of its own."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from ...model.tex import only_prints
from .tokens import Token

FLOAT = re.compile(r"(sideways|sub|wrap|margin|SC)?(table|figure)\*?")
_SURE = re.compile(r".*(tabular|tblr|longtable).*", re.IGNORECASE)  # even with one column
_NO_ALIGNMENT = re.compile(rf"document|center|minipage|frame|thebibliography|{FLOAT.pattern}")
_DATA_FILE = re.compile(r"[\w./+-]+\.(csv|tsv|tab|dat|data|txt|out|xlsx?|ods|md)", re.IGNORECASE)


@dataclass
class _Open:
    """A group or an environment, and what is known of it so far."""

    name: str | None
    start: int
    paragraph: int  # where its current paragraph starts
    separators: tuple[str, ...] = ()  # what stands for & in it
    aligns: bool = False
    command: str = ""  # the last one in it

    @property
    def holds_prose(self) -> bool:
        """Then an & makes an alignment of one paragraph only, as in a file of bare rows."""
        return self.name is not None and bool(_NO_ALIGNMENT.fullmatch(self.name))


def is_tabular(environment: str | None) -> bool:
    """Whether its name alone says that it is a table."""
    return bool(_SURE.fullmatch(environment or ""))


def mark_alignments(tokens: list[Token], is_file: Callable[[str], bool]) -> list[Token]:
    """The tokens with the roles "aligns" and "pulls", and with no end that has no beginning."""
    marked: list[Token] = []
    stack = [_Open("document", -1, 0)]
    for i, token in enumerate(tokens):
        top, text, step = stack[-1], token.text, token.step
        if i > 1 and tokens[i - 1].text == "=" and tokens[i - 2].text == "replacement":
            top.separators = (text,)  # TikZ's "ampersand replacement"
        elif text in top.separators:
            token = token._replace(text=(text := "&"))
        if top.aligns and top.holds_prose and (step < 0 or text.count("\n") > 1):
            _wrap_paragraph(top, marked)
        if step < 0:
            name = token.environment("end")
            depth = next((j for j in range(len(stack))[:0:-1][:9] if stack[j].name == name), None)
            if depth is None:
                continue
            for entry in stack[:depth:-1]:
                _close(entry, marked, None)
            _close(stack[depth], marked, token)
            del stack[depth:]
            continue
        if text == "&" or (text == r"\cr" and top.name is None):
            top.aligns = True
        elif step > 0:
            name = token.environment("begin")
            separators = (r"\>", r"\=") if name == "tabbing" else () if name else top.separators
            stack.append(_Open(name, len(marked), len(marked) + 1, separators))
        elif text.count("\n") > 1:
            top.paragraph = len(marked) + 1
        elif text.startswith("\\"):
            top.command = text
        elif top.start == len(marked) - 1 >= 0 and tokens[i + 1 : i + 2] and not token.role:
            whole = top.name is None and tokens[i + 1].text == "}"
            reads = whole and stack[-2].command and not only_prints(stack[-2].command)
            if reads and (_DATA_FILE.fullmatch(text) or is_file(text)):
                token = token._replace(role="pulls")
        marked.append(token)
    for entry in stack[::-1]:
        _close(entry, marked, None, at_end=True)
    return marked


def _close(entry: _Open, marked: list[Token], end: Token | None, *, at_end: bool = False) -> None:
    """Without an `end` of its own it gets a nameless one, which tells that it was cut short."""
    if entry.holds_prose:
        if entry.aligns:
            _wrap_paragraph(entry, marked)
    elif entry.aligns or (is_tabular(entry.name) and (end or at_end)):
        marked[entry.start] = marked[entry.start]._replace(role="aligns")
    if entry.start >= 0:
        marked.append(end or marked[-1]._replace(text=r"\end{}", role=""))


def _wrap_paragraph(entry: _Open, marked: list[Token]) -> None:
    start = next(i for i in range(entry.paragraph, len(marked)) if marked[i].text.strip())
    marked.insert(start, marked[start]._replace(text="{", role="aligns"))
    marked.append(marked[-1]._replace(text="}", role=""))
    entry.aligns = False
