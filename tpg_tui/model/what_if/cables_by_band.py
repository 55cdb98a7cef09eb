"""Cables in the order of what they deliver on all of the owner's bands."""

from collections.abc import Iterable

import numpy as np

from tpg_tui.inputs.case import TUNER_PLACES, Case
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.bands.outcome import gain_db, solve_bands
from tpg_tui.model.bands.your_bands import station_bands
from tpg_tui.model.what_if.cables import Ranked


def on_all_bands(setup: Setup, rows: Iterable[Ranked], case: Case) -> list[Ranked]:
    """Return ranked cables with their watts on each band, by the mean of those in dB."""
    now, _ = solve_bands(setup, station_bands(setup))
    bands, tuner = [load.band for load in now.loads], list(TUNER_PLACES)[case - 1]

    def with_bands(ranked: Ranked) -> Ranked:
        watts = now.with_antenna_behind(setup._replace(line=ranked.cable, tuner=tuner)).antenna_w
        return ranked._replace(band_w=dict(zip(bands, watts.tolist(), strict=True)))

    def mean_db(ranked: Ranked) -> float:
        return float(gain_db(np.array([*ranked.band_w.values()]), setup.power_w).mean())

    return sorted(map(with_bands, rows), key=mean_db, reverse=True)
