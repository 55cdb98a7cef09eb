"""What the terminal shows, cell by cell, so that only the changes need to be sent."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache

from rich.cells import cell_len
from rich.color import ColorSystem
from rich.console import Console
from rich.style import Style
from textual._compositor import ChopsUpdate, CompositorUpdate, LayoutUpdate
from textual.geometry import Size
from textual.strip import Strip

_UNKNOWN = "\0"
_WORTH_A_JUMP = 7
"""Moving the cursor takes about as many bytes as sending this many cells again."""


class Changes(CompositorUpdate):
    """Escape sequences, in the wrapping that Textual writes to the terminal."""

    def __init__(self, text: str) -> None:
        self.text = text

    def render_segments(self, console: Console) -> str:
        return self.text


class CellGrid:
    """A wide character is followed by an empty cell. A style is its SGR parameters."""

    def __init__(self, size: Size, translate: Callable[[str], str]) -> None:
        self.size, self._translate = size, translate
        self._glyphs = [[_UNKNOWN] * size.width for _ in range(size.height)]
        self._styles = [[""] * size.width for _ in range(size.height)]
        self._pen = ""

    @property
    def text(self) -> str:
        return "\n".join("".join(row) for row in self._glyphs)

    def changes(self, update: LayoutUpdate | ChopsUpdate) -> str:
        """Take in an update of Textual's, and return what must be sent for it."""
        out = [text for x, y, strips in _pieces(update) for text in self._put(x, y, strips)]
        if self._pen:
            self._pen = ""
            out.append("\x1b[m")
        return "".join(out)

    def _put(self, left: int, y: int, strips: Iterable[Strip]) -> Iterator[str]:
        glyphs: list[str] = []
        styles: list[str] = []
        for text, style, _ in (segment for strip in strips for segment in strip):
            cells = text if text.isascii() else _cells(self._translate(text))
            glyphs += cells
            styles += [_parameters(style)] * len(cells)
        right = min(left + len(glyphs), self.size.width)
        if y >= self.size.height or right <= left:
            return
        glyphs, styles = glyphs[: right - left], styles[: right - left]
        old = self._glyphs[y][left:right], self._styles[y][left:right]
        if (glyphs, styles) == old:
            return
        self._glyphs[y][left:right], self._styles[y][left:right] = glyphs, styles
        cells_now_and_before = enumerate(zip(glyphs, styles, *old, strict=True), left)
        changed = [x for x, (a, b, c, d) in cells_now_and_before if a != c or b != d]
        for start, end in _runs(changed):
            yield self._paint(start, end, y)

    def _paint(self, start: int, end: int, y: int) -> str:
        glyphs, styles = self._glyphs[y], self._styles[y]
        if start and not glyphs[start]:
            start -= 1
        out = [f"\x1b[{y + 1};{start + 1}H"]
        for x in range(start, end):
            if styles[x] != self._pen:
                self._pen = styles[x]
                out.append(f"\x1b[0;{self._pen}m" if self._pen else "\x1b[m")
            out.append(glyphs[x])
        return "".join(out)


def _pieces(update: LayoutUpdate | ChopsUpdate) -> Iterator[tuple[int, int, Iterable[Strip]]]:
    if isinstance(update, LayoutUpdate):
        for y, strips in enumerate(update.strips):
            yield 0, y, strips
        return
    for y, left, right in update.spans:
        row = zip(update.chops[y].items(), update.chop_ends[y], strict=False)
        for (x, strip), end in row:
            if strip is not None and x < right and end > left:
                yield x, y, [strip]


def _runs(columns: list[int]) -> Iterator[tuple[int, int]]:
    start = last = columns[0]
    for column in columns:
        if column - last > _WORTH_A_JUMP:
            yield start, last + 1
            start = column
        last = column
    yield start, last + 1


@lru_cache(maxsize=128)
def _cells(text: str) -> tuple[str, ...]:
    cells: list[str] = []
    for character in text:
        if width := cell_len(character):
            cells += [character, ""][:width]
        elif cells:  # A combining mark belongs to the character before it.
            cells[-1 if cells[-1] else -2] += character
    return tuple(cells)


@lru_cache(maxsize=256)
def _parameters(style: Style | None) -> str:
    sample = style.render(" ", color_system=ColorSystem.EIGHT_BIT) if style else ""
    codes = re.findall(r"[34]8;5;[0-9]+|[0-9]+", sample.partition("m")[0])
    return ";".join(code for code in codes if code not in ("39", "49"))  # Not the defaults
