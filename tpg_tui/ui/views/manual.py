"""F1: the manual, opened at the page for the view that the user was in."""

from functools import lru_cache
from pathlib import Path

from tpg_tui.ui.lines import Line
from tpg_tui.ui.markdown import render
from tpg_tui.ui.panel import Press
from tpg_tui.ui.views.base import Page, Scroll

PAGES = (
    *("dashboard", "verdict", "values", "model", "cables", "curves", "band", "measuring", "files"),
    *("stations", "rig", "command-line", "terminals"),
)
_FOLDER = Path(__file__).parents[2] / "manual"
_TURNS = {"right": 1, "tab": 1, "left": -1, "shift+tab": -1}


@lru_cache(maxsize=4)
def _text(page: str) -> tuple[str, str]:
    """Return a page's title and the rest of it."""
    text = (_FOLDER / f"{page}.md").read_text("utf-8")
    title, _, rest = text.partition("\n")
    return title.removeprefix("# "), rest


@lru_cache(maxsize=2)
def _rendered(page: str, width: int) -> tuple[str, list[Line]]:
    title, rest = _text(page)
    return title, render(rest, width)


class ManualView(Page):
    hints = "↑↓ Scroll  PgUp/PgDn Faster  ←→ Other topic  Esc Back"

    def opened(self) -> None:
        self._turn_to(PAGES.index(self.tower.view.manual_page))

    def _turn_to(self, number: int) -> None:
        self._number, self._scroll = number % len(PAGES), Scroll()

    def press(self, press: Press) -> bool:
        if press.key in _TURNS:
            self._turn_to(self._number + _TURNS[press.key])
            return True
        return self._scroll.press(press.key, self.inner[1] - 1)

    def body(self, width: int, height: int) -> list[Line]:
        title, rows = _rendered(PAGES[self._number], min(width, 110))
        self.title = f"Manual, topic {self._number + 1} of {len(PAGES)}: {title}"
        return self._scroll.rows(rows, height)

    def edges(self) -> tuple[Line, Line]:
        following = _text(PAGES[(self._number + 1) % len(PAGES)])[0]
        return [], [*self._scroll.place(), (f"  → {following}", "")]


VIEW = ManualView
