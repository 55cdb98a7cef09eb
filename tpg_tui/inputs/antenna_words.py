"""Reading a description such as `inverted V 40.5m long at 12m, ends at 3m`."""

import re
from functools import lru_cache

from tpg_tui.calc.line import LIGHT_M_PER_US
from tpg_tui.errors import UserError
from tpg_tui.inputs.antenna import (
    HIGHEST_MHZ,
    LOWEST_MHZ,
    RESONANT_WAVES,
    USUAL_RADIALS,
    Description,
    ground_ohm_of,
)
from tpg_tui.inputs.antenna_kinds import KINDS, Kind
from tpg_tui.inputs.part_text import LENGTH_TEXT
from tpg_tui.text import number, quoted
from tpg_tui.units import quantities as q
from tpg_tui.units.parsers import band_frequency
from tpg_tui.wires.geometry import SOILS, Wire
from tpg_tui.wires.variants import STEEPEST

_LENGTH = q.LENGTH._replace(low=2, high=200, limits="2 to 200 m")
_HEIGHT = q.LENGTH._replace(low=1, high=100, limits="1 to 100 m")
_COUNTERPOISE = q.LENGTH._replace(low=0.5, high=50, limits="0.5 to 50 m")
_DIAMETER = q.Quantity({"": 1}, 0.2, 100, "0.2 to 100 mm", "2mm")
_FED_AT = q.Quantity({"": 0.01}, 0.05, 0.95, "5 % to 95 %", "33%")
_GROUND = q.Quantity({"": 1}, 0, 200, "0 to 200 ohm", "10ohm")
_SIZE = rf"({LENGTH_TEXT})(?![a-z])"
_USUAL_HEIGHT_M, _USUAL_END_M, _USUAL_COUNTERPOISE_M, _INSULATION_MM = 10.0, 3.0, 2.0, 0.6


class _Words:
    """A text from which each phrase is taken once, so that what is left was not understood."""

    def __init__(self, text: str) -> None:
        self.rest = text

    def take(self, *patterns: str) -> str | None:
        for pattern in patterns:
            if found := re.search(pattern, self.rest):
                self.rest = f"{self.rest[: found.start()]} , {self.rest[found.end() :]}"
                return found[1]
        return None


@lru_cache(maxsize=8)
def read_antenna(text: str) -> Description:
    """Return what the words say, or raise UserError."""
    lower = " ".join(q.tidy(text).lower().split())
    named = ((kind, re.search(rf"(?<![a-z])({kind.pattern})", lower)) for kind in KINDS)
    kind, found = next(((kind, found) for kind, found in named if found), (None, None))
    if kind is None or found is None:
        raise UserError(
            f"{quoted(text)} names no kind of antenna; write it like doublet 102ft at 40ft, "
            "40m dipole, G5RV or Yagi"
        )
    if kind.shape is None:
        return Description(kind.name, kind.purpose)
    in_front = re.sub(r"^cb\b", "11m", lower[: found.start()].strip())
    band_mhz = band_frequency(in_front) if kind.is_cut_for_a_band or "band" in in_front else None
    words = _Words(f"{'' if band_mhz else in_front} , {lower[found.end() :]}")
    if band := words.take(
        rf"for (?:the )?({q.NUMBER} ?c?m\b)(?: band)?", rf"({q.NUMBER} ?c?m) band"
    ):
        band_mhz = band_frequency(band)
        if band_mhz is None:
            raise UserError(f"{quoted(band)} is no amateur band")
    is_beyond_the_model = band_mhz is not None and not LOWEST_MHZ <= band_mhz <= HIGHEST_MHZ
    if is_beyond_the_model or (
        kind.name == "dipole" and not band_mhz and not words.rest.strip(" ,")
    ):
        return Description(kind.name, "resonant")
    return _modelled(kind, words, band_mhz)


