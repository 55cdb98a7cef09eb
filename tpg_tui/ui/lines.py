"""Styled lines of text. Widgets are drawn from these, so no text is ever read as markup."""

import re
from collections.abc import Iterable, Sequence

from rich.cells import cell_len, set_cell_size

from tpg_tui.text import plain, wrapped

Span = tuple[str, str]
"""Text and its role, which is a class in app.tcss. The role "" is the terminal's own style."""
Line = list[Span]

_BROKEN_WORD = re.compile(r"(?<= )\S{1,16}$")
_ONE_CELL_EACH = re.compile("[ -~¡-¬®-ɏ•←-↓≈≤≥─-▼]*")


def _cells(text: str) -> int:
    # Rich is slower, and keeps each text that it has measured.
    return len(text) if text.isascii() or _ONE_CELL_EACH.fullmatch(text) else cell_len(text)


def width_of(line: Line) -> int:
    return sum([_cells(text) for text, _ in line])


def cut(line: Line, width: int, role: str = "") -> Line:
    """Return exactly the first cells of a line, padded if it is shorter."""
    fitted = []
    for text, own_role in line:
        size = _cells(text)
        if size > width:
            text, size = set_cell_size(text, max(width, 0)), max(width, 0)
        if text:
            fitted.append((text, own_role))
        width -= size
    return [*fitted, (" " * width, role)] if width > 0 else fitted


def fit(line: Line, width: int, mark: str = "»") -> Line:
    """Return a line at a width. One that is too long ends in a mark, and never inside a figure."""
    if width_of(line) <= width:
        return cut(line, width)
    text = "".join(text for text, _ in line).rstrip()
    if _cells(text) <= width or width <= len(mark):
        return cut(line, width)
    # One cell more shows whether the last word is whole.
    seen = set_cell_size(text, width - len(mark) + 1)
    whole = _BROKEN_WORD.sub("", seen)
    return cut([*cut(line, min(_cells(whole), width - len(mark))), (mark, "label")], width)


def shortened(text: str, width: int) -> str:
    """Return users' text at exactly this width, with a mark where it was cut."""
    text = plain(text)
    if cell_len(text) <= width:
        return set_cell_size(text, width)
    return set_cell_size(text, max(width - 1, 0)) + "»"


def spread(left: Line, right: Line, width: int) -> Line:
    """Return a line with one part at each end. The right one gives way."""
    return fit([*left, (" " * max(width - width_of(left) - width_of(right), 1), ""), *right], width)


def restyled(line: Line, role: str) -> Line:
    return [("".join(text for text, _ in line), role)]


def merged(line: Line) -> Line:
    """Return a line with neighbours of one role joined, which saves bytes on the wire."""
    runs: Line = []
    for text, role in line:
        if runs and runs[-1][1] == role:
            text = runs.pop()[0] + text
        runs.append((text, role))
    return runs


def difference(old: Line, new: Line, width: int) -> tuple[int, Line]:
    """Return the column at which two lines of this width start to differ, and the new part."""
    if not _ONE_CELL_EACH.fullmatch("".join([text for text, _ in old + new])):
        return 0, new
    start, end = _alike(old, new, 1), width - _alike(old, new, -1)
    part, at = [], 0
    for text, role in new:
        if at < end and at + len(text) > start:
            part.append((text[max(start - at, 0) : end - at], role))
        at += len(text)
    return start, part


def _alike(these: Line, those: Line, way: int) -> int:
    """Return how many characters two lines share at their start (1) or their end (-1)."""
    count = 0
    for (text, role), (other, other_role) in zip(these[::way], those[::way], strict=False):
        if role != other_role:
            break
        if text != other:
            for one, another in zip(text[::way], other[::way], strict=False):
                if one != another:
                    break
                count += 1
            break
        count += len(text)
    return count


def paragraph(text: str, width: int, role: str = "") -> list[Line]:
    return [[(" ", ""), (row, role)] for row in wrapped(text, width - 1)]


def headed(table: Sequence[str]) -> list[Line]:
    """Return the lines of an aligned table, the first as its heading."""
    return [[(f" {text}", "" if number else "label")] for number, text in enumerate(table)]


def alert(text: str, width: int, role: str = "warning") -> list[Line]:
    """Return a warning or an error, with a mark that needs no colour."""
    rows = enumerate(wrapped(text, width - 3))
    return [[(" ", ""), (" ", "") if n else ("!", role), (f" {row}", "")] for n, row in rows]


def all_alerts(texts: Iterable[str], width: int, role: str = "warning") -> list[Line]:
    return [row for text in texts for row in alert(text, width, role)]


def alerts(
    texts: Iterable[str], width: int, height: int, where: str = "^F shows all"
) -> list[Line]:
    """Return the warnings that fit, and `where` the rest can be read."""
    rows = all_alerts(texts, width)
    if len(rows) <= height or height < 1:
        return rows[: max(height, 0)]
    more = f"... {where}"
    rows = rows[:height]
    return [*rows[:-1], [*fit(rows[-1], width - len(more), ""), (more, "label")]]


def key_hint(hint: str) -> Line:
    """Return a hint such as 'Esc Back', with its first word as the key."""
    key, _, what = hint.partition(" ")
    return [(key, "key"), (f" {what}", "")]


def key_hints(hints: str) -> Line:
    """Return a row of hints, which two spaces part."""
    line: Line = []
    for hint in filter(None, hints.split("  ")):
        line += [(" ", ""), *key_hint(hint), (" ", "")]
    return line


def framed(
    rows: Sequence[Line],
    width: int,
    height: int,
    title: str,
    note: Sequence[Span] = (),
    foot: Sequence[Span] = (),
) -> list[Line]:
    """Return rows in a box, with a title and a note on its top edge and `foot` on its bottom."""

    def edge(corners: str, left: Line, right: Line) -> Line:
        left = [(" ", ""), *left, (" ", "")] if left else []
        right = [(" ", ""), *right, (" ", "")] if right else []
        gap = "─" * max(width - 4 - width_of(left) - width_of(right), 0)
        middle = fit([*left, (gap, "frame"), *right], width - 4)
        return [(corners[0] + "─", "frame"), *middle, ("─" + corners[1], "frame")]

    side = ("│", "frame")
    inner = [*rows, *[[]] * height][: max(height - 2, 0)]
    return [
        edge("┌┐", [(plain(title), "title")], list(note)),
        *([side, *fit(row, width - 2), side] for row in inner),
        edge("└┘", list(foot), []),
    ]
