"""What real soil sends back: Sommerfeld's integrals, as multiples of the mirror image's field."""

from functools import cache
from typing import NamedTuple

import numpy as np

from tpg_tui.calc.arrays import Array, Complex
from tpg_tui.wires.geometry import Soil
from tpg_tui.wires.mesh import Mesh, gauss_rule

FREE_SPACE_OHM = 376.7303
_DISTANCES, _HEIGHTS = 24, 10
"""The integrals are worked out on a grid of this size, and interpolated."""
_BESSEL_TABLE_END = 25.0
_FADED = 8.0
"""A wave that fades by this many nepers on its way to the ground and back is left out."""


class Reflection(NamedTuple):
    """For each pair of points: how the image counts between these kinds of source."""

    level_currents: Complex
    upright_currents: Complex
    charges: Complex
    charge_and_upright: Complex


FIXED_GROUNDS = {"free": Reflection(0, 0, 0, 0), "perfect": Reflection(-1, 1, 1, 0)}


def reflection(soil: Soil, wavenumber: float, mesh: Mesh) -> Reflection:
    """The grid is even in arcsinh(distance) and in log(sum of the heights)."""
    lowest, highest = 2 * mesh.heights.min(), 2 * mesh.heights.max()
    widest = np.arcsinh((mesh.level_distance.max() + 1e-6) / lowest)
    tallest = np.log(highest / lowest)
    is_level = tallest < 1e-6
    distances = lowest * np.sinh(np.linspace(0, widest, _DISTANCES))
    heights = lowest * np.exp(np.linspace(0, tallest, 1 if is_level else _HEIGHTS))
    permittivity = soil.permittivity - 1j * soil.siemens_per_m * FREE_SPACE_OHM / wavenumber
    level, upright, charges, mixed = _integrals(permittivity, wavenumber, distances, heights)

    spans = mesh.level_distance / lowest  # np.arcsinh takes several times as long as a log.
    row, down = _cell(np.log(spans + np.sqrt(spans**2 + 1)) / widest, _DISTANCES)
    if is_level:
        level, charges = (t[row, 0] + down * np.diff(t[:, 0])[row] for t in (level, charges))
        return Reflection(level, 0, charges, 0)
    column, across = _cell(
        np.log((mesh.heights[:, None] + mesh.heights) / lowest) / tallest, _HEIGHTS
    )
    corner = row * _HEIGHTS + column

    def between(table: Array) -> Array:
        near, far = (
            table.take(start) * (1 - across) + table.take(start + 1) * across
            for start in (corner, corner + _HEIGHTS)
        )
        return np.asarray(near + (far - near) * down)

    return Reflection(*map(between, (level, upright, charges, mixed)))


def _cell(share: Array, count: int) -> tuple[Array, Array]:
    """Return the cell of an even grid that each share lies in, and how far into it."""
    place = share * (count - 1)
    cell = np.clip(place.astype(int), 0, count - 2)
    return cell, place - cell


def _integrals(permittivity: complex, k: float, distances: Array, heights: Array) -> Array:
    """Return the four kinds of Reflection, by distance and height.

    The sum is over u, the wavenumber toward the ground: from jk to 0 for the waves that travel,
    and on along the real axis for those that fade.
    """
    angles, angle_weights = _panels(np.pi / 2, 2 + int(k * (distances[-1] + heights[-1]) / 8))
    roots, root_weights = _panels(np.sqrt(_FADED / heights[0]), 3 + int(distances[-1] / heights[0]))
    u = np.concatenate([1j * k * np.cos(angles), roots**2])
    du = np.concatenate([-1j * k * np.sin(angles) * angle_weights, 2 * roots * root_weights])

    u_soil = np.sqrt(u**2 - (permittivity - 1) * k**2)
    te = (u - u_soil) / (u + u_soil)
    tm = (permittivity * u - u_soil) / (permittivity * u + u_soil)
    coupling = 2 * (permittivity - 1) / ((u + u_soil) * (permittivity * u + u_soil))
    static = (permittivity - 1) / (permittivity + 1)  # It would not die away, so it is added after.
    spectra = np.stack([te, tm - u**2 * coupling, tm - k**2 * coupling - static, k * u * coupling])

    spread = _bessel_j0(np.outer(distances, np.sqrt((u**2).real + k**2)))
    sums = spread @ ((spectra * du)[..., None] * np.exp(-np.outer(u, heights)))
    to_image = np.hypot(distances[:, None], heights)
    tables = sums * to_image * np.exp(1j * k * to_image)
    tables[2] += static
    return np.asarray(tables)


def _panels(end: float, count: int) -> tuple[Array, Array]:
    """Return places and weights for an integral from 0 to `end`."""
    places, weights = gauss_rule()
    width = end / count
    return width * (np.arange(count)[:, None] + places).ravel(), width * np.tile(weights, count)


@cache
def _bessel_table() -> tuple[Array, Array]:
    """J0(x) is the mean of cos(x sin t)."""
    x, turns = np.linspace(0, _BESSEL_TABLE_END, 1251), (np.arange(24) + 0.5) / 24 * np.pi / 2
    return x, np.cos(np.outer(x, np.sin(turns))).mean(axis=1)


def _bessel_j0(x: Array) -> Array:
    values = np.interp(x, *_bessel_table())
    far = x[x > _BESSEL_TABLE_END]
    values[x > _BESSEL_TABLE_END] = np.cos(far - np.pi / 4 - 1 / (8 * far)) / np.sqrt(
        np.pi * far / 2
    )
    return np.asarray(values)
