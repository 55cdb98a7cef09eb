"""Each widget alone in a bare app: values go in, and text and messages come out."""

import pytest
from textual.app import App
from textual.content import Content

from tpg_tui.inputs.entries import EXAMPLE
from tpg_tui.inputs.fields import FIELDS
from tpg_tui.report.curves import watts_by_length
from tpg_tui.ui.look import Look
from tpg_tui.ui.state.form import FormText, Origin
from tpg_tui.ui.state.station import OpenStation
from tpg_tui.ui.widgets.answer import Answer
from tpg_tui.ui.widgets.bars import TitleBar
from tpg_tui.ui.widgets.form import Form
from tpg_tui.ui.widgets.gauge import Gauge
from tpg_tui.ui.widgets.large_panes import LengthPane
from tpg_tui.ui.widgets.plot import Plot
from tpg_tui.ui.widgets.results import ResultsTable
from tpg_tui.ui.widgets.rows import RowList


class Bare(App):
    def __init__(self, widget):
        super().__init__()
        self.widget, self.edits = widget, []

    def get_theme_variable_defaults(self):
        return Look(theme="dark").colours

    def compose(self):
        yield self.widget

    def on_field_edited(self, edit):
        self.edits.append((edit.name, edit.text))

    @property
    def text(self):
        return "\n".join(strip.text for strip in self.screen._compositor.render_strips())


@pytest.fixture
def state():
    return OpenStation(FormText(EXAMPLE, Origin("Roof"))).snapshot()


@pytest.mark.parametrize(
    ("kind", "words"),
    [
        (ResultsTable, "69.98 W"),
        (Gauge, "90 %"),
        (Answer, "9.66 W of your 100 W"),
        (LengthPane, "Length, m"),
        (TitleBar, "Roof"),
    ],
)
async def test_a_panel_shows_the_state(state, kind, words):
    async with Bare(kind()).run_test() as pilot:
        pilot.app.widget.state = state
        await pilot.pause()
        assert words in pilot.app.text


async def test_the_form_posts_its_edits(state):
    async with Bare(Form([FIELDS["frequency"], FIELDS["power"]])).run_test() as pilot:
        pilot.app.widget.state = state
        await pilot.press("7", "tab", "pageup")
        assert pilot.app.edits == [("frequency", "7"), ("power", "110")]


async def test_the_plot_moves_its_cursor(state):
    async with Bare(Plot()).run_test() as pilot:
        pilot.app.widget.curves = (watts_by_length(state.result),)
        await pilot.press("end")
        assert "Length 40 m" in pilot.app.text


async def test_the_list_moves_its_choice():
    async with Bare(RowList("Filter")).run_test() as pilot:
        pilot.app.widget.show("Name", [Content("one"), Content("two")])
        await pilot.press("down")
        assert pilot.app.widget.index == 1
