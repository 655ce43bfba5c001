"""Finding captions, and the tables that each belongs to."""

import re
from collections import Counter
from collections.abc import Container
from typing import NamedTuple

from .ink import Box, around
from .runs import Run, inside, lines_of, outside, text_of

_NUMBER = r"[A-Z]?\.?[0-9]+(?:[.-][0-9]+)*|[IVX]+\b"
_LABEL = re.compile(  # Table 2.  TABLE II  Tab. A.1:  Tabelle 1 –  Table:
    rf"""(?: T\ ?(?i:ab[^\W\d_]{{0,5}}?) | Т(?i:абл\w*?) ) \.? \s?
        ( {_NUMBER} | (?=:) ) (?= [.:] | $ | \ ?[-−–—(:] | \s?[A-Z] )""",
    re.VERBOSE,
)
_ANY_LABEL = re.compile(  # Cuadro 1:  Figure 2 –  3. táblázat.  It may also start a theorem
    rf"(?:[^\W\d_]+\.?\s?|(?=[0-9]+\. \w+[.:]))({_NUMBER})(?:\. \w+(?=[.:]))?(?: ?[:：]| [-−–—]|\.)"
)
_SUBLABEL = re.compile(r"\(([a-hA-H])\)")
_REACH = 5.5  # ems between a caption and its table


class Caption(NamedTuple):
    """`number` is the table's own, such as 2 or A.1."""

    number: str
    text: str
    box: Box
    size: float
    last: int  # the order in which its end was drawn
    borrowed: bool = False  # it reached its frame only by way of another


def is_caption(run: Run) -> bool:
    """Whether the run starts a caption or a subcaption."""
    return run.glyphs[0].text in "TТ(" and bool(_LABEL.match(run.text) or _SUBLABEL.match(run.text))


def find_captions(runs: list[Run], frames: list[Box], *, sub: bool = False) -> list[Caption]:
    """The paragraphs that start like "Table 2.", or with `sub` like "(a)"."""
    starts = [run for run in runs if is_caption(run)]
    return _paragraphs(starts, _SUBLABEL if sub else _LABEL, runs, frames)


def may_be_caption(run: Run) -> bool:
    """Whether the run starts with a word and a number, as a caption does in any language."""
    return bool(_ANY_LABEL.match(run.text))


def other_captions(runs: list[Run], frames: list[Box], bare: list[Box]) -> dict[Box, Caption]:
    """Captions for the `bare` frames that start with any other word and a number.

    So does a theorem. But that has a full stop after its number, and is not centred on a table.
    """
    near = [r for r in runs if any(f.distance(r.box) < 2 * _REACH * r.size for f in bare)]
    found = _paragraphs([run for run in near if not is_caption(run)], _ANY_LABEL, runs, frames)
    return {
        frame: caption
        for frame, caption in attach(found, frames).items()
        if frame in bare and (not _stops(caption) or is_centred(caption.box, frame, caption.size))
    }


def _stops(caption: Caption) -> bool:
    label = _ANY_LABEL.match(caption.text)
    return not label or label[0].endswith(".")


def is_centred(text: Box, frame: Box, em: float) -> bool:
    """Whether a text is centred on the frame, and does not just fill the column of both."""
    short = text.bottom - text.top < 1.5 * em or text.x1 - text.x0 < frame.x1 - frame.x0 + 4 * em
    return short and abs(text.middle - frame.middle) < 1.5 * em


def _paragraphs(
    starts: list[Run], label: re.Pattern[str], runs: list[Run], frames: list[Box]
) -> list[Caption]:
    matches = [(run, match) for run in starts if (match := label.match(run.text))]
    free = outside(runs, frames) if matches else []
    captions = []
    for run, match in matches:
        if run in free and _starts_line(run, free):
            members = _paragraph(run, free, frames)
            box = around([member.box for member in members])
            captions.append(Caption(match[1], text_of(members), box, run.size, members[-1].order))
    return captions


def _starts_line(run: Run, runs: list[Run]) -> bool:
    return not inside(runs, run.box._replace(x0=run.box.x0 - 0.9 * run.size, x1=run.box.x0 - 0.1))


