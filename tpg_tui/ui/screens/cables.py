"""F4: every cable in this station's place."""

from functools import lru_cache
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widgets import Static

from tpg_tui.cables.cable import Cable
from tpg_tui.cables.catalogue import catalogue
from tpg_tui.model.ranking import Ranked, longest_run, rank, thinnest
from tpg_tui.model.result import Result
from tpg_tui.report import cables as report
from tpg_tui.report.station import describe_station
from tpg_tui.ui.messages import FieldChosen
from tpg_tui.ui.screens.page import Page
from tpg_tui.ui.screens.picker import abridged
from tpg_tui.ui.state.background import BackgroundJob
from tpg_tui.ui.widgets.rows import RowList
from tpg_tui.ui.widgets.text import ANTENNA, STRONG, fit, stacked, styled

_PERCENTS = (10, 20, 25, 30, 40, 50, 60, 70, 75, 80, 85, 90, 95, 99)

# fmt: off
_KEYS: list[BindingType] = [
    Binding("enter", "take", "Better cable", key_display="Enter", priority=True,
            tooltip="Make this the better cable"),
    Binding("tab", "tuner(1)", "Tuner", key_display="Tab", priority=True,
            tooltip="Compare with another place of the tuner"),
    Binding("shift+tab", "tuner(-1)", priority=True),
    Binding("left", "share(-1)", "Share", key_display="←→", priority=True,
            tooltip="Change how much of the power must arrive"),
    Binding("right", "share(1)", priority=True),
    Binding("escape", "clear", tooltip="Clear the filter"),
]
# fmt: on


def _ranking(question: tuple[Result, int, int]) -> tuple[str, list[tuple[Ranked, Content]]]:
    """Return the heading, and each cable with its row."""
    result, station, width = question
    rows, power_w = rank(result, catalogue().cables, station), result.setup.power_w
    shown = [row._replace(cable=abridged(row.cable)) for row in rows]
    head, *texts = report.ranking_table(shown, power_w, result.setup.units, with_gain=True, gap=1)
    used = max(map(len, texts)) + 1
    bars = ("■" * round(row.antenna_w / power_w * (width - used)) for row in rows)
    lines = (
        Content.assemble(t.ljust(used), (b, ANTENNA)) for t, b in zip(texts, bars, strict=True)
    )
    return head, list(zip(rows, lines, strict=True))


def _patience_s(result: Result) -> float | None:
    """A plain station is ranked so soon that the next key waits for it, and acts on the list."""
    return 0.03 if result.setup.parts or result.setup.tuner_design else None


def _longest_runs(question: tuple[Result, tuple[Cable, ...], int, float]) -> list[str]:
    result, cables, station, share = question
    return [_longest(result, cable, station, share) for cable in cables]


@lru_cache(maxsize=8)
def _longest(result: Result, cable: Cable, station: int, share: float) -> str:
    run = longest_run(result, cable, station, share)
    return report.longest_sentence(
        abridged(cable).name or "your cable", run, share, result.setup.units
    )


class CablesView(Page):
    LABEL = "Cables"
    MANUAL_PAGE = "cables"
    BINDINGS: ClassVar[list[BindingType]] = _KEYS
    list_legend = report.FLAG_LEGEND

    _station, _percent = 1, _PERCENTS.index(50)
    _is_working = False

    def compose_page(self) -> ComposeResult:
        self._rows: list[Ranked] = []
        self._ranking_job = BackgroundJob(_ranking, lambda: self.call_later(self._take_ranking))
        self._runs_job = BackgroundJob(
            _longest_runs, lambda: self.call_later(self.on_row_list_moved)
        )
        self._list, self._answers = RowList("Type to filter"), Static(id="answers")
        yield from (self._list, self._answers)

    def opened(self) -> None:
        self._list.filter.clear()
        self._station = self.state.setup.own_station if self.state.setup else 1
        self._rows = []
        self.update_page()

    def show(self) -> None:
        self.set_title("Cables")
        result, before = self.state.require_result(), self._chosen()
        place = report.TUNER_PLACES[self._station - 1]
        self.set_title(f"Cables at {describe_station(result)}. With {place}")
        question = (result, self._station, self.text_width)
        answer = self._ranking_job.answer(question, _patience_s(result))
        self._is_working = answer is None
        head, ranked = answer or ("Working...", [])
        found = set(catalogue().search(self._list.filter.value))
        shown = [(row, line) for row, line in ranked if row.cable in found]
        self._rows = [row for row, _ in shown]
        index = next((n for n, row in enumerate(self._rows) if row.cable == before), 0)
        heading = head if shown or self._is_working else "No cable fits the filter. Esc clears it."
        self._list.show(heading, [line for _, line in shown], index)
        self.on_row_list_moved()

    def _take_ranking(self) -> None:
        if self._is_working:
            self.update_page()

    def _chosen(self) -> Cable | None:
        index = self._list.index
        return self._rows[index].cable if index is not None and index < len(self._rows) else None

    def on_row_list_filtered(self) -> None:
        self._rows = []

    def on_row_list_moved(self) -> None:  # type: ignore[override]
        result, share = self.state.result, _PERCENTS[self._percent] / 100
        if result is None or result.is_open or result.setup.length_m is None:
            return
        setup = result.setup
        thin = thinnest(self._rows, share * setup.power_w)
        sentences = (
            [] if self._is_working else [report.thinnest_sentence(thin, share, setup.power_w)]
        )
        cables = tuple(
            c for c in dict.fromkeys((setup.line, self._chosen())) if isinstance(c, Cable)
        )
        question = (result, cables, self._station, share)
        sentences += self._runs_job.answer(question, _patience_s(result)) or []
        lines = [fit(styled(sentence, STRONG), self.text_width) for sentence in sentences]
        self._answers.update(stacked(lines + self.first_warning(self.state.warnings)), layout=False)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "take":
            return self._list.display and self._chosen() is not None
        return action != "clear" or bool(self._list.filter.value)

    def action_take(self) -> None:
        if cable := self._chosen():
            notice = f"{cable.name} is now the better cable."
            self.post_message(FieldChosen("better_cable", cable.name, notice))

    def action_tuner(self, by: int) -> None:
        self._station = (self._station - 1 + by) % 3 + 1
        self.update_page()

    def action_share(self, by: int) -> None:
        self._percent = min(max(self._percent + by, 0), len(_PERCENTS) - 1)
        self.on_row_list_moved()

    def action_clear(self) -> None:
        self._list.filter.clear()
