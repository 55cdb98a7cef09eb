"""Printing a command's result, a line at a time, so that a long one takes no memory."""

import os
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable

from tpg_tui.errors import UserError
from tpg_tui.report.document import Block, markdown_lines, text_lines, warnings_block, with_warnings
from tpg_tui.report.tables import Row, csv_lines, json_lines


def emit(
    arguments: Namespace,
    warnings: Iterable[str],
    *,
    text: Callable[[], Iterable[Block]],
    data: Callable[[], Row],
    rows: Callable[[], Iterable[Row]],
) -> None:
    """Print the form of output that was asked for."""
    warnings = [*warnings, *arguments.warnings]
    if arguments.json:
        lines = json_lines(data() | {"warnings": warnings})
    elif arguments.csv:
        lines = csv_lines(rows())
        sys.stderr.writelines(f"{note}\n" for note in warnings_block(warnings).paragraphs)
    else:
        lines = (markdown_lines if arguments.markdown else text_lines)(
            with_warnings(text(), warnings)
        )
    try:
        sys.stdout.writelines(f"{line}\n" for line in lines)
        sys.stdout.flush()
    except OSError as error:
        # Python flushes again when it ends, and would complain a second time.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            raise
        raise UserError(f"the output could not be written: {error.strerror}") from None
