"""Ctrl+O: choose a sweep file, and say where it was taken."""

import os
from functools import partial
from pathlib import Path

from tpg_tui.disk.folders import user_path
from tpg_tui.errors import FileError
from tpg_tui.inputs.fields import FIELDS
from tpg_tui.sweeps.formats import is_sweep_name
from tpg_tui.text import plain, quoted
from tpg_tui.ui import commands
from tpg_tui.ui.lines import Line
from tpg_tui.ui.panel import Press
from tpg_tui.ui.prompt import ChoicePrompt
from tpg_tui.ui.views.base import FilteredList, Page

_PLACES = {
    "a": ("At the antenna", "antenna_file"),
    "s": ("In the shack", "shack_file"),
    "c": ("Of the cable alone", "cable_file"),
}


class FilesView(Page):
    manual_page = "measuring"
    hints = "Type Filter or path  ↑↓ Choose  Enter Open  ← Folder up  Esc Cancel"

    def __init__(self) -> None:
        super().__init__()
        self._folder = Path(os.curdir)

    def opened(self) -> None:
        tower = self.tower
        field = tower.dashboard.form_pane.field
        self._field = field.name if field.kind == "file" and tower.main_view == "dashboard" else ""
        self.title = f"Choose: {field.title}" if self._field else "Choose a sweep file"
        self._names: list[str] = []
        self._list = FilteredList()
        files = [text for name, text in tower.form.entries.items() if FIELDS[name].kind == "file"]
        folders = [user_path(text).parent for text in files if text.strip()]
        for folder in (*folders, self._folder, user_path("~"), Path(os.sep)):
            try:
                return self._enter(folder)
            except FileError:
                continue
        return None

    def _enter(self, folder: Path) -> None:
        try:
            folder = Path(os.path.abspath(folder))
            with os.scandir(folder) as found:
                names = [e.name + "/" * os.path.isdir(e) for e in found if e.name[0] != "."]
        except OSError as error:
            raise FileError(folder, error) from None
        except ValueError:
            raise FileError(folder, "not a valid folder name") from None
        self._names = sorted(names, key=lambda name: (name[-1] == "/", name.casefold()))
        self._folder, self._list = folder, FilteredList()

    def _shown(self) -> list[str]:
        """Sweeps and folders; a filter finds files of any kind."""
        if wanted := self._list.filter.text.casefold():
            return [name for name in [*self._names, "../"] if wanted in name.casefold()]
        return [*(n for n in self._names if n[-1] == "/" or is_sweep_name(n)), "../"]

    def press(self, press: Press) -> bool:
        names, typed = self._shown(), self._list.filter.text.strip()
        if press.key == "enter" and (names or typed):
            is_path = typed.startswith("~") or os.sep in typed or not names
            self._open(self._folder / (user_path(typed) if is_path else names[self._list.index]))
        elif press.key in ("left", "backspace") and not self._list.filter.text:
            self._enter(self._folder.parent)
        else:
            return self._list.take(press, len(names), self.inner[1] - 2)
        return True

    def _open(self, path: Path) -> None:
        if not os.path.isfile(path):
            self._enter(path)
        elif self._field:
            self._take(self._field, path)
        else:
            choices = {
                key: (label, partial(self._take, field, path))
                for key, (label, field) in _PLACES.items()
            }
            self.tower.prompt = ChoicePrompt(f"Where was {quoted(path.name)} measured?", choices)

    def _take(self, field: str, path: Path) -> None:
        commands.put(self.tower, field, str(path))
        self.tower.band_span = None
        self.tower.show(self.tower.main_view)

    def body(self, width: int, height: int) -> list[Line]:
        rows: list[Line] = [[(plain(name), "label" * (name[-1] == "/"))] for name in self._shown()]
        folder = plain(str(self._folder))
        return [
            [(f" {'«' * (len(folder) > width - 2)}{folder[2 - width :]}", "strong")],
            [(" Filter ", ""), *self._list.filter.line(width - 9)],
            *self._list.rows(rows, width, height - 2),
        ]

    def edges(self) -> tuple[Line, Line]:
        return self._list.place(len(self._shown())), []


VIEW = FilesView
