"""What the terminal can show."""

import os
import re
import sys
import unicodedata

from rich.cells import cell_len

from tpg_tui.ui.look import Theme

_STAND_INS = str.maketrans("─│┌┐└┘├┤┬┴┼═█▒░■♦«»·•←↑→↓▲▼≥≤≈°µ", "-|+++++++++=#=.#+<>.*<^>v^v><~ou")
ARROW_WORDS = {"↑↓": "Up/Down", "←→": "Left/Right", "←": "Left"}
_SERIAL_TERMINALS = ("vt52", "vt100", "vt102", "vt220", "vt320", "ansi")
_CONSOLES = re.compile(r"(screen\.)?(linux|cons25|wsvt|sun|fbterm|jfbterm|cygwin|vt[0-9]).*|screen")


def best_glyphs() -> str:
    """Return "modern", "console" or "ascii": the most that the terminal is sure to show."""
    if _needs_ascii():
        return "ascii"
    term = os.environ.get("TERM", "")
    if os.environ.get("TMUX") and term.startswith(("tmux", "screen")):
        term = _terminal_outside_tmux() or term
    return "console" if _CONSOLES.fullmatch(term) else "modern"


def _terminal_outside_tmux() -> str:
    """tmux has the same TERM on a console as in a window, so only tmux can tell."""
    import subprocess

    command = ["tmux", "display-message", "-p", "#{client_termname}"]
    try:
        answer = subprocess.run(command, capture_output=True, timeout=0.5, check=True)
    except (OSError, subprocess.SubprocessError):
        return "linux"
    return answer.stdout.decode(errors="replace").strip()


def _needs_ascii() -> bool:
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


def best_theme(glyphs: str) -> Theme:
    """Return the theme for a terminal. Some say in COLORFGBG that their background is light."""
    env = os.environ
    has_many = "256color" in env.get("TERM", "") or "direct" in env.get("TERM", "")
    if glyphs != "modern" or not (has_many or env.get("COLORTERM")):
        return "console"
    return "light" if env.get("COLORFGBG", "").rpartition(";")[2] in ("7", "15") else "dark"
