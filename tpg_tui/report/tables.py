"""Rows as aligned text, strict JSON, and CSV that a spreadsheet cannot run."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

Row = dict[str, Any]

_NEVER_WRAP = 10_000


def aligned(rows: Sequence[Sequence[str]], left: int = 1, gap: int = 2) -> list[str]:
    """Return lines with the first `left` columns flush left, and the others flush right."""
    # Rich takes longer to import than a station takes to solve, so JSON and CSV do without it.
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table.grid(padding=(0, gap, 0, 0))
    for place in range(len(rows[0])):
        table.add_column(justify="left" if place < left else "right", no_wrap=True)
    for row in rows:
        table.add_row(*map(Text, row))
    lines = Console(width=_NEVER_WRAP, color_system=None).render_lines(table, pad=False)
    return ["".join(segment.text for segment in line).rstrip() for line in lines]


def aligned_figures(rows: Iterable[Sequence[str]]) -> Iterator[str]:
    """Yield ASCII cells flush right. Until the widths are known, rows wait as packed text.

    This is for a sweep, whose million rows a Rich table would have to hold as objects.
    """
    rows = iter(rows)
    packed: list[str] = []
    widths: list[int] = []
    while block := list(islice(rows, 1024)):
        own = [max(map(len, column)) for column in zip(*block, strict=True)]
        widths = list(map(max, own, widths or own))
        packed.append("\n".join(map("\t".join, block)))
    for text in packed:
        for row in text.split("\n"):
            yield "  ".join(map(str.rjust, row.split("\t"), widths))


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


def json_lines(data: Row) -> Iterator[str]:
    """Yield indented JSON. A value that is an iterator is a list of flat rows, and is streamed."""
    import json

    flat = json.JSONEncoder(allow_nan=False, separators=(",\n      ", ": ")).encode
    yield "{"
    for place, (key, value) in enumerate(data.items(), 1):
        comma = "," if place < len(data) else ""
        if not isinstance(value, Iterator):
            yield json.dumps({key: finite(value)}, indent=2, allow_nan=False)[2:-2] + comma
            continue
        yield f"  {json.dumps(key)}: ["
        waiting = ""
        for row in value:
            if waiting:
                yield f"{waiting},"
            waiting = f"    {{\n      {flat(finite(row))[1:-1]}\n    }}"
        yield f"{waiting}\n  ]{comma}"
    yield "}"


def csv_lines(rows: Iterable[Row]) -> Iterator[str]:
    """Yield rows under a header of their keys. An unknown or infinite number is left empty."""
    import csv
    import io

    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    for count, row in enumerate(rows):
        if count == 0:
            writer.writerow(row)
        writer.writerow(map(_csv_cell, row.values()))
        yield out.getvalue().removesuffix("\n")
        out.seek(0)
        out.truncate()


def _csv_cell(value: Any) -> Any:
    if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
        return "'" + value
    return str(value).lower() if isinstance(value, bool) else finite(value)
