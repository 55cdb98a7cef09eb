"""The base of every widget: it draws lines, and repaints only those that changed."""

from typing import TYPE_CHECKING, ClassVar, NamedTuple, cast

from rich.segment import Segment
from rich.style import Style
from textual.geometry import Region, Size
from textual.screen import Screen
from textual.strip import Strip
from textual.widget import Widget

from tpg_tui.ui.lines import Line, fit, merged, width_of
from tpg_tui.ui.terminal import to_ascii

if TYPE_CHECKING:
    from tpg_tui.ui.app import TowerApp


class Press(NamedTuple):
    """A key by Textual's name for it, and the text that it types, if any. A paste is one press."""

    key: str
    text: str = ""


class Desk(Screen[None]):
    """The one screen. It holds the style of each role that a line can use."""

    COMPONENT_CLASSES: ClassVar[set[str]] = {
        *("frame", "title", "label", "strong", "faint", "key", "selected", "warning", "error"),
        *("field", "focused", "invalid", "cursor", "antenna", "heat", "tuner", "returned"),
    }

    def __init__(self) -> None:
        super().__init__()
        self.HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (120, "-wide")]
        self.VERTICAL_BREAKPOINTS = [(0, "-short"), (34, "-tall")]
        self._roles: dict[str, Style | None] = {"": None}

    def role_style(self, role: str) -> Style | None:
        if role not in self._roles:
            style = self.get_component_styles(role).partial_rich_style
            self._roles[role] = style.without_color if self.app.no_color else style
        return self._roles[role]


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
        self._strips: list[Strip] = []

    def lines(self, width: int, height: int) -> list[Line]:
        """Return what the panel shows now."""
        raise NotImplementedError

    def redraw(self) -> None:
        if self.outer_size != self._drawn_at or not self._lines:
            self._drawn_at = Size(0, 0)
            self.refresh()
            return
        changed = []
        for y, line in enumerate(self._fitted()):
            if line != self._lines[y]:
                changed.append(Region(0, y, _changed_width(self._lines[y], line), 1))
                self._lines[y], self._strips[y] = line, self._strip(line)
        if changed:
            self.refresh(*changed)

    def render_lines(self, crop: Region) -> list[Strip]:
        if self.outer_size != self._drawn_at:
            self._drawn_at = self.outer_size
            self._lines = self._fitted()
            self._strips = list(map(self._strip, self._lines))
        return [strip.crop(crop.x, crop.right) for strip in self._strips[crop.y : crop.bottom]]

    def _fitted(self) -> list[Line]:
        width, height = self._drawn_at
        lines = [*self.lines(width, height), *[[]] * height][:height]
        return [merged(fit(line, width)) for line in lines]

    def _strip(self, line: Line) -> Strip:
        style = cast(Desk, self.screen).role_style
        if self.tower.ascii_only:
            line = [(to_ascii(text), role) for text, role in line]
        return Strip([Segment(text, style(role)) for text, role in line], self._drawn_at.width)


def _changed_width(old: Line, new: Line) -> int:
    """Return the width up to the last span that differs."""
    same = 0
    while same < min(len(old), len(new)) and old[-1 - same] == new[-1 - same]:
        same += 1
    return width_of(new[: len(new) - same])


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
