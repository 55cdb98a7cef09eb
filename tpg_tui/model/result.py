"""The frozen answer for one Setup."""

import math
from collections.abc import Callable
from typing import NamedTuple

from tpg_tui.inputs.setup import Setup
from tpg_tui.model.line import Antenna, AnyLine, Line, Stress

Span = tuple[float, float]

STATION_NAMES = ("No tuner", "Tuner in shack", "Tuner at antenna", "Better cable too")


class End(NamedTuple):
    """The match at one end of the line, with no tuner."""

    swr: float
    swr_range: Span
    gamma: float
    impedance_ohm: complex | None
    line_swr: float | None
    """Against the line's own impedance, where that is not 50 ohm."""


class LineFigures(NamedTuple):
    name: str
    """Empty for a typed loss."""
    loss_db: float
    s21: float
    attenuation: float | None
    z0_ohm: float | None
    velocity_factor: float | None
    estimate: bool


class Station(NamedTuple):
    number: int
    antenna_w: float
    cable_w: float
    tuner_w: float
    returned_w: float
    tpg: float
    antenna_w_range: Span
    better_cable_w: float | None
    find_stress: Callable[[], Stress | None]

    @property
    def stress(self) -> Stress | None:
        """Worked out on first use, since most cables have no rating to hold it against."""
        return self.find_stress()

    @property
    def loss_db(self) -> float:
        return 0.0 - 10 * math.log10(min(self.tpg, 1.0)) if self.tpg > 0 else math.inf


class Result(NamedTuple):
    setup: Setup
    line: AnyLine
    better_line: Line | None
    load: Antenna
    """What stays fixed when the cable changes."""
    figures: LineFigures
    better_figures: LineFigures | None
    shack: End
    antenna: End
    open_swr: float
    """The highest SWR that the shack can read."""
    stations: tuple[Station, Station, Station | None, Station | None]
    warnings: tuple[str, ...] = ()
    """The gravest first."""

    @property
    def is_open(self) -> bool:
        return self.stations[2] is None
