"""One way to make a change."""

from typing import NamedTuple

from tpg_tui.cables.cable import Cable


class Variant(NamedTuple):
    """What a change is made with. Each kind of change uses some of these."""

    cable: Cable | None = None
    length_m: float | None = None
    """Of the cable, of a section, or of the antenna's wire."""
    pieces: tuple[int, ...] = ()
    """The indices in the feed of the parts that are exchanged or taken out."""
    tuner_model: str = ""
    frequencies_mhz: tuple[float, ...] = ()
    """What the antenna, or a section, is cut for."""
    shorter_by: float | None = None
    """The share of its length by which the antenna is too long, if that is known."""


AS_IT_IS = Variant()
