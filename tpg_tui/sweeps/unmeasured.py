"""What instruments write for the S-parameters that they do not measure."""

import numpy as np

from tpg_tui.calc import TwoPort
from tpg_tui.calc.arrays import Complex


def is_filler(values: Complex) -> bool:
    """Say whether a column is all zero, all -200 dB, or all 0 dB at 0 degrees."""
    return bool(np.all(np.abs(values) < 1e-9) or np.all(values == 1))


def fill_unmeasured(line: TwoPort) -> tuple[TwoPort, list[str]]:
    """Return the two-port of a symmetric cable where the file has fillers, and what was assumed."""
    s11, s21, s12, s22 = line
    assumed = []
    if is_filler(s21):  # An ideal through, or a reflection measurement saved as a two-port.
        return line, []
    if np.all(s11 == 1):
        s11 = s11 * 0
        assumed.append("S11 was not measured, so the cable is taken to be matched.")
    if is_filler(s12) and is_filler(s22):
        s12, s22 = s21, s11
        assumed.append("S12 and S22 were not measured, so the cable is taken to be symmetric.")
    elif is_filler(s12):
        s12 = s21
        assumed.append("S12 was not measured, so it is taken to equal S21.")
    elif is_filler(s22) and np.any(np.abs(s22 - s11) > 1e-9):
        s22 = s11
        assumed.append("S22 was not measured, so the cable is taken to be symmetric.")
    return TwoPort(s11, s21, s12, s22), assumed
