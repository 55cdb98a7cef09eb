"""F1: the manual, opened at the page for the view that the user was in, with that view's keys.

Rich's Markdown draws it. Textual's makes a widget of each table cell, which took the program
to 86 MB.
"""

import re
from pathlib import Path
from typing import ClassVar

from rich.console import Console, ConsoleOptions, RenderResult
from rich.markdown import CodeBlock, Markdown
from rich.text import Text
from rich.theme import Theme
from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from tpg_tui.ui.screens.page import Page
from tpg_tui.ui.widgets.bars import Hints
from tpg_tui.ui.widgets.scroller import Scroller
from tpg_tui.ui.widgets.text import styled

PAGES = (
    *("dashboard", "verdict", "values", "model", "feed", "cables", "curves", "band", "measuring"),
    *("files", "stations", "rig", "command-line", "terminals"),
)
_FOLDER = Path(__file__).parents[2] / "manual"


def read_page(page: str) -> tuple[str, str]:
    """Return a page's title, and its Markdown without what a terminal cannot show or follow."""
    title, _, text = (_FOLDER / f"{page}.md").read_text("utf-8").partition("\n")
    text = re.sub(r"(?m)^!\[.*\n", "", text)
    return title.removeprefix("# "), re.sub(r"\[([^\]]+)\]\([\w-]+\.md[^)]*\)", r"'\1'", text)


class _PlainCode(CodeBlock):
    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        yield Text(self.text.plain.rstrip(), style="cyan")


class _ConsoleMarkdown(Markdown):
    elements: ClassVar = Markdown.elements | {"fence": _PlainCode}


class ManualView(Page):
    LABEL = "Help"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("right", "turn(1)", "Other topic", key_display="←→", priority=True),
        Binding("tab", "turn(1)", priority=True),
        Binding("left,shift+tab", "turn(-1)", priority=True),
        Binding("escape", "app.back", "Back", key_display="Esc"),
    ]

    _number = 0
    _keys = ("", "")
    """A page, and the list of keys that is added to it."""

    def compose_page(self) -> ComposeResult:
        self.app.console.push_theme(Theme({"markdown.code": "cyan", "markdown.h2": "bold"}))
        self._text = Scroller()
        yield self._text

    def open_at(self, page: str, keys: Hints) -> None:
        width = max((len(key) for key, _ in keys), default=0)
        rows = "".join(f"{key:{width}}  {what}\n" for key, what in keys)
        self._keys = (page, f"\n## Keys in this view\n\n```\n{rows}```\n")
        self._turn_to(PAGES.index(page))

    def _turn_to(self, number: int) -> None:
        self._number = number % len(PAGES)
        title, text = read_page(PAGES[self._number])
        if PAGES[self._number] == self._keys[0]:
            text += self._keys[1]
        self.set_title(f"Manual, topic {self._number + 1} of {len(PAGES)}: {title}")
        following = read_page(PAGES[(self._number + 1) % len(PAGES)])[0]
        self.sheet.border_subtitle = styled(f"↓ more  → {following}")
        self._text.show_renderable(_ConsoleMarkdown(text, hyperlinks=False))
        self._text.scroll_home(animate=False, immediate=True)

    def show(self) -> None:
        """The manual does not depend on the station."""

    def action_turn(self, by: int) -> None:
        self._turn_to(self._number + by)
