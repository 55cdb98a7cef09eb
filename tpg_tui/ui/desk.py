"""The one screen: it holds the styles, and sends the terminal only what has changed."""

from typing import ClassVar, cast

from rich.console import Console, RenderableType
from rich.style import Style
from textual._compositor import CompositorUpdate
from textual.screen import Screen
from textual.strip import Strip
from textual.widget import Widget

Patch = tuple[int, int, Strip]
"""A column, a row, and the cells that start there."""


class _Patches(CompositorUpdate):
    def __init__(self) -> None:
        self.items: list[Patch] = []

    def render_segments(self, console: Console) -> str:
        return "".join(f"\x1b[{y + 1};{x + 1}H{s.render(console)}" for x, y, s in self.items)


class Desk(Screen[None]):
    COMPONENT_CLASSES: ClassVar[set[str]] = {
        *("frame", "title", "label", "strong", "faint", "key", "selected", "warning", "error"),
        *("field", "focused", "invalid", "cursor", "antenna", "heat", "tuner", "returned"),
    }

    def __init__(self) -> None:
        super().__init__()
        self.HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (120, "-wide")]
        self.VERTICAL_BREAKPOINTS = [(0, "-short"), (34, "-tall")]
        self._roles: dict[str, Style | None] = {"": None}
        self._patches = _Patches()
        self._shown: dict[int, str] = {}

    def role_style(self, role: str) -> Style | None:
        """Return the style that app.tcss gives a role."""
        if role not in self._roles:
            style = self.get_component_styles(role).partial_rich_style
            self._roles[role] = style.without_color if self.app.no_color else style
        return self._roles[role]

    def patch(self, widget: Widget, patches: list[Patch]) -> None:
        """Queue changed cells of a widget, which must render the same when Textual next asks.

        A refresh through Textual sends whole rows, and takes as long as working out the result.
        It is still the way for a widget that is moving or cut off.
        """
        place = self._compositor.visible_widgets.get(widget)
        moving = self._layout_required or self._scroll_required
        if place is None or moving or not place[1].contains_region(place[0]):
            widget.refresh()
        else:
            left, top = place[0].offset
            self._patches.items += [(left + x, top + y, strip) for x, y, strip in patches]
            for _, y, _ in patches:
                self._shown.pop(top + y, None)

    def send_patches(self) -> None:
        if self._patches.items:
            self.app._display(self, cast(RenderableType, self._patches))
            self._patches.items.clear()

    def repaint(self) -> None:
        """Send everything again, for a terminal whose contents are no longer known."""
        self._shown.clear()
        self.refresh()

    def without_repeats(self, update: RenderableType | None) -> RenderableType | None:
        """Return an update of Textual's, cut down to the rows that the terminal does not show.

        Textual paints the whole screen for each layout, and so four times as it starts.
        """
        if not isinstance(update, CompositorUpdate) or isinstance(update, _Patches):
            return update
        rows = _Patches()
        for y, strip in enumerate(self._compositor.render_strips()):
            if self._shown.get(y) != (text := strip.render(self.app.console)):
                self._shown[y] = text
                rows.items.append((0, y, strip))
        return cast(RenderableType, rows) if rows.items else None
