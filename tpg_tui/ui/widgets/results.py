"""The table of the four cases, and a few sentences under it."""

from textual.content import Content

from tpg_tui.inputs.case import Case
from tpg_tui.model.cases.comparison import Comparison
from tpg_tui.model.cases.row import CaseRow
from tpg_tui.report.cases import antenna_watts, case_label, loss_and_change, why_no_figure
from tpg_tui.report.options import WORTH_IT
from tpg_tui.report.tables import column_widths, padded
from tpg_tui.ui.state.advice import FIRST_OPTIONS
from tpg_tui.ui.state.snapshot import Snapshot
from tpg_tui.ui.widgets.notes import note_rows, split_notes
from tpg_tui.ui.widgets.panel import ResultPanel
from tpg_tui.ui.widgets.text import (
    BLANK,
    KEY,
    OWN,
    QUIET,
    WARNING,
    first_rows,
    key_hints,
    shortened,
    spread,
    styled,
)

_ROWS_WITH_A_BOX = 8
_ROWS_FOR_GAPS = 19
_WIDEST = 56


class ResultsTable(ResultPanel):
    TITLE = "Power at the antenna"
    room_above = (1, 0)
    """The width and the rows that notes have under the answer. The others come here."""
    _warning_count = -1

    def watch_state(self, state: Snapshot) -> None:
        super().watch_state(state)
        if (count := len(state.warnings)) != self._warning_count:
            self._warning_count = count
            more = _warnings(count) if count else "All figures"
            self.border_subtitle = key_hints([("^F", f"{more}  * yours")])

    def result_lines(self, result: Comparison, width: int, height: int) -> list[Content]:
        head, *rows = _table(result, min(width, _WIDEST))
        if height < _ROWS_WITH_A_BOX:  # Then there are no edges to say this.
            count = len(self.state.warnings)
            corner = styled(f"^F {_warnings(count)}", WARNING) if count else styled(self.TITLE, KEY)
            return [corner + head[corner.cell_length :], *rows]
        if height >= _ROWS_FOR_GAPS:
            rows = [line for row in rows for line in (BLANK, row)]
        table = [head, *rows]
        table += _options(self.state, min(width, _WIDEST))[: height - len(table)]
        _, left = split_notes(self.state, *self.room_above)
        notes = note_rows(left, width)
        if len(table) + len(notes) < height:
            table.append(BLANK)
        return table + first_rows(notes, width, height - len(table), "^F")


def _options(state: Snapshot, width: int) -> list[Content]:
    """Return the best options under their heading. Their rows stay empty while they are sought."""
    lines = [spread(styled("Options", QUIET), key_hints([("^A", "All")]), width)]
    options = state.advice.options if state.advice and not state.errors else ()
    gain_width = max((len(option.gain) for option in options), default=0)
    for label, watts, gain, is_worth_it in options:
        figures = f"{watts.replace('about ', '~')} {gain:>{gain_width}}".lstrip()
        name = shortened(f"{WORTH_IT if is_worth_it else ' '} {label}", width - len(figures) - 1)
        lines.append(spread(styled(name), styled(figures), width))
    return lines + [BLANK] * (FIRST_OPTIONS - len(options))


def _warnings(count: int) -> str:
    return f"{count} warning{'s' if count > 1 else ''}"


def _cells(result: Comparison, row: CaseRow | None) -> tuple[str, str]:
    if (instead := why_no_figure(row, result.setup.own_case)) or row is None:
        return instead, ""
    loss, change = loss_and_change(row, result.own)
    return antenna_watts(row, result.setup), change if row.has_own_figure else loss


def _table(result: Comparison, width: int) -> list[Content]:
    own = result.own
    rows = [("", "Arrives", "Change")]
    rows += [(case_label(case, own.case), *_cells(result, result.cases.get(case))) for case in Case]
    sizes = column_widths(rows)
    if sum(sizes) + 2 > width:
        sizes.pop()
    gap = " " * max((width - sum(sizes)) // (len(sizes) - 1), 1)
    styles = {0: QUIET, own.case.value: OWN}
    return [
        styled(gap.join(padded(row[: len(sizes)], sizes)), styles.get(place, ""))
        for place, row in enumerate(rows)
    ]
