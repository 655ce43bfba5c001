"""The d, k and quantity of the entries whose headings leave them open.

The block's own caption and titles count first, then the user's flags, then the text around the
table. With --table the user points at this very table, so the flags outrank even its caption.
"""

import re
from typing import NamedTuple

from ...documents import shown
from ...kernel.errors import InputError, quote
from ..words.derived import mentions_scaling
from ..words.descriptions import may_give_k, read_description, speaks_of_k, without_asides
from ..words.labels import Label
from ..words.quantities import BOTH_EXTREMES
from ..words.subjects import is_qualified_after_name, is_qualified_before_name, mentions_volumes
from ..words.terms import normalised
from .assumptions import Assumption
from .entries import IgnoredLine, Layout
from .topic import Topic

_OTHER_LETTERS_FOR_K = "jlmr"


class Defaults(NamedTuple):
    """A `label` that completes those of the entries, what was assumed for it, and notes on that.

    It `is_tentative` if not even the block's subject is stated plainly, as when the quantity comes
    from the paragraph before the table.
    """

    label: Label
    assumptions: frozenset[Assumption]
    notes: list[str]
    is_tentative: bool


def defaults_for(layout: Layout, topic: Topic) -> Defaults:
    """What the block's values lack. An InputError says why it cannot be found without a guess."""
    labels = {entry.label for entry in layout.labelled_values}
    search = _Search(topic)
    d = quantity = k = None
    if any(label.d is None for label in labels):
        d = search.find_d()
    if any(label.quantity is None for label in labels):
        quantity = search.find_quantity()
    if any(label.k is None for label in labels):
        k = search.find_k(may_be_in_ignored_column=_may_ignore_k(layout))
    if any(map(mentions_scaling, topic.sentences.own)):  # as in "All values are divided by d"
        search.assumptions.add(Assumption.SCALE)
    label = Label(d=d, k=k, quantity=quantity)
    return Defaults(label, frozenset(search.assumptions), search.notes, search.is_tentative)


def _may_ignore_k(layout: Layout) -> bool:
    """Whether an ignored column may be k under another name.

    It may if it is headed by a likely letter, or if two rows differ in nothing that was read.
    """
    if any(IgnoredLine("column", letter) in layout.ignored for letter in _OTHER_LETTERS_FOR_K):
        return True
    without_k = [entry for entry in layout.labelled_values if entry.label.k is None]
    labels = {entry.label for entry in without_k}
    labels_by_record = {(entry.label, entry.record) for entry in without_k}
    return bool(layout.ignored) and len(labels) < len(labels_by_record)


