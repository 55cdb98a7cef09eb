"""The antenna, as far as the user's measurement pins it down."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from tpg_tui.calc.arrays import Array, remainder, squared


@dataclass(frozen=True, eq=False)
class Antenna:
    """The antennas that fit what is known. Figures are the mean over `gamma`."""

    gamma: Array
    """Candidates run along the first axis, and the points of a curve along the second."""
    phase: Literal["known", "any", "some"]
    """With "any" only the magnitude counts; with "some" each candidate has a possible phase."""
    possible: Array | None = None
    """For ranges: antennas that fit, at any phase and within the meter's tolerance."""

    @property
    def size(self) -> Array:
        return np.asarray(np.abs(self.gamma).sum(axis=0) / len(self.gamma))

    @property
    def every_candidate(self) -> Array:
        return self.gamma if self.possible is None else self.possible

    @cached_property
    def is_open(self) -> Array:
        """Where it reflects everything, so that there is nothing to match."""
        return np.asarray((remainder(1.0, squared(self.gamma)) == 0).all(axis=0))
