"""What the terminal can show: its glyphs, and a colour for each role."""

from typing import Literal, NamedTuple

Theme = Literal["console", "dark", "light"]

# The console has 16 colours, on the terminal's own background: only those that show on black and
# on white stand on that. The other two are xterm's 256, so that no terminal has to round them.
# fmt: off
_COLOURS = {
    # Role           Console                Dark       Light
    "paper":        ("ansi_default",        "#1c1c1c", "#ffffff"),
    "ink":          ("ansi_default",        "#d0d0d0", "#303030"),
    "quiet":        ("ansi_default",        "#949494", "#6c6c6c"),
    "edge":         ("ansi_bright_blue",    "#585858", "#b2b2b2"),
    "label":        ("ansi_bright_blue",    "#5fafff", "#005faf"),
    "field":        ("ansi_default",        "#303030", "#e4e4e4"),
    "computed":     ("ansi_bright_blue",    "#949494", "#6c6c6c"),
    "focus":        ("ansi_cyan",           "#005f87", "#afd7ff"),
    "on-focus":     ("ansi_black",          "#ffffff", "#000000"),
    "fault":        ("ansi_red",            "#af0000", "#d70000"),
    "on-fault":     ("ansi_bright_white",   "#ffffff", "#ffffff"),
    "caution":      ("ansi_yellow",         "#ffd75f", "#ffd75f"),
    "on-caution":   ("ansi_black",          "#000000", "#000000"),
    "caret":        ("ansi_white",          "#d0d0d0", "#303030"),
    "on-caret":     ("ansi_black",          "#1c1c1c", "#ffffff"),
    "answer":       ("ansi_blue",           "#005f5f", "#00875f"),
    "on-answer":    ("ansi_bright_white",   "#ffffff", "#ffffff"),
    "own":          ("ansi_default",        "#3a3a3a", "#e4e4e4"),
    "arrives":      ("ansi_green",          "#5fd7af", "#00875f"),
    "heat":         ("ansi_bright_red",     "#ff875f", "#d75f00"),
    "tuner":        ("ansi_bright_magenta", "#d787ff", "#8700d7"),
    "returned":     ("ansi_bright_blue",    "#5fafff", "#005fd7"),
    "ground":       ("ansi_magenta",        "#d7af5f", "#875f00"),
    "arrives-dim":  ("ansi_green",          "#00875f", "#87d7af"),
    "heat-dim":     ("ansi_red",            "#875f5f", "#ffd7af"),
    "tuner-dim":    ("ansi_magenta",        "#875faf", "#d7afff"),
    "returned-dim": ("ansi_bright_blue",    "#5f5f87", "#afd7ff"),
    "ground-dim":   ("ansi_magenta",        "#87875f", "#d7d7af"),
}
# fmt: on


class Look(NamedTuple):
    """The glyphs, the theme and the colour that are in use."""

    has_fine_glyphs: bool = False
    """Whether the terminal has braille, round corners and the lower blocks."""
    theme: Theme = "console"
    has_colour: bool = True

    @property
    def colours(self) -> dict[str, str]:
        """The theme's colour for each role."""
        place = ("console", "dark", "light").index(self.theme)
        return {role: choices[place] for role, choices in _COLOURS.items()}
