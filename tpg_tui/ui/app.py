"""The app: it holds the state and hands each key to the part that it is for."""

import asyncio
import gc
import sys
import time
from importlib import import_module
from typing import TYPE_CHECKING, Any

from rich.console import RenderableType
from textual import events
from textual.app import App, ComposeResult
from textual.containers import Container
from textual.driver import Driver
from textual.message import Message
from textual.reactive import var
from textual.screen import Screen

from tpg_tui.errors import InputError, UserError
from tpg_tui.inputs.entries import LONGEST_ENTRY, Entries
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.result import Result
from tpg_tui.model.solve import solve
from tpg_tui.model.station import Span
from tpg_tui.store.state import State
from tpg_tui.text import plain
from tpg_tui.ui import commands
from tpg_tui.ui.chrome import StatusBar, TitleBar
from tpg_tui.ui.dashboard.view import Dashboard
from tpg_tui.ui.desk import Desk
from tpg_tui.ui.form import Form
from tpg_tui.ui.keeper import Keeper
from tpg_tui.ui.outcome import Outcome, Reader, describe
from tpg_tui.ui.pace import Pace
from tpg_tui.ui.panel import Press, View
from tpg_tui.ui.prompt import Prompt
from tpg_tui.ui.window import Window

if TYPE_CHECKING:
    from tpg_tui.rig.client import Address
    from tpg_tui.ui.live import Live


class News(Message):
    """Another thread has read a file, heard from the rig, or failed to save."""

    def __init__(self, fault: str = "") -> None:
        super().__init__()
        self.fault = fault


