"""Setup in, Result out."""

from collections.abc import Sequence
from functools import cache, partial

import numpy as np

from tpg_tui import figures
from tpg_tui.cables.cable import Cable
from tpg_tui.calc import (
    gamma_to_impedance,
    gamma_to_swr,
    input_reflection,
    power_budget,
    swr_to_gamma,
)
from tpg_tui.calc.arrays import Array
from tpg_tui.calc.phase import antennas_behind, every_phase, extreme_phases
from tpg_tui.calc.reflection import SYSTEM_OHM, rereference
from tpg_tui.errors import InputError
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.antenna import Found, find_antenna, require_covered, swr_limits
from tpg_tui.model.line import (
    Antenna,
    AnyLine,
    Line,
    better_line,
    headline,
    mean_budget,
    present_line,
    shack_reflection,
    stress,
)
from tpg_tui.model.result import End, LineFigures, Result, Span, Station
from tpg_tui.model.warnings import warnings_for

MOST_LOSS_DB = 1000


def solve(setup: Setup) -> Result:
    """Return the result, or raise InputError if the inputs contradict each other."""
    if not isinstance(setup.line, Cable):
        require_covered(setup.line, setup.frequency_mhz)
    line, better = present_line(setup, setup.frequency_mhz), better_line(setup, setup.frequency_mhz)
    if not np.max(line.loss_db) <= MOST_LOSS_DB:
        raise InputError(
            setup.line_field,
            f"this line loses over {MOST_LOSS_DB} dB at {figures.megahertz(setup.frequency_mhz)}; "
            "check its loss, its length and the frequency",
        )
    found = find_antenna(setup, line)
    antenna = found.antenna
    doubt = _doubt(setup, line, antenna)
    shack, feed_point = _ends(setup, line, found, doubt)
    one, two = (_station(setup, n, line, antenna, doubt, better) for n in (1, 2))
    three, four = _station(setup, 3, line, antenna), None
    if better:
        four = _station(setup, 4, better, antenna)
        three, four = (s._replace(better_cable_w=four.antenna_w) for s in (three, four))
    matchable = not antenna.is_open.item()
    result = Result(
        setup=setup,
        line=line,
        better_line=better,
        load=antenna,
        figures=_figures(setup, line),
        better_figures=_figures(setup, better) if better else None,
        shack=shack,
        antenna=feed_point,
        open_swr=swr_limits(line)[1],
        stations=(one, two, three if matchable else None, four if matchable else None),
    )
    return result._replace(warnings=tuple(warnings_for(result, coarse=found.coarse)))


def _doubt(setup: Setup, line: AnyLine, antenna: Antenna) -> list[tuple[AnyLine, Array]]:
    """Return the antennas that an SWR leaves open, by its tolerance and by its unknown phase."""
    swr = setup.match.swr
    if swr is None:
        return []
    if not setup.match.in_shack:
        if not line.has_phase:
            return []
        worst = extreme_phases(line.port, antenna.gamma)
        return [(line, np.vstack([worst, every_phase(antenna.gamma)]))]
    readings = swr_to_gamma(np.maximum(swr + setup.swr_tolerance * np.linspace(-1, 1, 5), 1))
    models = [line, line.phaseless] if line.has_phase else [line]
    return [(m, antennas_behind(m.port, readings, extremes=True)) for m in models if m]


def _span(figure: float, others: list[Array]) -> Span:
    ends = [figure, *(float(end) for values in others for end in (values.min(), values.max()))]
    return min(ends), max(ends)


def _station(
    setup: Setup,
    number: int,
    line: AnyLine,
    antenna: Antenna,
    doubt: Sequence[tuple[AnyLine, Array]] = (),
    better: Line | None = None,
) -> Station:
    budget = mean_budget(setup, number, line, antenna)
    antenna_w, cable_w, tuner_w, returned_w = (part.item() for part in budget)
    others = [
        power_budget(number, model.port, gamma, setup.power_w, setup.tuner_loss_db).antenna_w
        for model, gamma in doubt
    ]
    better_w = mean_budget(setup, number, better, antenna).antenna_w.item() if better else None
    return Station(
        number,
        antenna_w,
        cable_w,
        tuner_w,
        returned_w,
        tpg=antenna_w / setup.power_w,
        antenna_w_range=_span(antenna_w, others),
        better_cable_w=better_w,
        find_stress=cache(partial(stress, setup, number, line, antenna)),
    )


def _ends(
    setup: Setup, line: AnyLine, found: Found, doubt: list[tuple[AnyLine, Array]]
) -> tuple[End, End]:
    match, antenna = setup.match, found.antenna
    model, at_antenna = headline(line, antenna)
    in_shack = input_reflection(model.port, at_antenna)
    z0_ohm = line.cable.z0_ohm if isinstance(line, Line) else SYSTEM_OHM

    def end(candidates: Array, size: float, measured_here: bool, others: list[Array]) -> End:
        exact = found.reading if measured_here else None
        if exact is None and antenna.phase == "known" and line.has_phase:
            exact = candidates.item()
        size = min(size if exact is None else abs(exact), 1.0)
        swr = float(gamma_to_swr(size))
        if measured_here and match.swr is not None:
            swr, size = match.swr, float(swr_to_gamma(match.swr))
        on_line = None
        if z0_ohm != SYSTEM_OHM:
            on_line = float(
                gamma_to_swr(np.abs(rereference(candidates, SYSTEM_OHM, z0_ohm)).mean())
            )
        return End(
            swr=swr,
            swr_range=_span(swr, [gamma_to_swr(gamma) for gamma in others]),
            gamma=size,
            impedance_ohm=None if exact is None else _impedance(exact),
            line_swr=on_line,
        )

    readings = [input_reflection(model.port, gamma) for model, gamma in doubt]
    antennas = [gamma for _, gamma in doubt] if match.in_shack else []
    return (
        end(in_shack, shack_reflection(line, antenna).item(), match.in_shack, readings),
        end(at_antenna, antenna.size.item(), not match.in_shack, antennas),
    )


def _impedance(gamma: complex) -> complex:
    ohms = complex(gamma_to_impedance(gamma))
    return complex(max(ohms.real, 0.0), ohms.imag)


def _figures(setup: Setup, line: AnyLine) -> LineFigures:
    loss_db = np.asarray(line.loss_db).item() + 0.0
    s21 = 10 ** (-loss_db / 20)
    if isinstance(line, Line):
        cable = line.cable
        return LineFigures(
            cable.name,
            loss_db,
            s21,
            float(line.attenuation),
            cable.z0_ohm,
            cable.velocity_factor,
            cable.is_estimate(setup.frequency_mhz),
        )
    per_100m = loss_db * 100 / setup.length_m if setup.length_m else None
    return LineFigures(setup.line.name, loss_db, s21, per_100m, None, None, False)
