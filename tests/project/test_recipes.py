"""The README says that a new input is one Field, and that all else follows."""

import pytest

from tests.support.dashboard import dashboard
from tpg_tui.inputs.fields import FIELDS, Field
from tpg_tui.store.stations import find_station
from tpg_tui.units.quantities import LENGTH


@pytest.mark.parametrize("size", [(70, 24), (80, 24), (130, 50)])
@pytest.mark.parametrize("rare", [False, True])
async def test_a_new_field_is_in_the_form_the_flags_and_the_file(monkeypatch, size, rare):
    monkeypatch.setitem(
        FIELDS, "mast", Field("mast", "Mast", "m", LENGTH.parse, "Tall.", section="Line" * rare)
    )
    async with dashboard("--mast=12", size=size) as ui:
        await ui.press(*["f7"] * rare)
        assert ui.row("Mast") == "Mast 12 m"
        await ui.fill("Mast", "15")
        assert ui.row("Mast") == ">Mast 15 m" and "9.66 W" in ui.text
        await ui.press("ctrl+s", "x", "enter")
    assert find_station("x").entries["mast"] == "15"
