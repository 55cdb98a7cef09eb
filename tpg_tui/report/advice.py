"""The plain answer: where the power goes, and which change gains most."""

from typing import NamedTuple

from tpg_tui import figures
from tpg_tui.model.result import Result

_WORTHWHILE = 0.01
"""A gain under this share of what arrives now (0.04 dB) is not worth a recommendation."""


class Advice(NamedTuple):
    state: str
    best: str
    others: str

    def __str__(self) -> str:
        return " ".join(filter(None, self))


def advise(result: Result) -> Advice:
    """Compare each single change with station 1."""
    one, two, three, four = result.stations
    power_w = result.setup.power_w
    if three is None:
        return Advice("No power is radiated.", "Check the plugs and the antenna first.", "")
    of_yours = f"of your {figures.round_watts(power_w)}"
    if one.returned_w > one.cable_w:
        state = f"{figures.percent(one.returned_w / power_w)} {of_yours} returns to the Tx."
    else:
        state = f"{figures.percent(one.cable_w / power_w)} {of_yours} heats the cable."

    gains = {
        "a shack tuner": two.antenna_w - one.antenna_w,
        "a tuner at the antenna": three.antenna_w - one.antenna_w,
    }
    no_better = ""
    if four and one.better_cable_w is not None:
        name = result.setup.better.name
        if one.better_cable_w > one.antenna_w * (1 + 1e-9):
            gains[name or "the better cable"] = one.better_cable_w - one.antenna_w
        if four.antenna_w <= three.antenna_w * (1 + 1e-9):
            when = " with a tuner" if len(gains) > 2 else ""
            no_better = f" {name or 'The other cable'} is no better than your cable{when}."

    # Rounded, so that of two equal gains the one that needs no ladder is named.
    (best, most_w), *rest = sorted(gains.items(), key=lambda g: -float(f"{g[1]:.9g}"))
    if most_w <= _WORTHWHILE * one.antenna_w:
        return Advice(state, f"No change here gains over 1 %.{no_better}", "")
    others = ", ".join(f"{what} {figures.signed_watts(gain_w, power_w)}" for what, gain_w in rest)
    return Advice(
        state,
        f"{_capital(best)} gains most: {figures.signed_watts(most_w, power_w)}.{no_better}",
        f"{_capital(others)}.",
    )


def _capital(text: str) -> str:
    return text[0].upper() + text[1:] if text.startswith(("a ", "the ")) else text
