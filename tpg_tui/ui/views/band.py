"""F5: the watts and the SWR across a sweep, or across a range."""

import re

import numpy as np

from tpg_tui import figures
from tpg_tui.errors import UserError
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.band import BandResult, default_span, solve_band
from tpg_tui.model.curves import Curve, station_series, swr_series
from tpg_tui.model.station import Span
from tpg_tui.report.band import COLUMN_LEGEND, bands_table
from tpg_tui.text import number
from tpg_tui.ui import commands
from tpg_tui.ui.job import Job
from tpg_tui.ui.lines import Line, alerts, all_alerts, headed, key_hints, paragraph
from tpg_tui.ui.panel import Press
from tpg_tui.ui.plot import Plot, legend
from tpg_tui.ui.prompt import TextPrompt
from tpg_tui.ui.views.base import Page, Scroll
from tpg_tui.ui.views.curves import CURSOR_MOVES, readout
from tpg_tui.units.quantities import FREQUENCY

_PAGES = ("Watts at the antenna", "SWR at both ends", "Best and worst in each band")
_TABLE_PAGE = 2
_FINE_MOVES = {".": 1, ",": -1}
_LEAST_PLOT_ROWS = 14


class _Drawn:
    """A band's curves, and their plots at the size last asked for."""

    def __init__(self, result: BandResult) -> None:
        self.result, points = result, result.points
        self.mhz = points.mhz
        present = int(np.abs(self.mhz - result.setup.frequency_mhz).argmin())
        watts = station_series(list(points.watts))
        swrs = swr_series(points.shack_swr, points.antenna_swr)
        self.curves = (
            Curve(_PAGES[0], "Frequency", "MHz", "watts", self.mhz, watts, present),
            Curve(_PAGES[1], "Frequency", "MHz", "swr", self.mhz, swrs, present),
        )
        self._tables = [bands_table(result, gap) for gap in (2, 1)]
        self._plots: dict[int, tuple[tuple[int, int], Plot]] = {}

    def table(self, width: int) -> list[Line]:
        roomy, tight = self._tables
        return headed(roomy if max(map(len, roomy)) < width else tight)

    def plot(self, page: int, size: tuple[int, int]) -> Plot:
        if page not in self._plots or self._plots[page][0] != size:
            self._plots[page] = (size, Plot(self.curves[page], *size))
        return self._plots[page][1]


def _work(question: tuple[Setup, Span | None]) -> _Drawn:
    return _Drawn(solve_band(*question))


class BandView(Page):
    manual_page = "band"

    def __init__(self) -> None:
        super().__init__()
        self._job = Job(_work, self.tower.post_news)
        self._page, self._scroll = 0, Scroll()
        self._cursor_mhz: float | None = None
        self._plot_size = self.inner
        self._foot: Line = []

    def status(self, width: int) -> Line:
        moving = "↑↓ Scroll" if self._page == _TABLE_PAGE else "←→ Cursor  Enter Go there"
        following = ("SWR, table", "Table", "Watts")[self._page]
        return key_hints(f"Tab {following}  {moving}  r Range  o Open a sweep")

    def opened(self) -> None:
        self._cursor_mhz = None

    def _drawn(self) -> _Drawn | None:
        """The band needs no result, since the operating frequency may lie outside the sweep."""
        outcome = self.tower.outcome
        setup = outcome.setup or outcome.require_result().setup
        return self._job.answer((setup, self.tower.band_span or default_span(setup)))

    def _place(self, drawn: _Drawn) -> int:
        if self._cursor_mhz is None:
            return drawn.curves[0].present
        return min(int(np.searchsorted(drawn.mhz, self._cursor_mhz)), len(drawn.mhz) - 1)

    def press(self, press: Press) -> bool:
        key, letter = press.key, press.text.lower()
        if self._page == _TABLE_PAGE and self._scroll.press(key, self.inner[1] - 2):
            return True
        if key in ("tab", "shift+tab") or (key in ("up", "down") and self._page != _TABLE_PAGE):
            self._page = (self._page + (1 if key in ("tab", "down") else -1)) % len(_PAGES)
        elif letter == "o":
            self.tower.show("files")
        elif letter == "r":
            question = "Range to show, such as 1.8 to 30. Empty: the sweep's, or this band."
            shown = " to ".join(map(number, self.tower.band_span or ()))
            self.tower.prompt = TextPrompt(question, shown, self._set_range)
        else:
            return self._page != _TABLE_PAGE and self._move(key, letter)
        return True

    def _move(self, key: str, letter: str) -> bool:
        try:
            drawn = self._drawn()
        except UserError:
            return False
        if drawn is None:
            return False
        place, last = self._place(drawn), len(drawn.mhz) - 1
        if key == "enter":
            commands.put(self.tower, "frequency", number(drawn.mhz[place], 15))
            self.tower.show("dashboard")
        elif key in CURSOR_MOVES:
            place = drawn.plot(self._page, self._plot_size).moved(place, CURSOR_MOVES[key])
        elif letter in _FINE_MOVES:
            place = min(max(place + _FINE_MOVES[letter], 0), last)
        elif key in ("home", "end"):
            place = last * (key == "end")
        else:
            return False
        self._cursor_mhz = float(drawn.mhz[place])
        return True

    def _set_range(self, text: str) -> None:
        ends = re.split(r"\s*(?:to|-|\.\.)\s*|\s+(?=[0-9])", text.lower(), maxsplit=1)
        if text and len(ends) != 2:
            raise UserError("A range has two frequencies, such as 1.8 to 30")
        span = (FREQUENCY.parse(ends[0]), FREQUENCY.parse(ends[1])) if text else None
        if span and span[0] >= span[1]:
            raise UserError("The second frequency must be above the first")
        self.tower.band_span = span

    def body(self, width: int, height: int) -> list[Line]:
        self.title, self._foot = f"Band: {_PAGES[self._page]}", []
        drawn = self._drawn()
        if drawn is None:
            return [[], *paragraph("Working...", width)]
        result = drawn.result
        label = paragraph(f"{result.label}.", width, "strong")
        table = drawn.table(width)
        if self._page == _TABLE_PAGE:
            warnings = all_alerts(result.warnings, width)
            rows = [*label, *table, [], *paragraph(COLUMN_LEGEND, width), *warnings]
            shown = self._scroll.rows(rows, height)
            self._foot = self._scroll.place()
            return shown

        place, power_w = self._place(drawn), result.setup.power_w
        watts, swrs = (readout(curve, place, power_w) for curve in drawn.curves)
        at = (f" {figures.megahertz(float(drawn.mhz[place])):14}", "strong")
        rows = [*label, [at, *watts], [(" SWR".ljust(15), ""), *swrs]]
        notes = alerts(result.warnings, width, 1, "Tab: Table has all")
        room = height - len(rows) - len(notes)
        table = table if room - len(table) >= _LEAST_PLOT_ROWS else []
        room -= len(table)
        pages = [self._page, 1 - self._page][: 1 + (room >= 2 * _LEAST_PLOT_ROWS + 1)]
        self._plot_size = (width - 1, (room - len(pages) + 1) // len(pages))
        for page in pages:
            rows += [self._foot] if self._foot else []
            rows += drawn.plot(page, self._plot_size).lines(place)
            self._foot = legend(drawn.curves[page].series, width - 4)
        return [*rows, *table, *notes]

    def edges(self) -> tuple[Line, Line]:
        return [], self._foot


VIEW = BandView
