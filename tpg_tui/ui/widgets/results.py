"""The table of the four stations, and the further figures under it.

The table is aligned here, since it is drawn on every key and Rich takes 3.7 ms over it, which is
most of a key's echo. It also drops its last columns where they do not fit.
"""

from collections.abc import Iterator

from textual.content import Content

from tpg_tui import figures
from tpg_tui.model.result import Result
from tpg_tui.report.advice import antenna_watts
from tpg_tui.report.feed import component_size, radiated_cells
from tpg_tui.report.station import (
    comparison,
    mean_watts,
    station_label,
    station_watts,
    swr_range,
    watts_range,
)
from tpg_tui.ui.widgets.panel import ResultPanel
from tpg_tui.ui.widgets.text import BLANK, LABEL, STRONG, key_hints, styled

_HEADS = (" Antenna", "    Loss", " vs 1", "Cable heat", "Returned", "Tuner heat", "Range")


class ResultsTable(ResultPanel):
    TITLE = "Power at the antenna"

    def on_mount(self) -> None:
        self.border_subtitle = key_hints([("^F", "All  * yours  Loss: heat + returned")])

    def result_lines(self, result: Result, width: int, height: int) -> list[Content]:
        table, notes = _table(result, width), list(map(styled, _notes(result, width)))
        return [*table, BLANK, *notes] if len(table) + len(notes) < height else table + notes


def _cells(result: Result, number: int) -> list[str]:
    power_w, station = result.setup.power_w, result.stations[number - 1]
    if station is None:
        return [station_watts(result, number), *[""] * (len(_HEADS) - 1)]
    return [
        antenna_watts(station, power_w),
        *comparison(result, station),
        mean_watts(station, station.cable_w, power_w),
        mean_watts(station, station.returned_w, power_w),
        mean_watts(station, station.tuner_w, power_w) if station.tuner_w else "",
        "" if station.is_uncertain else watts_range(station, power_w),
    ]


def _table(result: Result, width: int) -> list[Content]:
    labels = ["", *(station_label(n, result.setup.own_station) for n in range(1, 5))]
    rows = [_HEADS, *(_cells(result, number) for number in range(1, 5))]
    gap, used = 1 if width < 50 else 2, max(map(len, labels))
    columns = [[label.ljust(used) for label in labels]]
    for column in zip(*rows, strict=True):
        size = max(map(len, column)) + gap
        if used + size > width and len(columns) > 1:
            break
        if any(column[1:]):
            columns.append([cell.rjust(size) for cell in column])
            used += size
    head, *body = zip(*columns, strict=True)
    lines = (Content.assemble(label, (watts, STRONG), *rest) for label, watts, *rest in body)
    return [styled("".join(head), LABEL), *lines]


def _notes(result: Result, width: int) -> Iterator[str]:
    """Yield the further figures, the most telling first."""

    def fitting(full: str, short: str) -> str:
        return full if len(full) <= width else short

    one, two, *_ = result.stations
    power_w, shack, antenna = result.setup.power_w, result.shack, result.antenna
    if result.own_parts:
        names = " > ".join(part.name if part.part else "cable" for part in result.own_parts)
        yield fitting(
            f"Feed: {names}", f"Feed: the cable and {len(result.own_parts) - 1} more; see ^D"
        )
    if (gain_dbi := result.setup.gain_dbi) is not None:
        yield "EIRP {}, ERP {}".format(*radiated_cells(result.own_station, gain_dbi))
    for station in (one, two):
        if station and not station.is_uncertain and (span := watts_range(station, power_w)):
            yield f"Range for {station.number}: {span}"
            break
    if span := swr_range(antenna):
        yield f"Antenna SWR: {span}"
    if shack.impedance_ohm is not None and antenna.impedance_ohm is not None:
        near, far = figures.ohms(shack.impedance_ohm), figures.ohms(antenna.impedance_ohm)
        yield fitting(f"Shack {near}, antenna {far} ohm", f"Z {near}, ant. {far}")
    if components := result.match_for_feed_point():
        yield f"Feed point match: {', '.join(map(component_size, components))}"
    if shack.line_swr is not None:
        near, far = figures.swr(shack.line_swr), figures.swr(antenna.line_swr)
        yield f"SWR on line: shack {near}, antenna {far}"
    if result.better_feed and not result.is_open:
        alone, tuned = (antenna_watts(s, power_w) for s in result.with_better_cable[:2])
        both = f"{alone}, with 2: {tuned}"
        yield fitting(f"Better cable alone {both}", f"Better cable {both}")
    loss, s21 = figures.decibels(result.figures.loss_db), result.figures.s21
    yield f"Line {loss}  S21 {s21:.3f}  reflection {antenna.gamma:.2f}"
    if (shack.impedance_ohm is not None or shack.line_swr is not None) and two and two.stress:
        volts, amperes = map(figures.significant, two.stress)
        yield f"Highest in 2: {volts} V, {amperes} A rms"
    else:
        yield f"An open cable can read up to SWR {figures.swr(result.max_shack_swr)}"
