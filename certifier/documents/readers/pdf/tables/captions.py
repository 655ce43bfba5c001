"""Which caption belongs to which region, as far as their places on the page tell."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ....model.wording import table_label
from ..text.geometry import Rect, around
from ..text.page_text import PageText
from ..text.passages import Passage
from .regions import Region

# Both in ems. The first is the most that classes put between a caption and its table, or between
# two tables of one float. The second allows for a caption that is flush left of a centred table.
_WIDEST_VERTICAL_GAP = 5.5
_WIDEST_HORIZONTAL_GAP = 15

# A label with any word, where `table_label` knows only those for "table".
_ANY_LABEL = re.compile(
    r"""[^\W\d_]+ \.? [ ]?                                              # Exhibit
        (?P<number> [A-Z]? \.? [0-9]+ (?: [.-][0-9]+ )* | [IVX]+ \b )   # A.1
        (?: (?P<colon_or_dash> [ ]? [:：] | [ ] [-−–—] )                # as in "Figure 2:"
          | \. )                                                        # as in "Theorem 3."
    """,
    re.VERBOSE,
)


@dataclass
class Captions:
    """What the passages of a page are to its regions."""

    caption_of: dict[Region, Passage] = field(default_factory=dict)
    subcaption_of: dict[Region, Passage] = field(default_factory=dict)  # such as "(a) MNV"
    # The regions that got their caption only by way of a neighbour. It may not be meant for them.
    borrowers: set[Region] = field(default_factory=set)
    without_table: list[Passage] = field(default_factory=list)  # captions such as "Table 2:"
    prose: list[Passage] = field(default_factory=list)  # what captions nothing, not even a figure

    def unused(self, passages: list[Passage]) -> list[Passage]:
        return [passage for passage in passages if passage not in self.caption_of.values()]

    def uncaptioned(self, regions: list[Region]) -> list[Region]:
        return [region for region in regions if region not in self.caption_of]

    def attach(
        self, passages: list[Passage], regions: list[Region], across: Sequence[Rect] = ()
    ) -> None:
        """Pair off those of the passages and of the regions that are still free."""
        self.caption_of |= _pair_off(self.unused(passages), self.uncaptioned(regions), across)


def number_of(caption: Passage) -> str:
    """Return the table's own number, such as "2" or "A.1", or "" if the caption gives none."""
    if label := table_label(caption.text):
        _, number = label
        return number
    other_label = _ANY_LABEL.match(caption.text)
    return other_label["number"] if other_label else ""


def assign_captions(regions: list[Region], passages: list[Passage], text: PageText) -> Captions:
    """Give out the captions of a page in steps, from the surest pairs to the least sure."""
    sure = [region for region in regions if region.is_sure_table]
    with_header = [region for region in sure if not region.starts_with_numbers]
    of_tables = [passage for passage in passages if table_label(passage.text)]
    figures_at = {x: _figures_at(x, text) for x in filter(_has_other_label, passages)}

    captions = Captions()
    captions.subcaption_of = _pair_off([x for x in passages if x.is_subcaption], sure)
    captions.attach(of_tables, with_header)
    # A float may have a plot between its table and its caption.
    captions.attach(of_tables, with_header, across=text.plots)
    to_share = list(captions.caption_of)
    _attach_other_labels(captions, sure, figures_at, passages)
    _share_with_neighbours(captions, to_share, with_header, passages)
    less_sure = [region for region in regions if region.rows and region not in with_header]
    captions.attach(of_tables, less_sure)
    _sort_out_the_rest(captions, passages, figures_at)
    return captions


def _sort_out_the_rest(
    captions: Captions, passages: list[Passage], figures_at: dict[Passage, list[Rect]]
) -> None:
    """Each unused passage is a caption without a table, the caption of a figure, or prose."""
    for passage in captions.unused(passages):
        if table_label(passage.text) and not passage.may_continue_sentence:
            captions.without_table.append(passage)
        elif not figures_at.get(passage):
            captions.prose.append(passage)


# Labels other than "Table"


def _has_other_label(passage: Passage) -> bool:
    return not table_label(passage.text) and bool(_ANY_LABEL.match(passage.text))


def _attach_other_labels(
    captions: Captions,
    regions: list[Region],
    figures_at: dict[Passage, list[Rect]],
    passages: list[Passage],
) -> None:
    """Give a table with keys a caption such as "Exhibit 2:", unless it is meant for a figure."""
    with_keys = [region for region in captions.uncaptioned(regions) if region.has_key_header]
    for region, caption in _pair_off(list(figures_at), with_keys).items():
        looks_like_caption = _has_colon_or_dash(caption) or caption.is_centred_on(region.box)
        is_table_above = region.box.top < caption.box.top
        has_figure_on_other_side = any(
            (figure.top < caption.box.top) != is_table_above for figure in figures_at[caption]
        )
        is_next_to_table = not _drawn_between(region.order, caption.order, passages)
        if looks_like_caption and is_next_to_table and not has_figure_on_other_side:
            captions.caption_of[region] = caption


def _has_colon_or_dash(passage: Passage) -> bool:
    """Tell whether its label ends as that of a caption does. A theorem's ends in a full stop."""
    label = _ANY_LABEL.match(passage.text)
    return label is not None and label["colon_or_dash"] is not None


def _figures_at(passage: Passage, text: PageText) -> list[Rect]:
    """Return the plots and pictures of which the passage may be the caption."""
    if not _has_colon_or_dash(passage):
        return []
    return _just_above_or_below(passage, text.plots + text.page.artwork)


