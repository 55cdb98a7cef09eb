"""The state of a measured cable."""

import cmath
import math

import pytest


@pytest.mark.parametrize(("mhz", "length_m"), [(1.85, 10), (0.475, 40)])
def test_a_new_short_cable_with_a_shorted_end_is_not_called_aged(cli, mhz, length_m):
    """Near a short the current is highest, so such a cable loses up to twice its matched loss."""
    station = f"calc --json --power 1 --cable rg174 --frequency {mhz} --length {length_m}"
    new_db = cli(station).json["line"]["matched_loss_db"]
    nepers, radians = new_db / 8.686, 2 * math.pi * mhz * length_m / (299.79 * 0.66)
    shorted_ohm = 50 * (1 - 1j * nepers / radians) * cmath.tanh(nepers + 1j * radians)
    gamma = abs((shorted_ohm - 50) / (shorted_ohm + 50))
    cable = cli(station, f"--open-swr={(1 + gamma) / (1 - gamma):.2f}").json["verdict"]["cable"]
    assert cable["measured_db"] > 1.7 * new_db and cable["state"] == "cannot_tell"
