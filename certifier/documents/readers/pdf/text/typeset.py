"""Reading glyphs that belong together: fractions, corners, large delimiters and scripts."""

import re
from bisect import bisect_left, insort
from collections.abc import Iterator
from itertools import groupby, pairwise

from ....model.cells import THIN, fraction, script
from .ink import Glyph, Rect, Sheet, left_to_right
from .rules import ends_on_walls, pieces_of_rules

_HANG = (0.55, 1.85)  # ems from a large delimiter's own axis down to that of its line
SCRIPT = 0.88  # a glyph that is smaller than this, relative to its line, may be a script


class _Index:
    """Glyphs by height, to be looked up and replaced."""

    def __init__(self, glyphs: list[Glyph]) -> None:
        self.glyphs = sorted(glyphs, key=_axis)

    def within(self, box: Rect) -> list[Glyph]:
        start, end = (bisect_left(self.glyphs, y, key=_axis) for y in (box.top, box.bottom))
        return [g for g in self.glyphs[start:end] if box.x0 <= (g.x0 + g.x1) / 2 <= box.x1]

    def remove(self, parts: list[Glyph]) -> None:
        for part in parts:
            del self.glyphs[self.glyphs.index(part, bisect_left(self.glyphs, part.axis, key=_axis))]

    def replace(self, parts: list[Glyph], whole: Glyph) -> None:
        self.remove(parts)
        insort(self.glyphs, whole, key=_axis)


def _axis(glyph: Glyph) -> float:
    return glyph.axis


def compose(sheet: Sheet) -> None:
    """Turn each fraction and each split corner into one glyph, and take its line off the sheet."""
    index = _Index(list(_with_dots(sheet.glyphs)))
    bars = sorted(sheet.horizontals, key=lambda bar: bar.x1 - bar.x0)  # inner fractions first
    pieces, walls = pieces_of_rules(bars), sorted(sheet.verticals)
    sheet.horizontals = [
        x for x in bars if x in pieces or ends_on_walls(x, walls) or not _fraction(index, x)
    ]
    sheet.marks += [line for line in sheet.diagonals if not _corner(index, line)]
    for glyph in [glyph for glyph in index.glyphs if glyph.hanging]:
        if fence := _fence(index, glyph):
            index.remove([glyph])
            sheet.fences.append(fence)
        else:
            index.replace([glyph], _lowered(index, glyph))
    sheet.glyphs = index.glyphs


def _with_dots(glyphs: list[Glyph]) -> Iterator[Glyph]:
    """The glyphs without leaders, and with one for three dots that go down the page."""
    for dotted, group in groupby(glyphs, key=lambda glyph: glyph.text == "."):
        dots = list(group)
        if not dotted or len(dots) < 3:
            yield from dots
        elif len(dots) > 8 and len({dot.axis for dot in dots}) == 1 and _are_close(dots[1:]):
            continue
        else:
            while dots:
                falling = len(dots) > 2 and dots[0].axis < dots[1].axis < dots[2].axis
                three = falling and _are_close(dots[:3])
                yield dots[2]._replace(text="⋮") if three else dots[0]
                del dots[: 3 if three else 1]


def _are_close(dots: list[Glyph]) -> bool:
    return all(max(abs(b.x0 - a.x0), b.axis - a.axis) < 0.8 * a.size for a, b in pairwise(dots))


