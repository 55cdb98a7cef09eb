"""Work that may be slow, kept off the thread that reads the keys."""

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

from tpg_tui.errors import UserError

K = TypeVar("K")
T = TypeVar("T")

_PATIENCE_S = 0.05


class BackgroundJob(Generic[K, T]):
    """Keeps the answer for the latest question, and works on one at a time.

    It runs in a daemon thread: Textual's workers would hold up the exit until they are done.
    """

    def __init__(self, work: Callable[[K], T], finished: Callable[[], object]) -> None:
        self._work, self._finished = work, finished
        self._busy = False
        self._done: tuple[K, T | UserError] | None = None

    def answer(self, question: K, patience_s: float | None = _PATIENCE_S) -> T | None:
        """Return the answer, raise its UserError, or return None until `finished` is called.

        With no limit to the patience, it is worked out here: a thread's own heap costs megabytes.
        """
        if not self._busy and not (self._done and self._done[0] == question):
            self._busy, self._done = True, None
            if patience_s is None:
                self._work_on(question)
            else:
                thread = threading.Thread(target=self._run, args=(question,), daemon=True)
                thread.start()
                thread.join(patience_s)  # Quick work then shows no "please wait".
        done = self._done
        if done is None or done[0] != question:
            return None
        if isinstance(done[1], UserError):
            raise done[1].with_traceback(None)
        return done[1]

    def _run(self, question: K) -> None:
        self._work_on(question)
        self._finished()

    def _work_on(self, question: K) -> None:
        try:
            self._done = (question, self._work(question))
        except UserError as error:
            self._done = (question, error)
        except MemoryError:
            self._done = (question, UserError("there is not enough memory for this"))
        self._busy = False
