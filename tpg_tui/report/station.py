"""One Result as text."""

from collections.abc import Collection

from tpg_tui import figures
from tpg_tui.inputs.fields import FIELDS
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.feed import feed_word
from tpg_tui.model.result import Result
from tpg_tui.model.solution import End, LineFigures
from tpg_tui.model.station import STATION_NAMES, TUNER_WHERE, Station
from tpg_tui.report import feed
from tpg_tui.report.advice import advise, antenna_watts, mean_watts
from tpg_tui.report.document import Block, Prose, Table
from tpg_tui.units.display import Units

OWN_MARK = "*"
EXAMPLE_MARK = "From the example:"
_EXAMPLE_WORDS = {
    "attenuation": "cable",
    "antenna_swr": "antenna",
    "better_attenuation": "better cable",
}
_BUDGET_LEGEND = (
    f"{OWN_MARK} what you have now. 4 is the better cable and a tuner at the antenna. "
    "Loss is heat plus the power returned, not line loss."
)


def station_label(number: int, own: int = 0) -> str:
    """Return a station's number and name, with a mark if it is the user's `own`."""
    return f"{number}{OWN_MARK if number == own else ' '}{STATION_NAMES[number - 1]}"


def station_watts(result: Result, number: int) -> str:
    """Return the watts at the antenna in a station, or why there are none."""
    if result.has_no_match(number):
        return figures.NO_MATCH
    return antenna_watts(result.stations[number - 1], result.setup.power_w)


def comparison(station: Station, first: Station) -> tuple[str, str]:
    """Return a station's total loss and its gain over another, unless they rest on a mean."""
    if station.is_uncertain:
        return "", ""
    if station is first or first.is_uncertain:
        return figures.decibels(station.loss_db), ""
    return figures.decibels(station.loss_db), figures.change(station.antenna_w, first.antenna_w)


def watts_range(station: Station | None, power_w: float) -> str:
    """Return a station's range, or nothing if it is too narrow to show."""
    if station is None or len({figures.watts(w, power_w) for w in station.antenna_w_range}) == 1:
        return ""
    return figures.watts_range(station.antenna_w_range, power_w)


def swr_range(end: End) -> str:
    """Return the range of an SWR, or nothing if it is too narrow to show."""
    low, high = map(figures.swr, end.swr_range)
    return "" if low == high else f"{low} to {high}"


def describe_line(line: LineFigures, units: Units) -> str:
    """Return a line's name, loss and wave figures."""
    parts = [line.name] if line.name else []
    if line.attenuation is not None:
        mark = " (estimate)" if line.estimate else ""
        parts.append(f"{figures.significant(units.loss(line.attenuation))} {units.loss_unit}{mark}")
    parts.append(f"loss {figures.decibels(line.loss_db)}")
    if line.z0_ohm:
        parts.append(f"{line.z0_ohm:.4g} ohm")
    if line.velocity_factor:
        parts.append(f"VF {line.velocity_factor:g}")
    return ", ".join(parts)


def describe_station(result: Result) -> str:
    setup = result.setup
    length = "" if setup.length_m is None else f", {setup.units.length(setup.length_m)}"
    return f"{figures.megahertz(setup.frequency_mhz)}, {figures.round_watts(setup.power_w)}{length}"


def assumptions(result: Result, station: int, from_example: Collection[str] = ()) -> str:
    """Return the antenna and the tuner that figures rest on, and what is left of the example."""
    match, antenna = result.setup.match, result.antenna
    what = f"SWR {figures.swr(antenna.swr)}"
    if match.sweep:
        what = f"{match.sweep.name}, {what} here"
    elif antenna.impedance_ohm is not None:
        what = f"{figures.ohms(antenna.impedance_ohm)} ohm, {what}"
    elif match.in_shack:
        what += f" (the shack reads {figures.swr(result.shack.swr)})"
    return f"Antenna: {what}. {tuner_and_example(result.setup, station, from_example)}"


def tuner_and_example(setup: Setup, station: int, from_example: Collection[str] = ()) -> str:
    model = f" (model {setup.tuner_model})" if setup.tuner_design else ""
    text = f"Tuner: {TUNER_WHERE[station]}{model}."
    if from_example:
        names = (_EXAMPLE_WORDS.get(name, name) for name in FIELDS if name in from_example)
        text += f" {EXAMPLE_MARK} {', '.join(names)}."
    return text