def _fraction(index: _Index, bar: Rect) -> bool:
    """TeX centres both parts on the bar, and makes the bar as wide as the wider one."""
    reach = 20 if bar.x1 - bar.x0 > 150 else max(20, min(2 * (bar.x1 - bar.x0), 60))
    near = index.within(Rect(bar.x0, bar.x1, bar.top - reach, bar.top + reach))
    above = _part(near, bar, -1, (0.0, 0.75))
    size = max((glyph.size for glyph in above), default=0)
    below = _part([glyph for glyph in near if glyph.size < 1.1 * size], bar, 1, (0.55, 1.3))
    if not below:
        return False
    margins = [(part[0].x0 - bar.x0, bar.x1 - max(g.x1 for g in part)) for part in (above, below)]
    gaps = [right.x0 - left.x1 for part in (above, below) for left, right in pairwise(part)]
    fits = min(map(max, margins)) < 0.22 * size and min(map(min, margins)) > -0.15 * size
    if (
        not fits
        or max(abs(l - r) for l, r in margins) > 0.3 * size
        or max(gaps, default=0) > size / 2
    ):
        return False
    if any(_runs_on(index, part) for part in (above, below)):
        return False
    (top, top_fault), (bottom, bottom_fault) = spell(above), spell(below)
    rise = bar.top - max(above, key=lambda glyph: glyph.size).baseline
    drop = max(below, key=lambda glyph: glyph.size).baseline - bar.top
    if rise < 0.17 * size and drop > size:  # it underlines an entry
        return False
    size = size if rise > 0.36 * size else size / 0.72
    whole = Glyph(bar.x0, bar.x1, bar.top, size, fraction(top, bottom), top_fault or bottom_fault)
    index.replace(
        above + below, whole._replace(compound=True, order=above[0].order, pale=above[0].pale)
    )
    return True


def _runs_on(index: _Index, part: list[Glyph]) -> bool:
    """Whether a number goes on past the bar's end, as a repeating decimal does under its line."""
    first, em = part[0], part[0].size
    line = Rect(first.x0 - em, part[-1].x1 + em, first.axis - em / 50, first.axis + em / 50)
    return any(
        glyph.text in "0123456789.," and max(glyph.x0 - part[-1].x1, first.x0 - glyph.x1) < em / 20
        for glyph in index.within(line)
        if glyph not in part and abs(glyph.size - em) < em / 50
    )


def _part(near: list[Glyph], bar: Rect, side: int, reach: tuple[float, float]) -> list[Glyph]:
    """The line of glyphs whose baseline is that many ems to one side of the bar, with scripts."""

    def distance(glyph: Glyph) -> float:
        return side * (glyph.baseline - bar.top)

    reached = [g for g in near if reach[0] * g.size < distance(g) < reach[1] * g.size]
    if not reached:
        return []
    main = max(reached, key=lambda glyph: (round(glyph.size, 1), -distance(glyph)))
    shifts = {g: abs(g.baseline - main.baseline) / main.size for g in near}
    return left_to_right(
        glyph
        for glyph, shift in shifts.items()
        if distance(glyph) > -0.2 * main.size
        and shift < (0.5 if glyph.size < SCRIPT * main.size else 0.35)
    )


def _corner(index: _Index, line: Rect) -> bool:
    """A cell that a falling line splits into a lower label and an upper one."""
    glyphs = left_to_right(index.within(line))
    slope = (line.bottom - line.top) / (line.x1 - line.x0)
    lower = [g for g in glyphs if g.axis > line.top + slope * ((g.x0 + g.x1) / 2 - line.x0)]
    upper = [g for g in glyphs if g not in lower]
    if not lower or not upper or len(glyphs) > 30:
        return False
    text, axis = f"{spell(lower)[0]}\\{spell(upper)[0]}", (line.top + line.bottom) / 2
    x0, x1 = glyphs[0].x0, max(glyph.x1 for glyph in glyphs)
    index.replace(
        glyphs, Glyph(x0, x1, axis, lower[0].size, text, compound=True, order=lower[0].order)
    )
    return True


def _fence(index: _Index, glyph: Glyph) -> Rect | None:
    """The place of an enlarged bracket, if it holds lines above and below its middle."""
    em, top = glyph.size, glyph.baseline
    box = Rect(glyph.x0, glyph.x1, top, top + glyph.hanging * em)
    if glyph.text not in "([{)]}":
        return None
    x0, x1 = (box.x1, box.x1 + 4 * em) if glyph.text in "([{" else (box.x0 - 4 * em, box.x0)
    held = [other for other in index.within(box._replace(x0=x0, x1=x1)) if not other.hanging]
    held.sort(key=lambda other: abs(other.x0 - glyph.x0))
    full = [other.axis for other in held if other.size > SCRIPT * held[0].size]
    middle = (box.top + box.bottom) / 2
    above, below = (any(side * (axis - middle) > em / 5 for axis in full) for side in (-1, 1))
    return box if above and below and abs(held[0].axis - middle) > em / 8 else None


