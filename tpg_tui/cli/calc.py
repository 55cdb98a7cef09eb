"""`tpg-tui calc`."""

from argparse import Namespace

from tpg_tui.cli.common import save_if_asked, station_inputs, units_of
from tpg_tui.cli.output import emit
from tpg_tui.inputs.setup import read_setup
from tpg_tui.model.solve import solve
from tpg_tui.report import station as report
from tpg_tui.report.advice import advise
from tpg_tui.text import wrapped


def run(arguments: Namespace) -> None:
    with station_inputs(arguments) as inputs:
        result = solve(read_setup(inputs.entries, units_of(arguments)))
    save_if_asked(arguments, inputs.entries)
    emit(
        arguments,
        result.warnings + inputs.warnings,
        text=lambda: [*report.text_tables(result), wrapped(str(advise(result)))],
        data=lambda: report.json_data(result),
        rows=lambda: report.csv_rows(result),
    )
