r"""Beamer's overlays. A frame is shown in steps, and is read as it stands at the last one.

    4 & \only<1>{?} \only<2->{$-9/7$} \\
    5 & \alert<3>{$-32/13$} \\

This frame has three steps, and at the third its rows are "4 & -9/7" and "5 & -32/13". A whole table
is never left out. One that is gone by then is read as it stood at its own last step.

The first pass reads each specification, such as `<2->`, and counts the steps. The second keeps what
is shown. A specification that is not understood stays in the text, and makes its cell unreadable.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...model import limits
from .alignments import DATA_FILE_NAME
from .steps import StepCounter, Steps
from .tokens import Special, Token, Tokens

# These show or hide their content at the given steps, and do the opposite at all others.
_SHOWING = (r"\only", r"\uncover", r"\visible", r"\onslide", r"\action")
_HIDING = (r"\invisible",)
_SHOWING_ENVIRONMENTS = ("onlyenv", "uncoverenv", "visibleenv", "actionenv")
_HIDING_ENVIRONMENTS = ("invisibleenv",)
_ALTERNATING = (r"\alt", r"\temporal")
_COLOURING = (r"\color", r"\textcolor", r"\cellcolor", r"\rowcolor")
_DRESSING = re.compile(  # These print the same text at every step.
    r"""\\ (?: alert | structure | emph | text (?: bf | it | rm | sf | sl | tt | sc | up )
             | item | label | frametitle | framesubtitle )""",
    re.VERBOSE,
)
_REMOVING = (r"\only", r"\begin{onlyenv}")  # What these hide takes no room, unlike the rest.
_STRUCTURE = ("&", r"\\", r"\tabularnewline", "{", "}")
_TABLE_ENVIRONMENT = re.compile(r"tab|tblr|array|matrix|cases", re.IGNORECASE)


class _Part(NamedTuple):
    """Some content that an overlay shows or hides, at a given step."""

    content: list[Token]
    is_shown: bool
    last_shown: int | None  # This is the last step at which it was shown, if there is one.
    keeps_room: bool = False


def in_final_state(tokens: list[Token]) -> list[Token]:
    """Return the tokens with each frame as it stands at its last step."""
    result = []
    for frame in _frames(tokens):
        if any(token.text.startswith(("<", r"\pause")) for token in frame):
            result += _Frame(frame).final_state()
        else:
            result += frame
    return result


def _frames(tokens: list[Token]) -> Iterator[list[Token]]:
    """Cut the tokens where a frame starts or ends. A file without frames may be a part of one."""
    start = 0
    for i, token in enumerate(tokens):
        if token.text in (r"\begin{frame}", r"\frame", r"\end{frame}"):
            yield tokens[start:i]
            start = i
    yield tokens[start:]


class _Frame:
    """The tokens of one frame."""

    def __init__(self, tokens: list[Token]) -> None:
        self._counter = StepCounter()
        self._tokens = list(self._read_specifications(Tokens(tokens)))
        self._has_earlier_table = False
        self._keeps_all_prose = False

    # The first pass

    def _read_specifications(self, tokens: Tokens) -> Iterator[Token]:
        for token in tokens:
            if token.text == r"\pause":
                self._counter.pause(_take_pause_number(tokens))
            elif token.is_command and not token.special:
                token = self._with_steps(token, tokens)
            yield token

    def _with_steps(self, command: Token, tokens: Tokens) -> Token:
        """Count the next specification, and attach it to the command if that is known."""
        taken = _take_specification(tokens)
        text = "".join(token.text for token in taken if not token.text.isspace())
        steps = self._counter.read(text[1:-1]) if taken else None
        if steps is None or not _is_known(command):
            tokens.push(taken)
            return command
        return command._replace(steps=steps)

    # The second pass

    def final_state(self) -> list[Token]:
        """Return the tokens at the last step.

        If some table is gone by then, the prose of all steps is kept. The last step's title would
        otherwise be taken for that table's.
        """
        step = self._counter.last_step
        if self._tokens[0].begins == "frame" and (shown := self._tokens[0].steps):
            step = shown.last_until(step) or step  # \begin{frame}<1-2> leaves out the other steps.
        result = self._at(step, self._tokens, in_table=False)
        if self._has_earlier_table:
            self._keeps_all_prose = True
            result = self._at(step, self._tokens, in_table=False)
        return result

    def _at(self, step: int, content: list[Token], *, in_table: bool) -> list[Token]:
        """Return what some tokens show at a step."""
        tokens = Tokens(content)
        shown = []
        open_tables = int(in_table)
        for token in tokens:
            steps = token.steps
            if steps is None or token.begins == "frame" or _DRESSING.fullmatch(token.text):
                if token.text != r"\onslide":  # Alone, it only ends the previous one.
                    shown.append(token)
                open_tables += token.nesting if _is_table_boundary(token) else 0
            elif token.text in _COLOURING and steps.has(step):
                shown.append(token)
            elif token.text in _COLOURING:
                tokens.optional()
                tokens.argument()
            else:
                for part in _take_parts(token, tokens, steps, step):
                    if part.is_shown:
                        tokens.push(part.content)
                    else:
                        shown += self._instead_of_hidden(part, step, in_table=open_tables > 0)
        return shown

    def _instead_of_hidden(self, part: _Part, step: int, *, in_table: bool) -> list[Token]:
        """Return what is read in the place of content that is hidden at this step."""
        is_table = _holds_whole_table(part.content, in_table)
        self._has_earlier_table |= is_table
        if is_table or (self._keeps_all_prose and not in_table):
            return self._at(part.last_shown or step, part.content, in_table=in_table)
        return _blanked(part.content) if part.keeps_room else []


def _take_parts(command: Token, tokens: Tokens, steps: Steps, step: int) -> list[_Part]:
    """Take the content that a command or an environment governs."""
    last_inside = steps.last_until(step)
    last_outside = steps.last_until(step, inside=False)
    is_inside = steps.has(step)
    if command.text == r"\alt":
        return [
            _Part(tokens.argument(), is_inside, last_inside),
            _Part(tokens.argument(), not is_inside, last_outside),
        ]
    if command.text == r"\temporal":  # Its arguments are for before, during and after its steps.
        is_before = steps.starts_after(step)
        return [
            _Part(tokens.argument(), is_before, None if steps.has(1) else 1),
            _Part(tokens.argument(), is_inside, last_inside),
            _Part(tokens.argument(), not is_before and not is_inside, None),
        ]
    if command.text == r"\onslide" and not tokens.next_is("{"):
        content = [] if is_inside else _take_until_next_switch(tokens)
    elif command.begins:
        content = tokens.rest_of_group()[:-1]
    else:
        content = tokens.argument()
    if command.text in _HIDING or command.begins in _HIDING_ENVIRONMENTS:
        return [_Part(content, not is_inside, last_outside, keeps_room=True)]
    return [_Part(content, is_inside, last_inside, keeps_room=command.text not in _REMOVING)]


def _take_specification(tokens: Tokens) -> list[Token]:
    """Take the tokens from a "<" to the next ">", if they come next."""
    if not tokens.peek_text().startswith("<"):
        return []
    taken: list[Token] = []
    for token in tokens:
        inside, closing, rest = token.text.partition(">")
        if closing:
            tokens.push([token.saying(rest)] if rest else [])
            return [*taken, token.saying(inside + closing)]
        taken.append(token)
        if token.is_command or len(taken) > limits.LONGEST_PHRASE:
            break
    tokens.push(taken)
    return []


def _take_pause_number(tokens: Tokens) -> int | None:
    r"""Take the number of `\pause[3]`, if it has one."""
    match [token.text for token in tokens.peek(3)]:
        case ["[", number, "]"] if re.fullmatch("[0-9]{1,4}", number):
            tokens.optional()
            return int(number)
    return None


def _take_until_next_switch(tokens: Tokens) -> list[Token]:
    r"""Take what an `\onslide` without an argument governs: all up to the next, or a `\pause`."""
    taken = []
    for token in tokens:
        if token.text == r"\pause" or (token.text == r"\onslide" and not tokens.next_is("{")):
            tokens.push([token])
            break
        taken.append(token)
    return taken


def _blanked(content: list[Token]) -> list[Token]:
    """Return hidden content that keeps its room: its rows and cells stay, without their text."""
    tokens = Tokens(content)
    kept = []
    for token in tokens:
        if token.text == r"\multicolumn":
            kept += [token, token.saying("{"), *tokens.argument(), token.saying("}")]
        elif token.text in _STRUCTURE or token.nesting:
            kept.append(token)
    return kept


def _is_known(command: Token) -> bool:
    if command.begins in ("frame", *_SHOWING_ENVIRONMENTS, *_HIDING_ENVIRONMENTS):
        return True
    is_overlay = command.text in (*_SHOWING, *_HIDING, *_ALTERNATING, *_COLOURING)
    return is_overlay or bool(_DRESSING.fullmatch(command.text))


def _is_table_boundary(token: Token) -> bool:
    return bool(token.nesting and _TABLE_ENVIRONMENT.search(token.begins or token.ends or ""))


def _holds_whole_table(content: list[Token], in_table: bool) -> bool:
    """Tell whether content has a table of its own, and not only cells of the one around it."""
    if any(
        token.special is Special.VERBATIM or DATA_FILE_NAME.fullmatch(token.text)
        for token in content
    ):
        return True
    has_cells = any(token.text == "&" for token in content)
    opens_table = any(token.begins and _is_table_boundary(token) for token in content)
    return has_cells and (opens_table or not in_table)
