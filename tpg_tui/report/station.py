"""One Result as text, JSON and CSV."""

from tpg_tui import figures
from tpg_tui.model.result import STATION_NAMES, End, LineFigures, Result, Station
from tpg_tui.report.advice import advise
from tpg_tui.report.tables import Row, aligned


def station_label(number: int) -> str:
    return f"{number} {STATION_NAMES[number - 1]}"


def watts_range(station: Station | None, power_w: float) -> str:
    """Return a station's range, or nothing if it is too narrow to show."""
    if station is None or len({figures.watts(w, power_w) for w in station.antenna_w_range}) == 1:
        return ""
    return figures.watts_range(station.antenna_w_range, power_w)


def swr_range(end: End) -> str:
    """Return the range of an SWR, or nothing if it is too narrow to show."""
    low, high = map(figures.swr, end.swr_range)
    return "" if low == high else f"{low} to {high}"


def describe_line(line: LineFigures) -> str:
    """Return a line's name, loss and wave figures."""
    parts = [line.name] if line.name else []
    if line.attenuation is not None:
        mark = " (estimate)" * line.estimate
        parts.append(f"{figures.significant(line.attenuation)} dB/100m{mark}")
    parts.append(f"loss {figures.decibels(line.loss_db)}")
    if line.z0_ohm:
        parts.append(f"{line.z0_ohm:g} ohm")
    if line.velocity_factor:
        parts.append(f"VF {line.velocity_factor:g}")
    return ", ".join(parts)


def describe_station(result: Result) -> str:
    setup = result.setup
    length = "" if setup.length_m is None else f", {figures.metres(setup.length_m)}"
    return f"{figures.megahertz(setup.frequency_mhz)}, {figures.round_watts(setup.power_w)}{length}"


def budget_table(result: Result) -> list[str]:
    """Return where the watts go in each station."""
    power_w = result.setup.power_w
    rows = [["Station", "Antenna", "Cable", "Tuner", "Returned", "Loss", "vs 1"]]
    for number, s in enumerate(result.stations, 1):
        cells = [figures.NONE, *[""] * 5]
        if s:
            parts = (s.antenna_w, s.cable_w, s.tuner_w, s.returned_w)
            gain = figures.change(s.antenna_w, result.stations[0].antenna_w) * (number > 1)
            cells = [*(figures.watts(w, power_w) for w in parts), figures.decibels(s.loss_db), gain]
        rows.append([station_label(number), *cells])
    return aligned(rows)


def detail_table(result: Result) -> list[str]:
    """Return each station's range, its watts on the better cable, and its peaks."""
    power_w = result.setup.power_w
    rows = [["Station", "Range", "Better cable", "Max V rms", "Max A rms"]]
    for s in filter(None, result.stations):
        peaks = [figures.significant(peak) for peak in s.stress] if s.stress else ["", ""]
        better = figures.watts(s.better_cable_w, power_w) if s.number < 4 else ""
        rows.append([station_label(s.number), watts_range(s, power_w), better, *peaks])
    return _without_empty_columns(rows)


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
    lines = [f"Line:   {describe_line(result.figures)}"]
    if result.better_figures:
        lines.append(f"Better: {describe_line(result.better_figures)}")
    limit = figures.swr(result.open_swr)
    return [*lines, f"S21 is {result.figures.s21:.3f}. An open cable can read up to SWR {limit}."]


def text_tables(result: Result) -> list[list[str]]:
    """Return the blocks of the full report, less the advice and the warnings."""
    head = [describe_station(result), *line_summary(result)]
    return [head, budget_table(result), detail_table(result), ends_table(result)]


def json_data(result: Result) -> Row:
    setup = result.setup
    return {
        "frequency_mhz": setup.frequency_mhz,
        "power_w": setup.power_w,
        "length_m": setup.length_m,
        "tuner_loss_db": setup.tuner_loss_db,
        "line": _line(result.figures) | {"max_shack_swr": result.open_swr},
        "better_line": result.better_figures and _line(result.better_figures),
        "shack": result.shack._asdict(),
        "antenna": result.antenna._asdict(),
        "stations": [_station(n, station) for n, station in enumerate(result.stations, 1)],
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
        rows.append(row | {"shack_swr": result.shack.swr, "antenna_swr": result.antenna.swr})
    return rows


def _line(line: LineFigures) -> Row:
    return {
        "name": line.name or None,
        "matched_loss_db": line.loss_db,
        "attenuation_db_per_100m": line.attenuation,
        "s21": line.s21,
        "z0_ohm": line.z0_ohm,
        "velocity_factor": line.velocity_factor,
        "estimate": line.estimate,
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
