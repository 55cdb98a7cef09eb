"""F4: every cable in this station's place."""

from functools import lru_cache

from tpg_tui.cables.cable import Cable
from tpg_tui.cables.catalogue import catalogue, fits
from tpg_tui.errors import UserError
from tpg_tui.model.ranking import Ranked, longest_run, rank, thinnest
from tpg_tui.model.result import Result
from tpg_tui.report import cables as report
from tpg_tui.report.station import describe_station
from tpg_tui.ui import commands
from tpg_tui.ui.editor import Editor
from tpg_tui.ui.lines import Line, alerts, spread
from tpg_tui.ui.panel import Press
from tpg_tui.ui.views.base import FilteredList, Page, abridged

_SHARES = (10, 20, 25, 30, 40, 50, 60, 70, 75, 80, 85, 90, 95, 99)


class _Answers:
    """The ranking for one result and one place of the tuner."""

    def __init__(self, result: Result, station: int) -> None:
        self.result, self.station = result, station
        self.rows = rank(result, catalogue().cables, station)
        shown = [row._replace(cable=abridged(row.cable)) for row in self.rows]
        head, *texts = report.ranking_table(shown, result.setup.power_w, with_gain=True, gap=1)
        self.head, self.texts = head, {r.cable: t for r, t in zip(self.rows, texts, strict=True)}
        self.longest = lru_cache(maxsize=64)(self._longest)

    def _longest(self, cable: Cable, share: float) -> str:
        run = longest_run(self.result, cable, self.station, share)
        return report.longest_sentence(abridged(cable).name or "your cable", run, share)


class CablesView(Page):
    manual_page = "cables"
    hints = "Type Filter  ↑↓ Choose  Enter Better cable  Tab Tuner  ←→ Share"

    def __init__(self) -> None:
        super().__init__()
        self._list = FilteredList()
        self._station, self._share = 1, _SHARES.index(50)
        self._answers: _Answers | None = None

    def opened(self) -> None:
        self._list, self._answers = FilteredList(), None
        if setup := self.tower.outcome.setup:
            self._station = setup.own_station

    def _ranked(self) -> tuple[_Answers, list[Ranked]]:
        result, known = self.tower.outcome.require_result(), self._answers
        if not known or known.result is not result or known.station != self._station:
            known = self._answers = _Answers(result, self._station)
        return known, [row for row in known.rows if fits(row.cable, self._list.filter.text)]

    def press(self, press: Press) -> bool:
        key = press.key
        try:
            rows = self._ranked()[1]
        except UserError:
            return False
        if key in ("tab", "shift+tab"):
            self._station = (self._station - (2 if key == "shift+tab" else 0)) % 3 + 1
        elif key in ("left", "right"):
            self._share = min(max(self._share + (key == "right") * 2 - 1, 0), len(_SHARES) - 1)
        elif key == "enter" and rows:
            name = rows[min(self._list.index, len(rows) - 1)].cable.name
            commands.put(self.tower, "better_cable", name)
            self.tower.show("dashboard")
            self.tower.tell(f"{name} is now the better cable.")
        elif key == "escape" and self._list.filter.text:
            self._list.filter = Editor()
        else:
            return self._list.take(press, len(rows), self.inner[1] - 6)
        return True

    def body(self, width: int, height: int) -> list[Line]:
        self.title = "Cables"
        answers, rows = self._ranked()
        setup, share = answers.result.setup, _SHARES[self._share] / 100
        self.title = f"Cables at {describe_station(answers.result)}"
        cells = width - len(answers.head) - 3

        def line(row: Ranked) -> Line:
            bar = "■" * round(row.antenna_w / setup.power_w * cells)
            return [(f"{answers.texts[row.cable]} ", ""), (bar, "antenna")]

        thin = thinnest(rows, share * setup.power_w)
        chosen = [rows[min(self._list.index, len(rows) - 1)].cable] if rows else []
        own = [setup.line] if isinstance(setup.line, Cable) else []
        sentences = [report.thinnest_sentence(thin, share, setup.power_w)]
        sentences += [answers.longest(cable, share) for cable in dict.fromkeys(own + chosen)]
        notes = alerts(self.tower.warnings, width, 1)
        table = self._list.rows(list(map(line, rows)), width, height - 5 - len(notes))
        if not rows:
            table[0] = [(" No cable fits the filter. Esc clears it.", "")]
        place = [(f"With {report.TUNER_PLACES[self._station - 1]} ", "strong")]
        return [
            spread([(" Filter ", ""), *self._list.filter.line(24)], place, width),
            [(f" {answers.head}", "label")],
            *table,
            *([(f" {sentence}", "strong")] for sentence in sentences),
            *notes,
        ]

    def edges(self) -> tuple[Line, Line]:
        return self._list.place(len(self._ranked()[1])), [(report.FLAG_LEGEND, "")]


VIEW = CablesView
