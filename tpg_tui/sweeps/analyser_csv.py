"""The CSV files of AntScope, vna/J and xnec2c, recognised by their column names."""

import csv
import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from tpg_tui.calc import impedance_to_gamma
from tpg_tui.errors import FileError
from tpg_tui.sweeps.sweep import Rows, Sweep, from_pairs, to_mhz

_FREQUENCY = re.compile(r"(?:f|freq|frequency)?([kmg]?hz)")
_BAR = re.compile(r"(?<!\|z)\|(?!z\|)")  # Between columns, but not those of vna/J's |Z|
_COMMENT = re.compile(r"\s*(!|#(?![A-Z/0]+[!?]|N/A|##))")  # A spreadsheet's #DIV/0! is none.
_VALUE_COLUMNS = (
    ("zreal", "zimag", "ri"),  # xnec2c, whose s11_real is in dB
    ("returnlossdb", "phasedeg", "db"),  # vna/J, which rounds Rs and Xs more coarsely
    ("r", "x", "ri"),  # AntScope
    ("rohm", "xohm", "ri"),
)


class Header(NamedTuple):
    width: int
    columns: tuple[int, int, int]
    unit: str
    form: str


def header_of(text: str) -> Header | None:
    """Return where a line says that the frequency and the values are, if it is a known header."""
    if text.lstrip().startswith("!"):
        return None
    text = text[:5000].lower().rstrip(",;\t\r\n ")
    cells = re.split("[,;\t]", text) if re.search("[,;\t]", text) else _BAR.split(text)
    names = [re.sub("[^a-z0-9]", "", cell) for cell in cells]
    for place, name in enumerate(names):
        if frequency := _FREQUENCY.fullmatch(name):
            for first, second, form in _VALUE_COLUMNS:
                if first in names and second in names:
                    columns = place, names.index(first), names.index(second)
                    return Header(len(names), columns, frequency[1], form)
    return None


def read_csv(path: Path, header: Header, lines: Iterable[tuple[int, str]]) -> Sweep:
    """Return the sweep in the numbered lines that follow a header."""
    rows = Rows(path)
    delimiter = ""
    for line, text in lines:
        if not text.strip(' \t\n,;|"\x00\x1a') or _COMMENT.match(text):
            continue
        # The rows have their own say: AntScope's header has semicolons, and its rows commas.
        delimiter = delimiter or next((mark for mark in ";\t|" if mark in text.strip()), ",")
        try:
            cells = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
        except csv.Error as error:
            raise FileError(path, f"not a CSV row: {error}", line) from None
        while len(cells) > header.width and not cells[-1].strip():
            cells.pop()
        if len(cells) != header.width:
            cause = f"this row has {len(cells)} columns, but the header has {header.width}"
            raise FileError(path, cause, line)
        rows.add(rows.numbers([cells[column].strip() for column in header.columns], line), line)
    frequencies, first, second = rows.columns()
    values = from_pairs(first, second, header.form)
    s11 = impedance_to_gamma(values) if header.form == "ri" else values
    return rows.sweep(to_mhz(frequencies, header.unit), s11[None])
