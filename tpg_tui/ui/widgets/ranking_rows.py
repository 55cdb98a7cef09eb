"""The cable ranking as rows, each with a bar of the watts that arrive."""

from textual.content import Content

from tpg_tui.cables.cable import Cable
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.cases.ranking import Ranked
from tpg_tui.report.cables import ranking_table
from tpg_tui.report.tables import aligned, column_widths
from tpg_tui.ui.widgets.blocks import DELIVERED, bar
from tpg_tui.ui.widgets.text import shortened

_FIRST_TO_GO = (4, 3, 2, 5)
"""In a narrow window: the attenuation, the diameter, the impedance, and the loss."""


def abridged(cable: Cable) -> Cable:
    """Return a cable whose name and maker leave room for the figures in a table."""
    return cable._replace(name=shortened(cable.name, 22), maker=shortened(cable.maker, 22))


def ranking_lines(
    rows: list[Ranked], setup: Setup, width: int, fine: bool
) -> tuple[str, list[Content]]:
    """Return the heading and the lines."""
    shown = [row._replace(cable=abridged(row.cable)) for row in rows]
    table = ranking_table(shown, setup, with_gain=True)
    sizes = {place: size + 1 for place, size in enumerate(column_widths(table.rows))}
    for place in _FIRST_TO_GO:
        if sum(sizes.values()) > width + 1:
            del sizes[place]
    head, *texts = aligned(table.with_columns(sizes).rows, table.left, gap=1)
    used = sum(sizes.values())
    cells_per_w = max(width - used, 0) / setup.power_w
    return head, [
        Content.assemble(text.ljust(used), bar(DELIVERED, row.row.antenna_w * cells_per_w, fine))
        for text, row in zip(texts, rows, strict=True)
    ]
