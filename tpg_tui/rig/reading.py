"""What is known of the rig at one moment, and what its meters cannot show."""

from typing import NamedTuple

from tpg_tui.text import number

METERS = {"power": "power", "swr": "SWR"}
"""The fields that a meter fills, and their names in a sentence."""

# Hamlib clamps a meter at the ends of its table. These are the ends in the common backends.
# A few end at 100 W, but on most rigs that is ordinary full power.
_TOPS = {"power": (12.0, 120.0, 140.0, 150.0, 250.0), "swr": (5.0, 6.0, 10.0, 15.0, 25.0, 30.0)}
FLOORS_W = (0.8, 5.0, 10.0)
"""What the FTDX1200, FTDX10 and FTDX5000 show with no output."""

_NEAR = 0.01


class Held(NamedTuple):
    """A meter's value, with when (on the caller's clock) and where it was read."""

    value: float
    taken: float
    frequency_mhz: float


class Reading(NamedTuple):
    frequency_mhz: float
    transmitting: bool | None
    """None if the rig does not say, and so no meter can be trusted."""
    meters: dict[str, Held]
    split: bool = False
    failed: frozenset[str] = frozenset()
    """The fields whose meter answered with an error in the last transmission."""
    floor: bool = False
    """The values are those that some meters show with no output."""
    outdated: bool = False
    """The last transmission gave only such values, so the ones before it are kept."""

    def entries(self) -> dict[str, str]:
        """Return what the rig has reported, as it would be typed."""
        meters = {name: number(held.value, 4) for name, held in self.meters.items()}
        return {"frequency": number(self.frequency_mhz, 12)} | meters

    def capped(self) -> list[str]:
        """Return the fields whose meter may be at its end, so that they mean "at least"."""
        return [name for name, held in self.meters.items() if held.value in _TOPS[name]]

    def why_missing(self, name: str) -> str:
        """Return why a meter's field has no value."""
        if name in self.failed:
            return f"the rig's {METERS[name]} meter gives an error"
        if self.transmitting is False:
            return "the rig is not transmitting"
        return "the rig gives no reading of it"


def is_near(one_mhz: float, other_mhz: float) -> bool:
    """Say whether an SWR read at one frequency can stand for the other."""
    return abs(one_mhz - other_mhz) <= _NEAR * one_mhz
