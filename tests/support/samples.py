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


def write_cable(path):
    """Write the two-port sweep of 8 m of a lossy 55 ohm line."""
    mhz = np.linspace(13, 15.5, 51)
    through = np.exp(-(0.01 + 2j * np.pi * mhz / (299.792458 * 0.66)) * 8)
    step = (55 - 50) / (55 + 50)
    s11 = step * (1 - through**2) / (1 - (step * through) ** 2)
    s21 = through * (1 - step**2) / (1 - (step * through) ** 2)
    parts = [part for s in (s11, s21, s21, s11) for part in (s.real, s.imag)]
    np.savetxt(path, np.column_stack([mhz, *parts]), "%.12g", header="MHz S RI R 50")
    return path
