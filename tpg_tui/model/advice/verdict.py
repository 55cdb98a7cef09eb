"""What to change. manual/verdict.md states these rules for users."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from tpg_tui.model.advice.options import Change, Option, list_options, needs_tuner
from tpg_tui.model.cases.comparison import Comparison
from tpg_tui.model.cases.evaluation import Status
from tpg_tui.model.cases.parts import PartFigures, can_be_improved
from tpg_tui.model.cases.row import CaseRow
from tpg_tui.model.feed.line import Line

Action = (
    Change
    | Literal["leave", "check_line", "check_antenna", "cannot_tell", "cannot_match", "change_part"]
)

WORTHWHILE_DB = 0.5
MARGINAL_DB = 1.0
NOTHING_DB = 0.05
_CLEARLY_BETTER_DB = 1.0
_FAULTY_FROM_MHZ = 50.0
_FAULTY_SWR = 3.0
_ESTIMATE_ERROR = 0.25
"""How far off an estimated loss is taken to be, as a share of its decibels."""


class Verdict(NamedTuple):
    action: Action
    gain_db: float | None = None
    """Over the case that the user has. None where the next step is to check or to measure."""
    best: Option | None = None
    """The change to make; with "cannot_tell", the best one for the mean antenna."""
    options: tuple[Option, ...] = ()
    """Every change that gains something within the cables' ratings, the easiest first."""
    tuner: Option | None = None
    """The shack tuner, if the rig needs one. The other changes are then made on top of it."""
    rival: Option | None = None
    """The change that is clearly better for some antenna that fits the reading."""
    unsafe: tuple[Option, ...] = ()
    """Cables that would gain, but not within their ratings."""
    overloaded: bool = False
    """The user's own cable is over a limit."""
    rests_on_estimate: bool = False
    """An error in an estimated loss could change the action."""
    worst_part: PartFigures | None = None
    """The part that wastes most in the user's station, unless that is the cable."""

    def extra_db(self, option: Option) -> float:
        """Return what a change gains on top of the tuner that is needed in any case."""
        return option.gain_db - (self.tuner.gain_db if self.tuner else 0.0)


def decide(found: Comparison) -> Verdict:
    """Return the verdict on the station that the user has."""
    if found.is_open:
        return Verdict("check_line" if found.setup.match.in_shack else "check_antenna")
    tried = list_options(found)
    in_shack = next((option for option in tried if option.action == "shack_tuner"), None)
    tuner = in_shack if needs_tuner(found) else None
    floor_db = tuner.gain_db if tuner else 0.0
    allowed = [option for option in tried if option is not tuner and _is_safe(option)]
    gaining = [option for option in allowed if option.gain_db >= max(floor_db, 0) + NOTHING_DB]
    if tuner and tuner.gain_db >= NOTHING_DB and _is_safe(tuner):
        gaining.insert(0, tuner)
    unsafe = [
        option
        for option in tried
        if _is_new_line(option) and not _is_safe(option)
        if option.gain_db >= floor_db + WORTHWHILE_DB
    ]
    in_use = tuner.row if tuner else found.own
    overloaded = in_use.is_overloaded
    verdict = Verdict(
        "leave",
        options=tuple(gaining),
        tuner=tuner,
        unsafe=tuple(unsafe),
        overloaded=overloaded,
        worst_part=_worst_part(found),
    )

    if _antenna_is_faulty(found):
        return verdict._replace(action="check_antenna")
    if needs_tuner(found) and found.cases[found.setup.tuned_case].status is Status.BYPASSED:
        return verdict._replace(action="cannot_match")
    if in_use.has_overloaded_part:
        return verdict._replace(action="change_part")
    if overloaded:
        # Any change that cures this is worth making, even for no gain.
        cure = _easiest_of_the_best(allowed, [option.gain_db for option in allowed], -math.inf)
        if cure is None:
            return verdict._replace(action="check_line")
        return verdict._replace(action=cure.action, gain_db=cure.gain_db, best=cure)

    gains = [option.gain_db - floor_db for option in allowed]
    change = _easiest_of_the_best(allowed, gains, WORTHWHILE_DB)
    best = change or tuner
    if not tuner and _part_comes_first(verdict.worst_part, gains):
        return verdict._replace(action="change_part")
    if rival := _clearly_better(allowed, best):
        return verdict._replace(action="cannot_tell", best=best, rival=rival)
    if change and _may_be_wasted(change, tuner):
        return verdict._replace(action="cannot_tell", best=tuner, rival=change)
    return verdict._replace(
        action=best.action if best else "leave",
        gain_db=best.gain_db if best else 0.0,
        best=best,
        rests_on_estimate=_rests_on_estimate(found, allowed, gains, tuner, change),
    )


