"""What a tall terminal has room for: more figures, a curve and the feed."""

from textual.content import Content

from tpg_tui import figures
from tpg_tui.errors import UserError
from tpg_tui.model.result import Result
from tpg_tui.report.conflicts import worded
from tpg_tui.report.curves import watts_by_length
from tpg_tui.report.station import describe_line
from tpg_tui.report.tables import aligned
from tpg_tui.ui.widgets.chart import Chart
from tpg_tui.ui.widgets.feed_rows import feed_lines, feed_rows
from tpg_tui.ui.widgets.panel import ResultPanel
from tpg_tui.ui.widgets.text import LABEL, first_rows, headed, key_hints, paragraph, styled


class LineFacts(ResultPanel):
    TITLE = "On the line"

    def result_lines(self, result: Result, width: int, height: int) -> list[Content]:
        peaks = [
            [f"Case {case}", *map(figures.significant, row.peaks)]
            for case, row in result.cases.items()
            if row.has_own_figure and row.peaks
        ]
        rows = headed([*aligned([["Highest", "V rms", "A rms"], *peaks], gap=3)]) if peaks else []
        for label, line in {
            "Your cable": result.cable,
            "Better cable": result.better_cable,
        }.items():
            if line:
                rows += [
                    styled(label, LABEL),
                    *paragraph(describe_line(line, result.setup.units), width),
                ]
        return rows


class LengthSketch(ResultPanel):
    TITLE = "Watts by cable length"

    def result_lines(self, result: Result, width: int, height: int) -> list[Content]:
        try:
            curve = watts_by_length(result, for_drawing=True)
        except UserError as error:
            return paragraph(f"{str(worded(error)).capitalize()}.", width)
        return Chart(curve, width, height, fine=self.state.has_fine_glyphs).lines(curve.present)


class FeedSketch(ResultPanel):
    TITLE = "Your feed"

    def on_mount(self) -> None:
        self.border_subtitle = key_hints([("^D", "Add a balun, plugs or another line")])

    def result_lines(self, result: Result, width: int, height: int) -> list[Content]:
        rows, fine = feed_rows(result), self.state.has_fine_glyphs
        head, lines = feed_lines(rows, result.setup.power_w, width, fine)
        return first_rows([styled(head, LABEL), *lines], width, height, "^D shows all")
