"""What is known of the mismatch."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from tpg_tui.calc.reflection import SYSTEM_OHM
from tpg_tui.inputs.antenna import Description
from tpg_tui.inputs.fields import FIELDS, group_members
from tpg_tui.units.parsers import ReadAt, SwrAgainst

if TYPE_CHECKING:
    from tpg_tui.sweeps.sweep import Sweep

_SAME_FREQUENCY = 0.002


class Match(NamedTuple):
    """An SWR, an impedance or a sweep at one end of the feed; or else a model, or nothing."""

    field: str = "antenna"
    swr: float | None = None
    impedance_ohm: complex | None = None
    sweep: "Sweep | None" = None
    against_ohm: float = SYSTEM_OHM
    """What an SWR at the antenna is counted against."""
    source: Literal["measured", "assumed", "model"] = "measured"
    mhz: float | None = None
    """Where a single reading was taken."""

    @property
    def has_phase(self) -> bool:
        if self.source != "measured":
            return self.source == "model"
        return self.sweep.has_phase if self.sweep else self.swr is None

    @property
    def in_shack(self) -> bool:
        return FIELDS[self.field].end == "shack"

    def holds_at(self, frequency_mhz: float) -> bool:
        if self.sweep:
            return bool(self.sweep.covers(frequency_mhz))
        return self.mhz is None or abs(frequency_mhz / self.mhz - 1) <= _SAME_FREQUENCY


def given_reading(values: Mapping[str, Any], frequency_mhz: float) -> Match | None:
    field = next((field for field in group_members("match") if field.name in values), None)
    if field is None:
        return None
    value, mhz = values[field.name], frequency_mhz
    if isinstance(value, ReadAt):
        value, mhz = value
    if isinstance(value, SwrAgainst):
        return Match(field.name, value.value, against_ohm=value.ohm, mhz=mhz)
    slot = {"swr": "swr", "impedance": "impedance_ohm", "file": "sweep"}[field.kind]
    return Match(field.name, mhz=mhz, **{slot: value})


def match_at(reading: Match | None, antenna: Description | None, frequency_mhz: float) -> Match:
    """A reading wins at its own frequency, and a model anywhere else."""
    if reading and reading.holds_at(frequency_mhz):
        return reading
    if antenna and antenna.wire and (antenna.covers(frequency_mhz) or not reading):
        return Match(source="model")
    return reading if reading and reading.sweep else Match(source="assumed")