def cable_only_sentence(result: Result) -> str:
    """Return what the better cable gives with no other change, as in the article's table."""
    own = result.own_station
    if result.is_open or (new := result.with_better_cable[own.number - 1]) is None:
        return ""
    gain = comparison(new, own)[1]
    watts = antenna_watts(new, result.setup.power_w)
    return f"The better cable only, with no other change: {watts}{f' ({gain})' if gain else ''}."


def budget_table(result: Result) -> Table:
    """Return where the watts go in each station."""
    power_w = result.setup.power_w
    rows = [
        [
            "Case",
            "Antenna",
            "Feed" if result.own_parts else "Cable",
            "Tuner",
            "Returned",
            "Loss",
            "vs 1",
        ]
    ]
    for number, s in enumerate(result.stations, 1):
        cells = [station_watts(result, number), *[""] * 5]
        if s:
            lost = (mean_watts(s, w, power_w) for w in (s.cable_w, s.tuner_w, s.returned_w))
            cells = [antenna_watts(s, power_w), *lost, *comparison(s, result.stations[0])]
        rows.append([station_label(number, result.setup.own_station), *cells])
    return Table(rows, _BUDGET_LEGEND)


def detail_table(result: Result) -> Table:
    """Return each station's range, its watts on the better cable, and its peaks."""
    power_w = result.setup.power_w
    rows = [["Case", "Range", "Better cable", "Max V rms", "Max A rms"]]
    for s in filter(None, result.stations):
        peaks = [figures.significant(peak) for peak in s.stress] if s.stress else ["", ""]
        better = ""
        if s.number < 4:
            better = antenna_watts(result.with_better_cable[s.number - 1], power_w)
        rows.append([station_label(s.number), watts_range(s, power_w), better, *peaks])
    return Table(rows).without_empty_columns()


def radiated_table(result: Result) -> Table | None:
    if (gain_dbi := result.setup.gain_dbi) is None:
        return None
    rows = [[f"Radiated, with {gain_dbi:.4g} dBi", "EIRP", "ERP"]]
    for s in filter(None, result.stations):
        rows.append([station_label(s.number), *feed.radiated_cells(s, gain_dbi)])
    return Table(rows)


def ends_table(result: Result) -> Table:
    """Return the match at both ends of the line."""
    rows = [["No tuner", "SWR", "Range", "Reflection", "Impedance, ohm", "SWR on line"]]
    for name, end in (("Shack", result.shack), ("Antenna", result.antenna)):
        impedance = "" if end.impedance_ohm is None else figures.ohms(end.impedance_ohm)
        on_line = "" if end.line_swr is None else figures.swr(end.line_swr)
        rows.append(
            [name, figures.swr(end.swr), swr_range(end), f"{end.gamma:.3f}", impedance, on_line]
        )
    return Table(rows).without_empty_columns()


def line_summary(result: Result) -> list[str]:
    """Return what the two cables are."""
    lines = []
    for label, line in (("Line:  ", result.figures), ("Better:", result.better_figures)):
        if line:
            lines.append(f"{label} {describe_line(line, result.setup.units)}")
        if line and line.product:
            lines.append(f"        {line.name} here is {line.product}.")
    limit = figures.swr(result.max_shack_swr)
    open_end = f"An open {feed_word(result.setup)} can read up to SWR {limit}."
    return [*lines, f"S21 is {result.figures.s21:.3f}. {open_end}"]


def station_blocks(result: Result) -> list[Block]:
    """Return the full report, less the warnings."""
    blocks = [
        Prose([describe_station(result), *line_summary(result)]),
        budget_table(result),
        Prose([cable_only_sentence(result)]),
        feed.parts_table(result, result.own_parts) if result.own_parts else None,
        detail_table(result),
        radiated_table(result),
        ends_table(result),
        feed.tuner_table(result),
        Prose([feed.feed_point_sentence(result)]),
        Prose([str(advise(result))]),
    ]
    return [block for block in blocks if block]
