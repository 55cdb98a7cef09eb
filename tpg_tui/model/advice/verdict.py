"""What to change. manual/verdict.md states these rules for users."""

import math
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from tpg_tui.cables.cable import Cable
from tpg_tui.inputs.case import Case
from tpg_tui.model.advice import situation
from tpg_tui.model.advice.options import Change, Option, Trials
from tpg_tui.model.advice.shopping import Choice, choose_cable
from tpg_tui.model.advice.situation import NOTHING_DB, WORTHWHILE_DB
from tpg_tui.model.cases.comparison import Comparison
from tpg_tui.model.cases.evaluation import Status
from tpg_tui.model.cases.parts import PartFigures
from tpg_tui.model.cases.row import CaseRow

Action = Change | Literal["leave", "check_line", "check_antenna", "cannot_tell", "cannot_match"]

_HARDER_MUST_ADD_DB = 0.5
_SECOND_PURCHASE_DB = 2.0
"""What a change must add to a tuner that is needed, to be advised at the same time."""
_ESTIMATE_ERROR = 0.25
"""How far off an estimated loss is taken to be, as a share of its decibels."""


class Verdict(NamedTuple):
    action: Action
    gain_db: float | None = None
    """Over the case that the user has. None where the next step is to check or to measure."""
    best: Option | None = None
    """The change to make. With "leave" it is the best, though not worth it; with "cannot_tell",
    the best for the mean antenna."""
    options: tuple[Option, ...] = ()
    """Every change that gains something within the cables' ratings, the easiest first."""
    tuner: Option | None = None
    """The shack tuner, if the rig needs one. The other changes are then made on top of it."""
    rival: Option | None = None
    """The change that is clearly better for some antenna that fits the reading."""
    unsafe: tuple[Option, ...] = ()
    """Cables that would gain, but not within their ratings."""
    overloaded: CaseRow | None = None
    """The case in use, if one of its lines is over a limit."""
    rests_on_estimate: bool = False
    """An error in an estimated loss could change the action."""
    worst_part: PartFigures | None = None
    """The part that wastes most in the user's case, unless that is the cable."""
    european: Cable | None = None
    """A cable of the same class as the one to buy, which stands the power too."""

    def extra_db(self, option: Option) -> float:
        """Return what a change gains on top of the tuner that is needed in any case."""
        return option.gain_db - (self.tuner.gain_db if self.tuner else 0.0)


def cable_choice(found: Comparison) -> Choice | None:
    """Return the cable that the verdict tries: the user's better one, or else its own choice."""
    better = found.setup.better
    if found.setup.better_is == "named":
        may_be_bought = better.recommend and (better.balanced or situation.may_take_coax(found))
        return Choice(better, better) if may_be_bought else None
    case = situation.starting_case(found)
    needs_cure = situation.rig_cuts_power(found) and case is Case.NO_TUNER
    return choose_cable(found, must_change=needs_cure or found.on_own_cable[case].is_overloaded)


def decide(found: Comparison, choice: Choice | None) -> Verdict:
    """Return the verdict on the case that the user has."""
    if found.is_open:
        return Verdict("check_line" if found.setup.match.in_shack else "check_antenna")
    trials = Trials(found)
    verdict = _decide(found, trials, trials.options(choice and choice.advised))
    best = verdict.best
    if best and best.cable and best.action == verdict.action == "better_cable":
        if best.row.case is Case.NO_TUNER:
            verdict = verdict._replace(tuner=None)
        twin = (
            found.setup.shop.european.get(best.cable) if found.setup.better_is != "named" else None
        )
        if twin and (row := found.with_cable(twin, best.row.case)) and not row.exceeded:
            verdict = verdict._replace(european=twin)
    return verdict


