"""What-if curves. Each varies one thing and keeps the antenna."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from tpg_tui.bands import Band
from tpg_tui.cables.cable import Cable
from tpg_tui.calc import gamma_to_swr, swr_to_gamma
from tpg_tui.calc.arrays import Array, divide
from tpg_tui.calc.line import wavelength_m
from tpg_tui.calc.reflection import SYSTEM_OHM
from tpg_tui.errors import InputError
from tpg_tui.model.antenna import Antenna
from tpg_tui.model.averaging import mean_budget, shack_reflection
from tpg_tui.model.band import BandResult
from tpg_tui.model.line import AnyLine, Line
from tpg_tui.model.result import Result
from tpg_tui.model.station import STATION_NAMES
from tpg_tui.units.display import Units

_STEPS = 100


class Series(NamedTuple):
    mark: str
    label: str
    values: Array
    """NaN where there is no figure."""


@dataclass(frozen=True, eq=False)
class Curve:
    title: str
    x_label: str
    x_unit: str
    kind: Literal["watts", "swr"]
    x: Array
    series: tuple[Series, ...]
    present: int
    """The index of the station's own value."""
    note: str = ""
    power_w: float = 0.0
    x_digits: int = 4
    bands: tuple[Band, ...] = ()
    """The amateur bands to mark, if x is a frequency."""


def round_up(value: float) -> float:
    """Return the next round figure, one that halves and quarters into round figures too."""
    decade: float = 10.0 ** math.floor(math.log10(value))
    return next(n * decade for n in (1, 1.2, 1.6, 2, 3, 4, 6, 8, 10) if n * decade >= value * 0.999)


def station_series(watts: list[Array]) -> tuple[Series, ...]:
    """Return the series of stations 1 and up."""
    names = (*STATION_NAMES[:3], "Better cable + 3")
    return tuple(Series(str(n + 1), names[n], values) for n, values in enumerate(watts))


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
    setup, attenuation = result.setup, result.figures.attenuation
    if attenuation is None or setup.length_m is None:
        raise InputError("length", "this curve needs the length of the measured cable")
    if isinstance(result.feed.cable, Line):
        return result.feed.cable, ""
    line = Line(Cable(), setup.frequency_mhz, setup.length_m, attenuation)
    return line, "The measured cable is drawn as a 50 ohm line with the same watts."


def _ripple_note(result: Result, line: Line, lengths: Array) -> str:
    """Say so if a line that transforms the impedance does it faster than the points follow."""
    half_wave = wavelength_m(result.setup.frequency_mhz, line.cable.velocity_factor or 1.0) / 2
    is_flat = result.feed.with_cable(line).phaseless and not result.setup.tuner_design
    if is_flat or result.load.phase == "any" or lengths[-1] / _STEPS < half_wave / 6:
        return ""
    period = result.setup.units.length(float(half_wave), 3)
    return f"The figures ripple every {period}, faster than this plot can follow."


def _watts(result: Result, line: AnyLine, antenna: Antenna) -> list[Array]:
    feed = result.feed.with_cable(line)
    return [mean_budget(result.setup, station, feed, antenna).antenna_w for station in (1, 2, 3)]


def _anchored(values: Array, x: Array, present: int, figure: float | None) -> Array:
    """Return a curve bent to pass through the station's own figure, and unchanged at x = 0.

    It does nothing to a uniform line's curve. A measured cable is no uniform line.
    """
    if not figure or not values[present] > 0 or x[present] == 0:
        return values
    return np.asarray(values * (figure / values[present]) ** np.minimum(x / x[present], 1))


def _watts_along(result: Result, line: Line, x: Array, present: int) -> tuple[Series, ...]:
    own = [station.antenna_w if station else None for station in result.stations[:3]]
    curves = zip(_watts(result, line, result.load), own, strict=True)
    return station_series([_anchored(watts, x, present, figure) for watts, figure in curves])


def _with_notes(result: Result, note: str) -> str:
    if any(station and station.is_uncertain for station in result.stations):
        note += " Lines 1 and 2 are averages: an SWR alone does not fix them."
    if result.setup.tuner_design:
        note += " A line has a gap where the tuner cannot match."
    return note.strip()


def _resized(load: Antenna, size: Array) -> Antenna:
    """Return the antennas with their mean reflection moved to each size, and their phases kept."""
    now, each = min(load.size.item(), 1.0), np.abs(load.gamma)
    shrunk = each * divide(size, now, 0.0)
    grown = 1 - (1 - each) * divide(1 - size, 1 - now, 0.0)
    sizes = np.where(size <= now, shrunk, grown)
    return Antenna(sizes * np.exp(1j * np.angle(load.gamma)), load.phase)


