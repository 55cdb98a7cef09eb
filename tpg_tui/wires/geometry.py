"""An antenna's dimensions, and the one path of straight wires that they make."""

import math
from typing import Literal, NamedTuple

Shape = Literal["dipole", "endfed", "vertical", "inverted_l", "loop"]
Point = tuple[float, float, float]

GAP_M = 0.25
"""The length of wire over which the source is spread."""


class Soil(NamedTuple):
    permittivity: float
    siemens_per_m: float


SOILS = {"poor": Soil(5, 0.001), "average": Soil(13, 0.005), "good": Soil(20, 0.03)}


class Wire(NamedTuple):
    shape: Shape
    length_m: float
    """Of the wire, not of its span. An end-fed's is without the counterpoise."""
    height_m: float = 0.0
    """Of the feed point; of an inverted L, that of its top."""
    drop_m: float = 0.0
    """How much lower the far end is."""
    feed: float = 0.5
    """The share of a dipole, or of one side of a loop, that lies before the feed point."""
    counterpoise_m: float = 0.0
    diameter_mm: float = 2.0
    insulation_mm: float = 0.0
    ground: Soil | Literal["perfect", "free"] = SOILS["average"]
    ground_ohm: float = 0.0
    """The loss of a ground system. It is in series, and the antenna stands on perfect ground."""

    @property
    def is_grounded(self) -> bool:
        return self.shape in ("vertical", "inverted_l")

    @property
    def total_m(self) -> float:
        return self.length_m + self.counterpoise_m

    @property
    def sloping_m(self) -> float:
        """The length of the leg that falls by `drop_m`."""
        share = max(self.feed, 1 - self.feed) if self.shape == "dipole" else 1.0
        return share * self.length_m - GAP_M / 2


class Path(NamedTuple):
    corners: tuple[Point, ...]
    source: int
    """The source lies between this corner and the next."""


def path_of(wire: Wire) -> Path:
    length, height, half_gap = wire.length_m, wire.height_m, GAP_M / 2
    base: tuple[Point, ...] = ((0, 0, 0), (0, 0, GAP_M))
    if wire.shape == "vertical":
        return Path((*base, (0, 0, length)), source=0)
    if wire.shape == "inverted_l":
        return Path((*base, (0, 0, height), (length - height, 0, height)), source=0)
    if wire.shape == "loop":
        side = length / 4
        fed = wire.feed * side
        plan = [
            (0, 0),
            (fed - half_gap, 0),
            (fed + half_gap, 0),
            (side, 0),
            (side, side),
            (0, side),
        ]
        return Path(tuple((x, y, height) for x, y in (*plan, plan[0])), source=1)

    def leg_end(leg_m: float, slope: float, side: int) -> Point:
        run = leg_m - half_gap
        return side * (half_gap + run * math.cos(slope)), 0, height - run * math.sin(slope)

    slope = math.asin(wire.drop_m / wire.sloping_m)
    if wire.shape == "endfed":
        first, last = leg_end(wire.counterpoise_m, 0, -1), leg_end(length, slope, 1)
    else:
        first = leg_end(wire.feed * length, slope, -1)
        last = leg_end((1 - wire.feed) * length, slope, 1)
    return Path((first, (-half_gap, 0, height), (half_gap, 0, height), last), source=1)
