"""The antenna solver against nec2c 1.3 and against published models.

The fixture has the results of nec2c that PyNEC 2.3.4 confirms within 2 %. nec2c itself fails on low
wires longer than a wavelength. A high impedance depends on the source's gap, and its conductance
does not.
"""

import csv
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from tests.support.nec import nec2c_ohms
from tpg_tui.wires.geometry import SOILS, Wire
from tpg_tui.wires.interpolation import impedances
from tpg_tui.wires.matrix import impedance
from tpg_tui.wires.mesh import mesh_of
from tpg_tui.wires.shapes import DELTA, DIPOLE, END_FED, INVERTED_L, LOOP, VERTICAL
from tpg_tui.wires.variants import cut_to_resonance

FOOT = 0.3048
SHAPES = {shape.name: shape for shape in (DIPOLE, END_FED, LOOP, DELTA, VERTICAL, INVERTED_L)}


def assert_agrees(ours, theirs, what):
    assert (1 / ours).real == approx((1 / theirs).real, rel=0.04), what
    assert ours == approx(theirs, rel=0.03 if abs(theirs) < 300 else 0.12), what


def test_the_391_agreed_results():
    with open(Path(__file__).parents[1] / "fixtures" / "nec2c-impedances.csv") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 391
    for row in rows:
        words = row.pop("kind"), row.pop("ground")
        n = {key: float(text) for key, text in row.items() if text}
        height = n.get("height_m", 0)
        wire = Wire(
            *(SHAPES[words[0]], n["length_m"], height, height - n.get("end_height_m", height)),
            *(n.get("feed", 0.5), n.get("counterpoise_m", 0), n["diameter_mm"], n["coat_mm"]),
            *(SOILS.get(words[1], words[1]), n.get("ground_ohm", 0)),
        )
        assert_agrees(impedance(wire, n["mhz"]), complex(n["r_ohm"], n["x_ohm"]), (wire, n["mhz"]))


@pytest.mark.parametrize(
    "wire",
    [
        Wire(SHAPES["dipole"], 26.8, 14, drop_m=5, insulation_mm=0.5),
        Wire(SHAPES["dipole"], 21.3, 11, feed=0.3, ground=SOILS["poor"]),
        Wire(SHAPES["endfed"], 16.2, 9, drop_m=2, counterpoise_m=3),
        Wire(SHAPES["endfed"], 13, 0.9, drop_m=-8, counterpoise_m=2),
        Wire(SHAPES["loop"], 44, 12, feed=0.3),
        Wire(SHAPES["vertical"], 9.7, diameter_mm=25, ground_ohm=12),
        Wire(SHAPES["inverted_l"], 27, 11, ground_ohm=6),
    ],
)
def test_sizes_that_are_in_no_table_against_nec2c(wire):
    frequencies = (3.7, 10.1, 21.1)
    for mhz, theirs in zip(frequencies, nec2c_ohms(wire, frequencies), strict=True):
        assert_agrees(impedance(wire, mhz), theirs, mhz)


@pytest.mark.parametrize(
    ("mhz", "ohms"),
    [
        *[(3.75, 46 - 339j), (7.1, 397 + 1037j), (10.125, 1220 - 2522j), (14.15, 104 - 49j)],
        *[(18.118, 2281 + 1624j), (21.1, 337 - 1038j), (24.94, 203 + 328j), (28.1, 2669 + 678j)],
    ],
)
def test_cebiks_102_ft_doublet(mhz, ohms):
    assert impedance(Wire(SHAPES["dipole"], 102 * FOOT, 20, diameter_mm=2.053), mhz) == approx(
        ohms, rel=0.045
    )


@pytest.mark.parametrize(
    ("mhz", "swr"),
    [
        *[(3.75, 18.03), (7.15, 1.47), (10.125, 83.33), (14.175, 1.31)],
        *[(18.118, 1.81), (21.2, 82.61), (24.94, 1.83), (28.8, 1.53)],
    ],
)
def test_cebiks_zs6bkw_through_its_line(mhz, swr):
    load = impedance(Wire(SHAPES["dipole"], 28.4, 10, diameter_mm=2.053), mhz)
    turn = 1j * np.tan(2 * np.pi * 13.6 * mhz / 299.792458)
    seen = 400 * (load + 400 * turn) / (400 + load * turn)
    size = abs((seen - 50) / (seen + 50))
    assert (1 + size) / (1 - size) == approx(swr, rel=0.03)


@pytest.mark.parametrize(
    ("mhz", "ohms"), [(3.6, 120 + 100j), (7.15, 105 + 15j), (14.15, 3145 - 1355j)]
)
def test_cebiks_off_centre_dipole(mhz, ohms):
    wire = Wire(SHAPES["dipole"], 135.25 * FOOT, 35 * FOOT, feed=34.7 / 135.25, diameter_mm=1.628)
    assert impedance(wire, mhz) == approx(ohms, rel=0.04)


def test_k6ses_inverted_l_is_resonant_at_about_12_ohm():
    wire = Wire(SHAPES["inverted_l"], 135 * FOOT, 45 * FOOT, diameter_mm=1.628)
    assert impedance(wire, 1.83) == approx(11.5, abs=3)


def test_a_dipole_is_cut_near_the_rule_of_thumb():
    wire = cut_to_resonance(Wire(SHAPES["dipole"], 20.1, 10), 7.1)
    assert wire.length_m == approx(468 / 7.1 * FOOT, rel=0.025)
    assert impedance(wire, 7.1).imag == approx(0, abs=1)


@pytest.mark.parametrize("shape", ["loop", "dipole", "inverted_l"])
def test_a_sweep_over_many_resonances_is_as_good_as_solving_each_point(shape):
    wire, mhz = Wire(SHAPES[shape], 80, 6), np.linspace(1.8, 22, 1001)
    solved = np.array([impedance(wire, each) for each in mhz[3::17].tolist()])
    assert (np.abs(impedances(wire, mhz)[3::17] - solved) < 1e-3 * solved.real).all()


@pytest.mark.parametrize(
    ("wire", "mhz", "error"), [(Wire(DIPOLE, 2, 10), 1.8, 1e-13), (Wire(LOOP, 162, 12), 54, 1e-5)]
)
def test_the_kernel_is_exact_for_a_small_antenna_and_close_for_a_large_one(wire, mhz, error):
    kernel, wavenumber = mesh_of(wire.shape.path(wire), 0.001, 0.7).direct, mhz / 47.7
    exact = np.exp(-1j * wavenumber * kernel.distance)
    ours = (kernel.green(wavenumber) - kernel.correction) / kernel.weight
    assert np.abs(ours - exact).max() < error
