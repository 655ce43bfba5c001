"""Ticks at round values on an axis whose coordinate is a logarithm to base 10."""

import math

from matplotlib.ticker import MaxNLocator

_FEWEST = 3  # With fewer ticks a reader cannot see that the scale is logarithmic.
_MOST = 7
_ROUNDING = 1e-9
_PLAIN_POWERS = 4  # Up to 10^4, and down to 10^-4, a number is easiest to read in full.


def log_ticks(low: float, high: float) -> tuple[list[float], list[str]]:
    """The positions and the labels for an axis that runs from 10^low to 10^high.

    They are powers of ten if enough of those fit, then also their multiples by 2 and 5, and on a
    still shorter axis evenly spaced values.

    >>> log_ticks(-0.4, 0.8)[1], log_ticks(0, 0.2)[1]
    (['$0.5$', '$1$', '$2$', '$5$'], ['$1$', '$1.1$', '$1.2$', '$1.3$', '$1.4$', '$1.5$'])
    """
    if math.floor(high) - math.ceil(low) + 1 >= _FEWEST:
        spaced = MaxNLocator(_MOST, integer=True).tick_values(low, high)
        powers = [int(power) for power in spaced if low <= power <= high]
        return [float(power) for power in powers], [f"$10^{{{power}}}$" for power in powers]
    base = math.floor(low)  # Values are counted in units of 10^base, so no float overflows.
    least, greatest = 10 ** (low - base), 10 ** (high - base)
    values = _within([m * 10**n for n in range(4) for m in (1, 2, 5)], least, greatest)
    if len(values) < _FEWEST:
        spaced = MaxNLocator(_MOST, steps=[1, 2, 5, 10]).tick_values(least, greatest)
        values = _within(list(spaced), least, greatest)
    return [base + math.log10(x) for x in values], [_label(x, base) for x in values]


def _within(values: list[float], least: float, greatest: float) -> list[float]:
    """A value at an end counts, although the way through a logarithm has rounded the end."""
    return [x for x in values if least * (1 - _ROUNDING) <= x <= greatest * (1 + _ROUNDING)]


def _label(value: float, base: int) -> str:
    """The label of value * 10^base."""
    if abs(base) < _PLAIN_POWERS:
        return f"${value * 10.0**base:g}$"
    shift = math.floor(math.log10(value))
    return rf"${value / 10**shift:g} \times 10^{{{base + shift}}}$"
