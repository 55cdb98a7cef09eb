"""The waves and the watts on a feed, in one case and with some candidate antennas."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tpg_tui.calc import Budget, Network, gamma_to_impedance, transducer_gain
from tpg_tui.calc.arrays import Array, Complex, Real
from tpg_tui.calc.chain import Junction, junctions
from tpg_tui.calc.matching import TunerDesign, best_setting
from tpg_tui.calc.reflection import SYSTEM_OHM
from tpg_tui.calc.stations import Ends, budget_between, forward_power, line_ends, tuner_efficiency
from tpg_tui.inputs.case import Case
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.feed.chain import Feed


class Tuning(NamedTuple):
    """A real tuner's setting, with the impedances at its two ends in ohm."""

    design: TunerDesign
    network: Network
    load_ohm: Complex
    input_ohm: Complex


@dataclass(eq=False, repr=False)
class Drive:
    """A feed under power. `gamma` is the reflection coefficient of each candidate antenna."""

    feed: Feed
    gamma: Array
    ends: Ends
    power_w: float
    before: Real = 1.0
    """The efficiency, 0 to 1, of a tuner in the shack."""
    after: Real = 1.0
    """The efficiency, 0 to 1, of a tuner at the antenna."""
    tuning: Tuning | None = None

    @property
    def matches(self) -> Array:
        """Whether the tuner matches each antenna. Where it does not, it counts as bypassed."""
        return np.asarray(self.tuning.network.efficiency > 0 if self.tuning else True)

    def budget(self) -> Budget:
        """Return where the watts go, for each antenna."""
        power_w = self.power_w * np.ones(np.shape(self.gamma))
        return budget_between(self.feed.port, self.ends, power_w, self.before, self.after)

    def antenna_w(self) -> Array:
        """Return the watts that each antenna takes, before any loss in the ground."""
        share = np.minimum(transducer_gain(self.feed.port, self.ends.source, self.ends.load), 1.0)
        return np.broadcast_to(self.power_w * self.before * self.after * share, self.gamma.shape)

    @cached_property
    def junctions(self) -> list[Junction]:
        """The place before each piece of the feed, and its end."""
        forward_w = forward_power(self.ends, self.power_w * self.before)
        return junctions([piece.port for piece in self.feed.pieces], self.ends.load, forward_w)

    @property
    def net_w(self) -> list[float]:
        """The mean watts that pass each of the junctions."""
        each_w = (np.asarray(junction.net_w) for junction in self.junctions)
        return [float(watts.sum() / watts.size) for watts in each_w]


def drive(setup: Setup, case: Case, feed: Feed, gamma: Array) -> Drive:
    """Return the feed under power in a case, with any real tuner set for each antenna."""
    ends = line_ends(case, feed.port, gamma)
    if case is Case.NO_TUNER:
        return Drive(feed, gamma, ends, setup.power_w)
    passed, tuning, in_shack = tuner_efficiency(setup.tuner_loss_db), None, case is Case.SHACK_TUNER
    if design := setup.tuner_in(case):
        load_ohm = gamma_to_impedance(ends.shack if in_shack else gamma)
        input_ohm = SYSTEM_OHM if in_shack else gamma_to_impedance(ends.load)
        network = best_setting(design, feed.frequency_mhz, load_ohm, input_ohm)
        tuning = Tuning(design, network, load_ohm, input_ohm)
        matches = network.efficiency > 0
        passed = np.where(matches, passed * network.efficiency, 1.0)
        if not matches.all():
            both = zip(ends, line_ends(Case.NO_TUNER, feed.port, gamma), strict=True)
            ends = Ends(*(np.where(matches, tuned, bypassed) for tuned, bypassed in both))
    before, after = (passed, 1.0) if in_shack else (1.0, passed)
    return Drive(feed, gamma, ends, setup.power_w, before, after, tuning)
