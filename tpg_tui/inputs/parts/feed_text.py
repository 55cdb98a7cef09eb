"""The parts of the feed as one list of texts, with the cable in its place among them."""

from typing import NamedTuple

from tpg_tui.inputs.antenna.built_in_parts import built_in_parts, with_parts
from tpg_tui.inputs.entries import Entries
from tpg_tui.inputs.fields import PART_FIELDS
from tpg_tui.inputs.parts.lists import join_parts, split_parts


class FeedText(NamedTuple):
    """The feed as the user edits it."""

    texts: tuple[str | None, ...]
    """Each part's text, from the transmitter to the antenna. None is the cable."""

    @classmethod
    def of(cls, entries: Entries) -> "FeedText":
        """Return the chain of some entries, with the antenna's built-in parts."""
        shack, antenna = (split_parts(entries.get(name, "")) for name in PART_FIELDS)
        built_in = built_in_parts(entries)
        return cls((*shack, *built_in.in_shack, None, *antenna, *built_in.at_antenna))

    def sides(self) -> tuple[str, str]:
        """Return the entries for the parts before the cable, and for those after it."""
        cable = self.texts.index(None)
        before, after = self.texts[:cable], self.texts[cable + 1 :]
        return join_parts(filter(None, before)), join_parts(filter(None, after))

    def entries(self, others: Entries) -> dict[str, str]:
        """Return the two entries of parts that give this feed, beside the other entries."""
        changed = with_parts(others, *self.sides())
        return {name: changed.get(name, "") for name in PART_FIELDS}

    def spliced(self, start: int, end: int, *texts: str | None) -> "FeedText":
        """Return the chain with other texts in place of those from `start` up to `end`."""
        return FeedText((*self.texts[:start], *texts, *self.texts[end:]))

    def swapped(self, one: int, other: int) -> "FeedText":
        """Return the chain with two neighbours exchanged."""
        first = min(one, other)
        return self.spliced(first, first + 2, self.texts[first + 1], self.texts[first])
