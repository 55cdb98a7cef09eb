"""What has changed between two sweeps of the same station."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tpg_tui.calc.echoes import loss_limit_db
from tpg_tui.echoes.check import SweptLine, reflection_of_cable
from tpg_tui.errors import UserError
from tpg_tui.sweeps.sweep import Sweep

_NEW_ECHO = 0.02
_CLEAR_REFLECTION = 0.05
"""The reflection coefficient under which a point says little of the loss."""


class Ageing(NamedTuple):
    """By how many dB the loss has grown at one frequency, and the nearest echo that is new."""

    grown_db: float
    new_echo_m: float | None


def ageing(now: SweptLine, before: Sweep, frequency_mhz: float) -> Ageing:
    """Return the change since an earlier sweep, or raise UserError if the two do not compare.

    The antenna's own loss is in both sweeps, and so drops out.
    """
    low, high = max(now.sweep.mhz[0], before.mhz[0]), min(now.sweep.mhz[-1], before.mhz[-1])
    lines = [
        now._replace(sweep=_between(each, low, high), length_m=None) for each in (now.sweep, before)
    ]
    if any(len(line.sweep.mhz) < 11 or not line.sweep.has_phase for line in lines):
        raise UserError(
            f"{before.name} ({before.span}) needs its phase, and the same range as {now.sweep.name}"
        )
    (s11, _, echoes), (old_s11, old_profile, old_echoes) = map(reflection_of_cable, lines)
    mhz = lines[0].sweep.mhz
    old_db = np.interp(mhz, lines[1].sweep.mhz, loss_limit_db(old_s11))
    is_clear = np.abs(s11) >= min(_CLEAR_REFLECTION, float(np.median(np.abs(s11))))
    shape = now.new_db(mhz, 1.0) / now.new_db(frequency_mhz, 1.0)
    grown_db = float(np.median(((loss_limit_db(s11) - old_db) / shape)[is_clear]))
    end_ns = max(old_echoes, key=lambda echo: echo.size).delay_ns if old_echoes else math.inf
    new = (
        echo.delay_ns * now.metres_per_ns
        for echo in echoes
        if echo.delay_ns < end_ns
        and echo.size > _NEW_ECHO + np.interp(echo.delay_ns, old_profile.delay_ns, old_profile.size)
    )
    return Ageing(grown_db, next(new, None))


def _between(sweep: Sweep, low_mhz: float, high_mhz: float) -> Sweep:
    inside = (sweep.mhz >= low_mhz) & (sweep.mhz <= high_mhz)
    return replace(sweep, mhz=sweep.mhz[inside], s=sweep.s[:, inside])
