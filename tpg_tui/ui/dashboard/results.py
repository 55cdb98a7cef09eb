"""The table of the four stations, and the sentences under the gauge."""

from collections.abc import Iterator

from tpg_tui import figures
from tpg_tui.model.result import Result
from tpg_tui.report.advice import advise, antenna_watts
from tpg_tui.report.station import comparison, mean_watts, station_label, swr_range, watts_range
from tpg_tui.report.tables import aligned
from tpg_tui.ui.lines import Line, alert, alerts, framed, key_hint, paragraph, restyled
from tpg_tui.ui.outcome import Outcome, describe, is_loading
from tpg_tui.ui.panel import Panel


def result_frame(
    outcome: Outcome, rows: list[Line], size: tuple[int, int], title: str, foot: Line
) -> list[Line]:
    """Return rows in a box, which says so if they are out of date."""
    if outcome.last is None:
        return framed([[], [(" No result yet.", "")]], *size, title)
    if outcome.errors:
        rows = [restyled(row, "faint") for row in rows]
    return framed(rows, *size, title, [("OUT OF DATE", "warning")] * bool(outcome.errors), foot)


class ResultsPane(Panel):
    def lines(self, width: int, height: int) -> list[Line]:
        outcome, rows = self.tower.outcome, []
        if outcome.last:
            rows = _table(outcome.last, width - 3)
            notes = [[(f" {note}", "")] for note in _notes(outcome.last, width - 3)]
            rows += [[]] * (len(rows) + len(notes) < height - 2) + notes
        foot = [*key_hint("^F All"), ("  * yours  Loss: heat + returned", "")]
        return result_frame(outcome, rows, (width, height), "Power at the antenna", foot)


def _table(result: Result, width: int) -> list[Line]:
    power_w = result.setup.power_w
    rows = [["", " Antenna", "    Loss", " vs 1", "Cable heat", "Returned", "Tuner heat", "Range"]]
    for number, s in enumerate(result.stations, 1):
        cells = [figures.NONE, *[""] * 6]
        if s:
            cells = [
                antenna_watts(s, power_w),
                *comparison(result, s),
                *(mean_watts(s, w, power_w) for w in (s.cable_w, s.returned_w)),
                figures.watts(s.tuner_w, power_w) * bool(result.setup.tuner_loss_db),
                watts_range(s, power_w),
            ]
        rows.append([station_label(number, result.setup.own_station), *cells])
    used = [n for n in range(8) if n < 4 or any(row[n] for row in rows[1:])]
    gap = 1 if width < 50 else 2
    while True:
        texts = aligned([[row[n] for n in used] for row in rows], gap=gap)
        if max(map(len, texts)) <= width or len(used) == 2:
            break
        used.pop()
    start = len(station_label(4))
    end = start + gap + max(len(row[1]) for row in rows)
    body = ([(f" {t[:start]}", ""), (t[start:end], "strong"), (t[end:], "")] for t in texts[1:])
    return [[(f" {texts[0]}", "label")], *body]


def _notes(result: Result, width: int) -> Iterator[str]:
    """Yield the further figures, the most telling first."""
    one, two, *_ = result.stations
    power_w, shack, antenna = result.setup.power_w, result.shack, result.antenna
    if not one.is_uncertain and (span := watts_range(one, power_w)):
        yield f"Range for 1: {span}"
    elif not two.is_uncertain and (span := watts_range(two, power_w)):
        yield f"Range for 2: {span}"
    if span := swr_range(antenna):
        yield f"Antenna SWR: {span}"
    if shack.impedance_ohm is not None and antenna.impedance_ohm is not None:
        near, far = figures.ohms(shack.impedance_ohm), figures.ohms(antenna.impedance_ohm)
        yield _fitting(width, f"Shack {near}, antenna {far} ohm", f"Z {near}, ant. {far}")
    if shack.line_swr is not None:
        near, far = figures.swr(shack.line_swr), figures.swr(antenna.line_swr)
        yield f"SWR on line: shack {near}, antenna {far}"
    if one.better_cable_w is not None and not result.is_open:
        alone, tuned = (antenna_watts(s, power_w) for s in result.with_better_cable[:2])
        both = f"{alone}, with 2: {tuned}"
        yield _fitting(width, f"Better cable alone {both}", f"Better cable {both}")
    loss, s21 = figures.decibels(result.figures.loss_db), result.figures.s21
    yield f"Line {loss}  S21 {s21:.3f}  reflection {antenna.gamma:.2f}"
    if (shack.impedance_ohm is not None or shack.line_swr is not None) and two.stress:
        volts, amperes = map(figures.significant, two.stress)
        yield f"Highest in 2: {volts} V, {amperes} A rms"
    else:
        yield f"An open cable can read up to SWR {figures.swr(result.max_shack_swr)}"


def _fitting(width: int, full: str, short: str) -> str:
    return full if len(full) <= width else short


class Messages(Panel):
    """A fault if there is one. Otherwise the warnings, and as much advice as then fits."""

    def lines(self, width: int, height: int) -> list[Line]:
        tower = self.tower
        outcome, focus = tower.outcome, tower.dashboard.form_pane.field.name
        if outcome.result is None:
            errors = sorted(outcome.errors, key=lambda error: error.field != focus)
            rows = [
                row
                for error in errors
                for row in alert(
                    describe(error), width, "warning" if is_loading(error) else "error"
                )
            ]
            if len(rows) > height:
                return alerts(list(map(describe, errors)), width, height)
            return rows + alerts(tower.warnings, width, height - len(rows))
        advice = advise(outcome.result)
        best = paragraph(advice.verdict, width, "strong")
        rows = alerts(tower.warnings, width, height - len(best))
        state, others = paragraph(advice.state, width), paragraph(advice.others, width)
        room = height - len(rows) - len(best)
        state = state if len(state) <= room else []
        room -= len(state)
        sentences = advice.others.split(". ")
        while len(others) > room and sentences:
            sentences.pop()
            others = paragraph(". ".join(sentences) + "." * bool(sentences), width)
        return [*state, *best, *others, *rows]