def _paragraph(first: Run, runs: list[Run], frames: list[Box]) -> list[Run]:
    em, members = first.size, [first]
    for run in lines_of(inside(runs, first.box._replace(x1=first.box.x0 + 1000)))[0]:
        gap = run.box.x0 - members[-1].box.x1
        if 0 < gap < (1.3 if len(members) == 1 and first.words < 2 else 0.95) * em:
            if is_caption(run):
                break
            members.append(run)
    for _ in range(12):
        box = around([member.box for member in members])
        below = Box(box.x0 - em, box.x1 + em, box.bottom, box.bottom + 1.05 * em)
        line = [run for run in inside(runs, below) if run.box.overlap(box) > 0]
        parted = any(f.overlap(box) > 0 and box.top < f.top < below.bottom - em / 2 for f in frames)
        if not line or parted or any(map(is_caption, line)):
            break
        members += line
    return members


def attach(captions: list[Caption], frames: list[Box]) -> dict[Box, Caption]:
    """A caption with one table beside it is that table's.

    The others all stand above their tables or all below, whichever accounts for more of them.
    """
    above, below = (_nearest(captions, frames, side) for side in (1, -1))
    choices = Counter(caption for _, _, caption in above + below)
    sole = [(frame, caption) for _, frame, caption in above + below if choices[caption] == 1]
    wanted = Counter(frame for frame, _ in sole)
    if settled := {frame: caption for frame, caption in sole if wanted[frame] == 1}:
        free = [caption for caption in captions if caption not in settled.values()]
        return settled | attach(free, [frame for frame in frames if frame not in settled])
    best, other = sorted((above, below), key=lambda pairs: (-len(pairs), sum(p[0] for p in pairs)))
    attached = {frame: caption for _, frame, caption in best}
    for _, frame, caption in other:
        if frame not in attached and caption not in attached.values():
            attached[frame] = caption
    return attached


def assign(
    captions: list[Caption],
    frames: list[Box],
    doubtful: list[Box],
    runs: list[Run],
    subtables: Container[Box],
) -> dict[Box, Caption]:
    """Each frame's caption, which blocks that adjoin share. A doubtful frame gets a spare one."""
    attached = attach(captions, frames)
    spare = [caption for caption in captions if caption not in attached.values()]
    waiting = list(attached)
    while waiting:
        known = waiting.pop(0)
        for frame in frames:
            abreast = frame in subtables and known in subtables and frame.distance(known) < 0
            if frame not in attached and (
                abreast or _adjoin(frame, known, attached[known].size, runs)
            ):
                caption = attached[known]
                spans = frame.distance(known) < 0 < caption.box.overlap(frame)
                attached[frame] = caption if spans else caption._replace(borrowed=True)
                waiting.append(frame)
    return attached | attach(spare, doubtful)


def with_rivals(caption: Caption, frame: Box, lost: list[Caption]) -> Caption:
    """A caption without a table may be this frame's. Read as one sentence, they must agree."""
    rivals = [rival for side in (1, -1) for _, _, rival in _nearest(lost, [frame], side)]
    texts = (each.text.replace(". ", ", ").rstrip(".") for each in (caption, *rivals))
    return caption._replace(text=", or ".join(texts)) if rivals else caption


def _nearest(
    captions: list[Caption], frames: list[Box], side: int
) -> list[tuple[float, Box, Caption]]:
    """Each caption with the nearest frame below it (side 1) or above it (side -1)."""
    pairs: dict[Box, tuple[float, Box, Caption]] = {}
    for caption in captions:
        box, em = caption.box, caption.size
        level = [
            frame
            for frame in frames
            if side * (frame.top + frame.bottom - box.top - box.bottom) > 0
            and frame.distance(box) < _REACH * em
        ]
        # One of the two may be flush left while the other is centred.
        near = [f for f in level if f.overlap(box) > 0] or [
            f for f in level if f.overlap(box) > -15 * em
        ]
        if near:
            pair = min((frame.distance(box), frame, caption) for frame in near)
            pairs[pair[1]] = min(pair, pairs.get(pair[1], pair))
    return list(pairs.values())


def _adjoin(one: Box, other: Box, em: float, runs: list[Run]) -> bool:
    """Whether the two are close, with no prose drawn between them."""
    beside = one.distance(other) < 0 and one.overlap(other) > -14 * em
    if not beside and not (one.overlap(other) > 0 and one.distance(other) < _REACH * em):
        return False
    first, second = sorted(sorted(run.order for run in inside(runs, x)) for x in (one, other))
    between = (run for run in runs if first[-1] < run.order < second[0])
    return not any((x.words > 2 or is_caption(x)) and not _SUBLABEL.match(x.text) for x in between)
