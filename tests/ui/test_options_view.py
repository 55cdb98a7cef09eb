"""The options on the first screen and in their list."""

import re

from textual import events

from tests.support.dashboard import dashboard


async def test_the_first_screen_has_three_options_beside_the_cases_and_the_gauge():
    async with dashboard() as ui:
        assert re.search(r"> The better cable +52.49 W \+7.4 dB", ui.text)
        assert "> LMR-400" in ui.text and "> LMR-600" in ui.text
        assert "69.98 W" in ui.text and "Power lost in the cable" in ui.text


async def test_enter_applies_an_option_and_ctrl_z_takes_it_back():
    async with dashboard("--cable=rg58", "--swr=1.14") as ui:
        before = ui.app.state.entries
        await ui.press("ctrl+a", "down")
        watts = re.search(r"2> LMR-600 +purchase +(\S+ W)", ui.text)[1]
        assert "the rig then sees SWR 2.12" in ui.text
        await ui.press("enter")
        assert f"{watts} of your 100 W" in ui.text and ui.row("Cable") == "Cable LMR-600"
        assert ui.row("SWR antenna").endswith("computed") and "You read" not in ui.prose
        await ui.press("ctrl+z")
        assert ui.app.state.entries == before


async def test_the_owner_adds_a_cable_and_a_length():
    async with dashboard("--cable=rg58", size=(80, 40)) as ui:
        await ui.press("ctrl+a", "a", "aircell 7; 10m", "enter")
        assert "Aircell 7" in ui.text and "10 m of your cable" in ui.text


async def test_new_figures_are_shown_before_their_verdict_and_never_with_the_old_one():
    async with dashboard() as ui:
        await ui.press("tab")
        ui.app.keys_painted = lambda: None
        ui.app.post_message(events.Key("5", "5"))
        await ui.until("of your 5 W")
        assert "Use the better cable" not in ui.text and "LMR-400" not in ui.text
        ui.app.station.adviser.resume()
        await ui.until("Use the better cable: +7.4 dB, 2.62 W.")


async def test_a_backspace_and_its_figures_come_in_one_frame():
    async with dashboard() as ui:
        await ui.press("tab", "end")
        frames, painted = [], ui.app.keys_painted
        ui.app.keys_painted = lambda: (frames.append(ui.text), painted())
        await ui.press("backspace")
        assert "[10 " in frames[0] and "0.97 W of your 10 W" in frames[0]
