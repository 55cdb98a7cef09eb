"""Setup in, Result out."""

from dataclasses import dataclass, fields

from tpg_tui.inputs.setup import Setup
from tpg_tui.model.advice.shopping import Choice
from tpg_tui.model.advice.verdict import Verdict, cable_choice, decide
from tpg_tui.model.cases.comparison import Comparison, compare
from tpg_tui.model.cases.radiated import radiated
from tpg_tui.model.conflict import ConflictError, Kind
from tpg_tui.units.quantities import POWER


@dataclass(frozen=True, eq=False)
class Result(Comparison):
    verdict: Verdict


def solve(setup: Setup) -> Result:
    """Return the cases and the verdict, or raise a conflict."""
    try:
        found = _compare_at_goal(setup)
    except ConflictError:
        if question := setup.frequency_question:  # Then the cable is not to blame.
            raise ConflictError(Kind.LOOKS_LIKE_KILOHERTZ, "frequency", question=question) from None
        raise
    choice = cable_choice(found)
    facts = {field.name: getattr(found, field.name) for field in fields(found)}
    facts["setup"] = _with_choice(found.setup, choice)
    return Result(**facts, verdict=decide(found, choice))


def settled(setup: Setup, frequency_mhz: float) -> Setup:
    """Return the Setup with any open power and better cable as they come out at a frequency."""
    if setup.better_is != "auto" and setup.goal is None:
        return setup
    try:
        found = _compare_at_goal(setup.at(frequency_mhz))
    except ConflictError:
        if setup.goal:
            raise
        return setup
    return _with_choice(setup._replace(power_w=found.setup.power_w), cable_choice(found))


def _compare_at_goal(setup: Setup) -> Comparison:
    """Where the watts are a range, its top meets the goal, since that is most often a limit."""
    found = compare(setup)
    if setup.goal is None or setup.gain_dbi is None:
        return found
    own = found.own
    eirp_w = radiated(
        own, setup.gain_dbi, own.antenna_w_range[1] if own.is_uncertain else None
    ).eirp_w
    if not (eirp_w > 0 and POWER.low <= setup.power_w * setup.goal.eirp_w / eirp_w <= POWER.high):
        raise ConflictError(Kind.GOAL_OUT_OF_REACH, "power")
    return compare(setup._replace(power_w=setup.power_w * setup.goal.eirp_w / eirp_w))


def _with_choice(setup: Setup, choice: Choice | None) -> Setup:
    if choice and setup.better_is == "auto":
        return setup._replace(better=choice.to_compare)
    return setup
