"""/ in the manual: the pages that one refers to, or every line that has some words."""

from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content

from tpg_tui.ui.manual_pages import Hit, search
from tpg_tui.ui.screens.picker import Picker
from tpg_tui.ui.widgets.text import LABEL, fit, styled

_MOST_HITS = 100
_PAGE_WIDTH = 13


class ManualSearch(Picker[Hit]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("enter", "take", "Read it", key_display="Enter", priority=True)
    ]

    def __init__(self, references: list[Hit]) -> None:
        super().__init__("Type a word, such as balun")
        self._references = references

    def show(self) -> None:
        self.set_title("Search the manual")
        typed = self.rows.filter.value.strip()
        hits = search(typed)[:_MOST_HITS] if typed else self._references
        nothing = "Nothing is found." if typed else ""
        self.offer(hits, "Topic" if hits else nothing, map(self._line, hits))

    def _line(self, hit: Hit) -> Content:
        text, place = hit.line, hit.line.lower().find(hit.word)
        if place + len(hit.word) > self.text_width - _PAGE_WIDTH - 10:
            text = "«" + text[max(text.rfind(" ", 0, max(place - 15, 0)), 0) :]
        return fit(styled(hit.page.ljust(_PAGE_WIDTH), LABEL) + styled(text), self.text_width)

    def take(self, item: Hit) -> None:
        self.dismiss(item)
