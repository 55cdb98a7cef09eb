"""F5: the watts and the SWR across a sweep, or across a range."""

from typing import ClassVar, Literal, NamedTuple

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.widgets import Static

from tpg_tui.inputs.setup import Setup
from tpg_tui.model.cases.band import BandResult, default_span, middle_frequency, solve_band
from tpg_tui.model.cases.overview import BandRow, band_rows, has_overview
from tpg_tui.model.cases.row import Span
from tpg_tui.model.result import settled
from tpg_tui.report import overview
from tpg_tui.report.antenna import about_the_antenna
from tpg_tui.report.band import antenna_label, bands_table, each_point, point_row
from tpg_tui.report.cases import tx_power_text
from tpg_tui.report.curves import Curve, band_curves
from tpg_tui.report.document import Block, Prose, Table, folded, warnings_block
from tpg_tui.report.station import tuner_and_example
from tpg_tui.report.warnings.band import band_warnings, overview_warnings
from tpg_tui.text import number
from tpg_tui.ui.messages import BandRangeChosen, FieldChosen, ListWanted
from tpg_tui.ui.screens.dialogs import TextDialog
from tpg_tui.ui.screens.page import Page
from tpg_tui.ui.state.background import BackgroundJob
from tpg_tui.ui.state.export import Export
from tpg_tui.ui.terminal.threads import for_any_thread
from tpg_tui.ui.widgets.band_rows import band_lines
from tpg_tui.ui.widgets.document import document_lines
from tpg_tui.ui.widgets.plot import Plot
from tpg_tui.ui.widgets.rows import RowList
from tpg_tui.ui.widgets.scroller import Scroller
from tpg_tui.ui.widgets.text import alerts, first_rows, paragraph, stacked
from tpg_tui.units.parsers import frequency_range

_Page = Literal["bands", "watts", "swr", "extremes"]
_TITLES: dict[_Page, str] = {
    "bands": "Which bands are bad?",
    "watts": "Watts at the antenna",
    "swr": "SWR at both ends",
    "extremes": "Best and worst in each band",
}
_NO_SWEEP = "NO SWEEP: this is not your antenna. Press o to open one."


class _Answer(NamedTuple):
    result: BandResult
    curves: tuple[Curve, Curve]
    warnings: tuple[str, ...]
    bands: list[BandRow]
    band_warnings: tuple[str, ...]


def _work(question: tuple[Setup, Span | None]) -> _Answer:
    setup, span = question
    setup = settled(setup, middle_frequency(setup, span))
    result = solve_band(setup, span)
    warnings = of_bands = band_warnings(result)
    is_swept = not result.setup.is_modelled
    rows = band_rows(setup, result if is_swept else None) if has_overview(setup) else []
    if rows:
        of_bands = tuple(dict.fromkeys([*overview_warnings(rows), *warnings * is_swept]))
    return _Answer(result, band_curves(result), warnings, rows, of_bands)


