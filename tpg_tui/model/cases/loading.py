"""What a line has to stand, and whether it can."""

import math
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from tpg_tui.cables.cable import Cable
from tpg_tui.calc.arrays import Complex, Real
from tpg_tui.calc.chain import Junction
from tpg_tui.calc.reflection import SYSTEM_OHM
from tpg_tui.calc.standing import hottest_watts, line_peaks
from tpg_tui.model.cases.drive import Drive
from tpg_tui.model.feed.chain import Lump, Piece
from tpg_tui.model.feed.line import Line

WARN_ABOVE_ESTIMATE = 2.5
"""The cautious estimate is typically 41 % of a published rating, so this is a typical rating."""

Limit = Literal["power", "estimate", "unproven", "voltage", "cutoff"]
"""What is exceeded. "estimate" is far over the cautious estimate for a cable with no published
rating. "unproven" is over that estimate at all: not known to be unsafe, but not to be bought."""


class Peaks(NamedTuple):
    """The most that a line has to stand, in rms values."""

    volts: float
    amperes: float


class Loading(NamedTuple):
    """A piece's peaks, unless it is known only by a sweep, and the limits that they go over."""

    peaks: Peaks | None = None
    exceeded: frozenset[Limit] = frozenset()
    like_w: float = 0.0
    """The power that heats a matched line as much. Far under the rating, it is an upper bound."""

    @property
    def is_overloaded(self) -> bool:
        return bool(self.exceeded - {"unproven"})


def loadings(worst: Drive) -> list[Loading]:
    """Return the loading of each piece of the feed, with the worst of the antennas."""
    places, feed = worst.junctions(), worst.feed
    return [
        _loading(piece, start, end, has_phase=feed.has_phase)
        for piece, start, end in zip(feed.pieces, places, places[1:], strict=False)
    ]


def _loading(piece: Piece, start: Junction, end: Junction, *, has_phase: bool) -> Loading:
    if isinstance(piece, Lump):
        at_ends = zip(*(_at_junction(place, has_phase) for place in (start, end)), strict=True)
        return Loading(Peaks(*map(max, at_ends)))
    if not isinstance(piece, Line):
        return Loading()
    phase_known = has_phase
    if np.size(end.reflection) == 1:
        near, far = (np.asarray(place.reflection).item() for place in (start, end))
        root_w = math.sqrt(np.asarray(start.forward_w).item())
        peaks = Peaks(*(value * root_w for value in _per_watt(piece, near, far, has_phase)))
    else:
        # From half a wave up, some phase puts a crest wherever it is worst.
        phase_known = has_phase and bool(piece.wave.exponent.imag < np.pi)
        peaks = _on_line(piece, start.reflection, end.reflection, start.forward_w, phase_known)
    cable, mhz = piece.cable, float(piece.frequency_mhz)
    like_w = max(peaks.volts**2 / cable.z0_ohm, peaks.amperes**2 * cable.z0_ohm)
    if like_w > (cable.rating_w(mhz) or cable.cautious_w(mhz) or math.inf):
        waves = (piece.wave, start.reflection, end.reflection, start.forward_w)
        like_w = float(hottest_watts(*waves, piece.dielectric_share, phase_known=phase_known).max())
    return Loading(peaks, _limits_exceeded(cable, mhz, peaks.volts, like_w), like_w)


def _on_line(line: Line, near: Complex, far: Complex, forward_w: Real, has_phase: bool) -> Peaks:
    volts, amperes = line_peaks(line.wave, near, far, forward_w, phase_known=has_phase)
    return Peaks(float(np.max(volts)), float(np.max(amperes)))


@lru_cache(maxsize=32)
def _per_watt(line: Line, near: complex, far: complex, has_phase: bool) -> Peaks:
    return _on_line(line, near, far, 1.0, has_phase)


def _at_junction(place: Junction, has_phase: bool) -> Peaks:
    forward_v, echo = np.sqrt(place.forward_w * SYSTEM_OHM), place.reflection
    up, down = (np.abs(1 + echo), np.abs(1 - echo)) if has_phase else (1 + np.abs(echo),) * 2
    return Peaks(float(np.max(forward_v * up)), float(np.max(forward_v * down)) / SYSTEM_OHM)


def _limits_exceeded(
    cable: Cable, frequency_mhz: float, volts: float, like_w: float
) -> frozenset[Limit]:
    """Return the limits of a cable that this use of it goes over."""
    over: set[Limit] = set()
    like_w /= 1 + 1e-6
    rating_w, cautious_w = cable.rating_w(frequency_mhz), cable.cautious_w(frequency_mhz)
    if rating_w is not None:
        if like_w > rating_w:
            over.add("power")
    elif cautious_w is not None and like_w > cautious_w:
        far_over = cable.diameter_mm is not None and like_w > WARN_ABOVE_ESTIMATE * cautious_w
        over.add("estimate" if far_over else "unproven")
    if cable.voltage_limit_v is not None and volts > cable.voltage_limit_v:
        over.add("voltage")
    if cable.cutoff_mhz is not None and frequency_mhz > cable.cutoff_mhz:
        over.add("cutoff")
    return frozenset(over)
