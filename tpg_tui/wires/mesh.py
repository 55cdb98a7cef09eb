"""A path cut into segments, and all about them that does not depend on the frequency.

Each segment is sampled at two Gauss points. Matrices have a row and a column for each of those.
"""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from tpg_tui.calc.arrays import Array
from tpg_tui.wires.geometry import Path

GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)
"""Where the two points lie, as shares of a segment."""
_MIRROR = np.array([1, 1, -1])
_SHORTEST_AT_AN_END_M = 0.04


class Kernel(NamedTuple):
    """How each point sees the others, or their images in the ground."""

    distance: Array
    weight: Array
    """The two points' lengths of wire, over their distance."""
    correction: Array
    """What makes the integral of 1/R exact, which two points cannot do for near segments."""

    def green(self, wavenumber: float) -> Array:
        """Return the double integral of exp(-jkR) / R."""
        radians = wavenumber * self.distance
        if radians.max() > 2 * np.pi:  # Only a small antenna needs all digits, and this is quicker.
            radians = radians.astype(np.float32)
        green = np.empty(radians.shape, dtype=complex)
        green.real = self.weight * np.cos(radians) + self.correction
        np.multiply(self.weight, np.sin(-radians), out=green.imag)
        return green


class Mesh(NamedTuple):
    lengths: Array
    """Of the segments."""
    source: int
    """The source is this segment and the next."""
    is_closed: bool
    tangents: Array
    heights: Array
    level_distance: Array
    direct: Kernel
    image: Kernel


@cache
def gauss_rule() -> tuple[Array, Array]:
    """Return the places and weights of eight points between 0 and 1, after Golub and Welsch."""
    order = np.arange(1, 8)
    roots, vectors = np.linalg.eigh(np.diag(order / np.sqrt(4 * order**2 - 1), -1))
    return (roots + 1) / 2, vectors[0] ** 2


@lru_cache(maxsize=2)  # A sweep goes through one antenna's frequencies in turn.
def mesh_of(path: Path, radius_m: float, longest_m: float) -> Mesh:
    """Return segments of at most this length, which shrink toward the source and free ends."""
    corners = np.array(path.corners, dtype=float)
    is_closed = path.corners[0] == path.corners[-1]
    pieces = np.linalg.norm(np.diff(corners, axis=0), axis=1)
    at_corner = np.full(len(corners), longest_m / 2)
    if not is_closed:
        at_corner[[0, -1]] = max(_SHORTEST_AT_AN_END_M, 4 * radius_m)
    at_corner[path.source : path.source + 2] = pieces[path.source] / 2

    cuts = [corners[:1]]
    for place, piece_m in enumerate(pieces):
        shares = np.array([0.5, 1.0])
        if place != path.source:
            shares = _graded(piece_m, at_corner[place], at_corner[place + 1], longest_m)
        cuts.append(corners[place] + np.outer(shares, corners[place + 1] - corners[place]))
    nodes = np.concatenate(cuts)

    steps = np.diff(nodes, axis=0)
    lengths, points = np.linalg.norm(steps, axis=1), _points_along(nodes, GAUSS).reshape(-1, 3)
    x, y, z = points.T
    level_distance = np.hypot(x[:, None] - x, y[:, None] - y)
    wire_m = np.repeat(lengths / 2, 2)

    def kernel(seen_nodes: Array, seen_z: Array) -> Kernel:
        distance = np.sqrt(level_distance**2 + (z[:, None] - seen_z) ** 2 + radius_m**2)
        weight = np.outer(wire_m, wire_m) / distance
        return Kernel(distance, weight, _static_integrals(nodes, seen_nodes, radius_m) - weight)

    return Mesh(
        lengths=lengths,
        source=sum(map(len, cuts[: path.source + 1])) - 1,
        is_closed=is_closed,
        tangents=np.repeat(steps / lengths[:, None], 2, axis=0),
        heights=z,
        level_distance=level_distance,
        direct=kernel(nodes, z),
        image=kernel(nodes * _MIRROR, -z),
    )


def _graded(piece_m: float, first_m: float, last_m: float, longest_m: float) -> Array:
    """Return where a piece's segments end. Each is as long as it is far from an end, or longer."""
    along = piece_m * np.sin(np.linspace(0, np.pi / 2, 200)) ** 2
    middles = (along[1:] + along[:-1]) / 2
    wanted_m = np.minimum(np.minimum(first_m + middles, last_m + piece_m - middles), longest_m)
    counted = np.concatenate([[0], np.cumsum(np.diff(along) / wanted_m)])
    ends = np.linspace(0, counted[-1], int(counted[-1]) + 2)[1:]
    return np.asarray(np.interp(ends, counted, along) / piece_m)


def _points_along(nodes: Array, shares: Array) -> Array:
    """Return points by segment, share and coordinate."""
    return np.asarray(nodes[:-1, None] + shares[:, None] * np.diff(nodes, axis=0)[:, None])


def _static_integrals(nodes: Array, seen_nodes: Array, radius_m: float) -> Array:
    """Return the double integrals of 1/R, weighted by the straight lines through the Gauss points.

    The inner one has a closed form. The outer one takes eight points, crowded toward the ends.
    """
    plain, plain_weights = gauss_rule()
    shares, weights = plain**2 * (3 - 2 * plain), plain_weights * 6 * plain * (1 - plain)
    steps = np.diff(seen_nodes, axis=0)
    lengths, spacing = np.linalg.norm(steps, axis=1), GAUSS[1] - GAUSS[0]
    starts, directions = seen_nodes[:-1], steps / lengths[:, None]

    observers = _points_along(nodes, shares)
    along = observers @ directions.T - (starts * directions).sum(axis=1)
    squared_distance = sum((observers[..., None, n] - starts[:, n]) ** 2 for n in range(3))
    aside = np.sqrt(np.maximum(squared_distance - along**2, 0) + radius_m**2)
    even = np.arcsinh((lengths - along) / aside) + np.arcsinh(along / aside)
    rising = (np.hypot(lengths - along, aside) - np.hypot(along, aside) + along * even) / lengths
    inner = np.stack([GAUSS[1] * even - rising, rising - GAUSS[0] * even], axis=-1) / spacing

    outer = np.stack([GAUSS[1] - shares, shares - GAUSS[0]]) / spacing * weights
    count = len(lengths)
    both = outer @ inner.reshape(count, len(shares), -1) * lengths[:, None, None]
    matrix = both.reshape(2 * count, 2 * count)
    return np.asarray((matrix + matrix.T) / 2)
