"""The dashboard's panels, put together."""

from textual.app import ComposeResult

from tpg_tui.ui.dashboard.extras import Facts, Sketch
from tpg_tui.ui.dashboard.form_pane import FormPane
from tpg_tui.ui.dashboard.gauge import Gauge
from tpg_tui.ui.dashboard.results import Messages, ResultsPane
from tpg_tui.ui.lines import Line
from tpg_tui.ui.panel import Press, View


class Dashboard(View):
    def __init__(self) -> None:
        super().__init__()
        self.form_pane = FormPane()
        self._panels = (self.form_pane, ResultsPane(), Gauge(), Messages(), Facts(), Sketch())

    def compose(self) -> ComposeResult:
        yield from self._panels

    def press(self, press: Press) -> bool:
        return self.form_pane.press(press)

    def status(self, width: int) -> Line:
        return self.form_pane.help(width)

    def redraw(self) -> None:
        for panel in self._panels:
            if panel.display:
                panel.redraw()
