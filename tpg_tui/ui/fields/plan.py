"""Where each field of a form stands."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from tpg_tui.inputs.fields import Field

Item = Field | str
"""A field, or a heading."""


class Plan(NamedTuple):
    """The fields and headings in each column of a form, from the top."""

    columns: tuple[tuple[Item, ...], ...]

    @property
    def rows(self) -> int:
        return max(map(len, self.columns))

    def place_of(self, field: Field) -> tuple[int, int]:
        """Return a field's column and row."""
        return next((x, each.index(field)) for x, each in enumerate(self.columns) if field in each)


def plan(fields: Sequence[Field], columns: int) -> Plan:
    """Return the fields down each column in turn. A section stays whole, under its heading."""
    blocks: list[list[Item]] = []
    for section, members in groupby(fields, key=lambda field: field.section):
        rows = list(members)
        blocks += [[section, *rows]] if section else [[field] for field in rows]
    if columns == 1:
        return Plan((tuple(item for block in blocks for item in block),))

    def split_at(place: int) -> Plan:
        return Plan(
            tuple(tuple(i for b in half for i in b) for half in (blocks[:place], blocks[place:]))
        )

    return min(map(split_at, range(len(blocks), 0, -1)), key=lambda split: split.rows)
