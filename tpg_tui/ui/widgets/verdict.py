"""The sentences under the gauge: a fault, or else the verdict and the warnings."""

from textual.content import Content

from tpg_tui.errors import StillReadingError
from tpg_tui.inputs.fields import FIELDS
from tpg_tui.report.advice import advise
from tpg_tui.ui.state.snapshot import Snapshot, describe
from tpg_tui.ui.widgets.panel import Panel
from tpg_tui.ui.widgets.text import ERROR, STRONG, WARNING, alerts, first_rows, paragraph


class VerdictText(Panel):
    def lines(self, width: int, height: int) -> list[Content]:
        state = self.state
        warnings = alerts(state.warnings, width)
        if _is_half_a_name(state):
            return paragraph("Choose a cable from the list, or type more of its name.", width)
        if state.result is None:
            rows = []
            for error in sorted(state.errors, key=lambda error: error.field != state.editing):
                style = WARNING if isinstance(error, StillReadingError) else ERROR
                rows += alerts([describe(error)], width, style)
            return first_rows(rows + warnings, width, height)

        advice = advise(state.result)
        verdict = first_rows(paragraph(advice.verdict, width, STRONG), width, height)
        # The verdict comes first, then a line of the gravest warning, then all else.
        room = height - len(verdict) - len(warnings[:1])
        verdict = first_rows(paragraph(advice.condition, width), width, room) + verdict
        warnings = first_rows(warnings, width, height - len(verdict))
        room = height - len(verdict) - len(warnings)
        lead = paragraph(advice.answer, width)
        if len(lead) > room:
            lead = []
        sentences = [advice.assumption, *advice.others]
        while len(others := paragraph(" ".join(sentences).strip(), width)) > max(
            room - len(lead), 0
        ):
            sentences.pop()
        return [*lead, *verdict, *others, *warnings]


def _is_half_a_name(state: Snapshot) -> bool:
    field = FIELDS.get(state.editing)
    if field is None or field.kind != "cable" or not state.is_faulty(field.name):
        return False
    from tpg_tui.cables.catalogue import catalogue

    return bool(catalogue().completions(state.entries.get(field.name, "")))
