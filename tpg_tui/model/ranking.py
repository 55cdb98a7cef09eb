"""Every cable in the present station's place, and the two questions asked before buying."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tpg_tui.cables.cable import Cable
from tpg_tui.calc.arrays import Array
from tpg_tui.calc.line import wavelength_m
from tpg_tui.errors import InputError
from tpg_tui.inputs.quantities import LENGTH
from tpg_tui.inputs.setup import MissingInputError
from tpg_tui.model.line import cable_line, mean_budget, stress
from tpg_tui.model.result import Result
from tpg_tui.model.warnings import exceeded

LONGEST_M = LENGTH.high


class Ranked(NamedTuple):
    cable: Cable
    attenuation: float
    loss_db: float
    antenna_w: float
    gain_w: float
    estimate: bool
    over_rating: bool


def rank(result: Result, cables: Iterable[Cable], station: int) -> list[Ranked]:
    """Return the cables by the watts that they bring to this antenna in station 1, 2 or 3."""
    setup, present = result.setup, result.stations[station - 1]
    if setup.length_m is None:
        raise MissingInputError("length")
    if result.is_open or present is None:
        raise InputError(setup.match.field, "the line is open or shorted, so no cable would help")
    rows = []
    for cable in cables:
        line = cable_line(cable, setup.frequency_mhz, setup.length_m)
        antenna_w = mean_budget(setup, station, line, result.load).antenna_w.item()
        load = stress(setup, station, line, result.load) if cable.is_rated else None
        rows.append(
            Ranked(
                cable=cable,
                attenuation=float(line.attenuation),
                loss_db=float(line.loss_db),
                antenna_w=antenna_w,
                gain_w=antenna_w - present.antenna_w,
                estimate=cable.is_estimate(setup.frequency_mhz),
                over_rating=any(exceeded(cable, setup.frequency_mhz, load)),
            )
        )
    return sorted(rows, key=lambda row: -row.antenna_w)


def thinnest(rows: Iterable[Ranked], least_w: float) -> Ranked | None:
    """Return the thinnest cable of known diameter that delivers this much within its ratings."""
    enough = (r for r in rows if r.antenna_w >= least_w and r.cable.diameter_mm)
    safe = (row for row in enough if not row.over_rating)
    return min(safe, key=lambda row: (row.cable.diameter_mm, -row.antenna_w), default=None)


def longest_m(result: Result, cable: Cable, station: int, share: float) -> float | None:
    """Return the length up to which every length delivers this share of the power.

    None means that not even a very short one does, and LONGEST_M that any does. On a mismatched
    line the power ripples with the length, so the search looks at the dips: those of the first
    and the last half wave, since the ones between them fall steadily.
    """
    setup = result.setup
    line = cable_line(cable, setup.frequency_mhz, 0.0)
    ripples = line.has_phase and not (result.load.phase == "any" and line.phaseless)
    half_wave = wavelength_m(setup.frequency_mhz, cable.velocity_factor or 1.0) / 2
    window = np.linspace(0, 1, 49 if ripples else 1)

    def delivers(lengths: Array) -> bool:
        budget = mean_budget(setup, station, replace(line, length_m=lengths), result.load)
        return bool((budget.antenna_w >= share * setup.power_w).all())

    def holds_up_to(length: float) -> bool:
        return delivers(length - window * min(half_wave, length))

    if not holds_up_to(0.0):
        return None
    low, high = 0.0, min(float(half_wave), LONGEST_M)
    if holds_up_to(high):
        low, high = high, LONGEST_M
        if holds_up_to(high):
            return LONGEST_M
    while high - low > max(1e-4 * low, 1e-4):
        middle = (low + high) / 2
        low, high = (middle, high) if holds_up_to(middle) else (low, middle)
    return low
