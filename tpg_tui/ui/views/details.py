"""Ctrl+F: every figure and every warning, as `tpg-tui calc` prints them."""

from tpg_tui.report.advice import advise
from tpg_tui.report.station import text_tables
from tpg_tui.ui.lines import Line, all_alerts, headed, paragraph
from tpg_tui.ui.outcome import describe
from tpg_tui.ui.panel import Press
from tpg_tui.ui.views.base import Page, Scroll


class DetailsView(Page):
    title = "All figures"
    manual_page = "model"
    hints = "↑↓ Scroll  Esc Back"

    def opened(self) -> None:
        self._scroll = Scroll()

    def press(self, press: Press) -> bool:
        return self._scroll.press(press.key, self.inner[1] - 1)

    def body(self, width: int, height: int) -> list[Line]:
        outcome = self.tower.outcome
        rows = all_alerts(map(describe, outcome.errors), width, "error")
        rows += all_alerts(self.tower.warnings, width)
        if outcome.result:
            summary, *tables = text_tables(outcome.result)
            rows += [row for text in summary for row in paragraph(text, width)]
            for table in tables:
                rows += [[], *headed(table)]
            rows += [[], *paragraph(str(advise(outcome.result)), width, "strong")]
        return self._scroll.rows(rows, height)

    def edges(self) -> tuple[Line, Line]:
        return [], self._scroll.place()


VIEW = DetailsView
