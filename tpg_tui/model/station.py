"""One way to build the station: a line, and a place for the tuner."""

import math
from typing import NamedTuple

import numpy as np

from tpg_tui.calc import transducer_gain
from tpg_tui.calc.arrays import Array
from tpg_tui.calc.stations import line_ends, tuner_efficiency
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.antenna import Antenna
from tpg_tui.model.averaging import mean_budget
from tpg_tui.model.line import AnyLine, uniform_line
from tpg_tui.model.stress import Limit, Stress, highest_stress, limits_exceeded

Span = tuple[float, float]

STATION_NAMES = ("No tuner", "Tuner in shack", "Tuner at antenna", "Better cable too")
WIDE_RANGE_DB = 1.0


class Station(NamedTuple):
    number: int
    antenna_w: float
    cable_w: float
    tuner_w: float
    returned_w: float
    tpg: float
    antenna_w_range: Span
    stress: Stress | None
    exceeded: frozenset[Limit]
    better_cable_w: float | None = None

    @property
    def loss_db(self) -> float:
        """All that does not reach the antenna: heat, and the power returned."""
        return 0.0 - 10 * math.log10(min(self.tpg, 1.0)) if self.tpg > 0 else math.inf

    @property
    def is_uncertain(self) -> bool:
        """Whether the range is too wide for `antenna_w` to be shown without it."""
        low, high = self.antenna_w_range
        return self.antenna_w > 0 and high > low * 10 ** (WIDE_RANGE_DB / 10)

    @property
    def is_overloaded(self) -> bool:
        return bool(self.exceeded - {"unproven"})


def span_around(figure: float, others: Array) -> Span:
    """Return the range that holds a figure and all the others."""
    return min(figure, float(others.min())), max(figure, float(others.max()))


def watts_of_each(setup: Setup, number: int, line: AnyLine, gamma: Array) -> Array:
    """Return the watts that reach each of these antennas."""
    source, load, _ = line_ends(number, line.port, gamma)
    offered_w = setup.power_w * (tuner_efficiency(setup.tuner_loss_db) if number > 1 else 1.0)
    share = np.minimum(transducer_gain(line.port, source, load), 1.0)
    return np.broadcast_to(offered_w * share, gamma.shape)


def solve_station(setup: Setup, number: int, line: AnyLine, antenna: Antenna) -> Station:
    """Return the figures of station 1, 2, 3 or 4 with this line."""
    budget = mean_budget(setup, number, line, antenna)
    antenna_w, cable_w, tuner_w, returned_w = (part.item() for part in budget)
    watts_range = (antenna_w, antenna_w)
    if antenna.possible is not None and number < 3:
        watts_range = span_around(antenna_w, watts_of_each(setup, number, line, antenna.possible))
    stress = highest_stress(setup, number, line, antenna)
    exceeded: frozenset[Limit] = frozenset()
    if stress and (uniform := uniform_line(line)):
        exceeded = limits_exceeded(uniform.cable, setup.frequency_mhz, stress)
    tpg = antenna_w / setup.power_w
    return Station(
        number, antenna_w, cable_w, tuner_w, returned_w, tpg, watts_range, stress, exceeded
    )
