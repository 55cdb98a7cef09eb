"""A figure in large digits. Textual's Digits needs glyphs that the console lacks."""

from tpg_tui.ui.layout import DIGIT_ROWS

_FONT = {
    "0": "### #_# #_# #_# ###",
    "1": "_#_ ##_ _#_ _#_ ###",
    "2": "### __# ### #__ ###",
    "3": "### __# ### __# ###",
    "4": "#_# #_# ### __# __#",
    "5": "### #__ ### __# ###",
    "6": "### #__ ### #_# ###",
    "7": "### __# __# __# __#",
    "8": "### #_# ### #_# ###",
    "9": "### #_# ### __# ###",
    ".": "_ _ _ _ #",
    "-": "__ __ ## __ __",
}
"""The rows of each glyph, from the top."""


def large(text: str, width: int) -> list[str]:
    """Return the rows of a text with its numbers large, or none if it does not fit a width."""
    for dot_width in (2, 1):
        words = [_word(word, dot_width) for word in text.split()]
        rows = [" ".join(parts) for parts in zip(*words, strict=True)]
        if len(rows[0]) <= width:
            return rows
    return []


def _word(word: str, dot_width: int) -> list[str]:
    if not set(word) <= _FONT.keys():
        return [" " * len(word)] * (DIGIT_ROWS - 1) + [word]
    rows = zip(*(_FONT[character].split() for character in word), strict=True)
    dots = {ord("#"): "█" * dot_width, ord("_"): " " * dot_width}
    return [" ".join(row).translate(dots) for row in rows]
