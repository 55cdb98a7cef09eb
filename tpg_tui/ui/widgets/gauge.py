"""One bar for each station, which shows where its power goes.

Textual's ProgressBar has one part where this has four, in glyphs that the console lacks.
"""

from itertools import accumulate

from textual.content import Content

from tpg_tui import figures
from tpg_tui.model.feed import feed_word
from tpg_tui.model.result import Result
from tpg_tui.report.station import mean_watts, station_watts
from tpg_tui.ui.state.snapshot import Snapshot
from tpg_tui.ui.widgets.panel import ResultPanel
from tpg_tui.ui.widgets.text import ANTENNA, HEAT, RETURNED, TUNER, styled

_PARTS = (
    ("█", HEAT, "heat"),
    ("■", TUNER, "tuner"),
    ("▒", RETURNED, "returned to the Tx"),
    ("░", ANTENNA, "reaches the antenna"),
)


class Gauge(ResultPanel):
    _shows_tuner: bool | None = None

    def title_for(self, result: Result | None) -> str:
        return f"Power lost in the {feed_word(result.setup) if result else 'cable'}"

    def watch_state(self, state: Snapshot) -> None:
        super().watch_state(state)
        shows_tuner = bool(state.last and any(s and s.tuner_w for s in state.last.stations))
        if shows_tuner != self._shows_tuner:
            self._shows_tuner = shows_tuner
            self.border_subtitle = Content("  ").join(
                Content.assemble((glyph, style), f" {label}")
                for glyph, style, label in _PARTS
                if shows_tuner or style != TUNER
            )

    def result_lines(self, result: Result, width: int, height: int) -> list[Content]:
        return [_row(result, number, width) for number in range(1, 5)]


def _row(result: Result, number: int, width: int) -> Content:
    station, power_w = result.stations[number - 1], result.setup.power_w
    if station is None:
        return styled(f"{number} {station_watts(result, number)}")
    cells = width - 20
    parts = (station.cable_w, station.tuner_w, station.returned_w, station.antenna_w)
    ends = [min(round(total / power_w * cells), cells) for total in accumulate(parts)]
    bar = [
        (glyph * (end - start), style)
        for (glyph, style, _), start, end in zip(_PARTS, [0, *ends], ends, strict=False)
        if end > start
    ]
    lost = mean_watts(station, station.cable_w, power_w)
    share = figures.percent(station.cable_w / power_w)
    return Content.assemble(f"{number} ", *bar, f" {lost:>9} {share:>6}")
