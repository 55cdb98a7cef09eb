"""A cable's loss and rating at any frequency, from the few figures that its maker gives."""

from functools import lru_cache

import numpy as np

from tpg_tui.calc.arrays import Array, Real, divide

Points = tuple[tuple[float, float], ...]
"""Pairs of (MHz, value), in rising order of frequency."""

Terms = tuple[float, float, float]
"""k0, k1 and k2 of k0 + k1 sqrt(f) + k2 f, with f in MHz."""

# Simplest first, and skin effect first, since that is what a single point stands for.
_TERM_SETS = ([1], [1, 2], [0, 1], [0], [2], [0, 2], [0, 1, 2])


def formula(terms: Terms, frequency_mhz: Real) -> Array:
    """Return k0 + k1 sqrt(f) + k2 f."""
    return np.asarray(terms[0] + terms[1] * np.sqrt(frequency_mhz) + terms[2] * frequency_mhz)


def dielectric_share(terms: Terms, frequency_mhz: Real) -> Array:
    """Return the part of the loss that the term in f makes."""
    return divide(terms[2] * frequency_mhz, formula(terms, frequency_mhz), 0.0)


@lru_cache(maxsize=128)
def fit(points: Points) -> Terms:
    """Return the non-negative terms with the least squared relative error.

    The best such fit is a plain least-squares fit of some of the terms, so each set is tried.
    Values must be above 0, but for a single point.
    """
    if len(points) == 1:
        return 0.0, points[0][1] / points[0][0] ** 0.5, 0.0
    mhz, values = np.array(points).T
    columns = np.column_stack([np.ones_like(mhz), np.sqrt(mhz), mhz]) / values[:, None]
    best, least = np.zeros(3), np.inf
    for chosen in _TERM_SETS:
        terms = np.zeros(3)
        terms[chosen] = np.linalg.lstsq(columns[:, chosen], np.ones_like(mhz), rcond=None)[0]
        error = float(np.sum((columns @ terms - 1) ** 2))
        if terms.min() >= 0 and error < least - 1e-12:
            best, least = terms, error
    return float(best[0]), float(best[1]), float(best[2])


def between(points: Points, frequency_mhz: Real) -> Array:
    """Interpolate on straight lines in a log-log plot; outside the table, hold its ends."""
    mhz, values = np.array(points).T
    place = np.interp(np.log(frequency_mhz), np.log(mhz), np.arange(len(mhz)))
    below = np.floor(place).astype(int)
    above = np.minimum(below + 1, len(mhz) - 1)
    return np.asarray(values[below] * divide(values[above], values[below], 1.0) ** (place - below))


def attenuation_at(points: Points, frequency_mhz: Real) -> Array:
    """Return the attenuation: through the points, and past them along their fit.

    The fit is scaled to meet the nearest point, so the curve has no step there.
    """
    terms = fit(points)
    nearest = np.clip(frequency_mhz, points[0][0], points[-1][0])
    growth = divide(formula(terms, frequency_mhz), formula(terms, nearest), 1.0)
    return np.asarray(between(points, frequency_mhz) * growth)
