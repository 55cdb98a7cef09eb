"""A BandResult as text, JSON and CSV."""

from collections.abc import Iterator

import numpy as np

from tpg_tui import figures
from tpg_tui.model.band import BandResult, BandSummary, Points
from tpg_tui.report.tables import Row, aligned
from tpg_tui.text import number

_HEADS = ["MHz", "1", "2", "3", "4", "Shack", "Antenna"]
COLUMN_LEGEND = "1 to 4: watts at the antenna in each station (* yours). Shack, Antenna: SWR."


def _heads(result: BandResult) -> list[str]:
    return [f"{head}*" if head == str(result.setup.own_station) else head for head in _HEADS]


def _each(points: Points) -> Iterator[tuple[float, list[float], float, float]]:
    columns = (points.mhz, points.watts.T, points.shack_swr, points.antenna_swr)
    return zip(*(column.tolist() for column in columns), strict=True)


def _cells(points: Points, power_w: float) -> Iterator[list[str]]:
    for mhz, watts, *swrs in _each(points):
        yield [number(mhz, 7), *(figures.watts(w, power_w) for w in watts), *map(figures.swr, swrs)]


def points_table(result: BandResult) -> list[str]:
    return aligned([_heads(result), *_cells(result.points, result.setup.power_w)], left=0)


def bands_table(result: BandResult, gap: int = 2) -> list[str]:
    """Return the best and the worst point of each amateur band."""
    if not result.bands:
        return ["No amateur band lies in this range."]
    rows = [["Band", *_heads(result)]]
    for summary in result.bands:
        name, count = f"{summary.band.name:6}", len(summary.points.mhz)
        if count == 0:
            rows.append([name, "no point", *[""] * 6])
            continue
        best, worst = _cells(summary.extremes(result.setup.own_station), result.setup.power_w)
        rows.append([f"{name} {'best' if count > 1 else 'only'}", *best])
        rows += [[f"{'':6} worst", *worst]] * (count > 1)
    return aligned(rows, gap=gap)


def point_rows(points: Points) -> Iterator[Row]:
    for mhz, watts, shack, antenna in _each(points):
        stations = {f"station{n}_w": w for n, w in enumerate(watts, 1)}
        yield {"frequency_mhz": mhz, **stations, "shack_swr": shack, "antenna_swr": antenna}


def json_data(result: BandResult) -> Row:
    return {
        "antenna": result.label,
        "constant_antenna": result.setup.match.sweep is None,
        "power_w": result.setup.power_w,
        "tuner": result.setup.tuner,
        "points": list(point_rows(result.points)),
        "bands": [_band(summary, result.setup.own_station) for summary in result.bands],
        "warnings": result.warnings,
    }


def _band(summary: BandSummary, station: int) -> Row:
    watts, count = summary.points.watts, len(summary.points.mhz)
    best, worst = point_rows(summary.extremes(station)) if count else (None, None)
    spans = [[np.fmin.reduce(w), np.fmax.reduce(w)] for w in watts] if count else None
    return {
        "band": summary.band.name,
        "points": count,
        "best": best,
        "worst": worst,
        "antenna_w_ranges": spans,
    }
