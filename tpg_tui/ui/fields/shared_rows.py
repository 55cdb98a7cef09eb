"""The one row of the form that two fields share: the better cable's name, and its loss."""

from tpg_tui.errors import UserError
from tpg_tui.inputs.entries import Entries
from tpg_tui.inputs.fields import FIELDS, Field

_SHARERS = {field.row_of: field for field in FIELDS.values() if field.row_of}


def field_in_row(row: Field, entries: Entries) -> Field:
    """Return the field that a row shows now."""
    other = _SHARERS.get(row.name)
    return other if other and other.name in entries else row


def field_for_text(row: Field, text: str) -> Field:
    """Return the field that typed text is meant for. 9913 is a cable, and 6.2 a loss."""
    other = _SHARERS.get(row.name)
    if other is None or not text.strip()[:1].isdecimal():
        return row
    for field in (row, other):
        try:
            field.parse(text.strip())
        except UserError:
            continue
        return field
    return other if "@" in text or "db" in text.lower() else row
