"""From the form's text to a Setup, with files read in the background."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from tpg_tui.disk.files import file_status
from tpg_tui.errors import InputError, UserError
from tpg_tui.inputs.entries import Entries
from tpg_tui.inputs.fields import FIELDS, Field
from tpg_tui.inputs.setup import Setup, assemble, parse_entries
from tpg_tui.model.result import Result
from tpg_tui.ui.job import Job

if TYPE_CHECKING:
    from tpg_tui.sweeps.sweep import Sweep

_LOADING = "reading the file..."


class Outcome(NamedTuple):
    """What the entries come to."""

    values: dict[str, Any]
    errors: tuple[InputError, ...]
    setup: Setup | None
    last: Result | None = None
    """The latest result there was. With errors, it is out of date."""

    @property
    def result(self) -> Result | None:
        return None if self.errors else self.last

    def require_result(self) -> Result:
        """Return the result, or raise the first fault that stands in its way."""
        if self.result is None:
            raise self.errors[0].with_traceback(None)
        return self.result


def is_loading(error: UserError) -> bool:
    return str(error) == _LOADING


def describe(error: UserError) -> str:
    """Return an error as a sentence that starts with the form's name for its field."""
    text = str(error)
    if isinstance(error, InputError):
        text = f"{FIELDS[error.field].title}: {text}"
    return text if text.endswith((".", "?")) else f"{text}."


class Reader:
    """Reads entries. `loaded` is called from another thread when a file has been read."""

    def __init__(self, loaded: Callable[[], object]) -> None:
        self._jobs = {
            name: Job[tuple[str, int, int], "Sweep"](_parser_of(field), loaded)
            for name, field in FIELDS.items()
            if field.kind == "file"
        }

    def read(self, entries: Entries) -> Outcome:
        values, errors = parse_entries(entries, self._load)
        try:
            return Outcome(values, tuple(errors), None if errors else assemble(entries, values))
        except InputError as error:
            return Outcome(values, (error,), None)

    def _load(self, field: Field, path: str) -> "Sweep":
        status = file_status(Path(path))
        sweep = self._jobs[field.name].answer((path, status.st_mtime_ns, status.st_size))
        if sweep is None:
            raise UserError(_LOADING)
        return sweep


def _parser_of(field: Field) -> Callable[[tuple[str, int, int]], Any]:
    return lambda stamp: field.parse(stamp[0])
