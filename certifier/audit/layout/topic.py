"""What a block is about, from its titles, its caption, the text around it and the flags."""

import re

from ...documents import Table, shown, without_table_label
from ...kernel.errors import InputError, quote
from ..options import Options
from ..words.labels import read_label
from ..words.prose import (
    as_lead,
    folded,
    is_about_our_volumes,
    is_generic,
    is_other_topic,
    may_be_other_topic,
    may_set_k,
    mentions_volumes,
    names_volume,
    read_prose,
    unknown_around_name,
    varies_k,
    without_asides,
)
from .blocks import Block, look_like_volumes

_SENTENCE_END = re.compile(r"\f|(?<=[^.]\.)\s+(?=[A-Z])")


class Topic:
    """The block's own words count first, then the flags, then the text around the table.

    `inferred` collects what was not stated by a flag, the nearest title or the caption itself. The
    reading is `tentative` if those do not even give the subject. The rest tells how far the words
    are about volumes:

    - `is_other`: the caption is plainly about something else, as "Running times" is;
    - `may_be_other`: weaker words suggest so, or those of a heading or a paragraph;
    - `is_open`: it speaks of volumes, or has no subject of its own;
    - `is_ours`: it names MNV or MPV, or extreme volumes that can be no others.
    """

    def __init__(self, table: Table, block: Block, options: Options) -> None:
        self.notes: list[str] = []
        self.inferred: set[str] = set()
        self.tentative = False
        self._options = options
        nearest = (*block.titles[:1], table.caption.partition("\f")[0])
        self._own = _sentences(*block.titles, table.caption)
        self._title = [] if self._own else _sentences(as_lead(table.title))
        stated = block.titles[:1] if table.borrowed else nearest
        self._nearest = _sentences(*stated) + list(filter(is_about_our_volumes, self._title))
        around = [as_lead(x) for text in table.context for x in _sentences(text)[::-1]]
        self._nearby = [text for text in self._title + around if not is_other_topic(text)]
        # The sentence that says what the table is
        self.caption = next(iter(self._own + self._title), "")
        self.caption_has_quantity = any(read_prose(x).quantity for x in self._own + self._title)

        headings = [cell.text for row in block.header for cell in row]
        headings += [cell.text for row in block.body[:10] for cell in row[:2]]
        labels = [label for label in map(read_label, headings) if label]
        self._named_in_header = any(label.quantity and not label.guessed for label in labels)
        self.named_in_caption = any(map(names_volume, nearest))
        self.named_nearby = any(map(names_volume, self._nearby[:2]))
        words = self._own + headings
        self.says_volume = bool(options.quantity) or any(map(mentions_volumes, words))
        self.near_volume = self.says_volume or any(map(mentions_volumes, self._nearby))
        self.has_own_subject = not all(is_generic(x) or mentions_volumes(x) for x in self._own[:1])
        is_headed = any(read_prose(text).quantity for text in headings[:40])
        self.has_quantity = self.caption_has_quantity or is_headed
        self.is_open = self.says_volume or all(map(is_generic, self._own))

        # Under "Running times", a column MNV holds times, unless another column is headed time.
        mixed = self._named_in_header and any(map(is_other_topic, headings))
        body = (cell for row in block.body for cell in row)
        states_volumes = block.is_log and is_headed and look_like_volumes(body)
        outranked = mixed or bool(options.table) or states_volumes
        self.is_other = not outranked and any(map(is_other_topic, self._own[:1]))
        lead = "" if self._named_in_header else "".join(around[:1])
        self.may_be_other = not outranked and may_be_other_topic(self.caption or lead)

        has_k = any("k" in label.axes or label.k for label in labels)
        borrowed = [] if self.has_own_subject else [*self._nearby]
        borrowed += headings if is_generic(self.caption) else []
        self.is_ours = not self.may_be_other and (
            bool(options.quantity)
            or self._named_in_header
            or (has_k and self.says_volume and self.has_quantity)
            or any(map(is_about_our_volumes, self._own + borrowed))
        )

    def rely_on_caption(self) -> None:
        """Once the headings are guessed at, only a name in the caption makes the block ours."""
        self.is_ours = self.named_in_caption and not self.may_be_other

    def d(self) -> int:
        """The d of the cells whose headers give none."""
        for text in self._own + self._nearby:
            if (d := read_prose(text).d) is not None:
                self.inferred |= set() if text in self._nearest else {"d"}
                self.notes.append(f"took d = {d} from {quote(shown(text))}")
                return d
        raise InputError("no header or caption gives d")

    def k(self, *, hidden: bool) -> int:
        """The k of the cells whose headers give none. `hidden`: an ignored column may be k."""
        flag = self._options.k
        if flag and self._options.table:
            return flag
        plain = any(re.search("quasi-* ?copula", folded(text)) for text in self._own)
        if (k := self._stated_k(self._own)) is not None:
            self.inferred |= set() if self._stated_k(self._nearest) == k else {"k"}
            return k
        if flag:
            return flag
        self.inferred.add("k")
        known = any(mentions_volumes(without_asides(folded(text))) for text in self._own[:1])
        for text in self._own:
            _refuse_unclear_k(text, subject_known=known)
        nearby = [] if plain else self._nearby
        for text in nearby:
            if (k := self._stated_k([text])) is not None:
                return k
            _refuse_unclear_k(text, subject_known=False)
        if any(map(varies_k, self._own or ([] if self._named_in_header else nearby[:1]))):
            raise InputError("it speaks of k, but gives no value")
        if hidden:
            raise InputError("one of its columns may be k under another name")
        self.notes.append("assumed k = 1, plain quasi-copulas, as it gives no k (--k overrides)")
        return 1

    def _stated_k(self, texts: list[str]) -> int | None:
        for text in texts:
            if (k := read_prose(text).k) is not None:
                self.notes.append(f"took k = {k} from {quote(shown(text))}")
                return k
        return None

    def quantity(self) -> str:
        """The quantity of the cells whose headers name none."""
        flag = self._options.quantity
        if flag and self._options.table:
            return flag
        for text in self._own + self._nearby:
            said = read_prose(text)
            if said.quantity is None:
                continue
            if said.quantity != "?" and not said.guessed and text in self._own:
                if flag not in (None, said.quantity):
                    self.notes.append(f"it names {said.quantity}, so --quantity does not apply")
                before, after = unknown_around_name(text)
                self.tentative = before or text not in self._nearest or self.has_own_subject
                self.inferred |= {"quantity"} if self.tentative else {"sign"} if after else set()
                return said.quantity
            if flag:
                break
            if said.quantity == "?":
                raise InputError(f"{quote(shown(text))} speaks of both extremes")
            self.inferred.add("quantity")
            self.tentative = text not in self._nearest or self.has_own_subject
            self.notes.append(f"assumed {said.quantity}, from {quote(shown(text))}")
            return said.quantity
        if flag is None:
            raise InputError("nothing names its quantity")
        return flag


def _refuse_unclear_k(text: str, *, subject_known: bool) -> None:
    if may_set_k(text, subject_known=subject_known):
        raise InputError(f"it is unclear whether {quote(shown(text))} gives its k")


def _sentences(*texts: str) -> list[str]:
    """The sentences, without a leading "Table 2."."""
    unnumbered = (without_table_label(text[:2000]) for text in texts)
    return [part for text in unnumbered for part in _SENTENCE_END.split(text) if part.strip()]
