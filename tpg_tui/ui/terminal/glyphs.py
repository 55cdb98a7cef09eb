"""What the terminal can show."""

import os
import sys
import unicodedata

from rich.cells import cell_len

_STAND_INS = str.maketrans("─│┌┐└┘├┤┬┴┼█▒░■«»·•←↑→↓▲▼≥≤≈°µ", "-|+++++++++#=.o<>.*<^>v^v><~ou")
ARROW_WORDS = {"↑↓": "Up/Down", "←→": "Left/Right", "←": "Left"}
_SERIAL_TERMINALS = ("vt52", "vt100", "vt102", "vt220", "vt320", "ansi")


def needs_ascii() -> bool:
    """Say whether the terminal or the locale rules out UTF-8."""
    env = os.environ
    if env.get("TPG_TUI_ASCII") or env.get("TERM", "").split("-")[0] in _SERIAL_TERMINALS:
        return True
    if "utf" not in (sys.stdout.encoding or "").lower():
        return True
    # In the C locale Python switches itself to UTF-8, and sets LC_CTYPE to say so.
    ctype = env.get("LC_CTYPE", "")
    locale = env.get("LC_ALL") or (ctype if ctype != "C.UTF-8" else "") or env.get("LANG")
    return bool(sys.flags.utf8_mode and locale and "utf" not in locale.lower())


def to_console(text: str) -> str:
    """Return text without Textual's ellipsis and Rich's heavy rule, which the console lacks."""
    return text.replace("…", "»").replace("━", "─")


def to_ascii(text: str) -> str:
    """Return ASCII text of the same width."""
    text = to_console(text).translate(_STAND_INS)
    return text if text.isascii() else "".join(map(_ascii_cells, text))


def _ascii_cells(character: str) -> str:
    base = unicodedata.normalize("NFD", character)[0]
    return base if base.isascii() else "?" * cell_len(character)
