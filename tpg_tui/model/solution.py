"""The frozen figures for one Setup, before any conclusion is drawn from them."""

from dataclasses import dataclass
from typing import NamedTuple

from tpg_tui.inputs.setup import Setup
from tpg_tui.model.antenna import Antenna
from tpg_tui.model.condition import Condition
from tpg_tui.model.line import AnyLine, Line
from tpg_tui.model.station import Span, Station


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
    product: str = ""
    nominal_loss_db: float | None = None
    """That of a new cable, if this one was measured."""


@dataclass(frozen=True, eq=False)
class Solution:
    setup: Setup
    line: AnyLine
    better_line: Line | None
    load: Antenna
    """What stays fixed when the cable changes."""
    figures: LineFigures
    better_figures: LineFigures | None
    shack: End
    antenna: End
    max_shack_swr: float
    stations: tuple[Station, Station, Station | None, Station | None]
    with_better_cable: tuple[Station, ...]
    """Stations 1, 2 and 4 on the better cable; empty if there is no figure for it."""
    condition: Condition | None

    @property
    def is_open(self) -> bool:
        return self.stations[2] is None

    @property
    def own_station(self) -> Station:
        """The station that the user has. On an open line, a tuner at its end has no figure."""
        return self.stations[self.setup.own_station - 1] or self.stations[0]
