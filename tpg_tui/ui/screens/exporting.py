"""Ctrl+E: asking for the form of a file, and writing it."""

from collections.abc import Callable
from typing import Any

from textual.app import App

from tpg_tui.disk.folders import portable_path
from tpg_tui.errors import UserError
from tpg_tui.report.document import markdown_lines, text_lines
from tpg_tui.report.tables import csv_lines
from tpg_tui.store.exports import write_export
from tpg_tui.ui.screens.dialogs import ChoiceDialog
from tpg_tui.ui.state.export import Export
from tpg_tui.ui.state.snapshot import Notice, describe

_FORMS = {"t": "Text", "c": "CSV", "m": "Markdown, for a forum"}


def ask_to_export(
    app: App[Any], current: Callable[[], Export], tell: Callable[[Notice], object]
) -> None:
    """`current` gives the view as it is at that moment, or raises UserError."""
    current()

    def write(form: str | None) -> None:
        if form is None:
            return
        try:
            export = current()
            if form == "c":
                suffix, lines = ".csv", csv_lines(export.rows())
            elif form == "m":
                suffix, lines = ".md", markdown_lines(export.blocks)
            else:
                suffix, lines = ".txt", text_lines(export.blocks)
            path = write_export(f"tpg-{export.name}", suffix, "".join(f"{n}\n" for n in lines))
        except UserError as error:
            tell(Notice(describe(error), is_fault=True))
        else:
            tell(Notice(f"Written to {portable_path(str(path))}"))

    app.push_screen(ChoiceDialog("Write this view to a new file, as:", _FORMS), write)
