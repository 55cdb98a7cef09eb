"""The keys that work in every view. Desktops take some F-keys, so each has a second way."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from tpg_tui.inputs.entries import EXAMPLE, Entries
from tpg_tui.text import quoted
from tpg_tui.ui.panel import Press
from tpg_tui.ui.prompt import TextPrompt, confirm

if TYPE_CHECKING:
    from tpg_tui.ui.app import TowerApp

MAIN_VIEWS = ("dashboard", "curves", "cables", "band", "stations")
_QUIT_KEYS = ("f10", "ctrl+q", "ctrl+c")
_VIEW_KEYS = {"f1": "manual", "ctrl+g": "manual", "ctrl+f": "details"} | {
    f"f{number}": name for number, name in enumerate(MAIN_VIEWS, 2)
}


def dispatch(app: "TowerApp", press: Press) -> None:
    """Give a key to the open question, a command, the view or the scrolling, in that order."""
    key, prompt = press.key, app.prompt
    if key in _QUIT_KEYS:
        app.exit()
    elif key in _VIEW_KEYS:
        again = _VIEW_KEYS[key] == app.view_name and app.view_name not in MAIN_VIEWS
        app.prompt = None
        app.show(app.main_view if again else _VIEW_KEYS[key])
    elif prompt:
        if (key == "escape" or prompt.press(press)) and app.prompt is prompt:
            app.prompt = None
    elif key in _COMMANDS:
        _COMMANDS[key](app)
    elif app.view.press(press):
        pass
    elif key == "escape":
        app.show("dashboard" if app.view_name in MAIN_VIEWS else app.main_view)
    elif key == "ctrl+o":
        app.show("files")
    else:
        app.window.nudge(key)


def load(app: "TowerApp", entries: Entries, station: str, what: str) -> None:
    """Put another station into the form."""
    app.form.replace(entries, station)
    _replaced(app, f"{what} Ctrl+Z brings back what you had.")


def put(app: "TowerApp", name: str, text: str) -> None:
    """Set one field as if it had been typed."""
    app.form.put(name, text)
    if app.live:
        app.live.pin(name)
    app.dashboard.form_pane.reset()


def ask_to_save(app: "TowerApp") -> None:
    from tpg_tui.store.stations import LONGEST_NAME, StationExistsError, save_station

    def save(name: str, *, overwrite: bool = False) -> None:
        try:
            saved = save_station(name, entries, overwrite=overwrite)
        except StationExistsError as error:
            question = (
                f"There is a station named {quoted(error.station, LONGEST_NAME)}. Overwrite it?"
            )
            app.prompt = confirm(question, lambda: save(name, overwrite=True))
            return
        app.form.station = saved.name
        app.keeper.touch()
        app.tell(f"Saved as {quoted(saved.name, 70)}.")
        if app.view_name == "stations":
            app.view.opened()

    app.outcome.require_result()
    entries = app.form.entries
    app.prompt = TextPrompt("Save this station as:", app.form.station, save)


def _replaced(app: "TowerApp", notice: str) -> None:
    if app.live:
        app.live.restart()
    app.dashboard.form_pane.reset()
    app.show("dashboard")
    app.tell(notice)


def _example(app: "TowerApp") -> None:
    load(app, EXAMPLE, "", "This is the example.")


def _swap_back(app: "TowerApp") -> None:
    if app.form.swap_back():
        _replaced(app, "These are the inputs from before. Ctrl+Z swaps again.")
    else:
        app.tell("Nothing to bring back. Esc undoes the edit of a field.")


def _next_view(app: "TowerApp") -> None:
    app.show(MAIN_VIEWS[(MAIN_VIEWS.index(app.main_view) + 1) % len(MAIN_VIEWS)])


def _more(app: "TowerApp") -> None:
    app.show("dashboard")
    app.dashboard.form_pane.turn_page()


def _rig(app: "TowerApp") -> None:
    from tpg_tui.rig.client import parse_address

    if app.live:
        app.live.stop()
        app.live = None
        app.tell("The rig is no longer followed. Its last values stay, as if typed.")
    else:
        question = "Follow a rig (read-only). Where is its rigctld?"
        app.prompt = TextPrompt(question, app.rig_address, lambda t: app.follow(parse_address(t)))


_COMMANDS: dict[str, Callable[["TowerApp"], None]] = {
    "ctrl+n": _next_view,
    "f7": _more,
    "ctrl+t": _more,
    "f8": _rig,
    "ctrl+r": _rig,
    "f9": _example,
    "ctrl+y": _example,
    "ctrl+z": _swap_back,
    "ctrl+s": ask_to_save,
    "ctrl+l": lambda app: app.desk.repaint(),
    "ctrl+v": lambda app: app.window.next_part(),
}
