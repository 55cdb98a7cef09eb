"""One figure for many antennas: the mean over the phases that an SWR leaves open."""

from collections.abc import Callable, Sequence

import numpy as np

from tpg_tui.calc import Budget, input_reflection
from tpg_tui.calc.arrays import Array
from tpg_tui.calc.phase import PHASES, every_phase
from tpg_tui.calc.reflection import SYSTEM_OHM, rereference
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.antenna import Antenna
from tpg_tui.model.drive import drive
from tpg_tui.model.feed import Feed

BLOCK = 4096
"""Arrays this long fit the processor's cache, which makes them faster than longer ones."""
_TUNER_PHASES = 18
"""A real tuner takes long to set, so a curve has its mean over this many phases."""


def cases_to_average(feed: Feed, antenna: Antenna) -> tuple[Feed, Array]:
    """Return the feed and the candidates whose mean is the figure to show."""
    if antenna.phase != "any":
        return feed, antenna.gamma
    if feed.phaseless:
        return feed.phaseless, antenna.gamma
    return feed, every_phase(antenna.gamma)


def station_cases(setup: Setup, station: int, feed: Feed, antenna: Antenna) -> tuple[Feed, Array]:
    """Return the same for one station. To a real tuner the phase matters on any feed."""
    model, gamma = cases_to_average(feed, antenna)
    if station == 1 or setup.tuner_design is None:
        return model, gamma[:1] if station >= 3 else gamma
    sees_phase = antenna.phase == "known" and (station >= 3 or feed.has_phase)
    return model, gamma if sees_phase or len(gamma) > 1 else every_phase(np.abs(gamma))


def scalar_if_single(candidates: Array) -> Array:
    """Return a single candidate as a scalar, which is quicker to work with."""
    return candidates[0, 0] if candidates.size == 1 else candidates


def _means(figures: Callable[[Array], Sequence[Array]], feed: Feed, gamma: Array) -> list[Array]:
    """Return each figure's mean over the candidates, at each point."""
    if len(gamma) == 1:
        return [values.reshape(-1) for values in figures(scalar_if_single(gamma))]
    # A few candidates at a time, or a curve over every phase would take megabytes.
    step = max(BLOCK // max(gamma.shape[1], np.size(feed.port.s21)), 1)
    blocks = (figures(gamma[start : start + step]) for start in range(0, len(gamma), step))
    return list(np.sum([np.sum(block, axis=1) for block in blocks], axis=0) / len(gamma))


def mean_budget(setup: Setup, station: int, feed: Feed, antenna: Antenna) -> Budget:
    """Return a station's watts at each point; NaN where its tuner has no load or no match."""
    model, gamma = station_cases(setup, station, feed, antenna)
    if station > 1 and setup.tuner_design and len(gamma) == PHASES:
        step = PHASES // _TUNER_PHASES
        gamma = gamma[step // 2 :: step]

    def figures(some: Array) -> Sequence[Array]:
        driven = drive(setup, station, model, some)
        return [*driven.budget(), driven.matches] if driven.tuning else driven.budget()

    means = _means(figures, model, gamma)
    no_figure = antenna.is_open if station >= 3 else np.asarray(False)
    if len(means) > len(Budget._fields):
        no_figure = no_figure | (means.pop() == 0)
    if no_figure.any():
        means = [np.where(no_figure, np.nan, mean) for mean in means]
    return Budget(*means)


def shack_reflection(feed: Feed, antenna: Antenna, against_ohm: float = SYSTEM_OHM) -> Array:
    """Return the size of the reflection that a meter in the shack sees, at each point."""
    model, gamma = cases_to_average(feed, antenna)

    def size(some: Array) -> list[Array]:
        seen = input_reflection(model.port, some)
        if against_ohm != SYSTEM_OHM:
            seen = rereference(seen, SYSTEM_OHM, against_ohm)
        return [np.abs(seen)]

    return _means(size, model, gamma)[0]
