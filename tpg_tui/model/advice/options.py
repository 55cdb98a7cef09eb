"""The changes that could be made to the user's station, and what each would gain."""

import math
from typing import Literal, NamedTuple

import numpy as np

from tpg_tui.cables.cable import Cable
from tpg_tui.calc import gamma_to_swr
from tpg_tui.calc.arrays import Array
from tpg_tui.calc.matching import DESIGNS
from tpg_tui.inputs.case import Case
from tpg_tui.inputs.parts import Transformer
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.cases.comparison import Comparison
from tpg_tui.model.cases.drive import drive
from tpg_tui.model.cases.evaluation import shack_reflection
from tpg_tui.model.cases.row import CaseRow, Span, case_row, span_around
from tpg_tui.model.feed.chain import with_other_cable
from tpg_tui.model.feed.line import Line, cable_line, uniform_line

Change = Literal[
    "bypass_tuner", "shack_tuner", "new_cable", "better_cable", "balanced_line", "match_antenna"
]

RIG_CUTS_POWER_ABOVE_SWR = 2.0
_GOOD_SWR = 2.0
_NO_TUNER_SWR = 1.5
"""Up to here, no rig cuts its power."""
_LEAST_SHARE = 1e-300
_ALMOST_TOTAL = 1 - 1e-6
"""An antenna that reflects everything gets 0 W whatever is changed, so gains stop short of it."""


class Option(NamedTuple):
    action: Change
    name: str
    """The cable to buy, if it is one and has a name."""
    row: CaseRow
    gain_db: float
    """Over the case that the user has."""
    gain_range_db: Span
    each_gain_db: Array
    """For each antenna that fits the reading."""
    estimate: bool
    """Whether the loss of its line is an estimate."""
    shack_swr: float | None = None
    """What a new cable would show the rig, if no tuner is there."""


def needs_tuner(found: Comparison) -> bool:
    """Say whether the rig would cut its power, for want of a tuner."""
    too_high = found.in_shack.swr > RIG_CUTS_POWER_ABOVE_SWR + 1e-9
    return too_high and found.own.acts_as is Case.NO_TUNER


def list_options(found: Comparison) -> list[Option]:
    """Return each change that can be worked out, the easiest first."""
    setup, own, feed = found.setup, found.own, found.feed
    candidates = found.antenna.every_candidate.ravel()
    candidates = candidates / np.maximum(np.abs(candidates) / _ALMOST_TOTAL, 1.0)
    options: list[Option] = []

    def each_w(row: CaseRow, tuned: Setup) -> Array:
        if len(candidates) == 1 and row.antenna_w > 0:
            return np.array([row.antenna_w])
        return drive(tuned, row.acts_as, row.feed, candidates).antenna_w()

    now_w = each_w(own, setup)

    def offer(action: Change, row: CaseRow, tuned: Setup = setup) -> None:
        through = row.feed
        if not row.has_own_figure or (row.may_not_match and through is not feed):
            return
        gain_db = float(_gain_db(row.antenna_w, own.antenna_w))
        each = _gain_db(each_w(row, tuned), now_w)
        low, high = span_around(gain_db, each)
        if action == "match_antenna" and math.isinf(found.at_antenna.swr_range[1]):
            high = math.inf
        cable = through.cable.cable if isinstance(through.cable, Line) else None
        name = cable.name if cable and through is not feed else ""
        estimate = cable is not None and cable.is_estimate(setup.frequency_mhz)
        swr = None
        if action == "better_cable" and row.case is Case.NO_TUNER:
            swr = gamma_to_swr(shack_reflection(through, found.antenna)).item()
        options.append(Option(action, name, row, gain_db, (low, high), each, estimate, swr))

    def offer_line(action: Change, cable: Cable, case: Case) -> None:
        if setup.length_m is None:
            return
        line = cable_line(cable, setup.frequency_mhz, setup.length_m)
        if other := with_other_cable(setup, feed, line):
            offer(action, case_row(setup, case, other, found.antenna))

    case = Case.SHACK_TUNER if needs_tuner(found) else own.acts_as
    is_well_matched = found.in_shack.swr_range[1] <= _NO_TUNER_SWR
    if own.acts_as is Case.SHACK_TUNER and setup.tuner_design and is_well_matched:
        offer("bypass_tuner", found.cases[Case.NO_TUNER])
    if own.acts_as is Case.NO_TUNER:
        offer("shack_tuner", found.cases[Case.SHACK_TUNER])
    if setup.measured and found.condition and found.condition.state in ("aged", "faulty"):
        offer_line("new_cable", setup.measured.new, case)
    if found.better_feed and setup.better.recommend:
        offer("better_cable", found.with_better_cable[case])
    uniform = uniform_line(feed.cable)
    is_coax = not (uniform.cable.balanced if uniform else (found.cable.z0_ohm or 50) > 150)
    # What stands between coax and the antenna would not stay with open wire.
    if case is Case.SHACK_TUNER and is_coax and setup.open_wire and not setup.antenna_parts:
        offer_line("balanced_line", setup.open_wire, case)
    if not own.acts_as.tunes_at_antenna and not _transformer_does_its_job(found):
        matched, tuned = found.cases[Case.ANTENNA_TUNER], setup
        if matched.may_not_match:  # A plain coil and capacitor may still do it.
            tuned = setup._replace(tuner_model="L", tuner_design=DESIGNS["L"])
            matched = case_row(tuned, Case.ANTENNA_TUNER, feed, found.antenna)
        if not is_worse_than_shack_tuner(found, matched):
            offer("match_antenna", matched, tuned)
    return options


def _transformer_does_its_job(found: Comparison) -> bool:
    """Then a better match would gain only on a loss that nobody has measured."""
    parts = found.setup.antenna_parts
    if not any(isinstance(p, Transformer) and p.ratio != 1 and p.is_typical for p in parts):
        return False
    return next(row.swr for row in found.own_pieces if row.part is None) <= _GOOD_SWR


def is_worse_than_shack_tuner(found: Comparison, row: CaseRow, by_db: float = 0.0) -> bool:
    """A transformer or a matching section can make a tuner at the antenna the worse place."""
    two = found.cases[Case.SHACK_TUNER]
    if not two.has_own_figure or not found.setup.parts:
        return False
    return bool(_gain_db(two.antenna_w, row.antenna_w) > by_db)


def _gain_db(new_w: Array | float, old_w: Array | float) -> Array:
    new, old = (np.log10(np.maximum(watts, _LEAST_SHARE)) for watts in (new_w, old_w))
    return np.asarray(10 * (new - old))
