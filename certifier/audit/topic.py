"""What a block is about, from its titles, its caption, the text around it and the flags."""

import re
from typing import NamedTuple

from ..kernel.errors import InputError, quote
from .blocks import Block
from .grid import Table, shown
from .labels import (
    folded,
    is_generic,
    is_other_topic,
    mentions_volumes,
    read_label,
    read_prose,
    varies_k,
)


class Options(NamedTuple):
    """The flags that settle what a table leaves open."""

    quantity: str | None = None
    k: int | None = None
    rows: str | None = None


class Topic:
    """The block's own words count first, then the flags, then the text around the table."""

    def __init__(self, table: Table, block: Block, options: Options) -> None:
        self.notes: list[str] = []
        self._options = options
        self._own = [s for text in (*block.titles, table.caption) for s in _sentences(text)]
        headings = [cell.text for row in block.header for cell in row]
        headings += [row[0].text for row in block.body[:10]]
        labels = [label for label in map(read_label, headings) if label]
        self.named_in_header = any(label.quantity and not label.guessed for label in labels)
        self.is_other = (
            bool(self._own) and is_other_topic(self._own[0]) and not self.named_in_header
        )
        in_words = any(map(mentions_volumes, self._own + headings))
        self.is_open = in_words or all(map(is_generic, self._own)) or bool(options.quantity)
        nearby = [s for text in table.context for s in _sentences(text)[::-1]]
        self._nearby = [text for text in nearby if not is_other_topic(text)]
        self.is_volume = (
            in_words or bool(options.quantity) or any(map(mentions_volumes, self._nearby))
        )

    @property
    def named_in_caption(self) -> bool:
        """Whether its own words start by naming MNV, MPV or MSV."""
        return any(x.quantity and not x.guessed for x in map(read_prose, self._own[:1]))

    def d(self) -> int:
        """The d of the cells whose headers give none."""
        for label in map(read_prose, self._own + self._nearby):
            if label.d is not None:
                return label.d
        raise InputError("no header or caption gives d")

    def k(self) -> int:
        """The k of the cells whose headers give none."""
        flag = self._options.k
        plain = any(re.search("quasi-* ?copula", folded(text)) for text in self._own)
        sources = self._own + ([] if flag or plain else self._nearby)
        for text in sources:
            if (k := read_prose(text).k) is not None:
                if text not in self._own or flag not in (None, k):
                    self.notes.append(f"took k = {k} from {quote(shown(text))}")
                return k
        if flag:
            return flag
        if any(map(varies_k, self._own or sources[:1])):
            raise InputError("it speaks of k, but gives no value; pass --k")
        self.notes.append("assumed k = 1, plain quasi-copulas, as it gives no k (--k overrides)")
        return 1

    def quantity(self) -> str:
        """The quantity of the cells whose headers name none."""
        flag = self._options.quantity
        for text in self._own + self._nearby:
            label = read_prose(text)
            if label.quantity is None:
                continue
            if label.quantity != "?" and not label.guessed and text in self._own:
                if flag not in (None, label.quantity):
                    self.notes.append(f"it names {label.quantity}, so --quantity does not apply")
                return label.quantity
            if flag:
                break
            if label.quantity == "?":
                raise InputError("it speaks of both extremes; pass --quantity mnv, mpv or msv")
            self.notes.append(f"assumed {label.quantity}, from {quote(shown(text))}")
            return label.quantity
        if flag is None:
            raise InputError("nothing names its quantity; pass --quantity mnv, mpv or msv")
        return flag


def _sentences(text: str) -> list[str]:
    """The sentences, without a leading "Table 2."."""
    text = re.sub(r"(?i)^\s*tab(le|\.) ?([A-Z]?[0-9.]*[0-9]|[IVX]+\b)[.:]?", "", text)
    return [part for part in re.split(r"(?<=[^.]\.)\s+(?=[A-Z])", text[:2000]) if part.strip()]
