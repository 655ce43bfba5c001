"""Runs: glyphs that follow each other on a line with no wide gap and no rule between them."""

import re
from collections import defaultdict
from functools import cached_property
from itertools import pairwise

from ...model.spelling import plain
from .ink import Box, Glyph, Sheet
from .typeset import SCRIPT, leader, spell

_GAP = 0.39  # ems; wider than a space between words, narrower than one between columns
_PROSE_GAP = 0.8
_LEAST_GAP = 0.12  # between two cells that were placed one by one
_NUMBER = re.compile(r"[^\w=]*[0-9][\W0-9]*(?:[eE][-+]?[0-9]+)?")
_BUCKET = 8  # points


class Run:
    """Its box spans the height of a line of text, whatever stands out above or below."""

    def __init__(self, glyphs: list[Glyph]) -> None:
        self.glyphs = glyphs
        main = leader(glyphs)
        self.axis, self.size, self.order = main.axis, main.size, main.order
        right = max(glyph.x1 for glyph in glyphs)
        self.box = Box(glyphs[0].x0, right, main.axis - main.size / 2, main.axis + main.size / 2)

    @cached_property
    def spelled(self) -> tuple[str, str | None]:
        """Its text, and why that may be wrong."""
        return spell(self.glyphs)

    @property
    def text(self) -> str:
        return self.spelled[0]

    @cached_property
    def words(self) -> int:
        return len(re.findall(r"[^\W\d_][a-z]+|[A-Z]{4,}", self.text))

    @cached_property
    def is_number(self) -> bool:
        return (
            self.is_figure and len(self.glyphs) < 400 and bool(_NUMBER.fullmatch(plain(self.text)))
        )

    @cached_property
    def is_figure(self) -> bool:
        """Whether it starts as a number does and has no words, like 1/3^a."""
        start = "".join(glyph.text for glyph in self.glyphs[:4])
        return bool(re.match(r"[^\w=]*[0-9]", start)) and not self.words


