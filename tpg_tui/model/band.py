"""All four stations across a range of frequencies."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from tpg_tui import figures
from tpg_tui.bands import BANDS, Band, band_at
from tpg_tui.cables.cable import Cable
from tpg_tui.calc import gamma_to_swr, load_reflection
from tpg_tui.calc.arrays import Array
from tpg_tui.errors import InputError, UserError
from tpg_tui.inputs.parts import LinePart
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.antenna import Antenna
from tpg_tui.model.averaging import BLOCK, mean_budget, shack_reflection
from tpg_tui.model.feed import Feed, better_feed, feed_files, feed_word, present_feed
from tpg_tui.model.line import MeasuredLine, measured_line
from tpg_tui.model.part_warnings import band_part_warnings
from tpg_tui.model.rating_warnings import cutoff_warning
from tpg_tui.model.readings import find_antenna, from_reflection, require_covered
from tpg_tui.model.station import TUNER_WHERE, Span, solve_station
from tpg_tui.model.warnings import (
    cable_too_coarse,
    estimate_warnings,
    source_warnings,
)
from tpg_tui.text import listing

if TYPE_CHECKING:
    from tpg_tui.sweeps.sweep import Sweep

DEFAULT_POINTS = 101
_BAND_POINTS = 21
_FEW_POINTS = 3
_BLOCK_OF_PHASES = 64
_ESTIMATE_MATTERS_DB = 1.0


class Points(NamedTuple):
    """Figures at each frequency. NaN stands for no figure."""

    mhz: Array
    watts: Array
    """One row for each station."""
    shack_swr: Array
    antenna_swr: Array
    no_match: Array
    """Like `watts`: where there is no figure because the tuner cannot match the load."""

    def part(self, which: Array) -> "Points":
        return Points(*(values[..., which] for values in self))

    def between(self, low_mhz: float, high_mhz: float) -> "Points":
        """Return the points in a range that have a figure."""
        inside = (self.mhz >= low_mhz * (1 - 1e-12)) & (self.mhz <= high_mhz * (1 + 1e-12))
        return self.part(inside & ~np.isnan(self.watts[0]))


class BandSummary(NamedTuple):
    band: Band
    points: Points
    """Those inside the band that have a figure; there may be none."""

    def extremes(self, station: int) -> Points:
        """Return the best point and the worst, by the watts of a station."""
        watts = np.nan_to_num(self.points.watts[station - 1])
        return self.points.part(np.array([watts.argmax(), watts.argmin()]))

    def unmatched_points(self, station: int) -> int:
        return int(np.count_nonzero(self.points.no_match[station - 1]))


class BandResult(NamedTuple):
    setup: Setup
    points: Points
    bands: tuple[BandSummary, ...]
    label: str
    """What is taken to be the antenna."""
    warnings: tuple[str, ...]


def measured_files(setup: Setup) -> list["Sweep"]:
    """Return the station's sweeps; the first sets the frequencies."""
    return [sweep for sweep in (setup.match.sweep, *feed_files(setup)) if sweep]


def default_span(setup: Setup) -> Span | None:
    """Return the range to show when none is asked for. None is that of the files."""
    if measured_files(setup):
        return None
    mhz = setup.frequency_mhz
    band = band_at(mhz)
    return (band.low_mhz, band.high_mhz) if band else (0.9 * mhz, 1.1 * mhz)


