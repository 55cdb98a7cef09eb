"""A line at one frequency or many, and the antenna at its end."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from tpg_tui.cables.cable import Cable
from tpg_tui.calc import Budget, TwoPort, input_reflection, power_budget
from tpg_tui.calc.arrays import Array, Real, remainder, squared
from tpg_tui.calc.line import Wave, exact_wave, matched_wave, ratio_to_loss_db, two_port
from tpg_tui.calc.measured import interpolate, without_gain
from tpg_tui.calc.phase import every_phase
from tpg_tui.calc.reflection import SYSTEM_OHM, rereference
from tpg_tui.calc.standing import line_peaks
from tpg_tui.calc.stations import line_ends, tuner_efficiency
from tpg_tui.inputs.setup import Setup

if TYPE_CHECKING:
    from tpg_tui.sweeps.sweep import Sweep

BLOCK = 4096
"""Arrays this long fit the processor's cache, which makes them faster than longer ones."""


@dataclass(frozen=True, eq=False)
class Antenna:
    """The antennas that fit what is known. Results are the mean over them."""

    gamma: Array
    """Candidates run along the first axis, and the points of a curve along the second."""
    phase: Literal["known", "any", "some"]
    """With "any" only the magnitude counts; with "some" each candidate has a possible phase."""

    @property
    def size(self) -> Array:
        return np.asarray(np.abs(self.gamma).sum(axis=0) / len(self.gamma))

    @cached_property
    def is_open(self) -> Array:
        """Where it reflects everything, so that there is nothing to match."""
        return np.asarray((remainder(1.0, squared(self.gamma)) == 0).all(axis=0))


@dataclass(frozen=True, eq=False)
class Line:
    """A uniform line. Its figures are scalars, or arrays with one value a point of a curve."""

    cable: Cable
    frequency_mhz: Real
    length_m: Real
    attenuation: Real
    dielectric_share: Real = 0.0

    @cached_property
    def loss_db(self) -> Real:
        return self.attenuation * self.length_m / 100

    @property
    def has_phase(self) -> bool:
        return self.cable.velocity_factor is not None

    @cached_property
    def wave(self) -> Wave:
        if self.cable.velocity_factor is None:
            return matched_wave(self.loss_db)
        return exact_wave(
            self.frequency_mhz,
            self.attenuation,
            self.length_m,
            self.cable.z0_ohm,
            self.cable.velocity_factor,
            self.dielectric_share,
        )

    @cached_property
    def port(self) -> TwoPort:
        return two_port(self.wave)

    @cached_property
    def phaseless(self) -> "Line | None":
        """The real 50 ohm line that an SWR alone is taken through; None on any other line."""
        if self.cable.z0_ohm != 50:
            return None
        return Line(Cable(), self.frequency_mhz, self.length_m, self.attenuation)


@dataclass(frozen=True, eq=False)
class MeasuredLine:
    """A line known by its S-parameters alone."""

    port: TwoPort
    coarse: Array
    has_phase = True
    phaseless = None

    @property
    def loss_db(self) -> Real:
        return ratio_to_loss_db(squared(self.port.s21))


AnyLine = Line | MeasuredLine


def cable_line(cable: Cable, frequency_mhz: Real, length_m: Real) -> Line:
    """Return a length of a cable."""
    if isinstance(frequency_mhz, float) and isinstance(length_m, float):
        return _recent_line(cable, frequency_mhz, length_m)
    return _cable_line(cable, frequency_mhz, length_m)


def _cable_line(cable: Cable, frequency_mhz: Real, length_m: Real) -> Line:
    loss, share = cable.attenuation(frequency_mhz), cable.dielectric_share(frequency_mhz)
    return Line(cable, frequency_mhz, length_m, loss, share)


# Most edits leave both lines as they were.
_recent_line = lru_cache(maxsize=4)(_cable_line)


