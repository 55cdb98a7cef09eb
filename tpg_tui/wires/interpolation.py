"""A wire's impedance at many frequencies, from solutions at a few."""

import numpy as np

from tpg_tui.calc import gamma_to_impedance, impedance_to_gamma
from tpg_tui.calc.arrays import Array
from tpg_tui.wires.geometry import Wire
from tpg_tui.wires.matrix import impedance, mesh_top_mhz

_REFERENCE_OHM = 600.0
"""Against this, a wire's reflection coefficient changes smoothly with the frequency."""
_FIRST_INTERVALS = 4
_TRUSTED_ERROR = 0.05
"""A fit is taken if one from half of its points differs by under this share of the resistance."""


def impedances(wire: Wire, frequencies_mhz: Array) -> Array:
    """Return the ohms at the feed point, at each frequency."""
    ohms = np.empty(frequencies_mhz.shape, dtype=complex)
    meshes = np.array([mesh_top_mhz(mhz) for mhz in frequencies_mhz.tolist()])
    for top_mhz in dict.fromkeys(meshes.tolist()):  # The impedance steps where the mesh changes.
        ohms[meshes == top_mhz] = _on_one_mesh(wire, frequencies_mhz[meshes == top_mhz])
    return ohms


def _on_one_mesh(wire: Wire, frequencies_mhz: Array) -> Array:
    """Double the Chebyshev points until they predict the next ones, or are too many to pay."""
    low, high = frequencies_mhz.min(), frequencies_mhz.max()

    def solved(mhz: Array) -> Array:
        return np.array([impedance(wire, each) for each in mhz.tolist()])

    def points(intervals: int) -> Array:
        places = (1 - np.cos(np.pi * np.arange(intervals + 1) / intervals)) / 2
        return np.asarray(np.clip(low + (high - low) * places, low, high))

    intervals = _FIRST_INTERVALS
    while high > low and 2 * intervals < len(frequencies_mhz):
        nodes = points(2 * intervals)
        ohms = solved(nodes)
        coarse = _through(nodes[::2], ohms[::2], frequencies_mhz)
        fine = _through(nodes, ohms, frequencies_mhz)
        if (np.abs(coarse - fine) <= _TRUSTED_ERROR * fine.real).all():
            return fine
        intervals *= 2
    return solved(frequencies_mhz)


def _through(nodes: Array, ohms: Array, wanted: Array) -> Array:
    """Return the rational function through an odd number of points, by Loewner's matrix.

    It follows a resonance with far fewer points than a polynomial needs.
    """
    gamma = impedance_to_gamma(ohms, _REFERENCE_OHM)
    support, others = slice(0, None, 2), slice(1, None, 2)
    loewner = (gamma[others, None] - gamma[support]) / (nodes[others, None] - nodes[support])
    weights = np.linalg.svd(loewner)[2][-1].conj()
    distances = wanted[:, None] - nodes[support]
    terms = weights / np.where(distances == 0, 1e-30, distances)
    return gamma_to_impedance(terms @ gamma[support] / terms.sum(axis=1), _REFERENCE_OHM)
