"""Work that may be slow, kept off the thread that reads the keys."""

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

from tpg_tui.errors import UserError, unforeseen

K = TypeVar("K")
T = TypeVar("T")

_PATIENCE_S = 0.05


class BackgroundJob(Generic[K, T]):
    """Keeps the answer for the latest question, and works on one at a time.

    It runs in a daemon thread: Textual's workers would hold up the exit until they are done.
    """

    def __init__(self, work: Callable[[K], T], finished: Callable[[], object]) -> None:
        self._work, self._finished = work, finished
        self._idle = threading.Event()
        self._idle.set()
        self._done: tuple[K, T | UserError] | None = None

    def answer(self, question: K, patience_s: float | None = _PATIENCE_S) -> T | None:
        """Return the answer, raise its UserError, or return None until `finished` is called.

        With no limit to the patience, it is worked out in this thread.
        """
        if patience_s is None:
            self._idle.wait()
        if self._idle.is_set() and not (self._done and self._done[0] == question):
            self._idle.clear()
            self._done = None
            if patience_s is None:
                self._work_on(question)
            else:
                threading.Thread(target=self._run, args=(question,), daemon=True).start()
                self._idle.wait(patience_s)  # Quick work then shows no "please wait".
        done = self._done
        if done is None or done[0] != question:
            return None
        if isinstance(done[1], UserError):
            raise done[1].with_traceback(None)
        return done[1]

    def wait_for(self, question: K) -> T:
        """Return the answer, however long it takes."""
        answer = self.answer(question, patience_s=None)
        assert answer is not None
        return answer

    def later(self, question: K) -> Callable[[], T]:
        """Return a function that gives the answer in any thread, however long that takes."""

        def answer() -> T:
            self._idle.wait()
            done = self._done
            if done and done[0] == question and not isinstance(done[1], UserError):
                return done[1]
            return self._work(question)

        return answer

    def _run(self, question: K) -> None:
        self._work_on(question)
        self._finished()

    def _work_on(self, question: K) -> None:
        try:
            self._done = (question, self._work(question))
        except Exception as error:  # noqa: BLE001 - it is shown, and the next job must still run
            self._done = (question, unforeseen(error))
        self._idle.set()
