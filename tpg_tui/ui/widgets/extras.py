"""What a tall terminal has room for: more figures, a curve and the feed."""

from textual.content import Content

from tpg_tui import figures
from tpg_tui.errors import InputError
from tpg_tui.model.curves import watts_by_length
from tpg_tui.model.result import Result
from tpg_tui.report.station import describe_line
from tpg_tui.ui.widgets.chart import Chart
from tpg_tui.ui.widgets.feed_rows import feed_lines, feed_rows
from tpg_tui.ui.widgets.panel import ResultPanel
from tpg_tui.ui.widgets.text import LABEL, first_rows, headed, key_hints, paragraph, styled


class LineFacts(ResultPanel):
    TITLE = "On the line"

    def result_lines(self, result: Result, width: int, height: int) -> list[Content]:
        peaks = [
            "Case {}    {:>7} {:>7}".format(s.number, *map(figures.significant, s.stress))
            for s in result.stations
            if s and s.stress
        ]
        rows = headed(["Highest     V rms   A rms", *peaks]) if peaks else []
        for label, line in {
            "Your cable": result.figures,
            "Better cable": result.better_figures,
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
            curve = watts_by_length(result)
        except InputError as error:
            return paragraph(f"{str(error).capitalize()}.", width)
        return Chart(curve, width, height, fine=self.state.has_fine_glyphs).lines(curve.present)


class FeedSketch(ResultPanel):
    TITLE = "Your feed"

    def on_mount(self) -> None:
        self.border_subtitle = key_hints([("^D", "Add a balun, plugs or another line")])

    def result_lines(self, result: Result, width: int, height: int) -> list[Content]:
        rows, fine = feed_rows(result), self.state.has_fine_glyphs
        head, lines = feed_lines(rows, result.setup.power_w, width, fine)
        return first_rows([styled(head, LABEL), *lines], width, height, "^D shows all")
