"""Printing a command's result, a line at a time, so that a long one takes no memory."""

import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator

from tpg_tui.errors import UserError
from tpg_tui.report.tables import Row, csv_lines, json_lines
from tpg_tui.text import wrapped


def emit(
    arguments: Namespace,
    warnings: Iterable[str],
    *,
    text: Callable[[], Iterable[Iterable[str]]],
    data: Callable[[], Row],
    rows: Callable[[], Iterable[Row]],
) -> None:
    """Print the form of output that was asked for; `text` gives blocks of lines."""
    warnings = [*warnings, *arguments.warnings]
    notes = [f"Warning: {warning}" for warning in warnings]
    if arguments.json:
        lines = json_lines(data() | {"warnings": warnings})
    elif arguments.csv:
        lines = csv_lines(rows())
        sys.stderr.writelines(f"{note}\n" for note in notes)
    else:
        lines = _spaced([*text(), [line for note in notes for line in wrapped(note)]])
    try:
        sys.stdout.writelines(f"{line}\n" for line in lines)
        sys.stdout.flush()
    except OSError as error:
        # Python flushes again when it ends, and would complain a second time.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            raise
        raise UserError(f"the output could not be written: {error.strerror}") from None


def _spaced(blocks: Iterable[Iterable[str]]) -> Iterator[str]:
    """Yield the lines of each block, with an empty line between blocks."""
    started = False
    for block in blocks:
        for number, line in enumerate(block):
            if number == 0 and started:
                yield ""
            started = True
            yield line
