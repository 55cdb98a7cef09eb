"""Telling rows that are out of order from a second sweep in the same file."""

from itertools import pairwise

import numpy as np

from tpg_tui.calc.arrays import Array

SAME_WITHIN = 0.1
"""Two measurements of one thing at one frequency differ by less than this."""
_MOST_RUNS = 100


def turning_points(mhz: Array) -> Array:
    """Return the rows at which the frequency goes against the direction of most rows."""
    steps = np.diff(mhz)
    rising, falling = np.flatnonzero(steps > 0), np.flatnonzero(steps < 0)
    return 1 + (rising if len(rising) < len(falling) else falling)


def second_sweep(mhz: Array, s: Array) -> int | None:
    """Return the row at which a sweep starts that overlaps the one before and disagrees with it.

    Sorting makes the curve of one sweep shorter. It turns two sweeps into a longer zigzag.
    """
    starts = turning_points(mhz).tolist()
    if not starts or _curve_length(s[:, np.argsort(mhz, kind="stable")]) <= _curve_length(s):
        return None
    runs = [slice(*ends) for ends in pairwise([0, *starts, len(mhz)])]
    for one, other in pairwise(runs[:_MOST_RUNS]):
        if _leaves(mhz, s, one, other) and _leaves(mhz, s, other, one):
            return int(other.start)
    return None


def _curve_length(s: Array) -> float:
    return float(np.abs(np.diff(s)).sum())


def _leaves(mhz: Array, s: Array, run: slice, other: slice) -> bool:
    """Say whether a point of a run is far from both of its neighbours in the other run."""
    order = np.argsort(mhz[other])
    other_mhz, other_s = mhz[other][order], s[:, other][:, order]
    above = np.searchsorted(other_mhz, mhz[run])
    inside = (above > 0) & (above < len(other_mhz))
    values, left, right = s[:, run][:, inside], *(other_s[:, above[inside] - n] for n in (1, 0))
    distance = np.minimum(np.abs(values - left), np.abs(values - right))
    return bool((distance > SAME_WITHIN + np.abs(right - left)).any())
