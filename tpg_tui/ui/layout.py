"""Where the panes of the main view stand, in a window of some size."""

from typing import NamedTuple

from textual.geometry import Region

DIGIT_ROWS, DIGIT_COLUMNS = 5, 38
"""The room of the large figure in the answer."""
DIGITS_BESIDE_FROM = 100
_BOX = 2
"""The rows that a pane's edges take."""
_ANSWER, _TABLE, _GAUGE = 4, 5, 5
_LEAST_OPTIONS, _MOST_OPTIONS, _LEAST_PLOT = 6, 10, 11
_FORM_WIDTH, _NARROW_FORM_WIDTH = 48, 36
_REST = 0

Places = dict[str, Region]


class Needs(NamedTuple):
    """The rows that the contents of some panes take, or 0 for none."""

    form: int
    further_inputs: int
    """The F7 inputs that are set, which the form lists if it has the room."""
    feed: int
    bands: int
    more: int
    """The F7 page, if it is open."""


class Layout(NamedTuple):
    """The place of each pane that is shown."""

    places: Places
    is_stacked: bool = False
    """Whether the window is so small that the panes have no boxes."""


def is_roomy(width: int, height: int) -> bool:
    """Say whether the bands and the options get panes of their own. The bars are not counted."""
    return width >= 120 and height >= 32


def arrange(width: int, height: int, needs: Needs) -> Layout:
    """Return the layout for a window of this size, less its bars."""
    window = Region(0, 0, width, height)
    if width < 80 or height < 21:
        return Layout(_stacked(window, needs), is_stacked=True)
    if needs.more:
        return Layout(_with_more_inputs(window, needs))
    if width >= 170 and height >= 48:
        return Layout(_three_columns(window, needs))
    if is_roomy(width, height):
        return Layout(_two_columns(window, needs))
    return Layout(_one_column(window, needs))


def _down(room: Region, **heights: int) -> Places:
    """Return panes from the top down. One has the height `_REST`."""
    rest, y, places = max(room.height - sum(heights.values()), 1), room.y, {}
    for name, height in heights.items():
        places[name] = Region(room.x, y, room.width, height or rest)
        y += height or rest
    return places


def _across(room: Region, **widths: int) -> Places:
    """Return panes from left to right. One has the width `_REST`."""
    turned = _down(Region(room.y, room.x, room.height, room.width), **widths)
    return {name: Region(y, x, height, width) for name, (x, y, width, height) in turned.items()}


def _stacked(window: Region, needs: Needs) -> Places:
    if needs.more:
        return _down(window, answer=_REST, more=needs.more + 1)
    form = (needs.form + 1) // 2 + 1
    gauge = min(max(window.height - _ANSWER - form - _TABLE, 2), _GAUGE)
    answer = max(window.height - form - _TABLE - gauge, _ANSWER)
    return _down(window, answer=answer, form=form, table=_TABLE, gauge=gauge)


def _with_more_inputs(window: Region, needs: Needs) -> Places:
    more = needs.more + _BOX
    if window.height - more - _GAUGE >= _ANSWER:
        return _down(window, answer=_REST, more=more, gauge=_GAUGE)
    return _down(window, answer=max(window.height - more, _ANSWER), more=more)


def _one_column(window: Region, needs: Needs) -> Places:
    heights = {"answer": _ANSWER, "middle": needs.form + _BOX, "gauge": _GAUGE}

    def grant(pane: str, rows: int) -> None:
        """Give a pane more rows, if there are so many left."""
        if rows and sum(heights.values()) + rows <= window.height:
            heights[pane] = heights.get(pane, 0) + rows

    grant("answer", 2)
    if window.width < DIGITS_BESIDE_FROM:
        grant("answer", DIGIT_ROWS - 1)
    grant("middle", needs.further_inputs and needs.further_inputs + 1)
    grant("feed", needs.feed and needs.feed + _BOX)
    grant("plot", _LEAST_PLOT)
    grant("plot" if "plot" in heights else "middle", max(window.height - sum(heights.values()), 0))
    places = _down(window, **heights)
    middle = places.pop("middle")
    return places | _across(middle, form=_NARROW_FORM_WIDTH, table=_REST)


def _two_columns(window: Region, needs: Needs) -> Places:
    places = _down(window, answer=DIGIT_ROWS + 1, body=_REST, gauge=_GAUGE)
    left, right = _across(places.pop("body"), left=_FORM_WIDTH, right=_REST).values()
    form = min(_form_rows(needs), left.height - _TABLE - _BOX - 1)
    bands = min(needs.bands + _BOX, right.height - _LEAST_OPTIONS)
    heights = {"bands": bands, "options": _REST}
    spare = right.height - bands - _LEAST_OPTIONS
    if needs.feed and needs.feed + _BOX <= spare:
        heights["feed"], spare = needs.feed + _BOX, spare - needs.feed - _BOX
    if spare >= _LEAST_PLOT:
        options = min(_LEAST_OPTIONS + spare - _LEAST_PLOT, _MOST_OPTIONS)
        heights |= {"options": options, "plot": _REST}
    return places | _down(left, form=form, table=_REST) | _down(right, **heights)


def _three_columns(window: Region, needs: Needs) -> Places:
    top, lists = _form_rows(needs), max(needs.bands, needs.feed, _TABLE) + _BOX
    heights = {"answer": DIGIT_ROWS + 1, "top": top, "gauge": _GAUGE}
    spare = window.height - sum(heights.values())
    has_plots = spare - lists >= _LEAST_PLOT
    heights |= {"lists": lists, "plots": _REST} if has_plots else {"lists": _REST}
    places, half = _down(window, **heights), window.width // 2
    places |= _across(places.pop("top"), form=_FORM_WIDTH, table=half - _FORM_WIDTH, options=_REST)
    places |= _across(places.pop("lists"), bands=half, feed=_REST)
    if has_plots:
        places |= _across(places.pop("plots"), plot=half, swr_plot=_REST)
    return places


def _form_rows(needs: Needs) -> int:
    return needs.form + _BOX + (needs.further_inputs and needs.further_inputs + 1)
