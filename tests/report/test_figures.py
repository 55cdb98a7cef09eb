import math

import pytest

from tpg_tui import figures


@pytest.mark.parametrize(
    ("as_text", "half", "expected"),
    [
        (figures.signed_db, 7.35, "+7.4"),
        (figures.signed_db, -0.25, "-0.3"),
        (figures.decibels, 0.125, "0.13 dB"),
        (figures.watts, 4.375, "4.38 W"),
        (figures.watts, 112.5, "113 W"),
        (figures.swr, 1.125, "1.13"),
        (figures.percent, 0.125, "13 %"),
        (figures.ohm, 112.5, "113 ohm"),
    ],
)
def test_a_half_rounds_away_from_zero_whatever_the_last_bits_are(as_text, half, expected):
    for bits in (-8, -1, 0, 1, 8):
        assert as_text(half + bits * math.ulp(half)) == expected


def test_less_than_a_half_rounds_down_and_zero_has_no_minus():
    assert figures.signed_db(7.34999) == "+7.3"
    assert figures.signed_db(-0.04) == "+0.0"
