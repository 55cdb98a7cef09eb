"""Array types and the few numeric guards that the formulas share."""

from typing import Any, TypeAlias

import numpy as np

Array: TypeAlias = np.ndarray[Any, np.dtype[Any]]
Real: TypeAlias = float | Array
Complex: TypeAlias = complex | Array

ROUNDING = 1e-12
"""A share of the power smaller than this, left over from a subtraction, is rounding error."""


def squared(value: Complex) -> Array:
    """Return the squared magnitude."""
    return np.asarray(np.abs(value) ** 2)


def remainder(whole: Real, part: Real) -> Array:
    """Return `whole - part` for shares of the power: exactly 0 if nothing real is left."""
    rest = np.asarray(whole - part)
    return np.where(rest < ROUNDING, 0.0, rest)


def divide(top: Complex, bottom: Complex, at_zero: float) -> Array:
    """Return `top / bottom`, and `at_zero` where `bottom` is zero."""
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        return unwrapped(np.where(bottom == 0, at_zero, np.divide(top, bottom)))


def unwrapped(values: Array) -> Array:
    """Return a 0-d array as a numpy scalar, as numpy's own functions do."""
    return values[()]


def require(holds: bool | Array, rule: str) -> None:
    """Raise ValueError unless `holds` everywhere. A comparison with NaN does not hold."""
    if not np.asarray(holds).all():
        raise ValueError(rule)
