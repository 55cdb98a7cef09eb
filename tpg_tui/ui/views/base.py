"""What the single-panel views share."""

from collections.abc import Sequence

from tpg_tui.cables.cable import Cable
from tpg_tui.errors import InputError, UserError
from tpg_tui.ui.editor import Editor
from tpg_tui.ui.lines import Line, alert, fit, framed, key_hints, paragraph, restyled, shortened
from tpg_tui.ui.outcome import describe
from tpg_tui.ui.panel import Panel, Press, View


class Page(View, Panel):
    """A view in one box. If `body` raises UserError, the box shows that."""

    title = ""
    hints = ""

    def body(self, width: int, height: int) -> list[Line]:
        raise NotImplementedError

    def edges(self) -> tuple[Line, Line]:
        """Return the notes for the top and the bottom edge; `body` has just run."""
        return [], []

    def status(self, width: int) -> Line:
        return key_hints(self.hints)

    @property
    def inner(self) -> tuple[int, int]:
        """The size that `body` gets."""
        size = self.tower.size
        return max(size.width, 80) - 2, max(size.height, 24) - 5

    def lines(self, width: int, height: int) -> list[Line]:
        try:
            rows = self.body(width - 2, height - 2)
        except UserError as error:
            rows = [[], *alert(describe(error), width - 2)]
            if isinstance(error, InputError):
                rows += [[], *paragraph("F2 goes back to the inputs.", width - 2)]
            return framed(rows, width, height, self.title)
        return framed(rows, width, height, self.title, *self.edges())


def abridged(cable: Cable) -> Cable:
    """Return a cable whose name and maker leave room for the figures in a table."""
    name, maker = (shortened(text, 22).rstrip() for text in (cable.name, cable.maker))
    return cable._replace(name=name, maker=maker)


class Cursor:
    """A place in a list that may be longer than its window."""

    def __init__(self) -> None:
        self.index = self._top = 0

    def press(self, key: str, count: int, page: int) -> bool:
        moves = {"up": -1, "down": 1, "pageup": -page, "pagedown": page}
        moves |= {"home": -count, "end": count}
        before = self.index
        self.index = max(min(self.index + moves.get(key, 0), count - 1), 0)
        return self.index != before

    def window(self, count: int, height: int) -> range:
        """Return the rows to show. It moves by half a page, so that most keys redraw two rows."""
        self.index = max(min(self.index, count - 1), 0)
        if not self._top <= self.index < self._top + height:
            self._top = self.index - height // 2
        self._top = max(min(self._top, count - height), 0)
        return range(self._top, min(self._top + height, count))

    def rows(self, rows: Sequence[Line], width: int, height: int) -> list[Line]:
        """Return exactly `height` rows, with the cursor's marked."""
        shown = [
            restyled(fit([(">", ""), *rows[n]], width), "selected")
            if n == self.index
            else [(" ", ""), *rows[n]]
            for n in self.window(len(rows), height)
        ]
        return shown + [[]] * (height - len(shown))

    def place(self, count: int) -> Line:
        return [(f"{self.index + 1} of {count}", "")] if count else []


class FilteredList(Cursor):
    """A cursor in a list that typing narrows down."""

    def __init__(self, text: str = "") -> None:
        super().__init__()
        self.filter = Editor(text)

    def take(self, press: Press, count: int, page: int) -> bool:
        """Edit the filter or move the cursor, and say whether the key did either."""
        if press.key not in ("home", "end") and self.filter.press(press):
            self.index = self._top = 0
            return True
        return self.press(press.key, count, page)


class Scroll:
    """How far a long text has been scrolled."""

    def __init__(self) -> None:
        self.top = self._last = 0

    def press(self, key: str, page: int) -> bool:
        moves = {"up": -1, "down": 1, "pageup": -page, "pagedown": page, "space": page}
        moves |= {"home": -self.top, "end": 10**9}
        before = self.top
        self.top = max(self.top + moves.get(key, 0), 0)
        return min(self.top, self._last) != before

    def rows(self, rows: Sequence[Line], height: int) -> list[Line]:
        self._last = max(len(rows) - height, 0)
        self.top = min(self.top, self._last)
        return list(rows[self.top : self.top + height])

    def place(self) -> Line:
        more = "↑" * (self.top > 0) + "↓" * (self.top < self._last)
        return [(f"{more} more", "label")] if more else []
