"""Saving the dashboard's state: soon after a change, but not on every key."""

import threading
from collections.abc import Callable

from tpg_tui.errors import UserError
from tpg_tui.store.state import State, write_state

QUIET_S = 3.0


class Keeper:
    """`failed` is called from another thread, once, when the state cannot be saved."""

    def __init__(self, current: Callable[[], State], failed: Callable[[str], object]) -> None:
        self._current, self._failed = current, failed
        self._lock = threading.Lock()
        self._touched = threading.Event()
        self._thread: threading.Thread | None = None
        self._closed = False
        self.saved: State | None = None
        self.problem = ""

    def touch(self) -> None:
        """Save once the user has been quiet for a moment."""
        self._touched.set()
        if self._thread is None:
            self._thread = threading.Thread(target=self._run, name="keeper", daemon=True)
            self._thread.start()

    def close(self) -> None:
        """Save for the last time."""
        self.save()
        self._closed = True

    def save(self) -> None:
        """Save now, if anything has changed."""
        with self._lock:
            state = self._current()
            if state == self.saved or self._closed:
                return
            try:
                write_state(state)
                self.saved, self.problem = state, ""
            except UserError as error:
                if not self.problem:
                    self._failed(f"Your inputs will not be here next time. {error}")
                self.problem = str(error)

    def _run(self) -> None:
        while self._touched.wait():
            while self._touched.wait(QUIET_S):
                self._touched.clear()
            self.save()
