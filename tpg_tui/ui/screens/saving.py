"""Ctrl+S: asking for a name, and before overwriting."""

from collections.abc import Callable
from typing import Any

from textual.app import App

from tpg_tui.errors import UserError
from tpg_tui.store.stations import LONGEST_NAME, StationExistsError, save_station
from tpg_tui.text import quoted
from tpg_tui.ui.messages import Failed
from tpg_tui.ui.screens.dialogs import TextDialog, confirmation
from tpg_tui.ui.state.snapshot import Snapshot, describe


def ask_to_save(app: App[Any], state: Snapshot, saved: Callable[[str], object]) -> None:
    """Lead through saving the inputs. `saved` gets the name that they were saved under."""
    taken: list[str] = []

    def save(name: str) -> None:
        try:
            saved(save_station(name, state.entries).name)
        except StationExistsError as error:
            taken.append(error.station)

    def ask_if_taken(name: str | None) -> None:
        def overwrite(answer: str | None) -> None:
            try:
                if name and answer == "y":
                    saved(save_station(name, state.entries, overwrite=True).name)
            except UserError as error:
                app.post_message(Failed(describe(error)))

        if taken:
            question = f"There is a station named {quoted(taken[0], LONGEST_NAME)}. Overwrite it?"
            app.push_screen(confirmation(question), overwrite)

    app.push_screen(TextDialog("Save this station as:", state.saved_name, save), ask_if_taken)
