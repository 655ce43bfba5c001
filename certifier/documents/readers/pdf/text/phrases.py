"""Phrases: glyphs that follow each other on a line with no wide gap and no rule between them."""

import re
from collections import defaultdict
from collections.abc import Callable
from functools import cached_property, partial
from itertools import pairwise

from ....model.cells import MIXED
from ....model.spelling import plain
from ....model.wording import table_label
from .ink import Glyph, Rect, Sheet, left_to_right, split
from .typeset import SCRIPT, leader, spell

_GAP = 0.39  # ems; wider than a space between words, narrower than one between columns
_STOP_GAP = 0.6  # after a full stop or a comma
_PROSE_GAP = 0.8
_LEAST_GAP = 0.12  # between two cells that were placed one by one
_NUMBER = re.compile(r"[^\w=]*[0-9][\W0-9]*(?:[eE][-+]?[0-9]+)?")
_MIXED = re.compile(r"[-−]?[0-9]* (?P<numerator>[0-9]{1,9})/(?P<denominator>[0-9]{1,9})")
_SHIFT, _SCRIPT_SHIFT = 0.35, 0.62  # up or down, of a glyph and a script that stay in their line
_BUCKET = 8  # points


class Phrase:
    """Its box spans the height of a line of text, whatever stands out above or below."""

    def __init__(self, glyphs: list[Glyph]) -> None:
        self.glyphs = glyphs
        main = leader(glyphs)
        self.axis, self.size, self.order = main.axis, main.size, main.order
        right = max(glyph.x1 for glyph in glyphs)
        self.box = Rect(glyphs[0].x0, right, main.axis - main.size / 2, main.axis + main.size / 2)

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


def phrases_of(sheet: Sheet) -> list[Phrase]:
    """The phrases from top to bottom."""
    chains = (_unrepeated(left_to_right(chain)) for chain in _chains(sheet.glyphs))
    pieces = [Phrase(part) for chain in chains for part in _cut(chain, sheet)]
    lines = map(_mixed_joined, lines_of(pieces))
    groups = (x for line in lines for x in split(line, partial(_are_apart, sheet.verticals)))
    return [phrase for group in groups for phrase in _prose_joined(group)]


