"""F3: what if the cable, its length or the antenna were different?"""

from tpg_tui import figures
from tpg_tui.errors import UserError
from tpg_tui.model.curves import CURVES, Curve
from tpg_tui.model.result import Result
from tpg_tui.text import number
from tpg_tui.ui.lines import Line, alerts, paragraph
from tpg_tui.ui.panel import Press
from tpg_tui.ui.plot import Plot, legend, series_role
from tpg_tui.ui.views.base import Page

_TURNS = {"down": 1, "tab": 1, "enter": 1, "up": -1, "shift+tab": -1}
CURSOR_MOVES = {"right": 1, "left": -1, "pageup": 10, "pagedown": -10}


class CurvesView(Page):
    manual_page = "curves"
    hints = "←→ Cursor  PgUp/PgDn Faster  Home Your station  ↑↓ Other curve"

    def __init__(self) -> None:
        super().__init__()
        self._number = 0
        self._cursor: int | None = None
        """None is the station's own value."""
        self._made: tuple[Result, int, Curve] | None = None
        self._plot: tuple[tuple[int, int], Plot] | None = None

    def opened(self) -> None:
        self._cursor = None

    def _curve(self) -> Curve:
        result = self.tower.outcome.require_result()
        if not self._made or self._made[0] is not result or self._made[1] != self._number:
            self._made, self._plot = (result, self._number, CURVES[self._number](result)), None
        return self._made[2]

    def _place(self, curve: Curve) -> int:
        return curve.present if self._cursor is None else min(self._cursor, len(curve.x) - 1)

    def press(self, press: Press) -> bool:
        if press.key in _TURNS:
            self._number, self._cursor = (self._number + _TURNS[press.key]) % len(CURVES), None
        elif press.text in map(str, range(1, len(CURVES) + 1)):
            self._number, self._cursor = int(press.text) - 1, None
        elif press.key == "home":
            self._cursor = None
        elif press.key in CURSOR_MOVES or press.key == "end":
            try:
                curve = self._curve()
            except UserError:
                return False
            moved = self._place(curve) + CURSOR_MOVES.get(press.key, len(curve.x))
            self._cursor = min(max(moved, 0), len(curve.x) - 1)
        else:
            return False
        return True

    def body(self, width: int, height: int) -> list[Line]:
        self.title = f"Curve {self._number + 1} of {len(CURVES)}"
        curve = self._curve()
        self.title += f": {curve.title}"
        place = self._place(curve)
        notes = paragraph(curve.note, width) + alerts(self.tower.warnings, width, 1)
        size = (width - 1, height - 1 - len(notes))
        if not self._plot or self._plot[0] != size:
            self._plot = (size, Plot(curve, *size))
        at = f" {curve.x_label} {number(curve.x[place], 4)} {curve.x_unit}"
        power_w = self.tower.outcome.require_result().setup.power_w
        return [
            [(f"{at:28}", "strong"), *readout(curve, place, power_w)],
            *self._plot[1].lines(place),
            *notes,
        ]

    def edges(self) -> tuple[Line, Line]:
        return [], legend(self._curve().series, self.inner[0] - 4)


def readout(curve: Curve, place: int, power_w: float) -> Line:
    """Return each series' figure at a point."""
    line: Line = []
    for series in curve.series:
        value = float(series.values[place])
        text = figures.swr(value) if curve.kind == "swr" else figures.watts(value, power_w)
        line += [(f" {series.mark}:", series_role(series)), (f" {text:9}", "")]
    return line


VIEW = CurvesView
