"""The plot of a dense sweep."""

import re

import numpy as np

from tpg_tui.report.curves import Curve, Series
from tpg_tui.ui.widgets.chart import Chart

X = np.linspace(0, 100, 5001)


def rows_of(values):
    """Return the plot's own cells, from the top row down, less the cursor's column."""
    curve = Curve("", "x", "", "watts", X, 0, (Series("1", "", values, str),))
    lines = Chart(curve, 78, 17).lines(0)[1:-3]
    return [re.split("[┤│]", line.plain, maxsplit=1)[1][1:] for line in lines]


def test_a_steady_rise_is_one_staircase_without_spikes():
    assert set("".join(rows_of(X))) == set(" ─┘┌1")


def test_a_dip_of_one_point_reaches_the_bottom():
    values = np.full(X.shape, 100.0)
    assert not rows_of(values)[-1].strip()
    values[2345] = 0
    assert rows_of(values)[-1].strip() == "│"
