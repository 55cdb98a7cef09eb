"""A curve as a table and as CSV."""

from collections.abc import Iterator

from tpg_tui import figures
from tpg_tui.model.curves import Curve, Series
from tpg_tui.report.document import Table
from tpg_tui.report.tables import Row
from tpg_tui.text import number


def x_name(curve: Curve) -> str:
    return f"{curve.x_label}, {curve.x_unit}" if curve.x_unit else curve.x_label


def value_text(curve: Curve, series: Series, place: int) -> str:
    value = float(series.values[place])
    return figures.swr(value) if curve.kind == "swr" else figures.watts(value, curve.power_w)


def curve_table(curve: Curve) -> Table:
    rows = [[x_name(curve), *(series.label for series in curve.series)]]
    for place, x in enumerate(curve.x):
        values = (value_text(curve, series, place) for series in curve.series)
        rows.append([number(x, curve.x_digits), *values])
    return Table(rows, curve.note, left=0)


def curve_rows(curve: Curve) -> Iterator[Row]:
    unit = ", W" if curve.kind == "watts" else ""
    for place, x in enumerate(curve.x.tolist()):
        yield {x_name(curve): x} | {s.label + unit: float(s.values[place]) for s in curve.series}
