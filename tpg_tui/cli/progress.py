"""A line on a terminal's stderr that shows a long run is alive."""

import contextlib
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

from tpg_tui.figures import progress_bar

T = TypeVar("T")

QUIET_S = 1.0
_EVERY_S = 0.25


class Progress:
    """Shows nothing during the first second of the run, and nothing on a file or a pipe."""

    def __init__(self) -> None:
        self._started = time.monotonic()
        self._share: float | None = None

    @contextlib.contextmanager
    def step(self, what: str) -> Iterator[None]:
        """Show `what` while the block runs, and wipe it afterwards."""
        if not (sys.stderr and sys.stderr.isatty()):
            yield
            return
        self._share = None
        finished = threading.Event()
        thread = threading.Thread(target=self._show, args=(what, finished), daemon=True)
        with contextlib.suppress(RuntimeError):  # Short of memory, the work matters more.
            thread.start()
        try:
            yield
        finally:
            finished.set()
            if thread.is_alive():
                thread.join()

    def tell(self, share: float) -> None:
        """Take the share of the step that is done."""
        self._share = share

    def counted(self, items: Iterable[T], total: int) -> Iterator[T]:
        """Yield the items, and show what share of them has been taken."""
        for done, item in enumerate(items):
            self._share = done / total
            yield item

    def _show(self, what: str, finished: threading.Event) -> None:
        width = 0
        while not finished.wait(min(_EVERY_S, QUIET_S)):
            seconds = time.monotonic() - self._started
            if seconds >= QUIET_S:
                state = f"{seconds:.0f} s" if self._share is None else progress_bar(self._share)
                text = f"{what}: {state}".ljust(width)
                width = len(text)
                print(f"\r{text}", end="", file=sys.stderr, flush=True)
        if width:
            print(f"\r{'':{width}}\r", end="", file=sys.stderr, flush=True)
