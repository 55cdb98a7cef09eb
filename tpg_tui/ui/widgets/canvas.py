"""Curves as cells: in braille dots, or in the console's box-drawing glyphs."""

import math
from collections.abc import Iterator

import numpy as np

from tpg_tui.calc.arrays import Array

Cell = tuple[str, str]
"""A glyph and its style."""

EMPTY: Cell = (" ", "")
_LEFT, _RIGHT, _UP, _DOWN = 1, 2, 4, 8
_BY_ARMS = " ───│┘└┴│┐┌┬│┤├┼"
"""The glyph for each sum of arms. Where lines meet in a cell, their arms are joined."""
_NO_DOTS = 0x2800
_DOTS = ((0x40, 0x04, 0x02, 0x01), (0x80, 0x20, 0x10, 0x08))
"""The left and the right half of a braille cell, from the bottom up."""


class Canvas:
    """Rows count from the bottom, and a height of 0 is the middle of the lowest one."""

    def __init__(self, columns: int, rows: int, *, fine: bool) -> None:
        self.grid = [[EMPTY] * columns for _ in range(rows)]
        self._columns, self._rows, self._is_fine = columns, rows, fine

    def draw(self, x: Array, heights: Array, style: str) -> dict[int, int]:
        """Draw a curve, and return its row in each column where it has one."""
        heights = np.clip(heights, 0, 100 * self._rows)
        rows = {}
        if self._is_fine:
            for half, start, end, low, high in _runs(
                x, heights * 4 + 1.5, 2 * self._columns, 4 * self._rows
            ):
                start += (start < end) - (start > end)  # The column before has that dot.
                self._dot(half, min(low, start), max(high, start), style)
                rows[half // 2] = min(end // 4, self._rows - 1)
        else:
            for column, start, end, low, high in _runs(x, heights, self._columns, self._rows):
                self._join(column, start, end, min(low, start), max(high, start), style)
                rows[column] = min(end, self._rows - 1)
        return rows

    def _dot(self, half: int, low: int, high: int, style: str) -> None:
        column, side = divmod(half, 2)
        for y in range(low, min(high + 1, 4 * self._rows)):
            code = max(ord(self.grid[y // 4][column][0]), _NO_DOTS)
            self.grid[y // 4][column] = (chr(code | _DOTS[side][y % 4]), style)
        if high == 4 * self._rows:
            self.grid[-1][column] = ("↑", style)

    def _join(self, column: int, start: int, end: int, low: int, high: int, style: str) -> None:
        for row in range(low, min(high, self._rows - 1) + 1):
            has = {_LEFT: row == start, _RIGHT: row == end, _UP: row < high, _DOWN: row > low}
            arms = sum(arm for arm, present in has.items() if present)
            arms |= max(_BY_ARMS.rfind(self.grid[row][column][0]), 0)
            self.grid[row][column] = (_BY_ARMS[arms], style)
        if high == self._rows:
            self.grid[-1][column] = ("↑", style)


def _runs(x: Array, heights: Array, columns: int, top: int) -> Iterator[tuple[int, ...]]:
    """Yield a column, the heights at which the curve enters and leaves it, its least and its most.

    A column shows the whole spread of the points since the last one, so no dip is lost.
    """
    places = np.linspace(x[0], x[-1], columns)
    exits = np.interp(places, x, heights)
    lows, highs = exits.copy(), exits.copy()
    if len(x) > columns:
        column_of = np.searchsorted(places, x)
        starts = np.flatnonzero(np.diff(column_of, prepend=-1))
        at = column_of[starts]
        lows[at] = np.fmin(lows[at], np.fmin.reduceat(heights, starts))
        highs[at] = np.fmax(highs[at], np.fmax.reduceat(heights, starts))
    rounded = (
        [None if math.isnan(v) else min(round(v), top) for v in values.tolist()]
        for values in (exits, lows, highs)
    )
    entry = None
    for column, (leaving, low, high) in enumerate(zip(*rounded, strict=True)):
        if low is not None and high is not None:
            end = low if leaving is None else leaving
            yield column, end if entry is None else entry, end, low, high
        entry = leaving
