"""One Result as JSON and CSV."""

from tpg_tui.inputs.case import Case
from tpg_tui.model.cases.parts import part_figures
from tpg_tui.model.cases.row import CaseRow, Radiated
from tpg_tui.model.cases.tuner import tuner_components
from tpg_tui.model.feed.cable import CableFigures
from tpg_tui.model.result import Result
from tpg_tui.report import feed
from tpg_tui.report.advice import advise
from tpg_tui.report.antenna_notes import understood
from tpg_tui.report.cases import CASE_NAMES
from tpg_tui.report.tables import Row
from tpg_tui.report.verdict import verdict_data
from tpg_tui.units.display import METRES


def json_data(result: Result) -> Row:
    """Return the JSON of `calc`, less the warnings. manual/command-line.md lists the keys."""
    setup, match = result.setup, result.match_for_feed_point()
    return {
        "frequency_mhz": setup.frequency_mhz,
        "power_w": setup.power_w,
        "length_m": setup.length_m,
        "tuner_loss_db": setup.tuner_loss_db,
        "tuner": setup.tuner,
        "tuner_model": setup.tuner_model,
        "line": _line(result.cable) | {"max_shack_swr": result.max_shack_swr},
        "better_line": result.better_cable and _line(result.better_cable),
        "shack": result.in_shack._asdict(),
        "antenna": result.at_antenna._asdict()
        | {"design_ohm": result.design.ohm, "design_swr": result.design.swr}
        | {
            "source": setup.match.source,
            "description": setup.antenna and understood(setup.antenna, METRES),
            "antenna_w_at_swr_2": result.watts_at_swr_2 if setup.match.is_assumed else None,
        },
        "rough": result.is_rough,
        "length_is_measured": setup.is_length_measured,
        "line_check": _line_check(result),
        "stations": [
            _case(result, case) | _radiated(result, case) | _inside(result, case) for case in Case
        ],
        "feed_point_match": match and list(map(feed.component_row, match)),
        "verdict": verdict_data(result.verdict)
        | {"worst_part": result.worst_part and result.worst_part.name}
        | {"cable": result.condition and result.condition._asdict()},
        "advice": str(advise(result)),
    }


def csv_rows(result: Result) -> list[Row]:
    """Return one row of CSV for each case."""
    rows = []
    for case in Case:
        row = _case(result, case)
        row["antenna_w_low"], row["antenna_w_high"] = row.pop("antenna_w_range") or (None, None)
        line = result.better_cable if case is Case.BETTER_CABLE else result.cable
        row["matched_loss_db"] = line and line.loss_db
        row |= {"shack_swr": result.in_shack.swr, "antenna_swr": result.at_antenna.swr}
        row |= {"yours": case is result.setup.own_case}
        row |= _radiated(result, case)
        if result.own.ground_w:
            row["ground_w"] = result.cases[case].ground_w if case in result.cases else None
        rows.append(row)
    return rows


def _line_check(result: Result) -> Row | None:
    if (check := result.setup.line_check) is None:
        return None
    from tpg_tui.report.line_check import check_data

    lossy = {"antenna_w_if_cable_is_bad": result.watts_if_cable_is_bad}
    return check_data(check, result.setup.frequency_mhz) | lossy


def _with_figure(row: CaseRow | None) -> CaseRow | None:
    return row if row and row.has_own_figure else None


def _radiated(result: Result, case: Case) -> Row:
    row, gain_dbi = _with_figure(result.cases.get(case)), result.setup.gain_dbi
    if gain_dbi is None:
        return {}
    return row.radiated(gain_dbi)._asdict() if row else dict.fromkeys(Radiated._fields)


def _inside(result: Result, case: Case) -> Row:
    setup, any_row = result.setup, result.cases.get(case)
    row, tuner = _with_figure(any_row), None
    if setup.tuner_in(case):
        tuner = {
            "matches": row is not None,
            "may_not_match": row is None or row.may_not_match,
            "components": list(
                map(feed.component_row, tuner_components(setup, row) if row else [])
            ),
            "model": setup.tuner_model_in(case),
        }
    return {
        "parts": list(map(feed.part_row, part_figures(setup, row) if row else [])),
        "tuner": tuner,
        "ground_w": row and row.ground_w,
        "status": any_row and any_row.status.name.lower(),
    }


def _line(line: CableFigures) -> Row:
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


def _case(result: Result, case: Case) -> Row:
    keys = ("antenna_w", "cable_w", "tuner_w", "returned_w", "tpg", "loss_db", "antenna_w_range")
    row = _with_figure(result.cases.get(case))
    better = _with_figure(result.with_better_cable(case))
    volts, amperes = (row and row.peaks) or (None, None)
    return (
        {"station": case.value, "name": CASE_NAMES[case]}
        | {key: row and getattr(row, key) for key in keys}
        | {"better_cable_w": row and better and better.antenna_w}
        | {"max_voltage_v_rms": volts, "max_current_a_rms": amperes}
    )
