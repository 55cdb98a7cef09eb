"""Bars of block glyphs.

A bar of one row stops short of the row above, which keeps it apart. Without colour, each kind of
power has its own glyph.
"""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from textual.content import Content

from tpg_tui.ui.look import Look
from tpg_tui.ui.widgets import text


class Power(NamedTuple):
    label: str
    style: str
    plain_glyph: str

    def glyph(self, look: Look) -> str:
        if not look.has_colour:
            return self.plain_glyph
        return "▆" if look.has_fine_glyphs else "■"


HEAT = Power("heat", text.HEAT, "■")
TUNER = Power("tuner", text.TUNER, "♦")
RETURNED = Power("returned", text.RETURNED, "«")
GROUND = Power("ground", text.GROUND, "▼")
ANTENNA = Power("arrives", text.ANTENNA, "·")
KINDS = (HEAT, TUNER, RETURNED, GROUND, ANTENNA)


def bar(kind: Power, cells: float, look: Look) -> Content:
    return text.styled(kind.glyph(look) * round(cells), kind.style)


def share_bar(share: float, cells: int, look: Look, style: str = text.ANTENNA) -> Content:
    """Return a bar of the power that arrives, on a track as long as the transmitter's."""
    filled = bar(ANTENNA._replace(plain_glyph="■", style=style), min(share, 1.0) * cells, look)
    return filled + text.styled("·" * (cells - filled.cell_length), text.EDGE)


def stacked_bar(shares: Mapping[Power, float], cells: int, look: Look, *, is_dim: bool) -> Content:
    """Return one bar of shares that add up to 1."""
    parts: list[tuple[str, str]] = []
    total, used = 0.0, 0
    for kind, share in shares.items():
        total = min(total + share, 1.0)
        count = round(total * cells) - used
        style = f"{kind.style}-dim" if is_dim else f"bold {kind.style}"
        parts.append((kind.glyph(look) * count, style))
        used += count
    return Content.assemble(*parts)


def legend(kinds: Iterable[Power], look: Look) -> Content:
    return Content("  ").join(
        Content.assemble((kind.glyph(look), kind.style), (f" {kind.label}", text.QUIET))
        for kind in kinds
    )
