"""What is known of one type of line."""

from functools import lru_cache
from typing import NamedTuple

from tpg_tui.calc import attenuation as loss
from tpg_tui.calc.arrays import Array, Real, divide
from tpg_tui.calc.reflection import SYSTEM_OHM

BALANCED_UP_TO_MHZ = 54.0
"""Above this, a balanced line radiates more than its loss formula allows for."""


class Cable(NamedTuple):
    """A line from the catalogue, or one without a name whose loss the user typed."""

    name: str = ""
    points: loss.Points = ()
    """Published dB/100 m. A cable has either these or `terms`."""
    terms: loss.Terms | None = None
    z0_ohm: float = SYSTEM_OHM
    velocity_factor: float | None = None
    maker: str = ""
    aliases: tuple[str, ...] = ()
    balanced: bool = False
    diameter_mm: float | None = None
    max_voltage_v: float | None = None
    max_power: loss.Points = ()
    source: str = ""
    datasheet: str = ""

    @property
    def is_rated(self) -> bool:
        return bool(self.max_power or self.max_voltage_v)

    def attenuation(self, frequency_mhz: Real) -> Array:
        """Return the matched loss in dB/100 m."""
        if self.terms:
            return loss.formula(self.terms, frequency_mhz)
        return loss.attenuation_at(self.points, frequency_mhz)

    def dielectric_share(self, frequency_mhz: Real) -> Real:
        """Return the part of the loss that is not in the conductors. A typed loss has none."""
        if not self.name:
            return 0.0
        return loss.dielectric_share(self.terms or loss.fit(self.points), frequency_mhz)

    def is_estimate(self, frequency_mhz: float) -> bool:
        """Say whether the loss at this frequency goes beyond what is published or typed."""
        if self.terms:
            return self.balanced and frequency_mhz > BALANCED_UP_TO_MHZ
        lowest, highest = self.points[0][0], self.points[-1][0]
        return not lowest * (1 - 1e-9) <= frequency_mhz <= highest * (1 + 1e-9)

    @lru_cache(maxsize=8)  # noqa: B019 - it holds eight small tuples at most
    def rating_w(self, frequency_mhz: float) -> float | None:
        """Return the matched power rating, if one is published.

        Above the table it falls as the loss rises. Below, it stays at the table's first figure,
        since voltage takes over from heat as the limit.
        """
        if not self.max_power:
            return None
        within = min(frequency_mhz, self.max_power[-1][0])
        derating = divide(self.attenuation(within), self.attenuation(frequency_mhz), 1.0)
        return float(loss.between(self.max_power, frequency_mhz) * derating)
