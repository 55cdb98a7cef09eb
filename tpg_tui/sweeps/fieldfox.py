"""The CSV of Keysight's FieldFox: comments name the columns, and BEGIN and END hold the rows."""

import re
from collections.abc import Iterator
from pathlib import Path

from tpg_tui.errors import FileError
from tpg_tui.sweeps.header import header_of
from tpg_tui.sweeps.sweep import Sweep
from tpg_tui.sweeps.table import read_table
from tpg_tui.text import quoted

_SETTING = re.compile(r'[\s"]*!\s*(FREQ UNIT|DATA UNIT|DATA)\s+(.*)', re.IGNORECASE)
_PADDING = ' \t\r\n,;"\x00\x1a'


def is_marker(text: str, word: str) -> bool:
    """Say whether a line is BEGIN or END, also after a spreadsheet has saved it."""
    return text.strip(_PADDING).upper() == word


def read_fieldfox(path: Path, lines: Iterator[tuple[int, str]]) -> Sweep:
    """Return the sweep in a file's numbered lines, or raise FileError."""
    settings, line = {}, 0
    for line, text in lines:  # noqa: B007 - the line of BEGIN is used below
        if is_marker(text, "BEGIN"):
            break
        if found := _SETTING.match(text):
            settings[found[1].upper()] = found[2].strip(_PADDING)
    for name in ("DATA", "FREQ UNIT", "DATA UNIT"):
        if name not in settings:
            raise FileError(path, f"no line '! {name} ...' comes before BEGIN", line)
    _, *traces = re.split(r"[,;\t]", settings["DATA"])
    names = [f"{trace} {settings['DATA UNIT']}" for trace in traces]
    header = header_of(",".join([f"Freq {settings['FREQ UNIT']}", *names]), line)
    if header is None:
        cause = f"it holds {quoted(', '.join(names))}; save S11 in dB, or as an .s1p file"
        raise FileError(path, cause, line)
    return read_table(path, header, _up_to_end(path, lines, line))


def _up_to_end(
    path: Path, lines: Iterator[tuple[int, str]], line: int
) -> Iterator[tuple[int, str]]:
    for line, text in lines:
        if is_marker(text, "END"):
            break
        yield line, text
    else:
        raise FileError(path, "the file is cut short: END is missing", line)
    for line, text in lines:
        if is_marker(text, "BEGIN"):
            raise FileError(path, "a second sweep starts here; keep one in the file", line)
