"""What a tall terminal has room for: one curve, and the feed if it has parts."""

from dataclasses import replace

from textual.content import Content

from tpg_tui.errors import UserError
from tpg_tui.model.cases.comparison import Comparison
from tpg_tui.report.conflicts import worded
from tpg_tui.report.curves import watts_by_length
from tpg_tui.ui.widgets.chart import Chart
from tpg_tui.ui.widgets.feed_rows import feed_lines, feed_rows
from tpg_tui.ui.widgets.panel import ResultPanel
from tpg_tui.ui.widgets.text import LABEL, first_rows, key_hints, paragraph, styled

_LEAST_ROWS_FOR_ALL_CASES = 24
"""Drawn in whole cells and in fewer rows, the four curves tangle."""


class LengthSketch(ResultPanel):
    TITLE = "Watts by cable length"

    def result_lines(self, result: Comparison, width: int, height: int) -> list[Content]:
        try:
            curve = watts_by_length(result, for_drawing=True)
        except UserError as error:
            return paragraph(f"{str(worded(error)).capitalize()}.", width)
        is_fine = self.state.look.has_fine_glyphs
        if not is_fine and height < _LEAST_ROWS_FOR_ALL_CASES:
            own = tuple(series for series in curve.series if series.mark == str(result.own.case))
            curve = replace(curve, series=own)
        return Chart(curve, width, height, fine=is_fine).lines(curve.present)


class FeedSketch(ResultPanel):
    TITLE = "Your feed"

    def on_mount(self) -> None:
        self.border_subtitle = key_hints([("^D", "Change the parts")])

    def result_lines(self, result: Comparison, width: int, height: int) -> list[Content]:
        head, lines = feed_lines(feed_rows(result), result.setup.power_w, width, self.state.look)
        return first_rows([styled(head, LABEL), *lines], width, height, "^D shows all")