class BandView(Page):
    LABEL = "Band"
    MANUAL_PAGE = "band"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding(
            "tab", "turn(1)", "Next page", key_display="Tab", tooltip="The tables or the plots"
        ),
        Binding("down", "turn(1)"),
        Binding("up,shift+tab", "turn(-1)"),
        Binding(
            "enter",
            "go",
            "Use it",
            key_display="Enter",
            priority=True,
            tooltip="Use this frequency",
        ),
        Binding("r", "range", "Range", tooltip="Type a range, such as 1.8 to 30"),
        Binding("o", "open", "Open sweep", tooltip="Open a sweep file"),
    ]

    _number = 0
    _pages: tuple[_Page, ...] = ("watts",)
    _shown: _Answer | None = None

    def compose_page(self) -> ComposeResult:
        self._job = BackgroundJob(_work, for_any_thread(self, self.update_page))
        self._plot = Plot(has_fine_glyphs=self.state.look.has_fine_glyphs)
        self._bands, self._head, self._table, self._notes = (
            RowList(),
            Static(),
            Scroller(),
            Static(),
        )
        yield from (self._bands, self._plot, self._head, self._table, self._notes)

    def opened(self) -> None:
        self._plot.cursor = None
        if self._pages[0] == "bands":
            self._number = 0
        self.update_page()

    @property
    def _page(self) -> _Page:
        return self._pages[self._number % len(self._pages)]

    def show(self) -> None:
        self.set_title("Band")
        setup, span = self._question()
        pages: list[_Page] = ["bands"] if has_overview(setup) else []
        is_modelled = setup.wire_antenna and not setup.match_sweep
        pages += ["watts", "swr"] if is_modelled else ["watts", "swr", "extremes"]
        if tuple(pages) != self._pages:
            self._pages, self._number = tuple(pages), 0
        self.set_title(f"Band: {_TITLES[self._page]}")
        self._bands.set_class(self._page != "bands", "-off")
        self._plot.set_class(self._page not in ("watts", "swr"), "-off")
        for widget in (self._head, self._table):
            widget.set_class(self._page != "extremes", "-off")
        self._notes.set_class(self._page == "extremes", "-off")
        self._shown = answer = self._job.answer((setup, span))
        if answer is None:
            self.set_heading("Working...")
            self._plot.curves = ()
            self._bands.show("", [])
            self._table.show([])
            self._notes.update("")
        elif self._page == "bands":
            self._show_bands(answer)
        else:
            self._show_points(answer)

    def _show_bands(self, answer: _Answer) -> None:
        width, setup = self.text_width, answer.result.setup
        self.set_heading(self._assumed(answer.result), answer=overview.summing_up(answer.bands))
        head, lines = band_lines(answer.bands, width, self.state.look)
        self._bands.show(head, lines, self._bands.index or 0)
        notes = paragraph(" ".join(about_the_antenna(setup) if setup.is_modelled else ()), width)
        room = max(self.app.size.height - len(lines) - len(notes) - 9, 1)
        notes += first_rows(alerts(answer.band_warnings, width), width, room, "^E writes all")
        self._notes.update(stacked(notes))

    def _show_points(self, answer: _Answer) -> None:
        result, width = answer.result, self.text_width
        self.set_heading(self._assumed(result), _NO_SWEEP if result.constant_antenna else "")
        self._plot.curves = answer.curves[::-1] if self._page == "swr" else answer.curves
        self._notes.update(stacked(self.first_warning(answer.warnings, "^E writes all")))
        if self._page == "extremes":
            table = bands_table(result)
            lines = document_lines([table], width)
            heads = (
                table.heads if isinstance(table, Table) and len(folded(table, width)) == 1 else 0
            )
            self._head.update(stacked(lines[:heads]))
            self._table.show([*lines[heads:], *alerts(answer.warnings, width)])

    def _question(self) -> tuple[Setup, Span | None]:
        # The band needs no result, since the operating frequency may lie outside the sweep.
        setup = self.state.setup or self.state.require_result().setup
        return setup, self.state.band_span or default_span(setup)

    def _assumed(self, result: BandResult) -> str:
        setup, left = result.setup, self.state.from_example
        return f"{antenna_label(result)}. {tuner_and_example(setup, setup.own_case, left)}"

    def export(self) -> Export:
        result, _, warnings, bands, of_bands = self._job.wait_for(self._question())
        blocks: list[Block] = [Prose([f"{tx_power_text(result.setup)}. {self._assumed(result)}"])]
        if self._page == "bands":
            blocks += [*overview.blocks(bands), warnings_block(of_bands)]
            if result.setup.is_modelled:
                return Export("band", blocks, lambda: map(overview.overview_row, bands))
        else:
            about = Prose(about_the_antenna(result.setup))
            blocks += [bands_table(result), about, warnings_block(warnings)]
        return Export("band", blocks, lambda: map(point_row, each_point(result.points)))

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "go" or (self._shown is not None and self._page != "extremes")

    def action_turn(self, by: int) -> None:
        self._number += by
        self.set_focus(None)
        self.update_page()

    def action_go(self) -> None:
        if self._shown and self._page == "bands":
            mhz = self._shown.bands[self._bands.index or 0].found.setup.frequency_mhz
        else:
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
