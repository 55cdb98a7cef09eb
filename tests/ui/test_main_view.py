"""The first screen."""

import pytest
from textual import events

from tests.support.dashboard import dashboard


async def test_it_opens_on_the_article_with_the_advice():
    async with dashboard() as ui:
        assert all(f" {w} W" in ui.text for w in ("9.66", "9.70", "12.88", "69.98", "89.92"))
        assert ui.row("Frequency") == ">Frequency 435 MHz"
        assert ui.row("SWR shack") == "SWR shack 1.14 follows"
        assert "Use the better cable: +7.35 dB, 52.49 W." in ui.text
        assert "!" not in ui.text


async def test_every_keystroke_updates_the_table_and_the_gauge():
    async with dashboard() as ui:
        await ui.press("tab", "2")
        assert "193 mW" in ui.text
        await ui.press("00")
        assert "19.32 W" in ui.text and "179.85 W" in ui.text
        await ui.fill("Length", "0")
        first_bar = ui.text.splitlines()[14]
        assert (first_bar.count("█"), first_bar.count("▒"), first_bar.count("░")) == (0, 14, 43)


async def test_tab_enter_and_the_arrows_move_and_the_help_follows():
    async with dashboard() as ui:
        await ui.press("tab", "enter", "down", "down", "down", "down")
        assert ui.row("SWR shack").startswith(">") and "tuner bypassed" in ui.text
        await ui.press("up", "up", "shift+tab")
        assert ui.row("Attenuation").startswith(">")


async def test_page_keys_step_the_value_in_its_own_unit():
    async with dashboard("--length=82ft") as ui:
        await ui.press("tab", "pageup")
        assert ui.row("Tx power") == ">Tx power 110 W" and "10.63 W" in ui.text
        await ui.press("tab", "tab", "pagedown", "tab", "pagedown", "pagedown")
        assert ui.row("Attenuation") == "Attenuation 34.6 dB/100m"
        assert ui.row("Length") == ">Length 80 ft"


async def test_a_bad_value_marks_its_field_and_dates_the_results():
    async with dashboard() as ui:
        await ui.fill("Tx power", "1,500")
        assert ui.row("Tx power").startswith("!")
        assert "Tx power: '1,500' can be read two ways" in ui.text
        assert "OUT OF DATE" in ui.text and "9.66 W" in ui.text
        await ui.press("escape")
        assert ui.row("Tx power") == ">Tx power 100 W" and "OUT OF DATE" not in ui.text


async def test_the_swr_edited_last_is_kept_and_the_other_follows():
    async with dashboard("--attenuation=35.61") as ui:
        await ui.fill("SWR shack", "1.14")
        assert ui.row("SWR shack").endswith("1.14") and ui.row("SWR antenna").endswith(
            "3.07 follows"
        )
        assert "8.61 to 10.39 W" in ui.text and "2.57 to 3.71" in ui.text
        await ui.fill("Length", "0")
        assert ui.row("SWR antenna") == "SWR antenna 1.14 follows"


@pytest.mark.parametrize(("swr", "words"), [("1.3", "open or shorted"), ("1.5", "over 1.30")])
async def test_a_reading_at_or_past_the_limit(swr, words):
    async with dashboard() as ui:
        await ui.fill("SWR shack", swr)
        assert words in ui.prose


async def test_a_typed_loss_stays_tied_to_its_frequency():
    async with dashboard("--frequency=100", "--attenuation=10") as ui:
        await ui.press("4")
        await ui.press("00")
        assert ui.row("Attenuation") == "Attenuation ~20.0 dB/100m"
        assert "estimate, scaled from 100 MHz" in ui.prose


async def test_a_cable_is_completed_and_its_loss_follows_the_frequency():
    async with dashboard() as ui:
        await ui.fill("Cable", "rg-21")
        assert "Tab or Enter takes RG-213" in ui.text
        await ui.press("right")
        assert ui.row("Cable") == ">Cable RG-213" and "OUT OF DATE" not in ui.text
        await ui.press("rg58")
        await ui.fill("Frequency", "100")
        assert ui.row("Attenuation") == "Attenuation 15.8 dB/100m"


