"""F2: the form, the table and the gauge."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content

from tpg_tui.inputs.fields import FIELDS
from tpg_tui.ui.screens.view import View
from tpg_tui.ui.state.shown import text_at_rest
from tpg_tui.ui.state.snapshot import Snapshot
from tpg_tui.ui.widgets.bars import Help
from tpg_tui.ui.widgets.form import Form
from tpg_tui.ui.widgets.gauge import Gauge
from tpg_tui.ui.widgets.results import ResultsTable
from tpg_tui.ui.widgets.text import ERROR, KEY, LABEL, key_hints, shortened, styled
from tpg_tui.ui.widgets.verdict import VerdictText

_COMMON = [field for field in FIELDS.values() if not field.rare]
_RARE = [field for field in FIELDS.values() if field.rare]
_SUMMARY_WIDTH = 25


class DashboardView(View):
    LABEL = "Main"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "first_page")]

    _more: Form | None = None
    _has_extras = False
    _summary = ("", True)

    def compose_sheet(self) -> ComposeResult:
        self._form = self.fed(Form(_COMMON))
        self._form.border_title = styled("Your station", KEY)
        yield self._form
        yield self.fed(ResultsTable())
        yield self.fed(Gauge())
        yield self.fed(VerdictText())

    def on_mount(self) -> None:
        self._form.enter()
        self.watch_state(self.state)

    async def on_resize(self) -> None:  # type: ignore[override]
        if self.size.height >= 34 and not self._has_extras:
            from tpg_tui.ui.widgets.extras import LengthSketch, LineFacts

            self._has_extras = True
            await self.sheet.mount(*(self.fed(kind()) for kind in (LineFacts, LengthSketch)))

    def watch_state(self, state: Snapshot) -> None:
        """Name the further inputs that are in use on the form's lower edge."""
        if self._more:
            self._more.state = state
        used = [field for field in _RARE if state.entries.get(field.name, "").strip()]
        text = ", ".join(f"{field.label} {text_at_rest(field, state)}" for field in used)
        if len(text) > _SUMMARY_WIDTH - 2 and len(used) > 1:
            text = ", ".join(field.label for field in used)
        is_faulty = any(state.is_faulty(field.name) for field in _RARE)
        if (text, is_faulty) == self._summary:
            return
        self._summary = (text, is_faulty)
        summary = (shortened(f"+ {text}", _SUMMARY_WIDTH), LABEL) if text else "More inputs"
        mark = ("!", ERROR) if is_faulty else " "
        self._form.border_subtitle = Content.assemble(("F7", KEY), mark, summary)

    def on_form_help_changed(self, event: Form.HelpChanged) -> None:
        self.help = Help(event.text, (event.key,) if event.key else ())

    async def turn_page(self) -> None:
        if self._more is None:
            self._more = Form(_RARE)
            self._more.set_reactive(Form.state, self.state)
            self._more.border_title = styled("More inputs", KEY)
            self._more.border_subtitle = key_hints([("F7", "Back")])
            self._more.display = False
            await self.sheet.mount(self._more, after=self._form)
        self.sheet.set_class(self._form.display, "-more")
        shown, hidden = (self._more, self._form) if self._form.display else (self._form, self._more)
        hidden.leave()
        shown.enter()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "first_page" or not self._form.display

    async def action_first_page(self) -> None:
        await self.turn_page()
