"""From samples to a steady reading, and what is said about it."""

import pytest

from tpg_tui.rig.client import Sample
from tpg_tui.rig.meter import Meter
from tpg_tui.rig.notes import notes

RECEIVE = Sample(14.2, False)


def sent(watts, swr, mhz=14.2):
    return Sample(mhz, True, watts, swr)


def after(*samples, step_s=0.2):
    meter = Meter()
    return [meter.update(sample, i * step_s) for i, sample in enumerate(samples)][-1]


def values(reading):
    return reading.entries().get("power"), reading.entries().get("swr")


def said(reading):
    entries = reading.entries()
    return " ".join(notes(reading, entries, entries, {"frequency": "", "power": ""}))


def test_speech_gives_a_steady_reading():
    meter = Meter()
    syllables = [(90, 2.0), (3, 1.1), (0, None), (60, 2.0), (8, 1.3), (1, 1.0)]
    for step, (watts, swr) in enumerate(syllables * 5):
        assert values(meter.update(sent(watts, swr), step * 0.2)) == ("90", "2")


def test_a_weak_last_syllable_leaves_the_peak():
    assert values(after(sent(95, 2.5), sent(2, 1.1), RECEIVE, step_s=3.4)) == ("95", "2.5")


def test_without_watts_the_highest_swr_of_the_transmission_is_held():
    assert values(after(sent(None, 2.5), sent(None, 1.1), step_s=3.4)) == (None, "2.5")


@pytest.mark.parametrize(("step_s", "held"), [(0.2, ("95", "2.5")), (3, ("20", "1.2"))])
def test_only_a_long_pause_begins_a_new_transmission(step_s, held):
    assert values(after(sent(95, 2.5), RECEIVE, sent(20, 1.2), step_s=step_s)) == held


def test_the_swr_follows_a_fault_and_its_cure_within_one_transmission():
    good, bad = [sent(100, 1.2)] * 20, [sent(30, 4)] * 20
    assert values(after(*good, *bad)) == ("100", "4")
    assert values(after(*good, *bad, *good)) == ("100", "1.2")


def test_a_reading_is_held_in_receive_and_dropped_with_the_band():
    samples = [sent(90, 2.0), Sample(14.3, False), Sample(7.1, False), RECEIVE]
    assert values(after(*samples[:2], step_s=60)) == ("90", "2")
    assert values(after(*samples[:3])) == values(after(*samples)) == (None, None)
    assert values(after(sent(90, 2.0), sent(20, 1.2, 7.1))) == ("20", "1.2")


@pytest.mark.parametrize(("mhz", "marked"), [(3.79, True), (3.52, False)])
def test_an_swr_from_far_away_in_the_band_is_marked(mhz, marked):
    reading = after(sent(90, 1.4, 3.51), Sample(mhz, False))
    assert values(reading) == ("90", "1.4")
    assert ("read at 3.51 MHz" in said(reading)) == marked


FLOORS = [(5, 1), (10, 1), (0.8, 1), (5, None), (None, 1)]


@pytest.mark.parametrize(("watts", "swr"), FLOORS)
def test_a_floor_value_alone_is_used_with_a_note(watts, swr):
    reading = after(sent(watts, swr))
    assert values(reading) == tuple(None if v is None else str(v) for v in (watts, swr))
    assert "with no output" in said(reading)


@pytest.mark.parametrize(("watts", "swr"), FLOORS)
def test_a_floor_value_never_replaces_a_higher_reading(watts, swr):
    real, floor = sent(90, 1.8), sent(watts, swr)
    for samples in ([real, floor, floor], [floor, floor, real]):
        assert values(after(*samples)) == ("90", "1.8")
        assert "no output" not in said(after(*samples))
    later = after(real, RECEIVE, floor, step_s=10)
    assert values(later) == ("90", "1.8") and "older reading" in said(later)


def test_5_w_is_no_floor_on_a_meter_that_has_shown_less():
    reading = after(sent(90, 1.8), sent(0, None), RECEIVE, sent(5, 1), step_s=10)
    assert values(reading) == ("5", "1") and "no output" not in said(reading)


@pytest.mark.parametrize(
    ("watts", "swr", "capped"),
    [
        (100, 1.5, []),
        *[(watts, 1.5, ["power"]) for watts in (12, 120, 140, 150, 250)],
        *[(50, swr, ["swr"]) for swr in (5, 6, 10, 15, 25, 30)],
    ],
)
def test_only_the_end_of_a_scale_means_at_least(watts, swr, capped):
    reading = after(sent(watts, swr))
    assert reading.capped() == capped
    assert ("at least" in said(reading)) == bool(capped)
