"""An SWR has no phase: the antennas that could lie behind one.

Candidates run along the first axis of the result.
"""

import numpy as np

from tpg_tui.calc.arrays import Array, Real, divide
from tpg_tui.calc.reflection import passive
from tpg_tui.calc.twoport import TwoPort, determinant, load_reflection, reachable_disc

PHASES = 360
_TURN = np.exp(2j * np.pi * np.arange(PHASES) / PHASES)[:, None]
_EVEN = np.linspace(-1, 1, 2 * PHASES + 1)[1::2, None]
_ENDS_AND_MIDDLE = np.array([[-1.0], [0.0], [1.0]])


def every_phase(size: Real) -> Array:
    """Return evenly spread antennas that reflect this much."""
    return np.asarray(_TURN * size)


def extreme_phases(line: TwoPort, size: Real) -> Array:
    """Return the antennas of this reflection with which stations 1 and 2 do best and worst."""
    without_tuner = np.angle(line.s22)
    with_tuner = np.angle(line.s22 - determinant(line) * np.conj(line.s11))
    turns = np.exp(-1j * np.vstack([without_tuner, with_tuner]))
    return np.vstack([turns * size, -turns * size])


def reading_limits(line: TwoPort) -> tuple[Array, Array]:
    """Return the least and the most reflection that a meter in the shack can see."""
    centre, radius = reachable_disc(line)
    return np.maximum(np.abs(centre) - radius, 0.0), np.minimum(np.abs(centre) + radius, 1.0)


def antennas_behind(line: TwoPort, reading: Real, *, extremes: bool = False) -> Array:
    """Return the passive antennas that give a shack reflection of this size.

    They are spread evenly over the phases that the reading can have, for taking a mean.
    With `extremes`, they are the ends and the middle of that arc, where power is least and most.
    A reading past `reading_limits` counts as one at the limit.
    """
    centre, radius = reachable_disc(line)
    size = np.clip(reading, *reading_limits(line))
    offset = np.abs(centre)
    cosine = divide(size**2 + offset**2 - radius**2, 2 * size * offset, -1.0)
    phases = (_ENDS_AND_MIDDLE if extremes else _EVEN) * np.arccos(np.clip(cosine, -1, 1))
    return passive(load_reflection(line, size * np.exp(1j * (np.angle(centre) + phases))))