async def test_the_picker_searches_the_catalogue():
    async with dashboard("--antenna-swr=1.5") as ui:
        await ui.press("down", "down", "ctrl+o", "ecoflex")
        assert "Ecoflex 10" in ui.text and "RG-213" not in ui.text
        await ui.press(" 15", "enter")
        assert ui.row("Cable") == ">Cable Ecoflex 15"
        assert ui.row("Better cable") == "Better cable auto: LMR-600"


async def test_editing_the_loss_of_ladder_line_keeps_its_impedance():
    async with dashboard("--frequency=7.1", "--cable=551") as ui:
        before = ui.app.state.result.cable
        await ui.fill("Attenuation", "0.5")
        after = ui.app.state.result.cable
        assert (after.attenuation, after.z0_ohm) == (0.5, before.z0_ohm) and after.z0_ohm > 300


async def test_the_rare_inputs_sit_behind_one_key_and_can_be_taken_back():
    flags = "--frequency=3.6 --length=3 --attenuation=2.8 --velocity-factor=0.66"
    async with dashboard(*flags.split()) as ui:
        assert "Antenna Z" not in ui.text and "+ Vel. factor 0.66" in ui.text
        await ui.press("f7", "5", "f7")
        assert all(
            part in ui.text for part in ("31.97 W", "84.31 W", "6.68+j17.6", "In the cable: up to")
        )
        await ui.press("f7", "backspace", "escape", "backspace", "f7")
        assert ui.row("SWR antenna") == "SWR antenna 3"


async def test_the_line_editor():
    async with dashboard() as ui:
        await ui.press("left", "backspace", "0", "home", "delete", "1", "end", " kHz", "ctrl+w")
        assert ui.app.state.entries["frequency"] == "105 "
        await ui.press("left", "left", "ctrl+k")
        assert ui.app.state.entries["frequency"] == "10"
        await ui.press("ctrl+u")
        assert "Frequency: needs a value" in ui.text


async def test_pasted_text_stays_text():
    async with dashboard() as ui:
        ui.app.post_message(events.Paste("[b]x[/]\x1b[2J\n"))
        await ui.press()
        assert "'[b]x[/]?[2J' is not a number" in ui.text


@pytest.mark.parametrize(("power", "shown"), [("5mW", "483 uW 10.15"), ("20kW", "13.997 kW 1.55")])
async def test_figures_stay_whole_from_milliwatts_to_kilowatts(power, shown):
    async with dashboard(f"--power={power}") as ui:
        assert f"{shown} dB" in ui.prose


async def test_without_colour_focus_and_faults_still_show(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    async with dashboard() as ui:
        await ui.press("x", "tab")
        styles = {s.text.strip(): s.style for strip in ui.strips for s in strip if s.style}
        colours = [c for style in styles.values() for c in (style.color, style.bgcolor) if c]
        assert all(colour.is_default for colour in colours)
        assert styles["100"].reverse and styles["25"].underline and styles["OUT OF DATE"].reverse


async def test_a_small_window_scrolls_to_everything():
    async with dashboard(size=(40, 10)) as ui:
        seen = ui.text
        for _ in range(6):
            await ui.press("ctrl+v")
            seen += ui.text
        assert all(part in seen for part in ("69.98 W", "89.92 W", "+7.35 dB"))
        await ui.press(*["down"] * 8)
        assert "Better cable" in ui.text


async def test_a_large_window_shows_more_and_resizing_goes_back():
    async with dashboard(size=(140, 45)) as ui:
        assert all(part in ui.text for part in ("Returned", "V rms", "Watts by cable length"))
        await ui.pilot.resize_terminal(80, 24)
        await ui.until(lambda: "Returned" not in ui.text and "+7.35 dB" in ui.text)
        assert "Watts by cable length" not in ui.text
