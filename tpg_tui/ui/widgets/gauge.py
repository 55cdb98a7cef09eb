"""One bar for each station, which shows where its power goes.

Textual's ProgressBar has one part where this has four, in glyphs that the console lacks.
"""

from itertools import accumulate

from textual.content import Content

from tpg_tui import figures
from tpg_tui.model.result import Result
from tpg_tui.model.station import Station
from tpg_tui.report.station import mean_watts
from tpg_tui.ui.state.snapshot import Snapshot
from tpg_tui.ui.widgets.panel import ResultPanel
from tpg_tui.ui.widgets.text import ANTENNA, HEAT, RETURNED, TUNER, styled

_PARTS = (
    ("█", HEAT, "heat in the cable"),
    ("■", TUNER, "tuner"),
    ("▒", RETURNED, "returned to the Tx"),
    ("░", ANTENNA, "reaches the antenna"),
)


class Gauge(ResultPanel):
    TITLE = "Power lost in the cable"
    _shows_tuner: bool | None = None

    def watch_state(self, state: Snapshot) -> None:
        super().watch_state(state)
        shows_tuner = bool(state.last and state.last.stations[1].tuner_w)
        if shows_tuner != self._shows_tuner:
            self._shows_tuner = shows_tuner
            self.border_subtitle = Content("  ").join(
                Content.assemble((glyph, style), f" {label}")
                for glyph, style, label in _PARTS
                if shows_tuner or style != TUNER
            )

    def result_lines(self, result: Result, width: int, height: int) -> list[Content]:
        power_w = result.setup.power_w
        return [_row(n, s, power_w, width) for n, s in enumerate(result.stations, 1)]


def _row(number: int, station: Station | None, power_w: float, width: int) -> Content:
    if station is None:
        return styled(f"{number} {figures.NONE}")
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
