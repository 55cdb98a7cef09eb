"""Which panes the main view has at a size, and how many rows each gets."""

from typing import NamedTuple

_BARS = 4
_BOX = 2
"""The rows that a pane's edges take."""
_ANSWER, _TABLE = 4, 5
_LEAST_PLOT = 13
_PLOT_BESIDE_FROM = 150


class Layout(NamedTuple):
    """The grid of the main view. Heights are in rows, and widths in columns."""

    rows: tuple[dict[str, int], ...]
    """The panes in each row of the grid, from the left, each with its width. 0 takes the rest."""
    heights: tuple[int, ...]
    is_stacked: bool = False
    spacing: int = 1
    """The rows from one field of the form to the next."""


def arrange(
    width: int, height: int, fields: int, in_use: int, feed_rows: int, more_rows: int = 0
) -> Layout:
    """Return the layout for a window of this size.

    `fields` counts the rows of the main form, and `in_use` the F7 inputs that are set. `feed_rows`
    is the height of the feed's list, and `more_rows` that of the F7 page if it is open.
    """
    if width < 80 or height < 21:
        if more_rows:
            page = more_rows + 1
            return Layout(({"answer": 0}, {"more": 0}), (max(height - page, 1), page), True)
        form = (fields + 1) // 2 + 1
        gauge = min(max(height - _ANSWER - form - _TABLE, 2), _BARS + 1)
        answer = max(height - form - _TABLE - gauge, _ANSWER)
        panes = ("answer", "form", "table", "gauge")
        return Layout(tuple({pane: 0} for pane in panes), (answer, form, _TABLE, gauge), True)

    middle = (more_rows or fields) + _BOX
    sizes = {"answer": _ANSWER, "middle": middle, "gauge": _BARS + 1, "feed": 0, "plot": 0}
    if more_rows and sum(sizes.values()) > height:
        return Layout(({"answer": 0}, {"more": 0}), (max(height - middle, _ANSWER), middle))

    def grant(pane: str, rows: int) -> bool:
        """Give a pane more rows, if there are so many left."""
        fits = sum(sizes.values()) + rows <= height
        sizes[pane] += rows * fits
        return fits

    is_wide = width >= _PLOT_BESIDE_FROM and not more_rows
    grant("answer", 2)  # A band of three rows
    grant("gauge", _BARS - 1)  # A gap between the bars
    if not more_rows and in_use:
        grant("middle", in_use + 1)
    if feed_rows:
        grant("feed", feed_rows + _BOX)
    if not is_wide:
        grant("plot", _LEAST_PLOT)
    grant("answer", 1)
    grant("gauge", _BARS)  # Bars of two rows
    is_spaced = is_wide and grant("middle", fields + 1)
    if is_wide:
        grant("gauge", 2)
    rest = "plot" if sizes["plot"] else "middle"
    sizes[rest] += max(height - sum(sizes.values()), 0)

    row = {"form": 48 if width >= 120 else 36, "table": 0}
    if is_wide and sizes["middle"] >= _LEAST_PLOT:
        row |= {"table": 50, "plot": 0}
    rows = {pane: {pane: 0} for pane in sizes} | {"middle": {"more": 0} if more_rows else row}
    shown = [pane for pane, size in sizes.items() if size]
    return Layout(
        tuple(rows[pane] for pane in shown),
        tuple(sizes[pane] for pane in shown),
        spacing=2 if is_spaced else 1,
    )
