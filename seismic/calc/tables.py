"""Linear interpolation in a standard's tables."""

from bisect import bisect_right
from collections.abc import Sequence

from seismic.calc.formatting import figure


def interpolate(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Interpolates linearly between entries. Beyond either end, it returns the end value."""
    index = bisect_right(xs, x)
    if index == 0:
        return ys[0]
    if index == len(xs):
        return ys[-1]
    share = (x - xs[index - 1]) / (xs[index] - xs[index - 1])
    return ys[index - 1] + share * (ys[index] - ys[index - 1])


def entries_used(x: float, xs: Sequence[float], ys: Sequence[float]) -> str:
    """Describes which entries `interpolate` read, for a calculation step."""
    index = bisect_right(xs, x)
    if index == 0:
        return f"{figure(x)}, in the column for {xs[0]:g} or less"
    if index == len(xs):
        return f"{figure(x)}, in the column for {xs[-1]:g} or more"
    return f"{figure(x)}, from {ys[index - 1]:g} at {xs[index - 1]:g} and {ys[index]:g} at {xs[index]:g}"
