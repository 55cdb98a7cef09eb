"""The parts of a feed other than its cable, and reading them from text."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from tpg_tui.cables.cable import Cable
from tpg_tui.calc.attenuation import Points
from tpg_tui.errors import UserError
from tpg_tui.inputs.part_text import LOSS, is_file, length_and_rest, split_parts
from tpg_tui.text import number, plain, quoted
from tpg_tui.units import parsers
from tpg_tui.units import quantities as q

if TYPE_CHECKING:
    from tpg_tui.sweeps.sweep import Sweep

MOST_PARTS = 12
EXAMPLES = "10ft RG-213, 4:1, 4 PL-259, 0.4dB or filter.s2p"

_KIND = r"(?:\s*(balun|unun|choke|transformer))?"
_TRANSFORMER = rf"({q.NUMBER})\s*:\s*({q.NUMBER}){_KIND}(?:,?\s+([+-]?{q.NUMBER}\s*db))?{_KIND}"
_PLUGS = r"(?:([0-9]{1,9})\s*x?\s*)?(pl-?259|so-?239|uhf|n)s?(?:[ -](?:plug|connector|adapter)s?)?"
_NAMED_LOSS = rf"(?i)([+-]?{q.NUMBER}\s*db)(?:\s+([^\W\d](?:[^\W\d]|[ -])*))?"
_OHMS = rf"(?i)({q.NUMBER})\s*(?:ohms?|ω)"
_VELOCITY = rf"(?i)\bvf\s*=?\s*({q.NUMBER}%?)"
_MOST_PLUGS = 99
_TYPICAL_DB = ((1, 0.1), (4, 0.25), (16, 0.3), (q.RATIO.high, 1.0))
"""Up to each ratio, a loss from the middle of what amateurs have measured."""


class LinePart(NamedTuple):
    name: str
    length_m: float
    cable: Cable
    typed_loss: float | Points | parsers.TotalLoss | None = None
    """It becomes the cable's own once the operating frequency is known."""

    @property
    def named_cable(self) -> Cable:
        """Its cable under the part's name, for a warning."""
        return self.cable._replace(name=self.name)


class Transformer(NamedTuple):
    name: str
    ratio: float
    loss_db: float
    is_typical: bool
    was_swapped: bool
    """It was written 1:4, and is taken as 4:1."""


class Plugs(NamedTuple):
    name: str
    number: int
    is_n: bool


class FixedLoss(NamedTuple):
    name: str
    loss_db: float


class FilePart(NamedTuple):
    name: str
    path: str
    sweep: "Sweep | None" = None
    """None until the file has been read."""


Part = LinePart | Transformer | Plugs | FixedLoss | FilePart


def read_parts(text: str) -> tuple[Part, ...]:
    """Return the parts between semicolons, or raise UserError. No file is read."""
    texts = split_parts(text)
    if len(texts) > MOST_PARTS:
        raise UserError(f"there are {len(texts)} parts; the limit is {MOST_PARTS} on each side")
    return tuple(map(_read_part, texts))


def _read_part(text: str) -> Part:
    lower = q.tidy(text).lower()
    if is_file(text):
        return FilePart(plain(Path(text).name), text)
    if line := length_and_rest(text):
        return _line(text, *line)
    if found := re.fullmatch(_TRANSFORMER, lower):
        return _transformer(text, found)
    if found := re.fullmatch(_PLUGS, lower):
        count, is_n = int(found[1] or 1), found[2] == "n"
        if not 1 <= count <= _MOST_PLUGS:
            raise UserError(f"{quoted(text)} must be 1 to {_MOST_PLUGS} plugs")
        return Plugs(
            f"{count} {'N' if is_n else 'PL-259'} plug{'s' if count > 1 else ''}", count, is_n
        )
    if found := re.fullmatch(_NAMED_LOSS, q.tidy(text)):
        loss_db = q.PART_LOSS.parse(found[1])
        return FixedLoss(f"{number(loss_db)} dB {found[2] or 'loss'}", loss_db)
    raise UserError(
        f"{quoted(text)} is not a part; write it like {EXAMPLES}. "
        "A line needs its length with a unit"
    )


def _transformer(text: str, found: re.Match[str]) -> Transformer:
    left, right = q.RATIO.parse(found[1]), q.RATIO.parse(found[2])
    if 1 not in (left, right):
        raise UserError(f"{quoted(text)} is not an impedance ratio; one side of the colon is 1")
    ratio = left * right
    typical_db = next(db for up_to, db in _TYPICAL_DB if max(ratio, 1 / ratio) <= up_to)
    return Transformer(
        f"{number(ratio)}:1 {found[3] or found[5] or 'transformer'}",
        ratio,
        q.PART_LOSS.parse(found[4]) if found[4] else typical_db,
        is_typical=not found[4],
        was_swapped=right != 1,
    )


def _line(text: str, length: str, rest: str) -> LinePart:
    length_m = q.LENGTH.parse(length)
    shown = " ".join(word.strip() for word in q.split(length) or ()).replace(" '", " ft")
    velocity = re.search(_VELOCITY, rest)
    rest = re.sub(_VELOCITY, " ", rest, count=1).strip(" ,")
    if not rest:
        raise UserError(f"{quoted(text)} needs a cable's name or its loss: {length} RG-213")
    loss = None
    if losses := [found[0] for found in re.finditer(LOSS, rest)]:
        loss = parsers.attenuation("; ".join(losses))
        if isinstance(loss, parsers.TotalLoss) and length_m < 0.01:
            raise UserError(f"{quoted(text)} has a loss, but no length")
        rest = re.sub(LOSS, " ", rest)
        ohms = re.search(_OHMS, rest)
        if unknown := re.sub(_OHMS, " ", rest, count=1).strip(" ,"):
            example = "5m 5.6dB/100m 75ohm vf0.66"
            raise UserError(f"{quoted(unknown)} does not go with a loss; write it like {example}")
        cable = Cable(z0_ohm=q.LINE_IMPEDANCE.parse(ohms[1])) if ohms else Cable()
    else:
        from tpg_tui.cables.catalogue import find_cable

        cable = find_cable(rest)
    if velocity:
        cable = cable._replace(velocity_factor=q.VELOCITY_FACTOR.parse(velocity[1]))
    if cable.z0_ohm != 50 and cable.velocity_factor is None:
        raise UserError(f"{quoted(text)} is not 50 ohm, so it needs its velocity factor: vf0.66")
    return LinePart(f"{shown} {line_name(cable)}", length_m, cable, loss)


def line_name(cable: Cable) -> str:
    return cable.name or f"of {cable.z0_ohm:g} ohm line"
