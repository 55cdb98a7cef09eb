"""What the user must know before trusting a result."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from tpg_tui import figures
from tpg_tui.cables.cable import BALANCED_UP_TO_MHZ, Cable
from tpg_tui.calc.line import LIGHT_M_PER_US
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.line import MeasuredLine, uniform_line
from tpg_tui.model.readings import WORKING_SWR
from tpg_tui.model.solution import Solution
from tpg_tui.model.station import Station
from tpg_tui.model.stress import Limit
from tpg_tui.model.verdict import Verdict
from tpg_tui.text import listing, number

_MAGNIFYING_DB = 10


def warnings_for(result: Solution, verdict: Verdict, *, coarse: bool) -> Iterator[str]:
    """Yield the warnings, the gravest first."""
    setup, match = result.setup, result.setup.match
    own = result.own_station.number
    if setup.frequency_question:
        yield setup.frequency_question
    yield from _open_line(result)
    if uniform := uniform_line(result.line):
        yield from _over_rating(uniform.cable, setup.frequency_mhz, result.stations[:3], own)
    yield from _over_rating(setup.better, setup.frequency_mhz, result.stations[3:], 4)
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
    yield from estimate_warnings(setup, [setup.frequency_mhz], matters=verdict.rests_on_estimate)
    yield from source_warnings(setup)


def estimate_warnings(setup: Setup, mhz: Sequence[float], *, matters: bool) -> list[str]:
    """Return which losses are estimates at any of these frequencies, if that `matters`.

    A loss that was typed for one frequency is never carried to another in silence.
    """
    cables = [cable for cable in (setup.line, setup.better) if isinstance(cable, Cable)]
    texts = []
    for cable in cables:
        is_scaled = len(cable.points) == 1 or cable.measured_mhz is not None
        if cable is setup.line and min(mhz) < cable.steel_below_mhz and not is_scaled:
            texts.append(
                f"{cable.name} has a steel core: below {cable.steel_below_mhz:g} MHz it can lose "
                "twice what is shown, or more."
            )
        elif any(map(cable.is_estimate, mhz)) and (matters or is_scaled):
            unnamed = "the better cable" if cable is setup.better else "your cable"
            texts.append(_estimate(cable, unnamed, min(mhz), max(mhz)))
    return list(dict.fromkeys(texts))


def source_warnings(setup: Setup) -> Iterator[str]:
    """Yield what is in doubt about the cables and files, at any frequency."""
    sweep = setup.match.sweep
    has_phase = sweep.has_phase if sweep else setup.match.swr is None
    if not isinstance(setup.line, Cable):
        yield from setup.line.warnings
    elif has_phase and setup.line.velocity_factor is None:
        yield (
            "Without a velocity factor the cable counts as a real 50 ohm line, and the "
            "impedance at its other end is unknown."
        )
    if sweep:
        yield from sweep.warnings
    if setup.length_m is None:
        yield "Station 4 needs the length of the cable."
    if any(isinstance(cable, Cable) and cable.name for cable in (setup.line, setup.better)):
        from tpg_tui.cables.catalogue import catalogue

        yield from filter(None, [catalogue().problem])


def cable_too_coarse(setup: Setup, line: MeasuredLine) -> bool:
    """Say whether a measured cable is used between points that are too far apart."""
    if isinstance(setup.line, Cable) or len(setup.line.mhz) < 2:
        return False
    # Half a turn and more between points can look like none, but the length gives it away.
    step_mhz = (setup.line.mhz[-1] - setup.line.mhz[0]) / (len(setup.line.mhz) - 1)
    return bool(np.any(line.coarse) or step_mhz * (setup.length_m or 0) / LIGHT_M_PER_US > 0.47)


def cutoff_warning(cable: Cable, frequency_mhz: float) -> str:
    """Return a warning if a frequency is too high for a cable, or else nothing."""
    if cable.cutoff_mhz is None or frequency_mhz <= cable.cutoff_mhz:
        return ""
    limit = f"{cable.cutoff_mhz / 1000:.3g} GHz"
    limit = limit if cable.cutoff_ghz else f"a cautious estimate is {limit}"
    return f"{cable.name} is above its cut-off ({limit}), so its figures cannot be trusted."


def _open_line(result: Solution) -> Iterator[str]:
    limit = figures.swr(result.max_shack_swr)
    lowest, highest = result.antenna.swr_range
    if result.is_open and result.setup.match.in_shack:
        at_top = result.shack.swr > 0.9 * result.max_shack_swr
        yield (
            "This reading is at the limit of what the cable can show"
            f"{f' (SWR {limit})' if at_top else ''}: its far end is open or shorted."
        )
    elif result.is_open:
        yield "The antenna reflects everything: it is open or shorted, or has no resistance."
    elif math.isinf(highest):
        antenna = "a working antenna" if lowest <= WORKING_SWR else "this antenna"
        yield f"This reading cannot tell {antenna} from an open cable. Measure at the antenna."


def _over_rating(
    cable: Cable, mhz: float, stations: Sequence[Station | None], own: int
) -> Iterator[str]:
    def over(limit: Limit) -> tuple[str, float, float] | None:
        """Return the stations that are over a limit, and their highest watts and volts."""
        stresses = {s.number: s.stress for s in stations if s and s.stress and limit in s.exceeded}
        if not stresses:
            return None
        noun = "stations" if len(stresses) > 1 else "station"
        return (
            f"{noun} {listing(list(map(str, stresses)), 'and')}",
            max(stress.like_watts(cable) for stress in stresses.values()),
            max(stress.volts for stress in stresses.values()),
        )

    if found := over("power"):
        where, most_w, _ = found
        yield (
            f"Over the power rating in {where}: {cable.name} takes {cable.rating_w(mhz):.0f} W "
            f"here; with the SWR it is stressed like {most_w:.0f} W."
        )
    # The estimate is too rough to warn of stations that the user does not have.
    is_own_hot = any(s and s.number == own and "estimate" in s.exceeded for s in stations)
    if is_own_hot and (found := over("estimate")):
        where, most_w, _ = found
        yield (
            f"{cable.name} may overheat in {where}: it is stressed like {most_w:.0f} W. It has no "
            f"published power rating; a cautious estimate is {cable.cautious_w(mhz):.0f} W."
        )
    if found := over("voltage"):
        where, _, most_v = found
        yield (
            f"Over the voltage rating in {where}: {cable.name} takes "
            f"{cable.max_voltage_v:.0f} V rms and sees up to {most_v:.0f} V."
        )
    if over("cutoff"):
        yield cutoff_warning(cable, mhz)


def _estimate(cable: Cable, unnamed: str, low_mhz: float, high_mhz: float) -> str:
    start = f"The loss of {cable.name or unnamed} is an estimate"
    if cable.measured_mhz is not None or len(cable.points) == 1:
        return f"{start}, scaled from {number(cable.measured_mhz or cable.points[0][0], 7)} MHz."
    if cable.balanced and high_mhz > BALANCED_UP_TO_MHZ:
        return f"{start}: above {BALANCED_UP_TO_MHZ:g} MHz, balanced line also radiates."
    if low_mhz < cable.steel_below_mhz:
        return f"{start}: its steel core loses more below {cable.steel_below_mhz:g} MHz."
    return (
        f"{start} outside {number(cable.points[0][0], 7)} to {number(cable.points[-1][0], 7)} MHz."
    )
