"""Ctrl+F: every figure and every warning, as `tpg-tui calc` prints them."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from tpg_tui.report.advice import advise
from tpg_tui.report.station import text_tables
from tpg_tui.ui.screens.page import Page
from tpg_tui.ui.state.snapshot import describe
from tpg_tui.ui.widgets.scroller import Scroller
from tpg_tui.ui.widgets.text import BLANK, ERROR, STRONG, alerts, fit, headed, paragraph


class DetailsView(Page):
    MANUAL_PAGE = "model"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "app.back", "Back", key_display="Esc")
    ]

    def compose_page(self) -> ComposeResult:
        self._text = Scroller()
        yield self._text

    def opened(self) -> None:
        self._text.scroll_home(animate=False)
        self.update_page()

    def show(self) -> None:
        self.set_title("All figures")
        state, width = self.state, self.text_width
        rows = alerts(map(describe, state.errors), width, ERROR) + alerts(state.warnings, width)
        if state.result:
            summary, *tables = text_tables(state.result)
            rows += [row for text in summary for row in paragraph(text, width)]
            for table in tables:
                rows += [BLANK, *(fit(line, width) for line in headed(table))]
            rows += [BLANK, *paragraph(str(advise(state.result)), width, STRONG)]
        self._text.show(rows)
