"""What a block is about, from its titles, its caption, the text around it and the flags."""

import re

from ..documents.model.cells import Table, shown
from ..kernel.errors import InputError, quote
from .blocks import Block
from .labels import read_label
from .options import Options
from .prose import (
    as_lead,
    folded,
    is_generic,
    is_other_topic,
    may_set_k,
    mentions_volumes,
    read_prose,
    unknown_around_name,
    varies_k,
    without_asides,
)


class Topic:
    """The block's own words count first, then the flags, then the text around the table.

    `inferred` collects what was not stated by a flag, the nearest title or the caption itself. The
    reading is `tentative` if those do not even give the subject.
    """

    def __init__(self, table: Table, block: Block, options: Options) -> None:
        self.notes: list[str] = []
        self.inferred: set[str] = set()
        self.tentative = False
        self.chosen = bool(options.table)
        self._options = options
        nearest = (*block.titles[:1], table.caption.partition("\f")[0])
        self.named_in_caption = any(_names_quantity(s) for x in nearest for s in _sentences(x))
        stated = block.titles[:1] if table.borrowed else nearest
        self._nearest = [s for text in stated for s in _sentences(text)]
        self._own = [s for text in (*block.titles, table.caption) for s in _sentences(text)]
        nearby = [as_lead(s) for text in table.context for s in _sentences(text)[::-1]]
        self._nearby = [text for text in nearby if not is_other_topic(text)]
        headings = [cell.text for row in block.header for cell in row]
        headings += [cell.text for row in block.body[:10] for cell in row[:2]]
        labels = [label for label in map(read_label, headings) if label]
        self.named_in_header = any(label.quantity and not label.guessed for label in labels)
        self.named_nearby = any(map(_names_quantity, self._nearby[:2]))
        self.says_volume = bool(options.quantity) or any(
            map(mentions_volumes, self._own + headings)
        )
        self.near_volume = self.says_volume or any(map(mentions_volumes, self._nearby))
        self.is_open = self.says_volume or all(map(is_generic, self._own))
        self.has_own_subject = not all(is_generic(x) or mentions_volumes(x) for x in self._own[:1])
        # Under "Running times", a column MNV holds times, unless another column is headed time.
        mixed = self.named_in_header and any(map(is_other_topic, headings))
        self.is_other = any(map(is_other_topic, self._own[:1])) and not (mixed or options.table)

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
        if any(map(varies_k, self._own or ([] if self.named_in_header else nearby[:1]))):
            raise InputError("it speaks of k, but gives no value; pass --k")
        if hidden:
            raise InputError(
                "one of its columns may be k under another name; head it k, or pass --k"
            )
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
                raise InputError("it speaks of both extremes; pass --quantity mnv, mpv or msv")
            self.inferred.add("quantity")
            self.tentative = text not in self._nearest or self.has_own_subject
            self.notes.append(f"assumed {said.quantity}, from {quote(shown(text))}")
            return said.quantity
        if flag is None:
            raise InputError("nothing names its quantity; pass --quantity mnv, mpv or msv")
        return flag


def _refuse_unclear_k(text: str, *, subject_known: bool) -> None:
    if may_set_k(text, subject_known=subject_known):
        raise InputError(f"it is unclear whether {quote(shown(text))} gives its k; pass --k")


def _names_quantity(text: str) -> bool:
    said = read_prose(text)
    return bool(said.quantity) and not said.guessed


def _sentences(text: str) -> list[str]:
    """The sentences, without a leading "Table 2."."""
    text = re.sub(r"(?i)^\s*tab(le|\.) ?([A-Z]?[0-9.]*[0-9]|[IVX]+\b)[.:]?", "", text[:2000])
    return [part for part in re.split(r"\f|(?<=[^.]\.)\s+(?=[A-Z])", text) if part.strip()]
