"""The Markdown that the manual uses, in console glyphs: headings, lists, tables and code."""

import re
from itertools import zip_longest

from tpg_tui.text import wrapped
from tpg_tui.ui.lines import Line, paragraph

_BLOCK = re.compile(r"```.*\n([\s\S]*?)```|((?:.+\n?)+)")
_ITEM = re.compile(r"^(-|[0-9]+\.) ", re.MULTILINE)


def render(text: str, width: int) -> list[Line]:
    rows: list[Line] = []
    for found in _BLOCK.finditer(text):
        code, block = found[1], found[2]
        if code is not None:
            rows += [[(f"  {line}", "label")] for line in code.rstrip().splitlines()]
        elif block.startswith("!["):
            continue
        elif block.startswith("#"):
            rows += paragraph(_inline(block.lstrip("# ")), width, "title")
        elif block.startswith("|"):
            rows += _table(block, width - 2)
        elif _ITEM.match(block):
            rows += _items(block, width - 2)
        else:
            rows += paragraph(_inline(block), width - 1)
        rows.append([])
    return rows[:-1]


def _inline(text: str) -> str:
    text = re.sub(r"\[([^\]]+)\]\([\w-]+\.md[^)]*\)", r"'\1'", " ".join(text.split()))
    return re.sub(r"`([^`]*)`|\*\*(.*?)\*\*", r"\1\2", text)


def _items(block: str, width: int) -> list[Line]:
    rows: list[Line] = []
    _, *parts = _ITEM.split(block)
    for mark, item in zip(parts[::2], parts[1::2], strict=True):
        mark = "•" if mark == "-" else mark
        for n, row in enumerate(wrapped(_inline(item), width - len(mark) - 1)):
            rows.append([(f" {' ' * len(mark) if n else mark} ", "label"), (row, "")])
    return rows


def _table(block: str, width: int) -> list[Line]:
    head, _, *body = (
        [_inline(cell) for cell in line.split("|")[1:-1]] for line in block.splitlines()
    )
    widths = [max(map(len, column)) for column in zip(head, *body, strict=True)]
    while sum(widths) + 2 * (len(widths) - 1) > width and max(widths) > 1:
        widths[widths.index(max(widths))] -= 1
    rows: list[Line] = []
    for cells in (head, *body):
        columns = (wrapped(cell, size) for cell, size in zip(cells, widths, strict=True))
        for parts in zip_longest(*columns, fillvalue=""):
            text = "  ".join(part.ljust(size) for part, size in zip(parts, widths, strict=True))
            rows.append([(f" {text}", "label" * (cells is head))])
    return rows
