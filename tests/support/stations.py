"""The ordinary stations of the fixture, each with the kind of advice that a model labelled it."""

import shlex
from pathlib import Path


def ordinary_stations():
    """Return each station's name, label and flags."""
    lines = (Path(__file__).parents[1] / "fixtures" / "stations.txt").read_text().splitlines()
    rows = ([cell.strip() for cell in line.split("|")] for line in lines if line[0] != "#")
    return [(name, label.partition(":")[0], shlex.split(flags)) for name, label, flags in rows]