def _attenuation_axis(line: Line, units: Units) -> tuple[Line, Array, int]:
    """Return the line over a range of losses, those losses as shown, and the place of its own."""
    x, present = _axis(0, units.loss(float(line.attenuation)), units.loss(1))
    return replace(line, attenuation=x / units.size_m), x, present


def watts_by_attenuation(result: Result) -> Curve:
    (line, note), setup = _uniform(result), result.setup
    lines, x, present = _attenuation_axis(line, setup.units)
    series, note = _watts_along(result, lines, x, present), _with_notes(result, note)
    title, unit = "Watts at the antenna as the attenuation rises", setup.units.loss_unit
    return Curve(title, "Attenuation", unit, "watts", x, series, present, note, setup.power_w)


def watts_by_length(result: Result) -> Curve:
    (line, note), setup = _uniform(result), result.setup
    x, present = _axis(0, float(line.length_m) / setup.units.size_m, 1)
    metres = x * setup.units.size_m
    series = _watts_along(result, replace(line, length_m=metres), x, present)
    title, unit = "Watts at the antenna as the cable gets longer", setup.units.length_unit
    note = _with_notes(result, note or _ripple_note(result, line, metres))
    return Curve(title, "Length", unit, "watts", x, series, present, note, setup.power_w)


def watts_by_antenna_swr(result: Result) -> Curve:
    load, swr = result.load, result.antenna.swr
    x, present = _axis(1, swr if math.isfinite(swr) else 10, 4)
    series = station_series(_watts(result, result.feed.cable, _resized(load, swr_to_gamma(x))))
    title = "Watts at the antenna as its SWR rises"
    note = "The phase of the antenna's reflection is kept." if load.phase != "any" else ""
    return Curve(
        title,
        "Antenna SWR",
        "",
        "watts",
        x,
        series,
        present,
        _with_notes(result, note),
        result.setup.power_w,
    )


def swr_by_attenuation(result: Result) -> Curve:
    line, note = _uniform(result)
    lines, x, present = _attenuation_axis(line, result.setup.units)
    seen = shack_reflection(result.feed.with_cable(lines), result.load)
    shack = gamma_to_swr(_anchored(seen, x, present, result.shack.gamma))
    series = swr_series(shack, np.full(x.shape, result.antenna.swr))
    title = "The worse the cable, the better the SWR in the shack"
    return Curve(
        title, "Attenuation", result.setup.units.loss_unit, "swr", x, series, present, note
    )


def swr_along_line(result: Result) -> Curve:
    line, note = _uniform(result)
    if line.length_m < 1e-3:
        raise InputError("length", "a cable without length has no curve along it")
    x = np.linspace(0, float(line.length_m), _STEPS + 1)
    rest = replace(result.feed, before=(), cable=replace(line, length_m=x[::-1]))
    in_shack = None if result.feed.before else result.shack.gamma
    seen = _anchored(shack_reflection(rest, result.load), x[::-1], 0, in_shack)
    series = [Series("S", f"SWR against {SYSTEM_OHM:g} ohm", gamma_to_swr(seen))]
    if not line.phaseless:
        ohm = line.cable.z0_ohm
        on_line = gamma_to_swr(shack_reflection(rest, result.load, ohm))
        series.append(Series("L", f"SWR against {ohm:g} ohm", on_line))
    title = "SWR along the cable, from the shack to the antenna"
    note = note or _ripple_note(result, line, x)
    units = result.setup.units
    return Curve(
        title, "From the shack", units.length_unit, "swr", x / units.size_m, tuple(series), 0, note
    )


def band_curves(band: BandResult) -> tuple[Curve, Curve]:
    """Return the watts and the SWRs over frequency."""
    points, setup = band.points, band.setup
    present = int(np.abs(points.mhz - setup.frequency_mhz).argmin())
    series = station_series(list(points.watts))
    bands = tuple(summary.band for summary in band.bands)
    watts = Curve(
        "", "Frequency", "MHz", "watts", points.mhz, series, present, "", setup.power_w, 7, bands
    )
    return watts, replace(
        watts, kind="swr", series=swr_series(points.shack_swr, points.antenna_swr)
    )


CURVES: tuple[Callable[[Result], Curve], ...] = (
    watts_by_attenuation,
    watts_by_length,
    watts_by_antenna_swr,
    swr_by_attenuation,
    swr_along_line,
)
