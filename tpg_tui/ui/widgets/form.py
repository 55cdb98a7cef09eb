"""One page of the form: an Input for each field, between its label and its unit.

The form draws those itself. As two widgets a row, they tripled what each frame had to render.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import TYPE_CHECKING, ClassVar

from rich.cells import cell_len
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.message import Message
from textual.widget import Widget

from tpg_tui.inputs.fields import Field
from tpg_tui.inputs.stepping import stepped_text
from tpg_tui.ui.messages import EditEnded, FieldEdited, ListWanted, PinToggled
from tpg_tui.ui.state.help import help_at_rest, key_hint
from tpg_tui.ui.state.rows import field_in_row
from tpg_tui.ui.state.shown import derived_text, text_at_rest, text_to_edit, unit_shown
from tpg_tui.ui.state.snapshot import Snapshot
from tpg_tui.ui.widgets.field import BOX_WIDTH, FieldInput
from tpg_tui.ui.widgets.panel import Panel
from tpg_tui.ui.widgets.text import BLANK, ERROR, KEY, STRONG, WARNING

if TYPE_CHECKING:
    from tpg_tui.cables.cable import Cable
    from tpg_tui.ui.widgets.candidates import Candidates

EXAMPLE_DOT = "•"
_LABEL_WIDTH = 12
_COLUMN_WIDTH = 30

# fmt: off
_KEYS: list[BindingType] = [
    Binding("tab,enter", "move(1)", tooltip="Next field", priority=True),
    Binding("down", "arrow(1)", tooltip="Next field", priority=True),
    Binding("up", "arrow(-1)", tooltip="Previous field", priority=True),
    Binding("shift+tab", "move(-1)", tooltip="Previous field", priority=True),
    Binding("pageup", "step(1)", "Step", key_display="PgUp/PgDn", priority=True,
            tooltip="Step the value, or go through the choices"),
    Binding("pagedown", "step(-1)", priority=True),
    Binding("escape", "take_back", tooltip="Undo the edit of this field"),
    Binding("right,end", "complete", tooltip="Complete a cable's name, and stay", priority=True),
    Binding("ctrl+o", "choose", "List", tooltip="Choose a cable, an antenna or a sweep file"),
    Binding("ctrl+p", "pin", "Pin", tooltip="Pin a field against the rig, or hand it back"),
]
# fmt: on


class Form(Panel):
    BINDINGS: ClassVar[list[BindingType]] = _KEYS

    @dataclass
    class HelpChanged(Message):
        text: str
        key: tuple[str, str] | None

    @dataclass
    class Left(Message):
        """The focus has gone past the last field (1), or past the first (-1)."""

        direction: int

    def __init__(self, fields: Sequence[Field]) -> None:
        super().__init__()
        self._inputs = [FieldInput(field) for field in fields]
        self._current = self._inputs[0]
        self._is_entered = False
        self._rows = len(fields)
        self._help: Form.HelpChanged | None = None
        self._popup: Candidates | None = None
        self._offered: list[Cable] = []
        self._chosen = 0

    def compose(self) -> ComposeResult:
        self.watch_state(self.state)
        yield from self._inputs

    def enter(self, place: int = 0) -> None:
        """Put the focus in the first field, or in the last for -1."""
        self._is_entered, self._help = True, None
        self._move_to(self._inputs[place])

    def leave(self) -> None:
        self._is_entered = False
        self._current.rest()
        self._show_focus()

    def set_columns(self, count: int) -> None:
        """Stand the fields in one column, or in two."""
        rows = math.ceil(len(self._inputs) / count)
        if rows != self._rows:
            self._rows = rows
            # A grid fills row by row, and the fields are to run down each column.
            cells: dict[Widget, tuple[int, int]]
            cells = {box: (n % rows, n // rows) for n, box in enumerate(self._inputs)}
            self.sort_children(key=lambda box: cells[box])
            self.watch_state(self.state)

    @property
    def _box_width(self) -> int:
        return BOX_WIDTH if self._rows == len(self._inputs) else BOX_WIDTH - 1

    def watch_state(self, state: Snapshot) -> None:
        for box in self._inputs:
            field = box.field = field_in_row(box.row, state.entries)
            box.show(
                text_at_rest(field, state),
                text_to_edit(field, state),
                has_open_edit=state.editing == field.name,
            )
            classes = {
                "-follows": field.name not in state.entries and bool(field.group or field.rare),
                "-faulty": state.is_faulty(field.name),
                "-wide": field.kind in ("cable", "file", "parts", "antenna")
                or cell_len(box.value) >= self._box_width + (0 if box.is_editing else 1),
            }
            box.update_classes(classes, update=self.is_mounted)
        self._show_focus()

    def lines(self, width: int, height: int) -> list[Content]:
        lines = [
            self._label(box) + " " * (self._box_width + 1) + self._unit(box) for box in self._inputs
        ]
        if self._rows == len(lines):
            return lines
        pairs = zip_longest(lines[: self._rows], lines[self._rows :], fillvalue=BLANK)
        return [left.truncate(_COLUMN_WIDTH, pad=True) + right for left, right in pairs]

    def _label(self, box: FieldInput) -> Content:
        label = box.row.label.ljust(_LABEL_WIDTH)
        is_focused = box is self._current and self._is_entered
        mark = (">", KEY) if is_focused else " "
        if self.state.is_faulty(box.field.name):
            mark = ("!", ERROR)
        dot = (EXAMPLE_DOT, WARNING) if box.field.name in self.state.left_from_example else " "
        return Content.assemble(mark, (label, STRONG) if is_focused else label, dot)

    def _unit(self, box: FieldInput) -> str:
        field, rig = box.field, self.state.rig
        unit = unit_shown(field, self.state)
        has_own_unit = box.value[-1:] not in "0123456789.," and field.kind != "impedance"
        if has_own_unit and unit[:1] not in "0123456789":
            unit = ""
        if rig and field.name in rig.tags:
            return f"{unit:3} {rig.tags[field.name]}".strip()
        is_derived = field.kind == "swr" and field.name not in self.state.entries
        return "follows" if is_derived and box.value and not unit else unit

    def _show_focus(self) -> None:
        self.redraw()
        if not self.is_mounted:
            return
        self._offer_cables()
        if self._is_entered and (help_ := self._help_for(self._current)) != self._help:
            self._help = help_
            self.post_message(help_)

    def _help_for(self, box: FieldInput) -> HelpChanged:
        if self._offered:
            text = f"Tab or Enter takes {self._offered[self._chosen].described}."
            return self.HelpChanged(text, ("Up/Down", "Another") if self._offered[1:] else None)
        if box.is_editing and cell_len(box.value) > 2 * BOX_WIDTH - 3:
            return self.HelpChanged(box.value, None)
        text = box.field.help if box.is_editing else help_at_rest(box.field, self.state)
        return self.HelpChanged(text, key_hint(box.field, self.state))

    def _offer_cables(self) -> None:
        box, found = self._current, []
        if box.field.kind == "cable" and box.is_editing:
            from tpg_tui.cables.catalogue import catalogue

            found = catalogue().completions(box.value)
        if found != self._offered:
            self._offered, self._chosen = found, 0
        if found and self._popup is None:
            from tpg_tui.ui.widgets.candidates import Candidates

            self._popup = Candidates()
            self.screen.mount(self._popup)  # The form would cut it off.
        if self._popup:
            self._popup.show(found, self._chosen, (box.region.x - 1, box.region.bottom))

    def _move_to(self, box: FieldInput) -> None:
        if self.state.editing:
            self.post_message(EditEnded(keep=True))
        self._current.rest()
        self._current = box
        self.screen.set_focus(box, scroll_visible=False)
        self._show_focus()

    def on_field_input_edit_began(self) -> None:
        self._scroll_to_focus()
        self._show_focus()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "take_back":
            return self._current.is_editing
        return action != "complete" or (bool(self._offered) and self._current.cursor_at_end)

    def action_arrow(self, by: int) -> None:
        """Move in the list of cables while it offers a choice, and else between the fields."""
        if len(self._offered) > 1:
            self._chosen = (self._chosen + by) % len(self._offered)
            self._show_focus()
        else:
            self.action_move(by)

    def action_move(self, by: int) -> None:
        if self._offered:
            self.post_message(
                FieldEdited(self._current.field.name, self._offered[self._chosen].name)
            )
        place = self._inputs.index(self._current) + by
        self._move_to(self._inputs[place % len(self._inputs)])
        self._scroll_to_focus()
        if not 0 <= place < len(self._inputs):
            self.post_message(self.Left(by))

    def _scroll_to_focus(self) -> None:
        if not self.screen.can_view_entire(self._current):
            self._current.scroll_visible(animate=False, immediate=True)

    def action_step(self, direction: int) -> None:
        box, field = self._current, self._current.field
        text = box.text.strip() or field.default
        if field.kind == "loss" and "@" in text:
            text = derived_text(field, self.state)
        if (moved := stepped_text(field, text, direction)) != text:
            box.put(moved)

    def action_take_back(self) -> None:
        self._current.rest()
        self._show_focus()
        self.post_message(EditEnded(keep=False))

    def action_complete(self) -> None:
        self._current.put(self._offered[self._chosen].name)

    def action_choose(self) -> None:
        field = self._current.row
        has_list = field.kind in ("cable", "file", "antenna")
        self.post_message(ListWanted(field.name if has_list else ""))

    def action_pin(self) -> None:
        self._current.rest()
        self.post_message(PinToggled(self._current.field.name))
