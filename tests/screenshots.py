"""Regenerate screenshots/ from the real program in a pseudo-terminal: python -m tests.screenshots

It needs Pillow and the font DejaVu Sans Mono (Debian: fonts-dejavu-core).
"""

import subprocess
import tempfile
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from tests.samples import write_dipole
from tests.terminal import PROGRAM, Terminal, environment

FOLDER = Path(__file__).parent.parent / "screenshots"
WIDE, HIGH = 11, 22
# The colours of the Linux console.
COLOURS = {
    **{"black": "#000000", "red": "#aa0000", "green": "#00aa00", "brown": "#aa5500"},
    **{"blue": "#0000aa", "magenta": "#aa00aa", "cyan": "#00aaaa", "white": "#aaaaaa"},
    **{"brightblack": "#555555", "brightred": "#ff5555", "brightgreen": "#55ff55"},
    **{"brightbrown": "#ffff55", "brightblue": "#5555ff", "brightmagenta": "#ff55ff"},
    **{"brightcyan": "#55ffff", "brightwhite": "#ffffff"},
}
COLOURS["brightyellow"] = COLOURS["brightbrown"]
ARMS = {"─": "lr", "│": "ud", "┌": "rd", "┐": "ld", "└": "ur", "┘": "ul", "┼": "lrud"}
ARMS |= {"├": "udr", "┤": "udl", "┬": "lrd", "┴": "lru"}
SHADES = {"█": 4, "▒": 2, "░": 1}

HF = ["--power=100", "--cable=RG-213", "--length=30"]
DOUBLET = ["--frequency=7.1", "--cable=551", "--length=20", "--antenna-z=25-j150", "--tuner=shack"]
DOUBLET += ["--tuner-model=T", "--shack-part=20ft RG-8X; 4:1"]
STATIONS = {
    "2 m Yagi": ["--frequency=144.3", "--power=200", "--cable=Aircell 7", "--length=22"],
    "Dachantenne 70 cm": ["--frequency=435", "--power=50", "--cable=RG-58", "--length=18"],
    "40 m dipole": ["--frequency=7.1", *HF],
}
# Name: size, flags, keys, and a text that shows that the picture is ready.
SHOTS = {
    "dashboard": ((80, 24), [], [], "69.98 W"),
    "dashboard-large": ((132, 42), ["--cable=RG-58", "--swr=1.14"], [], "Watts by cable length"),
    "curves": ((80, 24), [], ["f3"], "Curve 1 of 5"),
    "cables": ((80, 24), ["--cable=RG-58"], ["f4"], "Thinnest"),
    "band": ((80, 24), ["--frequency=14.1", *HF, "--shack-file=dipole.s1p"], ["f5"], "removed"),
    "feed": ((80, 24), DOUBLET, ["ctrl+d", "down", "down"], "A rms"),
    "stations": ((80, 24), ["--station=2 m Yagi"], ["f6"], "144.3 MHz"),
}


def picture(screen):
    fonts = [ImageFont.truetype(f"DejaVuSansMono{kind}.ttf", 18) for kind in ("", "-Bold")]
    image = Image.new("RGB", ((screen.columns + 2) * WIDE, (screen.lines + 1) * HIGH))
    draw = ImageDraw.Draw(image)
    for row in range(screen.lines):
        for column in range(screen.columns):
            cell, x, y = screen.buffer[row][column], (column + 1) * WIDE, row * HIGH + HIGH // 2
            name = "brightblack" if cell.blink else cell.fg.replace("default", "white")
            ink = COLOURS.get("bright" * cell.bold + name) or COLOURS[name]
            paper = COLOURS[cell.bg.replace("default", "black")]
            ink, paper = (paper, ink) if cell.reverse else (ink, paper)
            draw.rectangle((x, y, x + WIDE - 1, y + HIGH - 1), paper)
            glyph(draw, cell.data, x, y, ink, fonts[cell.bold])
    return image.quantize(64)


def glyph(draw, character, x, y, ink, font):
    """Draw one cell. Lines and blocks fill it to the edge, as in a console font."""
    middle = (x + WIDE // 2, y + HIGH // 2)
    if character in ARMS:
        ends = {"l": (x, middle[1]), "r": (x + WIDE - 1, middle[1])}
        ends |= {"u": (middle[0], y), "d": (middle[0], y + HIGH - 1)}
        for arm in ARMS[character]:
            draw.line((middle, ends[arm]), ink)
    elif character in SHADES:
        dots = [(x + i, y + j) for i in range(WIDE) for j in range(HIGH)]
        draw.point([(i, j) for i, j in dots if (2 * i + 3 * (j % 2)) % 4 < SHADES[character]], ink)
    else:
        draw.text((x, y), character, ink, font)


def main():
    FOLDER.mkdir(exist_ok=True)
    for name, (size, flags, keys, ready) in SHOTS.items():
        with tempfile.TemporaryDirectory() as home:
            env = environment(home)
            write_dipole(Path(home, "dipole.s1p"))
            for station, inputs in STATIONS.items() if name == "stations" else ():
                save = [*PROGRAM, "calc", *inputs, "--antenna-swr=1.5", "--save", station]
                subprocess.run(save, env=env, check=True, capture_output=True)
            with Terminal([*PROGRAM, *flags], env, size, cwd=home) as terminal:
                terminal.wait_for("F10")
                terminal.press(*keys)
                terminal.wait_for(ready)
                terminal.settle()
                terminal.wait_for(ready)
                picture(terminal.screen).save(FOLDER / f"{name}.png", optimize=True)
        print(f"screenshots/{name}.png")


if __name__ == "__main__":
    main()