def _just_above_or_below(caption: Passage, boxes: Sequence[Rect]) -> list[Rect]:
    own = caption.box
    return [box for box in boxes if box.y_gap(own) > 0 and _are_near(box, own, caption.size)]


def _are_near(one: Rect, other: Rect, em: float) -> bool:
    is_near_vertically = one.y_gap(other) < _WIDEST_VERTICAL_GAP * em
    return is_near_vertically and one.x_gap(other) < _WIDEST_HORIZONTAL_GAP * em


def _drawn_between(one_order: int, other_order: int, passages: list[Passage]) -> list[Passage]:
    first, last = sorted((one_order, other_order))
    return [passage for passage in passages if first < passage.order < last]


# Several tables under one caption


def _share_with_neighbours(
    captions: Captions, captioned: list[Region], regions: list[Region], passages: list[Passage]
) -> None:
    """Pass each caption on to the regions that adjoin its table, and from those to the next."""
    waiting = list(captioned)
    while waiting:
        giver = waiting.pop(0)
        caption = captions.caption_of[giver]
        for region in captions.uncaptioned(regions):
            if not _are_in_one_float(giver, region, captions, passages):
                continue
            captions.caption_of[region] = caption
            waiting.append(region)
            is_side_by_side = region.box.y_gap(giver.box) < 0
            caption_spans_both = is_side_by_side and caption.box.x_overlap(region.box) > 0
            if giver in captions.borrowers or not caption_spans_both:
                captions.borrowers.add(region)


def _are_in_one_float(
    captioned: Region, other: Region, captions: Captions, passages: list[Passage]
) -> bool:
    """Tell whether the two stand side by side or one under the other, with no prose between."""
    is_side_by_side = captioned.box.y_gap(other.box) < 0
    if is_side_by_side and {captioned, other} <= captions.subcaption_of.keys():
        return True
    is_in_line = is_side_by_side or captioned.box.x_overlap(other.box) > 0
    em = captions.caption_of[captioned].size
    if not is_in_line or not _are_near(captioned.box, other.box, em):
        return False
    return not any(map(_parts_tables, _drawn_between(captioned.order, other.order, passages)))


def _parts_tables(passage: Passage) -> bool:
    """Tell whether it is prose or a caption. A subcaption or a single word is within a float."""
    if passage.is_subcaption:
        return False
    word_count = sum(phrase.word_count for phrase in passage.phrases)
    return word_count > 1 or bool(table_label(passage.text))


# Pairing captions and regions by their places


class _Pair(NamedTuple):
    region: Region
    caption: Passage
    gap: float


def _pair_off(
    captions: list[Passage], regions: list[Region], across: Sequence[Rect] = ()
) -> dict[Region, Passage]:
    """Return a caption for as many regions as possible. A plot in `across` may stand between.

    A caption with a table on only one side is that table's. Each such pair may leave a further
    caption with only one table. The rest stand between two tables. They are taken to be all above
    their tables or all below, whichever pairs off more of them, or else does so more closely.
    """
    if_above = _nearest_pairs(captions, regions, across, caption_is_above=True)
    if_below = _nearest_pairs(captions, regions, across, caption_is_above=False)
    if settled := _pairs_without_rival(if_above + if_below):
        other_captions = [caption for caption in captions if caption not in settled.values()]
        other_regions = [region for region in regions if region not in settled]
        return settled | _pair_off(other_captions, other_regions, across)

    better, worse = sorted((if_above, if_below), key=_most_and_closest_first)
    caption_of: dict[Region, Passage] = {}
    for pair in better + worse:
        if pair.region not in caption_of and pair.caption not in caption_of.values():
            caption_of[pair.region] = pair.caption
    return caption_of


def _most_and_closest_first(pairs: list[_Pair]) -> tuple[int, float]:
    return -len(pairs), sum(pair.gap for pair in pairs)


def _pairs_without_rival(pairs: list[_Pair]) -> dict[Region, Passage]:
    """Return the pairs whose caption has no other choice, unless two of them want one region."""
    choices_of = Counter(pair.caption for pair in pairs)
    forced = [pair for pair in pairs if choices_of[pair.caption] == 1]
    claims_on = Counter(pair.region for pair in forced)
    return {pair.region: pair.caption for pair in forced if claims_on[pair.region] == 1}


def _nearest_pairs(
    captions: list[Passage],
    regions: list[Region],
    across: Sequence[Rect],
    *,
    caption_is_above: bool,
) -> list[_Pair]:
    """Pair each caption with the nearest region on one side. A region keeps its nearest caption."""
    pairs = []
    for caption in captions:
        box = around([caption.box, *_just_above_or_below(caption, across)])
        if caption_is_above:
            on_that_side = [region for region in regions if region.box.centre_y > box.centre_y]
        else:
            on_that_side = [region for region in regions if region.box.centre_y < box.centre_y]
        near = [region for region in on_that_side if _are_near(region.box, box, caption.size)]
        if near:
            nearest = _nearest_to(box, near)
            pairs.append(_Pair(nearest, caption, nearest.box.y_gap(box)))
    farthest_first = sorted(pairs, key=lambda pair: -pair.gap)
    nearest_for = {pair.region: pair for pair in farthest_first}
    return list(nearest_for.values())


def _nearest_to(box: Rect, regions: list[Region]) -> Region:
    """A region right over or under the box counts as nearer than any that is off to one side."""
    in_line = [region for region in regions if region.box.x_overlap(box) > 0]
    return min(in_line or regions, key=lambda region: region.box.y_gap(box))
