"""The highest voltage and current of the standing wave."""

import numpy as np

from tpg_tui.calc.arrays import Array, Complex, Real, divide, squared
from tpg_tui.calc.line import Wave
from tpg_tui.calc.reflection import SYSTEM_OHM, rereference

_PLACES = np.linspace(0, 1, 91)[:, None, None]


def line_peaks(
    wave: Wave, input_gamma: Complex, load_gamma: Complex, forward_w: Real, *, phase_known: bool
) -> tuple[Array, Array]:
    """Return the highest rms volts and amperes anywhere on a uniform line.

    `forward_w` is what a 50 ohm meter reads at the line's input. Without the phase, the result is
    that of the worst phase.
    """
    forward_v = _forward_volts(wave, input_gamma, forward_w)
    echo = rereference(load_gamma, SYSTEM_OHM, wave.z0_ohm)
    if phase_known:
        echo = np.broadcast_arrays(echo, wave.exponent)[0]
        volts, amperes = _crest(wave.exponent, np.stack([echo, -echo]))
    else:
        volts = amperes = 1 + np.abs(echo) * np.exp(-2 * wave.exponent.real)
    return forward_v * volts, forward_v * amperes / np.abs(wave.z0_ohm)


def hottest_watts(
    wave: Wave,
    input_gamma: Complex,
    load_gamma: Complex,
    forward_w: Real,
    dielectric_share: Real,
    *,
    phase_known: bool,
) -> Array:
    """Return the power that heats a matched line as much as the hottest metre of this one.

    The heat per metre is R I^2 + G V^2. It is highest within half a wave of the input.
    """
    near = rereference(load_gamma, SYSTEM_OHM, wave.z0_ohm) * np.exp(-2 * wave.exponent)
    if phase_known:
        reach = min(np.pi / max(np.asarray(wave.exponent).imag.item(), 1e-12), 1.0)
        way = wave.exponent * reach * _PLACES
        forward = np.exp(-way)
        back = near / forward
        in_dielectric = dielectric_share * squared(forward + back)
        heat = (in_dielectric + (1 - dielectric_share) * squared(forward - back)).max(axis=0)
    else:
        heat = 1 + squared(near) + 2 * np.abs(near * (1 - 2 * dielectric_share))
    return np.asarray(heat * _forward_volts(wave, input_gamma, forward_w) ** 2 / abs(wave.z0_ohm))


def _forward_volts(wave: Wave, input_gamma: Complex, forward_w: Real) -> Array:
    """The voltage wave on the line is (V + Z0 I) / 2, with V and I taken at the input."""
    step = np.abs(1 + input_gamma + wave.z0_ohm / SYSTEM_OHM * (1 - input_gamma))
    volts: Array = np.sqrt(forward_w * SYSTEM_OHM) * step / 2
    return volts


def _crest(exponent: Complex, echo: Array) -> Array:
    """Return the largest sum of forward and reflected wave, per forward wave at the input.

    The envelope is convex, so the largest sum lies at an end or at the crest nearest to one.
    """
    nepers, radians = exponent.real, exponent.imag
    size, angle = np.abs(echo), np.angle(echo)
    first = angle % (2 * np.pi)
    last = 2 * radians - (2 * radians - angle) % (2 * np.pi)
    # Places are counted from the antenna (0) to the shack (1).
    in_phase = np.stack(np.broadcast_arrays(first, last))
    place = np.clip(divide(in_phase, 2 * radians, 0.0), 0, 1)
    for _ in range(3):  # Loss moves a crest a little way from where the waves are in phase.
        growth = np.exp(np.minimum(2 * nepers * place, 50.0))
        slope = divide(nepers * (growth - size**2 / growth), 2 * size * radians, 0.0)
        place = np.clip(divide(in_phase + np.arcsin(np.clip(slope, -1, 1)), 2 * radians, 0.0), 0, 1)
    place = np.concatenate([place, np.zeros_like(place[:1]), np.ones_like(place[:1])])
    total = np.exp(-exponent * (1 - place)) + echo * np.exp(-exponent * (1 + place))
    return np.asarray(np.abs(total).max(axis=0))
