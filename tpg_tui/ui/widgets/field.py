"""The Inputs of the form and of the dialogs."""

from textual import events
from textual.message import Message
from textual.widgets import Input
from textual.widgets.input import Selection

from tpg_tui.inputs.entries import LONGEST_ENTRY
from tpg_tui.inputs.fields import Field
from tpg_tui.text import plain
from tpg_tui.ui.messages import FieldEdited

_CURSOR_KEYS = {"left", "right", "home", "end", "ctrl+a", "ctrl+e"}
_DELETING_KEYS = {"backspace", "delete", "ctrl+d", "ctrl+u", "ctrl+k", "ctrl+w"}


class LineInput(Input, inherit_css=False):
    """A one-line Input that never blinks, since an idle screen must send nothing."""

    COMPONENT_CLASSES = Input.COMPONENT_CLASSES - {"input--suggestion"}

    def __init__(self, value: str = "", placeholder: str = "", *, select: bool = True) -> None:
        # One character over the limit fits, so that the entry is refused and not cut short.
        super().__init__(
            plain(value),
            placeholder,
            max_length=LONGEST_ENTRY + 1,
            select_on_focus=select,
            validate_on=(),
            classes="-valid",  # Added later, it would restyle each input at the start.
        )
        self.cursor_blink = False
        self.lets_pass = ""
        """Characters that go to a binding first, if there is one for them."""

    def check_consume_key(self, key: str, character: str | None) -> bool:
        if character and character in self.lets_pass:
            return False
        return super().check_consume_key(key, character)

    @property
    def content_width(self) -> int:
        # While the width stays the same, a keystroke needs no new layout.
        return max(super().content_width, self.size.width)


class FieldInput(LineInput):
    """At rest it shows a tidy or derived value. Typing replaces that; an arrow key edits it."""

    class EditBegan(Message):
        pass

    def __init__(self, field: Field) -> None:
        super().__init__(select=False)
        self.row = self.field = field
        """The row that it lies over. Where two fields share that, `field` is the one shown."""
        self.is_editing = False
        self._place = (0, 0, 0)
        self._at_rest = self._to_edit = ""
        self._has_open_edit = self._edit_is_on_its_way = False
        self.disable_messages(Input.Changed, Input.Blurred)

    @property
    def text(self) -> str:
        """The text as an edit would start from it."""
        return self.value if self.is_editing else self._to_edit

    def show(self, at_rest: str, to_edit: str, *, has_open_edit: bool) -> None:
        """Take the field's texts. An edit goes on, unless something else has overtaken it."""
        if self._edit_is_on_its_way and not has_open_edit:
            return  # This state, from the rig perhaps, is older than the key.
        self._edit_is_on_its_way = False
        self.lets_pass = "" if self.row.kind in ("file", "parts") else "?"
        overtaken = not has_open_edit and (self._has_open_edit or to_edit != self.value)
        self._at_rest, self._to_edit = plain(at_rest), plain(to_edit)
        self._has_open_edit = has_open_edit
        if overtaken or not self.is_editing:
            self.rest()

    def lie_over(self, x: int, y: int, width: int) -> None:
        """Move to some cells of the form."""
        if (x, y, width) != self._place:
            self._place, self.offset, self.styles.width = (x, y, width), (x, y), width

    def rest(self) -> None:
        self._edit_is_on_its_way = self.is_editing = False
        self.value, self.cursor_position = self._at_rest, 0

    def put(self, text: str) -> None:
        """Replace the whole text as if typed, and select it."""
        self.is_editing = True
        self.replace(text, 0, len(self.value))
        self.select_all()

    def replace(self, text: str, start: int, end: int) -> None:
        before = self.value
        super().replace(text, start, end)
        if text or self.value != before:
            self._edit_is_on_its_way = True
            self.app.post_message(FieldEdited(self.row.name, self.value))

    def on_key(self, event: events.Key) -> None:
        if event.key in _CURSOR_KEYS:
            self._begin_edit(select=False)
        elif event.is_printable or event.key in _DELETING_KEYS:
            self._begin_edit(select=True)

    def on_paste(self) -> None:
        self._begin_edit(select=True)

    def _begin_edit(self, *, select: bool) -> None:
        if not self.is_editing:
            self.is_editing, self.value = True, self._to_edit
            self.selection = Selection(0 if select else len(self.value), len(self.value))
            self.post_message(self.EditBegan())
