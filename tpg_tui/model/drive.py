"""A feed under power in one of the stations, with each of some antennas."""

from typing import NamedTuple

import numpy as np

from tpg_tui.calc import Budget, Network, gamma_to_impedance, transducer_gain
from tpg_tui.calc.arrays import Array, Complex, Real
from tpg_tui.calc.chain import Junction, junctions
from tpg_tui.calc.matching import TunerDesign, best_setting
from tpg_tui.calc.reflection import SYSTEM_OHM
from tpg_tui.calc.stations import Ends, budget_between, forward_power, line_ends, tuner_efficiency
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.feed import Feed


class Tuning(NamedTuple):
    """What a real tuner is set to, and between which impedances."""

    design: TunerDesign
    network: Network
    load_ohm: Complex
    input_ohm: Complex


class Drive(NamedTuple):
    feed: Feed
    gamma: Array
    ends: Ends
    power_w: float
    before: Real = 1.0
    after: Real = 1.0
    """The shares that a tuner in the shack, and one at the antenna, pass on."""
    tuning: Tuning | None = None

    @property
    def matches(self) -> Array:
        """For each antenna. Where the tuner does not match, it counts as bypassed."""
        return np.asarray(self.tuning.network.efficiency > 0 if self.tuning else True)

    def budget(self) -> Budget:
        power_w = self.power_w * np.ones(np.shape(self.gamma))
        return budget_between(self.feed.port, self.ends, power_w, self.before, self.after)

    def antenna_w(self) -> Array:
        share = np.minimum(transducer_gain(self.feed.port, self.ends.source, self.ends.load), 1.0)
        return np.broadcast_to(self.power_w * self.before * self.after * share, self.gamma.shape)

    def junctions(self) -> list[Junction]:
        """Return the place before each piece of the feed, and its end."""
        forward_w = forward_power(self.ends, self.power_w * self.before)
        return junctions([piece.port for piece in self.feed.pieces], self.ends.load, forward_w)


def drive(setup: Setup, station: int, feed: Feed, gamma: Array) -> Drive:
    """Return station 1, 2, 3 or 4 with these antennas."""
    ends = line_ends(station, feed.port, gamma)
    if station == 1:
        return Drive(feed, gamma, ends, setup.power_w)
    passed, tuning = tuner_efficiency(setup.tuner_loss_db), None
    if setup.tuner_design:
        load_ohm = gamma_to_impedance(ends.shack if station == 2 else gamma)
        input_ohm = SYSTEM_OHM if station == 2 else gamma_to_impedance(ends.load)
        network = best_setting(setup.tuner_design, feed.frequency_mhz, load_ohm, input_ohm)
        tuning = Tuning(setup.tuner_design, network, load_ohm, input_ohm)
        matches = network.efficiency > 0
        passed = np.where(matches, passed * network.efficiency, 1.0)
        if not matches.all():
            both = zip(ends, line_ends(1, feed.port, gamma), strict=True)
            ends = Ends(*(np.where(matches, tuned, bypassed) for tuned, bypassed in both))
    before, after = (passed, 1.0) if station == 2 else (1.0, passed)
    return Drive(feed, gamma, ends, setup.power_w, before, after, tuning)
