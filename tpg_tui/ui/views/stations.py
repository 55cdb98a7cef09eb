"""F6: the saved stations."""

from pathlib import Path

from tpg_tui import figures
from tpg_tui.errors import UserError
from tpg_tui.inputs.setup import read_setup
from tpg_tui.model.solve import solve
from tpg_tui.report.advice import antenna_watts
from tpg_tui.report.tables import aligned
from tpg_tui.store.stations import (
    Saved,
    delete_station,
    list_stations,
    read_station,
    rename_station,
    reread,
)
from tpg_tui.text import quoted
from tpg_tui.ui import commands
from tpg_tui.ui.job import Job
from tpg_tui.ui.lines import Line, alert, paragraph, shortened
from tpg_tui.ui.outcome import describe
from tpg_tui.ui.panel import Press
from tpg_tui.ui.prompt import TextPrompt, confirm
from tpg_tui.ui.views.base import Cursor, Page

_Summary = tuple[list[str], str]
"""A station's cells in the table, and why it has no figures, if it has none."""


def _summaries(question: tuple[int, list[Saved]]) -> dict[Path, _Summary]:
    return {station.path: _summary(station) for station in question[1]}


def _summary(station: Saved) -> _Summary:
    if station.problem:
        return ["damaged", "", "", ""], station.problem
    try:
        result = solve(read_setup(station.entries))
    except UserError as error:
        return ["no result", "", "", ""], describe(error)
    setup, own = result.setup, result.own_station
    return [
        figures.megahertz(setup.frequency_mhz),
        figures.round_watts(setup.power_w),
        antenna_watts(own, setup.power_w),
        "" if own.is_uncertain else figures.percent(own.tpg),
    ], next(iter(result.warnings), "")


class StationsView(Page):
    title = "Saved stations"
    manual_page = "stations"
    hints = "Enter Load  s Save the present one  r Rename  d Delete  ↑↓ Choose"

    def __init__(self) -> None:
        super().__init__()
        self._job = Job(_summaries, self.tower.post_news)
        self._cursor, self._listings = Cursor(), 0

    def opened(self) -> None:
        self._list(self.tower.form.station)

    def _list(self, chosen: str = "") -> None:
        self._listings += 1
        try:
            self._stations, self._problem = list_stations(), ""
        except UserError as error:
            self._stations, self._problem = [], describe(error)
        names = [station.name for station in self._stations]
        index = names.index(chosen) if chosen in names else self._cursor.index
        self._cursor.index = max(min(index, len(names) - 1), 0)

    def press(self, press: Press) -> bool:
        tower, letter = self.tower, press.text.lower()
        station = self._stations[self._cursor.index] if self._stations else None
        if letter == "s":
            commands.ask_to_save(tower)
        elif station and press.key == "enter":
            fresh = read_station(reread(station).path)
            commands.load(tower, fresh.entries, fresh.name, f"Loaded {quoted(fresh.name, 25)}.")
        elif station and letter == "r":
            tower.prompt = TextPrompt("New name:", station.name, lambda n: self._rename(station, n))
        elif station and (letter == "d" or press.key == "delete"):
            question = f"Delete {quoted(station.name, 60)}?"
            tower.prompt = confirm(question, lambda: self._delete(station))
        else:
            return self._cursor.press(press.key, len(self._stations), self.inner[1] - 4)
        return True

    def _rename(self, station: Saved, name: str) -> None:
        name = rename_station(station, name).name
        if self.tower.form.station == station.name:
            self.tower.form.station = name
        self._list(name)

    def _delete(self, station: Saved) -> None:
        try:
            delete_station(station)
        except UserError as error:
            self.tower.tell(describe(error), fault=True)
            return self._list()
        if self.tower.form.station == station.name:
            self.tower.form.station = ""
        return self._list()

    def body(self, width: int, height: int) -> list[Line]:
        if not self._stations:
            empty = paragraph("None yet. Press s to save the station on the dashboard.", width)
            return [[], *(alert(self._problem, width) or empty)]
        known = self._job.answer((self._listings, self._stations)) or {}
        summaries = [known.get(s.path, (["...", "", "", ""], "")) for s in self._stations]
        heads = ["Frequency", "Tx power", "At the antenna", "Share"]
        head, *texts = aligned([heads, *(cells for cells, _ in summaries)], left=0)
        room = min(width - len(head) - 3, 62)
        rows: list[Line] = [
            [(f"{shortened(station.name, room)} {text}", "")]
            for station, text in zip(self._stations, texts, strict=True)
        ]
        table = self._cursor.rows(rows, width, height - 5)
        problem = alert(summaries[self._cursor.index][1], width)
        return [[(f" {'Name':{room}} {head}", "label")], *table, *problem]

    def edges(self) -> tuple[Line, Line]:
        foot = [("Watts at the antenna are with each station's own tuner", "")] * bool(
            self._stations
        )
        return self._cursor.place(len(self._stations)), foot


VIEW = StationsView
