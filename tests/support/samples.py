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


def wire_ohm(mhz, resonant_mhz):
    """Return a dipole as an open stub of 480 ohm, whose loss stands for its radiation."""
    angle = np.pi / 2 * mhz / resonant_mhz
    return 480 / np.tanh(0.15 * np.minimum(mhz / resonant_mhz, 1.2) ** 3 + 1j * angle)


def through_pieces(mhz, load_ohm, pieces, rng=None):
    """Return the impedance in the shack, with the noise of an analyser if there is an `rng`.

    Each piece, from the shack on, is its metres, dB/100 m at 10 MHz, velocity factor and ohm.
    """
    ohm = load_ohm + 0j * mhz
    for length_m, db_at_10_mhz, velocity_factor, z0_ohm in reversed(pieces):
        alpha = db_at_10_mhz * np.sqrt(mhz / 10) / 868.589
        beta = 2 * np.pi * mhz / (299.792458 * velocity_factor)
        z0, tanh = z0_ohm * (1 - 1j * alpha / beta), np.tanh((alpha + 1j * beta) * length_m)
        ohm = z0 * (ohm + z0 * tanh) / (z0 + ohm * tanh)
    gamma = (ohm - 50) / (ohm + 50)
    if rng:
        gamma = gamma + 0.003 * (rng.normal(size=len(mhz)) + 1j * rng.normal(size=len(mhz)))
    return 50 * (1 + gamma) / (1 - gamma)


def write_wide(path, pieces, load_ohm=None, mhz=None):
    """Write a sweep from 1 to 30 MHz through some pieces of line into a 20 m dipole."""
    mhz = np.linspace(1, 30, 401) if mhz is None else mhz
    load_ohm = wire_ohm(mhz, 14.2) if load_ohm is None else load_ohm
    return write_s1p(path, mhz, through_pieces(mhz, load_ohm, pieces))
