"""The rigctld protocol: one connection, and the few queries that are ever sent."""

import contextlib
import math
import re
import socket
import time
from typing import NamedTuple

from tpg_tui.errors import UserError
from tpg_tui.text import quoted

DEFAULT_PORT = 4532
TIMEOUT_S = 5.0
_LONGEST_REPLY = 4096
_ECHOES = {
    "f": "get_freq:",
    "t": "get_ptt:",
    "s": "get_split_vfo:",
    "i": "get_split_freq:",
    "l": "get_level:",
}
# RFPOWER is left out on purpose: to read it, Kenwood backends change the rig's power setting.
_WATTS, _METER, _SWR = "RFPOWER_METER_WATTS", "RFPOWER_METER", "SWR"
_UNSUPPORTED = (-1, -4, -9, -11, -12, -16, -18)
_FAULTS = {
    -5: "the rig does not answer rigctld",
    -19: "rigctld wants a password",
    -20: "the rig is switched off",
    -22: "rigctld denies access",
}


class Address(NamedTuple):
    host: str
    port: int

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


class Sample(NamedTuple):
    """One look at the rig. None is what it cannot report, or did not in receive."""

    frequency_mhz: float
    transmitting: bool | None
    power_w: float | None = None
    swr: float | None = None


class RigError(UserError):
    """The daemon or the rig failed. The connection is out of step and must be made again."""


def parse_address(text: str) -> Address:
    """Return the address in HOST, HOST:PORT or [IPv6]:PORT."""
    found = re.fullmatch(r"(?:\[([0-9a-fA-F:.]+)\]|([\w.-]+))(?::([0-9]{1,5}))?", text.strip())
    if not found or not 0 < int(found[3] or DEFAULT_PORT) < 65536:
        raise UserError(f"{quoted(text)} is not an address; write it like localhost:{DEFAULT_PORT}")
    return Address(found[1] or found[2], int(found[3] or DEFAULT_PORT))


class Client:
    """A connection to rigctld. Every method raises RigError and nothing else."""

    def __init__(self, address: Address, timeout_s: float = TIMEOUT_S) -> None:
        self._timeout_s = timeout_s
        self._received = b""
        try:
            self._socket = socket.create_connection(address, timeout_s)
        except (OSError, UnicodeError) as error:
            cause = getattr(error, "strerror", None) or "no answer"
            raise RigError(f"no rigctld there ({cause.lower()})") from None
        try:
            self._send("\\chk_vfo")
            mode = self._line().removeprefix("CHKVFO ")
            if mode not in ("0", "1"):
                raise _nonsense(mode)
        except RigError:
            self.close()
            raise
        self._vfo = ["currVFO"] if mode == "1" else []

    def close(self) -> None:
        with contextlib.suppress(OSError):
            self._socket.close()

    def sample(self) -> Sample:
        """Read the transmit frequency and, only while transmitting, the meters."""
        hertz = self._query("f")
        if self._query("s") == 1:
            hertz = self._query("i")
        if hertz is None or not 100 <= hertz <= 3e11:
            raise RigError("the rig reports no transmit frequency")
        ptt = self._query("t")
        if not ptt:
            return Sample(hertz / 1e6, None if ptt is None else False)
        power_w = self._query("l", _WATTS)
        meter = _METER if power_w is None else _WATTS
        # The fraction of full power is no measure of watts, but it does show that there is RF.
        output = self._query("l", _METER) if power_w is None else power_w
        if not output or output < 0:
            return Sample(hertz / 1e6, True, None if power_w is None else 0.0)
        swr = self._query("l", _SWR)
        # In SSB and CW the carrier may have gone by the time the SWR is read.
        lasted = (self._query("l", meter) or 0) >= output / 2
        return Sample(hertz / 1e6, True, power_w, swr if lasted and swr and swr >= 1 else None)

    def _query(self, command: str, *level: str) -> float | None:
        """Return the first value of the reply, or None if the rig cannot report it."""
        self._send(" ".join([f"+{command}", *self._vfo, *level]))
        lines = [self._line()]
        if not lines[0].startswith((_ECHOES[command], "RPRT ")):
            raise _nonsense(lines[0])
        while not lines[-1].startswith("RPRT "):
            if len(lines) > 5:
                raise _nonsense(lines[-1])
            lines.append(self._line())
        try:
            code = int(lines[-1][5:])
            if code in _UNSUPPORTED:
                return None
            if code or len(lines) < 3:  # Hamlib 4.5 says "off" by success without a value.
                raise RigError(_FAULTS.get(code or -20, f"rigctld reports error {code}"))
            value = float(lines[1].rpartition(":")[2].replace(",", "."))
        except ValueError:
            raise _nonsense(" ".join(lines[1:])) from None
        if not math.isfinite(value):
            raise _nonsense(lines[1])
        return value

    def _send(self, command: str) -> None:
        self._deadline = time.monotonic() + self._timeout_s
        try:
            self._socket.sendall(f"{command}\n".encode())
        except OSError:
            raise RigError("rigctld closed the connection") from None

    def _line(self) -> str:
        while b"\n" not in self._received:
            if len(self._received) > _LONGEST_REPLY:
                raise _nonsense(self._received.decode("latin-1"))
            try:
                self._socket.settimeout(max(self._deadline - time.monotonic(), 1e-3))
                chunk = self._socket.recv(_LONGEST_REPLY)
            except TimeoutError:
                raise RigError(f"no answer from rigctld in {self._timeout_s:g} s") from None
            except OSError:
                chunk = b""
            if not chunk:
                raise RigError("rigctld closed the connection")
            self._received += chunk
        line, _, self._received = self._received.partition(b"\n")
        return line.decode("latin-1").strip()


def _nonsense(reply: str) -> RigError:
    return RigError(f"the answer {quoted(reply, 20)} is not rigctld's")
