"""What the user must know before trusting a result."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from tpg_tui import figures
from tpg_tui.cables.cable import BALANCED_UP_TO_MHZ, Cable
from tpg_tui.calc.line import LIGHT_M_PER_US
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.line import MeasuredLine, Stress
from tpg_tui.model.result import Result, Station
from tpg_tui.text import listing, number

_MAGNIFYING_DB = 10


def warnings_for(result: Result, *, coarse: bool) -> Iterator[str]:
    """Yield the warnings, the gravest first."""
    setup, match = result.setup, result.setup.match
    yield from _open_line(result)
    if isinstance(setup.line, Cable):
        yield from _over_rating(setup.line, setup.frequency_mhz, result.stations[:3])
    yield from _over_rating(setup.better, setup.frequency_mhz, result.stations[3:])
    at = figures.megahertz(setup.frequency_mhz)
    if match.sweep and coarse:
        yield f"{match.sweep.name} is too coarse near {at} to trust between its points."
    if isinstance(result.line, MeasuredLine) and cable_too_coarse(setup, result.line):
        yield f"{setup.line.name} is too coarse near {at} to trust between its points."
    if match.in_shack and match.swr is None and result.figures.loss_db > _MAGNIFYING_DB:
        yield (
            f"Through {figures.decibels(result.figures.loss_db)} of cable, a small error in the "
            "measurement or the cable's loss is a large one at the antenna."
        )
    yield from source_warnings(setup, setup.frequency_mhz, setup.frequency_mhz)


def source_warnings(setup: Setup, low_mhz: float, high_mhz: float) -> Iterator[str]:
    """Yield what is in doubt about the cables and files, between two frequencies."""
    cables = [cable for cable in (setup.line, setup.better) if isinstance(cable, Cable)]
    yield from dict.fromkeys(
        _estimate(cable, "the better cable" if cable is setup.better else "your cable")
        for cable in cables
        if cable.is_estimate(low_mhz) or cable.is_estimate(high_mhz)
    )
    if not isinstance(setup.line, Cable):
        yield from setup.line.warnings
    elif setup.match.swr is None and setup.line.velocity_factor is None:
        yield (
            "Without a velocity factor the cable counts as a real 50 ohm line, and the "
            "impedance at its other end is unknown."
        )
    if setup.match.sweep:
        yield from setup.match.sweep.warnings
    if setup.length_m is None:
        yield "Station 4 needs the length of the cable."
    if any(cable.name for cable in cables):
        from tpg_tui.cables.catalogue import catalogue

        yield from filter(None, [catalogue().problem])


def cable_too_coarse(setup: Setup, line: MeasuredLine) -> bool:
    """Say whether a measured cable is used between points that are too far apart."""
    if isinstance(setup.line, Cable) or len(setup.line.mhz) < 2:
        return False
    # Half a turn and more between points can look like none, but the length gives it away.
    step_mhz = (setup.line.mhz[-1] - setup.line.mhz[0]) / (len(setup.line.mhz) - 1)
    return bool(np.any(line.coarse) or step_mhz * (setup.length_m or 0) / LIGHT_M_PER_US > 0.47)


def exceeded(cable: Cable, frequency_mhz: float, stress: Stress | None) -> tuple[bool, bool]:
    """Say whether a stress is over the cable's power rating, and over its voltage rating."""
    if stress is None:
        return False, False
    rating_w = cable.rating_w(frequency_mhz)
    return (
        rating_w is not None and stress.like_watts(cable) > rating_w * (1 + 1e-6),
        cable.max_voltage_v is not None and stress.volts > cable.max_voltage_v,
    )


def _open_line(result: Result) -> Iterator[str]:
    limit = figures.swr(result.open_swr)
    if result.is_open and result.setup.match.in_shack:
        yield (
            "This reading is at the limit of what the cable can show"
            f"{f' (SWR {limit})' if result.shack.swr > 0.9 * result.open_swr else ''}: "
            "its far end is open or shorted."
        )
    elif result.is_open:
        yield "The antenna reflects everything: it is open or shorted, or has no resistance."
    elif math.isinf(result.antenna.swr_range[1]):
        yield (
            "This reading cannot tell a working antenna from an open cable, "
            f"which can read {limit}. Measure at the antenna."
        )


def _over_rating(cable: Cable, mhz: float, stations: Sequence[Station | None]) -> Iterator[str]:
    if not cable.is_rated:
        return
    stresses = {s.number: s.stress for s in stations if s and s.stress}
    over = {station: exceeded(cable, mhz, stress) for station, stress in stresses.items()}
    if hot := [station for station in over if over[station][0]]:
        most_w = max(stresses[station].like_watts(cable) for station in hot)
        rating_w = cable.rating_w(mhz)
        first_mhz = cable.max_power[0][0]
        where = f"at {number(first_mhz)} MHz, its lowest figure" if mhz < first_mhz else "here"
        yield (
            f"Over the power rating in {_stations(hot)}: {cable.name} takes "
            f"{rating_w:.0f} W {where}; with the SWR it is stressed like {most_w:.0f} W."
        )
    if high := [station for station in over if over[station][1]]:
        most_v = max(stresses[station].volts for station in high)
        yield (
            f"Over the voltage rating in {_stations(high)}: {cable.name} takes "
            f"{cable.max_voltage_v:.0f} V rms and sees up to {most_v:.0f} V."
        )


def _stations(numbers: list[int]) -> str:
    return f"station{'s' * (len(numbers) > 1)} {listing(list(map(str, numbers)), 'and')}"


def _estimate(cable: Cable, unnamed: str) -> str:
    start = f"The loss of {cable.name or unnamed} is an estimate"
    if cable.terms:
        return f"{start}: above {BALANCED_UP_TO_MHZ:g} MHz, balanced line also radiates."
    low, high = number(cable.points[0][0], 7), number(cable.points[-1][0], 7)
    if len(cable.points) == 1:
        return f"{start}, scaled from {low} MHz."
    return f"{start} outside {low} to {high} MHz."
