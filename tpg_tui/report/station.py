"""One Result as text, JSON and CSV."""

from tpg_tui import figures
from tpg_tui.model.feed import feed_word
from tpg_tui.model.result import Result
from tpg_tui.model.solution import End, LineFigures
from tpg_tui.model.station import STATION_NAMES, Station
from tpg_tui.model.verdict import Verdict
from tpg_tui.report import feed
from tpg_tui.report.advice import advise, antenna_watts, option_name
from tpg_tui.report.tables import Row, aligned
from tpg_tui.text import wrapped
from tpg_tui.units.display import Units

OWN_MARK = "*"
_BUDGET_LEGEND = f"{OWN_MARK} your station.  Loss is heat plus the power returned, not line loss."


def station_label(number: int, own: int = 0) -> str:
    """Return a station's number and name, with a mark if it is the user's `own`."""
    return f"{number}{OWN_MARK if number == own else ' '}{STATION_NAMES[number - 1]}"


def station_watts(result: Result, number: int) -> str:
    """Return the watts at the antenna in a station, or why there are none."""
    if result.has_no_match(number):
        return figures.NO_MATCH
    return antenna_watts(result.stations[number - 1], result.setup.power_w)


def comparison(result: Result, station: Station) -> tuple[str, str]:
    """Return a station's total loss and its gain over station 1, unless they rest on a mean."""
    first = result.stations[0]
    if station.is_uncertain:
        return "", ""
    if station is first or first.is_uncertain:
        return figures.decibels(station.loss_db), ""
    return figures.decibels(station.loss_db), figures.change(station.antenna_w, first.antenna_w)


def mean_watts(station: Station, watts: float, power_w: float) -> str:
    """Return a share of a station's power, marked if it is a mean over very different antennas."""
    mark = "~" if station.is_uncertain and watts else ""
    return mark + figures.watts(watts, power_w)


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


