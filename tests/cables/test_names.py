"""Cables as operators name them, and the catalogue's corrections."""

from pathlib import Path

import pytest
from pytest import approx

from tpg_tui.cables.catalogue import catalogue
from tpg_tui.errors import UserError

SPELLINGS = {
    "RG-58 C/U": ["RG-58/U", "RG58U", "RG-58 B/U", "rg58 coax", "RG-58 50 ohm"],
    "RG-58 A/U": ["Belden RG-58", "RG 58 AU Belden"],
    "RG-6": ["RG6U", "RG-6/U", "1694A", "75 ohm RG6 cable"],
    "RG-8": ["RG-8A/U", "RG8U"],
    "RG-8X": ["RG8-Mini", "Mini RG-8", "RG-8/X", "RG8X mini", "mini 8"],
    "RG-213": ["RG213/U mil-spec", "Times RG-213", "8267"],
    "RG-59": ["RG-59BU", "RG59/U"],
    "LMR-400": ["Times Microwave LMR400", "LMR-400-DB", "400 LMR"],
    "LMR-400-UF": ["LMR 400 Ultra Flex", "Times LMR400UF"],
    "LMR-1200": ["LMR-1200"],
    "LDF4-50A": ["LDF4-50", '1/2" heliax', "Andrew 1/2 inch Heliax", "½″ hardline"],
    "LDF5-50A": ['7/8" Heliax', "Andrew LDF5-50"],
    "LDF6-50": ['1 1/4" heliax'],
    "LDF1-50": ['1/4" heliax'],
    "FSJ4-50B": ['1/2" superflex', "FSJ4-50"],
    "LCF12-50": ['RFS Cellflex 1/2"'],
    "Ultraflex 7": ["M&P Ultra Flex 7", "Messi & Paoloni Ultraflex7"],
    "Ecoflex 10": ["SSB Ecoflex-10"],
    "Wireman 551": ["450 ohm ladder line", "ladder line", "450 ohm"],
    "Wireman 553": ["CQ553", "Wireman CQ-553 window line"],
    "600 ohm open wire": ["Hühnerleiter", "open wire line", "600 ohm ladder line"],
    "300 ohm twin-lead": ["300 ohm", "300 ohm twinlead line"],
}


@pytest.mark.parametrize("name", SPELLINGS)
def test_a_name_resolves_by_rule(name):
    assert {catalogue().find(typed).name for typed in SPELLINGS[name]} == {name}


def test_every_released_name_keeps_its_cable():
    lines = (Path(__file__).parents[1] / "fixtures" / "cable-names-format-1.txt").read_text()
    for names in (line.split(" | ") for line in lines.splitlines()[1:]):
        assert {catalogue().find(name).name for name in names} == {names[0]}


@pytest.mark.parametrize(
    "typed", ["PF100", "LMR-1300", "RG-17", "H100", "LDF4-75", "LDF4.5-50", '5/8" heliax', "400"]
)
def test_a_different_number_is_neither_picked_nor_suggested(typed):
    with pytest.raises(UserError, match="give its attenuation") as refusal:
        catalogue().find(typed)
    assert ("did you mean" in str(refusal.value)) == (typed == "400")


def test_a_hint_gives_impedance_and_diameter():
    with pytest.raises(UserError, match=r"did you mean RG-213 \(50 ohm, 10.3 mm\)"):
        catalogue().find("RG-213 foam")


def test_a_generic_name_says_what_it_stands_for(cli):
    out = cli("calc --frequency 14 --power 5 --cable rg6 --length 9 --swr 2 --all").out
    assert "solid-copper Belden 1694A" in out


def test_lmr_follows_times_coefficients_on_hf():
    db_per_100ft = 0.12229 * 1.85**0.5 + 0.00026 * 1.85
    assert catalogue().find("LMR-400").attenuation(1.85) == approx(db_per_100ft / 0.3048, rel=2e-3)


def test_steel_is_corrected_where_there_is_a_source_and_warned_of_elsewhere(cli):
    station = "calc --json --frequency 3.6 --power 100 --length 300ft --antenna-z 7670-j760"
    corrected = cli(station, "--cable", "553").json
    assert corrected["stations"][1]["loss_db"] == approx(4.1, abs=0.1)
    assert "steel" not in " ".join(corrected["warnings"])
    assert "steel core" in " ".join(cli(station, "--cable", "554").json["warnings"])


def test_wet_line_is_never_recommended(cli):
    station = "--frequency 3.6 --power 100 --length 40 --antenna-z 400 --tuner shack --cable rg174"
    verdict = cli(f"calc --json {station} --better-cable", "551 wet").json["verdict"]
    assert verdict["options"] and not [o for o in verdict["options"] if "wet" in o["name"]]
