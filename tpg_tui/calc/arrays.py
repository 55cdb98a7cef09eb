"""Array types and the few numeric guards that the formulas share.

Each guard keeps a scalar a scalar. Arithmetic on those is ten times faster than on an array of one,
and the dashboard works a station out on every keystroke.
"""

from typing import Any, TypeAlias, cast

import numpy as np

Array: TypeAlias = np.ndarray[Any, np.dtype[Any]]
Real: TypeAlias = float | Array
Complex: TypeAlias = complex | Array

ROUNDING = 1e-12
"""A share of the power smaller than this, left over from a subtraction, is rounding error."""
_TINY = 1e-100


def squared(value: Complex) -> Array:
    """Return the squared magnitude."""
    size: Array = np.abs(value)
    return size * size


def remainder(whole: Real, part: Real) -> Array:
    """Return `whole - part` for shares of the power: exactly 0 if nothing real is left."""
    rest = whole - part
    if not isinstance(rest, np.ndarray):
        return cast(Array, np.float64(0.0 if rest < ROUNDING else rest))
    rest[rest < ROUNDING] = 0.0
    return rest


def divide(top: Complex, bottom: Complex, at_zero: float) -> Array:
    """Return `top / bottom`, and `at_zero` where `bottom` is zero."""
    if isinstance(bottom, np.inexact) and _TINY < abs(bottom) < 1 / _TINY:
        return top / bottom
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        quotient: Array = np.divide(top, bottom)
    if np.count_nonzero(bottom) == np.size(bottom):
        return quotient
    return unwrapped(np.where(np.equal(bottom, 0), at_zero, quotient))


def unwrapped(values: Array) -> Array:
    """Return a 0-d array as a numpy scalar, as numpy's own functions do."""
    return values[()]


def require(condition: bool | Array, rule: str) -> None:
    """Raise ValueError unless `holds` everywhere. A comparison with NaN does not hold."""
    if not (condition.all() if isinstance(condition, np.ndarray) else condition):
        raise ValueError(rule)
