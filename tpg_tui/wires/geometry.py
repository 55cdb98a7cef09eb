"""An antenna's dimensions, and the one path of straight wires that they make."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

Point = tuple[float, float, float]

GAP_M = 0.25
"""The length of wire over which the source is spread."""
STEEPEST = 0.95
"""The most that a leg may fall or rise, as a share of its length."""


class Soil(NamedTuple):
    permittivity: float
    siemens_per_m: float


SOILS = {"poor": Soil(5, 0.001), "average": Soil(13, 0.005), "good": Soil(20, 0.03)}


@dataclass(frozen=True, eq=False, repr=False)
class Shape:
    name: str
    path: Callable[["Wire"], "Path"]
    """Returns the corners of a wire of this shape."""
    resonant_waves: float
    """About the resonant length, in wavelengths."""
    least_waves: float
    """The shortest that people use it at, in wavelengths. It is our own estimate."""
    dimensions: tuple[str, ...]
    """What a description can give, beside the length and the conductor."""
    is_grounded: bool = False
    """It is fed against a ground system."""
    is_end_fed: bool = False
    """It is fed against a counterpoise."""
    sides: int = 1
    usual_mm: float = 2.0
    least_m: float = 2.0
    longest_usual_m: float = 200.0
    other_feeds: tuple[float, float] | None = None
    """Where it may be fed, if a description does not say."""

    @property
    def is_loop(self) -> bool:
        return self.sides > 2

    @property
    def has_upright_part(self) -> bool:
        """Whether the wire itself climbs from the ground to its height."""
        return self.is_grounded and "height" in self.dimensions


class Wire(NamedTuple):
    shape: Shape
    length_m: float
    """Of the wire, not of its span. An end-fed's is without the counterpoise."""
    height_m: float = 0.0
    """Of the feed point; of an inverted L, that of its top."""
    drop_m: float = 0.0
    """How much lower the far end is. An end-fed's may be higher, and this is then negative."""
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
        return self.shape.is_grounded

    @property
    def is_balanced(self) -> bool:
        """Whether it is fed between two arms in the air, as a dipole or a loop is."""
        return not (self.is_grounded or self.shape.is_end_fed)

    @property
    def is_centre_fed_dipole(self) -> bool:
        return self.shape.sides == 2 and self.feed == 0.5

    @property
    def soil_name(self) -> str:
        return next(name for name, soil in SOILS.items() if soil == self.ground)

    @property
    def total_m(self) -> float:
        return self.length_m + self.counterpoise_m

    @property
    def sloping_m(self) -> float:
        """The length of the leg that falls by `drop_m`."""
        share = 1.0 if self.shape.is_end_fed else max(self.feed, 1 - self.feed)
        return share * self.length_m - GAP_M / 2


class Path(NamedTuple):
    corners: tuple[Point, ...]
    source: int
    """The source lies between this corner and the next."""
