"""What the form holds, and how an edit changes it."""

from tpg_tui.errors import UserError
from tpg_tui.inputs.entries import Entries, given_member, leaving_example, overridden
from tpg_tui.inputs.fields import FIELDS
from tpg_tui.text import number


class FormText:
    """Every keystroke is applied to the entries as they were when the field was entered.

    So the half-typed values on the way leave no trace, and the edit can be taken back.
    """

    def __init__(self, entries: Entries, saved_name: str = "") -> None:
        self.entries = self._settled = entries
        self.saved_name = saved_name
        self.editing = ""
        """The field whose edit has not ended."""
        self.previous: tuple[Entries, str] | None = None
        self._displaced: dict[str, dict[str, str]] = {}

    def edit(self, name: str, text: str) -> None:
        field, base = FIELDS[name], self._settled
        rival, self.editing = given_member(base, field.group), name
        if text.strip():
            if rival and rival != name:
                self._displaced[name] = {rival: base[rival]}
            changes = _kept_from_cable(base, name) | {name: text}
            self.entries = overridden(leaving_example(base, changes), changes)
        elif rival not in (None, name):
            self.entries = base
        elif field.rare:
            rest = {key: old for key, old in base.items() if key != name}
            self.entries = rest | (self._displaced.get(name, {}) if name in base else {})
        else:
            self.entries = overridden(base, {name: ""})

    def settle(self) -> None:
        """End the edit."""
        self._settled, self.editing = self.entries, ""

    def revert(self) -> None:
        """Take the edit back."""
        self.entries, self.editing = self._settled, ""

    def lay_over(self, changes: Entries) -> None:
        """Set fields from outside, without disturbing an edit of another."""
        self.entries, self._settled = (
            overridden(e, changes) for e in (self.entries, self._settled)
        )

    def replace(self, entries: Entries, saved_name: str = "") -> None:
        """Hold another station. This one becomes `previous`."""
        if entries != self.entries:
            self.previous = (self.entries, self.saved_name)
        self.entries = self._settled = entries
        self.saved_name, self.editing, self._displaced = saved_name, "", {}


def _kept_from_cable(base: Entries, name: str) -> dict[str, str]:
    """Return what a named cable must hand on when a typed loss takes its place."""
    if name not in ("attenuation", "open_swr") or "cable" not in base:
        return {}
    try:
        cable = FIELDS["cable"].parse(base["cable"])
    except UserError:
        return {}
    needs_phase = given_member(base, "match") not in ("swr", "antenna_swr", None)
    kept = {"z0": number(cable.z0_ohm)} if cable.z0_ohm != 50 else {}
    if cable.velocity_factor and (kept or needs_phase):
        kept["velocity_factor"] = number(cable.velocity_factor)
    return {key: text for key, text in kept.items() if key not in base}
