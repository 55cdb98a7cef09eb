"""The table of the four cases, and the further figures under it."""

from collections.abc import Iterator, Sequence

from textual.content import Content

from tpg_tui import figures
from tpg_tui.inputs.case import Case
from tpg_tui.model.cases.row import CaseRow
from tpg_tui.model.result import Result
from tpg_tui.report.antenna import understood
from tpg_tui.report.cases import (
    antenna_watts,
    case_label,
    loss_and_change,
    mean_watts,
    watts_range,
    why_no_figure,
)
from tpg_tui.report.document import Table
from tpg_tui.report.feed import component_size, radiated_cells
from tpg_tui.report.station import swr_range
from tpg_tui.report.tables import column_widths, padded
from tpg_tui.text import wrapped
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


def _cells(result: Result, row: CaseRow | None) -> tuple[str, ...]:
    power_w = result.setup.power_w
    if (instead := why_no_figure(row, result.setup.own_case)) or row is None:
        return (instead, *_NO_CELLS[1:])
    return (
        antenna_watts(row, result.setup),
        *loss_and_change(row, result.own),
        mean_watts(row, row.cable_w, power_w),
        mean_watts(row, row.returned_w, power_w),
        mean_watts(row, row.tuner_w, power_w) if row.tuner_w else "",
        "" if row.is_uncertain else watts_range(row, power_w),
    )


def _rows(result: Result, fourth: Sequence[str]) -> list[tuple[str, ...]]:
    """The last row is the article's second table row."""
    rows = []
    for case in Case:
        label = fourth[0] if case is Case.BETTER_CABLE else case_label(case, result.own.case)
        rows.append((label, *_cells(result, result.cases.get(case))))
    rows += [(label, *_NO_CELLS) for label in fourth[1:]]
    if not (result.own.acts_as.tunes_at_antenna or result.is_open) and result.better_feed:
        cells = _cells(result, result.with_better_cable(result.own.acts_as))
        rows.append(("  Better cable only", *cells))
    return rows


def _table(result: Result, width: int, corner: Content, fourth: Sequence[str]) -> list[Content]:
    """The last columns are dropped where they do not fit."""
    table = Table([("", *_HEADS), *_rows(result, fourth)]).without_empty_columns()
    gap, sizes = " " * (1 if width < 64 else 2), column_widths(table.rows)
    while len(sizes) > 2 and sum(sizes) + len(gap) * (len(sizes) - 1) > width:
        sizes.pop()
    (_, *head), *body = (padded(row[: len(sizes)], sizes) for row in table.rows)
    lines = [
        Content.assemble(label, gap, (watts, STRONG), gap, gap.join(rest))
        for label, watts, *rest in body
    ]
    padding = " " * (sizes[0] - corner.cell_length) + gap
    return [Content.assemble(corner, padding, (gap.join(head), LABEL)), *lines]


def _notes(result: Result, width: int) -> Iterator[str]:
    """Yield the further figures, the most telling first."""

    def fitting(full: str, short: str) -> str:
        return full if len(full) <= width else short

    own, shack, antenna = result.own, result.in_shack, result.at_antenna
    if result.setup.antenna:
        yield from wrapped(understood(result.setup.antenna, result.setup.units), width)
    if result.setup.is_modelled:
        return
    if result.setup.parts:
        parts = result.own_pieces
        names = " > ".join(part.name if part.part else "cable" for part in parts)
        yield fitting(f"Feed: {names}", f"Feed: the cable and {len(parts) - 1} more; see ^D")
    if (gain_dbi := result.setup.gain_dbi) is not None:
        yield "EIRP {}, ERP {}".format(*radiated_cells(own, result.setup, gain_dbi))
    if components := result.match_for_feed_point():
        yield f"Feed point match: {', '.join(map(component_size, components))}"
    low_w, high_w = own.antenna_w_range
    is_worth_saying = high_w > low_w * 1.01 and not own.is_uncertain
    if is_worth_saying and (span := watts_range(own, result.setup.power_w)):
        yield f"Case {own.case} can be {span}"
    if span := swr_range(result.design.swr_range):
        yield f"Antenna SWR can be {span}"
    if shack.impedance_ohm is not None and antenna.impedance_ohm is not None:
        near, far = figures.ohms(shack.impedance_ohm), figures.ohms(antenna.impedance_ohm)
        yield fitting(f"Shack {near}, antenna {far} ohm", f"Z {near}, ant. {far}")
    if (shack.impedance_ohm is not None or shack.line_swr is not None) and own.peaks:
        volts, amperes = map(figures.significant, own.peaks)
        yield f"In the cable: up to {volts} V, {amperes} A rms"
    if shack.line_swr is not None:
        near, far = figures.swr(shack.line_swr), figures.swr(antenna.line_swr)
        yield f"SWR on line: shack {near}, antenna {far}"
    yield f"The cable loses {figures.decibels(result.cable.loss_db)} when matched"
    yield "Loss in the table is heat + returned power"
