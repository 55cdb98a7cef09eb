"""F5: the watts and the SWR across a sweep, or across a range."""

from typing import ClassVar, NamedTuple

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Static

from tpg_tui import figures
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.cases.band import BandResult, default_span, middle_frequency, solve_band
from tpg_tui.model.cases.row import Span
from tpg_tui.model.result import with_chosen_cable
from tpg_tui.report.band import antenna_label, bands_table, each_point, point_row
from tpg_tui.report.curves import Curve, band_curves
from tpg_tui.report.document import Prose, warnings_block
from tpg_tui.report.station import tuner_and_example
from tpg_tui.report.warnings.band import band_warnings
from tpg_tui.text import number
from tpg_tui.ui.messages import BandRangeChosen, FieldChosen, ListWanted
from tpg_tui.ui.screens.dialogs import TextDialog
from tpg_tui.ui.screens.page import Page
from tpg_tui.ui.state.background import BackgroundJob
from tpg_tui.ui.state.export import Export
from tpg_tui.ui.widgets.document import document_lines
from tpg_tui.ui.widgets.plot import Plot
from tpg_tui.ui.widgets.scroller import Scroller
from tpg_tui.ui.widgets.text import alerts, stacked
from tpg_tui.units.parsers import frequency_range

_PAGES = ("Watts at the antenna", "SWR at both ends", "Best and worst in each band")
_TABLE_PAGE = 2
_NO_SWEEP = "NO SWEEP: this is not your antenna. Press o to open one."


class _Answer(NamedTuple):
    result: BandResult
    curves: tuple[Curve, Curve]
    warnings: tuple[str, ...]


def _work(question: tuple[Setup, Span | None]) -> _Answer:
    setup, span = question
    result = solve_band(with_chosen_cable(setup, middle_frequency(setup, span)), span)
    return _Answer(result, band_curves(result), band_warnings(result))


class BandView(Page):
    LABEL = "Band"
    MANUAL_PAGE = "band"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(
            "tab", "turn(1)", "Next page", key_display="Tab", tooltip="Watts, SWR or the table"
        ),
        Binding("down", "turn(1)"),
        Binding("up,shift+tab", "turn(-1)"),
        Binding("enter", "go", "Use it", key_display="Enter", tooltip="Use the cursor's frequency"),
        Binding("r", "range", "Range", tooltip="Type a range, such as 1.8 to 30"),
        Binding("o", "open", "Open sweep", tooltip="Open a sweep file"),
    ]

    _page = 0

    def compose_page(self) -> ComposeResult:
        self._job = BackgroundJob(_work, lambda: self.call_later(self.update_page))
        self._plot = Plot(has_fine_glyphs=self.state.has_fine_glyphs)
        self._table, self._notes = Scroller(), Static()
        yield from (self._plot, self._table, self._notes)

    def opened(self) -> None:
        self._plot.cursor = None
        self.update_page()

    def show(self) -> None:
        self.set_title(f"Band: {_PAGES[self._page]}")
        on_table, width = self._page == _TABLE_PAGE, self.text_width
        self._plot.set_class(on_table, "-off")
        self._table.set_class(not on_table, "-off")
        if (answer := self._job.answer(self._question())) is None:
            self.set_heading("Working...")
            self._plot.curves = ()
            self._table.show([])
            return
        result, curves, warnings = answer
        alarm = "" if result.setup.match.sweep else _NO_SWEEP
        self.set_heading(self._assumed_for_band(result), alarm)
        self._plot.curves = curves[::-1] if self._page == 1 else curves
        notes = self.first_warning(warnings, "the table has all")
        self._notes.update(stacked(notes))
        self._notes.set_class(on_table or not notes, "-off")
        if on_table:
            table = document_lines([bands_table(result)], width)
            self._table.show([*table, *alerts(warnings, width)])

    def _question(self) -> tuple[Setup, Span | None]:
        # The band needs no result, since the operating frequency may lie outside the sweep.
        setup = self.state.setup or self.state.require_result().setup
        return setup, self.state.band_span or default_span(setup)

    def _assumed_for_band(self, result: BandResult) -> str:
        setup, left = result.setup, self.state.left_from_example
        return f"{antenna_label(result)}. {tuner_and_example(setup, setup.own_case, left)}"

    def export(self) -> Export:
        result, _, warnings = self._job.wait_for(self._question())
        head = Prose(
            [f"{figures.round_watts(result.setup.power_w)}. {self._assumed_for_band(result)}"]
        )
        blocks = [head, bands_table(result), warnings_block(warnings)]
        return Export("band", blocks, lambda: map(point_row, each_point(result.points)))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "go" or bool(self._plot.display and self._plot.curves)

    def action_turn(self, by: int) -> None:
        self._page = (self._page + by) % len(_PAGES)
        self.update_page()

    def action_go(self) -> None:
        mhz = self._plot.curves[0].x[self._plot.place]
        self.post_message(FieldChosen("frequency", number(mhz, 15)))

    def action_open(self) -> None:
        self.post_message(ListWanted())

    def action_range(self) -> None:
        def take(text: str) -> None:
            self.post_message(BandRangeChosen(frequency_range(text) if text else None))

        question = "Range to show, such as 1.8 to 30. Empty: the sweep's, or this band."
        shown = " to ".join(map(number, self.state.band_span or ()))
        self.app.push_screen(TextDialog(question, shown, take))
