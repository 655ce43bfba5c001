"""Joining the glyphs of a page into phrases.

The width of a gap alone cannot tell a space from the gap between two columns. A spreadsheet leaves
less than a space between its cells, and justified prose may have very wide spaces. So there are
three steps:

1. Glyphs are joined into *chains* across all gaps that are no wider than an ordinary space.
2. A chain is cut where a rule or the start of a new cell shows that it spans two cells.
3. The pieces are joined across wider gaps where their wording shows that they belong together.
"""

import re
from collections import defaultdict
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from ....model.cells import MIXED
from ....model.spelling import plain
from ....model.wording import table_label
from .geometry import ROUNDING_ERROR, Rect, split
from .glyphs import LARGEST_SHIFT_IN_LINE, SCRIPT_SIZE, Glyph, left_to_right
from .phrases import Phrase, group_by_height, join_neighbours
from .upright import UprightPage

# Gaps, in ems.
_NARROWEST_GAP_BETWEEN_CELLS = 0.12  # in a spreadsheet; the kerning within a word is less
_WIDEST_SPACE = 0.39  # A space has 0.33 in TeX's fonts, and its tightest columns have more.
_WIDEST_SPACE_AFTER_STOP = 0.6  # TeX widens the space after a full stop or a comma.
_WIDEST_SPACE_IN_PROSE = 0.8  # when it is justified in a narrow column

_LARGEST_SHIFT_OF_SCRIPT = 0.62  # ems between its midline and that of its line
_CLEARLY_LARGER = 1.1  # A chain that starts with a script takes on the size of such a glyph.
_LARGEST_SHIFT_OF_OVERPRINT = 0.07  # ems; a glyph that is repeated so near only makes it look bold
_MOST_WORDS_IN_TIGHT_HEADINGS = 4  # More words with only spaces between them are prose.

# To find its chain, a word looks only at those in its own band of heights and in the two next to
# it, and a chain that has ended this many ems to the left is dropped. Both only save time.
_BAND_HEIGHT = 8  # points, which is more than a script is shifted
_OUT_OF_REACH = 2

# The end of one cell, a space, and the start of the next. If a file draws its spaces, then a gap
# without one parts any two words. In a file of TeX it parts only two numbers.
_BETWEEN_ANY_CELLS = re.compile(rf"[\w)] (-?\w|-{MIXED})")
_BETWEEN_NUMBERS = re.compile("[0-9] -?[0-9]")
_PUNCTUATED_WORD_AT_END = re.compile(r"[^\W\d][.,:;]$")
_CITATION = re.compile(r"\[[1-9][^/\]]*\]")  # [3] or [3, Thm. 2], but not the box [1/3, 1]
_MIXED_NUMBER = re.compile(
    r"""[-−]? [0-9]* [ ]                                             # -2
        (?P<numerator> [0-9]{1,9} ) / (?P<denominator> [0-9]{1,9} )  # 6/13
    """,
    re.VERBOSE,
)


def find_phrases(page: UprightPage) -> list[Phrase]:
    """Return the phrases of the page from top to bottom, and at one height from left to right."""
    pieces: list[Phrase] = []
    for chain in _chains(page.glyphs):
        glyphs = _without_overprints(left_to_right(chain.glyphs))
        pieces += map(Phrase, _cut_between_cells(glyphs, page))
    phrases = []
    for line in group_by_height(pieces):
        line = _with_mixed_numbers_joined(line)
        for neighbours in split(line, partial(_are_surely_apart, page.vertical_rules)):
            phrases += _joined_by_wording(neighbours)
    return phrases


# Step 1: chains


@dataclass(eq=False)
class _Chain:
    """Glyphs that follow each other closely. `main` is the one that sets its size and height."""

    number: int
    glyphs: list[Glyph]
    main: Glyph
    right: float

    def extend(self, word: list[Glyph]) -> None:
        self.glyphs += word
        self.right = max(self.right, word[-1].right)
        if word[0].size > _CLEARLY_LARGER * self.main.size:
            self.main = word[0]


def _chains(glyphs: list[Glyph]) -> list[_Chain]:
    """Go through the words from left to right, and add each to the chain that ends beside it."""
    chains: list[_Chain] = []
    open_chains: dict[int, set[_Chain]] = defaultdict(set)  # by their band
    words = split(glyphs, _ends_word)
    for word in sorted(words, key=lambda word: word[0].left):
        chain = _chain_ending_at(word[0], open_chains)
        if chain:
            open_chains[_band_of(chain.main)].remove(chain)
        else:
            chain = _Chain(len(chains), [], main=word[0], right=word[0].right)
            chains.append(chain)
        chain.extend(word)
        open_chains[_band_of(chain.main)].add(chain)
    return chains


def _ends_word(last: Glyph, following: Glyph) -> bool:
    """Tell whether the next glyph does anything but go on to the right, in the same size."""
    is_alike = last.midline == following.midline and last.size == following.size
    is_next = last.left < following.left < last.right + _WIDEST_SPACE * following.size
    return not (is_alike and is_next)


