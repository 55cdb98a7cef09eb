"""Keeping a held key from piling up frames on a slow link.

A program cannot see how full the buffers of an SSH link are, so frames are spaced as if the link
were a serial line. That applies only while a key repeats; other keys are drawn at once.
"""

_BYTES_PER_S = 10_500
"""A little under 115,200 bit/s, for a window of 80x24. A larger one is taken to be faster."""
_REPEAT_GAP_S = 0.11
_REPEATS = 3
_LONGEST_WAIT_S = 0.25


class LinkPacer:
    def __init__(self) -> None:
        self._key, self._pressed_at, self._repeats = "", 0.0, 0
        self._busy_until = 0.0

    def pressed(self, key: str, now: float) -> None:
        again = key == self._key and now - self._pressed_at < _REPEAT_GAP_S
        self._key, self._pressed_at = key, now
        self._repeats = self._repeats + 1 if again else 0

    def sent(self, count: int, cells: int, now: float) -> None:
        seconds = count / (_BYTES_PER_S * max(cells / (80 * 25), 1))
        self._busy_until = min(max(self._busy_until, now) + seconds, now + _LONGEST_WAIT_S)

    def wait_s(self, now: float) -> float:
        """Return how long the next frame should wait."""
        return max(self._busy_until - now, 0.0) if self._repeats >= _REPEATS else 0.0
