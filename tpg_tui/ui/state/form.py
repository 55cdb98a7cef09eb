"""What the form holds, and how an edit changes it."""

from tpg_tui.cables.cable import Cable
from tpg_tui.errors import UserError
from tpg_tui.inputs.entries import (
    Entries,
    are_rivals,
    given_member,
    is_measurement,
    leaving_example,
    overridden,
    without_measurement,
)
from tpg_tui.inputs.fields import FIELDS, PART_FIELDS
from tpg_tui.text import number


class FormText:
    """Every keystroke is applied to the entries as they were when the field was entered.

    So the half-typed values on the way leave no trace, and the edit can be taken back.
    """

    def __init__(self, entries: Entries, saved_name: str = "") -> None:
        self.entries = self.settled = entries
        self.saved_name = saved_name
        self.editing = ""
        """The field whose edit has not ended."""
        self.previous: tuple[Entries, str] | None = None
        self._displaced: dict[str, dict[str, str]] = {}

    def edit(self, name: str, text: str) -> None:
        field, base = FIELDS[name], self.settled
        self.editing = name
        others = {key: old for key, old in base.items() if key != name}
        if text.strip():
            if rivals := {k: v for k, v in base.items() if are_rivals((k, v), (name, text))}:
                self._displaced[name] = rivals
            if name == "cable" and _cable_in(base) not in (None, _cable_in({name: text})):
                base = without_measurement(base)  # It was of the other cable.
            changes = (
                {name: text}
                if is_measurement(name, text)
                else _kept_from_cable(base, name) | {name: text}
            )
            self.entries = overridden(leaving_example(base, changes), changes)
        elif given_member(others, field.group):
            self.entries = others
        elif field.rare:
            self.entries = others | (self._displaced.get(name, {}) if name in base else {})
        else:
            self.entries = overridden(base, {name: ""})

    def set_parts(self, shack: str, antenna: str) -> None:
        """Set both lists of parts, as one edit."""
        kept = {name: text for name, text in self.settled.items() if name not in PART_FIELDS}
        given = zip(PART_FIELDS, (shack, antenna), strict=True)
        self.entries, self.editing = kept | {name: text for name, text in given if text}, "parts"

    def settle(self) -> None:
        """End the edit."""
        self.settled, self.editing = self.entries, ""

    def revert(self) -> None:
        """Take the edit back."""
        self.entries, self.editing = self.settled, ""

    def lay_over(self, changes: Entries) -> None:
        """Set fields from outside, without disturbing an edit of another."""
        self.entries, self.settled = (overridden(e, changes) for e in (self.entries, self.settled))

    def replace(self, entries: Entries, saved_name: str = "") -> None:
        """Hold another station. This one becomes `previous`."""
        if entries != self.entries:
            self.previous = (self.entries, self.saved_name)
        self.entries = self.settled = entries
        self.saved_name, self.editing, self._displaced = saved_name, "", {}


def _cable_in(entries: Entries) -> Cable | None:
    try:
        cable: Cable = FIELDS["cable"].parse(entries["cable"])
    except (KeyError, UserError):
        return None
    return cable


def _kept_from_cable(base: Entries, name: str) -> dict[str, str]:
    """Return what a named cable must hand on when a typed loss takes its place."""
    if name != "attenuation" or (cable := _cable_in(base)) is None:
        return {}
    needs_phase = given_member(base, "match") not in ("swr", "antenna_swr", None)
    kept = {"z0": number(cable.z0_ohm)} if cable.z0_ohm != 50 else {}
    if cable.velocity_factor and (kept or needs_phase):
        kept["velocity_factor"] = number(cable.velocity_factor)
    return {key: text for key, text in kept.items() if key not in base}
