"""Interleaved timing."""

import sysconfig
import time
from pathlib import Path
from statistics import median

INSTALLED = str(Path(sysconfig.get_path("scripts"), "tpg-tui"))
DOUBLET = "--antenna=doublet 102ft at 40ft"


def medians(rounds, *runs):
    """Run each function in turn, and return the median of what each returns after a warm-up."""
    results = [[run() for run in runs] for _ in range(rounds + 1)]
    return [median(column) for column in zip(*results[1:], strict=True)]


def timed(function):
    def run():
        begun = time.perf_counter()
        function()
        return time.perf_counter() - begun

    return run


def ratio_row(measure, own_s, base_s, most):
    result = f"{own_s * 1e3:.1f} ms / {base_s * 1e3:.1f} ms = {own_s / base_s:.2f}"
    return measure, result, f"at most {most}", own_s / base_s <= most
