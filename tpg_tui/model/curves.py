"""What-if curves. Each varies one thing and keeps the antenna."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from tpg_tui.cables.cable import Cable
from tpg_tui.calc import gamma_to_swr, swr_to_gamma
from tpg_tui.calc.arrays import Array
from tpg_tui.calc.line import wavelength_m
from tpg_tui.calc.reflection import SYSTEM_OHM
from tpg_tui.errors import InputError
from tpg_tui.model.line import Antenna, AnyLine, Line, mean_budget, shack_reflection
from tpg_tui.model.result import STATION_NAMES, Result

_STEPS = 100


class Series(NamedTuple):
    mark: str
    label: str
    values: Array
    """NaN where there is no figure."""


class Curve(NamedTuple):
    title: str
    x_label: str
    x_unit: str
    kind: Literal["watts", "swr"]
    x: Array
    series: tuple[Series, ...]
    present: int
    """The index of the station's own value."""
    note: str = ""


def round_up(value: float) -> float:
    """Return the next round figure, one that halves and quarters into round figures too."""
    decade: float = 10.0 ** math.floor(math.log10(value))
    return next(n * decade for n in (1, 1.2, 1.6, 2, 3, 4, 6, 8, 10) if n * decade >= value * 0.999)


def station_series(watts: list[Array]) -> tuple[Series, ...]:
    """Return the series of stations 1 and up."""
    return tuple(Series(str(n + 1), STATION_NAMES[n], values) for n, values in enumerate(watts))


def swr_series(shack: Array, antenna: Array) -> tuple[Series, ...]:
    """Return the series of the SWR at both ends."""
    return Series("S", "SWR in the shack", shack), Series("A", "SWR at the antenna", antenna)


def _axis(start: float, present: float, least_span: float) -> tuple[Array, int]:
    span = round_up(max(1.5 * (present - start), least_span))
    x = np.linspace(start, start + span, _STEPS + 1)
    x = np.sort(np.append(x[np.abs(x - present) > span * 1e-9], present))
    return x, int(np.searchsorted(x, present))


def _uniform(result: Result) -> tuple[Line, str]:
    """Return a line whose loss and length can be varied, and what that assumes."""
    if isinstance(result.line, Line):
        return result.line, ""
    setup, attenuation = result.setup, result.figures.attenuation
    if attenuation is None or setup.length_m is None:
        raise InputError("length", "this curve needs the length of the measured cable")
    line = Line(Cable(), setup.frequency_mhz, setup.length_m, attenuation)
    return line, "The measured cable is drawn as a 50 ohm line with the same loss."


def _ripple_note(result: Result, line: Line, lengths: Array) -> str:
    """Say so if a line that transforms the impedance does it faster than the points follow."""
    half_wave = wavelength_m(result.setup.frequency_mhz, line.cable.velocity_factor or 1.0) / 2
    if line.phaseless or result.load.phase == "any" or lengths[-1] / _STEPS < half_wave / 6:
        return ""
    return f"The figures ripple every {half_wave:.3g} m, faster than this plot can follow."


def _watts(result: Result, line: AnyLine, antenna: Antenna) -> tuple[Series, ...]:
    budgets = (mean_budget(result.setup, station, line, antenna) for station in (1, 2, 3))
    return station_series([budget.antenna_w for budget in budgets])


def watts_by_attenuation(result: Result) -> Curve:
    line, note = _uniform(result)
    x, present = _axis(0, float(line.attenuation), 1)
    series = _watts(result, replace(line, attenuation=x), result.load)
    title = "Watts at the antenna as the attenuation rises"
    return Curve(title, "Attenuation", "dB/100m", "watts", x, series, present, note)


def watts_by_length(result: Result) -> Curve:
    line, note = _uniform(result)
    x, present = _axis(0, float(line.length_m), 1)
    series = _watts(result, replace(line, length_m=x), result.load)
    title = "Watts at the antenna as the cable gets longer"
    note = note or _ripple_note(result, line, x)
    return Curve(title, "Length", "m", "watts", x, series, present, note)


def watts_by_antenna_swr(result: Result) -> Curve:
    load, swr = result.load, result.antenna.swr
    x, present = _axis(1, swr if math.isfinite(swr) else 10, 4)
    direction = np.exp(1j * np.angle(load.gamma)) if load.phase != "any" else np.ones((1, 1))
    series = _watts(result, result.line, Antenna(direction * swr_to_gamma(x), load.phase))
    title = "Watts at the antenna as its SWR rises"
    note = "The phase of the antenna's reflection is kept." if load.phase != "any" else ""
    return Curve(title, "Antenna SWR", "", "watts", x, series, present, note)


def swr_by_attenuation(result: Result) -> Curve:
    line, note = _uniform(result)
    x, present = _axis(0, float(line.attenuation), 1)
    shack = gamma_to_swr(shack_reflection(replace(line, attenuation=x), result.load))
    series = swr_series(shack, np.full(x.shape, result.antenna.swr))
    title = "The worse the cable, the better the SWR in the shack"
    return Curve(title, "Attenuation", "dB/100m", "swr", x, series, present, note)


def swr_along_line(result: Result) -> Curve:
    line, note = _uniform(result)
    if line.length_m < 1e-3:
        raise InputError("length", "a cable without length has no curve along it")
    x = np.linspace(0, float(line.length_m), _STEPS + 1)
    rest = replace(line, length_m=x[::-1])
    references = {SYSTEM_OHM: "S"} | ({} if line.phaseless else {line.cable.z0_ohm: "L"})
    series = tuple(
        Series(
            mark,
            f"SWR against {ohm:g} ohm",
            gamma_to_swr(shack_reflection(rest, result.load, ohm)),
        )
        for ohm, mark in references.items()
    )
    title = "SWR along the cable, from the shack to the antenna"
    note = note or _ripple_note(result, line, x)
    return Curve(title, "From the shack", "m", "swr", x, series, 0, note)


CURVES: tuple[Callable[[Result], Curve], ...] = (
    watts_by_attenuation,
    watts_by_length,
    watts_by_antenna_swr,
    swr_by_attenuation,
    swr_along_line,
)
