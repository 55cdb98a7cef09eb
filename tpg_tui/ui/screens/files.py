"""Ctrl+O: choose a sweep file, and say where it was taken."""

import contextlib
import os
from pathlib import Path
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from tpg_tui.disk.folders import list_folder, user_path
from tpg_tui.errors import FileError
from tpg_tui.inputs.fields import FIELDS
from tpg_tui.sweeps.formats import is_sweep_name
from tpg_tui.text import quoted
from tpg_tui.ui.screens.dialogs import ChoiceDialog
from tpg_tui.ui.screens.page import Page
from tpg_tui.ui.widgets.rows import RowList
from tpg_tui.ui.widgets.text import LABEL, styled

_PLACES = {
    "a": ("At the antenna", "antenna_file"),
    "s": ("In the shack", "shack_file"),
    "c": ("Of the cable alone", "cable_file"),
}

# fmt: off
_KEYS: list[BindingType] = [
    Binding("enter", "open", "Open", key_display="Enter", priority=True,
            tooltip="Open the file, the folder or the typed path"),
    Binding("left", "up", "Folder up", key_display="←", priority=True, tooltip="Folder up"),
    Binding("backspace", "up", priority=True),
    Binding("escape", "dismiss", "Cancel", key_display="Esc"),
]
# fmt: on


class FilePicker(Page):
    """Ends with a field's name and the file's path, or with None."""

    MANUAL_PAGE = "measuring"
    BINDINGS: ClassVar[list[BindingType]] = _KEYS

    def __init__(self, field_name: str, folders: list[Path]) -> None:
        """Start in the first of the folders that can be read. With no field, the user is asked."""
        super().__init__()
        self._field_name, self._list = field_name, RowList("Type to filter, or a path")
        self._folder, self._names = Path(os.sep), list[str]()
        self._shown: list[str] | None = None
        for folder in (*folders, Path(os.curdir), user_path("~"), Path(os.sep)):
            with contextlib.suppress(FileError):
                self._read(folder)
                break

    def compose_page(self) -> ComposeResult:
        yield self._list

    def _read(self, folder: Path) -> None:
        names = list_folder(folder)
        self._folder, self._names, self._shown = Path(os.path.abspath(folder)), names, None

    def _enter(self, folder: Path) -> None:
        with self.reporting_faults():
            self._read(folder)
            self._list.filter.clear()
            self.update_page()

    def show(self) -> None:
        """List sweeps and folders; a filter finds files of any kind."""
        field = FIELDS.get(self._field_name)
        self.set_title(f"Choose: {field.title}" if field else "Choose a sweep file")
        names = [*self._names, "../"]
        if wanted := self._list.filter.value.casefold():
            names = [name for name in names if wanted in name.casefold()]
        else:
            names = [name for name in names if name.endswith("/") or is_sweep_name(name)]
        if names != self._shown:
            self._shown, folder = names, str(self._folder)
            if len(folder) > self.text_width:
                folder = "«" + folder[1 - self.text_width :]
            self._list.show(folder, [styled(n, LABEL if n.endswith("/") else "") for n in names])

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "up" or not self._list.filter.value

    def action_up(self) -> None:
        self._enter(self._folder.parent)

    def action_open(self) -> None:
        typed, index = self._list.filter.value.strip(), self._list.index
        if typed.startswith("~") or os.sep in typed or not self._shown or index is None:
            path = self._folder / user_path(typed)
        else:
            path = self._folder / self._shown[index]

        def take(key: str | None) -> None:
            if key:
                self.dismiss((_PLACES[key][1], str(path)))

        if not os.path.isfile(path):
            self._enter(path)
        elif self._field_name:
            self.dismiss((self._field_name, str(path)))
        else:
            choices = {key: label for key, (label, _) in _PLACES.items()}
            question = f"Where was {quoted(path.name)} measured?"
            self.app.push_screen(ChoiceDialog(question, choices), take)
