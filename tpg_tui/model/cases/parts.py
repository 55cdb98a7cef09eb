"""Where in the feed the heat arises."""

import math
from typing import NamedTuple

import numpy as np

from tpg_tui.calc import gamma_to_swr
from tpg_tui.calc.arrays import ROUNDING
from tpg_tui.calc.chain import Junction
from tpg_tui.calc.reflection import SYSTEM_OHM, rereference
from tpg_tui.inputs.case import Case
from tpg_tui.inputs.parts import LinePart, Part, Plugs, Transformer, line_name
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.cases.loading import Loading
from tpg_tui.model.cases.row import CaseRow
from tpg_tui.model.feed.chain import Lump, Piece
from tpg_tui.model.feed.line import Line, nominal_ohm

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
    loading: Loading
    estimate: bool

    @property
    def is_hot_transformer(self) -> bool:
        return isinstance(self.part, Transformer) and self.heat_w >= _HOT_TRANSFORMER_W

    @property
    def loss_db(self) -> float:
        if self.heat_w >= self.input_w:
            return math.inf if self.input_w else 0.0
        return 10 * math.log10(self.input_w / (self.input_w - self.heat_w))


def part_figures(setup: Setup, row: CaseRow) -> list[PartFigures]:
    """Return each piece of a case's feed, the cable among them, from the transmitter on."""
    usual, _, worst = row.drives
    on_pieces = list(row.part_loadings)
    on_pieces.insert(len(row.feed.before), row.cable_loading)
    net_w = [float(np.mean(place.net_w)) for place in usual.junctions()]
    places = worst.junctions()
    rows, cable_name = [], setup.cable_name
    if row.case is Case.BETTER_CABLE and setup.length_m is not None:
        cable_name = f"{setup.units.length(setup.length_m)} {line_name(setup.better)}"
    parts = (*setup.shack_parts, None, *setup.antenna_parts)
    for at, (part, piece, loading) in enumerate(
        zip(parts, row.feed.pieces, on_pieces, strict=True)
    ):
        heat_w = net_w[at] - net_w[at + 1]
        is_line_estimate = isinstance(piece, Line) and piece.cable.is_estimate(setup.frequency_mhz)
        is_typical = isinstance(part, Plugs) or (isinstance(part, Transformer) and part.is_typical)
        rows.append(
            PartFigures(
                name=part.name if part else cable_name,
                part=part,
                input_w=net_w[at],
                heat_w=heat_w if heat_w > ROUNDING * setup.power_w else 0.0,
                swr=_highest_swr(piece, places[at], places[at + 1]),
                loading=loading,
                estimate=is_line_estimate or is_typical,
            )
        )
    return rows


def can_be_improved(part: Part | None) -> bool:
    """A line can be shorter or thicker, and a UHF plug can be an N. A filter is there to stay."""
    return isinstance(part, LinePart) or (isinstance(part, Plugs) and not part.is_n)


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