def _modelled(kind: Kind, words: _Words, band_mhz: float | None) -> Description:
    assert kind.shape
    said = {
        "ends": words.take(rf"\bends? (?:at )?{_SIZE}(?: high)?"),
        "fed at": words.take(rf"(?:fed )?(?:at )?({q.NUMBER}) ?%"),
        "counterpoise": words.take(rf"counterpoise (?:of )?{_SIZE}", rf"{_SIZE} counterpoise"),
        "radials": words.take(r"\b([0-9]{1,3}|no) radials?"),
        "ground": words.take(rf"ground (?:loss )?({q.NUMBER}) ?(?:ohms?|ω)"),
        "soil": words.take(r"(poor|average|good) (?:soil|ground)"),
        "insulation": words.take(r"(?:\b)(insulated|bare)(?: wire| copper)?"),
        "diameter": words.take(rf"({q.NUMBER}) ?mm\b(?: wire| tube| copper)?"),
        "height": words.take(rf"(?:\bat|@|height) ?{_SIZE}(?: high)?", rf"{_SIZE} (?:high|up)\b"),
    }
    length_m = _length(kind, words, band_mhz)
    if left := re.sub(r"\b(with|and|antenna|an?|of|wire)\b|[,;]", " ", words.rest).split():
        needs = "is not understood"
        if re.fullmatch(q.NUMBER, left[-1]):
            needs = "needs its unit, m or ft"
        elif re.fullmatch(f"{q.NUMBER}:{q.NUMBER}", left[0]):
            needs = "belongs to the parts of the feed; an EFHW has its 49:1 already"
        raise UserError(f"{quoted(' '.join(left))} {needs}")
    if length_m is None:
        example = "40m EFHW" if kind.name == "EFHW" else f"{kind.name} 20.5m long"
        raise UserError(f"the {kind.name} needs its size: {example}")
    usable = phrases_of(kind)
    if unused := [phrase for phrase, text in said.items() if text and phrase not in usable]:
        raise UserError(f"{quoted(unused[0])} does not apply to this {kind.name}")

    radials = int((said["radials"] or str(USUAL_RADIALS)).replace("no", "0"))
    wire = _wire(kind, length_m, said, radials)
    assumed = {phrase for phrase in usable if not said[phrase]} - {"ground"}
    return Description(
        kind.name,
        kind.purpose,
        wire,
        cut_for_mhz=band_mhz if kind.shape != "endfed" else None,
        assumed=frozenset(assumed - {"radials"} if said["ground"] else assumed),
        radials=radials if wire.is_grounded and not said["ground"] else None,
        parts=kind.parts,
        bands=tuple(f"{band} m" for band in kind.bands.split()),
    )


def phrases_of(kind: Kind) -> list[str]:
    """Return what can be said of a kind, beside its length."""
    own = {
        "dipole": ["height", "ends", "soil", *(["fed at"] if kind.length_m is None else [])],
        "endfed": ["height", "ends", "counterpoise", "soil"],
        "loop": ["height", "soil"],
        "vertical": ["radials", "ground"],
        "inverted_l": ["height", "radials", "ground"],
    }
    return [*own[kind.shape], "insulation", "diameter"] if kind.shape else []


def _length(kind: Kind, words: _Words, band_mhz: float | None) -> float | None:
    if leg := words.take(rf"\b2 ?[x×*] ?{_SIZE}(?: long)?"):
        length_m = 2 * q.LENGTH.parse(leg)
        return _LENGTH.within_limits(length_m, f"2x{leg}")
    if sure := words.take(rf"{_SIZE} (?:long|tall)\b", rf"length {_SIZE}"):
        return _LENGTH.parse(sure)
    if bare := words.take(_SIZE):
        if band_frequency(bare):
            raise UserError(
                f"is {quoted(bare)} a length or a band? "
                f"Write '{kind.name} {bare} long' or '{kind.name} for {bare}'"
            )
        return _LENGTH.parse(bare)
    if band_mhz and kind.shape and kind.length_m is None:
        return RESONANT_WAVES[kind.shape] * LIGHT_M_PER_US / band_mhz
    return kind.length_m


def _wire(kind: Kind, length_m: float, said: dict[str, str | None], radials: int) -> Wire:
    assert kind.shape

    def figure(phrase: str, quantity: q.Quantity, usual: float) -> float:
        return quantity.parse(text) if (text := said[phrase]) else usual

    is_vertical, is_l = kind.shape == "vertical", kind.shape == "inverted_l"
    usual_height_m = min(_USUAL_HEIGHT_M, length_m / 2) if is_l else _USUAL_HEIGHT_M
    wire = Wire(
        kind.shape,
        length_m,
        height_m=0.0 if is_vertical else figure("height", _HEIGHT, usual_height_m),
        feed=figure("fed at", _FED_AT, kind.feed),
        diameter_mm=figure("diameter", _DIAMETER, 30.0 if is_vertical else 2.0),
        insulation_mm=_INSULATION_MM if said["insulation"] == "insulated" else 0.0,
        ground=SOILS[said["soil"] or "average"],
    )
    if wire.is_grounded:
        if wire.height_m > STEEPEST * length_m:
            raise UserError("the wire is too short to go up that high and turn; is it a vertical?")
        return wire._replace(ground_ohm=figure("ground", _GROUND, ground_ohm_of(radials)))
    if kind.shape == "endfed":
        counterpoise_m = figure("counterpoise", _COUNTERPOISE, _USUAL_COUNTERPOISE_M)
        wire = wire._replace(counterpoise_m=counterpoise_m)
    elif min(wire.feed, 1 - wire.feed) * length_m < 0.5 or (kind.shape == "loop" and length_m < 5):
        raise UserError("a leg must be at least 0.5 m long, and a loop 5 m")
    usual_end_m = wire.height_m
    if kind.name == "inverted V":
        usual_end_m = min(max(_USUAL_END_M, wire.height_m - 0.7 * wire.sloping_m), wire.height_m)
    drop_m = wire.height_m - figure("ends", _HEIGHT, usual_end_m)
    if drop_m < 0:
        raise UserError("the ends must be no higher than the feed point")
    if drop_m > STEEPEST * wire.sloping_m:
        raise UserError(f"a leg of {number(wire.sloping_m, 3)} m cannot fall that far")
    return wire._replace(drop_m=drop_m)
