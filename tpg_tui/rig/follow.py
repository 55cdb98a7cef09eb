"""Polling the rig: once for the command line, or without end in a thread of its own."""

import contextlib
import threading
import time
from collections.abc import Callable, Container

from tpg_tui.errors import unforeseen
from tpg_tui.rig.client import TIMEOUT_S, Address, Client, HungUpError, RigError
from tpg_tui.rig.meter import Meter
from tpg_tui.rig.reading import METERS, Reading

POLL_S = 0.2
FIRST_RETRY_S = 0.5
LONGEST_RETRY_S = 8.0
_ONE_READING_S = 1.0
_RECONNECTS = 2


def read_once(address: Address, pinned: Container[str] = ()) -> Reading:
    """Return one reading. While the rig transmits, that takes a second, to catch the peaks."""
    # rigctld closes a leaving client's descriptor three times. A connection that is made at
    # that moment can get the same descriptor, and is then closed with it.
    for _ in range(_RECONNECTS):
        try:
            return _connect_and_read(address, pinned)
        except HungUpError:
            time.sleep(POLL_S)
    return _connect_and_read(address, pinned)


def _connect_and_read(address: Address, pinned: Container[str]) -> Reading:
    meter = Meter()
    all_pinned = all(name in pinned for name in METERS)
    with contextlib.closing(Client(address)) as client:
        end = time.monotonic() + _ONE_READING_S
        while True:
            reading = meter.update(client.sample(pinned), time.monotonic())
            if all_pinned or not reading.transmitting or time.monotonic() >= end:
                return reading
            time.sleep(POLL_S / 2)


class Follower(threading.Thread):
    """Reports each reading or fault, and reconnects with back-off until it is stopped.

    A daemon thread, so that a silent rigctld cannot keep the program from ending.
    `pinned` is looked at anew for each poll, so its owner may change it.
    """

    def __init__(
        self,
        address: Address,
        report: Callable[[Reading | RigError], object],
        timeout_s: float = TIMEOUT_S,
        pinned: Container[str] = (),
    ) -> None:
        super().__init__(name="rig", daemon=True)
        self._address, self._report, self._timeout_s = address, report, timeout_s
        self._pinned = pinned
        self.stopped = threading.Event()

    def run(self) -> None:
        meter, retry_s = Meter(), FIRST_RETRY_S
        while not self.stopped.is_set():
            try:
                with contextlib.closing(Client(self._address, self._timeout_s)) as client:
                    while not self.stopped.is_set():
                        sample = client.sample(self._pinned)
                        self._report(meter.update(sample, time.monotonic()))
                        retry_s = FIRST_RETRY_S
                        self.stopped.wait(POLL_S)
            except Exception as error:  # noqa: BLE001 - it is shown, and the link is tried again
                meter.pause()
                self._report(RigError(str(unforeseen(error))))
                self.stopped.wait(retry_s)
                retry_s = min(2 * retry_s, LONGEST_RETRY_S)
