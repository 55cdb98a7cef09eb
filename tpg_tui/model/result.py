"""Setup in, Result out."""

from dataclasses import dataclass, fields

from tpg_tui.cables.shop import shop_for
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.advice.shopping import Choice
from tpg_tui.model.advice.verdict import Verdict, cable_choice, decide
from tpg_tui.model.cases.comparison import Comparison, compare
from tpg_tui.model.conflict import ConflictError, Kind


@dataclass(frozen=True, eq=False)
class Result(Comparison):
    verdict: Verdict


def solve(setup: Setup) -> Result:
    """Return the cases and the verdict, or raise a conflict."""
    try:
        found = compare(setup)
    except ConflictError:
        if question := setup.frequency_question:  # Then the cable is not to blame.
            raise ConflictError(Kind.LOOKS_LIKE_KILOHERTZ, "frequency", question=question) from None
        raise
    choice = cable_choice(found)
    facts = {field.name: getattr(found, field.name) for field in fields(found)}
    facts["setup"] = _with_choice(setup, choice)
    return Result(**facts, verdict=decide(found, choice))


def with_chosen_cable(setup: Setup, frequency_mhz: float) -> Setup:
    """Return the Setup with the cable that `auto` stands for at a frequency, if it has a result."""
    if setup.better_is != "auto":
        return setup
    there = setup._replace(frequency_mhz=frequency_mhz, shop=shop_for(frequency_mhz))
    try:
        return _with_choice(setup, cable_choice(compare(there)))
    except ConflictError:
        return setup


def _with_choice(setup: Setup, choice: Choice | None) -> Setup:
    return (
        setup._replace(better=choice.to_compare) if choice and setup.better_is == "auto" else setup
    )