def measured_line(sweep: "Sweep", frequency_mhz: Real) -> MeasuredLine:
    """Return a measured cable at frequencies that its sweep covers."""
    parts = [interpolate(sweep.mhz, row, np.atleast_1d(frequency_mhz)) for row in sweep.s]
    port = without_gain(TwoPort(*(part.values for part in parts)))
    return MeasuredLine(port, np.asarray(np.any([part.coarse for part in parts], axis=0)))


def present_line(setup: Setup, frequency_mhz: Real) -> AnyLine:
    """Return the station's line."""
    if isinstance(setup.line, Cable):
        return cable_line(setup.line, frequency_mhz, setup.length_m or 0.0)
    return measured_line(setup.line, frequency_mhz)


def better_line(setup: Setup, frequency_mhz: Real) -> Line | None:
    """Return station 4's line, unless the length is unknown."""
    if setup.length_m is None:
        return None
    return cable_line(setup.better, frequency_mhz, setup.length_m)


def headline(line: AnyLine, antenna: Antenna) -> tuple[AnyLine, Array]:
    """Return the line and the candidates whose mean is the figure to show."""
    if antenna.phase != "any":
        return line, antenna.gamma
    if line.phaseless:
        return line.phaseless, antenna.gamma
    return line, every_phase(antenna.gamma)


def _lone(candidates: Array) -> Array:
    """Return a single candidate as a scalar, which is quicker to work with."""
    return candidates[0, 0] if candidates.size == 1 else candidates


def _means(figures: Callable[[Array], Sequence[Array]], line: AnyLine, gamma: Array) -> list[Array]:
    """Return each figure's mean over the candidates, at each point."""
    if len(gamma) == 1:
        return [values.reshape(-1) for values in figures(_lone(gamma))]
    # A few candidates at a time, or a curve over every phase would take megabytes.
    step = max(BLOCK // max(gamma.shape[1], np.size(line.port.s21)), 1)
    blocks = (figures(gamma[start : start + step]) for start in range(0, len(gamma), step))
    return list(np.sum([np.sum(block, axis=1) for block in blocks], axis=0) / len(gamma))


def mean_budget(setup: Setup, station: int, line: AnyLine, antenna: Antenna) -> Budget:
    """Return a station's watts at each point; NaN where a tuner at the antenna has no load."""
    model, gamma = headline(line, antenna)
    means = _means(
        lambda some: power_budget(station, model.port, some, setup.power_w, setup.tuner_loss_db),
        model,
        gamma[:1] if station >= 3 else gamma,
    )
    if station >= 3 and (no_load := antenna.is_open).any():
        means = [np.where(no_load, np.nan, mean) for mean in means]
    return Budget(*means)


def shack_reflection(line: AnyLine, antenna: Antenna, against_ohm: float = SYSTEM_OHM) -> Array:
    """Return the size of the reflection that a meter in the shack sees, at each point."""
    model, gamma = headline(line, antenna)

    def size(some: Array) -> list[Array]:
        seen = input_reflection(model.port, some)
        other = against_ohm != SYSTEM_OHM
        return [np.abs(rereference(seen, SYSTEM_OHM, against_ohm) if other else seen)]

    return _means(size, model, gamma)[0]


class Stress(NamedTuple):
    """The most that a line has to stand, in rms values."""

    volts: float
    amperes: float

    def like_watts(self, cable: Cable) -> float:
        """Return the power that stresses a matched line as much."""
        return max(self.volts**2 / cable.z0_ohm, self.amperes**2 * cable.z0_ohm)


def stress(setup: Setup, station: int, line: AnyLine, antenna: Antenna) -> Stress | None:
    """Return the highest voltage and current, for the worst phase if that is not known."""
    line, gamma = headline(line, antenna)
    if not isinstance(line, Line):
        return None
    power_w = setup.power_w * (tuner_efficiency(setup.tuner_loss_db) if station == 2 else 1)
    ends = line_ends(station, line.port, _lone(gamma))
    volts, amperes = line_peaks(line.wave, ends, power_w, phase_known=line.has_phase)
    return Stress(float(volts.max()), float(amperes.max()))
