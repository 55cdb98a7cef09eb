"""Galerkin's equations for the currents at the nodes, and the impedance that they give."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from tpg_tui.calc.arrays import Array
from tpg_tui.calc.line import LIGHT_M_PER_US
from tpg_tui.wires.geometry import Wire
from tpg_tui.wires.ground import FIXED_GROUNDS, FREE_SPACE_OHM, Reflection, reflection
from tpg_tui.wires.mesh import GAUSS, Mesh, mesh_of

_COPPER_S_PER_M = 5.8e7
_INSULATION_PERMITTIVITY = 3.5
_SEGMENTS_PER_WAVE, _LEAST_SEGMENTS = 8, 16


@lru_cache(maxsize=1024)
def impedance(wire: Wire, frequency_mhz: float) -> complex:
    """Return the ohms at the feed point, with those of a ground system in them.

    The wire must be one that can be hung, and no end of it may touch the soil.
    """
    k = 2 * math.pi * frequency_mhz / LIGHT_M_PER_US
    copper_m = wire.diameter_mm / 2000
    # Insulation acts as a thicker wire with some inductance in series.
    thicker = math.log(1 + 2 * wire.insulation_mm / wire.diameter_mm)
    sleeve = (1 - 1 / _INSULATION_PERMITTIVITY) * thicker
    skin_ohm = math.sqrt(k * FREE_SPACE_OHM / (2 * _COPPER_S_PER_M)) / (2 * math.pi * copper_m)
    ohm_per_m = (1 + 1j) * skin_ohm + 1j * k * FREE_SPACE_OHM * sleeve / (2 * math.pi)

    top_mhz = mesh_top_mhz(frequency_mhz)
    longest_m = min(wire.total_m / _LEAST_SEGMENTS, LIGHT_M_PER_US / top_mhz / _SEGMENTS_PER_WAVE)
    mesh = mesh_of(wire.shape.path(wire), copper_m * math.exp(sleeve), longest_m)
    ground = "perfect" if wire.is_grounded else wire.ground
    echo = FIXED_GROUNDS[ground] if isinstance(ground, str) else reflection(ground, k, mesh)

    current, charge = _bases(mesh, k, is_grounded=wire.is_grounded)
    matrix = _mutual_ohms(mesh, k, echo, current, charge, ohm_per_m)
    in_gap = np.zeros((len(mesh.heights), 1))
    in_gap[2 * mesh.source : 2 * mesh.source + 4] = 0.25  # 1 V, over the gap's four points
    volts = current.summed(in_gap).ravel()
    return complex(1 / (volts @ np.linalg.solve(matrix, volts))) + wire.ground_ohm


def mesh_top_mhz(frequency_mhz: float) -> float:
    """Return the highest frequency that shares a mesh with this one. Each half octave has one."""
    return float(2 ** (math.ceil(2 * math.log2(frequency_mhz)) / 2))


class _Basis(NamedTuple):
    """Each node's current or charge. It reaches only over the segment to either side."""

    values: Array
    """By segment, its first and its last node, and its two points."""
    is_closed: bool
    live: slice
    """The nodes that carry current: a free end has none, and a loop's last node is its first."""

    def summed(self, by_point: Array) -> Array:
        """Return a complex matrix with a row for each node in place of one for each point."""
        count = len(self.values)
        pairs = np.ascontiguousarray(by_point, dtype=complex).view(float).reshape(count, 2, -1)
        ends = self.values @ pairs
        by_node = np.zeros((count + 1, pairs.shape[2]))
        by_node[:-1] = ends[:, 0]
        by_node[1:] += ends[:, 1]
        if self.is_closed:
            by_node[0] += by_node[-1]
        return by_node[self.live].view(complex)


def _bases(mesh: Mesh, k: float, *, is_grounded: bool) -> tuple[_Basis, _Basis]:
    """Return the current and the charge.

    The current is 1 at the node, and a sine on the segment to either side. The charge is its slope
    over k.
    """
    radians = k * mesh.lengths[:, None]
    gone, peak = radians * GAUSS, np.sin(radians)[:, None]
    current = np.stack([np.sin(radians - gone), np.sin(gone)], axis=1) / peak
    charge = np.stack([-np.cos(radians - gone), np.cos(gone)], axis=1) / peak
    live = slice(0 if mesh.is_closed or is_grounded else 1, -1)
    return _Basis(current, mesh.is_closed, live), _Basis(charge, mesh.is_closed, live)


def _mutual_ohms(
    mesh: Mesh, k: float, echo: Reflection, current: _Basis, charge: _Basis, ohm_per_m: complex
) -> Array:
    """Return the impedance between each two nodes, with that of the wire's metal and sleeve."""
    direct, image = mesh.direct.green(k), mesh.image.green(k)
    level, upright = mesh.tangents[:, :2], mesh.tangents[:, 2]
    between_currents = (level @ level.T) * (direct + echo.level_currents * image)
    if upright.any():
        between_currents += np.outer(upright, upright) * (direct + echo.upright_currents * image)
    scale = 1j * k * FREE_SPACE_OHM / (4 * np.pi)
    own = np.diag_indices_from(between_currents)
    between_currents[own] += ohm_per_m / scale * np.repeat(mesh.lengths / 2, 2)
    total = _reaction(current, between_currents, current)
    total -= _reaction(charge, direct - echo.charges * image, charge)
    if np.ndim(echo.charge_and_upright):
        mixed = _reaction(charge, echo.charge_and_upright * image * upright, current)
        total += mixed + mixed.T
    return np.asarray(scale * total)


def _reaction(left: _Basis, field: Array, right: _Basis) -> Array:
    return right.summed(left.summed(field).T).T
