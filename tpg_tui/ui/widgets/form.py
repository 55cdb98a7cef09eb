"""One page of the form: an Input for each field, between its label and its unit.

The form draws those itself. As two widgets a row, they tripled what each frame had to render.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from rich.cells import cell_len
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.message import Message

from tpg_tui.inputs.fields import Field
from tpg_tui.inputs.stepping import stepped_text
from tpg_tui.ui.messages import EditEnded, ListWanted, PinToggled
from tpg_tui.ui.state.shown import derived_text, text_at_rest, text_to_edit, unit_shown
from tpg_tui.ui.state.snapshot import Snapshot
from tpg_tui.ui.widgets.field import BOX_WIDTH, FieldInput
from tpg_tui.ui.widgets.panel import Panel
from tpg_tui.ui.widgets.text import ERROR, KEY, STRONG

_LABEL_WIDTH = 13

# fmt: off
_KEYS: list[BindingType] = [
    Binding("tab,enter,down", "move(1)", tooltip="Next field", priority=True),
    Binding("up,shift+tab", "move(-1)", tooltip="Previous field", priority=True),
    Binding("pageup", "step(1)", "Step", key_display="PgUp/PgDn", priority=True,
            tooltip="Step the value, or go through the choices"),
    Binding("pagedown", "step(-1)", priority=True),
    Binding("escape", "take_back", tooltip="Take back the edit of this field"),
    Binding("right,end", "complete", tooltip="Complete a cable's name", priority=True),
    Binding("ctrl+o", "choose", "List", tooltip="Choose a cable or a sweep file from a list"),
    Binding("ctrl+p", "pin", "Pin", tooltip="Pin a field against the rig, or hand it back"),
]
# fmt: on


class Form(Panel):
    BINDINGS: ClassVar[list[BindingType]] = _KEYS

    @dataclass
    class HelpChanged(Message):
        text: str
        key: tuple[str, str] | None

    def __init__(self, fields: Sequence[Field]) -> None:
        super().__init__()
        self._inputs = [FieldInput(field) for field in fields]
        self._current = self._inputs[0]
        self._help: Form.HelpChanged | None = None

    def compose(self) -> ComposeResult:
        self.watch_state(self.state)
        yield from self._inputs

    def enter(self) -> None:
        """Show this page, with the focus in its first field."""
        self.display, self._help = True, None
        self._move_to(self._inputs[0])

    def leave(self) -> None:
        self._current.rest()
        self.display = False

    def watch_state(self, state: Snapshot) -> None:
        for box in self._inputs:
            field = box.field
            box.show(
                text_at_rest(field, state),
                text_to_edit(field, state),
                has_open_edit=state.editing == field.name,
            )
            classes = {
                "-follows": field.name not in state.entries and bool(field.group or field.rare),
                "-faulty": state.is_faulty(field.name),
                "-wide": field.kind in ("cable", "file", "parts")
                or cell_len(box.value) >= BOX_WIDTH + (0 if box.is_editing else 1),
            }
            box.update_classes(classes, update=self.is_mounted)
        self._show_focus()

    def lines(self, width: int, height: int) -> list[Content]:
        return [self._label(box) + " " * (BOX_WIDTH + 1) + self._unit(box) for box in self._inputs]

    def _label(self, box: FieldInput) -> Content:
        label, is_focused = box.field.label.ljust(_LABEL_WIDTH), box is self._current
        mark = (">", KEY) if is_focused else " "
        if self.state.is_faulty(box.field.name):
            mark = ("!", ERROR)
        return Content.assemble(mark, (label, STRONG) if is_focused else label)

    def _unit(self, box: FieldInput) -> str:
        field, rig = box.field, self.state.rig
        unit = unit_shown(field, self.state)
        has_own_unit = box.value[-1:] not in "0123456789.," and field.kind != "impedance"
        if has_own_unit and unit[:1] not in "0123456789":
            unit = ""
        tag = rig.tags.get(field.name, "") if rig else ""
        if not tag and field.name in self.state.entries and field.group == "match":
            tag = "held"
        return f"{unit:3} {tag}".strip()

    def _show_focus(self) -> None:
        self.redraw()
        if (
            self.display
            and self.is_mounted
            and (help_ := self._help_for(self._current)) != self._help
        ):
            self._help = help_
            self.post_message(help_)

    def _help_for(self, box: FieldInput) -> HelpChanged:
        field, rig = box.field, self.state.rig
        text, key = field.help, None
        if whole := self._completion():
            return self.HelpChanged(f"Right completes it to {whole}.", ("^O", "List"))
        if box.is_editing and cell_len(box.value) > 2 * BOX_WIDTH - 3:
            return self.HelpChanged(box.value, None)
        if not box.is_editing and field.kind == "loss" and "@" in box.text:
            text = f"From {box.text}. Type a loss, or Left to edit."
        if field.kind == "cable" and (cable := self.state.values.get(field.name)) and cable.product:
            text = f"{cable.name} here is {cable.product}."
        if rig and field.name in rig.tags:
            key = ("^P", "Pin" if rig.tags[field.name] == "rig" else "Unpin")
        elif field.kind in ("cable", "file"):
            key = ("^O", "List")
        elif field.kind == "parts":
            key = ("^D", "Feed")
        elif field.step or field.choices:
            key = ("PgUp/PgDn", "Step")
        return self.HelpChanged(text, key)

    def _completion(self) -> str | None:
        box = self._current
        if box.field.kind != "cable" or not box.is_editing or not box.cursor_at_end:
            return None
        from tpg_tui.cables.catalogue import catalogue

        return next((cable.name for cable in catalogue().completions(box.value)), None)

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
        return action != "complete" or self._completion() is not None

    def action_move(self, by: int) -> None:
        self._move_to(self._inputs[(self._inputs.index(self._current) + by) % len(self._inputs)])
        self._scroll_to_focus()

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
        self.post_message(EditEnded(keep=False))

    def action_complete(self) -> None:
        self._current.put(self._completion() or "")

    def action_choose(self) -> None:
        field = self._current.field
        self.post_message(ListWanted(field.name if field.kind in ("cable", "file") else ""))

    def action_pin(self) -> None:
        self._current.rest()
        self.post_message(PinToggled(self._current.field.name))
