"""The rig's part in the form: which fields it fills, and what to say about them."""

import threading
import time
from collections.abc import Callable
from typing import TYPE_CHECKING

from tpg_tui.inputs.entries import given_member
from tpg_tui.inputs.fields import FIELDS
from tpg_tui.rig.client import Address, RigError
from tpg_tui.rig.follow import Follower
from tpg_tui.rig.meter import TUNER_NOTE, Reading
from tpg_tui.ui.lines import Span

if TYPE_CHECKING:
    from tpg_tui.ui.form import Form

_RIG_FIELDS = ("frequency", "power", "swr")


def rig_field(name: str) -> str:
    """Return the field of the rig's that competes with this one."""
    return "swr" if FIELDS[name].group == "match" else name


class Live:
    """Follows one rig. `news` is called from another thread, and `update` must follow it."""

    def __init__(self, address: Address, form: "Form", news: Callable[[], object]) -> None:
        self.address, self._form, self._news = address, form, news
        self._reading: Reading | None = None
        self._problem = "connecting"
        self._latest: tuple[Reading | None, str] = (None, self._problem)
        self._filled: dict[str, str] = {}
        self._typed_match: dict[str, str] = {}
        self.pinned: set[str] = set()
        self.restart()
        self._follower = Follower(address, self._report)
        self._follower.start()
        threading.Thread(target=self._tick, daemon=True).start()

    def stop(self) -> None:
        self._follower.stopped.set()

    def restart(self) -> None:
        """Begin with the form as it is. An impedance or a sweep says more than the rig can."""
        match = given_member(self._form.entries, "match")
        self._filled, self._typed_match = {}, {}
        if match and FIELDS[match].rare:
            self.pinned.add("swr")

    def _tick(self) -> None:
        # The reading gets older while the rig is silent, too.
        while not self._follower.stopped.wait(1.0):
            self._news()

    def _report(self, news: Reading | RigError) -> None:
        self._latest = (self._latest[0], str(news)) if isinstance(news, RigError) else (news, "")
        self._news()

    def update(self) -> None:
        """Put the latest reading into the fields that are not pinned."""
        self._reading, self._problem = self._latest
        offered = self._reading.entries() if self._reading else {}
        filled = {name: text for name, text in offered.items() if name not in self.pinned}
        entries, changes = self._form.entries, dict(filled)
        if "swr" in filled and "swr" not in self._filled:
            match = given_member(entries, "match")
            self._typed_match = {match: entries[match]} if match else {"swr": ""}
        elif "swr" in self._filled and "swr" not in offered and "swr" not in self.pinned:
            changes |= self._typed_match  # The band has changed.
        self._filled = filled
        if any(entries.get(name) != text for name, text in changes.items()):
            self._form.lay_over(changes)

    def pin(self, name: str) -> None:
        """Keep a field as it is typed."""
        if rig_field(name) in _RIG_FIELDS:
            self.pinned.add(rig_field(name))
            self._filled.pop(rig_field(name), None)

    def toggle_pin(self, name: str) -> str:
        """Pin a field or hand it back to the rig, and return what to tell the user."""
        name = rig_field(name)
        if name not in _RIG_FIELDS:
            return "The rig fills only the frequency, the power and the shack SWR."
        if name in self.pinned:
            self.pinned.remove(name)
            self._form.settle()
            self.update()
            return f"{FIELDS[name].title} follows the rig again."
        self.pin(name)
        return f"{FIELDS[name].title} is pinned: the rig leaves it alone."

    def tag(self, name: str) -> str:
        """Return the word that the form shows beside a field."""
        if name in self._filled:
            return "rig"
        return "pin" if name in self._form.entries and rig_field(name) in self.pinned else ""

    def is_capped(self, name: str) -> bool:
        return bool(self._reading and name in self._filled and name in self._reading.capped())

    def state(self) -> Span:
        """Return the link's state, for the title line."""
        reading = self._reading
        age = ""
        if reading and reading.taken is not None:
            seconds = time.monotonic() - reading.taken
            age = f", reading {_duration(seconds)} old" * bool(
                seconds >= 2 or self._problem or not reading.transmitting
            )
        if self._problem or reading is None:
            word = "connecting" if self._problem == "connecting" else "NO LINK, retrying"
            return f" Rig: {word}{age} ", "warning"
        if reading.transmitting:
            return f" Rig: TRANSMITTING{age} ", "selected"
        word = "frequency only" if reading.transmitting is None else "receiving"
        return f" Rig: {word}{age} ", "label"

    def warnings(self) -> list[str]:
        notes = [f"Rig at {self.address}: {self._problem}."] * (
            self._problem not in ("", "connecting")
        )
        if self._reading:
            notes += self._reading.cap_warnings(self._filled)
        if "swr" in self._filled:
            notes.append(TUNER_NOTE)
        elif self._reading and "swr" not in self.pinned:
            notes.append("No SWR from the rig on this band yet, so the typed one is used.")
        return notes


def _duration(seconds: float) -> str:
    if seconds < 100:
        return f"{seconds:.0f} s"
    return f"{seconds / 60:.0f} min" if seconds < 6000 else f"{seconds / 3600:.0f} h"