def _decide(found: Comparison, trials: Trials, tried: list[Option]) -> Verdict:
    in_shack = next((option for option in tried if option.action == "shack_tuner"), None)
    allowed = [option for option in tried if option is not in_shack and option.is_safe]
    cuts = situation.rig_cuts_power(found)
    cures = [option for option in allowed if option.suits_the_rig] if cuts else allowed
    tuner = in_shack if situation.needs_shack_tuner(found) or (cuts and not cures) else None
    if in_shack and in_shack.is_safe and not (cuts or situation.is_vhf(found)):
        allowed = [option for option in tried if option.is_safe]
    floor_db = tuner.gain_db if tuner else 0.0
    gaining = [option for option in allowed if option.gain_db >= max(floor_db, 0) + NOTHING_DB]
    if tuner and tuner.gain_db >= NOTHING_DB and tuner.is_safe:
        gaining.insert(0, tuner)
    in_use = tuner.row if tuner else found.own
    verdict = Verdict(
        "leave",
        options=tuple(gaining),
        tuner=tuner,
        unsafe=tuple(
            option
            for option in tried
            if option.is_new_cable and not option.is_safe
            if option.gain_db >= floor_db + WORTHWHILE_DB
        ),
        overloaded=in_use if in_use.has_overloaded_line else None,
        worst_part=_worst_part(found),
    )

    if situation.antenna_is_faulty(found):
        return verdict._replace(action="check_antenna")
    has_tuner = found.setup.own_case is not Case.NO_TUNER or situation.needs_shack_tuner(found)
    if cuts and has_tuner and found.on_own_cable[found.setup.tuned_case].status is Status.BYPASSED:
        wider = trials.wider_tuner()
        options = (wider, *gaining) if wider else gaining
        return verdict._replace(action="cannot_match", best=wider, options=tuple(options))
    if verdict.overloaded or (cuts and not tuner):
        # Any change that cures this is worth making, even for no gain.
        cure = _easiest_of_the_best(cures, [option.gain_db for option in cures], -math.inf)
        if cure is None:
            return verdict._replace(action="check_line")
        options = gaining if any(cure is option for option in gaining) else [cure, *gaining]
        return verdict._replace(
            action=cure.action, gain_db=cure.gain_db, best=cure, options=tuple(options)
        )

    if tuner:
        allowed = [
            option
            for option in allowed
            if option.suits_the_rig
            if option.row.case is not Case.SHACK_TUNER
            or verdict.extra_db(option) >= _SECOND_PURCHASE_DB
        ]
    gains = [option.gain_db - floor_db for option in allowed]
    change = _easiest_of_the_best(allowed, gains, WORTHWHILE_DB)
    best = change or tuner
    holds = change and found.setup.is_modelled and not _may_be_wasted(change, tuner)
    if not holds and (rival := _clearly_better(allowed, best)):
        return verdict._replace(action="cannot_tell", best=best, rival=rival)
    if change and _may_be_wasted(change, tuner):
        return verdict._replace(action="cannot_tell", best=tuner, rival=change)
    return verdict._replace(
        action=best.action if best else "leave",
        gain_db=best.gain_db if best else 0.0,
        best=best or max(gaining, key=lambda option: option.gain_db, default=None),
        rests_on_estimate=_rests_on_estimate(found, allowed, gains, tuner, change),
    )


def _worst_part(found: Comparison) -> PartFigures | None:
    worst = found.hottest_piece
    return worst if worst and worst.part and worst.loss_db >= NOTHING_DB else None


def _easiest_of_the_best(
    options: Sequence[Option], gains_db: Sequence[float], least_db: float
) -> Option | None:
    """Return the first option that gains enough, and that no harder one clearly beats."""
    for option, gain_db in zip(options, gains_db, strict=True):
        if gain_db >= least_db and max(gains_db) - gain_db < _HARDER_MUST_ADD_DB:
            return option
    return None


def _clearly_better(options: Sequence[Option], best: Option | None) -> Option | None:
    """Return the change that beats the best one by most, if that depends on the antenna."""

    def leads_db(option: Option) -> tuple[float, float]:
        lead = option.each_gain_db - (best.each_gain_db if best else 0.0)
        return float(lead.max()), float(np.ptp(lead))

    rivals = [
        option
        for option in options
        if min(leads_db(option)) >= WORTHWHILE_DB
        or (best is None and leads_db(option)[0] >= 1.5 * WORTHWHILE_DB)
    ]
    return max(rivals, key=leads_db, default=None)


def _may_be_wasted(change: Option, tuner: Option | None) -> bool:
    """Say whether a change is worth much for some antennas that fit, and little for others."""
    extra_db = change.each_gain_db - (tuner.each_gain_db if tuner else 0.0)
    return bool(extra_db.min() < WORTHWHILE_DB / 2)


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
            if option.is_new_cable:
                its_error = -error if option.estimate else 0.0
            shifted.append(gain_db + own_error * now_db - its_error * _heat_db(option.row))
        if _easiest_of_the_best(options, shifted, WORTHWHILE_DB) is not chosen:
            return True
    return False


def _heat_db(row: CaseRow) -> float:
    """Return what the line itself loses, without the power that is returned."""
    return 10 * math.log10(1 + row.cable_w / row.antenna_w) if row.antenna_w > 0 else 0.0
