"""What a meter or an analyser shows at either end of the feed."""

from typing import NamedTuple

import numpy as np

from tpg_tui.calc import gamma_to_impedance, gamma_to_swr, input_reflection, swr_to_gamma
from tpg_tui.calc.arrays import Array
from tpg_tui.calc.reflection import SYSTEM_OHM, rereference
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.cases.evaluation import antennas_to_average, shack_reflection
from tpg_tui.model.cases.row import Span, span_around, widened_swrs
from tpg_tui.model.feed.antenna import Antenna
from tpg_tui.model.feed.chain import Feed, shown_ohm
from tpg_tui.model.feed.line import Line
from tpg_tui.model.feed.readings import Measurement


class End(NamedTuple):
    """The match at one end of the line, with no tuner."""

    swr: float
    swr_range: Span
    gamma: float
    """The magnitude of the reflection coefficient."""
    impedance_ohm: complex | None
    line_swr: float | None
    """The SWR against the line's own impedance, if that is not 50 ohm."""


class DesignMatch(NamedTuple):
    """The antenna's SWR against the design impedance of any transformer, or else 50 ohm."""

    ohm: float
    swr: float
    swr_range: Span


def design_match(setup: Setup, feed: Feed, antenna: Antenna, at_antenna: End) -> DesignMatch:
    """Return the antenna's SWR against the impedance that its feed is made for."""
    ohm = shown_ohm(setup, feed)
    if ohm == SYSTEM_OHM:
        return DesignMatch(ohm, at_antenna.swr, at_antenna.swr_range)
    seen = antenna.against(ohm)
    swr = gamma_to_swr(seen.magnitude).item()
    return DesignMatch(ohm, swr, _swr_range(setup, swr, seen.every_candidate))


def _swr_range(setup: Setup, swr: float, candidates: Array) -> Span:
    """Return the range of an SWR over some reflection coefficients; a solved one, widened."""
    low, high = span_around(swr, gamma_to_swr(candidates))
    return widened_swrs((low, high), setup) if setup.is_solved else (low, high)


def both_ends(setup: Setup, feed: Feed, measurement: Measurement) -> tuple[End, End]:
    """Return the match in the shack, and that at the antenna."""
    match, antenna, line = setup.match, measurement.antenna, feed.cable
    model, at_antenna = antennas_to_average(feed, antenna)
    # Among parts, the cable's ends are not the feed's. Each part then has its own SWR.
    z0_ohm = line.cable.z0_ohm if isinstance(line, Line) and not setup.parts else SYSTEM_OHM

    def end(candidates: Array, size: float, measured_here: bool, possible: Array | None) -> End:
        exact = measurement.reflection if measured_here else None
        if exact is None and antenna.phase == "known" and feed.has_phase and not match.is_assumed:
            exact = candidates.item()
        size = min(size if exact is None else abs(exact), 1.0)
        swr = float(gamma_to_swr(size))
        if measured_here and measurement.swr is not None:
            swr, size = measurement.swr, float(swr_to_gamma(measurement.swr))
        on_line = None
        if z0_ohm != SYSTEM_OHM:
            on_line = float(
                gamma_to_swr(np.abs(rereference(candidates, SYSTEM_OHM, z0_ohm)).mean())
            )
        return End(
            swr=swr,
            swr_range=(swr, swr) if possible is None else _swr_range(setup, swr, possible),
            gamma=size,
            impedance_ohm=None if exact is None else _impedance(exact),
            line_swr=on_line,
        )

    possible = antenna.possible if not match.has_phase or setup.is_modelled else None
    readings = None if possible is None else input_reflection(feed.port, possible)
    in_shack = input_reflection(model.port, at_antenna)
    at_feed_point = possible if match.in_shack or measurement.swr is None else None
    return (
        end(in_shack, shack_reflection(feed, antenna).item(), match.in_shack, readings),
        end(at_antenna, antenna.magnitude.item(), not match.in_shack, at_feed_point),
    )


def _impedance(gamma: complex) -> complex:
    ohms = complex(gamma_to_impedance(gamma))
    return complex(max(ohms.real, 0.0), ohms.imag)
