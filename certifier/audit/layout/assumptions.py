"""The parts of a reading that a table may leave to be assumed."""

from enum import Enum, auto


class Assumption(Enum):
    """Something that the audit took for granted, as neither the table nor a flag states it plainly.

    If many entries fail, only these parts of the reading are doubted before the author is accused.
    """

    QUANTITY = auto()  # as when MNV is taken from the word "minimal"
    SCALE = auto()  # other words beside "MNV" may say that it is printed scaled or without its sign
    D = auto()
    K = auto()  # as when k = 1 is taken because no k is mentioned
    ORIENTATION = auto()  # d and k may be the other way round
    ROW_NUMBERS = auto()  # the integers at the start of the rows may only count the rows
