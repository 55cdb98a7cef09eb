"""What a tall terminal has room for: more figures, and a curve."""

from collections.abc import Iterator

from tpg_tui import figures
from tpg_tui.errors import InputError
from tpg_tui.model.result import Result
from tpg_tui.report.station import describe_line
from tpg_tui.report.tables import aligned
from tpg_tui.ui.dashboard.results import result_frame
from tpg_tui.ui.lines import Line, headed, paragraph
from tpg_tui.ui.panel import Panel


class Facts(Panel):
    def lines(self, width: int, height: int) -> list[Line]:
        outcome = self.tower.outcome
        rows = list(_facts(outcome.last, width - 3)) if outcome.last else []
        return result_frame(outcome, rows, (width, height), "On the line", [])


def _facts(result: Result, width: int) -> Iterator[Line]:
    peaks = [
        [f"Station {s.number}", *map(figures.significant, s.stress)]
        for s in result.stations
        if s and s.stress
    ]
    if peaks:
        yield from headed(aligned([["Highest", "V rms", "A rms"], *peaks]))
    for label, line in (("Your cable", result.figures), ("Better cable", result.better_figures)):
        if line:
            yield [(f" {label}", "label")]
            yield from paragraph(describe_line(line), width)


class Sketch(Panel):
    def lines(self, width: int, height: int) -> list[Line]:
        from tpg_tui.model.curves import watts_by_length
        from tpg_tui.ui.plot import Plot, legend

        outcome, rows, foot = self.tower.outcome, [], []
        if outcome.last:
            try:
                curve = watts_by_length(outcome.last)
                rows = Plot(curve, width - 3, height - 2).lines(curve.present)
                foot = legend(curve.series, width - 6)
            except InputError as error:
                rows = paragraph(f"{str(error).capitalize()}.", width - 2)
        return result_frame(outcome, rows, (width, height), "Watts by cable length", foot)
