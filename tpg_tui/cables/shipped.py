"""The cables that come with the program."""

import re
from functools import cache
from pathlib import Path

from tpg_tui.cables.cable import Cable
from tpg_tui.cables.names import name_key
from tpg_tui.cables.reader import read_cables
from tpg_tui.disk.toml import FORMAT

_PATH = Path(__file__).with_name("catalogue.toml")
_START = "\n[[cable]]\n"


@cache
def shipped_cables() -> list[Cable]:
    return read_cables(_PATH, trusted=True)


@cache
def _blocks_by_key() -> dict[str, list[str]]:
    """Return the text of the cables under each name and alias. A name wins over an alias."""
    names: dict[str, list[str]] = {}
    aliases: dict[str, list[str]] = {}
    for block in _PATH.read_text("utf-8").split(_START)[1:]:
        for key, value in re.findall(r"(?m)^(name|aliases) = (.*)", block):
            for spelling in {name_key(text) for text in re.findall(r'"((?:[^"\\]|\\.)*)"', value)}:
                (names if key == "name" else aliases).setdefault(spelling, []).append(block)
    return aliases | names


def shipped_by_spelling(name: str) -> Cable | None:
    """Return the one cable that has these very letters as its name or an alias.

    Only its part of the file is parsed. All of it takes 21 ms, a seventh of `import numpy`.
    """
    blocks = _blocks_by_key().get(name_key(name), [])
    return _parsed(blocks[0]) if len(blocks) == 1 else None


@cache
def _parsed(block: str) -> Cable:
    return read_cables(_PATH, trusted=True, excerpt=f"format = {FORMAT}{_START}{block}")[0]