class TowerApp(App[None]):
    CSS_PATH = "app.tcss"
    TITLE = "Power to the Tower"
    ENABLE_COMMAND_PALETTE = False
    AUTO_FOCUS = None

    setup: var[Setup | None] = var(None, init=False)

    def __init__(self, form: Form, view: str = "dashboard", *, ascii_only: bool = False) -> None:
        super().__init__(ansi_color=True)
        self.form, self.ascii_only = form, ascii_only
        self.band_span: Span | None = None
        self.live: Live | None = None
        self.rig_address = "localhost:4532"
        self.notice = ("", False)
        self.prompt: Prompt | None = None
        self.pace = Pace()
        self.keeper = Keeper(self.state, self.post_news)
        self.dashboard = Dashboard()
        self.window: Window = Window()
        self.view: View = self.dashboard
        self.view_name = view
        self.main_view = "dashboard"
        """The last of the views behind F2 to F6."""
        self._views = {"dashboard": self.view}
        self._bars = (TitleBar(), StatusBar())
        self._reader = Reader(self.post_news)
        self._read: tuple[Entries, Outcome] | None = None
        self._result: Result | None = None
        self._fault: tuple[InputError, ...] = ()
        self._draw_due = False

    def get_driver_class(self) -> type[Driver]:
        if sys.platform == "win32":
            return super().get_driver_class()
        from tpg_tui.ui.driver import SturdyDriver

        return SturdyDriver

    def get_default_screen(self) -> Desk:
        self.desk: Desk = Desk()
        return self.desk

    def compose(self) -> ComposeResult:
        with self.window:
            yield Container(self._bars[0], self.dashboard, id="sheet")
        yield self._bars[1]

    async def on_mount(self) -> None:
        await self._bring_view_forward()
        self._bars[1].redraw()  # A notice must have its room in the first frame.
        if self.live:
            self.post_news()  # The rig may have answered while the app was starting.

    def on_resize(self) -> None:
        self.desk.repaint()
        self.draw_soon()

    def _display(self, screen: Screen[Any], renderable: RenderableType | None) -> None:
        if not self._batch_count:
            super()._display(screen, self.desk.without_repeats(renderable))

    def watch_setup(self, setup: Setup | None) -> None:
        self._fault = ()
        try:
            self._result = solve(setup) if setup else self._result
        except InputError as error:
            self._fault = (error,)

    @property
    def outcome(self) -> Outcome:
        """What the form comes to. A burst of keys is worked out once, when someone looks."""
        if self._read is None or self._read[0] is not self.form.entries:
            read = self._reader.read(self.form.entries)
            self.setup = read.setup
            outcome = read._replace(errors=read.errors + self._fault, last=self._result)
            self._read = (self.form.entries, outcome)
        return self._read[1]

    @property
    def warnings(self) -> list[str]:
        result = self.outcome.result
        return [*(result.warnings if result else ()), *(self.live.warnings() if self.live else ())]

    @property
    def is_small(self) -> bool:
        return self.size.width < 80 or self.size.height < 24

    def state(self) -> State:
        return State(self.form.entries, self.form.station, self.main_view)

    def close(self) -> None:
        """Stop the other threads and save the state, once the app has ended."""
        if self.live:
            self.live.stop()
        self.keeper.close()

    def tell(self, text: str, *, fault: bool = False) -> None:
        """Show a notice until the next key."""
        self.notice = (text, fault)

    def show(self, view: str) -> None:
        """Bring a view forward, once the present key has been dealt with."""
        self.view_name = view

    def follow(self, address: "Address") -> "Live":
        from tpg_tui.ui.live import Live

        self.live, self.rig_address = Live(address, self.form, self.post_news), str(address)
        return self.live

    def post_news(self, fault: str = "") -> None:
        if self.is_running:
            self.post_message(News(fault))

    def on_news(self, news: News) -> None:
        if news.fault:
            self.tell(news.fault, fault=True)
        if self.live:
            self.live.update()
        if self._read and self._read[1].errors:
            self._read = None
        self.draw_soon()

    async def on_event(self, event: events.Event) -> None:
        # Keys are handled here, one after the other. Passed on to widgets, they would wait in
        # several queues, and a key could overtake the Tab before it when SSH delivers a burst.
        if isinstance(event, events.Key):
            typed = event.is_printable and "alt+" not in event.key
            await self._press(Press(event.key, (event.character or "") * typed))
        elif isinstance(event, events.Paste) and len(event.text) > LONGEST_ENTRY:
            self.tell(f"The paste is over {LONGEST_ENTRY} characters, and was ignored.", fault=True)
            self.draw_soon()
        elif isinstance(event, events.Paste):
            await self._press(Press("paste", plain(" ".join(event.text.split()))))
        else:
            await super().on_event(event)

    async def _press(self, press: Press) -> None:
        before = self.form.entries
        self.pace.pressed(press.key, time.monotonic())
        self.tell("")
        try:
            commands.dispatch(self, press)
        except UserError as error:
            self.tell(describe(error), fault=True)
        await self._bring_view_forward()
        if self.form.entries != before:
            self.keeper.touch()
        self.draw_soon(at_once=not self.message_queue_size)

    async def _bring_view_forward(self) -> None:
        name = self.view_name
        if name not in self._views:
            self._views[name] = import_module(f"tpg_tui.ui.views.{name}").VIEW()
            self._views[name].display = False
            await self.query_one("#sheet").mount(self._views[name])
        if self._views[name] is not self.view:
            self._views[name].opened()
            self.view.display, self.view = False, self._views[name]
            self.view.display = True
            self.window.reveal(0)
            gc.collect()  # Each layout leaves cycles behind, megabytes before Python would look.
        if name in commands.MAIN_VIEWS:
            self.main_view = name

    def draw_soon(self, *, at_once: bool = False) -> None:
        """Draw, by default after the keys that are already waiting."""
        if not self._draw_due:
            self._draw_due = True
            if wait_s := self.pace.wait_s(time.monotonic()):
                asyncio.get_running_loop().call_later(wait_s, self.call_later, self._draw)
            elif at_once:
                self._draw()
            else:
                self.call_later(self._draw)

    def _draw(self) -> None:
        self._draw_due = False
        for part in (self.view, *self._bars):
            part.redraw()
        self.desk.send_patches()
