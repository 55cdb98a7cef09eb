"""Versioned TOML files that people also edit by hand."""

import contextlib
import re
import tomllib
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from tpg_tui.errors import FileError
from tpg_tui.store.files import read_lines
from tpg_tui.text import quoted

FORMAT = 1


class Document:
    """A TOML file of a known format version, able to say which line a key is on."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._text = read_lines(path, most_megabytes=1, most_lines=50_000).read()
        try:
            self.table: dict[str, Any] = tomllib.loads(self._text)
        except (ValueError, RecursionError) as error:
            found = re.fullmatch(r"(.*) \(at line (\d+), column \d+\)", str(error), re.DOTALL)
            cause, line = (found[1], int(found[2])) if found else (str(error), 0)
            if re.search("[\xa0“”„‘’]", self._text.split("\n")[line - 1] * bool(line)):
                cause = "it has a curly quote or a no-break space; type a plain one"
            raise FileError(path, f"not valid TOML: {cause[:100]}", line) from None
        version = self.table.pop("format", None)
        if version is None:
            raise FileError(path, f"the line 'format = {FORMAT}' is missing at the top")
        if type(version) is not int or version < 1:
            raise self.error("format", f"format must be a whole number, such as {FORMAT}")
        if version > FORMAT:
            raise self.error("format", f"format {version} is from a newer tpg-tui; upgrade")

    def error(self, key: str, cause: str, block: int = 0) -> FileError:
        """Return an error at a key's line; `block` counts [[tables]] from 1, and 0 is the top."""
        setting = re.compile(rf"""\s*\[*\s*["']?{re.escape(key)}["']?\s*[=.\]]""")
        passed = start = 0
        for line, text in enumerate(self._text.split("\n"), 1):
            if passed == block and setting.match(text):
                return FileError(self.path, cause, line)
            if text.lstrip().startswith("[["):
                passed += 1
                start = line if passed == block else start
        return FileError(self.path, cause, start)

    def with_text(self, key: str, value: str) -> str:
        """Return the file with one top-level string set, and all else as it was written."""
        setting = f'{key} = "{_escaped(value)}"'
        start = rf"""(?m)^[ \t]*["']?{key}["']?[ \t]*=.*"""
        text, changed = re.subn(start, lambda _: setting, self._text, count=1)
        text = text if changed else f"{setting}\n{text}"
        with contextlib.suppress(ValueError):
            if tomllib.loads(text) == tomllib.loads(self._text) | {key: value}:
                return text
        raise self.error(key, f"{key} must be on one line to be changed")

    def check_keys(self, table: Mapping[str, Any], known: Collection[str], block: int = 0) -> None:
        """Refuse a key that is not known, so that a misspelt one is never ignored."""
        for key in table:
            if key not in known:
                from difflib import get_close_matches

                hint = "".join(f"; did you mean {k}?" for k in get_close_matches(key, known, 1))
                raise self.error(key, f"unknown key {quoted(key)}{hint}", block)


def dumps(heading: str, table: Mapping[str, str]) -> str:
    """Return a versioned TOML file of strings."""
    rows = (f'{key} = "{_escaped(value)}"\n' for key, value in table.items())
    return f"# {heading}\nformat = {FORMAT}\n{''.join(rows)}"


def _escaped(text: str) -> str:
    text = text.replace("\\", "\\\\").replace('"', '\\"')
    return re.sub(r"[\x00-\x1f\x7f]", lambda found: f"\\u{ord(found[0]):04x}", text)
