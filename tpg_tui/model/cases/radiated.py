"""The power that is radiated in the antenna's best direction."""

from typing import NamedTuple

from tpg_tui.units.parsers import DIPOLE_DBI


class Radiated(NamedTuple):
    eirp_w: float
    erp_w: float


def radiated(antenna_w: float, gain_dbi: float) -> Radiated:
    eirp_w = antenna_w * 10 ** (gain_dbi / 10)
    return Radiated(eirp_w, eirp_w / 10 ** (DIPOLE_DBI / 10))
