"""The physics. Expected values are published figures, circuit theory or scikit-rf's."""

import ast
from pathlib import Path

import numpy as np
import pytest
import skrf
from pytest import approx

from tpg_tui import calc
from tpg_tui.calc import attenuation, measured, phase, standing
from tpg_tui.calc.line import exact_wave, open_line_loss_db, two_port
from tpg_tui.calc.stations import line_ends

# MHz, m, dB/100 m, Z0, VF, antenna, shack impedance, watts of stations 1 to 3 at 100 W
EXACT = [
    (3.6, 3, 2.8, 50, 0.66, 5, 6.676 + 17.596j, (31.965, 84.310, 98.102)),
    (3.6, 3, 2.8, 50, 0.66, 500, 41.329 - 128.657j, (32.900, 99.081, 98.102)),
    (7, 14, 1.8, 50, 0.66, 14 - 1000j, 1131.9 - 778.6j, (0.263, 2.327, 94.363)),
    (7.1, 20, 0.5, 450, 0.91, 200 + 600j, 313.51 + 763.65j, (8.147, 92.936, 90.159)),
    (145, 15, 8, 75, 0.82, 50, 79.394 - 23.474j, (68.491, 74.594, 74.594)),
]


def watts(line, gamma):
    return [calc.power_budget(station, line, gamma, 100).antenna_w for station in (1, 2, 3)]


def random_lines(rng, count):
    return (
        10 ** rng.uniform(0, 3, count),
        10 ** rng.uniform(-1, 1.7, count),
        10 ** rng.uniform(-1, 2, count),
        rng.choice([50, 52, 75, 300, 450, 600], count),
        rng.uniform(0.6, 1, count),
        rng.uniform(0, 1, count),
    )


def random_gammas(rng, count):
    return rng.uniform(0, 0.999, count) * np.exp(2j * np.pi * rng.random(count))


@pytest.mark.parametrize(
    ("loss_db", "expected"),
    [(8.9, (9.66, 9.70, 12.88)), (1.55, (52.49, 59.81, 69.98)), (0, (75, 100, 100))],
)
def test_the_articles_table(loss_db, expected):
    assert watts(calc.matched_line(loss_db), 0.5) == approx(expected, abs=0.005)


def test_returned_power_is_not_cable_loss():
    budget = calc.power_budget(1, calc.matched_line(8.9), 0.5, 100)
    assert budget == approx((9.66, 89.92, 0, 0.41), abs=0.005)


def test_tuner_loss_comes_before_the_cable_in_the_shack_and_after_it_at_the_antenna():
    half = 10 * np.log10(2)
    line = calc.matched_line(half)
    assert calc.power_budget(1, line, 0, 100, half) == approx((50, 50, 0, 0))
    assert calc.power_budget(2, line, 0, 100, half) == approx((25, 25, 50, 0))
    assert calc.power_budget(3, line, 0, 100, half) == approx((25, 50, 25, 0))


@pytest.mark.parametrize("station", [1, 2])
def test_an_open_lossless_line_returns_everything(station):
    line = calc.exact_line(14, 0, 7, 450, 0.9)
    assert calc.power_budget(station, line, np.exp(0.7j), 100) == approx((0, 0, 0, 100))


@pytest.mark.parametrize(("mhz", "m", "loss", "z0", "vf", "antenna", "shack", "expected"), EXACT)
def test_exact_line(mhz, m, loss, z0, vf, antenna, shack, expected):
    line = calc.exact_line(mhz, loss, m, z0, vf)
    gamma = calc.impedance_to_gamma(antenna)
    assert calc.gamma_to_impedance(calc.input_reflection(line, gamma)) == approx(shack, rel=1e-4)
    assert watts(line, gamma) == approx(expected, abs=0.001)


def test_scalars_give_scalars_and_arrays_broadcast():
    assert all(isinstance(w, float) for w in calc.power_budget(2, calc.matched_line(1), 0.2, 5))
    for station in (1, 2, 3, 4):
        budget = calc.power_budget(station, calc.matched_line(np.ones(3)), np.zeros((2, 1)), 5)
        assert {part.shape for part in budget} == {(2, 3)}


