"""The cables that a half-typed name may stand for, in a list under its field."""

from collections.abc import Sequence

from textual.widgets import OptionList

from tpg_tui.cables.cable import Cable
from tpg_tui.ui.widgets.text import shortened, styled

_WIDTH = 17
_MOST_ROWS = 6


class Candidates(OptionList, can_focus=False):
    def __init__(self) -> None:
        super().__init__(markup=False)
        self._cables: Sequence[Cable] = ()

    def show(self, cables: Sequence[Cable], chosen: int, place: tuple[int, int]) -> None:
        self.display, self.offset = bool(cables), place
        if cables != self._cables:
            self.styles.height = self.styles.max_height = min(len(cables), _MOST_ROWS) + 2
            self._cables = cables
            self.set_options(styled(shortened(cable.name, _WIDTH)) for cable in cables)
        if cables:
            self.highlighted = chosen
