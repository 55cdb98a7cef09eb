"""One way to build the station: a line, and a place for the tuner."""

import math
from typing import NamedTuple

from tpg_tui.calc.arrays import Array
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.antenna import Antenna
from tpg_tui.model.averaging import scalar_if_single, station_cases
from tpg_tui.model.drive import Drive, drive
from tpg_tui.model.feed import Feed
from tpg_tui.model.stress import Limit, Strain, Stress, strains

Span = tuple[float, float]

STATION_NAMES = ("No tuner", "Tuner in shack", "Tuner at antenna", "Better cable too")
TUNER_WHERE = {1: "none", 2: "in the shack", 3: "at the antenna"}
WIDE_RANGE_DB = 1.0


class Station(NamedTuple):
    number: int
    antenna_w: float
    cable_w: float
    """The heat in the whole feed."""
    tuner_w: float
    returned_w: float
    tpg: float
    antenna_w_range: Span
    cable_strain: Strain
    part_strains: tuple[Strain, ...]
    """One for each of the Setup's parts."""
    may_not_match: bool
    """The tuner fails with some of the antennas that fit the reading."""
    better_cable_w: float | None = None

    @property
    def stress(self) -> Stress | None:
        return self.cable_strain.stress

    @property
    def exceeded(self) -> frozenset[Limit]:
        return self.cable_strain.exceeded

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
        return self.cable_strain.is_overloaded

    @property
    def has_overloaded_part(self) -> bool:
        return any(strain.is_overloaded for strain in self.part_strains)


class Drives(NamedTuple):
    """One station, with three sets of antennas."""

    usual: Drive
    """Those whose mean is shown."""
    every: Drive
    """All that fit the reading, for the range."""
    worst: Drive
    """The same, through a feed whose inside is known."""


def span_around(figure: float, others: Array) -> Span:
    """Return the range that holds a figure and all the others."""
    return min(figure, float(others.min())), max(figure, float(others.max()))


def station_drives(setup: Setup, number: int, feed: Feed, antenna: Antenna) -> Drives:
    def driven(through: Feed, gamma: Array) -> Drive:
        return drive(setup, number, through, scalar_if_single(gamma))

    usual = every = driven(*station_cases(setup, number, feed, antenna))
    if antenna.possible is not None and (number < 3 or setup.tuner_design):
        every = driven(feed, antenna.possible)
    inside = feed.uniform
    if inside.has_phase:
        worst = every if every.feed is inside else driven(inside, antenna.every_candidate)
    else:
        worst = usual if inside is feed else driven(*station_cases(setup, number, inside, antenna))
    return Drives(usual, every, worst)


def solve_station(setup: Setup, number: int, feed: Feed, antenna: Antenna) -> Station | None:
    """Return the figures of station 1, 2, 3 or 4; None if its tuner has no load or no match."""
    if number >= 3 and antenna.is_open.item():
        return None
    usual, every, worst = station_drives(setup, number, feed, antenna)
    if not usual.matches.any():
        return None
    budget = usual.budget()
    antenna_w, cable_w, tuner_w, returned_w = (float(w.sum()) / w.size for w in budget)
    each_w = budget.antenna_w if every is usual else every.antenna_w()
    part_strains = strains(worst)
    return Station(
        number,
        antenna_w,
        cable_w,
        tuner_w,
        returned_w,
        tpg=antenna_w / setup.power_w,
        antenna_w_range=span_around(antenna_w, each_w),
        cable_strain=part_strains.pop(len(feed.before)),
        part_strains=tuple(part_strains),
        may_not_match=not (usual.matches.all() and every.matches.all()),
    )