def runs_of(sheet: Sheet) -> list[Run]:
    """The runs from top to bottom."""
    chains: list[list[Glyph]] = []
    ends: dict[int, dict[int, tuple[Glyph, float]]] = defaultdict(dict)  # by height: (leader, x)
    for word in sorted(_words(sheet.glyphs)):
        glyph = word[0]
        bucket, best = int(glyph.axis // _BUCKET), None
        for near in (bucket - 1, bucket, bucket + 1):
            for chain, (main, reach) in list(ends[near].items()):
                em, offset = max(main.size, glyph.size), abs(main.axis - glyph.axis)
                scripted = min(main.size, glyph.size) < SCRIPT * em
                if glyph.x0 - reach > 2 * em:
                    del ends[near][chain]
                elif glyph.x0 - reach < _GAP * em and offset < (0.62 if scripted else 0.35) * em:
                    best = min(best or (offset, chain, near), (offset, chain, near))
        if best is None:
            chain, main, reach = len(chains), glyph, glyph.x1
            chains.append(word)
        else:
            _, chain, near = best
            main, reach = ends[near].pop(chain)
            chains[chain] += word
            main = glyph if glyph.size > 1.1 * main.size else main
        ends[int(main.axis // _BUCKET)][chain] = (main, max(reach, word[-1].x1))
    chains = [_unrepeated(sorted(chain)) for chain in chains]
    runs = [Run(part) for chain in chains for part in _cut(chain, sheet)]
    return [run for line in lines_of(runs) for run in _prose_joined(line, sheet.verticals)]


def _prose_joined(line: list[Run], verticals: list[Box]) -> list[Run]:
    """Justified prose may have spaces as wide as those between the columns of a tight table."""
    groups = [line[:1]]
    for left, right in pairwise(line):
        gap = Box(left.box.x1, right.box.x0, right.axis, right.axis)
        walled = any(wall.overlap(gap) >= 0 and wall.distance(gap) < 0 for wall in verticals)
        if walled or gap.x1 - gap.x0 > _PROSE_GAP * right.size:
            groups.append([])
        groups[-1].append(right)
    runs = []
    for group in groups:
        prose = len(group) > 1 and (
            sum(run.words for run in group) > 4 or group[0].text.lower().startswith("tab")
        )
        runs += [Run([glyph for run in group for glyph in run.glyphs])] if prose else _bound(group)
    return runs


def _bound(group: list[Run]) -> list[Run]:
    """A typewriter's space is as wide, but k = 2 and f(d, 2) are each one piece."""
    runs = group[:1]
    for run in group[1:]:
        left = runs[-1].text
        if (
            left.endswith("=")
            or run.text == "="
            or (left[-1] == "," and "(" in left.rpartition(")")[2])
        ):
            run = Run(runs.pop().glyphs + run.glyphs)
        runs.append(run)
    return runs


def _words(glyphs: list[Glyph]) -> list[list[Glyph]]:
    """Glyphs of one size that were drawn one after another, with no wide gap."""
    words = [glyphs[:1]] if glyphs else []
    for last, glyph in pairwise(glyphs):
        same = last.axis == glyph.axis and last.size == glyph.size
        if same and last.x0 < glyph.x0 < last.x1 + _GAP * glyph.size:
            words[-1].append(glyph)
        else:
            words.append([glyph])
    return words


def _unrepeated(chain: list[Glyph]) -> list[Glyph]:
    """Bold may be made by printing a glyph again, slightly shifted."""
    return chain[:1] + [
        glyph
        for before, glyph in pairwise(chain)
        if glyph.text != before.text
        or max(glyph.x0 - before.x0, abs(glyph.axis - before.axis)) >= 0.07 * glyph.size
    ]


def _cut(chain: list[Glyph], sheet: Sheet) -> list[list[Glyph]]:
    axis, parts = chain[0].axis, [chain[:1]]
    walls = [rule.x0 for rule in sheet.verticals if rule.top < axis < rule.bottom]
    for i, (left, right) in enumerate(pairwise(chain)):
        walled = walls and any(left.x0 + left.x1 < 2 * x <= right.x0 + right.x1 for x in walls)
        if walled or (right.fresh and _starts_cell(left, chain[i + 1 : i + 3], sheet)):
            parts.append([])
        parts[-1].append(right)
    return parts


def _starts_cell(left: Glyph, following: list[Glyph], sheet: Sheet) -> bool:
    """Spreadsheets and browsers leave less than a space between cells, but draw no space there."""
    right = following[0]
    if right.x0 - left.x1 < _LEAST_GAP * left.size or abs(left.size - right.size) > 0.1:
        return False
    touching = [glyph.text for glyph in following if glyph.x0 - right.x1 < _LEAST_GAP * left.size]
    joint = r"[\w)] -?\w" if sheet.spaced else "[0-9] -?[0-9]"
    return not left.compound and bool(re.match(joint, plain(f"{left.text} {''.join(touching)}")))


def lines_of(runs: list[Run]) -> list[list[Run]]:
    """Runs at the same height, each line from left to right."""
    lines: list[list[Run]] = []
    for run in sorted(runs, key=lambda run: run.axis):
        if lines and run.axis - lines[-1][0].axis < 0.3 * run.size:
            lines[-1].append(run)
        else:
            lines.append([run])
    return [sorted(line, key=lambda run: run.box.x0) for line in lines]


def inside(runs: list[Run], box: Box) -> list[Run]:
    """The runs whose height is within the box, and which reach into it."""
    return [run for run in runs if box.top < run.axis < box.bottom and box.overlap(run.box) > 0]


def outside(runs: list[Run], boxes: list[Box]) -> list[Run]:
    """The runs that are inside none of the boxes."""
    taken = {run for box in boxes for run in inside(runs, box)}
    return [run for run in runs if run not in taken]


def text_of(runs: list[Run]) -> str:
    """The runs as prose, with words that were hyphenated at a line's end made whole."""
    lines = "\n".join(" ".join(run.text for run in line) for line in lines_of(runs))
    return re.sub(r"(?<=[a-z])-\n(?=[a-z])", "", lines).replace("\n", " ")
