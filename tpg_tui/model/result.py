"""The frozen answer for one Setup."""

from dataclasses import dataclass

from tpg_tui.model.solution import Solution
from tpg_tui.model.verdict import Verdict


@dataclass(frozen=True, eq=False)
class Result(Solution):
    verdict: Verdict
    warnings: tuple[str, ...]
    """The gravest first."""