def _chains(glyphs: list[Glyph]) -> list[list[Glyph]]:
    """From left to right, each word joins the chain that ends beside it at the nearest height."""
    chains: list[list[Glyph]] = []
    ends: dict[int, dict[int, tuple[Glyph, float]]] = defaultdict(dict)  # by height: (leader, x)
    for word in sorted(split(glyphs, _ends_word), key=lambda word: word[0].x0):
        glyph, options = word[0], []
        bucket = int(glyph.axis // _BUCKET)
        for near in (bucket - 1, bucket, bucket + 1):
            for chain, (main, reach) in list(ends[near].items()):
                em, offset = max(main.size, glyph.size), abs(main.axis - glyph.axis)
                leeway = _SCRIPT_SHIFT if min(main.size, glyph.size) < SCRIPT * em else _SHIFT
                if glyph.x0 - reach > 2 * em:
                    del ends[near][chain]
                elif glyph.x0 - reach < _GAP * em and offset < leeway * em:
                    options.append((offset, chain, near))
        if options:
            _, chain, near = min(options)
            main, reach = ends[near].pop(chain)
            chains[chain] += word
            main = glyph if glyph.size > 1.1 * main.size else main
        else:
            chain, main, reach = len(chains), glyph, glyph.x1
            chains.append(word)
        ends[int(main.axis // _BUCKET)][chain] = (main, max(reach, word[-1].x1))
    return chains


def _ends_word(last: Glyph, glyph: Glyph) -> bool:
    is_alike = (last.axis, last.size) == (glyph.axis, glyph.size)
    return not (is_alike and last.x0 < glyph.x0 < last.x1 + _GAP * glyph.size)


def _are_apart(walls: list[Rect], left: Phrase, right: Phrase) -> bool:
    gap = Rect(left.box.x1, right.box.x0, right.axis, right.axis)
    is_wide = gap.width > _PROSE_GAP * right.size
    return is_wide or any(wall.overlap(gap) >= 0 > wall.distance(gap) for wall in walls)


def _prose_joined(group: list[Phrase]) -> list[Phrase]:
    """Justified prose may have spaces as wide as those between the columns of a tight table."""
    is_prose = sum(x.words for x in group) > 4 or table_label(" ".join(x.text for x in group))
    if is_prose and len(group) > 1:
        return [Phrase([glyph for phrase in group for glyph in phrase.glyphs])]
    return joined(group, _is_one_piece)


def joined(line: list[Phrase], are_one: Callable[[Phrase, Phrase], bool]) -> list[Phrase]:
    """The phrases of a line, with those neighbours made one for which the test holds."""
    phrases = line[:1]
    for phrase in line[1:]:
        is_one = are_one(phrases[-1], phrase)
        phrases.append(Phrase(phrases.pop().glyphs + phrase.glyphs) if is_one else phrase)
    return phrases


def _is_one_piece(left: Phrase, right: Phrase) -> bool:
    """A typewriter's "k = 2" and "f(d, 2)" are, and so is "Min. volume", which TeX sets wide."""
    is_equation = left.text.endswith("=") or right.text == "="
    is_argument = left.text[-1] == "," and "(" in left.text.rpartition(")")[2]
    is_close = right.box.x0 - left.box.x1 < _STOP_GAP * right.size
    is_worded = is_close and re.search(r"[^\W\d][.,:;]$", left.text) and right.text[0].isalpha()
    return is_equation or is_argument or bool(is_worded)


def _mixed_joined(line: list[Phrase]) -> list[Phrase]:
    """A spreadsheet pads a mixed number with drawn spaces, as in "-2   6/13" and "-   1/2"."""
    phrases = []
    for piece in split(line, lambda _, right: right.glyphs[0].precedes != "space"):
        mixed = len(piece) == 2 and _MIXED.fullmatch(f"{piece[0].text} {piece[1].text}")
        is_proper = mixed and int(mixed["numerator"]) < int(mixed["denominator"])
        phrases += [Phrase(piece[0].glyphs + piece[1].glyphs)] if is_proper else piece
    return phrases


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
        if walled or (right.precedes == "jump" and _starts_cell(left, chain[i + 1 : i + 3], sheet)):
            parts.append([])
        parts[-1].append(right)
    return parts


def _starts_cell(left: Glyph, following: list[Glyph], sheet: Sheet) -> bool:
    """Spreadsheets and browsers leave less than a space between cells, but draw no space there."""
    right = following[0]
    is_script = right.size < left.size - 0.1 or (not sheet.spaced and right.size > left.size + 0.1)
    if is_script or right.x0 - left.x1 < _LEAST_GAP * left.size:
        return False
    touching = "".join(x.text for x in following if x.x0 - right.x1 < _LEAST_GAP * left.size)
    joint = rf"[\w)] (-?\w|-{MIXED})" if sheet.spaced else "[0-9] -?[0-9]"
    end = left.text[-1] if sheet.spaced else left.text
    return bool(re.match(joint, plain(f"{end} {touching}")))


def lines_of(phrases: list[Phrase]) -> list[list[Phrase]]:
    """Phrases at the same height, each line from left to right."""
    lines: list[list[Phrase]] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.axis):
        if lines and phrase.axis - lines[-1][0].axis < 0.3 * phrase.size:
            lines[-1].append(phrase)
        else:
            lines.append([phrase])
    return [sorted(line, key=lambda phrase: phrase.box.x0) for line in lines]


def step_of(figures: list[Phrase]) -> float:
    """By how much the numbers grow, if they go in equal steps, and otherwise 0."""
    try:
        values = [float(plain(figure.text).replace(",", ".")) for figure in figures]
    except ValueError:
        return 0
    steps = {round(after - before, 6) for before, after in pairwise(values)}
    return steps.pop() if len(steps) == 1 else 0


def inside(phrases: list[Phrase], box: Rect) -> list[Phrase]:
    """The phrases whose height is within the box, and which reach into it."""
    return [x for x in phrases if box.top < x.axis < box.bottom and box.overlap(x.box) > 0]


def outside(phrases: list[Phrase], boxes: list[Rect]) -> list[Phrase]:
    """The phrases that are inside none of the boxes."""
    taken = {phrase for box in boxes for phrase in inside(phrases, box)}
    return [phrase for phrase in phrases if phrase not in taken]


def text_of(phrases: list[Phrase]) -> str:
    """The phrases as prose, with words that were hyphenated at a line's end made whole."""
    lines = "\n".join(" ".join(phrase.text for phrase in line) for line in lines_of(phrases))
    return re.sub(r"(?<=[a-z])-\n(?=[a-z])", "", lines).replace("\n", " ")
