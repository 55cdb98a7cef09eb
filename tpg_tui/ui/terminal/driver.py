"""Textual's POSIX driver, made to survive a terminal that dies, stalls or is not UTF-8."""

import codecs
import contextlib
import io
import os
import select
import signal
import termios
import threading
import time
from typing import Any, Protocol, cast

from textual import events
from textual._xterm_parser import XTermParser
from textual.app import App
from textual.drivers.linux_driver import LinuxDriver
from textual.geometry import Size

_STDOUT = 1
_GRACE_S = 1.0
_FLOOD = 1024
"""Nobody types this many characters between two reads; it is a paste without its brackets."""
_FLOOD_GAP_S = 0.05


def _as_latin1(error: UnicodeError) -> tuple[str, int]:
    fault = cast(UnicodeDecodeError, error)
    return fault.object[fault.start : fault.end].decode("latin-1"), fault.end


codecs.register_error("tpg-latin-1", _as_latin1)


class _Output(io.TextIOWrapper):
    """Standard output, where a terminal that has gone is no error."""

    def write(self, text: str) -> int:
        data = text.encode(errors="replace")
        with contextlib.suppress(OSError):
            while data:
                select.select([], [self], [])
                data = data[os.write(self.fileno(), data) :]
        return len(text)


class _SavingApp(Protocol):
    def save_before_exit(self) -> None: ...


class SturdyDriver(LinuxDriver):
    def __init__(self, app: App[Any], **options: Any) -> None:
        super().__init__(app, **options)
        self._file = _Output(io.FileIO(_STDOUT, "w", closefd=False))
        self._leaving = False
        for number in (signal.SIGHUP, signal.SIGTERM, signal.SIGINT, signal.SIGQUIT):
            signal.signal(number, lambda number, _: self._leave(128 + number))
        # Python handles a signal once the main thread wakes, and an idle dashboard never does.
        reading, writing = os.pipe()
        os.set_blocking(writing, False)
        signal.set_wakeup_fd(writing, warn_on_full_buffer=False)
        self._loop.add_reader(reading, os.read, reading, 64)

    def start_application_mode(self) -> None:
        super().start_application_mode()  # type: ignore[no-untyped-call]
        # Textual asks for the size inside its handler, where a second signal can overtake the
        # first. The older size then comes last, and stays.
        signal.signal(signal.SIGWINCH, lambda *_: self._loop.call_soon_threadsafe(self._send_size))

    def _send_size(self) -> None:
        if not self._in_band_window_resize:
            size = Size(*self._get_terminal_size())
            self.send_message(events.Resize(size, size))

    def stop_application_mode(self) -> None:
        self.write("\x1b[0m\x1b[H\x1b[2J")  # Older consoles have no second screen to leave.
        super().stop_application_mode()

    def _leave(self, status: int) -> None:
        if self._leaving:
            return
        self._leaving = True
        threading.Thread(target=self._leave_by_force, args=(status,), daemon=True).start()
        with contextlib.suppress(RuntimeError):  # The loop has ended already.
            self._loop.call_soon_threadsafe(lambda: self._app.exit(return_code=status))

    def _leave_by_force(self, status: int) -> None:
        """End the process if the orderly way hangs, as it does when nothing reads the output."""
        cast(_SavingApp, self._app).save_before_exit()
        time.sleep(_GRACE_S)
        if self.attrs_before:
            with contextlib.suppress(termios.error):
                termios.tcsetattr(self.fileno, termios.TCSANOW, self.attrs_before)
        os._exit(status)

    def run_input_thread(self) -> None:
        parser = XTermParser()
        decode = codecs.getincrementaldecoder("utf-8")("tpg-latin-1").decode
        bracketed, flooded_at = False, 0.0
        while not self.exit_event.is_set():
            try:
                ready = select.select([self.fileno], [], [], 0.1)[0]
                data = os.read(self.fileno, 65536) if ready else b""
            except BlockingIOError:
                continue
            except OSError:
                ready, data = [self.fileno], b""
            if ready and not data:
                self._leave(128 + signal.SIGHUP)
                return
            text = decode(data, not ready)
            flood = len(text) >= _FLOOD or time.monotonic() - flooded_at < _FLOOD_GAP_S
            if text and flood and not bracketed and "\x1b" not in text:
                flooded_at = time.monotonic()
                # The tail of a flood is refused like the rest of it, however short.
                self.process_message(events.Paste(text.ljust(_FLOOD, "?")))
            elif text:
                start, end = text.rfind("\x1b[200~"), text.rfind("\x1b[201~")
                bracketed = bracketed if start == end else start > end
                for event in parser.feed(text):
                    self.process_message(event)
            for event in parser.tick():
                self.process_message(event)
