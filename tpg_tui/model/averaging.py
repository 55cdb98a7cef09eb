"""One figure for many antennas: the mean over the phases that an SWR leaves open."""

from collections.abc import Callable, Sequence

import numpy as np

from tpg_tui.calc import Budget, input_reflection, power_budget
from tpg_tui.calc.arrays import Array
from tpg_tui.calc.phase import every_phase
from tpg_tui.calc.reflection import SYSTEM_OHM, rereference
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.antenna import Antenna
from tpg_tui.model.line import AnyLine

BLOCK = 4096
"""Arrays this long fit the processor's cache, which makes them faster than longer ones."""


def cases_to_average(line: AnyLine, antenna: Antenna) -> tuple[AnyLine, Array]:
    """Return the line and the candidates whose mean is the figure to show."""
    if antenna.phase != "any":
        return line, antenna.gamma
    if line.phaseless:
        return line.phaseless, antenna.gamma
    return line, every_phase(antenna.gamma)


def scalar_if_single(candidates: Array) -> Array:
    """Return a single candidate as a scalar, which is quicker to work with."""
    return candidates[0, 0] if candidates.size == 1 else candidates


def _means(figures: Callable[[Array], Sequence[Array]], line: AnyLine, gamma: Array) -> list[Array]:
    """Return each figure's mean over the candidates, at each point."""
    if len(gamma) == 1:
        return [values.reshape(-1) for values in figures(scalar_if_single(gamma))]
    # A few candidates at a time, or a curve over every phase would take megabytes.
    step = max(BLOCK // max(gamma.shape[1], np.size(line.port.s21)), 1)
    blocks = (figures(gamma[start : start + step]) for start in range(0, len(gamma), step))
    return list(np.sum([np.sum(block, axis=1) for block in blocks], axis=0) / len(gamma))


def mean_budget(setup: Setup, station: int, line: AnyLine, antenna: Antenna) -> Budget:
    """Return a station's watts at each point; NaN where a tuner at the antenna has no load."""
    model, gamma = cases_to_average(line, antenna)
    means = _means(
        lambda some: power_budget(station, model.port, some, setup.power_w, setup.tuner_loss_db),
        model,
        gamma[:1] if station >= 3 else gamma,
    )
    if station >= 3 and (no_load := antenna.is_open).any():
        means = [np.where(no_load, np.nan, mean) for mean in means]
    return Budget(*means)


def shack_reflection(line: AnyLine, antenna: Antenna, against_ohm: float = SYSTEM_OHM) -> Array:
    """Return the size of the reflection that a meter in the shack sees, at each point."""
    model, gamma = cases_to_average(line, antenna)

    def size(some: Array) -> list[Array]:
        seen = input_reflection(model.port, some)
        if against_ohm != SYSTEM_OHM:
            seen = rereference(seen, SYSTEM_OHM, against_ohm)
        return [np.abs(seen)]

    return _means(size, model, gamma)[0]
