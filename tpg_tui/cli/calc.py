"""`tpg-tui calc`."""

from argparse import Namespace

from tpg_tui.cli.common import save_if_asked, station_inputs, units_of
from tpg_tui.cli.output import emit
from tpg_tui.inputs.setup import read_setup
from tpg_tui.model.result import solve
from tpg_tui.report.station import station_blocks
from tpg_tui.report.station_data import csv_rows, json_data
from tpg_tui.report.warnings.station import station_warnings


def run(arguments: Namespace) -> None:
    with station_inputs(arguments) as inputs:
        result = solve(read_setup(inputs.entries, units_of(arguments)))
    save_if_asked(arguments, inputs.entries)
    emit(
        arguments,
        station_warnings(result) + inputs.warnings,
        text=lambda: station_blocks(result),
        data=lambda: json_data(result),
        rows=lambda: csv_rows(result),
    )
