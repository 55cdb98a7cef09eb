"""What was understood of the antenna's description, and what was assumed."""

from tpg_tui.inputs.antenna import Description
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.cases.comparison import Comparison
from tpg_tui.report.cases import power_text
from tpg_tui.text import number, sentence_case
from tpg_tui.units.display import Units

SOIL_NOTE = "The loss in the soil under the wire is not counted."


def understood(antenna: Description, units: Units) -> str:
    """Return 'Doublet, 31.1 m long, 12.2 m high. Assumed: 2 mm, bare copper, ...'."""
    wire = antenna.wire
    if wire is None:
        aim = "should be a match" if antenna.purpose == "resonant" else "is used on several bands"
        return f"{sentence_case(antenna.name)}: no model. It {aim}."
    from tpg_tui.wires.geometry import SOILS

    size = f"{units.length(wire.length_m, 3)} long"
    if antenna.cut_for_mhz:
        size = f"cut for {number(antenna.cut_for_mhz)} MHz"
    facts = {"size": size}
    if wire.shape != "vertical":
        facts["height"] = f"{units.length(wire.height_m, 3)} high"
    if wire.drop_m:
        facts["ends"] = f"ends at {units.length(wire.height_m - wire.drop_m, 3)}"
    if wire.shape == "dipole" and wire.feed != 0.5:
        facts["fed at"] = f"fed at {wire.feed * 100:.0f} %"
    if wire.counterpoise_m:
        facts["counterpoise"] = f"{units.length(wire.counterpoise_m, 3)} counterpoise"
    if wire.is_grounded:
        ohms = f"ground loss {wire.ground_ohm:.0f} ohm"
        facts["radials"] = (
            ohms if antenna.radials is None else f"{antenna.radials} radials ({ohms})"
        )
    facts["diameter"] = f"{number(wire.diameter_mm)} mm thick"
    facts["insulation"] = "insulated" if wire.insulation_mm else "bare copper"
    if not wire.is_grounded:
        facts["soil"] = next(f"{name} soil" for name, soil in SOILS.items() if soil == wire.ground)
    said = [text for phrase, text in facts.items() if phrase not in antenna.assumed]
    assumed = [text for phrase, text in facts.items() if phrase in antenna.assumed]
    assumed.append("a choke at the feed point")
    return f"{sentence_case(antenna.name)}, {', '.join(said)}. Assumed: {', '.join(assumed)}."


def about_the_antenna(setup: Setup) -> list[str]:
    """Return the sentences that go with any figures for a described antenna."""
    if setup.antenna is None:
        return []
    wire, sentences = setup.antenna.wire, [understood(setup.antenna, setup.units)]
    if wire and setup.match.source == "measured":
        sentences.append("Your reading counts here, and not the model.")
    if wire and not wire.is_grounded:
        sentences.append(SOIL_NOTE)
    return sentences


def assumed_match(found: Comparison) -> str:
    if found.setup.match.source != "assumed":
        return ""
    ohms = f" to {found.feed.design_ohm:g} ohm" if found.feed.design_ohm != 50 else ""
    watts = power_text(found.watts_at_swr_2, found.setup)
    return f"No reading: the antenna is taken to be matched{ohms}. At SWR 2 it would get {watts}."
