"""A cable's loss and rating at any frequency, from the few figures that its maker gives."""

from functools import lru_cache

import numpy as np

from tpg_tui.calc.arrays import Array, Real, divide

Points = tuple[tuple[float, float], ...]
"""Pairs of (MHz, value), in rising order of frequency."""

Terms = tuple[float, float, float]
"""k0, k1 and k2 of k0 + k1 sqrt(f) + k2 f, with f in MHz."""

# Simplest first, and skin effect first, since that is what a single point stands for.
_TERM_SETS = np.array([[0, 1, 0], [0, 1, 1], [1, 1, 0], [1, 0, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1]])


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
    each = np.linalg.pinv(columns * _TERM_SETS[:, None]).sum(axis=2) * _TERM_SETS
    errors = np.where(each.min(axis=1) >= 0, ((each @ columns.T - 1) ** 2).sum(axis=1), np.inf)
    k0, k1, k2 = each[(errors <= errors.min() + 1e-12).argmax()].tolist()
    return k0, k1, k2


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
    nearest, growth = np.clip(frequency_mhz, points[0][0], points[-1][0]), np.asarray(1.0)
    if np.count_nonzero(nearest != frequency_mhz):
        growth = divide(formula(fit(points), frequency_mhz), formula(fit(points), nearest), 1.0)
    return np.asarray(between(points, frequency_mhz) * growth)
