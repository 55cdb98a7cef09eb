"""Measured S-parameters: values between the points, other references, and noise."""

from typing import NamedTuple

import numpy as np

from tpg_tui.calc.arrays import Array, divide
from tpg_tui.calc.line import Wave
from tpg_tui.calc.reflection import SYSTEM_OHM, gamma_to_impedance, impedance_to_gamma, passive
from tpg_tui.calc.twoport import TwoPort, determinant, largest_gain

_NEIGHBOURS = np.arange(-2, 3)[:, None]
_COARSE_TURN = np.radians(90)
_COARSE_JUMP = 0.1


class Interpolated(NamedTuple):
    values: Array
    coarse: Array
    """True where the points on either side differ too much to trust what lies between."""


def interpolate(mhz: Array, values: Array, at_mhz: Array) -> Interpolated:
    """Return complex values between the points of a sweep. `at_mhz` must lie inside it.

    A straight line between two points cuts the corner when a cable turns the phase; magnitude
    and phase go the long way round when a resonance passes through zero. So the steady turn,
    the median over five intervals, is taken out, and the rest is joined by a straight line.
    """
    if len(mhz) == 1:
        return Interpolated(np.full(at_mhz.shape, values[0]), np.zeros(at_mhz.shape, dtype=bool))
    last = len(mhz) - 2
    left = np.clip(np.searchsorted(mhz, at_mhz, side="right") - 1, 0, last)
    near = np.clip(np.clip(left, 2, max(last - 2, 2)) + _NEIGHBOURS, 0, last)
    rates = np.angle(values[near + 1] * np.conj(values[near])) / (mhz[near + 1] - mhz[near])
    width = mhz[left + 1] - mhz[left]
    turn = np.sort(rates, axis=0)[2] * width
    way = (at_mhz - mhz[left]) / width
    jump = values[left + 1] * np.exp(-1j * turn) - values[left]
    turns_fast = (np.abs(turn) > _COARSE_TURN) & (np.abs(values[left]) > _COARSE_JUMP)
    return Interpolated(
        (values[left] + way * jump) * np.exp(1j * turn * way),
        (turns_fast | (np.abs(jump) > _COARSE_JUMP)) & (way > 1e-6) & (way < 1 - 1e-6),
    )


def from_immittance(matrix: TwoPort, *, admittance: bool) -> TwoPort:
    """Return the S-parameters of a Z or Y matrix that is normalised to its reference."""
    m11, m21, m12, m22 = matrix
    common = (m11 + 1) * (m22 + 1) - m12 * m21
    tops = ((m11 - 1) * (m22 + 1) - m12 * m21, 2 * m21, 2 * m12, (m11 + 1) * (m22 - 1) - m12 * m21)
    return TwoPort(*(divide(-top if admittance else top, common, np.inf) for top in tops))


def to_system(line: TwoPort, port1_ohm: float, port2_ohm: float) -> TwoPort:
    """Return S-parameters against 50 ohm, from those against the two given resistances."""
    step1, step2 = (impedance_to_gamma(SYSTEM_OHM, ohm).real for ohm in (port1_ohm, port2_ohm))
    s11, s21, s12, s22 = line
    det = determinant(line)
    common = 1 - step1 * s11 - step2 * s22 + step1 * step2 * det
    passed = np.sqrt((1 - step1**2) * (1 - step2**2))
    tops = (
        s11 - step1 - step2 * det + step1 * step2 * s22,
        s21 * passed,
        s12 * passed,
        s22 - step2 - step1 * det + step1 * step2 * s11,
    )
    return TwoPort(*(divide(top, common, np.inf) for top in tops))


def without_gain(line: TwoPort) -> TwoPort:
    """Return a passive line, from one that calibration noise has left slightly active.

    The loss through the line is the figure that matters and the better measured, so it is only
    capped at 0 dB. The reflections then shrink as far as they must, found by bisection.
    """
    s21, s12 = passive(line.s21), passive(line.s12)

    def scaled(share: Array) -> TwoPort:
        return TwoPort(line.s11 * share, s21, s12, line.s22 * share)

    def fits(share: Array) -> Array:
        # The square root in largest_gain magnifies rounding error on a lossless line.
        return largest_gain(scaled(share)) <= 1 + 1e-6

    high = np.ones(np.shape(s21))
    low = np.where(fits(high), 1.0, 0.0)
    for _ in range(0 if low.all() else 20):
        middle = (low + high) / 2
        good = fits(middle)
        low, high = np.where(good, middle, low), np.where(good, high, middle)
    return scaled(low)


def wave_from_open_and_short(open_gamma: Array, short_gamma: Array) -> Wave:
    """Return the uniform line that shows these reflections with its far end open and shorted.

    Z0 = sqrt(Zopen Zshort) and tanh(gamma l) = Zshort / Z0, at any length. The points must be in
    order of frequency. The phase is known only up to half a turn, which changes no power and no
    impedance. Noise cannot make the loss negative. Where no line fits, the result is not finite.
    """
    with np.errstate(all="ignore"):
        z_open, z_short = (gamma_to_impedance(gamma) for gamma in (open_gamma, short_gamma))
        z0_ohm = np.sqrt(z_open * z_short)
        round_trip = (z0_ohm - z_short) / (z0_ohm + z_short)
        nepers = np.maximum(-np.log(np.abs(round_trip)) / 2, 0.0)
        return Wave(z0_ohm, nepers - 0.5j * np.unwrap(np.nan_to_num(np.angle(round_trip))))
