"""The three output forms: aligned text, strict JSON, and CSV that a spreadsheet cannot run."""

import math
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

Row = dict[str, Any]


def cell_width(text: str) -> int:
    """Return how many columns of a terminal the text takes."""
    if text.isascii():
        return len(text)
    wide = sum(unicodedata.east_asian_width(c) in "WF" for c in text)
    return len(text) + wide - sum(map(bool, map(unicodedata.combining, text)))


def aligned(rows: Sequence[Sequence[str]], left: int = 1, gap: int = 2) -> list[str]:
    """Return lines with the first `left` columns flush left, and the others flush right."""
    widths = [max(map(cell_width, column)) for column in zip(*rows, strict=True)]

    def cells(row: Sequence[str]) -> Iterator[str]:
        for place, (cell, width) in enumerate(zip(row, widths, strict=True)):
            padding = " " * (width - cell_width(cell))
            yield cell + padding if place < left else padding + cell

    return [(" " * gap).join(cells(row)).rstrip() for row in rows]


def finite(value: Any) -> Any:
    """Return data with None for every infinite or unknown number, and [r, x] for a complex one."""
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, complex):
        return [value.real, value.imag] if math.isfinite(abs(value)) else None
    if isinstance(value, dict):
        return {key: finite(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [finite(item) for item in value]
    return value


def as_json(data: Row) -> str:
    import json

    return json.dumps(finite(data), indent=2, allow_nan=False)


def as_csv(rows: Iterable[Row]) -> str:
    """Return rows under a header of their keys. An unknown or infinite number is left empty."""
    import csv
    import io

    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    for count, row in enumerate(rows):
        if count == 0:
            writer.writerow(row)
        writer.writerow(map(_csv_cell, row.values()))
    return out.getvalue().rstrip("\n")


def _csv_cell(value: Any) -> Any:
    if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
        return "'" + value
    return str(value).lower() if isinstance(value, bool) else finite(value)
