"""A BandResult as text, JSON and CSV."""

from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np

from tpg_tui import figures
from tpg_tui.model.averaging import BLOCK
from tpg_tui.model.band import BandResult, BandSummary, Points
from tpg_tui.report.document import Block, LongTable, Prose, Table
from tpg_tui.report.tables import Row
from tpg_tui.text import number

_HEADS = ["MHz", "1", "2", "3", "4", "Shack", "Antenna"]
COLUMN_LEGEND = "1 to 4: watts at the antenna in each case (* yours). Shack, Antenna: SWR."
_BAND_HEADS = (
    ("Band", "MHz", "1 No", "2 Tuner", "3 Tuner at", "4 Better", "SWR", "SWR"),
    ("", "", "tuner", "in shack", "antenna", "cable + 3", "shack", "antenna"),
)
_BAND_LEGEND = "The watts are those that reach the antenna. * is what you have now."


def _heads(result: BandResult) -> list[str]:
    return [f"{head}*" if head == str(result.setup.own_station) else head for head in _HEADS]


Point = tuple[float, list[float], float, float, list[bool]]
"""A frequency, each station's watts, the SWR at both ends, and where a tuner cannot match."""


def each_point(points: Points) -> Iterator[Point]:
    columns = (points.mhz, points.watts.T, points.shack_swr, points.antenna_swr, points.no_match.T)
    for start in range(0, len(points.mhz), BLOCK):
        yield from zip(*(column[start : start + BLOCK].tolist() for column in columns), strict=True)


def _cells(points: Iterable[Point], power_w: float) -> Iterator[list[str]]:
    for mhz, watts, shack, antenna, no_match in points:
        cells = (
            figures.NO_MATCH if fails else figures.watts(w, power_w)
            for w, fails in zip(watts, no_match, strict=True)
        )
        yield [number(mhz, 7), *cells, figures.swr(shack), figures.swr(antenna)]


def points_table(result: BandResult, points: Iterable[Point]) -> LongTable:
    return LongTable(chain([_heads(result)], _cells(points, result.setup.power_w)))


def bands_table(result: BandResult) -> Block:
    """Return the best and the worst point of each amateur band."""
    if not result.bands:
        return Prose(["No amateur band lies in this range."])
    own = result.setup.own_station
    rows = [[head.replace(f"{own} ", f"{own}*") for head in row] for row in _BAND_HEADS]
    for summary in result.bands:
        name, count = f"{summary.band.name:6}", len(summary.points.mhz)
        if count == 0:
            rows.append([name, "no point", *[""] * 6])
            continue
        best, worst = _cells(
            each_point(summary.extremes(result.setup.own_station)), result.setup.power_w
        )
        rows.append([f"{name} {'best' if count > 1 else 'only'}", *best])
        if count > 1:
            rows.append([f"{'':6} worst", *worst])
    return Table(rows, _BAND_LEGEND, heads=2)


def point_row(point: Point) -> Row:
    mhz, watts, shack, antenna, _ = point
    stations = {f"station{n}_w": w for n, w in enumerate(watts, 1)}
    return {"frequency_mhz": mhz, **stations, "shack_swr": shack, "antenna_swr": antenna}


def json_data(result: BandResult, points: Iterable[Point]) -> Row:
    return {
        "antenna": result.label,
        "constant_antenna": result.setup.match.sweep is None,
        "power_w": result.setup.power_w,
        "tuner": result.setup.tuner,
        "points": map(point_row, points),
        "bands": [_band(summary, result.setup.own_station) for summary in result.bands],
        "warnings": result.warnings,
    }


def _band(summary: BandSummary, station: int) -> Row:
    watts, count = summary.points.watts, len(summary.points.mhz)
    best, worst = map(point_row, each_point(summary.extremes(station))) if count else (None, None)
    spans = [[np.fmin.reduce(w), np.fmax.reduce(w)] for w in watts] if count else None
    return {
        "band": summary.band.name,
        "points": count,
        "best": best,
        "worst": worst,
        "antenna_w_ranges": spans,
        "unmatched_points": [summary.unmatched_points(station) for station in (1, 2, 3, 4)],
    }
