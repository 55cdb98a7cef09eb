"""The antenna from its description."""

from typing import TYPE_CHECKING

import numpy as np

from tpg_tui.calc import impedance_to_gamma
from tpg_tui.calc.arrays import Array, Real
from tpg_tui.inputs.antenna import HIGHEST_MHZ, LOWEST_MHZ, MOST_WAVELENGTHS, Description
from tpg_tui.model.conflict import ConflictError, Kind
from tpg_tui.model.feed.antenna import Antenna
from tpg_tui.wires.matrix import impedance
from tpg_tui.wires.variants import cut_to_resonance, variants

if TYPE_CHECKING:
    from tpg_tui.wires.geometry import Wire

_LEAST_OHM = 1e-3


def nominal_wire(description: Description) -> "Wire":
    assert description.wire
    if description.cut_for_mhz is None:
        return description.wire
    return cut_to_resonance(description.wire, description.cut_for_mhz)


def modelled_antenna(
    description: Description, frequency_mhz: Real, ground_factor: float = 1.0
) -> Antenna:
    """Return the antenna at each frequency; at a single one, with its variants for the ranges.

    `ground_factor` changes the loss of the ground system, which needs no new solution.
    """
    frequencies = np.atleast_1d(frequency_mhz).tolist()
    for mhz in (min(frequencies), max(frequencies)):
        if not LOWEST_MHZ <= mhz <= HIGHEST_MHZ:
            raise ConflictError(
                Kind.OUTSIDE_MODEL, "antenna", low_mhz=LOWEST_MHZ, high_mhz=HIGHEST_MHZ, mhz=mhz
            )
        if not description.covers(mhz):
            raise ConflictError(Kind.WIRE_TOO_LONG, "antenna", most=MOST_WAVELENGTHS, mhz=mhz)
    wires = [nominal_wire(description)]
    if np.ndim(frequency_mhz) == 0:
        length_is = "unknown" if "insulation" in description.assumed else "known"
        wires += variants(wires[0], "trimmed" if description.cut_for_mhz else length_is)
    ground_ohm = np.array([[wire.ground_ohm] for wire in wires])
    own = np.array([[impedance(wire, mhz) for mhz in frequencies] for wire in wires]) - ground_ohm
    own_ohm: Array = np.maximum(own.real, _LEAST_OHM)
    total_ohm = own_ohm + ground_ohm * ground_factor
    gamma, kept = impedance_to_gamma(total_ohm + 1j * own.imag), own_ohm / total_ohm
    if len(wires) == 1:
        return Antenna(gamma, "known", kept=kept[0])
    return Antenna(gamma[:1], "known", gamma, kept[0].item(), kept)


def ground_share(description: Description, frequency_mhz: Real) -> Real:
    """Return what the ground system leaves, for an antenna whose match was measured."""
    if not (description.wire and description.wire.is_grounded):
        return 1.0
    # This changes slowly, so a long sweep takes it from a few points.
    few = np.unique(np.quantile(frequency_mhz, np.linspace(0, 1, 9)))
    few = few[[description.covers(mhz) for mhz in few]]
    if not len(few):
        return 1.0
    kept: Real = np.interp(frequency_mhz, few, modelled_antenna(description, few).kept)
    return kept
