"""What is in doubt about the parts of a feed, and about a real tuner."""

from collections.abc import Iterator

import numpy as np

from tpg_tui import figures
from tpg_tui.bands import same_band
from tpg_tui.cables.cable import Cable
from tpg_tui.inputs.parts import FilePart, FixedLoss, LinePart, Plugs, Transformer
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.cases.comparison import Comparison
from tpg_tui.model.feed.chain import PLUG_MHZ
from tpg_tui.model.feed.line import MeasuredLine
from tpg_tui.report.cases import TUNER_WHERE, other_model_note
from tpg_tui.text import listing, number

_TUNERS_UP_TO_MHZ = 54.0
_ESTIMATE_MATTERS_DB = 0.5
_ROUGH_ABOVE_SWR = 3.0


def tuner_warnings(result: Comparison) -> Iterator[str]:
    setup, tuned = result.setup, result.setup.tuned_case
    where, row = TUNER_WHERE[tuned], result.cases[tuned]
    if tuned.tunes_at_antenna and (note := other_model_note(setup)):
        yield note
    if not row.has_own_figure and row is result.own and not result.is_open:
        yield f"Your tuner {where} cannot match this load, so it counts as bypassed."
    elif row.has_own_figure and row.may_not_match:
        yield (
            f"A tuner {where} may not match: it fails for some antennas that fit this reading, "
            "and then counts as bypassed. Measure R and X with an analyser."
        )


def part_warnings(result: Comparison) -> Iterator[str]:
    setup, mhz = result.setup, result.setup.frequency_mhz
    for row, piece in zip(
        result.own_pieces if setup.parts else (), result.feed.pieces, strict=False
    ):
        if row.is_hot_transformer:
            heat = figures.watts(row.heat_w)
            yield f"The {row.name} turns {heat} into heat, and may overheat with a steady carrier."
        is_rough = isinstance(row.part, Transformer) and row.swr > _ROUGH_ABOVE_SWR
        if is_rough and row.loss_db >= _ESTIMATE_MATTERS_DB:
            swr = figures.swr(row.swr)
            swr = swr if result.antenna.possible is None else f"up to {swr}"
            yield f"At SWR {swr}, the loss of the {row.name} is only a rough estimate."
        elif isinstance(row.part, Transformer | Plugs) and row.estimate:
            if row.loss_db >= _ESTIMATE_MATTERS_DB:
                yield f"The loss of the {row.name} is an estimate. Type yours, if you know it."
        elif row.part and isinstance(piece, MeasuredLine) and np.any(piece.coarse):
            at = figures.megahertz(mhz)
            yield f"{row.name} is too coarse near {at} to trust between its points."
    yield from _at_any_frequency(setup, mhz, mhz)


def band_part_warnings(setup: Setup, low_mhz: float, high_mhz: float) -> Iterator[str]:
    fixed = [p.name for p in setup.parts if isinstance(p, Transformer | FixedLoss) and p.loss_db]
    if fixed and not same_band(low_mhz, high_mhz):
        yield f"Taken to work equally well on every band: the {listing(fixed, 'and the')}."
    yield from _at_any_frequency(setup, low_mhz, high_mhz)


def _at_any_frequency(setup: Setup, low_mhz: float, high_mhz: float) -> Iterator[str]:
    match = setup.match
    if match.field == "antenna_swr" and any(
        isinstance(part, Transformer) and part.ratio != 1 for part in setup.antenna_parts
    ):
        yield (
            "The antenna's SWR counts against 50 ohm, beyond the transformer. If you measured "
            "through the transformer, give the SWR in the shack instead."
        )
    for part in setup.parts:
        if isinstance(part, Transformer) and part.was_swapped:
            high, down = number(50 * part.ratio), number(1 / part.ratio, 3)
            yield (
                f"1:{number(part.ratio)} is taken as {high} ohm on the antenna's side. "
                f"For the other way, write {down}:1."
            )
        elif isinstance(part, FilePart) and part.sweep:
            yield from part.sweep.warnings
        elif isinstance(part, Plugs) and high_mhz > PLUG_MHZ[-1]:
            yield f"The loss of the {part.name} is a rough guess above {PLUG_MHZ[-1]:g} MHz."
        elif isinstance(part, LinePart):
            yield from _line_warnings(setup, part, low_mhz, high_mhz)
    if setup.has_idle_q:
        yield "The ideal tuner has no coil and no capacitor, so its Q is not used. Choose a model."
    if setup.tuner_model in ("T", "internal") and high_mhz > _TUNERS_UP_TO_MHZ:
        yield f"This tuner model is for HF. Do not count on it above {_TUNERS_UP_TO_MHZ:g} MHz."


def _line_warnings(setup: Setup, part: LinePart, low_mhz: float, high_mhz: float) -> Iterator[str]:
    cable = part.cable
    if len(cable.points) == 1 and any(map(cable.is_estimate, (low_mhz, high_mhz))):
        scaled = f"scaled from {number(cable.points[0][0], 7)} MHz"
        yield f"The loss of {part.name} is an estimate, {scaled}."
    if low_mhz < cable.steel_below_mhz:
        yield steel_warning(cable)
    if cable.velocity_factor is None and setup.match.has_phase:
        yield f"Without a velocity factor for {part.name}, the impedance beyond it is unknown."


def steel_warning(cable: Cable) -> str:
    return (
        f"{cable.name} has a steel core: below {cable.steel_below_mhz:g} MHz it can lose "
        "twice what is shown, or more."
    )