def budget_table(result: Result) -> list[str]:
    """Return where the watts go in each station."""
    power_w = result.setup.power_w
    rows = [
        [
            "Station",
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
            cells = [antenna_watts(s, power_w), *lost, *comparison(result, s)]
        rows.append([station_label(number, result.setup.own_station), *cells])
    return [*aligned(rows), _BUDGET_LEGEND]


def detail_table(result: Result) -> list[str]:
    """Return each station's range, its watts on the better cable, and its peaks."""
    power_w = result.setup.power_w
    rows = [["Station", "Range", "Better cable", "Max V rms", "Max A rms"]]
    for s in filter(None, result.stations):
        peaks = [figures.significant(peak) for peak in s.stress] if s.stress else ["", ""]
        better = ""
        if s.number < 4:
            better = antenna_watts(result.with_better_cable[s.number - 1], power_w)
        rows.append([station_label(s.number), watts_range(s, power_w), better, *peaks])
    return _without_empty_columns(rows)


def radiated_table(result: Result) -> list[str]:
    if (gain_dbi := result.setup.gain_dbi) is None:
        return []
    rows = [[f"Radiated, with {gain_dbi:.4g} dBi", "EIRP", "ERP"]]
    for s in filter(None, result.stations):
        rows.append([station_label(s.number), *feed.radiated_cells(s, gain_dbi)])
    return aligned(rows)


def ends_table(result: Result) -> list[str]:
    """Return the match at both ends of the line."""
    rows = [["No tuner", "SWR", "Range", "Reflection", "Impedance, ohm", "SWR on line"]]
    for name, end in (("Shack", result.shack), ("Antenna", result.antenna)):
        impedance = "" if end.impedance_ohm is None else figures.ohms(end.impedance_ohm)
        on_line = "" if end.line_swr is None else figures.swr(end.line_swr)
        rows.append(
            [name, figures.swr(end.swr), swr_range(end), f"{end.gamma:.3f}", impedance, on_line]
        )
    return _without_empty_columns(rows)


def _without_empty_columns(rows: list[list[str]]) -> list[str]:
    columns = [column for column in zip(*rows, strict=True) if any(column[1:])]
    return aligned(list(zip(*columns, strict=True)))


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


def text_tables(result: Result) -> list[list[str]]:
    """Return the blocks of the full report, less the advice and the warnings."""
    head = [describe_station(result), *line_summary(result)]
    blocks = [
        *(head, budget_table(result), feed.parts_table(result), detail_table(result)),
        *(radiated_table(result), ends_table(result), feed.tuner_table(result)),
        wrapped(feed.feed_point_sentence(result), 76),
    ]
    return [block for block in blocks if block]


def json_data(result: Result) -> Row:
    setup, match = result.setup, result.match_for_feed_point()
    return {
        "frequency_mhz": setup.frequency_mhz,
        "power_w": setup.power_w,
        "length_m": setup.length_m,
        "tuner_loss_db": setup.tuner_loss_db,
        "tuner": setup.tuner,
        "tuner_model": setup.tuner_model,
        "line": _line(result.figures) | {"max_shack_swr": result.max_shack_swr},
        "better_line": result.better_figures and _line(result.better_figures),
        "shack": result.shack._asdict(),
        "antenna": result.antenna._asdict(),
        "stations": [
            _station(n, station) | _radiated(result, station) | _inside(result, n)
            for n, station in enumerate(result.stations, 1)
        ],
        "feed_point_match": match and list(map(feed.component_row, match)),
        "verdict": _verdict(result.verdict)
        | {"cable": result.condition and result.condition._asdict()},
        "advice": str(advise(result)),
        "warnings": result.warnings,
    }


def csv_rows(result: Result) -> list[Row]:
    rows = []
    for number, station in enumerate(result.stations, 1):
        row = _station(number, station)
        row["antenna_w_low"], row["antenna_w_high"] = row.pop("antenna_w_range") or (None, None)
        line = result.figures if number < 4 else result.better_figures
        row["matched_loss_db"] = line and line.loss_db
        row |= {"shack_swr": result.shack.swr, "antenna_swr": result.antenna.swr}
        row |= {"yours": number == result.setup.own_station}
        rows.append(row | _radiated(result, station))
    return rows


def _radiated(result: Result, station: Station | None) -> Row:
    if result.setup.gain_dbi is None:
        return {}
    eirp_w, erp_w = feed.radiated_w(station, result.setup.gain_dbi) or (None, None)
    return {"eirp_w": eirp_w, "erp_w": erp_w}


def _inside(result: Result, number: int) -> Row:
    station, tuner = result.stations[number - 1], None
    if number > 1 and result.setup.tuner_design:
        tuner = {
            "matches": station is not None,
            "may_not_match": station is None or station.may_not_match,
            "components": list(map(feed.component_row, result.tuner_of(number))),
        }
    return {"parts": list(map(feed.part_row, result.parts_of(number))), "tuner": tuner}


def _verdict(verdict: Verdict) -> Row:
    options = [
        {
            "action": option.action,
            "name": option.name or option_name(option),
            "antenna_w": option.station.antenna_w,
            "gain_db": option.gain_db,
            "gain_db_range": option.gain_range_db,
        }
        for option in verdict.options
    ]
    return {
        "action": verdict.action,
        "gain_db": verdict.gain_db,
        "needs_tuner": verdict.tuner is not None,
        "options": options,
        "worst_part": verdict.worst_part and verdict.worst_part.name,
    }


def _line(line: LineFigures) -> Row:
    return {
        "name": line.name or None,
        "matched_loss_db": line.loss_db,
        "attenuation_db_per_100m": line.attenuation,
        "s21": line.s21,
        "z0_ohm": line.z0_ohm,
        "velocity_factor": line.velocity_factor,
        "estimate": line.estimate,
        "product": line.product or None,
        "nominal_loss_db": line.nominal_loss_db,
    }


def _station(number: int, station: Station | None) -> Row:
    keys = (
        *("antenna_w", "cable_w", "tuner_w", "returned_w", "tpg", "loss_db"),
        *("antenna_w_range", "better_cable_w"),
    )
    volts, amperes = (station and station.stress) or (None, None)
    return (
        {"station": number, "name": STATION_NAMES[number - 1]}
        | {key: station and getattr(station, key) for key in keys}
        | {"max_voltage_v_rms": volts, "max_current_a_rms": amperes}
    )
