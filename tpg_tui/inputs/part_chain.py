"""What a part takes from the rest of the station: the frequency, and the parts before it."""

from collections.abc import Sequence

from tpg_tui.calc.line import wavelength_m
from tpg_tui.calc.reflection import SYSTEM_OHM
from tpg_tui.inputs.line import typed_cable
from tpg_tui.inputs.parts import LinePart, Part, Transformer, line_name
from tpg_tui.text import number
from tpg_tui.units.display import METRES, Units


def finished_parts(
    shack: Sequence[Part], antenna: Sequence[Part], mhz: float, units: Units
) -> tuple[tuple[Part, ...], tuple[Part, ...]]:
    parts: list[Part] = []
    design_ohm = SYSTEM_OHM
    for part in (*shack, *antenna):
        if isinstance(part, LinePart):
            part = _line(part, mhz, units)
        elif isinstance(part, Transformer):
            part = _transformer(part, design_ohm)
            design_ohm *= part.ratio
        parts.append(part)
    return tuple(parts[: len(shack)]), tuple(parts[len(shack) :])


def _line(part: LinePart, mhz: float, units: Units) -> LinePart:
    if (waves := part.wavelengths) and part.cable.velocity_factor:
        wavelength = float(wavelength_m(waves.mhz or mhz, part.cable.velocity_factor))
        part = part._replace(length_m=waves.value * wavelength)
    if part.typed_loss is not None:
        points = typed_cable(part.typed_loss, mhz, part.length_m).points
        part = part._replace(cable=part.cable._replace(points=points))
    if units != METRES or waves:
        part = part._replace(name=f"{units.length(part.length_m)} {line_name(part.cable)}")
    return part


def _transformer(part: Transformer, design_ohm: float) -> Transformer:
    """After a step up, 1:9 steps down again."""
    if part.was_swapped and design_ohm > SYSTEM_OHM:
        name = f"1:{number(part.ratio)} {part.name.split()[-1]}"
        part = part._replace(name=name, ratio=1 / part.ratio, was_swapped=False)
    return part._replace(design_ohm=design_ohm)