def solve_band(setup: Setup, span: Span | None, count: int = DEFAULT_POINTS) -> BandResult:
    """Return the figures at a file's own points, or at `count` points for a constant antenna."""
    files = measured_files(setup)
    warnings = [setup.frequency_question] if setup.frequency_question else []
    if files:
        chosen = _shared_points(setup, span, warnings)
        mhz = files[0].mhz[chosen]
    elif span:
        mhz = np.linspace(*span, count)
    else:
        raise UserError("without a sweep file, the range must be given")

    if sweep := setup.match.sweep:
        through = f"through the {feed_word(setup)}, which is removed"
        where = through if setup.match.in_shack else "at the antenna"
        label = f"{sweep.name}, measured {where}"
        points = _points(setup, mhz, sweep.s[0, chosen])
    else:
        antenna = _constant_antenna(setup)
        label = _constant_label(antenna, setup)
        points = _points(setup, mhz, antenna)
        warnings += _mean_warning(setup, antenna, float(mhz[len(mhz) // 2]))

    reach = {band: (max(band.low_mhz, mhz[0]), min(band.high_mhz, mhz[-1])) for band in BANDS}
    reach = {band: (low, high) for band, (low, high) in reach.items() if low <= high}
    in_bands = points
    if reach and not files:
        own_mhz = [np.linspace(a, b, _BAND_POINTS if a < b else 1) for a, b in reach.values()]
        in_bands = _points(setup, np.concatenate(own_mhz), antenna)
    summaries = [BandSummary(band, in_bands.between(*span)) for band, span in reach.items()]
    warnings += _point_warnings(setup, points, summaries)
    warnings += _cable_warnings(setup, float(mhz[0]), float(mhz[-1]))
    warnings += band_part_warnings(setup, float(mhz[0]), float(mhz[-1]))
    return BandResult(setup, points, tuple(summaries), label, tuple(dict.fromkeys(warnings)))


def antenna_sweep(result: BandResult) -> Array:
    """Return the antenna's own reflection at each point, with any noise over 1 left in.

    Left in, because only then does adding the cable again give back what was measured.
    """
    setup, mhz = result.setup, result.points.mhz
    if not (sweep := setup.match.sweep):
        raise UserError("there is no sweep of the antenna; give a shack file or an antenna file")
    if not sweep.has_phase:
        cause = f"{sweep.name} has no phase, or no sign for it, so it gives only the SWR"
        raise InputError(setup.match.field, f"{cause}; an .s1p file needs the phase too")
    measured = sweep.s[0, np.searchsorted(sweep.mhz, mhz)]
    if not setup.match.in_shack:
        return np.asarray(measured)
    feed = present_feed(setup, mhz)
    if not feed.has_phase:
        raise _missing_velocity_factor(feed)
    gamma = load_reflection(feed.port, measured)
    if not np.isfinite(gamma).all():
        raise InputError(setup.line_field, "this line loses too much to be removed from a sweep")
    return gamma


def _missing_velocity_factor(feed: Feed) -> InputError:
    why = "needed to remove the cable's phase from the sweep"
    if not all(piece.has_phase for piece in feed.after):
        return InputError("antenna_part", f"each line's velocity factor is {why}")
    if not feed.cable.has_phase:
        return InputError("velocity_factor", why)
    return InputError("shack_part", f"each line's velocity factor is {why}")


def _shared_points(setup: Setup, span: Span | None, warnings: list[str]) -> Array:
    files = measured_files(setup)
    first, chosen = files[0], np.ones(files[0].mhz.shape, dtype=bool)
    for other in files[1:]:
        covered = other.covers(first.mhz)
        chosen &= covered
        if not chosen.any():
            cause = f"{other.name} ({other.span}) covers no point of {first.name} ({first.span})"
            raise InputError("cable_file", cause) if other is setup.line else UserError(cause)
        if not covered.all():
            warnings.append(f"{other.name} covers only {other.span}; the rest is left out.")
    if span:
        chosen = chosen & (first.mhz >= span[0]) & (first.mhz <= span[1])
        asked = f"{figures.megahertz(span[0])} to {figures.megahertz(span[1])}"
        if not chosen.any():
            raise UserError(f"{first.name} ({first.span}) has no usable point from {asked}")
        if not first.covers(np.array(span)).all():
            warnings.append(f"{first.name} covers only {first.span}; nothing is extrapolated.")
    return chosen


def _constant_antenna(setup: Setup) -> Antenna:
    for sweep in feed_files(setup) if setup.match.in_shack else ():
        require_covered(sweep, setup.frequency_mhz)
    return find_antenna(setup, present_feed(setup, setup.frequency_mhz)).antenna


def _constant_label(antenna: Antenna, setup: Setup) -> str:
    what = f"SWR {figures.swr(gamma_to_swr(antenna.size).item())}"
    if setup.match.impedance_ohm is not None and not setup.match.in_shack:
        what = f"{figures.ohms(setup.match.impedance_ohm)} ohm"
    return f"Constant antenna: {what} is assumed at every frequency"


def _points(setup: Setup, mhz: Array, source: Antenna | Array) -> Points:
    """Return the figures for a constant antenna, or for a reading at each frequency."""
    feed = present_feed(setup, mhz[:1])
    better = better_feed(setup, feed)
    if isinstance(source, Antenna):
        phase = source.phase
    else:
        phase = from_reflection(setup, feed, source[:1])[0].phase
    is_50_ohm = feed.phaseless and (better is None or better.phaseless)
    many = phase == "some" or (phase == "any" and not is_50_ohm)
    many = many or (setup.tuner_design is not None and not (phase == "known" and feed.has_phase))
    size = _BLOCK_OF_PHASES if many else BLOCK
    table = np.full((6, len(mhz)), np.nan)
    for start in range(0, len(mhz), size):
        block = slice(start, start + size)
        _fill(
            table[:, block],
            setup,
            mhz[block],
            source if isinstance(source, Antenna) else source[block],
        )
    no_match = np.isnan(table[:4]) & np.isfinite(table[5])
    no_match[3] &= better is not None
    return Points(mhz, table[:4], table[4], table[5], no_match)


def _fill(table: Array, setup: Setup, mhz: Array, source: Antenna | Array) -> None:
    feed = present_feed(setup, mhz)
    if isinstance(source, Antenna):
        antenna, possible = source, np.ones(len(mhz), dtype=bool)
    else:
        antenna, possible = from_reflection(setup, feed, source)
    for row, through in enumerate((feed, feed, feed, better_feed(setup, feed))):
        if through:
            table[row] = mean_budget(setup, row + 1, through, antenna).antenna_w
    table[5] = gamma_to_swr(antenna.size)
    table[:, ~possible] = np.nan
    measured = setup.match.in_shack and not isinstance(source, Antenna)
    table[4] = gamma_to_swr(np.asarray(source) if measured else shack_reflection(feed, antenna))


def _point_warnings(setup: Setup, points: Points, summaries: list[BandSummary]) -> Iterator[str]:
    total = len(points.mhz)
    if impossible := np.count_nonzero(np.isnan(points.watts[0])):
        cause = f"no passive antenna gives the reading at {impossible} of {total} points"
        advice = "the cable, its length, and at which end the sweep was taken"
        if impossible == total:
            raise InputError(setup.match.field, f"{cause}. Check {advice}")
        yield f"Through this cable, {cause}; they have no figure. Check {advice}."
    if reflecting := np.count_nonzero(np.isinf(points.antenna_swr)):
        yield f"The antenna looks open or shorted at {reflecting} of {total} points."
    station = setup.tuned_station
    unmatched = [
        s.band.name if count == len(s.points.mhz) else f"part of {s.band.name}"
        for s in summaries
        if (count := s.unmatched_points(station))
    ]
    if unmatched:
        yield f"The tuner {TUNER_WHERE[station]} cannot match {listing(unmatched, 'and')}."
    few = [s.band.name for s in summaries if len(s.points.mhz) < _FEW_POINTS]
    if few and setup.match.sweep:
        yield f"The sweep is too coarse for {listing(few, 'and')}: under {_FEW_POINTS} points."
    if setup.match.sweep and not isinstance(setup.line, Cable):
        line: MeasuredLine = measured_line(setup.line, points.mhz[:: max(total // BLOCK, 1)])
        if cable_too_coarse(setup, line):
            yield f"{setup.line.name} is too coarse to trust between its points."


def _mean_warning(setup: Setup, antenna: Antenna, middle_mhz: float) -> Iterator[str]:
    """Say so if an SWR leaves the watts far from certain."""
    if antenna.possible is None or antenna.is_open.item():
        return
    feed = present_feed(setup, middle_mhz)
    stations = (solve_station(setup, number, feed, antenna) for number in (1, 2))
    if any(station and station.is_uncertain for station in stations):
        yield (
            "These watts are averages over the antennas that fit this SWR, which differ by over "
            "1 dB. Measure R and X with an analyser."
        )


def _cable_warnings(setup: Setup, low_mhz: float, high_mhz: float) -> Iterator[str]:
    cables = [cable for cable in (setup.line, setup.better) if isinstance(cable, Cable)]
    parts = [part.named_cable for part in setup.parts if isinstance(part, LinePart)]
    yield from filter(None, (cutoff_warning(cable, high_mhz) for cable in cables + parts))
    estimated_db = [
        float(cable.attenuation(mhz)) * (setup.length_m or 0) / 100
        for cable in cables
        for mhz in (low_mhz, high_mhz)
        if cable.is_estimate(mhz)
    ]
    matters = max(estimated_db, default=0) >= _ESTIMATE_MATTERS_DB
    yield from estimate_warnings(setup, (low_mhz, high_mhz), matters=matters)
    yield from source_warnings(
        setup, has_better=better_feed(setup, present_feed(setup, low_mhz)) is not None
    )
