"""`--rig` on the command line: one reading."""

from argparse import Namespace

from tpg_tui.errors import flag_value
from tpg_tui.inputs.entries import Entries, given_member


def read_rig(
    arguments: Namespace, saved: Entries
) -> tuple[dict[str, str], tuple[str, ...], dict[str, str]]:
    """Return the rig's entries that no flag pins, warnings, and why any field is not among them."""
    if arguments.rig is None:
        return {}, (), {}
    from tpg_tui.rig.client import parse_address
    from tpg_tui.rig.follow import read_once
    from tpg_tui.rig.meter import TUNER_NOTE

    reading = flag_value("rig", lambda text: read_once(parse_address(text)), arguments.rig)
    pinned = {*arguments.entries, *["swr"] * bool(given_member(arguments.entries, "match"))}
    entries = {name: text for name, text in reading.entries().items() if name not in pinned}
    why = "is not transmitting" if reading.transmitting is False else "gives no reading of it"
    silent = [name for name in ("power", "swr") if name not in pinned and name not in entries]
    labels = {"power": "power", "swr": "SWR"}
    warnings = reading.cap_warnings(entries)
    warnings += [f"The {labels[name]} is the saved one: the rig {why}." for name in silent if saved]
    warnings += [TUNER_NOTE] * ("swr" in entries)
    return entries, tuple(warnings), dict.fromkeys(silent, f": the rig {why}")
