r"""Beamer's overlays. A frame is shown in steps, and is read as it stands at the last one.

    4 & \only<1>{?} \only<2->{$-9/7$} \\
    5 & \alert<3>{$-32/13$} \\

This frame has three steps, and at the third its rows are "4 & -9/7" and "5 & -32/13". A whole table
that is gone by then was still shown, so it is read as it stood at its own last step.

The first pass reads each specification, such as `<2->`, and counts the steps. The second keeps what
is shown. A specification that is not understood stays in the text, and makes its cell unreadable.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...model import limits
from .alignments import DATA_FILE_NAME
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

# A step is a number, "+" for the next step, or "." for the current one. "+(1)" is one further on.
_STEP = r"[0-9]{1,4}|[+.](?:\(-?[0-9]{1,4}\))?"
_RANGE = re.compile(rf"(?P<first>{_STEP})?(?P<dash>-)?(?P<last>{_STEP})?")  # 2, 2-4, 2- or -4
_MODES_OF_SLIDES = ("beamer", "presentation", "all")
_OTHER_MODES = ("handout", "trans", "article", "second")


class _Steps(NamedTuple):
    """The steps that a specification names, as ranges. One that has no end has None for it."""

    ranges: list[tuple[int, int | None]]

    def has(self, step: int) -> bool:
        return any(first <= step and (last is None or step <= last) for first, last in self.ranges)

    def starts_after(self, step: int) -> bool:
        return all(step < first for first, _ in self.ranges)

    def last_until(self, step: int, *, inside: bool = True) -> int | None:
        """Return the last step up to this one that is inside the ranges, or else outside them."""
        edges = {step}
        for first, last in self.ranges:
            edges |= {first - 1, last or step}
        fitting = [edge for edge in edges if 0 < edge <= step and self.has(edge) == inside]
        return max(fitting, default=None)


_ALL_STEPS = _Steps([(1, None)])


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


class _Counter:
    """Reads the specifications of a frame in order, and finds its last step."""

    def __init__(self) -> None:
        self.last_step = 1
        self._next_step = 1  # This is what "+" stands for.

    def pause(self, step: int | None) -> None:
        """Go on to the given step, or else to the next."""
        self._next_step = step or self._next_step + 1
        self.last_step = max(self.last_step, self._next_step)

    def read(self, specification: str) -> _Steps | None:
        """Return the steps of a text such as "2,4-|handout:0", or None if it is not understood."""
        steps: _Steps | None = None
        is_for_other_modes = False
        for part in specification.split("|"):
            mode, _, ranges = part.rpartition(":")
            action, _, ranges = ranges.rpartition("@")
            if mode in _OTHER_MODES or ranges in _OTHER_MODES:
                is_for_other_modes = is_for_other_modes or not mode
                continue
            if mode not in ("", *_MODES_OF_SLIDES) or action not in ("", "alert", "structure"):
                return None
            own = _ALL_STEPS if ranges in _MODES_OF_SLIDES else self._ranges(ranges)
            if own is None:
                return None
            if not action:  # With "alert@2" the text only changes its colour.
                steps = own
        if "+" in specification:
            self._next_step += 1
        return steps or (_Steps([]) if is_for_other_modes else _ALL_STEPS)

    def _ranges(self, text: str) -> _Steps | None:
        ranges = []
        for part in text.split(","):
            match = _RANGE.fullmatch(part)
            if not part or not match or (match["last"] and not match["dash"]):
                return None
            first = self._step(match["first"]) if match["first"] else 1
            last = self._step(match["last"]) if match["last"] else None
            ranges.append((first, last if match["dash"] else first))
        return _Steps(ranges)

    def _step(self, text: str) -> int:
        if text.isdigit():
            step = int(text)
        else:
            current = self._next_step if text[0] == "+" else self._next_step - 1
            step = current + int(text[1:].strip("()") or 0)
        self.last_step = max(self.last_step, step)
        return step


class _Frame:
    """The tokens of one frame."""

    def __init__(self, tokens: list[Token]) -> None:
        # A command whose specification was taken has the index of its steps in its field `raw`.
        self._steps: list[_Steps] = []
        self._counter = _Counter()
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
        """Count the specification after a command, and take it if the command is known."""
        taken = _take_specification(tokens)
        text = "".join(token.text for token in taken if not token.text.isspace())
        steps = self._counter.read(text[1:-1]) if taken else None
        if steps is None or not _is_known(command):
            tokens.push(taken)
            return command
        self._steps.append(steps)
        return command._replace(raw=str(len(self._steps) - 1))

    def _steps_of(self, token: Token) -> _Steps | None:
        return self._steps[int(token.raw)] if token.raw and not token.special else None

    # The second pass

    def final_state(self) -> list[Token]:
        """Return the tokens at the last step.

        If some table is gone by then, the prose of all steps is kept. The last step's title would
        otherwise be taken for that table's.
        """
        step = self._counter.last_step
        if self._tokens[0].begins == "frame" and (shown := self._steps_of(self._tokens[0])):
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
            steps = self._steps_of(token)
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

    def _instead_of_hidden(self, part: "_Part", step: int, *, in_table: bool) -> list[Token]:
        """Return what is read in the place of content that is hidden at this step."""
        if part.last_shown and _holds_whole_table(part.content, in_table):
            self._has_earlier_table = True
            return self._at(part.last_shown, part.content, in_table=in_table)
        if self._keeps_all_prose and not in_table:
            return self._at(part.last_shown or step, part.content, in_table=in_table)
        return _blanked(part.content) if part.keeps_room else []


class _Part(NamedTuple):
    """Some content that an overlay shows or hides, at a given step."""

    content: list[Token]
    is_shown: bool
    last_shown: int | None  # This is the last step at which it was shown, if there is one.
    keeps_room: bool = False


def _take_parts(command: Token, tokens: Tokens, steps: _Steps, step: int) -> list[_Part]:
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
