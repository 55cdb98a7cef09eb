"""A measured sweep, and the rows of numbers that one is built from."""

from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from tpg_tui.calc import TwoPort
from tpg_tui.calc.arrays import Array, Real
from tpg_tui.errors import FileError
from tpg_tui.text import number, plain, quoted

_HIGHEST_MHZ = 1e6
_REPEAT_DIFFERENCE = 0.1


@dataclass(frozen=True, eq=False)
class Sweep:
    """S-parameters against 50 ohm, in rising order of frequency."""

    path: Path
    mhz: Array
    s: Array
    """One row, S11, for a one-port; S11, S21, S12 and S22 for a two-port."""
    lines: Array
    """The line of the file that each point is on."""
    warnings: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return plain(self.path.name)

    @property
    def span(self) -> str:
        return f"{number(self.mhz[0], 7)} to {number(self.mhz[-1], 7)} MHz"

    @property
    def network(self) -> TwoPort:
        return TwoPort(*self.s)

    def covers(self, frequency_mhz: Real) -> Array:
        """Say where frequencies lie inside the sweep."""
        low, high = self.mhz[0] * (1 - 1e-12), self.mhz[-1] * (1 + 1e-12)
        return np.asarray((frequency_mhz >= low) & (frequency_mhz <= high))


class Rows:
    """Collects a file's rows of numbers: a frequency, then the values at it."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._numbers = array("d")
        self._lines = array("l")

    def __len__(self) -> int:
        return len(self._lines)

    def add(self, numbers: Sequence[float], line: int) -> None:
        self._numbers.extend(numbers)
        self._lines.append(line)

    def add_table(self, table: Array, first_line: int) -> None:
        """Add rows that stand on consecutive lines."""
        self._numbers.frombytes(table.tobytes())
        self._lines.extend(range(first_line, first_line + len(table)))

    def numbers(self, words: Sequence[str], line: int) -> list[float]:
        """Return the numbers of a row, written with decimal points or with decimal commas."""
        found = []
        for word in words:
            try:
                found.append(float(word.replace(",", ".").replace("−", "-").replace("_", "?")))
            except ValueError:
                raise FileError(self.path, f"{quoted(word)} is not a number", line) from None
        commas = [word for word in words if "," in word]
        if commas and any("." in word for word in words):
            cause = f"{quoted(commas[0])} has a comma, but other numbers here have a decimal point"
            raise FileError(self.path, cause, line)
        return found

    def columns(self) -> Array:
        """Return the numbers, one row of the result for each column of the file."""
        if not self._lines:
            raise FileError(self.path, "there are no data rows in it")
        return np.frombuffer(self._numbers).reshape(len(self._lines), -1).T

    def sweep(self, mhz: Array, s: Array, warnings: Sequence[str] = ()) -> Sweep:
        """Return the checked and sorted sweep for values worked out from the columns."""
        lines = np.array(self._lines)
        for bad, cause in (
            (~np.isfinite(s).all(axis=0) | ~np.isfinite(mhz), "a value is not a finite number"),
            (mhz < 0, "the frequency is negative"),
            (mhz > _HIGHEST_MHZ, "the frequency is over 1000 GHz, so its unit must be wrong"),
        ):
            if bad.any():
                raise FileError(self.path, cause, int(lines[bad.argmax()]))
        order = np.argsort(mhz, kind="stable")
        order = order[mhz[order] >= 1e-6]  # Simulators start at 0 Hz, where a line has no phase.
        if not len(order):
            raise FileError(self.path, "there is no point above 0 Hz", int(lines[0]))
        mhz, s, lines = mhz[order], s[:, order], lines[order]

        # Segmented sweeps repeat their edges. Values that disagree are two different sweeps.
        repeat = np.flatnonzero(np.diff(mhz) == 0) + 1
        for at in repeat[np.abs(s[:, repeat] - s[:, repeat - 1]).max(axis=0) > _REPEAT_DIFFERENCE]:
            cause = f"{number(mhz[at])} MHz is also on line {lines[at - 1]}, with another value"
            raise FileError(self.path, cause, int(lines[at]))
        mhz, s, lines = (np.delete(part, repeat, axis=-1) for part in (mhz, s, lines))
        return Sweep(self.path, mhz, s, lines, tuple(warnings))


def to_mhz(frequencies: Array, unit: str) -> Array:
    """Return MHz. Hertz are divided, which keeps a band's edge exactly on it."""
    return {"hz": frequencies / 1e6, "khz": frequencies / 1e3, "ghz": frequencies * 1e3}.get(
        unit, frequencies
    )


def from_pairs(first: Array, second: Array, form: str) -> Array:
    """Return complex values from real and imaginary (ri), or from magnitude (ma, db) and angle."""
    if form == "ri":
        return np.asarray(first + 1j * second)
    size = 10 ** (first / 20) if form == "db" else first
    return np.asarray(size * np.exp(1j * np.radians(second)))
