"""The changes that could be made to the user's station, and what each would gain."""

import math
from typing import Literal, NamedTuple

import numpy as np

from tpg_tui.calc import gamma_to_swr
from tpg_tui.calc.arrays import Array
from tpg_tui.model.averaging import shack_reflection
from tpg_tui.model.line import AnyLine, Line, cable_line, uniform_line
from tpg_tui.model.solution import Solution
from tpg_tui.model.station import Span, Station, solve_station, span_around, watts_of_each

Change = Literal["shack_tuner", "new_cable", "better_cable", "balanced_line", "match_antenna"]

RIG_CUTS_POWER_ABOVE_SWR = 2.0
_LEAST_SHARE = 1e-300
_ALMOST_TOTAL = 1 - 1e-6
"""An antenna that reflects everything gets 0 W whatever is changed, so gains stop short of it."""


class Option(NamedTuple):
    action: Change
    name: str
    """The cable to buy, if it is one and has a name."""
    station: Station
    gain_db: float
    """Over the station that the user has."""
    gain_range_db: Span
    each_gain_db: Array
    """For each antenna that fits the reading."""
    estimate: bool
    """Whether the loss of its line is an estimate."""
    shack_swr: float | None = None
    """What a new cable would show the rig, if no tuner is there."""


def needs_tuner(solution: Solution) -> bool:
    """Say whether the rig would cut its power, for want of a tuner."""
    too_high = solution.shack.swr > RIG_CUTS_POWER_ABOVE_SWR + 1e-9
    return too_high and solution.setup.tuner == "none"


def list_options(solution: Solution) -> list[Option]:
    """Return each change that can be worked out, the easiest first."""
    setup, own, line = solution.setup, solution.own_station, solution.line
    _, with_tuner, matched, _ = solution.stations
    candidates = solution.load.every_candidate.ravel()
    candidates = candidates / np.maximum(np.abs(candidates) / _ALMOST_TOTAL, 1.0)
    now_w = watts_of_each(setup, own.number, line, candidates)

    def option(action: Change, station: Station, through: AnyLine) -> Option:
        gain_db = float(_gain_db(station.antenna_w, own.antenna_w))
        each = _gain_db(watts_of_each(setup, station.number, through, candidates), now_w)
        low, high = span_around(gain_db, each)
        if action == "match_antenna" and math.isinf(solution.antenna.swr_range[1]):
            high = math.inf
        cable = through.cable if isinstance(through, Line) else None
        name = cable.name if cable and through is not line else ""
        estimate = cable is not None and cable.is_estimate(setup.frequency_mhz)
        return Option(action, name, station, gain_db, (low, high), each, estimate)

    options = []
    number = 2 if needs_tuner(solution) else own.number
    if own.number == 1:
        options.append(option("shack_tuner", with_tuner, line))
    if setup.measured and setup.length_m is not None:
        fresh = cable_line(setup.measured.new, setup.frequency_mhz, setup.length_m)
        if solution.condition and solution.condition.state in ("aged", "faulty"):
            options.append(
                option("new_cable", solve_station(setup, number, fresh, solution.load), fresh)
            )
    if (better := solution.better_line) and better.cable.recommend:
        new = option("better_cable", solution.with_better_cable[number - 1], better)
        if number == 1:
            swr = gamma_to_swr(shack_reflection(better, solution.load)).item()
            new = new._replace(shack_swr=swr)
        options.append(new)
    uniform = uniform_line(line)
    is_coax = not (uniform.cable.balanced if uniform else (solution.figures.z0_ohm or 50) > 150)
    if number == 2 and is_coax and setup.open_wire and setup.length_m is not None:
        wire = cable_line(setup.open_wire, setup.frequency_mhz, setup.length_m)
        options.append(option("balanced_line", solve_station(setup, 2, wire, solution.load), wire))
    if matched and own.number < 3:
        options.append(option("match_antenna", matched, line))
    return options


def _gain_db(new_w: Array | float, old_w: Array | float) -> Array:
    new, old = (np.log10(np.maximum(watts, _LEAST_SHARE)) for watts in (new_w, old_w))
    return np.asarray(10 * (new - old))
