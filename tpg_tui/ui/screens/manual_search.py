"""/ in the manual: the pages that one refers to, or every line that has some words."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content

from tpg_tui.ui.manual_pages import Hit, search
from tpg_tui.ui.screens.page import Page
from tpg_tui.ui.widgets.rows import RowList
from tpg_tui.ui.widgets.text import LABEL, fit, styled

_MOST_HITS = 100
_PAGE_WIDTH = 13


class ManualSearch(Page):
    """Ends with a Hit, or with None."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "take", "Read it", key_display="Enter", priority=True),
        Binding("escape", "dismiss", "Cancel", key_display="Esc"),
    ]

    def __init__(self, references: list[Hit]) -> None:
        super().__init__()
        self._references = references

    def compose_page(self) -> ComposeResult:
        self._hits: list[Hit] = []
        self._list = RowList("Type a word, such as balun")
        yield self._list

    def show(self) -> None:
        self.set_title("Search the manual")
        typed = self._list.filter.value
        hits = search(typed)[:_MOST_HITS] if typed.strip() else self._references
        if hits != self._hits or not hits:
            self._hits = hits
            nothing = "Nothing is found." if typed.strip() else ""
            self._list.show("Topic" if hits else nothing, list(map(self._line, hits)))

    def _line(self, hit: Hit) -> Content:
        text, place = hit.line, hit.line.lower().find(hit.word)
        if place + len(hit.word) > self.text_width - _PAGE_WIDTH - 10:
            text = "«" + text[max(text.rfind(" ", 0, max(place - 15, 0)), 0) :]
        return fit(styled(hit.page.ljust(_PAGE_WIDTH), LABEL) + styled(text), self.text_width)

    def action_take(self) -> None:
        if self._list.index is not None:
            self.dismiss(self._hits[self._list.index])
