"""Ctrl+O on a cable field: search the catalogue."""

from tpg_tui.cables.cable import Cable
from tpg_tui.cables.catalogue import catalogue
from tpg_tui.report.cables import catalogue_table
from tpg_tui.ui import commands
from tpg_tui.ui.lines import Line, alert
from tpg_tui.ui.panel import Press
from tpg_tui.ui.views.base import FilteredList, Page, abridged


class PickerView(Page):
    manual_page = "cables"
    hints = "Type Search  ↑↓ Choose  Enter Take it  Esc Cancel"

    def opened(self) -> None:
        self._field = self.tower.dashboard.form_pane.field
        self.title = f"Choose: {self._field.title}"
        name = self._field.name
        half_typed = self.tower.form.entries.get(name, "") * (name not in self.tower.outcome.values)
        self._list = FilteredList(half_typed)

    def _found(self) -> list[Cable]:
        return catalogue().search(self._list.filter.text)

    def press(self, press: Press) -> bool:
        found = self._found()
        if press.key == "enter" and found:
            commands.put(self.tower, self._field.name, found[self._list.index].name)
            self.tower.show("dashboard")
            return True
        return self._list.take(press, len(found), self.inner[1] - 2)

    def body(self, width: int, height: int) -> list[Line]:
        found, mhz = self._found(), self.tower.outcome.values.get("frequency")
        head, *texts = catalogue_table(list(map(abridged, found)), mhz)
        notes = alert(catalogue().problem, width)
        table = self._list.rows([[(text, "")] for text in texts], width, height - 2 - len(notes))
        heading = [(f" {head}", "label")] if found else [(" No cable fits.", "")]
        return [[(" Search ", ""), *self._list.filter.line(30)], heading, *table, *notes]

    def edges(self) -> tuple[Line, Line]:
        return self._list.place(len(self._found())), [("~ estimate", "")]


VIEW = PickerView