@pytest.mark.parametrize("station", [1, 2, 3, 4])
def test_watts_add_up_and_none_is_negative(station):
    rng = np.random.default_rng(station)
    line = calc.exact_line(*random_lines(rng, 5000))
    power = 10 ** rng.uniform(-3, 4, 5000)
    parts = calc.power_budget(station, line, random_gammas(rng, 5000), power, rng.random(5000))
    assert np.min(parts) >= 0
    np.testing.assert_allclose(np.sum(parts, axis=0), power, rtol=1e-9)


def test_shack_to_antenna_and_back():
    rng = np.random.default_rng(5)
    loss = rng.uniform(0, 20, 2000)
    line = calc.matched_line(loss)
    shack = calc.gamma_to_swr(rng.random(2000) * 10 ** (-loss / 10))
    antenna = calc.gamma_to_swr(calc.load_reflection(line, calc.swr_to_gamma(shack)))
    back = calc.gamma_to_swr(calc.input_reflection(line, calc.swr_to_gamma(antenna)))
    np.testing.assert_allclose(back, shack, rtol=1e-9)


def test_ideal_tuners_never_hurt_on_a_50_ohm_line():
    rng = np.random.default_rng(6)
    one, two, three = watts(calc.matched_line(rng.uniform(0, 30, 5000)), random_gammas(rng, 5000))
    assert (one <= two * (1 + 1e-12)).all()
    assert (two <= three * (1 + 1e-12)).all()


def test_random_lines_against_scikit_rf():
    rng = np.random.default_rng(7)
    for mhz, loss, metres, r0, vf, share in zip(*random_lines(rng, 40), strict=True):
        # The line is given to scikit-rf as R, L, G and C, with the second-order terms that keep
        # its loss and velocity at their nominal values.
        omega = 2e6 * np.pi * mhz
        alpha, beta = loss / 868.5889638, omega / (vf * 299792458)
        skew = alpha * (1 - 2 * share) / beta
        media = skrf.media.DistributedCircuit(
            skrf.Frequency(mhz, mhz, 1, "MHz"),
            R=2 * r0 * alpha * (1 - share),
            L=r0 * (beta - alpha * skew) / omega,
            G=2 * alpha * share / (r0 * (1 + skew**2)),
            C=(beta + alpha * skew) / (r0 * (1 + skew**2) * omega),
            z0_port=50,
        )
        theirs = media.line(metres, "m")
        ours = calc.exact_line(mhz, loss, metres, r0, vf, share)
        assert list(ours) == approx(list(theirs.s[0].T.flat), abs=1e-7)

        # Powers from scikit-rf's chain matrix and Ohm's law, for 1 A in the antenna.
        antenna = complex(10 ** rng.uniform(0, 3), rng.uniform(-500, 500))
        volts, amperes = theirs.a[0] @ [antenna, 1]
        available = abs(volts + 50 * amperes) ** 2 / 200
        expected = [antenna.real / available, antenna.real / (volts * np.conj(amperes)).real]
        got = watts(ours, calc.impedance_to_gamma(antenna))[:2]
        assert got == approx(100 * np.array(expected), rel=1e-5)


@pytest.mark.parametrize(
    "call",
    [
        lambda: calc.swr_to_gamma(0.9),
        lambda: calc.swr_to_gamma(float("nan")),
        lambda: calc.matched_line(-1),
        lambda: calc.exact_line(14, 1, 10, 50, 1.2),
        lambda: calc.power_budget(5, calc.matched_line(1), 0, 100),
        lambda: calc.power_budget(1, calc.matched_line(1), 1.1, 100),
    ],
)
def test_impossible_arguments_are_refused(call):
    with pytest.raises(ValueError):
        call()


def test_swr_is_never_negative():
    assert list(calc.gamma_to_swr(np.array([0.5, 1, 1.01]))) == [3, np.inf, np.inf]


def test_an_open_line_that_reads_3_loses_3_db():
    assert open_line_loss_db(3) == approx(3.0103, abs=1e-4)


