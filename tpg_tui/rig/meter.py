"""From the rig's jumpy samples to a steady reading."""

from collections.abc import Collection
from typing import NamedTuple

from tpg_tui.bands import same_band
from tpg_tui.inputs.quantities import POWER, SWR
from tpg_tui.rig.client import Sample
from tpg_tui.text import number

WINDOW_S = 3.0
TUNER_NOTE = "A rig's internal tuner hides the line's SWR: switch it off."

# Hamlib clamps a meter at the end of its table. These are the ends in the common backends.
_TOP_SWR = (5.0, 6.0, 10.0, 25.0)
_TOP_WATTS = (12.0, 100.0, 120.0, 140.0)
_IDLE_FTDX10 = (5.0, 1.0)  # Its watts and SWR with no output at all.


class Reading(NamedTuple):
    frequency_mhz: float
    transmitting: bool | None
    """None if the rig does not say, and so no meter can be trusted."""
    power_w: float | None = None
    swr: float | None = None
    taken: float | None = None
    """When the meters last showed output, on the caller's clock."""

    def entries(self) -> dict[str, str]:
        """Return what the rig has reported, as it would be typed."""
        values = {
            "frequency": (self.frequency_mhz, 12),
            "power": (self.power_w, 4),
            "swr": (self.swr, 4),
        }
        return {name: number(v, digits) for name, (v, digits) in values.items() if v is not None}

    def capped(self) -> list[str]:
        """Return the fields whose meter may be at its end, so that they mean "at least"."""
        return ["power"] * (self.power_w in _TOP_WATTS) + ["swr"] * (self.swr in _TOP_SWR)

    def cap_warnings(self, used: Collection[str]) -> list[str]:
        """Return a warning for each capped meter whose field is among those used."""
        meters, shown = {"power": ("power", " W"), "swr": ("SWR", "")}, self.entries()
        return [
            f"The rig's {meter} meter may be at its end: it is at least {shown[name]}{unit}."
            for name, (meter, unit) in meters.items()
            if name in used and name in self.capped()
        ]


class Meter:
    """Holds the peak power of the last seconds of output, and the SWR at the strong moments."""

    def __init__(self) -> None:
        self._recent: list[tuple[float, Sample]] = []
        self._reading: Reading | None = None
        self._held_at_mhz = 0.0

    def update(self, sample: Sample, now: float) -> Reading:
        held = self._reading or Reading(sample.frequency_mhz, None)
        power_w, swr, taken = held.power_w, held.swr, held.taken
        if not same_band(self._held_at_mhz, sample.frequency_mhz):
            self._recent, swr = [], None
        if _shows_output(sample):
            self._recent = [(t, s) for t, s in self._recent if now - t < WINDOW_S] + [(now, sample)]
            samples = [s for _, s in self._recent]
            peak_w = max(s.power_w or 0.0 for s in samples)
            # A directional coupler reads too low an SWR at low power.
            strong = sorted(s.swr for s in samples if s.swr and (s.power_w or 0) >= peak_w / 2)
            power_w, taken = peak_w or None, now
            swr = strong[len(strong) // 2] if strong else swr
            self._held_at_mhz = sample.frequency_mhz
        self._reading = Reading(sample.frequency_mhz, sample.transmitting, power_w, swr, taken)
        return self._reading


def _shows_output(sample: Sample) -> bool:
    if not sample.transmitting or (sample.power_w, sample.swr) == _IDLE_FTDX10:
        return False
    if sample.power_w is None:
        return sample.swr is not None and sample.swr <= SWR.high
    return POWER.low <= sample.power_w <= POWER.high and (sample.swr or 1) <= SWR.high
