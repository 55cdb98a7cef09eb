"""Changing a TOML list of strings. tomlkit would drop the comments of the items that change."""

import re
import tomllib
from dataclasses import dataclass, field

import tomlkit

_TOKEN = re.compile(
    r"""#[^\n]*|\n|"{3}(?:\\.|[^\\])*?"{3,5}|'{3}.*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'""", re.DOTALL
)
_INDENT = "    "


@dataclass(eq=False)
class _Item:
    written: str
    above: list[str] = field(default_factory=list)
    beside: str = ""

    @property
    def value(self) -> str:
        return str(tomllib.loads(f"value = {self.written}")["value"])


def edited_list(written: str, values: list[str]) -> str:
    """Return a list with other values. Each comment stays with its item, or where that stood."""
    old, last_comments = _read(written)
    unused = list(old)
    new: list[_Item | None] = []
    for value in values:
        new.append(same := next((item for item in unused if item.value == value), None))
        if same:
            unused.remove(same)
    items = []
    for place, (item, value) in enumerate(zip(new, values, strict=True)):
        if item is None:
            item = old[place] if place < len(old) and old[place] in unused else _Item("")
            unused = [other for other in unused if other is not item]
            item.written = tomlkit.string(value).as_string()
        items.append(item)
    if "\n" not in written:
        return f"[{', '.join(item.written for item in items)}]"

    lines = []
    for item in items:
        lines += [*item.above, f"{item.written},  {item.beside}".rstrip()]
    for item in unused:
        lines += item.above
        if item.beside:
            lines.append(f"# {' '.join(item.written.split())},  {item.beside}")
    return "[\n" + "".join(f"{_INDENT}{line}\n" for line in lines + last_comments) + "]"


def _read(written: str) -> tuple[list[_Item], list[str]]:
    """Return the items, and the comments after the last."""
    items: list[_Item] = []
    comments: list[str] = []
    follows_item = False
    for token in _TOKEN.findall(written):
        if token.startswith("#") and follows_item:
            items[-1].beside = token.rstrip()
        elif token.startswith("#"):
            comments.append(token.rstrip())
        elif token != "\n":
            items.append(_Item(token, comments))
            comments = []
        follows_item = token[0] in "\"'"
    return items, comments