def test_peaks_match_a_walk_along_the_line():
    rng = np.random.default_rng(8)
    for *line, gamma in zip(*random_lines(rng, 60), random_gammas(rng, 60), strict=True):
        wave = exact_wave(*line)
        z0, antenna = wave.z0_ohm, 50 * (1 + gamma) / (1 - gamma)
        way = wave.exponent * np.linspace(0, 1, 100_001)
        volts = antenna * np.cosh(way) + z0 * np.sinh(way)
        amperes = np.cosh(way) + antenna / z0 * np.sinh(way)
        scale = np.sqrt(100 / (volts[-1] * np.conj(amperes[-1])).real)
        ends = line_ends(2, two_port(wave), gamma)
        forward_w = 100 / (1 - abs(ends.shack) ** 2)
        got = standing.line_peaks(wave, ends.shack, gamma, forward_w, phase_known=True)
        assert got == approx((abs(volts).max() * scale, abs(amperes).max() * scale), rel=1e-3)


def test_the_extreme_phases_bound_every_other():
    rng = np.random.default_rng(9)
    line = calc.exact_line(*random_lines(rng, 200))
    every = watts(line, phase.every_phase(0.8))
    extreme = watts(line, phase.extreme_phases(line, 0.8))
    for station in (0, 1):
        assert (extreme[station].max(axis=0) >= every[station].max(axis=0) * (1 - 1e-9)).all()
        assert (extreme[station].min(axis=0) <= every[station].min(axis=0) * (1 + 1e-9)).all()


def test_every_antenna_behind_a_reading_gives_that_reading():
    line = calc.exact_line(14, 8, 23, 450, 0.9)
    antennas = phase.antennas_between(line, 0.7, 0.7)
    assert abs(calc.input_reflection(line, antennas)) == approx(0.7)
    assert abs(antennas).max() == approx(1)


def test_the_fit_finds_the_terms_and_is_never_negative():
    points = ((1, 2.51), (100, 21.5), (400, 44.5), (900, 69.5))
    assert attenuation.fit(points) == approx((0.5, 2, 0.01))
    assert min(attenuation.fit(((1, 1), (100, 3), (10_000, 4)))) == 0


def test_one_point_scales_with_the_square_root():
    assert attenuation.attenuation_at(((100, 10),), np.array([25, 400])) == approx([5, 20])


def test_interpolation_follows_a_fast_turning_phase():
    mhz = np.arange(20.0)
    got = measured.interpolate(mhz, 0.9 * np.exp(-2.5j * mhz), np.array([0.5, 7.25, 18.9]))
    assert got.values == approx(0.9 * np.exp(-2.5j * np.array([0.5, 7.25, 18.9])))
    assert got.coarse.all()


def test_interpolation_goes_through_a_resonance_not_around_it():
    mhz = np.arange(8.0)
    got = measured.interpolate(mhz, 0.05j * (mhz - 3.5), np.array([3.5]))
    assert abs(got.values[0]) < 1e-9
    assert not got.coarse.any()


def test_noise_is_removed_without_changing_the_loss():
    s11, s21 = np.array([0.05, 0.05, 0.0]), np.array([0.99, 0.5, 1.01])
    line = measured.without_gain(calc.TwoPort(s11, s21, s21, s11))
    assert line.s21 == approx([0.99, 0.5, 1])
    assert line.s11 == approx([0.01, 0.05, 0], abs=1e-5)


def test_calc_imports_only_numpy_and_pure_modules():
    allowed = ("numpy", "math", "typing", "functools", "collections.abc", "tpg_tui.calc")
    for path in Path(calc.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                names = [getattr(node, "module", None) or alias.name for alias in node.names]
                assert all(name.startswith(allowed) for name in names), path.name


def test_the_public_names():
    assert set(calc.__all__) == {
        *("Budget", "TwoPort", "exact_line", "matched_line", "power_budget", "transducer_gain"),
        *("input_reflection", "load_reflection", "swr_to_gamma", "gamma_to_swr"),
        *("impedance_to_gamma", "gamma_to_impedance"),
        *("cascade", "transformer", "matching_network", "Network"),
    }
