"""An SWR has no phase: the antennas that could lie behind one.

Candidates run along the first axis of the result.
"""

import numpy as np

from tpg_tui.calc.arrays import Array, Real, divide, squared
from tpg_tui.calc.reflection import passive
from tpg_tui.calc.twoport import (
    TwoPort,
    determinant,
    input_reflection,
    load_reflection,
    reachable_disc,
)

PHASES = 360
_TURN = np.exp(2j * np.pi * np.arange(PHASES) / PHASES)[:, None]
_EVEN = np.linspace(-1, 1, 2 * PHASES + 1)[1::2, None]
_ENDS_INCLUDED = np.linspace(-1, 1, 91)[:, None]


def every_phase(size: Real) -> Array:
    """Return evenly spread antennas that reflect this much."""
    return np.asarray(_TURN * size)


def extreme_phases(line: TwoPort, size: Real) -> Array:
    """Return the antennas of this reflection with which stations 1 and 2 do best and worst.

    The last two give the highest and the lowest SWR in the shack.
    """
    det = determinant(line)
    without_tuner = np.conj(line.s22)
    with_tuner = np.conj(line.s22 - det * np.conj(line.s11))
    # In the shack these antennas lie on a circle. Its nearest and farthest points are wanted.
    scale = 1 - size**2 * squared(line.s22)
    centre = divide(line.s11 - size**2 * det * np.conj(line.s22), scale, 0.0)
    radius = divide(size * np.abs(line.s12 * line.s21), scale, 0.0)
    outward = radius * np.exp(1j * np.angle(centre))
    by_swr = [load_reflection(line, centre + step) for step in (outward, -outward)]
    special = [without_tuner, -without_tuner, with_tuner, -with_tuner, *by_swr]
    return np.asarray(np.exp(1j * np.angle(np.vstack(special))) * size)


def reading_limits(line: TwoPort) -> tuple[Array, Array]:
    """Return the least and the most reflection that a meter in the shack can see."""
    centre, radius = reachable_disc(line)
    return np.maximum(np.abs(centre) - radius, 0.0), np.minimum(np.abs(centre) + radius, 1.0)


def antennas_behind(line: TwoPort, reading: Real) -> Array:
    """Return the passive antennas that give a shack reflection of this size, for taking a mean.

    They are spread evenly over the phases that the reading can have. A reading past
    `reading_limits` counts as one at the limit.
    """
    return _along_arc(line, np.clip(reading, *reading_limits(line)), _EVEN)


def antennas_between(line: TwoPort, lowest: float, highest: float) -> Array:
    """Return passive antennas that give a shack reflection in this range, as one column.

    Among them are those with the least and the most power in stations 1 and 2, and with the
    lowest and the highest SWR. Each extreme lies at an end of the range, unless the antenna that
    is best of all fits it.
    """
    sizes = np.clip(np.array([lowest, highest]), *reading_limits(line))
    best_of_all = np.array([0.0, np.conj(line.s22).item(), _best_load_with_tuner(line)])
    seen = np.abs(input_reflection(line, best_of_all))
    fitting = best_of_all[(seen >= lowest) & (seen <= highest)]
    groups = (_along_arc(line, sizes, _ENDS_INCLUDED), _extreme_swrs(line, sizes), fitting)
    return np.concatenate([group.ravel() for group in groups])[:, None]


def _along_arc(line: TwoPort, size: Array, places: Array) -> Array:
    """Return antennas by their place, -1 to 1, on the arc of readings that can be reached."""
    centre, radius = reachable_disc(line)
    offset = np.abs(centre)
    cosine = divide(size**2 + offset**2 - radius**2, 2 * size * offset, -1.0)
    phases = np.angle(centre) + places * np.arccos(np.clip(cosine, -1, 1))
    return _passive_load(line, size * np.exp(1j * phases))


def _extreme_swrs(line: TwoPort, size: Array) -> Array:
    """Return the antennas that reflect least and most, of those that give a reading.

    They lie on a circle, so both are on the straight line from 0 through its centre. Where the
    circle leaves the passive antennas, the one that is left out is replaced by the other.
    """
    det = determinant(line)
    toward = np.conj(det * np.conj(line.s11) - size**2 * line.s22)
    square, constant = squared(det) - size**2 * squared(line.s22), squared(line.s11) - size**2
    larger = np.abs(toward) + np.sqrt(np.maximum(squared(toward) - square * constant, 0.0))
    near, far = divide(constant, larger, 0.0), divide(larger, square, np.inf)
    ends = np.stack([near, np.where(np.abs(far) <= 1, far, near)])
    return passive(ends * np.exp(1j * np.angle(toward)))


def _best_load_with_tuner(line: TwoPort) -> complex:
    """Return the antenna with which station 2 delivers most: the simultaneous conjugate match."""
    det = determinant(line)
    b = 1 + squared(line.s22) - squared(line.s11) - squared(det)
    c = line.s22 - det * np.conj(line.s11)
    root = np.sqrt(np.maximum(b**2 - 4 * squared(c), 0.0))
    return complex(passive(divide(2 * np.conj(c), b + root, 0.0)).item())


def _passive_load(line: TwoPort, reading: Array) -> Array:
    load = load_reflection(line, reading)
    return passive(np.where(np.isfinite(load), load, 1.0))
