"""Bars of block glyphs.

Fine ones stop short of the row above, which keeps them apart, and end in an eighth of a cell.
Each kind of power has its own glyph, so that it shows without colour.
"""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from textual.content import Content

from tpg_tui.ui.widgets import text

_SOLID = "▇"
_EIGHTHS = ("", *"▏▎▍▌▋▊▉")


class Power(NamedTuple):
    label: str
    style: str
    console_glyph: str
    fine_glyph: str

    def glyph(self, fine: bool) -> str:
        return self.fine_glyph if fine else self.console_glyph


HEAT = Power("heat", text.HEAT, "█", _SOLID)
TUNER = Power("tuner", text.TUNER, "■", "▅")
RETURNED = Power("returned to the Tx", text.RETURNED, "▒", "▃")
ANTENNA = Power("reaches the antenna", text.ANTENNA, "░", "▁")
KINDS = (HEAT, TUNER, RETURNED, ANTENNA)
DELIVERED = Power("", text.ANTENNA, "■", "▆")


def bar(kind: Power, cells: float, fine: bool) -> Content:
    if kind.glyph(fine) != _SOLID:
        return text.styled(kind.glyph(fine) * round(cells), kind.style)
    whole, eighths = divmod(round(cells * 8), 8)
    return text.styled(_SOLID * whole + _EIGHTHS[eighths], kind.style)


def share_bar(share: float, cells: int, fine: bool) -> Content:
    """Return a bar of the power that arrives, on a track as long as the transmitter's."""
    filled = bar(DELIVERED, min(share, 1.0) * cells, fine)
    return filled + text.styled("·" * (cells - filled.cell_length), text.LABEL)


def stacked_bar(shares: Mapping[Power, float], cells: int, fine: bool) -> Content:
    """Return one bar of shares that add up to 1."""
    parts: list[Content] = []
    total, used = 0.0, 0
    for kind, share in shares.items():
        total = min(total + share, 1.0)
        parts.append(bar(kind, max(total * cells - used, 0), fine))
        used += parts[-1].cell_length
    return Content.assemble(*parts)


def legend(kinds: Iterable[Power], fine: bool) -> Content:
    return Content("  ").join(
        Content.assemble((kind.glyph(fine), kind.style), f" {kind.label}") for kind in kinds
    )
