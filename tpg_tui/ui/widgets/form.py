"""One page of the form: an Input for each field, between its label and its unit.

The form draws those itself. As widgets, they would triple what each frame has to render.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import zip_longest
from typing import TYPE_CHECKING, ClassVar

from rich.cells import cell_len
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.geometry import Region
from textual.message import Message

from tpg_tui.inputs.fields import Field
from tpg_tui.inputs.stepping import stepped_text
from tpg_tui.ui.fields.help import help_at_rest, key_hint
from tpg_tui.ui.fields.plan import Item, Plan, plan
from tpg_tui.ui.fields.shared_rows import field_in_row
from tpg_tui.ui.fields.texts import (
    derived_text,
    is_computed,
    text_at_rest,
    text_to_edit,
    unit_shown,
)
from tpg_tui.ui.messages import EditEnded, FieldEdited, ListWanted, PinToggled
from tpg_tui.ui.state.snapshot import Snapshot
from tpg_tui.ui.widgets.field import FieldInput
from tpg_tui.ui.widgets.panel import Panel
from tpg_tui.ui.widgets.text import (
    BLANK,
    EDGE,
    ERROR,
    EXAMPLE,
    KEY,
    QUIET,
    STRONG,
    shortened,
    styled,
)

if TYPE_CHECKING:
    from tpg_tui.cables.cable import Cable
    from tpg_tui.ui.widgets.candidates import Candidates

EXAMPLE_DOT = "•"
_LABEL_WIDTH = 12
_BOX_START = _LABEL_WIDTH + 3
_UNIT_WIDTH = 9
_WIDEST_BOX = 30
_USUAL_WIDTH = 34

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


@lru_cache(maxsize=64)  # A key changes one or two rows.
def _row(
    label: str,
    unit: str,
    *,
    is_focused: bool,
    is_faulty: bool,
    is_example: bool,
    has_brackets: bool,
) -> Content:
    """Return a label, and its box as far as the Input leaves that open.

    The console has no quiet background, so brackets keep its boxes apart.
    """
    label = label.ljust(_LABEL_WIDTH)
    mark, fill = ((">", KEY), "$on-focus on $focus") if is_focused else (" ", "$quiet on $field")
    if is_faulty:
        mark, fill = ("!", ERROR), "$on-fault on $fault"
    dot = (EXAMPLE_DOT, EXAMPLE) if is_example else " "
    left, right = [("[", EDGE), ("]", EDGE)] if has_brackets else [(" ", fill)] * 2
    return Content.assemble(
        mark, (label, STRONG) if is_focused else label, dot, left, (unit, fill), right
    )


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
        self._is_entered = False
        self._plan, self._column_width = Plan(((),)), 0
        self._help: Form.HelpChanged | None = None
        self._popup: Candidates | None = None
        self._offered: list[Cable] = []
        self._chosen = 0

    def compose(self) -> ComposeResult:
        if not self._column_width:
            self.place_fields(plan([box.row for box in self._inputs], 1), _USUAL_WIDTH)
        yield from self._inputs

    def enter(self, *, at_fault: bool = False) -> None:
        """Put the focus in the first field, or with `at_fault` in the first faulty one."""
        self._is_entered, self._help = True, None
        faulty = (box for box in self._inputs if at_fault and self.state.is_faulty(box.field.name))
        self._move_to(next(faulty, self._inputs[0]))

    def leave(self) -> None:
        self._is_entered = False
        self._current.rest()
        self._show_focus()

    def place_fields(self, plan: Plan, column_width: int) -> None:
        """Put each input in its place."""
        if (plan, column_width) == (self._plan, self._column_width):
            return
        self._plan, self._column_width = plan, column_width
        boxes = {box.row.name: box for box in self._inputs}
        for column, items in enumerate(plan.columns):
            for y, item in enumerate(items):
                if isinstance(item, Field):
                    boxes[item.name].offset = (column * column_width + _BOX_START, y)
        self.watch_state(self.state)

    @property
    def _box_width(self) -> int:
        """All boxes look this wide. An Input gives up the end of it to its unit."""
        return min(self._column_width - _BOX_START - 1, _WIDEST_BOX)

    def watch_state(self, state: Snapshot) -> None:
        for box in self._inputs:
            field = box.field = field_in_row(box.row, state.entries)
            box.show(
                shortened(text_at_rest(field, state), self._box_width),
                text_to_edit(field, state),
                has_open_edit=state.editing == field.name,
            )
            is_optional = field.group or field.rare or field.kind == "antenna"
            is_given = state.entries.get(field.name, "").strip() or not is_optional
            classes = {"-computed": not is_given, "-faulty": state.is_faulty(field.name)}
            if any(box.has_class(name) != is_set for name, is_set in classes.items()):
                box.update_classes(classes, update=self.is_mounted)
            box.set_width(self._box_width - self._room_for_unit(box))
        self._show_focus()

    def _room_for_unit(self, box: FieldInput) -> int:
        """Return the cells that an Input leaves to its unit: enough for all of it, or none."""
        if box.field.kind in ("cable", "file", "parts", "antenna", "choice"):
            return 0
        cells = max(_UNIT_WIDTH, len(self._unit(box)) + 1)
        return cells if cell_len(box.value) + box.is_editing <= self._box_width - cells else 0

    def lines(self, width: int, height: int) -> list[Content]:
        boxes = {box.row.name: box for box in self._inputs}

        def cell(item: Item) -> Content:
            if isinstance(item, Field):
                return self._row(boxes[item.name])
            return styled(f" {item}", KEY) if item else BLANK

        first, *others = ([*map(cell, column)] for column in self._plan.columns)
        lines = first
        if others:
            pairs = zip_longest(first, *others, fillvalue=BLANK)
            lines = [left.truncate(self._column_width, pad=True) + right for left, right in pairs]
        return lines + self._in_use(height - len(lines))

    def _in_use(self, room: int) -> list[Content]:
        """Return the further inputs that are set, if they all fit under the first page."""
        used = [] if self._inputs[0].field.rare else self.state.further_inputs
        if not used or room <= len(used):
            return []
        lines = [BLANK]
        for field in used:
            mark = ("!", ERROR) if self.state.is_faulty(field.name) else " "
            value = f"{text_at_rest(field, self.state)} {field.unit}"
            label = (field.label.ljust(_BOX_START - 1), QUIET)
            lines.append(Content.assemble(mark, label, shortened(value, self._box_width)))
        return lines

    def _row(self, box: FieldInput) -> Content:
        state, name = self.state, box.field.name
        return _row(
            box.row.label,
            self._unit(box).rjust(self._box_width),
            is_focused=box is self._current and self._is_entered,
            is_faulty=state.is_faulty(name),
            is_example=name in state.left_from_example,
            has_brackets=state.look.theme == "console",
        )

    def _unit(self, box: FieldInput) -> str:
        field, rig = box.field, self.state.rig
        unit = unit_shown(field, self.state)
        has_own_unit = box.value[-1:] not in "0123456789.," and field.kind != "impedance"
        if has_own_unit and unit[:1] not in "0123456789":
            unit = ""
        if rig and field.name in rig.tags:
            return f"{unit} {rig.tags[field.name]}".strip()
        is_derived = field.kind == "swr" and is_computed(field, self.state)
        return "computed" if is_derived and box.value[:1].isdigit() and not unit else unit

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
        if box.is_editing and cell_len(box.value) >= self._box_width:
            return self.HelpChanged(box.value, None)
        if self.state.antenna_change and not box.is_editing:
            return self.HelpChanged(self.state.antenna_change, ("^K", "Keep it"))
        text = box.field.help if box.is_editing else help_at_rest(box.field, self.state)
        return self.HelpChanged(text, key_hint(box.field, self.state))

    def _offer_cables(self) -> None:
        box, cables = self._current, []
        if box.field.kind == "cable" and box.is_editing:
            from tpg_tui.cables.catalogue import catalogue

            cables = catalogue().completions(box.value)
        if cables != self._offered:
            self._offered, self._chosen = cables, 0
        if cables and self._popup is None:
            from tpg_tui.ui.widgets.candidates import Candidates

            self._popup = Candidates()
            self.screen.mount(self._popup)  # The form would cut it off.
        if self._popup:
            self._popup.show(cables, self._chosen, (box.region.x - 1, box.region.bottom))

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

    def _scroll_to_focus(self) -> None:
        """Textual's `scroll_visible` does not count the offsets that place a form and an input."""
        if self.screen.can_view_entire(self._current):
            return
        x, y = self.offset + self.gutter.top_left + self._current.offset
        row = Region(x - _BOX_START, y, _BOX_START + self._box_width + 1, 1)
        window = self.screen.query_one("Window")
        window.scroll_to_region(row, animate=False, force=True, immediate=True)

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
