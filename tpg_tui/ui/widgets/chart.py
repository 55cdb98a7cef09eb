"""A line plot in the console's box-drawing glyphs. textual-plot's axes need others.

Each series carries its mark at columns of its own, so it can be followed without colour, also
where it lies on top of another.
"""

import math
from collections.abc import Sequence
from itertools import groupby

import numpy as np
from textual.content import Content

from tpg_tui.model.curves import Curve, Series, round_up
from tpg_tui.text import number
from tpg_tui.ui.widgets.text import ANTENNA, HEAT, LABEL, RETURNED, SELECTED, TUNER, styled

Cell = tuple[str, str]
"""A glyph and its style."""

_STYLES = {"1": HEAT, "2": RETURNED, "3": ANTENNA, "4": LABEL, "S": LABEL}
_MARK_EVERY = 12
_HIGHEST_SWR = 21.0
_WATT_UNITS = ((1e3, "kW"), (1.0, "W"), (1e-3, "mW"), (1e-6, "uW"), (1e-9, "nW"))
_BLANK = (" ", "")
_LEFT, _RIGHT, _UP, _DOWN = 1, 2, 4, 8
_BY_ARMS = " ───│┘└┴│┐┌┬│┤├┼"
"""The glyph for each sum of arms. Where lines meet in a cell, their arms are joined."""


def series_style(series: Series) -> str:
    return _STYLES.get(series.mark, TUNER)


def _legend(all_series: Sequence[Series], width: int) -> Content:
    dash = "─" if sum(len(series.label) + 6 for series in all_series) <= width else ""
    return Content("  ").join(
        Content.assemble((f"{dash}{series.mark}{dash}", series_style(series)), f" {series.label}")
        for series in all_series
    )


def _joined(label: str, cells: Sequence[Cell]) -> Content:
    runs = groupby(cells, key=lambda cell: cell[1])
    return Content.assemble(label, *(("".join(g for g, _ in run), style) for style, run in runs))


