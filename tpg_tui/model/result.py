"""Setup in, Result out."""

from dataclasses import dataclass, fields

from tpg_tui.inputs.setup import Setup
from tpg_tui.model.advice.verdict import Verdict, decide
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
    facts = {field.name: getattr(found, field.name) for field in fields(found)}
    return Result(**facts, verdict=decide(found))
