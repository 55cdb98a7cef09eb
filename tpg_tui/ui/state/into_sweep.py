"""The frequency to go to, when a sweep or a model is chosen that the present one lies outside."""

import numpy as np

from tpg_tui.bands import BANDS
from tpg_tui.inputs.antenna.description import Description
from tpg_tui.sweeps.sweep import Sweep
from tpg_tui.text import number

_USUAL_MHZ = 14.2


def frequency_for(source: Sweep | Description, present_mhz: float | None) -> str:
    """Return a frequency at which the antenna is known, or nothing if the present one will do."""
    if not isinstance(source, Description):
        return "" if present_mhz and source.covers(present_mhz) else _best_frequency(source)
    if source.wire is None or (present_mhz and source.covers(present_mhz)):
        return ""
    is_usable = source.covers(_USUAL_MHZ) and not source.is_off_band(_USUAL_MHZ)
    usual_mhz = _USUAL_MHZ if is_usable or not source.bands else source.bands[0].usual_mhz
    return number(source.cut_for_mhz or usual_mhz)


def _best_frequency(sweep: Sweep) -> str:
    """Return the usual frequency of the band with the best match, or else the best point."""
    usual = np.array([band.usual_mhz for band in BANDS])
    choices = usual[sweep.covers(usual)] if sweep.covers(usual).any() else sweep.mhz
    reflections = np.interp(choices, sweep.mhz, np.abs(sweep.s[0]))
    return number(float(choices[reflections.argmin()]), 15)
