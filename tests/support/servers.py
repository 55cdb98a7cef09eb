"""Servers that the tests start on 127.0.0.1."""

import contextlib
import os
import shutil
import socket
import socketserver
import subprocess
import threading
import time

import pytest

ECHOES = {"f": "get_freq", "t": "get_ptt", "s": "get_split_vfo"}


def program(name):
    """Return a program's path. A test that needs one that is missing skips, except in CI."""
    path = shutil.which(name, path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
    return path


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def eventually(holds):
    deadline = time.monotonic() + 20
    while not holds():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)


@contextlib.contextmanager
def daemon(command, port):
    """Run a server for the length of a block, and yield a connection to it.

    That connection stays open, because rigctld may drop one that is made just as another ends.
    """
    links = []

    def listens():
        assert process.poll() is None, command
        with contextlib.suppress(ConnectionRefusedError):
            links.append(socket.create_connection(("127.0.0.1", port), 20))
        return bool(links)

    with subprocess.Popen(command, stdin=subprocess.DEVNULL) as process:
        try:
            eventually(listens)
            with links[0] as link:
                yield link
        finally:
            process.kill()


class _Handler(socketserver.StreamRequestHandler):
    def handle(self):
        rig = self.server
        with contextlib.suppress(OSError):
            for line in self.rfile:
                command = line.decode().strip()
                rig.commands.append(command)
                if rig.fault == "hang up" or len(rig.commands) in rig.hang_up_at:
                    return
                self.wfile.write(rig.reply(command).encode() if rig.fault is None else rig.fault)


class ScriptedRig(socketserver.ThreadingTCPServer):
    """Speaks rigctld's protocol.

    `values` has what the rig can report, and `errors` the code with which a query fails.
    `fault` replaces all replies. `hang_up_at` has the numbers, from 1, of the commands that end
    their connection.
    """

    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.address = f"127.0.0.1:{self.server_address[1]}"
        self.values = {"f": 14_200_000, "s": 0, "t": 1, "RFPOWER_METER_WATTS": 80, "SWR": 1.5}
        self.errors = {}
        self.vfo_mode = "0"
        self.commands = []
        self.fault = None
        self.hang_up_at = ()
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()

    def reply(self, command):
        if command == "\\chk_vfo":
            return f"{self.vfo_mode}\n"
        letter, *level = command.removeprefix("+").split()
        echo = f"get_level: {level[0]}" if level else f"{ECHOES[letter]}:"
        name = level[0] if level else letter
        value = self.values.get(name)
        if value is None or name in self.errors:
            return f"{echo}\nRPRT {self.errors.get(name, -11)}\n"
        return f"{echo}\n{'' if level else 'Value: '}{value}\nRPRT 0\n"
