"""The steps in which Beamer shows a frame, and the specifications that name them.

The specification `<2,4->` names the second step, and all from the fourth on. A frame has as many
steps as the highest number in any of its specifications.
"""

import re
from typing import NamedTuple

# A step is a number, "+" for the next step, or "." for the current one. "+(1)" is one further on.
_STEP = r"[0-9]{1,4}|[+.](?:\(-?[0-9]{1,4}\))?"
_RANGE = re.compile(rf"(?P<first>{_STEP})?(?P<dash>-)?(?P<last>{_STEP})?")  # 2, 2-4, 2- or -4
_MODES_OF_SLIDES = ("beamer", "presentation", "all")
_OTHER_MODES = ("handout", "trans", "article", "second")


class Steps(NamedTuple):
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


_ALL_STEPS = Steps([(1, None)])


class StepCounter:
    """Reads the specifications of a frame in order, and finds its last step."""

    def __init__(self) -> None:
        self.last_step = 1
        self._next_step = 1  # This is what "+" stands for.

    def pause(self, step: int | None) -> None:
        """Go on to the given step, or else to the next."""
        self._next_step = step or self._next_step + 1
        self.last_step = max(self.last_step, self._next_step)

    def read(self, specification: str) -> Steps | None:
        """Return the steps of a text such as "2,4-|handout:0", or None if it is not understood."""
        steps: Steps | None = None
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
        return steps or (Steps([]) if is_for_other_modes else _ALL_STEPS)

    def _ranges(self, text: str) -> Steps | None:
        ranges = []
        for part in text.split(","):
            match = _RANGE.fullmatch(part)
            if not part or not match or (match["last"] and not match["dash"]):
                return None
            first = self._step(match["first"]) if match["first"] else 1
            last = self._step(match["last"]) if match["last"] else None
            ranges.append((first, last if match["dash"] else first))
        return Steps(ranges)

    def _step(self, text: str) -> int:
        if text.isdigit():
            step = int(text)
        else:
            current = self._next_step if text[0] == "+" else self._next_step - 1
            step = current + int(text[1:].strip("()") or 0)
        self.last_step = max(self.last_step, step)
        return step
