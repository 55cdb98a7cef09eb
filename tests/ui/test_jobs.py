"""Five everyday jobs, each from a fresh start, in under 40 keys and without the manual."""

import csv

import numpy as np

from tests.support.dashboard import dashboard
from tests.support.samples import write_s1p
from tests.support.terminal import KEYS


class Name(str):
    """A typed name, whose letters are not counted."""


async def do(ui, *keys):
    pressed = sum(1 if key in KEYS else len(key) for key in keys if not isinstance(key, Name))
    assert pressed < 40 and "f1" not in keys
    await ui.press(*keys)


async def test_should_i_buy_lmr_400():
    async with dashboard() as ui:
        await do(
            ui,
            *("ctrl+x", "14.2", "tab", "100", "tab", Name("RG-8X"), "tab", "tab", "100", "tab"),
            *("tab", "1.8", "tab", "tab", Name("lmr40"), "tab"),
        )
        assert (ui.row("Length"), ui.row("Better cable")) == (
            "Length 100 ft",
            "Better cable LMR-400",
        )
        assert "dB/100ft" in ui.text and "dB/100m" not in ui.text and "•" not in ui.text
        result = ui.app.state.result
        g = 0.8 / 2.8 * 10 ** (result.cable.loss_db / 10)
        with_lmr_w = 100 * 10 ** (-result.better_cable.loss_db / 10) * (1 - g**2)
        assert f"Better cable only {with_lmr_w:.2f} W" in ui.prose
        assert "Leave it: LMR-400 adds only 0." in ui.prose


async def test_is_my_old_rg_213_still_good():
    async with dashboard() as ui:
        await do(
            ui, "28", "tab", "tab", Name("RG-213"), "tab", "tab", "30", "f7", *["down"] * 5, "4.5"
        )
        words = " ".join(line[34:] for line in ui.text.splitlines())
        assert "RG-213 is faulty: it loses 1.96 dB, a new one 0.94 dB." in " ".join(words.split())


async def test_which_of_three_cables_and_a_file_for_the_forum(home):
    async with dashboard() as ui:
        await do(
            ui,
            *("1296", "tab", "tab", "tab", "tab", "40", "tab", "tab", "tab", "1", "f4"),
            *(Name("lmr400, Ecoflex 15, LDF5-50A"), "ctrl+e", "t"),
        )
        assert "Of these 3, LDF5-50A delivers 50 %." in ui.text and "tpg-cables.txt" in ui.text
    text = (home / "tpg-cables.txt").read_text()
    assert "1296 MHz, 100 W, 40 m\nAntenna: SWR 1.00. Tuner: none." in text
    assert [line.split()[0] for line in text.splitlines()[4:8]] == [
        "LDF5-50A",
        "Ecoflex",
        "LMR-400",
        "~",
    ]


async def test_the_watts_on_each_band_from_a_shack_sweep(home):
    mhz = np.linspace(3, 30, 541)
    write_s1p(home / "shack.s1p", mhz, np.full(mhz.shape, 50 + 0j))
    async with dashboard() as ui:
        await do(
            ui,
            "tab",
            "tab",
            Name("RG-213"),
            "tab",
            "tab",
            "30",
            "f5",
            "o",
            "enter",
            "s",
        )
        await ui.until("20 m")
        await ui.press("up", "shift+tab")
        await ui.until("20 m best")
        assert all(words in ui.prose for words in ("80 m best", "1*No", "in shack", "SWR SWR"))
        assert "NO SWEEP" not in ui.text
        await ui.press("ctrl+e", "c", "f2")
        assert ui.row("Frequency") == "Frequency 3.65 MHz" and "OUT OF DATE" not in ui.text
    with open(home / "tpg-band.csv") as file:
        assert len(list(csv.DictReader(file))) == 541


async def test_the_part_that_wastes_most():
    async with dashboard("--frequency=7.1", "--cable=551", "--length=20", "--antenna-z=4000") as ui:
        await do(ui, "ctrl+d", "a", "10ft ", Name("RG-213"), "enter", "a", "4:1", "enter")
        assert "The 4:1 transformer wastes most" in ui.prose
