"""Metres or feet, for what is shown. Inside, and in JSON and CSV, everything is metric."""

from typing import NamedTuple

from tpg_tui.text import number
from tpg_tui.units.quantities import FOOT_M


class Units(NamedTuple):
    name: str
    length_unit: str
    size_m: float

    @property
    def loss_unit(self) -> str:
        return f"dB/100{self.length_unit}"

    def length(self, metres: float, digits: int = 4) -> str:
        shown = metres / self.size_m
        return f"{number(shown, digits if shown < 10**digits else 6)} {self.length_unit}"

    def loss(self, db_per_100m: float) -> float:
        """Return the loss of a hundred of the unit."""
        return db_per_100m * self.size_m


METRES = Units("metres", "m", 1.0)
FEET = Units("feet", "ft", FOOT_M)
UNITS = {"metres": METRES, "feet": FEET, "meters": METRES}
