"""The values that are more than a number and a unit. Each parser raises UserError."""

import math
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from tpg_tui.calc import gamma_to_swr
from tpg_tui.calc.attenuation import Points
from tpg_tui.errors import UserError
from tpg_tui.text import listing, number, quoted
from tpg_tui.units import quantities as q

_REACTANCE = rf"(?:[ji]({q.NUMBER})|({q.NUMBER})[ji])"
_IMPEDANCE = re.compile(rf"(?:([+-]?{q.NUMBER})(?=[+-]|$))?(?:([+-]?){_REACTANCE})?")
_DECIBEL_WATTS = {"dbm": 1e-3, "dbw": 1.0}


class Reading(NamedTuple):
    """A value and the frequency it was taken at; None is the operating frequency."""

    value: float
    mhz: float | None


def power(text: str) -> float:
    """Return watts, also from dBm and dBW."""
    digits, unit = q.split(text) or ("", "")
    if unit.strip() == "MW":
        raise UserError(f"{quoted(text)} can be read two ways; write mW for milliwatts, or use kW")
    reference = _DECIBEL_WATTS.get(q.unit_key(unit))
    if reference is None:
        return q.POWER.parse(text)
    watts = reference * 10 ** (min(q.SWR.scaled(digits), 300) / 10)
    return q.POWER.within_limits(float(f"{watts:.15g}"), text)


def swr(text: str) -> float:
    """Return an SWR from 1.5, 1.5:1, 1:1.5, inf, or a return loss of either sign."""
    sides = [side.strip().lower() for side in q.tidy(text).split(":")]
    if len(sides) == 2 and (ones := [s for s in sides if re.fullmatch(r"1([.,]0*)?", s)]):
        sides.remove(ones[0])
    elif len(sides) > 1:
        raise UserError(f"{quoted(text)} is not an SWR; one side of the colon must be 1")
    if sides[0] in ("inf", "infinite", "infinity", "∞"):
        return math.inf
    digits, unit = q.split(sides[0]) or ("", "")
    if q.unit_key(unit) == "db":
        return float(gamma_to_swr(10 ** (-abs(q.SWR.scaled(digits)) / 20)))
    if digits and not unit and q.SWR.scaled(digits) < 1:
        raise UserError(f"{quoted(text)} is under 1, the lowest SWR; a return loss needs dB")
    return q.SWR.parse(sides[0])


def impedance(text: str) -> complex:
    """Return ohms from 150, 43+j30, 43+30j or 43 - j30,5 ohm."""
    bare = re.sub(r"(ohms?|ω)$", "", q.tidy(text).lower())
    found = _IMPEDANCE.fullmatch("".join(bare.split()))
    if not found or not found[0] or re.search(r"[0-9.,]\s+[0-9.,]", bare):
        raise UserError(f"{quoted(text)} is not an impedance; write it like 150 or 43+j30")
    resistance, reactance = (
        q.IMPEDANCE_PART.scaled(digits or "0") for digits in (found[1], found[3] or found[4])
    )
    if resistance < 0:
        raise UserError(f"{quoted(text)} has a negative resistance, which no antenna has")
    q.IMPEDANCE_PART.within_limits(max(resistance, reactance), text)
    return complex(resistance, -reactance if found[2] == "-" else reactance)


def points(text: str, quantity: q.Quantity) -> Points:
    """Return datasheet points, 'value@frequency; ...', in order of frequency."""
    pairs = [part.partition("@") for part in text.split(";") if part.strip()]
    for figure, _, frequency in pairs or [(text, "", "")]:
        if not frequency.strip():
            raise UserError(f"{quoted(figure.strip())} needs its frequency, like 4.7@10MHz")
    found = sorted((q.FREQUENCY.parse(f.strip()), quantity.parse(v.strip())) for v, _, f in pairs)
    if len({value.rstrip()[-1] in "0123456789.," for value, _, _ in pairs}) > 1:
        raise UserError("some points have a unit and some have none; give it on all or on none")
    for (mhz, value), (next_mhz, next_value) in pairwise(found):
        if mhz == next_mhz:
            raise UserError(f"there are two points at {number(mhz)} MHz")
        if min(value, next_value) < 1e-6:
            raise UserError("in a list of points, each must be above 0")
    return tuple(found)


def loss_points(text: str, quantity: q.Quantity = q.ATTENUATION) -> Points:
    """Return datasheet points of a cable's loss, which never falls with frequency."""
    found = points(text, quantity)
    for (mhz, value), (next_mhz, next_value) in pairwise(found):
        if next_value < value:
            raise UserError(
                f"the loss at {number(next_mhz)} MHz is less than at {number(mhz)} MHz; "
                "a point is written loss@frequency"
            )
    return found


@lru_cache(maxsize=8)
def attenuation(text: str) -> float | Points:
    """Return dB/100 m at the operating frequency, or datasheet points."""
    return loss_points(text) if "@" in text or ";" in text else q.ATTENUATION.parse(text)


def open_swr(text: str) -> Reading:
    """Return the SWR of the open or shorted cable, from 3 or 3@14MHz."""
    value, at, frequency = text.partition("@")
    ratio = swr(value.strip())
    if ratio < 1.001:
        raise UserError("an open cable always reads over 1; measure at a lower frequency")
    return Reading(ratio, q.FREQUENCY.parse(frequency.strip()) if at else None)


def one_of(choices: Sequence[str]) -> Callable[[str], str]:
    """Return a parser for one of some words. The start of a word is enough."""

    def parse(text: str) -> str:
        found = [choice for choice in choices if choice.lower().startswith(text.strip().lower())]
        if len(found) != 1:
            raise UserError(f"{quoted(text)} is not one of {listing(list(choices))}")
        return found[0]

    return parse


def frequency_range(text: str) -> tuple[float, float]:
    """Return MHz from '1.8 to 30' or '50MHz-0.15GHz'."""
    ends = re.split(r"\s*(?:to|-|\.\.)\s*|\s+(?=[0-9])", text.lower(), maxsplit=1)
    if len(ends) != 2:
        raise UserError("A range has two frequencies, such as 1.8 to 30")
    low, high = map(q.FREQUENCY.parse, ends)
    if low >= high:
        raise UserError("The second frequency must be above the first")
    return low, high
