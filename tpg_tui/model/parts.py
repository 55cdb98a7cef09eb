"""Where in the feed the heat arises."""

import math
from typing import NamedTuple

import numpy as np

from tpg_tui.calc import gamma_to_swr
from tpg_tui.calc.arrays import ROUNDING
from tpg_tui.calc.chain import Junction
from tpg_tui.calc.reflection import SYSTEM_OHM, rereference
from tpg_tui.inputs.parts import LinePart, Part, Plugs, Transformer, line_name
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.antenna import Antenna
from tpg_tui.model.feed import Feed, Lump, Piece
from tpg_tui.model.line import Line, nominal_ohm, uniform_line
from tpg_tui.model.station import station_drives
from tpg_tui.model.stress import Strain, strains

_HOT_TRANSFORMER_W = 50.0
"""Our own estimate of the heat that is too much for a usual ferrite core."""


class PartFigures(NamedTuple):
    name: str
    part: Part | None
    """None for the cable."""
    input_w: float
    heat_w: float
    swr: float
    """The highest, against its own impedance."""
    strain: Strain
    estimate: bool

    @property
    def is_hot_transformer(self) -> bool:
        return isinstance(self.part, Transformer) and self.heat_w >= _HOT_TRANSFORMER_W

    @property
    def loss_db(self) -> float:
        if self.heat_w >= self.input_w:
            return math.inf if self.input_w else 0.0
        return 10 * math.log10(self.input_w / (self.input_w - self.heat_w))


def part_figures(setup: Setup, number: int, feed: Feed, antenna: Antenna) -> list[PartFigures]:
    """Return each piece of a station's feed, the cable among them, from the transmitter on."""
    usual, _, worst = station_drives(setup, number, feed, antenna)
    net_w = [float(np.mean(place.net_w)) for place in usual.junctions()]
    places = worst.junctions()
    rows = []
    parts = (*setup.shack_parts, None, *setup.antenna_parts)
    for at, (part, piece, strain) in enumerate(
        zip(parts, feed.pieces, strains(worst), strict=True)
    ):
        heat_w = net_w[at] - net_w[at + 1]
        is_line_estimate = isinstance(piece, Line) and piece.cable.is_estimate(setup.frequency_mhz)
        is_typical = isinstance(part, Plugs) or (isinstance(part, Transformer) and part.is_typical)
        rows.append(
            PartFigures(
                name=part.name if part else _cable_name(setup, feed),
                part=part,
                input_w=net_w[at],
                heat_w=heat_w if heat_w > ROUNDING * setup.power_w else 0.0,
                swr=_highest_swr(piece, places[at], places[at + 1]),
                strain=strain,
                estimate=is_line_estimate or is_typical,
            )
        )
    return rows


def can_be_improved(part: Part | None) -> bool:
    """A line can be shorter or thicker, and a UHF plug can be an N. A filter is there to stay."""
    return isinstance(part, LinePart) or (isinstance(part, Plugs) and not part.is_n)


def _cable_name(setup: Setup, feed: Feed) -> str:
    line = uniform_line(feed.cable)
    if line is None:
        return setup.line.name
    if setup.length_m is None:
        return "The cable"
    return f"{setup.units.length(setup.length_m)} {line_name(line.cable)}"


def _highest_swr(piece: Piece, start: Junction, end: Junction) -> float:
    if isinstance(piece, Lump):
        own_ohm = SYSTEM_OHM, SYSTEM_OHM * piece.ratio
    else:
        own_ohm = nominal_ohm(piece), nominal_ohm(piece)
    sizes = (
        np.abs(rereference(place.reflection, SYSTEM_OHM, ohm)).max()
        for place, ohm in zip((start, end), own_ohm, strict=True)
    )
    return float(gamma_to_swr(max(sizes)))
