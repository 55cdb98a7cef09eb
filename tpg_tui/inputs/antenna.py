"""The antenna as its owner describes it."""

from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from tpg_tui.wires.geometry import Wire

LOWEST_MHZ, HIGHEST_MHZ = 1.8, 54.0
MOST_WAVELENGTHS = 30
USUAL_RADIALS, MANY_RADIALS = 16, 32
RESONANT_WAVES = {
    "dipole": 0.477,
    "endfed": 0.4758,
    "vertical": 0.24,
    "inverted_l": 0.255,
    "loop": 1.03,
}
"""About the resonant length. For an end-fed it is the usual 468 / MHz feet."""


class Description(NamedTuple):
    name: str
    purpose: Literal["resonant", "multiband", "by_size"]
    """With "by_size", it is resonant where its length says so."""
    wire: "Wire | None" = None
    """None where there is no model."""
    cut_for_mhz: float | None = None
    """Then the wire's length is only a start, and it is trimmed to resonance."""
    assumed: frozenset[str] = frozenset()
    """What was not said, such as "height"."""
    radials: int | None = None
    parts: str = ""
    """The section or transformer of a standard antenna."""
    bands: tuple[str, ...] = ()
    """Those that a standard antenna is made for."""

    def covers(self, frequency_mhz: float) -> bool:
        """Say whether there is a model for a frequency."""
        if self.wire is None or not LOWEST_MHZ <= frequency_mhz <= HIGHEST_MHZ:
            return False
        return self.wire.total_m * frequency_mhz / 300 <= MOST_WAVELENGTHS

    def is_resonant(self, frequency_mhz: float) -> bool:
        """Say whether it is meant to be a match at a frequency, with no tuner."""
        if self.purpose != "by_size" or self.wire is None:
            return self.purpose == "resonant"
        waves = RESONANT_WAVES[self.wire.shape]
        return abs(self.wire.length_m * frequency_mhz / 300 / waves - 1) <= 0.1


def ground_ohm_of(radials: int) -> float:
    """Our own estimate. G3TXQ's readings imply 28 ohm with none; nec2c gives about 10 with 16."""
    return max(28 / (1 + radials / 9), 1.0)
