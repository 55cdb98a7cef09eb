"""The line of help for the field that has the focus."""

from tpg_tui import figures
from tpg_tui.inputs.fields import Field
from tpg_tui.inputs.reading_text import READING_FIELDS
from tpg_tui.ui.state.snapshot import Snapshot
from tpg_tui.units.parsers import COMPUTED, says_frequency


def help_at_rest(field: Field, state: Snapshot) -> str:
    """Return the help for a field that has the focus, but is not being edited."""
    typed = state.entries.get(field.name, "")
    if field.kind == "loss" and "@" in typed:
        return f"From {typed}. Type a loss, or Left to edit."
    if field.name in READING_FIELDS and says_frequency(typed) and COMPUTED not in typed:
        return f"Read: {typed}"
    if field.kind == "cable" and (cable := state.values.get(field.name)) and cable.product:
        return f"{cable.name} here is {cable.product}."
    if field.name == "antenna_swr" and state.last and state.last.setup.has_step:
        return f"Behind your transformer, against {figures.ohm(state.last.design.ohm)}."
    if field.group == "better":
        return f"The cable that you might buy: a name, {state.units.loss_unit}, or auto."
    return field.help


def key_hint(field: Field, state: Snapshot) -> tuple[str, str] | None:
    """Return the key that is most use in a field."""
    if state.rig and field.name in state.rig.tags:
        return ("^P", "Pin" if state.rig.tags[field.name] == "rig" else "Unpin")
    if field.kind in ("cable", "file") or field.row_of:
        return ("^O", "List")
    if field.kind == "antenna":
        return ("^O", "Form")
    if field.kind == "parts":
        return ("^D", "Feed")
    return ("PgUp/PgDn", "Step") if field.step or field.choices else None
