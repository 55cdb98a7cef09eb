"""One bar for each station, which shows where its power goes."""

from itertools import accumulate

from tpg_tui import figures
from tpg_tui.model.station import Station
from tpg_tui.report.station import mean_watts
from tpg_tui.ui.dashboard.results import result_frame
from tpg_tui.ui.lines import Line
from tpg_tui.ui.panel import Panel

_PARTS = (
    ("█", "heat", "heat in the cable"),
    ("■", "tuner", "tuner"),
    ("▒", "returned", "returned to the Tx"),
    ("░", "antenna", "reaches the antenna"),
)


class Gauge(Panel):
    def lines(self, width: int, height: int) -> list[Line]:
        outcome = self.tower.outcome
        rows: list[Line] = []
        legend: Line = []
        if result := outcome.last:
            power_w = result.setup.power_w
            rows = [_row(n, s, power_w, width - 2) for n, s in enumerate(result.stations, 1)]
            for glyph, role, label in _PARTS:
                if role != "tuner" or result.setup.tuner_loss_db:
                    legend += [("  " * bool(legend), ""), (glyph, role), (f" {label}", "")]
        return result_frame(outcome, rows, (width, height), "Power lost in the cable", legend)


def _row(number: int, station: Station | None, power_w: float, width: int) -> Line:
    if station is None:
        return [(f" {number} {figures.NONE}", "")]
    cells = width - 21
    parts = (station.cable_w, station.tuner_w, station.returned_w, station.antenna_w)
    ends = [min(round(total / power_w * cells), cells) for total in accumulate(parts)]
    bar = [
        (glyph * (end - start), role)
        for (glyph, role, _), start, end in zip(_PARTS, [0, *ends], ends, strict=False)
    ]
    lost, share = (
        mean_watts(station, station.cable_w, power_w),
        figures.percent(station.cable_w / power_w),
    )
    return [(f" {number} ", ""), *bar, (f" {lost:>9} {share:>6}", "")]
