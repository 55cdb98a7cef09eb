"""Made-up sweeps, worked out from the telegrapher's equation and not by the code under test."""

import numpy as np


def through_line(antenna_ohm, mhz, length_m, db_per_100m, velocity_factor=0.66):
    """Return the impedance at the near end of a real 50 ohm line."""
    alpha = db_per_100m / 100 / 8.685889638
    beta = 2 * np.pi * mhz / (299.792458 * velocity_factor)
    tanh = np.tanh((alpha + 1j * beta) * length_m)
    return 50 * (antenna_ohm + 50 * tanh) / (50 + antenna_ohm * tanh)


def dipole_ohm(mhz):
    """Return a series resonance at 14.15 MHz."""
    return 68 + 1j * 68 * 12 * (mhz / 14.15 - 14.15 / mhz)


def write_s1p(path, mhz, ohm):
    gamma = (ohm - 50) / (ohm + 50)
    rows = np.column_stack([mhz * 1e6, gamma.real, gamma.imag])
    np.savetxt(path, rows, "%.12g", header="Hz S RI R 50")
    return path


def write_dipole(path, points=201):
    """Write the dipole as seen through 30 m of a cable like RG-213."""
    mhz = np.linspace(13, 15.5, points)
    return write_s1p(path, mhz, through_line(dipole_ohm(mhz), mhz, 30, 0.6 * np.sqrt(mhz)))
