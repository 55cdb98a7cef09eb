"""Glyph sets, colours, and windows of other sizes."""

import re
import shlex
import subprocess

import pytest
from textual import events
from textual.geometry import Size

from tests.support.dashboard import dashboard
from tests.support.servers import program
from tests.support.terminal import PROGRAM, Terminal, environment

VIEWS = [
    "f2",
    "f7",
    "f3",
    "f4",
    "f5",
    "tab",
    "tab",
    "f6",
    "ctrl+d",
    "ctrl+f",
    "f1",
    "right",
    "ctrl+o",
]
BRAILLE = re.compile("[\u2801-\u28ff]")


@pytest.mark.parametrize(
    ("term", "flags", "is_fine"),
    [
        ("xterm-256color", [], True),
        ("linux", [], False),
        ("screen.linux", [], False),
        ("xterm-256color", ["--glyphs=console"], False),
        ("xterm-256color", ["--ascii"], False),
        ("linux", ["--glyphs=modern"], True),
    ],
)
async def test_a_modern_terminal_gets_braille_and_eighth_blocks(monkeypatch, term, flags, is_fine):
    monkeypatch.setenv("TERM", term)
    async with dashboard(*flags) as ui:
        # 89.92 % of 57 cells is 51 and two eighths. No whole block joins the bars.
        assert ("1 " + "▇" * 51 + "▎" in ui.text and "█" not in ui.text) == is_fine
        await ui.press("f3")
        assert bool(BRAILLE.search(ui.text)) == is_fine


@pytest.mark.parametrize(("outside", "glyph"), [("linux", "█"), ("xterm", "▇")])
def test_inside_tmux_the_terminal_around_it_decides(home, outside, glyph):
    tmux = [program("tmux"), "-u", "-f", "/dev/null", "-S", "./tmux"]
    command = [*tmux, "new", shlex.join(PROGRAM)]
    try:
        with Terminal(command, environment(home, TERM=outside), (80, 25)) as terminal:
            terminal.wait_for("Power lost")
            assert glyph * 20 in terminal.wait_for("30.02 W")
    finally:
        subprocess.run([*tmux, "kill-server"], capture_output=True)


async def test_the_y_axis_fits_the_data_and_the_bands_are_marked():
    async with dashboard("--cable=lmr400", "--antenna-swr=1", "--from=3", "--to=30") as ui:
        await ui.until("40m")
        ticks = [float(found) for found in re.findall(r"([0-9.]+)┤", ui.text)]
        assert 80 <= min(ticks) < max(ticks) <= 104
        assert all(name in ui.text for name in ("80m", "20m", "10m", "══"))


async def test_every_colour_shows_on_white_and_on_black():
    red, green, blue, magenta = 9, 2, 12, 13
    async with dashboard("--tuner-loss=1", "--power=5kW", "--cable=rg58") as ui:
        for key in VIEWS:
            await ui.press(key)
            for text, style, _ in (segment for strip in ui.strips for segment in strip):
                if text.strip() and (style.bgcolor is None or style.bgcolor.is_default):
                    is_plain = style.color is None or style.color.is_default
                    assert is_plain or style.color.number in (red, green, blue, magenta), (
                        key,
                        text,
                    )


async def test_at_60_by_20_the_panes_stack_and_no_figure_is_cut():
    async with dashboard(size=(60, 20)) as ui:
        wanted = ["Frequency 435 MHz", "Better cable 6.20 dB/100m", "69.98 W 1.55 dB +624%"]
        wanted += ["89.92 W 90 %", "Use the better cable: +7.35 dB, 52.49 W."]
        assert [words for words in wanted if words not in ui.prose] == []
        for key in VIEWS:
            await ui.press(key)
            lines = ui.text.splitlines()
            assert "F10 Quit" in lines[-1]
            assert not any(re.search(r"[0-9W] ?»", line) for line in lines[2:-3]), ui.text


async def test_at_60_by_20_the_warnings_are_counted():
    station = [
        "--frequency=14",
        "--cable=rg58",
        "--length=20",
        "--antenna-z=15-j600",
        "--tuner=shack",
    ]
    async with dashboard(*station, "--power=1500", size=(60, 20)) as ui:
        assert "^F 1 warning" in ui.text
        await ui.fill("Tx power", "5")
        assert "warning" not in ui.text and "Power at the antenna" in ui.text


@pytest.mark.parametrize("key", ["f2", "f1", "ctrl+s"])
async def test_a_size_that_comes_late_is_not_laid_out(key):
    async with dashboard() as ui:
        await ui.press(key)
        await ui.pilot.pause()
        before, earlier = ui.text, Size(40, 10)
        ui.app.screen.post_message(events.Resize(earlier, earlier))
        await ui.pilot.pause()
        assert ui.app.screen.outer_size == (80, 24) and ui.text == before


async def test_at_200_by_50_the_further_inputs_and_the_feed_are_in_view():
    async with dashboard("--antenna-part=2 N", size=(200, 50)) as ui:
        await ui.until("Antenna gain")
        assert all(
            words in ui.text for words in ("Frequency", "↓ 2 N plugs", "Power lost", "V rms")
        )
        await ui.press(*["tab"] * 10, "150")
        assert ui.app.state.entries["antenna_z"] == "150" and ui.text.count("│>") == 1
        await ui.pilot.resize_terminal(80, 24)
        await ui.until(lambda: "Frequency" not in ui.text)
        await ui.press("f7")
        assert ui.row("Frequency").startswith(">") and "Antenna gain" not in ui.text
