"""A loss that was only guessed gives way to a reading."""

import numpy as np

from tpg_tui.calc import impedance_to_gamma, swr_to_gamma
from tpg_tui.calc.arrays import Array, Real
from tpg_tui.calc.measured import interpolate
from tpg_tui.calc.phase import reading_limits
from tpg_tui.calc.twoport import reachable_disc
from tpg_tui.inputs.parts import has_guessed_loss
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.feed.chain import Feed, present_feed

_HALVINGS = 12


def fitting_feed(setup: Setup, frequency_mhz: Real, reading: Array | None = None) -> Feed:
    """Return the feed, with lower guesses where no antenna gives the reading through them.

    They then become half of the most that the reading allows: with all of that, the antenna
    would be an open end. Without a `reading`, it is the one at the operating frequency.
    """
    feed = present_feed(setup, frequency_mhz)
    if not setup.match.in_shack or not any(map(has_guessed_loss, setup.parts)):
        return feed
    reading = _reading(setup) if reading is None else reading

    def fits(through: Feed) -> Array:
        if setup.match.has_phase:
            centre, radius = reachable_disc(through.port)
            return np.asarray(np.abs(reading - centre) < radius)
        least, most = reading_limits(through.port)
        is_high_enough = np.abs(reading) >= least - setup.swr_tolerance / 2
        return np.asarray(is_high_enough & (np.abs(reading) < most))

    if (as_guessed := fits(feed)).all():
        return feed
    low, high = np.zeros(as_guessed.shape), np.ones(as_guessed.shape)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        good = fits(present_feed(setup, frequency_mhz, middle))
        low, high = np.where(good, middle, low), np.where(good, high, middle)
    share = np.where(as_guessed, 1.0, low / 2)
    return present_feed(setup, frequency_mhz, share.item() if share.size == 1 else share)


def _reading(setup: Setup) -> Array:
    match = setup.match
    if match.sweep:
        at = np.clip([setup.frequency_mhz], match.sweep.mhz[0], match.sweep.mhz[-1])
        return interpolate(match.sweep.mhz, match.sweep.s[0], at).values
    if match.swr is not None:
        return swr_to_gamma(match.swr)
    return impedance_to_gamma(match.impedance_ohm or 0j)
