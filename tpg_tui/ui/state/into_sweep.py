"""The frequency to go to, when a sweep is opened that the present one lies outside."""

from typing import TYPE_CHECKING

import numpy as np

from tpg_tui.bands import BANDS
from tpg_tui.text import number

if TYPE_CHECKING:
    from tpg_tui.sweeps.sweep import Sweep


def frequency_inside(sweep: "Sweep") -> str:
    """Return the usual frequency of the band with the best match, or else the best point."""
    usual = np.array([band.usual_mhz for band in BANDS])
    choices = usual[sweep.covers(usual)] if sweep.covers(usual).any() else sweep.mhz
    reflections = np.interp(choices, sweep.mhz, np.abs(sweep.s[0]))
    return number(float(choices[reflections.argmin()]), 15)
