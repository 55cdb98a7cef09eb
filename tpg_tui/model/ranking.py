"""Every cable in the present station's place, and the two questions asked before buying."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tpg_tui.cables.cable import Cable
from tpg_tui.calc.arrays import Array
from tpg_tui.calc.line import wavelength_m
from tpg_tui.errors import InputError, MissingInputError
from tpg_tui.model.averaging import mean_budget
from tpg_tui.model.feed import with_other_cable
from tpg_tui.model.line import cable_line
from tpg_tui.model.result import Result
from tpg_tui.model.station import Station, solve_station
from tpg_tui.units.quantities import LENGTH

LONGEST_M = LENGTH.high
_CLEARLY_LONGER = 1.25


class Ranked(NamedTuple):
    cable: Cable
    attenuation: float
    loss_db: float
    station: Station | None
    """None if the tuner cannot match it."""
    gain_w: float | None
    estimate: bool

    @property
    def antenna_w(self) -> float:
        return self.station.antenna_w if self.station else 0.0

    @property
    def is_overloaded(self) -> bool:
        return bool(self.station and self.station.is_overloaded)

    @property
    def is_within_known_limits(self) -> bool:
        return bool(self.station and not self.station.exceeded)

    def may_fall_short_of(self, least_w: float) -> bool:
        """Say whether the watts are shown as a range, and that reaches under these."""
        station = self.station
        return bool(station and station.is_uncertain and station.antenna_w_range[0] < least_w)


class LongestRun(NamedTuple):
    length_m: float | None
    """Up to here every length delivers. LONGEST_M means any length, and None no answer."""
    ripple_m: float | None = None
    """Set if there is no answer because the watts rise and fall, with this period."""


def rank(result: Result, cables: Iterable[Cable], station: int) -> list[Ranked]:
    """Return the cables by the watts that they bring to this antenna in station 1, 2 or 3.

    One that lacks a velocity factor is left out where the parts make that count.
    """
    setup, present = result.setup, result.stations[station - 1]
    if setup.length_m is None:
        raise MissingInputError("length")
    if result.is_open:
        raise InputError(setup.match.field, "the line is open or shorted, so no cable would help")
    rows = []
    for cable in cables:
        line = cable_line(cable, setup.frequency_mhz, setup.length_m)
        if (feed := with_other_cable(setup, result.feed, line)) is None:
            continue
        new = solve_station(setup, station, feed, result.load)
        rows.append(
            Ranked(
                cable=cable,
                attenuation=float(line.attenuation),
                loss_db=float(line.loss_db),
                station=new,
                gain_w=new.antenna_w - present.antenna_w if new and present else None,
                estimate=cable.is_estimate(setup.frequency_mhz),
            )
        )
    return sorted(rows, key=lambda row: -row.antenna_w)


def thinnest(rows: Iterable[Ranked], least_w: float) -> Ranked | None:
    """Return the thinnest cable that delivers this much, and is known to stand the power."""
    enough = (row for row in rows if row.antenna_w >= least_w and row.cable.diameter_mm)
    safe = (row for row in enough if row.cable.recommend and row.is_within_known_limits)
    return min(safe, key=lambda row: (row.cable.diameter_mm, -row.antenna_w), default=None)


def longest_run(result: Result, cable: Cable, station: int, share: float) -> LongestRun:
    """Return the length up to which every length delivers this share of the power.

    On a mismatched line the power ripples with the length, so the search looks at the dips: those
    of the first and the last half wave, since the ones between them fall steadily. If a clearly
    longer run delivers too, or the user's own length does, a buyer cannot use the figure.
    """
    setup = result.setup
    line = cable_line(cable, setup.frequency_mhz, 0.0)
    feed = result.feed.with_cable(line)
    ripples = line.has_phase and not (result.load.phase == "any" and feed.phaseless)
    half_wave = float(wavelength_m(setup.frequency_mhz, cable.velocity_factor or 1.0)) / 2
    window = np.linspace(0, 1, 49 if ripples else 1)

    def delivers(lengths: Array) -> Array:
        longer = feed.with_cable(replace(line, length_m=lengths))
        budget = mean_budget(setup, station, longer, result.load)
        return budget.antenna_w >= share * setup.power_w

    def holds_up_to(length: float) -> bool:
        return bool(delivers(length - window * min(half_wave, length)).all())

    low, high = 0.0, min(half_wave, LONGEST_M)
    if not holds_up_to(0.0):
        high = 0.0
    elif holds_up_to(high):
        low, high = high, LONGEST_M
        if holds_up_to(high):
            return LongestRun(LONGEST_M)
    while high - low > max(1e-4 * low, 1e-4):
        middle = (low + high) / 2
        low, high = (middle, high) if holds_up_to(middle) else (low, middle)

    longer = np.append(_CLEARLY_LONGER * high + window * half_wave, setup.length_m or 0.0)
    if ripples and (delivers(longer) & (longer > high)).any():
        return LongestRun(None, ripple_m=half_wave)
    return LongestRun(low if high > 0 else None)
