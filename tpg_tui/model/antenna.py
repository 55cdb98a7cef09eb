"""Working back from a reading, at either end of the line, to the antenna."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from tpg_tui import figures
from tpg_tui.cables.cable import Cable
from tpg_tui.calc import (
    gamma_to_swr,
    impedance_to_gamma,
    input_reflection,
    load_reflection,
    swr_to_gamma,
)
from tpg_tui.calc.arrays import Array
from tpg_tui.calc.measured import interpolate
from tpg_tui.calc.phase import antennas_behind, reading_limits
from tpg_tui.calc.reflection import passive
from tpg_tui.calc.twoport import reachable_disc
from tpg_tui.errors import InputError
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.line import Antenna, AnyLine, present_line

if TYPE_CHECKING:
    from tpg_tui.sweeps.sweep import Sweep

_OPAQUE_DB = 40
"""Through more loss than this, what comes back from the antenna is under any VNA's noise."""


class Found(NamedTuple):
    antenna: Antenna
    reading: complex | None = None
    """The reflection as measured, where it was measured with its phase."""
    coarse: bool = False


def find_antenna(setup: Setup, line: AnyLine) -> Found:
    """Return the antenna at the operating frequency, or raise InputError if none fits."""
    match = setup.match
    if match.swr is not None:
        if match.in_shack:
            return Found(_behind_swr(setup, line, match.swr))
        return Found(Antenna(np.full((1, 1), swr_to_gamma(match.swr)), "any"))
    if match.sweep:
        gamma, coarse = _from_sweep(setup, line, match.sweep)
    else:
        gamma, coarse = np.atleast_1d(impedance_to_gamma(match.impedance_ohm or 0j)), False
    antenna, possible = from_reflection(setup, line, gamma)
    if not possible.all():
        raise InputError(
            match.field,
            f"no passive antenna gives this reading (SWR {figures.swr(gamma_to_swr(gamma).item())})"
            f" through this cable at {figures.megahertz(setup.frequency_mhz)}. Check the cable, "
            "its length, and at which end it was measured",
        )
    return Found(antenna, passive(gamma).item(), coarse)


def from_reflection(setup: Setup, line: AnyLine, gamma: Array) -> tuple[Antenna, Array]:
    """Return the antenna behind complex readings, and where a passive one can give them."""
    gamma = passive(gamma)
    if not setup.match.in_shack:
        return Antenna(gamma[None], "known"), np.ones(gamma.shape, dtype=bool)
    centre, radius = reachable_disc(line.port)
    # Near SWR 1, the reflection moves by half of what the SWR does.
    possible = np.abs(gamma - centre) <= radius + setup.swr_tolerance / 2 + 1e-9
    behind = passive(np.nan_to_num(load_reflection(line.port, gamma)))[None]
    return Antenna(behind, "known") if line.has_phase else Antenna(abs(behind), "any"), possible


def swr_limits(line: AnyLine) -> tuple[float, float]:
    """Return the lowest and highest SWR that a meter in the shack can read."""
    low, high = reading_limits((line.phaseless or line).port)
    return gamma_to_swr(low).item(), gamma_to_swr(high).item()


def require_covered(sweep: "Sweep", frequency_mhz: float) -> None:
    """Refuse a frequency outside a sweep, since nothing is extrapolated."""
    if not sweep.covers(frequency_mhz):
        at = figures.megahertz(frequency_mhz)
        raise InputError("frequency", f"{at} is outside {sweep.name}, which covers {sweep.span}")


def _behind_swr(setup: Setup, line: AnyLine, swr: float) -> Antenna:
    lowest, highest = swr_limits(line)
    slack = setup.swr_tolerance + 1e-9
    if not lowest - slack <= swr <= highest + slack:
        limit = f"over {figures.swr(highest)}" if swr > highest else f"under {figures.swr(lowest)}"
        raise InputError(
            "swr",
            f"this cable cannot read {limit}, whatever is at its far end. Its loss or length may "
            "be wrong, a tuner may be in line, or the meter, a plug or the cable is faulty",
        )
    if line.phaseless:
        size = np.abs(load_reflection(line.phaseless.port, swr_to_gamma(min(swr, highest))))
        return Antenna(np.full((1, 1), min(size, 1.0) if swr < highest or swr == 1 else 1.0), "any")
    candidates = antennas_behind(line.port, swr_to_gamma(swr))
    if swr >= highest or swr < lowest - 1e-9:
        candidates = np.exp(1j * np.angle(candidates))
    return Antenna(candidates, "some")


def _from_sweep(setup: Setup, line: AnyLine, sweep: "Sweep") -> tuple[Array, bool]:
    require_covered(sweep, setup.frequency_mhz)
    at = np.array([setup.frequency_mhz])
    middle = int(np.searchsorted(sweep.mhz, at[0]))
    near = slice(max(middle - 6, 0), middle + 6)
    mhz, values = sweep.mhz[near], sweep.s[0, near]
    if setup.match.in_shack and line.has_phase and np.max(line.loss_db) < _OPAQUE_DB:
        # The antenna itself turns slowly, however fast the cable spins it between the points.
        keep = slice(None) if isinstance(setup.line, Cable) else setup.line.covers(mhz)
        if len(mhz[keep]) and mhz[keep][0] <= at[0] <= mhz[keep][-1]:
            behind = load_reflection(present_line(setup, mhz[keep]).port, values[keep])
            if (np.abs(behind) < 2).all():
                between = interpolate(mhz[keep], behind, at)
                return input_reflection(line.port, between.values), bool(between.coarse[0])
    between = interpolate(mhz, values, at)
    return between.values, bool(between.coarse[0])
