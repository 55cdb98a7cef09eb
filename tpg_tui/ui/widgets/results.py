"""The table of the four stations, and the further figures under it.

The table is aligned here, since it is drawn on every key and Rich takes 3.7 ms over it, which is
most of a key's echo. It also drops its last columns where they do not fit.
"""

from collections.abc import Iterator, Sequence

from textual.content import Content

from tpg_tui import figures
from tpg_tui.model.result import Result
from tpg_tui.model.station import Station
from tpg_tui.report.advice import antenna_watts, mean_watts
from tpg_tui.report.feed import component_size, radiated_cells
from tpg_tui.report.station import (
    comparison,
    station_label,
    station_watts,
    swr_range,
    watts_range,
)
from tpg_tui.ui.state.snapshot import Snapshot
from tpg_tui.ui.widgets.panel import ResultPanel
from tpg_tui.ui.widgets.text import BLANK, KEY, LABEL, STRONG, WARNING, key_hints, styled

_HEADS = (" Antenna", "    Loss", " Gain", "Heat", "Returned", "Tuner heat", "Range")
_NO_CELLS = ("",) * len(_HEADS)
_FOURTH = ("4 Better cable and", "  tuner at antenna")
_ROWS_WITH_A_BOX = 8


class ResultsTable(ResultPanel):
    TITLE = "Power at the antenna"
    _warning_count = -1

    def watch_state(self, state: Snapshot) -> None:
        super().watch_state(state)
        if (count := len(state.warnings)) != self._warning_count:
            self._warning_count = count
            more = _warnings(count) if count else "All figures"
            self.border_subtitle = key_hints([("^F", f"{more}  * what you have now")])

    def _corner(self) -> Content:
        """Return what the edges would say, for a window that has no room for them."""
        if self.state.errors:
            return styled("OUT OF DATE", WARNING)
        if count := len(self.state.warnings):
            return Content.assemble(("Power  ^F ", KEY), (_warnings(count), WARNING))
        return styled(self.TITLE, KEY)

    def result_lines(self, result: Result, width: int, height: int) -> list[Content]:
        if height < _ROWS_WITH_A_BOX:
            return _table(result, width, self._corner(), ["4 Better cable, tuner at antenna"])
        table, notes = (
            _table(result, width, BLANK, _FOURTH),
            list(map(styled, _notes(result, width))),
        )
        return [*table, BLANK, *notes] if len(table) + len(notes) < height else table + notes


def _warnings(count: int) -> str:
    return f"{count} warning{'s' if count > 1 else ''}"


def _cells(result: Result, station: Station | None, instead: str) -> tuple[str, ...]:
    power_w = result.setup.power_w
    if station is None:
        return (instead, *_NO_CELLS[1:])
    return (
        antenna_watts(station, power_w),
        *comparison(station, result.own_station),
        mean_watts(station, station.cable_w, power_w),
        mean_watts(station, station.returned_w, power_w),
        mean_watts(station, station.tuner_w, power_w) if station.tuner_w else "",
        "" if station.is_uncertain else watts_range(station, power_w),
    )


def _rows(result: Result, fourth: Sequence[str]) -> dict[str, tuple[str, ...]]:
    """Return the cells for each label. The last row is the article's second table row."""
    labels = [*(station_label(n, result.setup.own_station) for n in (1, 2, 3)), fourth[0]]
    rows = {
        label: _cells(result, result.stations[number - 1], station_watts(result, number))
        for number, label in enumerate(labels, 1)
    }
    rows |= dict.fromkeys(fourth[1:], _NO_CELLS)
    own = result.own_station.number
    if own < 3 and not result.is_open and result.better_feed:
        rows["  Better cable only"] = _cells(
            result, result.with_better_cable[own - 1], figures.NO_MATCH
        )
    return rows


def _table(result: Result, width: int, corner: Content, fourth: Sequence[str]) -> list[Content]:
    rows = _rows(result, fourth)
    gap, label_width = 1 if width < 64 else 2, max(map(len, rows))
    columns: list[list[str]] = []
    room = width - label_width
    for column in zip(_HEADS, *rows.values(), strict=True):
        size = max(map(len, column)) + gap
        if size > room and columns:
            break
        if any(column[1:]):
            columns.append([cell.rjust(size) for cell in column])
            room -= size
    head, *body = zip(*columns, strict=True)
    lines = [
        Content.assemble(label.ljust(label_width), (watts, STRONG), *rest)
        for label, (watts, *rest) in zip(rows, body, strict=True)
    ]
    padding = " " * (label_width - corner.cell_length)
    return [Content.assemble(corner, padding, ("".join(head), LABEL)), *lines]


def _notes(result: Result, width: int) -> Iterator[str]:
    """Yield the further figures, the most telling first."""

    def fitting(full: str, short: str) -> str:
        return full if len(full) <= width else short

    own, shack, antenna = result.own_station, result.shack, result.antenna
    if parts := result.own_parts:
        names = " > ".join(part.name if part.part else "cable" for part in parts)
        yield fitting(f"Feed: {names}", f"Feed: the cable and {len(parts) - 1} more; see ^D")
    if (gain_dbi := result.setup.gain_dbi) is not None:
        yield "EIRP {}, ERP {}".format(*radiated_cells(own, gain_dbi))
    if components := result.match_for_feed_point():
        yield f"Feed point match: {', '.join(map(component_size, components))}"
    low_w, high_w = own.antenna_w_range
    is_worth_saying = high_w > low_w * 1.01 and not own.is_uncertain
    if is_worth_saying and (span := watts_range(own, result.setup.power_w)):
        yield f"Case {own.number} can be {span}"
    if span := swr_range(antenna):
        yield f"Antenna SWR can be {span}"
    if shack.impedance_ohm is not None and antenna.impedance_ohm is not None:
        near, far = figures.ohms(shack.impedance_ohm), figures.ohms(antenna.impedance_ohm)
        yield fitting(f"Shack {near}, antenna {far} ohm", f"Z {near}, ant. {far}")
    if (shack.impedance_ohm is not None or shack.line_swr is not None) and own.stress:
        volts, amperes = map(figures.significant, own.stress)
        yield f"In the cable: up to {volts} V, {amperes} A rms"
    if shack.line_swr is not None:
        near, far = figures.swr(shack.line_swr), figures.swr(antenna.line_swr)
        yield f"SWR on line: shack {near}, antenna {far}"
    yield f"The cable loses {figures.decibels(result.figures.loss_db)} when matched"
    yield "Loss in the table is heat + returned power"
