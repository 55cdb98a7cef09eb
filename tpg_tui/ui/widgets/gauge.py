"""One bar for each case, which shows where its power goes.

Textual's ProgressBar has one part where this has four, in glyphs that the console lacks.
"""

from textual.content import Content

from tpg_tui import figures
from tpg_tui.inputs.case import Case
from tpg_tui.model.result import Result
from tpg_tui.report.cases import mean_watts, why_no_figure
from tpg_tui.ui.state.snapshot import Snapshot
from tpg_tui.ui.widgets.blocks import HEAT, KINDS, TUNER, Power, legend, stacked_bar
from tpg_tui.ui.widgets.panel import ResultPanel
from tpg_tui.ui.widgets.text import styled


class Gauge(ResultPanel):
    _in_legend: tuple[Power, ...] = ()

    def title_for(self, result: Result | None) -> str:
        return f"Power lost in the {result.setup.feed_word if result else 'cable'}"

    def watch_state(self, state: Snapshot) -> None:
        super().watch_state(state)
        has_tuner_heat = state.last and any(row.tuner_w for row in state.last.cases.values())
        kinds = tuple(kind for kind in KINDS if has_tuner_heat or kind is not TUNER)
        if kinds != self._in_legend:
            self._in_legend = kinds
            self.border_subtitle = legend(kinds, state.has_fine_glyphs)

    def result_lines(self, result: Result, width: int, height: int) -> list[Content]:
        """With no room for all four, the user's own stands alone."""
        cases = list(Case) if height >= 4 else [result.own.case]
        return [self._row(result, case, width) for case in cases]

    def _row(self, result: Result, case: Case, width: int) -> Content:
        row, power_w = result.cases.get(case), result.setup.power_w
        if (instead := why_no_figure(row, result.setup.own_case)) or row is None:
            return styled(f"{case} {instead}")
        watts = (row.cable_w, row.tuner_w, row.returned_w, row.antenna_w)
        shares = {kind: part_w / power_w for kind, part_w in zip(KINDS, watts, strict=True)}
        bar = stacked_bar(shares, width - 20, self.state.has_fine_glyphs)
        lost = mean_watts(row, row.cable_w, power_w)
        return Content.assemble(f"{case} ", bar, f" {lost:>9} {figures.percent(shares[HEAT]):>6}")
