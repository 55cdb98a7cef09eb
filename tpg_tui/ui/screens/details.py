"""Ctrl+F: every figure and every warning, as `tpg-tui calc` prints them."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from tpg_tui.report.station import station_blocks
from tpg_tui.ui.screens.page import Page
from tpg_tui.ui.state.snapshot import describe
from tpg_tui.ui.widgets.document import document_lines
from tpg_tui.ui.widgets.scroller import Scroller
from tpg_tui.ui.widgets.text import ERROR, alerts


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
            self.set_heading(self.assumed(state.result))
            rows += document_lines(station_blocks(state.result), width)
        else:
            self.set_heading("There are no figures until this is put right:")
        self._text.show(rows)
