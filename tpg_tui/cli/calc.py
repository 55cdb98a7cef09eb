"""`tpg-tui calc`."""

import re
from argparse import Namespace
from collections.abc import Sequence

from tpg_tui.cli.common import save_if_asked, station_inputs, units_of
from tpg_tui.cli.output import emit
from tpg_tui.errors import InputError
from tpg_tui.inputs.setup import read_setup
from tpg_tui.model.advice.search import Option
from tpg_tui.model.result import solve
from tpg_tui.report.document import Block, Prose
from tpg_tui.report.options import option_name
from tpg_tui.report.station import short_blocks, station_blocks
from tpg_tui.report.station_data import csv_rows, json_data
from tpg_tui.report.warnings.station import station_warnings
from tpg_tui.store.exports import written_entries


def run(arguments: Namespace) -> None:
    with station_inputs(arguments) as inputs:
        result = solve(read_setup(inputs.entries, units_of(arguments)))
        entries, applied = inputs.entries, ""
        if arguments.apply is not None:
            option = _chosen(result.verdict.options, arguments.apply)
            applied = f"After option {int(arguments.apply)}: {option_name(option)}."
            result = solve(option.setup)
            entries = written_entries(option.setup) if arguments.save is not None else entries
    save_if_asked(arguments, entries)
    warnings = station_warnings(result) + inputs.warnings

    def text() -> list[Block]:
        if arguments.all:
            return [Prose([applied]), *station_blocks(result)]
        if not arguments.markdown:
            return [Prose([applied]), *short_blocks(result, warnings)]
        from tpg_tui.report.page import page_blocks

        return page_blocks(result, warnings)

    emit(
        arguments,
        warnings,
        text=text,
        data=lambda: json_data(result),
        rows=lambda: csv_rows(result),
    )


def _chosen(options: Sequence[Option], text: str) -> Option:
    if not options:
        raise InputError("apply", "this station has no options")
    if not re.fullmatch("[0-9]{1,4}", text) or not 1 <= int(text) <= len(options):
        raise InputError("apply", f"must be the number of an option, from 1 to {len(options)}")
    return options[int(text) - 1]
