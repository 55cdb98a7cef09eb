"""One bar for each station, which shows where its power goes.

Textual's ProgressBar has one part where this has four, in glyphs that the console lacks.
"""

from textual.content import Content

from tpg_tui import figures
from tpg_tui.model.feed import feed_word
from tpg_tui.model.result import Result
from tpg_tui.report.advice import mean_watts
from tpg_tui.report.station import station_watts
from tpg_tui.ui.state.snapshot import Snapshot
from tpg_tui.ui.widgets.blocks import HEAT, KINDS, TUNER, Power, legend, stacked_bar
from tpg_tui.ui.widgets.panel import ResultPanel
from tpg_tui.ui.widgets.text import styled


class Gauge(ResultPanel):
    _in_legend: tuple[Power, ...] = ()

    def title_for(self, result: Result | None) -> str:
        return f"Power lost in the {feed_word(result.setup) if result else 'cable'}"

    def watch_state(self, state: Snapshot) -> None:
        super().watch_state(state)
        has_tuner_heat = state.last and any(s and s.tuner_w for s in state.last.stations)
        kinds = tuple(kind for kind in KINDS if has_tuner_heat or kind is not TUNER)
        if kinds != self._in_legend:
            self._in_legend = kinds
            self.border_subtitle = legend(kinds, state.has_fine_glyphs)

    def result_lines(self, result: Result, width: int, height: int) -> list[Content]:
        """With no room for all four, the user's own stands alone."""
        numbers = range(1, 5) if height >= 4 else [result.own_station.number]
        return [self._row(result, number, width) for number in numbers]

    def _row(self, result: Result, number: int, width: int) -> Content:
        station, power_w = result.stations[number - 1], result.setup.power_w
        if station is None:
            return styled(f"{number} {station_watts(result, number)}")
        watts = (station.cable_w, station.tuner_w, station.returned_w, station.antenna_w)
        shares = {kind: part_w / power_w for kind, part_w in zip(KINDS, watts, strict=True)}
        bar = stacked_bar(shares, width - 20, self.state.has_fine_glyphs)
        lost = mean_watts(station, station.cable_w, power_w)
        return Content.assemble(f"{number} ", bar, f" {lost:>9} {figures.percent(shares[HEAT]):>6}")
