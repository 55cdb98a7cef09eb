"""The sentences of the main view: which stand under the answer, and which under the table."""

from collections.abc import Iterable
from typing import NamedTuple

from textual.content import Content

from tpg_tui.report.findings import asked_for, background
from tpg_tui.ui.state.snapshot import Snapshot
from tpg_tui.ui.widgets.text import BLANK, QUIET, STRONG, alerts, first_rows, paragraph

_ROWS_FOR_A_TALL_BAND = 6


class Note(NamedTuple):
    text: str
    style: str = ""
    is_warning: bool = False


def headline_rows(height: int) -> int:
    """Return how many of the answer's rows its headline takes."""
    return 3 if height >= _ROWS_FOR_A_TALL_BAND else 1


def note_rows(notes: Iterable[Note], width: int) -> list[Content]:
    return [
        row
        for text, style, is_warning in notes
        for row in (alerts([text], width) if is_warning else paragraph(text, width, style))
    ]


def split_notes(state: Snapshot, width: int, height: int) -> tuple[list[Content], list[Note]]:
    """Return the verdict with the notes that start in a room, and the notes that are left."""
    assert state.last
    verdict = state.advice.verdict if state.advice else ""
    rows = paragraph(verdict, width, STRONG) or [BLANK] * (state.verdict_length // width + 1)
    question = state.last.setup.frequency_question
    rows = alerts(filter(None, [question]), width) + rows
    notes = [*map(Note, asked_for(state.last))]
    warnings = (text for text in state.warnings if text not in verdict and text != question)
    notes += [Note(text, is_warning=True) for text in warnings]
    notes += [Note(text, QUIET) for text in background(state.last)]
    while notes and len(rows) < height:
        rows, notes = rows + note_rows(notes[:1], width), notes[1:]
    rows = first_rows(rows, width, height)
    return rows, notes