def _worst_part(found: Comparison) -> PartFigures | None:
    worst = found.hottest_piece
    return worst if worst and worst.part and worst.loss_db >= NOTHING_DB else None


def _part_comes_first(worst: PartFigures | None, gains_db: Sequence[float]) -> bool:
    """Say whether a part that is easy to change wastes about as much as any change would gain."""
    if worst is None or not can_be_improved(worst.part) or worst.loss_db < WORTHWHILE_DB:
        return False
    return max(gains_db, default=0.0) - worst.loss_db < WORTHWHILE_DB


def _is_new_line(option: Option) -> bool:
    return option.action in ("new_cable", "better_cable", "balanced_line")


def _is_safe(option: Option) -> bool:
    """A cable to buy must be known to stand it; the user's own must not be known to fail."""
    if option.row.has_overloaded_part:
        return False
    if _is_new_line(option):
        return not option.row.exceeded
    return not option.row.is_overloaded


def _antenna_is_faulty(found: Comparison) -> bool:
    line = found.feed.cable
    if not all(piece.phaseless for piece in found.feed.after):
        return False  # A transformer or a matching section is there for another impedance.
    if isinstance(line, Line):
        on_50_ohm = line.cable.is_50_ohm_coax
    else:
        on_50_ohm = bool(np.abs(line.port.s11) < 0.1)
    surely_high = found.at_antenna.swr_range[0] > _FAULTY_SWR + 1e-6
    return on_50_ohm and surely_high and found.setup.frequency_mhz >= _FAULTY_FROM_MHZ


def _easiest_of_the_best(
    options: Sequence[Option], gains_db: Sequence[float], least_db: float
) -> Option | None:
    """Return the first option that gains enough, and that no other beats by a worthwhile step."""
    for option, gain_db in zip(options, gains_db, strict=True):
        if gain_db >= least_db and max(gains_db) - gain_db < WORTHWHILE_DB:
            return option
    return None


def _clearly_better(options: Sequence[Option], best: Option | None) -> Option | None:
    """Return the change that beats the best one by most for some antenna, if it does so clearly."""

    def lead_db(option: Option) -> float:
        return float(np.max(option.each_gain_db - (best.each_gain_db if best else 0.0)))

    rival = max(options, key=lead_db, default=None)
    return rival if rival and lead_db(rival) >= _CLEARLY_BETTER_DB else None


def _may_be_wasted(change: Option, tuner: Option | None) -> bool:
    """Say whether a change is worth much for some antennas that fit, and nothing for others."""
    extra_db = change.each_gain_db - (tuner.each_gain_db if tuner else 0.0)
    return bool(extra_db.min() < WORTHWHILE_DB and np.ptp(extra_db) >= _CLEARLY_BETTER_DB)


def _rests_on_estimate(
    found: Comparison,
    options: Sequence[Option],
    gains_db: Sequence[float],
    tuner: Option | None,
    chosen: Option | None,
) -> bool:
    """Say whether another change wins if each estimated loss is somewhat higher or lower."""
    now_db = _heat_db(tuner.row if tuner else found.own)
    for error in (-_ESTIMATE_ERROR, _ESTIMATE_ERROR):
        own_error = error if found.cable.estimate else 0.0
        shifted = []
        for option, gain_db in zip(options, gains_db, strict=True):
            its_error = own_error
            if _is_new_line(option):
                its_error = -error if option.estimate else 0.0
            shifted.append(gain_db + own_error * now_db - its_error * _heat_db(option.row))
        if _easiest_of_the_best(options, shifted, WORTHWHILE_DB) is not chosen:
            return True
    return False


def _heat_db(row: CaseRow) -> float:
    """Return what the line itself loses, without the power that is returned."""
    if row.antenna_w <= 0:
        return 0.0
    return 10 * math.log10(1 + row.cable_w / row.antenna_w)
