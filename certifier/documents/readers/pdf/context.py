"""The text that leads up to a table without a caption."""

from ...model.cells import Vocabulary
from .captions import is_centred
from .frames import Frame
from .ink import Box, around
from .runs import Run, lines_of, text_of

_LINES = 6  # of a paragraph, from its end


class Prose:
    """The text of a sheet in the order of drawing. `free` is what no table or caption has taken."""

    def __init__(self, runs: list[Run], free: list[Run], vocabulary: Vocabulary) -> None:
        self._drawn = sorted(runs, key=lambda run: run.order)
        self._free, self._vocabulary = set(free), vocabulary

    def ending(self) -> tuple[str, ...]:
        """What leads up to the next page."""
        return self._leading_to(self._drawn[-1]) if self._drawn else ()

    def context(self, frame: Frame, others: list[Box], earlier: tuple[str, ...]) -> tuple[str, ...]:
        """The nearest text first. `earlier` is how the page before ended."""
        box, order = frame.box, frame.order
        before = [run for run in self._drawn if run.order < order]
        above = [run for run in self._drawn if run.axis < box.top]
        # What is over it, or else flush left. But what was drawn just before it may be nearer:
        # beside it, or at the foot of the column before.
        over = [r for r in above if r.box.overlap(box) > 0] + [r for r in above if r.order < order][
            -1:
        ]
        nearest = max(
            over,
            key=lambda run: (round(run.axis), run.box.overlap(box) > 0, run.order),
            default=None,
        )
        ends = [run for run in before[-1:] if run.axis > box.top] + ([nearest] if nearest else [])
        texts = tuple(text for run in ends for text in self._leading_to(run))
        if not any(map(self._vocabulary.is_subject, texts)):
            after = [run for run in self._drawn if run.order > order and run not in frame.runs]
            titles = [x for x in after[:1] if x in above and x.box.distance(box) < 4 * x.size]
            texts += tuple(x.text for x in titles if x in self._free)  # as a plot draws its title
            texts += earlier if len(lines_of(before)) < 2 else ()
        if below := self._legend(box, others):
            nearer = not nearest or below[0].box.distance(box) < nearest.box.distance(box)
            texts = (text_of(below), *texts) if nearer else (*texts, text_of(below))
        return texts

    def _leading_to(self, last: Run) -> tuple[str, ...]:
        """The paragraph that ends with the run, and the heading before that."""
        paragraphs: list[list[Run]] = [[]]
        after = last
        for run in self._drawn[self._drawn.index(last) :: -1]:
            rise = (after.axis - run.axis) / run.size
            if run not in self._free or not -0.7 < rise < 6:
                break
            if rise > 1.7 or (rise > 0.7 and abs(run.size - after.size) > 1):
                paragraphs.append([])
            paragraphs[-1].append(run)
            after = run
        own, *earlier = (lines_of(paragraph) for paragraph in paragraphs[:2])
        kept = [own[-_LINES:], *(lines for lines in earlier if len(lines) == 1)]
        return tuple(text_of([run for line in lines for run in line]) for lines in kept if lines)

    def _legend(self, box: Box, others: list[Box]) -> list[Run]:
        """A caption without a label, which is centred under the table and heads no other."""
        runs: list[Run] = []
        under = [run for run in self._drawn if run.axis > box.bottom and run.box.overlap(box) > 0]
        for line in lines_of(under)[:_LINES]:
            gap = line[0].box.distance(runs[-1].box if runs else box) / line[0].size
            if gap > (0.5 if runs else 1.5) or line[0] not in self._free:
                break
            runs += line
        if not runs or not self._vocabulary.is_subject(text := text_of(runs)) or "=" in text[:12]:
            return []
        place = around([run.box for run in runs])
        rivals = [x for x in others if x.overlap(place) > 0 and x.top > place.top]
        own = all(place.distance(box) < place.distance(rival) for rival in rivals)
        return runs if own and is_centred(place, box, runs[0].size) else []
