"""The two majorities by which the audit decides what a row, a column or a table is."""

# One misprint or one stray cell must not change what a line is taken for, and a few cells that fit
# by chance must not either. One half is as far from both as can be.
_MAJORITY = 0.5


def is_most(count: int, total: int) -> bool:
    """Whether the count is more than half of the total."""
    return count > _MAJORITY * total


def is_half_or_more(count: int, total: int) -> bool:
    """Whether the count is at least half of the total."""
    return count >= _MAJORITY * total
