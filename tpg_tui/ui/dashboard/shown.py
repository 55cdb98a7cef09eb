"""What a field shows when it follows from the others."""

from pathlib import Path

from tpg_tui import figures
from tpg_tui.calc import gamma_to_swr
from tpg_tui.inputs.entries import Entries, given_member
from tpg_tui.inputs.fields import FIELDS
from tpg_tui.model.result import Result
from tpg_tui.text import number
from tpg_tui.ui.outcome import Outcome


def derived(name: str, entries: Entries, result: Result | None) -> str:
    """Return the text that, typed into a field, would say what the other fields say."""
    field = FIELDS[name]
    if given_member(entries, field.group) in (None, name) and field.default:
        return field.default
    if result is None:
        return ""
    line = result.better_figures if field.group == "better" else result.figures
    end = result.antenna if name.startswith("antenna") else result.shack
    if name.endswith("attenuation") and line and line.attenuation is not None:
        return figures.significant(line.attenuation)
    if name in ("swr", "antenna_swr"):
        return figures.swr(end.swr)
    if name == "open_swr":
        return figures.swr(gamma_to_swr(result.figures.s21**2).item())
    if name.endswith("_z") and end.impedance_ohm is not None:
        return figures.ohms(end.impedance_ohm)
    wave = {"z0": result.figures.z0_ohm, "velocity_factor": result.figures.velocity_factor}
    return number(value) if (value := wave.get(name)) else ""


def at_rest(name: str, entries: Entries, outcome: Outcome) -> str:
    """Return what a field shows while it is not being edited."""
    field, typed, value = FIELDS[name], entries.get(name, "").strip(), outcome.values.get(name)
    line = outcome.last and (
        outcome.last.better_figures if field.group == "better" else outcome.last.figures
    )
    if typed and field.kind == "cable" and value:
        return str(value.name)
    if typed and field.choices and value:
        return str(value)
    if typed and field.kind == "file":
        return Path(typed).name
    if name.endswith("attenuation") and line and (isinstance(value, tuple) or name not in entries):
        return "~" * line.estimate + derived(name, entries, outcome.last)
    if name in entries and (typed or not field.default):
        return typed
    if field.kind == "cable" and (given := given_member(entries, field.group)) not in (None, name):
        return "(own figure)" if given and given.endswith("attenuation") else "(measured)"
    return derived(name, entries, outcome.last)
