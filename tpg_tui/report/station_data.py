"""One Result as JSON and CSV."""

from tpg_tui.model.result import Result
from tpg_tui.model.solution import LineFigures
from tpg_tui.model.station import STATION_NAMES, Station
from tpg_tui.model.verdict import Verdict
from tpg_tui.report import feed
from tpg_tui.report.advice import advise, option_name
from tpg_tui.report.tables import Row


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
    eirp_w, erp_w = (
        feed.radiated_w(station.antenna_w, result.setup.gain_dbi) if station else (None, None)
    )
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
