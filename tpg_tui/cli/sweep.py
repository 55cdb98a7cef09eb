"""`tpg-tui sweep`."""

import os
import re
import sys
from argparse import Namespace
from contextlib import nullcontext
from pathlib import Path

from tpg_tui import __version__
from tpg_tui.cli.common import agreed, save_if_asked, span_of, station_inputs
from tpg_tui.cli.output import emit
from tpg_tui.cli.progress import Progress
from tpg_tui.disk.files import write_text
from tpg_tui.disk.folders import user_path
from tpg_tui.errors import InputError, UserError
from tpg_tui.inputs.entries import Entries, with_frequency_named
from tpg_tui.inputs.setup import Setup, read_setup
from tpg_tui.model.cases.band import (
    DEFAULT_POINTS,
    BandResult,
    measured_files,
    middle_frequency,
    solve_band,
)
from tpg_tui.model.cases.row import Span
from tpg_tui.model.feed.removal import antenna_sweep
from tpg_tui.model.result import with_chosen_cable
from tpg_tui.report import band as report
from tpg_tui.report.document import Prose
from tpg_tui.report.warnings.band import band_warnings
from tpg_tui.sweeps.touchstone import touchstone_text
from tpg_tui.text import plain

_MOST_POINTS = 1_000_001
_NOT_ONE_PORT = re.compile(r"\.(toml|[syz](?!1p)[0-9]+p)", re.IGNORECASE)


def run(arguments: Namespace) -> None:
    progress, span = Progress(), span_of(arguments)
    with station_inputs(arguments) as inputs:
        with progress.step("Working out the sweep"):
            result = _solve(arguments, _setup(inputs.entries), span)
        if arguments.write_s1p is not None:
            _write_antenna(arguments, result, inputs.station_file)
    save_if_asked(arguments, inputs.entries)
    points = progress.counted(report.each_point(result.points), len(result.points.mhz))
    # On a terminal the output shows the progress itself.
    with nullcontext() if sys.stdout.isatty() else progress.step("Writing"):
        emit(
            arguments,
            band_warnings(result) + inputs.warnings,
            text=lambda: [
                Prose([f"{report.antenna_label(result)}.", report.COLUMN_LEGEND]),
                report.points_table(result, points),
                report.bands_table(result),
            ],
            data=lambda: report.json_data(result, points),
            rows=lambda: map(report.point_row, points),
        )


def _solve(arguments: Namespace, setup: Setup, span: Span | None) -> BandResult:
    files = measured_files(setup)
    if not files and None in (arguments.low, arguments.high):
        raise UserError("without a sweep file, --from and --to are needed")
    if files and arguments.points is not None:
        raise InputError("points", "a sweep file brings its own points; leave this out")
    if files and span:
        low, high = span
        span = (
            min(files[0].mhz[0], high) if arguments.low is None else low,
            max(files[0].mhz[-1], low) if arguments.high is None else high,
        )
    setup = with_chosen_cable(setup, middle_frequency(setup, span))
    return solve_band(setup, span, _count(arguments.points))


def _setup(entries: Entries) -> Setup:
    """Return the Setup, which needs a frequency only if some input holds at one."""
    if "frequency" in entries:
        return read_setup(entries)
    for name, text in entries.items():
        if (example := with_frequency_named(name, text, "14MHz")) != text:
            raise InputError(name, f"holds at one frequency; give --frequency, or write {example}")
    for name in ("swr", "shack_z"):
        if name in entries:
            raise InputError(name, "holds at one frequency; give that with --frequency")
    return read_setup({**entries, "frequency": "1"})  # No figure depends on it.


def _count(text: str | None) -> int:
    if text is None:
        return DEFAULT_POINTS
    if not re.fullmatch("[0-9]{1,9}", text) or not 2 <= int(text) <= _MOST_POINTS:
        raise InputError("points", f"must be a whole number from 2 to {_MOST_POINTS}")
    return int(text)


def _write_antenna(arguments: Namespace, result: BandResult, station_file: Path | None) -> None:
    path = user_path(arguments.write_s1p)
    if _NOT_ONE_PORT.fullmatch(path.suffix):
        raise InputError("write_s1p", f"a {path.suffix} file holds no one-port sweep; use .s1p")
    comments = [
        f"The antenna at its feed point, from tpg-tui {__version__}",
        report.antenna_label(result),
    ]
    text = touchstone_text(
        result.points.mhz, antenna_sweep(result.setup, result.points.mhz), comments
    )
    files = measured_files(result.setup)
    inputs = [file for sweep in files for file in (sweep.path, sweep.other_path) if file]
    if station_file:
        inputs.append(station_file)
    if os.path.exists(path) and (not path.is_file() or any(map(path.samefile, inputs))):
        raise InputError("write_s1p", f"{path} is an input, or not a file; choose another name")
    try:
        write_text(path, text, replace=False)
    except FileExistsError:
        write_text(path, text, replace=agreed(arguments, "write_s1p", f"{path} exists already"))
    print(plain(f"Wrote {path}"), file=sys.stderr)
