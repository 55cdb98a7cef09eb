"""What surrounds every view: the title line, the status line and the key bar.

Textual's Header and Footer draw glyphs that the console lacks.
"""

from collections.abc import Iterable
from typing import NamedTuple

from textual.content import Content
from textual.reactive import reactive, var
from textual.widget import Widget

from tpg_tui.ui.state.snapshot import Notice
from tpg_tui.ui.widgets.panel import Panel
from tpg_tui.ui.widgets.text import (
    ERROR,
    KEY,
    LABEL,
    SELECTED,
    STRONG,
    WARNING,
    alerts,
    fit,
    key_hints,
    paragraph,
    spread,
    stacked,
    styled,
)

Hints = tuple[tuple[str, str], ...]
"""Keys as they are shown, each with what it does."""

_LINK_STYLES = {"down": WARNING, "transmitting": SELECTED, "receiving": LABEL}


class Help(NamedTuple):
    text: str = ""
    keys: Hints = ()


class TitleBar(Panel):
    keys: var[Hints] = var(())

    def watch_keys(self) -> None:
        self.redraw()

    def lines(self, width: int, height: int) -> list[Content]:
        rig = self.state.rig
        right = styled(f"Rig: {rig.text}", _LINK_STYLES[rig.link]) if rig else key_hints(self.keys)
        left = styled("Power to the Tower", KEY) + styled(f"  {self.state.saved_name}")
        return [spread(left, right, width) if width > 40 else left]


class StatusLine(Widget):
    """A line of help. A notice takes its place, and grows upward if it is long."""

    notice: reactive[Notice] = reactive(Notice())
    help: reactive[Help] = reactive(Help())

    def watch_notice(self, notice: Notice) -> None:
        self.set_class(bool(notice.text), "-notice")

    def render(self) -> Content:
        width = self.screen.size.width - 1
        if self.notice.is_fault:
            return stacked(alerts([self.notice.text], width, ERROR))
        if self.notice.text:
            return stacked(paragraph(self.notice.text, width, STRONG))
        text, keys = styled(self.help.text), key_hints(self.help.keys)
        if not text:
            return fit(keys, width)
        has_room = text.cell_length + keys.cell_length < width - 1
        return spread(text, keys, width - 1) if has_room else fit(text, width)


class KeyBar(Widget):
    keys: reactive[Hints] = reactive(())

    def __init__(self, current: str) -> None:
        super().__init__()
        self._current = current

    def render(self) -> Content:
        return fit(Content("  ").join(self._hints()), self.content_size.width)

    def _hints(self) -> Iterable[Content]:
        for key, label in self.keys:
            yield Content.assemble(
                (key, KEY), " ", (label, SELECTED) if label == self._current else label
            )
