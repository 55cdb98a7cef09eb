"""Scrolling, for a terminal that is smaller than the 80x24 sheet."""

from textual.geometry import Region
from textual.widget import Widget

_ARROWS = {"up": (0, -1), "down": (0, 1), "left": (-1, 0), "right": (1, 0)}


class Window(Widget):
    def __init__(self) -> None:
        super().__init__(id="window")

    def nudge(self, key: str) -> bool:
        """Scroll half a window the way an arrow key points, and say whether there was room."""
        across, down = _ARROWS.get(key.rpartition("+")[2], (0, 0))
        x, y = self.scroll_offset
        return self._move(
            x + across * max(self.size.width // 2, 1), y + down * max(self.size.height // 2, 1)
        )

    def next_part(self) -> None:
        """Show the next part of the sheet, in reading order."""
        (x, y), (width, height) = self.scroll_offset, self.size
        if x < self.max_scroll_x:
            self._move(x + width, y)
        else:
            self._move(0, y + height if y < self.max_scroll_y else 0)

    def reveal(self, row: int, columns: tuple[int, int] = (0, 1)) -> None:
        """Bring part of a row of the sheet into view."""
        if self.max_scroll_x or self.max_scroll_y:
            region = Region(columns[0], row, columns[1] - columns[0], 1)
            self.scroll_to_region(region, animate=False, force=True, immediate=True)

    def _move(self, x: int, y: int) -> bool:
        before = self.scroll_offset
        self.scroll_to(x, y, animate=False, force=True, immediate=True)
        return self.scroll_offset != before
