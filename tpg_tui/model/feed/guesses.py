"""Lowering the guessed loss of a part, where a reading shows it to be too high."""

import numpy as np

from tpg_tui.calc import impedance_to_gamma, load_reflection, swr_to_gamma, transducer_gain
from tpg_tui.calc.arrays import Array, Real
from tpg_tui.calc.measured import interpolate
from tpg_tui.calc.reflection import passive
from tpg_tui.inputs.parts.kinds import has_guessed_loss
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.feed.chain import Feed, present_feed

_HALVINGS = 18
_MOST_EXTRA_DB = 6.0
"""Our estimate of the most that guessed parts lose beyond their loss into a match."""
_PHASES = np.exp(2j * np.pi * np.arange(36) / 36)[:, None]


def fitting_feed(setup: Setup, frequency_mhz: Real, reading: Array | None = None) -> Feed:
    """Return the feed, with lower guesses where a shack reading is too high for the usual ones.

    A high reading through a lossy part leaves next to nothing for the antenna. So the guesses are
    lowered until the parts lose at most `_MOST_EXTRA_DB` more than they do into a match. The
    watts then fall steadily as the SWR rises. `reading` is the reflection coefficient at each
    frequency; without it, the station's own counts.
    """
    feed = present_feed(setup, frequency_mhz)
    if not setup.match.in_shack or not any(map(has_guessed_loss, setup.parts)):
        return feed
    reading = np.atleast_1d(_reading(setup) if reading is None else reading)
    seen = reading[None] if setup.match.has_phase else np.abs(reading) * _PHASES

    def arriving_share(through: Feed) -> Array:
        antennas = passive(np.nan_to_num(load_reflection(through.port, seen), posinf=1.0))
        return np.asarray(transducer_gain(through.port, 0.0, antennas).mean(axis=0))

    pieces = zip(setup.pieces, feed.pieces, strict=True)
    guessed_db = sum(piece.loss_db for part, piece in pieces if has_guessed_loss(part))
    least_share, usual_share = 10 ** (-(guessed_db + _MOST_EXTRA_DB) / 10), arriving_share(feed)
    if (usual_share > least_share).all():
        return feed
    least_share = least_share * arriving_share(present_feed(setup, frequency_mhz, 0.0))
    if (as_guessed := usual_share > least_share).all():
        return feed
    low, high = np.zeros(as_guessed.shape), np.ones(as_guessed.shape)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        fits = arriving_share(present_feed(setup, frequency_mhz, middle)) > least_share
        low, high = np.where(fits, middle, low), np.where(fits, high, middle)
    share = np.where(as_guessed, 1.0, low)
    return present_feed(setup, frequency_mhz, share.item() if share.size == 1 else share)


def _reading(setup: Setup) -> Array:
    match = setup.match
    if match.sweep:
        at = np.clip([setup.frequency_mhz], match.sweep.mhz[0], match.sweep.mhz[-1])
        return interpolate(match.sweep.mhz, match.sweep.s[0], at).values
    if match.swr is not None:
        return swr_to_gamma(match.swr)
    return impedance_to_gamma(match.impedance_ohm or 0j)