def _band_of(glyph: Glyph) -> int:
    return int(glyph.midline // _BAND_HEIGHT)


def _chain_ending_at(glyph: Glyph, open_chains: dict[int, set[_Chain]]) -> _Chain | None:
    """Return the chain that the glyph continues. Of several, it is the nearest in height."""
    fitting = []
    own_band = _band_of(glyph)
    for band in (own_band - 1, own_band, own_band + 1):
        for chain in list(open_chains[band]):
            em = max(chain.main.size, glyph.size)
            gap = glyph.left - chain.right
            if gap > _OUT_OF_REACH * em:
                open_chains[band].remove(chain)
            elif gap < _WIDEST_SPACE * em and _are_in_one_line(chain.main, glyph):
                fitting.append(chain)
    if not fitting:
        return None
    return min(fitting, key=lambda chain: (abs(chain.main.midline - glyph.midline), chain.number))


def _are_in_one_line(one: Glyph, other: Glyph) -> bool:
    em = max(one.size, other.size)
    has_script = min(one.size, other.size) < SCRIPT_SIZE * em
    largest_shift = _LARGEST_SHIFT_OF_SCRIPT if has_script else LARGEST_SHIFT_IN_LINE
    return abs(one.midline - other.midline) < largest_shift * em


def _without_overprints(glyphs: list[Glyph]) -> list[Glyph]:
    kept = glyphs[:1]
    for before, glyph in pairwise(glyphs):
        if glyph.text == before.text:
            shift = max(glyph.left - before.left, abs(glyph.midline - before.midline))
            if shift < _LARGEST_SHIFT_OF_OVERPRINT * glyph.size:
                continue
        kept.append(glyph)
    return kept


# Step 2: cuts


def _cut_between_cells(chain: list[Glyph], page: UprightPage) -> list[list[Glyph]]:
    midline = chain[0].midline
    rule_xs = [rule.left for rule in page.vertical_rules if rule.top < midline < rule.bottom]
    pieces = [chain[:1]]
    for position, (before, glyph) in enumerate(pairwise(chain), start=1):
        is_ruled_off = rule_xs and any(before.centre_x < x <= glyph.centre_x for x in rule_xs)
        if is_ruled_off or (glyph.after_jump and _starts_cell(chain, position, page.draws_spaces)):
            pieces.append([])
        pieces[-1].append(glyph)
    return pieces


def _starts_cell(chain: list[Glyph], position: int, draws_spaces: bool) -> bool:
    """Tell whether a glyph that was placed anew starts a cell, and is not just in another font."""
    before, first = chain[position - 1], chain[position]
    least_gap = _NARROWEST_GAP_BETWEEN_CELLS * before.size
    starts_script = first.size < before.size - ROUNDING_ERROR
    follows_script = not draws_spaces and first.size > before.size + ROUNDING_ERROR
    if starts_script or follows_script or first.left - before.right < least_gap:
        return False
    # The second glyph tells the sign of "-3" from the operator of "- 3".
    first_two = chain[position : position + 2]
    start = "".join(glyph.text for glyph in first_two if glyph.left - first.right < least_gap)
    if draws_spaces:
        return bool(_BETWEEN_ANY_CELLS.match(plain(f"{before.text[-1]} {start}")))
    return bool(_BETWEEN_NUMBERS.match(plain(f"{before.text} {start}")))


# Step 3: joins across wider gaps


def _with_mixed_numbers_joined(line: list[Phrase]) -> list[Phrase]:
    """Join what a spreadsheet pads with drawn spaces, as in "-2   6/13" and "-   1/2"."""
    result = []
    for padded in split(line, lambda _, right: not right.glyphs[0].after_space):
        match padded:
            case [whole, part] if _is_mixed_number(f"{whole.text} {part.text}"):
                result.append(Phrase(whole.glyphs + part.glyphs))
            case _:
                result += padded
    return result


def _is_mixed_number(text: str) -> bool:
    found = _MIXED_NUMBER.fullmatch(text)
    return found is not None and int(found["numerator"]) < int(found["denominator"])


def _are_surely_apart(vertical_rules: list[Rect], left: Phrase, right: Phrase) -> bool:
    gap = Rect(left.box.right, right.box.left, right.midline, right.midline)
    if gap.width > _WIDEST_SPACE_IN_PROSE * right.size:
        return True
    return any(rule.x_overlap(gap) >= 0 and rule.y_gap(gap) < 0 for rule in vertical_rules)


def _joined_by_wording(neighbours: list[Phrase]) -> list[Phrase]:
    """Join phrases whose gaps could be wide spaces as well as those of a tight table."""
    if len(neighbours) == 1:
        return neighbours
    is_prose = sum(phrase.word_count for phrase in neighbours) > _MOST_WORDS_IN_TIGHT_HEADINGS
    if is_prose or table_label(" ".join(phrase.text for phrase in neighbours)):
        return [Phrase([glyph for phrase in neighbours for glyph in phrase.glyphs])]
    return join_neighbours(neighbours, _are_one_expression)


def _are_one_expression(left: Phrase, right: Phrase) -> bool:
    """Tell whether they are parts of "k = 2" or "f(d, 2)" on a typewriter, or of "Min. volume"."""
    if left.text.endswith("=") or right.text == "=":
        return True
    has_open_parenthesis = left.text.rfind("(") > left.text.rfind(")")
    if has_open_parenthesis and left.text.endswith(","):
        return True
    is_close = right.box.left - left.box.right < _WIDEST_SPACE_AFTER_STOP * right.size
    if is_close and left.is_numeric and _CITATION.fullmatch(right.text):
        return True  # TeX pads a stacked fraction, so the space after it is a wide one.
    return is_close and bool(_PUNCTUATED_WORD_AT_END.search(left.text)) and right.text[0].isalpha()
