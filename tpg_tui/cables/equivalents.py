"""Names that are not in the catalogue, but stand for one of its cables."""

import re
from functools import cache
from pathlib import Path
from typing import Any

from tpg_tui.cables.names import name_key, tokens


@cache
def _table() -> dict[str, Any]:
    import tomllib

    return tomllib.loads(Path(__file__).with_name("equivalents.toml").read_text("utf-8"))


def equivalent_name(name: str) -> str:
    """Return the catalogue's name for a British type or another maker's LMR size, or nothing."""
    table, key = _table(), name_key("".join(tokens(name)))
    for listed, others in table["taken_as"].items():
        if key in map(name_key, others):
            return str(listed)
    copy = re.fullmatch(r"(?:[a-z]+ )?([a-z]{2,4}) ([0-9]{3})\b(.*)", " ".join(tokens(name)))
    if copy and copy[2] in table["lmr_sizes"] and copy[1] not in table["other_letters"]:
        return f"LMR-{copy[2]}{copy[3]}"
    return ""