class Chart:
    """Laid out once; `lines` then only adds the cursor."""

    def __init__(self, curve: Curve, width: int, height: int) -> None:
        self._curve = curve
        rows = max(height - 4, 3)  # Less the heading, the axis, its figures and the legend.
        parts = 4 if rows > 8 and (rows - 1) % 4 < 2 else 2
        self._rows = rows - (rows - 1) % parts
        self._bottom, self._top, scale, self._unit = _value_axis(curve)
        span, step = self._top - self._bottom, (self._rows - 1) // parts
        self._labels = {
            n * step: number((self._bottom + span * n / parts) / scale, 5) for n in range(parts + 1)
        }
        self._margin = max(map(len, self._labels.values()))
        self._columns = max(width - self._margin - 1, 2)
        self._grid = [[_BLANK] * self._columns for _ in range(self._rows)]
        traces = [self._trace(series) for series in curve.series]
        for place, (series, trace) in enumerate(zip(curve.series, traces, strict=True)):
            self._mark(series, trace, 1 + place * _MARK_EVERY // len(traces))
        self._axis = self._x_axis()

    def _column_of(self, x: float) -> int:
        first, last = self._curve.x[0], self._curve.x[-1]
        return round(float((x - first) / ((last - first) or 1)) * (self._columns - 1))

    def moved(self, index: int, columns: int) -> int:
        """Return the point that lies some columns away, but at least the next one."""
        x = self._curve.x
        target = x[index] + columns * (x[-1] - x[0]) / (self._columns - 1)
        nearest = int(np.abs(x - target).argmin())
        nearest = max(nearest, index + 1) if columns > 0 else min(nearest, index - 1)
        return min(max(nearest, 0), len(x) - 1)

    def lines(self, cursor: int) -> list[Content]:
        curve, width = self._curve, self._margin + 1 + self._columns
        column = self._column_of(curve.x[cursor])
        name = f"{curve.x_label}, {curve.x_unit} →" if curve.x_unit else f"{curve.x_label} →"
        heading = f"↑ {self._unit}"
        lines = [styled(heading + name.rjust(width - len(heading)), LABEL)]
        for row in reversed(range(self._rows)):
            cells = list(self._grid[row])
            cells[column] = ("│", "") if cells[column] == _BLANK else (cells[column][0], SELECTED)
            label = self._labels.get(row, "")
            lines.append(_joined(label.rjust(self._margin) + ("┤" if label else "│"), cells))
        rule, figures = self._axis
        rule = f"{'':{self._margin}}└{rule[:column]}▲{rule[column + 1 :]}"
        return [*lines, styled(rule), styled(figures), _legend(curve.series, width)]

    def _trace(self, series: Series) -> list[int | None]:
        """Draw a series, and return its row in each column. Past the top is row `_rows`."""
        x, style = self._curve.x, series_style(series)
        height = (series.values - self._bottom) / (self._top - self._bottom) * (self._rows - 1)
        height = np.clip(height, 0, 100 * self._rows)
        places = np.linspace(x[0], x[-1], self._columns)
        exits = np.interp(places, x, height)
        # A column shows the whole spread of the points since the last one, so no dip is lost.
        lows, highs = exits.copy(), exits.copy()
        if len(x) > self._columns:
            columns = np.searchsorted(places, x)
            starts = np.flatnonzero(np.diff(columns, prepend=-1))
            at = columns[starts]
            lows[at] = np.fmin(lows[at], np.fmin.reduceat(height, starts))
            highs[at] = np.fmax(highs[at], np.fmax.reduceat(height, starts))
        exit_rows, low_rows, high_rows = (
            [None if math.isnan(v) else min(round(v), self._rows) for v in values.tolist()]
            for values in (exits, lows, highs)
        )
        entry = None
        for column, (row, low, high) in enumerate(zip(exit_rows, low_rows, high_rows, strict=True)):
            if low is not None and high is not None:
                end = low if row is None else row
                self._join(column, end if entry is None else entry, end, low, high, style)
            entry = row
        return exit_rows

    def _join(self, column: int, start: int, end: int, low: int, high: int, style: str) -> None:
        low, high = min(low, start), max(high, start)
        for row in range(low, min(high, self._rows - 1) + 1):
            has = {_LEFT: row == start, _RIGHT: row == end, _UP: row < high, _DOWN: row > low}
            arms = sum(arm for arm, present in has.items() if present)
            arms |= max(_BY_ARMS.rfind(self._grid[row][column][0]), 0)
            self._grid[row][column] = (_BY_ARMS[arms], style)
        if high == self._rows:
            self._grid[high - 1][column] = ("↑", style)

    def _mark(self, series: Series, rows: list[int | None], first: int) -> None:
        mark = (series.mark, series_style(series))
        for column in range(first, self._columns, _MARK_EVERY):
            if (row := rows[column]) is not None:
                self._grid[min(row, self._rows - 1)][column] = mark

    def _x_axis(self) -> tuple[str, str]:
        first, last = float(self._curve.x[0]), float(self._curve.x[-1])
        ticks = [first]
        if last > first:
            least = (last - first) / max(self._columns / 10, 1)
            decade = 10.0 ** math.floor(math.log10(least))
            step = next(n * decade for n in (1, 2, 5, 10) if n * decade >= least)
            counts = range(math.ceil(first / step - 1e-9), math.floor(last / step + 1e-9) + 1)
            ticks = [n * step for n in counts] or ticks
        rule, figures = ["─"] * self._columns, ""
        for tick in ticks:
            column, text = self._column_of(tick), number(tick)
            start = self._margin + 1 + min(column - len(text) // 2, self._columns - len(text))
            if start > len(figures):
                rule[column], figures = "┬", figures.ljust(start) + text
        return "".join(rule), figures


def _value_axis(curve: Curve) -> tuple[float, float, float, str]:
    """Return the bottom, the top, the size of the unit, and the axis's name."""
    values = np.concatenate([series.values for series in curve.series])
    values = values[np.isfinite(values)]
    most = float(values.max(initial=0.0))
    if curve.kind == "swr":
        # A sweep's far skirts must not flatten the dips that matter.
        most = min(most, max(_HIGHEST_SWR, 3 * float(values.min(initial=most))))
        return 1.0, 1 + round_up(max(most - 1, 0.1)), 1.0, "SWR"
    top = round_up(most) if most >= 1e-9 else 1.0
    scale, unit = next(unit for unit in _WATT_UNITS if top >= unit[0] * 0.999)
    return 0.0, top, scale, f"{unit} at the antenna"
