"""The frozen figures for one Setup, before any conclusion is drawn from them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tpg_tui.inputs.setup import Setup
from tpg_tui.model.antenna import Antenna
from tpg_tui.model.condition import Condition
from tpg_tui.model.drive import drive
from tpg_tui.model.feed import Feed
from tpg_tui.model.parts import PartFigures, part_figures
from tpg_tui.model.station import Span, Station
from tpg_tui.model.tuner import Component, feed_point_match, tuner_components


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
    feed: Feed
    better_feed: Feed | None
    load: Antenna
    """What stays fixed when the cable changes."""
    figures: LineFigures
    better_figures: LineFigures | None
    shack: End
    antenna: End
    max_shack_swr: float
    stations: tuple[Station, Station | None, Station | None, Station | None]
    with_better_cable: tuple[Station | None, ...]
    """Stations 1, 2 and 4 on the better cable."""
    condition: Condition | None
    own_parts: tuple[PartFigures, ...]
    """The pieces of the user's station; empty if the cable is the only one."""

    @property
    def is_open(self) -> bool:
        return bool(self.load.is_open.item())

    @property
    def feed_loss_db(self) -> float:
        return float(np.max(self.feed.loss_db))

    @property
    def own_station(self) -> Station:
        """The station that the user has. A tuner without a load or a match counts as bypassed."""
        return self.stations[self.setup.own_station - 1] or self.stations[0]

    def has_no_match(self, number: int) -> bool:
        """Say whether a station has no figure because its tuner cannot match the load."""
        has_feed = number < 4 or self.better_feed is not None
        return self.stations[number - 1] is None and has_feed and not self.is_open

    def _feed_of(self, number: int) -> Feed | None:
        if self.stations[number - 1] is None:
            return None
        return self.better_feed if number == 4 else self.feed

    def parts_of(self, number: int) -> list[PartFigures]:
        feed = self._feed_of(number)
        return part_figures(self.setup, number, feed, self.load) if feed else []

    @property
    def own_pieces(self) -> Sequence[PartFigures]:
        """The pieces of the user's station, also if the cable is the only one."""
        return self.own_parts or self.parts_of(self.own_station.number)

    @property
    def hottest_piece(self) -> PartFigures | None:
        """The piece that wastes most in the user's station, if there is more than the cable."""
        return max(self.own_parts, key=lambda part: part.heat_w, default=None)

    def tuner_of(self, number: int) -> list[Component]:
        feed = self._feed_of(number)
        return tuner_components(self.setup, number, feed, self.load) if feed else []

    def match_for_feed_point(self) -> list[Component] | None:
        """Return the coil and the capacitor that match the antenna, if its impedance is known."""
        if self.antenna.impedance_ohm is None or self.is_open:
            return None
        ideal = self.setup._replace(tuner_design=None, tuner_loss_db=0.0)
        arriving_w = drive(ideal, 3, self.feed, self.load.gamma).antenna_w().item()
        return feed_point_match(self.setup, self.feed, self.antenna.impedance_ohm, arriving_w)
