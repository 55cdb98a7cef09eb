"""The shapes that the solver knows. Each is one entry, with its geometry."""

import math

from tpg_tui.wires.geometry import GAP_M, Path, Point, Shape, Wire

_HALF_GAP_M = GAP_M / 2
_BASE: tuple[Point, ...] = ((0, 0, 0), (0, 0, GAP_M))


def _two_legs(wire: Wire, first_m: float, last_m: float, *, both_slope: bool) -> Path:
    """Return two straight legs that leave the source in opposite directions."""

    def leg_end(leg_m: float, slope: float, side: int) -> Point:
        run_m = leg_m - _HALF_GAP_M
        x = side * (_HALF_GAP_M + run_m * math.cos(slope))
        return x, 0, wire.height_m - run_m * math.sin(slope)

    slope = math.asin(wire.drop_m / wire.sloping_m)
    source = (-_HALF_GAP_M, 0, wire.height_m), (_HALF_GAP_M, 0, wire.height_m)
    first, last = leg_end(first_m, slope if both_slope else 0, -1), leg_end(last_m, slope, 1)
    return Path((first, *source, last), source=1)


def _dipole(wire: Wire) -> Path:
    legs_m = wire.feed * wire.length_m, (1 - wire.feed) * wire.length_m
    return _two_legs(wire, *legs_m, both_slope=True)


def _end_fed(wire: Wire) -> Path:
    return _two_legs(wire, wire.counterpoise_m, wire.length_m, both_slope=False)


def _vertical(wire: Wire) -> Path:
    return Path((*_BASE, (0, 0, wire.length_m)), source=0)


def _inverted_l(wire: Wire) -> Path:
    top_m = wire.height_m
    return Path((*_BASE, (0, 0, top_m), (wire.length_m - top_m, 0, top_m)), source=0)


def _loop(wire: Wire) -> Path:
    side_m = wire.length_m / 4
    fed_m = wire.feed * side_m
    fed_side = [(0, 0), (fed_m - _HALF_GAP_M, 0), (fed_m + _HALF_GAP_M, 0), (side_m, 0)]
    plan = [*fed_side, (side_m, side_m), (0, side_m), (0, 0)]
    return Path(tuple((x, y, wire.height_m) for x, y in plan), source=1)


def _delta(wire: Wire) -> Path:
    """Return an upright triangle, fed in its base. It is flattened to keep that off the ground."""
    side_m = wire.length_m / 3
    rise_m = min(side_m * math.sqrt(3) / 2, 0.85 * wire.height_m)
    half_base_m = wire.length_m / 4 - rise_m**2 / wire.length_m
    base_m, fed_m = wire.height_m - rise_m, (2 * wire.feed - 1) * half_base_m
    along = (-half_base_m, fed_m - _HALF_GAP_M, fed_m + _HALF_GAP_M, half_base_m)
    base = tuple((x, 0, base_m) for x in along)
    return Path((*base, (0, 0, wire.height_m), base[0]), source=1)


# fmt: off
DIPOLE = Shape(
    "dipole", _dipole, resonant_waves=0.477, least_waves=0.3, sides=2,
    dimensions=("height", "ends", "fed at", "soil"),
)
END_FED = Shape(  # Its resonant length is the usual 468 / MHz feet.
    "endfed", _end_fed, resonant_waves=0.4758, least_waves=0.2, is_end_fed=True,
    dimensions=("height", "ends", "counterpoise", "soil"),
)
LOOP = Shape(
    "loop", _loop, resonant_waves=1.03, least_waves=0.7, sides=4, least_m=5,
    dimensions=("height", "soil"), other_feeds=(0.15, 0.5),
)
DELTA = Shape(
    "delta", _delta, resonant_waves=1.02, least_waves=0.7, sides=3, least_m=5,
    dimensions=("height", "soil"), other_feeds=(0.15, 0.5),
)
VERTICAL = Shape(
    "vertical", _vertical, resonant_waves=0.24, least_waves=0.15, is_grounded=True,
    dimensions=("radials", "ground", "soil"), usual_mm=30, longest_usual_m=30,
)
INVERTED_L = Shape(
    "inverted_l", _inverted_l, resonant_waves=0.255, least_waves=0.15, is_grounded=True,
    dimensions=("height", "radials", "ground", "soil"),
)
# fmt: on
