"""Warnings of a line that is over one of its limits."""

from collections.abc import Iterator, Mapping

from tpg_tui.cables.cable import Cable
from tpg_tui.inputs.parts import LinePart
from tpg_tui.model.line import uniform_line
from tpg_tui.model.solution import Solution
from tpg_tui.model.stress import Limit, Strain
from tpg_tui.text import listing


def rating_warnings(result: Solution) -> Iterator[str]:
    """Yield those of the cable, of each line among the parts, and of the better cable."""
    setup, own = result.setup, result.own_station.number
    mhz, stations = setup.frequency_mhz, [s for s in result.stations[:3] if s]
    if uniform := uniform_line(result.feed.cable):
        strains = {s.number: s.cable_strain for s in stations}
        yield from _over_rating(uniform.cable, mhz, strains, own)
    for place, part in enumerate(setup.parts):
        if isinstance(part, LinePart):
            strains = {s.number: s.part_strains[place] for s in stations}
            yield from _over_rating(part.named_cable, mhz, strains, own)
    if four := result.stations[3]:
        yield from _over_rating(setup.better, mhz, {4: four.cable_strain}, 4)


def cutoff_warning(cable: Cable, frequency_mhz: float) -> str:
    """Return a warning if a frequency is too high for a cable, or else nothing."""
    if cable.cutoff_mhz is None or frequency_mhz <= cable.cutoff_mhz:
        return ""
    limit = f"{cable.cutoff_mhz / 1000:.3g} GHz"
    limit = limit if cable.cutoff_ghz else f"a cautious estimate is {limit}"
    return f"{cable.name} is above its cut-off ({limit}), so its figures cannot be trusted."


def _over_rating(
    cable: Cable, mhz: float, strains: Mapping[int, Strain], own: int
) -> Iterator[str]:
    def over(limit: Limit) -> tuple[str, float, float] | None:
        """Return the stations that are over a limit, and their highest watts and volts."""
        stresses = {n: s.stress for n, s in strains.items() if s.stress and limit in s.exceeded}
        if not stresses:
            return None
        noun = "cases" if len(stresses) > 1 else "case"
        return (
            f"{noun} {listing(list(map(str, stresses)), 'and')}",
            max(stress.like_watts(cable) for stress in stresses.values()),
            max(stress.volts for stress in stresses.values()),
        )

    if found := over("power"):
        where, most_w, _ = found
        yield (
            f"Over the power rating in {where}: {cable.name} takes {cable.rating_w(mhz):.0f} W "
            f"here; with the SWR, your power acts like {most_w:.0f} W."
        )
    # The estimate is too rough to warn of stations that the user does not have.
    if own in strains and "estimate" in strains[own].exceeded and (found := over("estimate")):
        where, most_w, _ = found
        yield (
            f"{cable.name} may overheat in {where}: your power acts like {most_w:.0f} W. It has "
            f"no published power rating; a cautious estimate is {cable.cautious_w(mhz):.0f} W."
        )
    if found := over("voltage"):
        where, _, most_v = found
        yield (
            f"Over the voltage rating in {where}: {cable.name} takes "
            f"{cable.max_voltage_v:.0f} V rms and sees up to {most_v:.0f} V."
        )
    if over("cutoff"):
        yield cutoff_warning(cable, mhz)
