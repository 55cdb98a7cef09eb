"""What surrounds every view: the title line, and the status line with the keys."""

from tpg_tui.text import plain
from tpg_tui.ui.lines import Line, alert, fit, key_hints, paragraph, spread, width_of
from tpg_tui.ui.panel import Panel

_VIEW_KEYS = (
    ("F1", "Help", "manual"),
    ("F2", "Dashboard", "dashboard"),
    ("F3", "Curves", "curves"),
    ("F4", "Cables", "cables"),
    ("F5", "Band", "band"),
    ("F6", "Stations", "stations"),
    ("F10", "Quit", ""),
)
_ARROW_WORDS = {"↑↓": "Up/Down", "←→": "Left/Right", "←": "Left", "→": "Right"}


class TitleBar(Panel):
    def lines(self, width: int, height: int) -> list[Line]:
        tower = self.tower
        right = [tower.live.state()] if tower.live else key_hints("F8 Rig  F9 Example")
        name = f"  {plain(tower.form.station)}" if tower.form.station else ""
        left = [(" Power to the Tower", "title"), (name, "")]
        return [spread(fit(left, width - width_of(right) - 1), right, width)]


class StatusBar(Panel):
    """It grows upward for a long notice or a question."""

    def lines(self, width: int, height: int) -> list[Line]:
        return self._rows(width)[-height:]

    def redraw(self) -> None:
        size = self.tower.size
        height = min(len(self._rows(size.width)), max(size.height - 1, 1))
        if self.styles.height is None or self.styles.height.value != height:
            self.styles.height = height
        super().redraw()

    def _rows(self, width: int) -> list[Line]:
        tower = self.tower
        text, is_fault = tower.notice
        rows = alert(text, width, "error") if is_fault else paragraph(text, width, "strong")
        if tower.prompt:
            return rows + tower.prompt.lines(width)
        keys = key_hints("^V Scroll") if tower.is_small else []
        for key, label, view in _VIEW_KEYS:
            shown = view == tower.view_name
            keys += [(" ", ""), (key, "key"), (" ", ""), (label, "selected" * shown), (" ", "")]
        status = tower.view.status(width)
        if tower.ascii_only:
            status = [(_ARROW_WORDS.get(text, text), role) for text, role in status]
        return [*(rows or [status]), keys]
