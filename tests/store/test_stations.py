"""Saved stations."""

import errno
import os
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from pytest import approx

from tests.support.samples import write_dipole
from tpg_tui.disk.folders import config_folder
from tpg_tui.errors import UserError
from tpg_tui.inputs.entries import EXAMPLE
from tpg_tui.store import stations

# This file stands for what users have saved. Never change it; add one for each new format.
FORMAT_1 = Path(__file__).parents[1] / "fixtures" / "station-format-1.toml"
WATTS = approx([9.66, 9.70, 12.88, 69.98], abs=0.006)
SAVE = "calc --frequency 14200kHz --power 1,5kW --cable rg213 --length 82ft --swr 1.5 --save"


@pytest.fixture
def folder(home):
    return home / ".config" / "tpg-tui" / "stations"


def test_a_format_1_file_opens_whole(cli):
    assert cli("calc --json --station", FORMAT_1).watts == WATTS


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_a_file_edited_on_windows_opens(cli, folder, encoding):
    folder.mkdir(parents=True)
    text = FORMAT_1.read_text().replace("Dachantenne", "Größe").replace('"25m"', "25.0")
    (folder / "x.toml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert cli("calc --json --station", "größe 70 cm").watts == WATTS


def test_values_keep_the_units_that_were_typed(cli, folder):
    assert cli(SAVE, "20 m").status == 0
    table = tomllib.loads((folder / "20-m.toml").read_text())
    assert (table["format"], table["power"], table["length"]) == (1, "1,5kW", "82ft")


def test_a_flag_replaces_the_saved_input_that_it_competes_with(cli):
    run = cli("calc --json --cable rg213 --swr 1 --power 50 --station", FORMAT_1).json
    assert (run["line"]["name"], run["antenna"]["swr"], run["power_w"]) == ("RG-213", 1, 50)


def test_a_saved_loss_is_never_carried_silently_to_another_frequency(cli):
    better = cli("calc --json --frequency 108.75 --station", FORMAT_1).json["better_line"]
    assert (better["attenuation_db_per_100m"], better["estimate"]) == (approx(3.1), True)


def test_any_name_is_safe_and_stays_apart_from_the_others(cli, home, folder):
    names = ["../x", "/x", "x", "[bold]", "=1+1", "Küche", "Kuche", 'a"\\b', "CON", "日本", "."]
    for number, name in enumerate(names, 1):
        assert cli(SAVE.replace("1,5kW", str(number)), name).status == 0
    powers = [cli("calc --json --station", name).json["power_w"] for name in names]
    assert powers == list(range(1, len(names) + 1))
    assert {path.parent for path in home.rglob("*") if path.is_file()} == {folder}
    assert "printable" in cli(SAVE, "\x1b[2J").refusal


def test_overwriting_needs_consent(cli):
    cli(SAVE, "x")
    again = SAVE.replace("1,5kW", "5")
    assert "--overwrite" in cli(again, "X").refusal
    assert cli("calc --json --station x").json["power_w"] == 1500
    cli(again, "x", "--overwrite")
    assert cli("calc --json --station x").json["power_w"] == 5


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("format = 1", "format = 2", "line 2: format 2 is from a newer"),
        ("length", "lenght", "line 7: unknown key 'lenght'; did you mean length?"),
        ('"25m"', '"25m', "line 7: not valid TOML"),
        ('"25m"', "“25m”", "line 7: not valid TOML: it has a curly quote"),
        ('"25m"', "[25]", "line 7: length must be a number"),
        ("tuner_loss", "swr", "line 10: swr and antenna_swr are both given"),
    ],
)
def test_a_damaged_file_is_reported_and_never_overwritten(cli, folder, old, new, cause):
    folder.mkdir(parents=True)
    text = FORMAT_1.read_text().replace(old, new)
    (folder / "roof.toml").write_text(text)
    assert cause in cli("calc --station roof").refusal
    assert cause in cli(SAVE, "roof", "--overwrite").refusal
    assert (folder / "roof.toml").read_text() == text


def test_a_bad_saved_value_is_named_with_its_line(cli, home):
    (home / "s.toml").write_text(FORMAT_1.read_text().replace("25m", "far"))
    assert "s.toml, line 7: length: 'far' is not a number" in cli("calc --station s.toml").refusal


def test_a_sweep_file_is_found_from_anywhere_and_missed_when_gone(cli, home, monkeypatch):
    write_dipole(home / "d.s1p")
    cli(SAVE.replace("--swr 1.5", "--shack-file d.s1p"), "dipole")
    monkeypatch.chdir("/")
    assert cli("calc --station dipole").status == 0
    (home / "d.s1p").unlink()
    assert "d.s1p: no such file" in cli("calc --station dipole").refusal


def test_a_full_disk_leaves_the_old_file_and_no_litter(cli, folder, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    cli(SAVE, "x")
    before = (folder / "x.toml").read_text()
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(UserError, match="no space left"):
        stations.save_station("x", EXAMPLE, overwrite=True)
    assert [path.read_text() for path in folder.iterdir()] == [before]


def test_writers_at_the_same_time_lose_nothing():
    names = ["x" + "!" * n for n in range(12)]  # They all want the file x.toml.
    with ThreadPoolExecutor(12) as pool:
        list(pool.map(lambda name: stations.save_station(name, EXAMPLE), names))
    assert [station.name for station in stations.list_stations()] == names


def test_renaming_keeps_comments_and_refuses_a_name_that_is_taken():
    first, _ = (stations.save_station(name, EXAMPLE) for name in ("one", "two"))
    first.path.write_text(first.path.read_text() + "# new balun\n")
    with pytest.raises(stations.StationExistsError):
        stations.rename_station(first, "Two")
    assert "# new balun" in stations.rename_station(first, "three").path.read_text()
    assert [station.name for station in stations.list_stations()] == ["three", "two"]


@pytest.mark.parametrize(
    ("platform", "below"),
    [("linux", ".config"), ("darwin", "Library/Application Support"), ("win32", "Roaming")],
)
def test_without_xdg_the_platforms_own_folder_is_used(home, monkeypatch, platform, below):
    monkeypatch.delenv("XDG_CONFIG_HOME")
    monkeypatch.setenv("APPDATA", str(home / "Roaming"))
    monkeypatch.setattr(sys, "platform", platform)
    assert config_folder() == home / below / "tpg-tui"
