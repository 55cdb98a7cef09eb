"""What a line has to stand, and whether it can."""

import math
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from tpg_tui.cables.cable import Cable
from tpg_tui.calc.arrays import Array
from tpg_tui.calc.standing import line_peaks
from tpg_tui.calc.stations import line_ends, tuner_efficiency
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.antenna import Antenna
from tpg_tui.model.averaging import cases_to_average, scalar_if_single
from tpg_tui.model.line import AnyLine, Line, uniform_line

WARN_ABOVE_ESTIMATE = 2.5
"""The cautious estimate is typically 41 % of a published rating, so this is a typical rating."""

Limit = Literal["power", "estimate", "unproven", "voltage", "cutoff"]
"""What is exceeded. "estimate" is far over the cautious estimate for a cable with no published
rating. "unproven" is over that estimate at all: not known to be unsafe, but not to be bought."""


class Stress(NamedTuple):
    """The most that a line has to stand, in rms values."""

    volts: float
    amperes: float

    def like_watts(self, cable: Cable) -> float:
        """Return the power that stresses a matched line as much."""
        return max(self.volts**2 / cable.z0_ohm, self.amperes**2 * cable.z0_ohm)


def highest_stress(setup: Setup, station: int, line: AnyLine, antenna: Antenna) -> Stress | None:
    """Return the highest voltage and current, with the worst antenna that fits."""
    line = uniform_line(line) or line
    if not line.has_phase:
        line, gamma = cases_to_average(line, antenna)
    else:
        gamma = antenna.every_candidate
    if not isinstance(line, Line):
        return None
    power_w = setup.power_w * (tuner_efficiency(setup.tuner_loss_db) if station == 2 else 1)
    per_watt = _matched_stress(line) if station >= 3 else _stress(station, line, gamma)
    return Stress(*(value * math.sqrt(power_w) for value in per_watt))


def _stress(station: int, line: Line, gamma: Array) -> Stress:
    """Return the stress from one watt."""
    # From half a wave up, some phase puts a crest wherever it is worst.
    any_phase = len(gamma) > 1 and bool(np.any(line.wave.exponent.imag >= np.pi))
    ends = line_ends(station, line.port, scalar_if_single(gamma))
    volts, amperes = line_peaks(line.wave, ends, 1.0, phase_known=line.has_phase and not any_phase)
    return Stress(float(np.max(volts)), float(np.max(amperes)))


@lru_cache(maxsize=4)
def _matched_stress(line: Line) -> Stress:
    return _stress(3, line, np.zeros((1, 1)))


def limits_exceeded(cable: Cable, frequency_mhz: float, stress: Stress) -> frozenset[Limit]:
    """Return the limits of a cable that this use of it goes over."""
    over: set[Limit] = set()
    like_w = stress.like_watts(cable) / (1 + 1e-6)
    rating_w, cautious_w = cable.rating_w(frequency_mhz), cable.cautious_w(frequency_mhz)
    if rating_w is not None:
        if like_w > rating_w:
            over.add("power")
    elif cautious_w is not None and like_w > cautious_w:
        far_over = cable.diameter_mm is not None and like_w > WARN_ABOVE_ESTIMATE * cautious_w
        over.add("estimate" if far_over else "unproven")
    if cable.voltage_limit_v is not None and stress.volts > cable.voltage_limit_v:
        over.add("voltage")
    if cable.cutoff_mhz is not None and frequency_mhz > cable.cutoff_mhz:
        over.add("cutoff")
    return frozenset(over)
