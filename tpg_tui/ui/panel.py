"""The base of every widget: it draws lines, and repaints only the cells that changed."""

from typing import TYPE_CHECKING, NamedTuple, cast

from rich.segment import Segment
from textual.geometry import Region, Size
from textual.strip import Strip
from textual.widget import Widget

from tpg_tui.ui.lines import Line, difference, fit, merged, width_of
from tpg_tui.ui.terminal import to_ascii

if TYPE_CHECKING:
    from tpg_tui.ui.app import TowerApp


class Press(NamedTuple):
    """A key by Textual's name for it, and the text that it types, if any. A paste is one press."""

    key: str
    text: str = ""


class Part(Widget):
    """A widget with typed access to the app."""

    @property
    def tower(self) -> "TowerApp":
        return cast("TowerApp", self.app)

    def redraw(self) -> None:
        """Bring what is shown up to date."""
        raise NotImplementedError


class Panel(Part):
    def __init__(self) -> None:
        super().__init__()
        self._drawn_at = Size(0, 0)
        self._lines: list[Line] = []
        self._fitted: list[Line] = []

    def lines(self, width: int, height: int) -> list[Line]:
        """Return what the panel shows now."""
        raise NotImplementedError

    def redraw(self) -> None:
        if self.outer_size != self._drawn_at or not self._lines:
            self._drawn_at = Size(0, 0)
            self.refresh()
            return
        width, changed = self._drawn_at.width, []
        for y, (old, line) in enumerate(zip(self._lines, self._present_lines(), strict=True)):
            if line != old:
                before, after = self._fitted[y], merged(fit(line, width))
                self._lines[y], self._fitted[y] = line, after
                if after != before:
                    start, part = difference(before, after, width)
                    changed.append((start, y, self._strip(part)))
        if changed:
            self.tower.desk.patch(self, changed)

    def render_lines(self, crop: Region) -> list[Strip]:
        if self.outer_size != self._drawn_at:
            self._drawn_at = self.outer_size
            self._lines = self._present_lines()
            self._fitted = [merged(fit(line, self._drawn_at.width)) for line in self._lines]
        rows = self._fitted[crop.y : crop.bottom]
        return [self._strip(line).crop(crop.x, crop.right) for line in rows]

    def _present_lines(self) -> list[Line]:
        width, height = self._drawn_at
        return [*self.lines(width, height), *[[]] * height][:height]

    def _strip(self, line: Line) -> Strip:
        tower = self.tower
        if tower.ascii_only:
            line = [(to_ascii(text), role) for text, role in line]
        style = tower.desk.role_style
        return Strip([Segment(text, style(role)) for text, role in line], width_of(line))


class View(Part):
    """What fills the screen between the title and the status line."""

    manual_page = "dashboard"

    def opened(self) -> None:
        """Called each time the view comes to the front."""

    def press(self, press: Press) -> bool:
        """Act on a key, and say whether it was used."""
        raise NotImplementedError

    def status(self, width: int) -> Line:
        """Return the line of help under the view."""
        raise NotImplementedError
