"""F2: the form, the table and the gauge."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content

from tpg_tui.inputs.fields import FIELDS, Field
from tpg_tui.ui.screens.view import View
from tpg_tui.ui.state.shown import text_at_rest
from tpg_tui.ui.state.snapshot import Snapshot
from tpg_tui.ui.widgets.bars import Help
from tpg_tui.ui.widgets.form import EXAMPLE_DOT, Form
from tpg_tui.ui.widgets.gauge import Gauge
from tpg_tui.ui.widgets.results import ResultsTable
from tpg_tui.ui.widgets.text import ERROR, KEY, LABEL, WARNING, key_hints, shortened, styled
from tpg_tui.ui.widgets.verdict import VerdictText

_SUMMARY_WIDTH = 25


def _fields(*, rare: bool) -> list[Field]:
    return [field for field in FIELDS.values() if field.rare == rare and not field.row_of]


class DashboardView(View):
    """Its CSS classes follow the window: -stacked, -tall, and -roomy, which shows both forms."""

    LABEL = "Main"
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "first_page")]

    _more: Form | None = None
    _has_extras = False
    _edges: object = None

    def compose_sheet(self) -> ComposeResult:
        self._form, self._results = self.fed(Form(_fields(rare=False))), self.fed(ResultsTable())
        yield self._form
        yield self._results
        yield self.fed(Gauge())
        yield self.fed(VerdictText())

    def on_mount(self) -> None:
        self._form.enter()
        self.watch_state(self.state)

    async def on_resize(self) -> None:  # type: ignore[override]
        width, height = self.size
        is_stacked = width < 80 or height < 24
        is_tall = not is_stacked and height >= 34
        is_roomy = width >= 120 and height >= 44
        if is_tall and not self._has_extras:
            from tpg_tui.ui.widgets.extras import FeedSketch, LengthSketch, LineFacts

            self._has_extras = True
            await self.sheet.mount_all(self.fed(k()) for k in (FeedSketch, LineFacts, LengthSketch))
        self.update_classes({"-stacked": is_stacked, "-tall": is_tall, "-roomy": is_roomy})
        if is_roomy:
            await self._second_form()
        self._arrange()

    async def _second_form(self) -> Form:
        if self._more is None:
            self._more = Form(_fields(rare=True)).add_class("-second")
            self._more.set_reactive(Form.state, self.state)
            await self.sheet.mount(self._more, after=self._form)
        return self._more

    def _arrange(self) -> None:
        """The grid fills in the order of its children, so the second form moves among them."""
        for form in filter(None, (self._form, self._more)):
            form.set_columns(2 if self.has_class("-stacked") else 1)
        if self._more:
            before = self._results if self.has_class("-roomy") else self._form
            self.sheet.move_child(self._more, after=before)
        self._label_edges(self.state)

    def watch_state(self, state: Snapshot) -> None:
        if self._more:
            self._more.state = state
        self._label_edges(state)

    def _label_edges(self, state: Snapshot) -> None:
        """Explain the example's mark, and name the further inputs that are in use."""
        used = [field for field in _fields(rare=True) if state.entries.get(field.name, "").strip()]
        text = ", ".join(f"{field.label} {text_at_rest(field, state)}" for field in used)
        if len(text) > _SUMMARY_WIDTH - 2 and len(used) > 1:
            text = ", ".join(field.label for field in used)
        is_faulty = any(state.is_faulty(field.name) for field in _fields(rare=True))
        has_dots, is_stacked = bool(state.left_from_example), self.has_class("-stacked")
        edges = (text, is_faulty, has_dots, is_stacked, self._more)
        if edges == self._edges:
            return
        self._edges = edges
        title = styled("Your station", KEY)
        if has_dots:
            title = Content.assemble(title, "  ", (EXAMPLE_DOT, WARNING), " = example")
        summary = (shortened(f"+ {text}", _SUMMARY_WIDTH), LABEL) if text else "More inputs"
        key = Content.assemble(("F7", KEY), ("!", ERROR) if is_faulty else " ", summary)
        self._label(self._form, title, key)
        if self._more:
            self._label(self._more, styled("More inputs", KEY), key_hints([("F7", "Back")]))

    def _label(self, form: Form, title: Content, key: Content) -> None:
        form.border_title = title + "  " + key if self.has_class("-stacked") else title
        form.border_subtitle = key

    def on_form_help_changed(self, event: Form.HelpChanged) -> None:
        self.help = Help(event.text, (event.key,) if event.key else ())

    async def on_form_left(self, event: Form.Left) -> None:
        if self.has_class("-roomy"):
            await self.turn_page(0 if event.direction > 0 else -1)

    async def turn_page(self, place: int = 0) -> None:
        more = await self._second_form()
        self._arrange()
        entered, left = (self._form, more) if self.has_class("-more") else (more, self._form)
        self.toggle_class("-more")
        left.leave()
        entered.enter(place)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return action != "first_page" or self.has_class("-more")

    async def action_first_page(self) -> None:
        await self.turn_page()
