"""What a field shows, also when it follows from the others."""

from pathlib import Path

from tpg_tui import figures
from tpg_tui.calc import gamma_to_swr
from tpg_tui.inputs.entries import given_member
from tpg_tui.inputs.fields import FIELDS, Field
from tpg_tui.model.solution import LineFigures
from tpg_tui.text import number
from tpg_tui.ui.state.snapshot import Snapshot


def derived_text(field: Field, state: Snapshot) -> str:
    """Return the text that, typed into a field, would say what the other fields say."""
    result, line = state.last, _line_of(field, state)
    if field.default and given_member(state.entries, field.group) in (None, field.name):
        return field.default
    if result is None:
        return ""
    end = result.antenna if field.end == "antenna" else result.shack
    if field.kind == "loss" and line and line.attenuation is not None:
        return figures.significant(line.attenuation)
    if field.kind == "swr":
        return figures.swr(end.swr)
    if field.kind == "impedance" and end.impedance_ohm is not None:
        return figures.ohms(end.impedance_ohm)
    if field.name == "open_swr":
        return figures.swr(gamma_to_swr(result.figures.s21**2).item())
    wave = {"z0": result.figures.z0_ohm, "velocity_factor": result.figures.velocity_factor}
    return number(value) if (value := wave.get(field.name)) else ""


def text_to_edit(field: Field, state: Snapshot) -> str:
    if field.name in state.entries:
        return state.entries[field.name]
    return derived_text(field, state)


def text_at_rest(field: Field, state: Snapshot) -> str:
    """Return what a field shows while it is not being edited."""
    name, entries, line = field.name, state.entries, _line_of(field, state)
    typed, value = entries.get(name, "").strip(), state.values.get(name)
    if value and field.kind == "cable":
        return str(value.name)
    if value and field.kind == "choice":
        return str(value)
    if typed and field.kind == "file":
        return Path(typed).name
    if field.kind == "loss" and line and (isinstance(value, tuple) or name not in entries):
        return f"~{derived_text(field, state)}" if line.estimate else derived_text(field, state)
    if name in entries and (typed or not field.default):
        return f"≥{typed}" if state.rig and name in state.rig.capped else typed
    given = given_member(entries, field.group)
    if field.kind == "cable" and given and given != name:
        return "(own figure)" if FIELDS[given].kind == "loss" else "(measured)"
    return derived_text(field, state)


def _line_of(field: Field, state: Snapshot) -> LineFigures | None:
    if state.last is None:
        return None
    return state.last.better_figures if field.group == "better" else state.last.figures
