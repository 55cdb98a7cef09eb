"""The entries that belong to one antenna, and must not count for the next."""

from tpg_tui.inputs.antenna.description import Description
from tpg_tui.inputs.entries import Entries, filled
from tpg_tui.inputs.fields import FIELDS


def of_the_old_antenna(
    entries: Entries, old: Description | None, new: Description | None
) -> dict[str, str]:
    """Return the entries that go when one antenna takes another's place.

    Another size ends the readings. Another kind also ends the gain and the parts at the antenna.
    """
    if old is None or new is None:
        return {}
    is_other_kind = old.name != new.name
    if not (is_other_kind or _is_other_size(old, new)):
        return {}
    hardware = ("antenna_part", "gain") if is_other_kind else ()
    return {
        name: text
        for name, text in filled(entries).items()
        if FIELDS[name].group == "match" or name in hardware
    }


def _is_other_size(old: Description, new: Description) -> bool:
    """Say whether the sizes differ. A description without a size agrees with any."""
    if old.wire and new.wire:
        return abs(old.wire.length_m / new.wire.length_m - 1) > 0.005  # Metres for feet are not.
    return bool(old.bands and new.bands) and set(old.bands).isdisjoint(new.bands)
