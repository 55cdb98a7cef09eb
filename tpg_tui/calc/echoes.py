"""A line's echoes and the limit of its loss, from one sweep of its reflection."""

from typing import NamedTuple

import numpy as np

from tpg_tui.calc.arrays import Array

_KAISER_BETA = 5.0
_LEAST_BINS = 8192
_EVEN_WITHIN = 1.05
_LEAST_ECHO = 0.012
"""The smallest echo that counts. An analyser's calibration leaves about this much."""
_SIDE_LOBE = 0.04
"""The size of the window's side lobes, as a share of their echo, with a margin."""


class EchoProfile(NamedTuple):
    """How much of a pulse comes back, by its one-way delay."""

    delay_ns: Array
    size: Array
    """The reflection coefficient, averaged over the sweep."""
    resolution_ns: float
    """The least distance at which two echoes are told apart."""
    longest_ns: float
    """The delay from which a line folds back, and looks short."""


class Echo(NamedTuple):
    delay_ns: float
    size: float


def window(count: int) -> Array:
    """Return the weight of each of some evenly spaced points. They add up to 1."""
    weights = np.kaiser(count, _KAISER_BETA)
    return np.asarray(weights / weights.sum())


def echo_profile(mhz: Array, s11: Array) -> EchoProfile:
    """Return the inverse Fourier transform of the windowed reflection, at 3 or more rising MHz.

    Points that are unevenly spaced are interpolated. That needs four of them for each turn of
    the phase, so the widest gap then sets the longest delay.
    """
    even_mhz, step_mhz = np.linspace(mhz[0], mhz[-1], len(mhz), retstep=True)
    widest_mhz = float(np.diff(mhz).max())
    longest_ns = 500 / float(step_mhz)
    bins = max(_LEAST_BINS, 1 << (4 * len(mhz)).bit_length())
    delay_ns = np.arange(bins) * (longest_ns / bins)
    if widest_mhz > _EVEN_WITHIN * step_mhz:
        s11, longest_ns = np.interp(even_mhz, mhz, s11), 125 / widest_mhz
    size = np.abs(np.fft.ifft(s11 * window(len(mhz)), bins)) * bins
    return EchoProfile(delay_ns, size, 500 / float(mhz[-1] - mhz[0]), longest_ns)


def echoes_in(profile: EchoProfile) -> list[Echo]:
    """Return the peaks that stand clear of noise and side lobes, the nearest first."""
    size, step_ns = profile.size, float(profile.delay_ns[1])
    least = max(_LEAST_ECHO, _SIDE_LOBE * size.max(), 4 * float(np.median(size)))
    before, after = np.roll(size, 1), np.roll(size, -1)
    peaks = np.flatnonzero((size > before) & (size >= after) & (size >= min(least, size.max())))
    peaks = peaks[size[peaks] >= _LEAST_ECHO]
    bend = before[peaks] - 2 * size[peaks] + after[peaks]
    delays_ns = (peaks + (before[peaks] - after[peaks]) / (2 * bend)) * step_ns
    is_at_the_plug = delays_ns > step_ns * len(size) - profile.resolution_ns
    delays_ns = np.where(is_at_the_plug, 0.0, np.maximum(delays_ns, 0.0))
    return sorted(map(Echo, delays_ns.tolist(), size[peaks].tolist()))


def loss_limit_db(s11: Array) -> Array:
    """Return half of the return loss. No load reflects more than it gets, so no line loses more."""
    return np.asarray(-10 * np.log10(np.maximum(np.abs(s11), 1e-5)))


def running_mean(values: Array, count: int) -> Array:
    """Return the mean of each run of `count` neighbours."""
    sums = np.concatenate([[0.0], np.cumsum(values)])
    return np.asarray((sums[count:] - sums[:-count]) / count)