class _Search:
    """Looks through the sentences of a block, and records what it assumes on the way."""

    def __init__(self, topic: Topic) -> None:
        self._topic = topic
        self._sentences = topic.sentences
        self._options = topic.options
        self.assumptions: set[Assumption] = set()
        self.notes: list[str] = []
        self.is_tentative = False

    def find_d(self) -> int:
        """The d of the nearest sentence that gives one."""
        for sentence in self._sentences.own + self._sentences.nearby:
            d = read_description(sentence).d
            if d is not None:
                if sentence not in self._sentences.direct:
                    self.assumptions.add(Assumption.D)
                self.notes.append(f"took d = {d} from {_quoted(sentence)}")
                return d
        raise InputError("no header or caption gives d")

    def find_quantity(self) -> str:
        """The quantity of the nearest sentence that gives one, or that of --quantity.

        Only a name in the block's own caption or titles outranks the flag.
        """
        flag = self._options.quantity
        if flag and self._options.table:
            return flag
        for sentence in self._sentences.own + self._sentences.nearby:
            described = read_description(sentence)
            quantity = described.quantity
            if quantity is None:
                continue
            if described.is_named and quantity != BOTH_EXTREMES and sentence in self._sentences.own:
                return self._take_named_quantity(quantity, sentence)
            return flag or self._assume_quantity(quantity, sentence)
        if flag is None:
            raise InputError("nothing names its quantity")
        return flag

    def _take_named_quantity(self, quantity: str, sentence: str) -> str:
        if self._options.quantity not in (None, quantity):
            self.notes.append(f"it names {quantity}, so --quantity does not apply")
        if is_qualified_before_name(sentence) or not self._states_subject(sentence):
            self.is_tentative = True
            self.assumptions.add(Assumption.QUANTITY)
        elif is_qualified_after_name(sentence):
            self.assumptions.add(Assumption.SCALE)
        return quantity

    def _assume_quantity(self, quantity: str, sentence: str) -> str:
        if quantity == BOTH_EXTREMES:
            raise InputError(f"{_quoted(sentence)} speaks of both extremes")
        self.is_tentative = not self._states_subject(sentence)
        self.assumptions.add(Assumption.QUANTITY)
        self.notes.append(f"assumed {quantity}, from {_quoted(sentence)}")
        return quantity

    def _states_subject(self, sentence: str) -> bool:
        """Whether the sentence is surely about this block, and its caption has no other subject."""
        return sentence in self._sentences.direct and not self._topic.has_own_subject

    def find_k(self, *, may_be_in_ignored_column: bool) -> int:
        """The k of the block's own sentences, of --k or of the text around it, or else 1."""
        flag = self._options.k
        if flag and self._options.table:
            return flag
        for sentence in self._sentences.own:
            if (k := self._take_k(sentence)) is not None:
                if k != _first_k(self._sentences.direct):
                    self.assumptions.add(Assumption.K)
                return k
        if flag:
            return flag
        self.assumptions.add(Assumption.K)
        self._refuse_unclear_k_in_caption()
        for sentence in self._nearby_sentences_for_k():
            if (k := self._take_k(sentence)) is not None:
                return k
            _refuse_unclear_k(sentence, ignore_sure_asides=False)
        return self._assume_k_is_1(may_be_in_ignored_column)

    def _take_k(self, sentence: str) -> int | None:
        k = read_description(sentence).k
        if k is not None:
            self.notes.append(f"took k = {k} from {_quoted(sentence)}")
        return k

    def _refuse_unclear_k_in_caption(self) -> None:
        """Once a caption has said that it lists volumes, "compare k = 2" is about another table."""
        own = self._sentences.own
        states_subject = bool(own) and mentions_volumes(without_asides(normalised(own[0])))
        for sentence in own:
            _refuse_unclear_k(sentence, ignore_sure_asides=states_subject)

    def _nearby_sentences_for_k(self) -> list[str]:
        """There are none if the caption speaks of quasi-copulas, for that means plain ones."""
        if any(re.search("quasi-* ?copula", normalised(text)) for text in self._sentences.own):
            return []
        return self._sentences.nearby

    def _assume_k_is_1(self, may_be_in_ignored_column: bool) -> int:
        """A table that never mentions k is about plain quasi-copulas."""
        describing = self._sentences.own
        if not describing and not self._topic.is_named_in_headings:
            describing = self._sentences.nearby[:1]
        if any(map(speaks_of_k, describing)):
            raise InputError("it speaks of k, but gives no value")
        if may_be_in_ignored_column:
            raise InputError("one of its columns may be k under another name")
        self.notes.append("assumed k = 1, plain quasi-copulas, as it gives no k (--k overrides)")
        return 1


def _first_k(sentences: list[str]) -> int | None:
    values = (read_description(sentence).k for sentence in sentences)
    return next((k for k in values if k is not None), None)


def _refuse_unclear_k(sentence: str, *, ignore_sure_asides: bool) -> None:
    if may_give_k(sentence, ignore_sure_asides=ignore_sure_asides):
        raise InputError(f"it is unclear whether {_quoted(sentence)} gives its k")


def _quoted(sentence: str) -> str:
    return quote(shown(sentence))