def _lowered(index: _Index, glyph: Glyph) -> Glyph:
    """An enlarged delimiter hangs from its baseline. Move it onto the line that it belongs to."""
    em = glyph.size
    beside = Rect(glyph.x0 - 2 * em, glyph.x1 + 2 * em, *(glyph.axis + hang * em for hang in _HANG))
    others = [other for other in index.within(beside) if not other.hanging]
    if not others:
        fault = glyph.fault or "it has a large delimiter that sits on no line"
        return glyph._replace(axis=beside.top, fault=fault)
    largest = max(other.size for other in others)
    full = [other for other in others if other.size > SCRIPT * largest]
    neighbour = min(full, key=lambda other: max(other.x0 - glyph.x1, glyph.x0 - other.x1))
    return glyph._replace(axis=neighbour.axis, size=neighbour.size, compound=True, hanging=0)


def leader(glyphs: list[Glyph]) -> Glyph:
    """The glyph that sets the size and the height of its line."""
    largest = max(glyph.size for glyph in glyphs)
    full = [glyph for glyph in glyphs if glyph.size > SCRIPT * largest]
    return next((glyph for glyph in full if not glyph.compound), full[0])


def spell(glyphs: list[Glyph]) -> tuple[str, str | None]:
    """The text of one line of glyphs, left to right, and why it may be wrong."""
    main = leader(glyphs)
    em, fault = main.size, next((glyph.fault for glyph in glyphs if glyph.fault), None)

    def level(glyph: Glyph) -> str:
        rise = (main.baseline - glyph.baseline) / em
        if abs(glyph.axis - main.axis) < em / 8 and (glyph.compound or glyph.size > SCRIPT * em):
            return "line"
        return "^" if rise > 0.12 else "_" if rise < -0.08 else "small"

    levels = ["line" if g.axis == main.axis and g.size == em else level(g) for g in glyphs]
    placed = list(zip(glyphs, levels, strict=True))
    text, reach = "", glyphs[0].x0
    for scripted, group in groupby(placed, key=lambda pair: pair[1] in "^_"):
        members = list(group)
        if scripted:
            for mark in "_^":
                if part := [glyph for glyph, at in members if at == mark]:
                    text += _space(part[0].x0 - reach - em / 10, em) + script(mark, spell(part)[0])
                    reach = max(reach, part[-1].x1)
            continue
        for glyph, at in members:
            tag = "\0" if at == "small" and not glyph.text.isalpha() else ""
            text += _space(glyph.x0 - reach, em) + tag + glyph.text
            reach = max(reach, glyph.x1)
    text = re.sub(r"\^(\{[^{}]*\}|.)\s?[/⁄]\s?((?:\0.)+|_\{[^{}]*\}|_.)", _slanted, text)
    digits = [glyph for glyph, at in placed if at == "line" and glyph.text.isdigit()]
    if re.search("\0[0-9]", text):
        fault = fault or "its digits differ in size, and form no fraction"
    if any(right.x0 < (left.x0 + left.x1) / 2 for left, right in pairwise(digits)):
        fault = fault or "its digits overlap"
    if len({glyph.pale for glyph in glyphs}) > 1:
        fault = fault or "it is partly light and partly dark on a picture, where some may not show"
    return text.replace("\0", ""), fault


def _space(gap: float, em: float) -> str:
    return " " if gap > 0.2 * em else THIN if gap > 0.135 * em else ""


def _slanted(match: re.Match[str]) -> str:
    """A raised numerator, a slash and a small denominator."""
    return fraction(match[1].strip("{}"), match[2].replace("\0", "").strip("_{}"))
