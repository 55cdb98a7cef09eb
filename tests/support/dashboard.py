"""The dashboard without a terminal, driven by key presses."""

import asyncio
import contextlib
import gc
import re
import time

from textual import events
from textual.keys import _character_to_key

from tests.support.terminal import KEYS, PATIENCE_S
from tpg_tui.cli.dashboard import build_app
from tpg_tui.cli.parser import parse_arguments

CONSOLE_GLYPHS = set("°±²µ·«»¼½÷π•←↑→↓∞≈≤≥─│┌┐└┘├┤┬┴┼═║╔╗╚╝█░▒■▲▼♦")
ROW = re.compile(r"([ >!][A-Z][A-Za-z0-9. ]{11})[ •]\[(.{14,30}?)\](?=[ >!│]|$)", re.MULTILINE)
TYPED = [*"0123456789.,;@-jsrdoyac[/ ", "14", "1e6", "inf", "rg58", "551", "d.s1p", "43+j30", "日"]
TYPED += ["4:1", "3m rg8x", "lmr", "?", "+", "t"]
# The rig's keys are left out, so that nothing connects anywhere.
NAMED = sorted(set(KEYS) - {"f10", "ctrl+q", "ctrl+c", "f8", "ctrl+r"}) + ["enter", "down"] * 4


class Dashboard:
    def __init__(self, app, pilot):
        self.app, self.pilot = app, pilot

    @property
    def strips(self):
        return self.app.screen._compositor.render_strips()

    @property
    def text(self):
        return self.app.cells.text

    @property
    def prose(self):
        """The text with its line breaks and boxes taken out."""
        return " ".join(self.text.replace("│", " ").split())

    @property
    def notes(self):
        """The sentences under the answer and under the table, at 80x24."""
        lines = self.text.splitlines()
        return " ".join(" ".join([*lines[2:5], lines[15][37:79]]).split())

    def row(self, label):
        """Return the words of a row of the form, from its mark on."""
        rows = ROW.findall(self.text)
        found = (f"{name} {box}" for name, box in rows if name[1:].startswith(label))
        return " ".join(next(found).split())

    async def press(self, *keys):
        """Send keys by name, in one burst; any other word is typed."""
        for key in keys:
            if key in KEYS or key == "shift+tab":
                self.app.post_message(events.Key(key, None))
                continue
            for letter in key:
                self.app.post_message(events.Key(_character_to_key(letter), letter))
        await self.until(lambda: self.is_settled)

    @property
    def is_settled(self):
        """Whether every key is handled, and any figures have their verdict."""
        app = self.app
        is_busy = app.message_queue_size or app._is_dealing or app._frame_hold
        return not (is_busy or (app.state.result and not app.state.advice))

    async def fill(self, label, text):
        for _ in range(40):
            if self.app.focused.row.label.strip() == label:
                return await self.press(text)
            await self.press("down")
        raise AssertionError(f"no field {label} in:\n{self.text}")

    async def until(self, wanted):
        holds = wanted if callable(wanted) else lambda: wanted in self.prose
        deadline = time.monotonic() + PATIENCE_S
        while not holds():
            assert time.monotonic() < deadline, f"no {wanted!r} in:\n{self.text}"
            await asyncio.sleep(0.005)
        await self.pilot.pause(0)


@contextlib.asynccontextmanager
async def dashboard(*flags, size=(80, 24)):
    app = build_app(parse_arguments(flags))
    try:
        async with app.run_test(size=size) as pilot:
            driver = Dashboard(app, pilot)
            await driver.until(lambda: driver.text and "\0" not in driver.text)
            await driver.until(lambda: driver.is_settled)
            await pilot.pause()
            gc.freeze()  # As the program does after its first frame
            yield driver
    finally:
        app.close()
