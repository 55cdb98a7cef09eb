"""A line plot. textual-plot's axes need glyphs that the console lacks.

Each series carries its mark at columns of its own, so it can be followed without colour, also
where it lies on top of another.
"""

import math
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np
from textual.content import Content

from tpg_tui.figures import watt_unit
from tpg_tui.report.curves import Curve, Series
from tpg_tui.text import number
from tpg_tui.ui.widgets.canvas import EMPTY, Canvas, Cell
from tpg_tui.ui.widgets.text import ANTENNA, HEAT, LABEL, QUIET, RETURNED, TUNER, packed, styled

_STYLES = {"1": HEAT, "2": RETURNED, "3": ANTENNA, "S": RETURNED, "W": ANTENNA, "x": HEAT}
_HIGHEST_SWR = 21.0
_ROUND_STEPS = (1, 2, 2.5, 3, 4, 5, 10, 20, 25, 30, 40, 50)


def series_style(series: Series) -> str:
    return _STYLES.get(series.mark, TUNER)


def _legend(all_series: Sequence[Series], width: int) -> list[Content]:
    dash = "─" if sum(len(series.label) + 6 for series in all_series) <= width else ""
    keys = (
        Content.assemble((f"{dash}{series.mark}{dash}", series_style(series)), f" {series.label}")
        for series in all_series
    )
    return packed(keys, width)


def _band_rows(curve: Curve, width: int) -> int:
    """The names of many bands need two rows."""
    return min(len(curve.bands), 1 if len(curve.bands) <= width // 25 else 2)


def _joined(label: str, cells: Sequence[Cell]) -> Content:
    runs = groupby(cells, key=lambda cell: cell[1])
    return Content.assemble(label, *(("".join(g for g, _ in run), style) for style, run in runs))


class Chart:
    """Laid out once; `lines` then only adds the cursor."""

    def __init__(self, curve: Curve, width: int, height: int, *, fine: bool = False) -> None:
        self._curve, self._legend = curve, _legend(curve.series, width)
        rows = max(
            height - 3 - len(self._legend) - _band_rows(curve, width), 3
        )  # Less heading and axis
        parts = max((4, 5, 3, 2), key=lambda parts: _rows_filled(curve, rows, parts))
        rows -= (rows - 1) % parts
        bottom, step, scale, self._unit, _ = _value_axis(curve, parts)
        self._labels = {
            n * (rows - 1) // parts: number((bottom + n * step) / scale, 6)
            for n in range(parts + 1)
        }
        self._margin = max(map(len, self._labels.values()))
        self._columns = max(width - self._margin - 1, 2)
        canvas = Canvas(self._columns, rows, fine=fine)
        traces = [
            canvas.draw(curve.x, (s.values - bottom) / (parts * step) * (rows - 1), series_style(s))
            for s in curve.series
        ]
        self._grid, every = canvas.grid, 24 if fine else 12
        for place, (series, trace) in enumerate(zip(curve.series, traces, strict=True)):
            for column in range(1 + place * every // len(traces), self._columns, every):
                if column in trace:
                    self._grid[trace[column]][column] = (series.mark, series_style(series))
        self._rule, self._figures = self._x_axis()
        self._band_names = self._mark_bands(_band_rows(curve, width))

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
        heading = f"↑ {self._unit}"
        lines = [styled(heading + f"{curve.x_name} →".rjust(width - len(heading)), LABEL)]
        for row in reversed(range(len(self._grid))):
            cells = list(self._grid[row])
            cells[column] = ("│", QUIET) if cells[column] == EMPTY else cells[column]
            label = self._labels.get(row, "")
            lines.append(_joined(label.rjust(self._margin) + ("┤" if label else "│"), cells))
        rule = [*self._rule[:column], ("▲", ""), *self._rule[column + 1 :]]
        return [
            *lines,
            _joined(f"{'':{self._margin}}└", rule),
            styled(self._figures, QUIET),
            *self._band_names,
            *self._legend,
        ]

    def _mark_bands(self, rows: int) -> list[Content]:
        """Double the axis along each amateur band, and return their names, to stand under it."""
        x, lines = self._curve.x, [""] * rows
        for band in self._curve.bands:
            edges = band.low_mhz, band.high_mhz
            first, last = (self._column_of(min(max(f, x[0]), x[-1])) for f in edges)
            self._rule[first : last + 1] = [("═", LABEL)] * (last + 1 - first)
            name = band.name.replace(" ", "")
            start = (
                self._margin
                + 1
                + min((first + last + 1 - len(name)) // 2, self._columns - len(name))
            )
            # Where the bands crowd, a name moves to the other row, or else a little to the right.
            row = min(range(rows), key=lambda row: max(len(lines[row]) + 1, start))
            lines[row] = f"{lines[row]} ".ljust(start) + name
        return [styled(line, LABEL) for line in lines]

    def _x_axis(self) -> tuple[list[Cell], str]:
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
        return [(glyph, "") for glyph in rule], figures


class _Axis(NamedTuple):
    bottom: float
    step: float
    """From one figure on the axis to the next."""
    unit_size: float
    name: str
    data_span: float


def _rows_filled(curve: Curve, rows: int, parts: int) -> float:
    """Return how many rows the data takes, if the axis has this many equal parts."""
    axis = _value_axis(curve, parts)
    return round((rows - 1) // parts * axis.data_span / axis.step, 6)


def _value_axis(curve: Curve, parts: int) -> _Axis:
    values = np.concatenate([series.values for series in curve.series])
    values = values[np.isfinite(values)]
    least, most = (float(values.min()), float(values.max())) if values.size else (1.0, 1.0)
    if curve.kind == "swr":
        # A sweep's far skirts must not flatten the dips that matter.
        most = min(most, max(_HIGHEST_SWR, 3 * least))
        least, most = max(least - 1, 0), max(most - 1, least - 0.9)
        bottom, step = _round_scale(least, most, parts)
        return _Axis(1 + bottom, step, 1.0, "SWR", most - least)
    most = most if most >= 1e-9 else 1.0
    least = min(least, 0.98 * most)  # Differences of under 2 % must not fill the plot.
    bottom, step = _round_scale(least, most, parts)
    scale, unit = watt_unit(most / 0.999)
    return _Axis(bottom, step, scale, f"{unit} at the antenna", most - least)


def _round_scale(least: float, most: float, parts: int) -> tuple[float, float]:
    """Return a round bottom, and the least round step of which `parts` reach up to `most`."""
    decade = 10.0 ** math.floor(math.log10((most - least) / parts))
    for step in (n * decade for n in _ROUND_STEPS):
        bottom = math.floor(least / step + 1e-9) * step
        if bottom + parts * step >= most * (1 - 1e-9):
            break
    return bottom, step
