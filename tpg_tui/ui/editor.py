"""Editing one line of text."""

from rich.cells import cell_len

from tpg_tui.inputs.entries import LONGEST_ENTRY
from tpg_tui.text import plain
from tpg_tui.ui.lines import Line, cut
from tpg_tui.ui.panel import Press

_ALIASES = {"ctrl+a": "home", "ctrl+e": "end", "ctrl+d": "delete", "ctrl+h": "backspace"}


class Editor:
    """The text starts out selected, so that typing replaces it and an arrow key keeps it."""

    def __init__(self, text: str = "") -> None:
        self.text = plain(text)
        self.cursor = len(self.text)
        self.selected = bool(text)

    def press(self, press: Press) -> bool:
        """Act on a key, and say whether it did anything."""
        key = _ALIASES.get(press.key, press.key)
        before = (self.text, self.cursor, self.selected)
        left, right = self.text[: self.cursor], self.text[self.cursor :]
        places = {
            "left": self.cursor - 1,
            "right": self.cursor + 1,
            "home": 0,
            "end": len(self.text),
        }
        if key in places:
            self.cursor, self.selected = min(max(places[key], 0), len(self.text)), False
            return before != (self.text, self.cursor, self.selected)
        if self.selected:
            left = right = ""
        if press.text:
            left += press.text
        elif key == "backspace":
            left = left[:-1]
        elif key == "delete":
            right = right[1:]
        elif key == "ctrl+u":
            left = ""
        elif key == "ctrl+k":
            right = ""
        elif key == "ctrl+w":
            left = left[: left.rstrip().rfind(" ") + 1]
        else:
            return False
        # One character over the limit stays, so that the entry is refused and not cut short.
        if len(left + right) <= LONGEST_ENTRY + 1 or len(left + right) < len(self.text):
            self.text, self.cursor, self.selected = left + right, len(left), False
        return True

    def line(self, width: int, role: str = "focused", ghost: str = "") -> Line:
        """Return the text in a field, scrolled to show the cursor. `ghost` follows it faintly."""
        left, right = self.text[: self.cursor], self.text[self.cursor :] + ghost + " "
        if cell_len(left) >= width:
            left = left[-width:]
            while left and cell_len(left) > width - 2:
                left = left[1:]
            left = "«" + left
        spans = [(left, role), (right[0], "cursor"), (right[1:], "faint" if ghost else role)]
        return cut(spans, width, role)
