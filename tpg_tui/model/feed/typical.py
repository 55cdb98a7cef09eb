"""The end-fed half wave on its own bands, as its owners measure it.

Its owner has trimmed it, and a capacitor and the outside of the coax do the rest. So the solver
gives too high an SWR, and what such antennas read is the better guess.
"""

import numpy as np

from tpg_tui.calc import swr_to_gamma
from tpg_tui.calc.reflection import SYSTEM_OHM, rereference
from tpg_tui.inputs.parts.kinds import Transformer
from tpg_tui.model.feed.antenna import Antenna

TYPICAL_SWR, HIGHEST_TYPICAL_SWR = 1.7, 3.0
"""The usual and the highest SWR at the transformer's input. The tests have the readings."""
_MOST_REFLECTION = 0.9
_PHASES = np.exp(2j * np.pi * np.arange(24) / 24)


def typical_half_wave(transformer: Transformer, *, with_variants: bool) -> Antenna:
    """Return the wire that reads the typical SWR through its transformer.

    Its impedance is real and above the transformer's, as that of a half wave is.
    """
    at_input = swr_to_gamma(np.array([TYPICAL_SWR, HIGHEST_TYPICAL_SWR]))
    usual, highest = np.minimum(at_input * 10 ** (transformer.loss_db / 10), _MOST_REFLECTION)
    at_wire = np.array([usual, 0, *(highest * _PHASES)])[:, None]
    gamma = rereference(at_wire, transformer.design_ohm * transformer.ratio, SYSTEM_OHM)
    return Antenna(gamma[:1], "known", gamma if with_variants else None)
