"""The changes that could be made to the user's station, and what each would gain."""

import math
from typing import Literal, NamedTuple

import numpy as np

from tpg_tui.cables.cable import Cable
from tpg_tui.calc import gamma_to_swr
from tpg_tui.calc.arrays import Array
from tpg_tui.calc.matching import DESIGNS
from tpg_tui.inputs.parts import Transformer
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.averaging import shack_reflection
from tpg_tui.model.drive import drive
from tpg_tui.model.feed import Feed, with_other_cable
from tpg_tui.model.line import Line, cable_line, uniform_line
from tpg_tui.model.solution import Solution
from tpg_tui.model.station import Span, Station, solve_station, span_around

Change = Literal[
    "bypass_tuner", "shack_tuner", "new_cable", "better_cable", "balanced_line", "match_antenna"
]

RIG_CUTS_POWER_ABOVE_SWR = 2.0
_GOOD_SWR = 2.0
_NO_TUNER_SWR = 1.5
"""Up to here, no rig cuts its power."""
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
    return too_high and solution.own_station.number == 1


def list_options(solution: Solution) -> list[Option]:
    """Return each change that can be worked out, the easiest first."""
    setup, own, feed = solution.setup, solution.own_station, solution.feed
    candidates = solution.load.every_candidate.ravel()
    candidates = candidates / np.maximum(np.abs(candidates) / _ALMOST_TOTAL, 1.0)
    options: list[Option] = []

    def each_w(station: Station, through: Feed, tuned: Setup) -> Array:
        if len(candidates) == 1 and station.antenna_w > 0:
            return np.array([station.antenna_w])
        return drive(tuned, station.number, through, candidates).antenna_w()

    now_w = each_w(own, feed, setup)

    def offer(action: Change, station: Station | None, through: Feed, tuned: Setup = setup) -> None:
        if station is None or (station.may_not_match and through is not feed):
            return
        gain_db = float(_gain_db(station.antenna_w, own.antenna_w))
        each = _gain_db(each_w(station, through, tuned), now_w)
        low, high = span_around(gain_db, each)
        if action == "match_antenna" and math.isinf(solution.antenna.swr_range[1]):
            high = math.inf
        cable = through.cable.cable if isinstance(through.cable, Line) else None
        name = cable.name if cable and through is not feed else ""
        estimate = cable is not None and cable.is_estimate(setup.frequency_mhz)
        swr = None
        if action == "better_cable" and station.number == 1:
            swr = gamma_to_swr(shack_reflection(through, solution.load)).item()
        options.append(Option(action, name, station, gain_db, (low, high), each, estimate, swr))

    def offer_line(action: Change, cable: Cable, number: int) -> None:
        if setup.length_m is None:
            return
        line = cable_line(cable, setup.frequency_mhz, setup.length_m)
        if other := with_other_cable(setup, feed, line):
            offer(action, solve_station(setup, number, other, solution.load), other)

    number = 2 if needs_tuner(solution) else own.number
    if own.number == 2 and setup.tuner_design and solution.shack.swr_range[1] <= _NO_TUNER_SWR:
        offer("bypass_tuner", solution.stations[0], feed)
    if own.number == 1:
        offer("shack_tuner", solution.stations[1], feed)
    if setup.measured and solution.condition and solution.condition.state in ("aged", "faulty"):
        offer_line("new_cable", setup.measured.new, number)
    if solution.better_feed and setup.better.recommend:
        offer("better_cable", solution.with_better_cable[number - 1], solution.better_feed)
    uniform = uniform_line(feed.cable)
    is_coax = not (uniform.cable.balanced if uniform else (solution.figures.z0_ohm or 50) > 150)
    # What stands between coax and the antenna would not stay with open wire.
    if number == 2 and is_coax and setup.open_wire and not setup.antenna_parts:
        offer_line("balanced_line", setup.open_wire, 2)
    if own.number < 3 and not _transformer_does_its_job(solution):
        matched, tuned = solution.stations[2], setup
        if matched is None or matched.may_not_match:  # A plain coil and capacitor may still do it.
            tuned = setup._replace(tuner_model="L", tuner_design=DESIGNS["L"])
            matched = solve_station(tuned, 3, feed, solution.load)
        if not (matched and is_worse_than_shack_tuner(solution, matched)):
            offer("match_antenna", matched, feed, tuned)
    return options


def _transformer_does_its_job(solution: Solution) -> bool:
    """Then a better match would gain only on a loss that nobody has measured."""
    parts = solution.setup.antenna_parts
    if not any(isinstance(p, Transformer) and p.ratio != 1 and p.is_typical for p in parts):
        return False
    return next(row.swr for row in solution.own_parts if row.part is None) <= _GOOD_SWR


def is_worse_than_shack_tuner(solution: Solution, station: Station, by_db: float = 0.0) -> bool:
    """A transformer or a matching section can make a tuner at the antenna the worse place."""
    two = solution.stations[1]
    if two is None or not solution.setup.parts:
        return False
    return bool(_gain_db(two.antenna_w, station.antenna_w) > by_db)


def _gain_db(new_w: Array | float, old_w: Array | float) -> Array:
    new, old = (np.log10(np.maximum(watts, _LEAST_SHARE)) for watts in (new_w, old_w))
    return np.asarray(10 * (new - old))
