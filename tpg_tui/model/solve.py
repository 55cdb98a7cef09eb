"""Setup in, Result out."""

import numpy as np

from tpg_tui import figures
from tpg_tui.cables.cable import Cable
from tpg_tui.calc import gamma_to_impedance, gamma_to_swr, input_reflection, swr_to_gamma
from tpg_tui.calc.arrays import Array
from tpg_tui.calc.reflection import SYSTEM_OHM, rereference
from tpg_tui.errors import InputError
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.averaging import cases_to_average, shack_reflection
from tpg_tui.model.condition import cable_condition
from tpg_tui.model.line import AnyLine, Line, better_line, cable_line, present_line
from tpg_tui.model.readings import Measurement, find_antenna, require_covered, swr_limits
from tpg_tui.model.result import Result
from tpg_tui.model.solution import End, LineFigures, Solution
from tpg_tui.model.station import Station, solve_station, span_around
from tpg_tui.model.verdict import decide
from tpg_tui.model.warnings import warnings_for

MOST_LOSS_DB = 1000


def solve(setup: Setup) -> Result:
    """Return the result, or raise InputError if the inputs contradict each other."""
    try:
        return _solve(setup)
    except InputError:
        if setup.frequency_question:  # Then the cable is not to blame.
            raise InputError("frequency", setup.frequency_question) from None
        raise


def _solve(setup: Setup) -> Result:
    if not isinstance(setup.line, Cable):
        require_covered(setup.line, setup.frequency_mhz)
    line = present_line(setup, setup.frequency_mhz)
    if not np.max(line.loss_db) <= MOST_LOSS_DB:
        raise InputError(
            setup.line_field,
            f"this line loses over {MOST_LOSS_DB} dB at {figures.megahertz(setup.frequency_mhz)}; "
            "check its loss, its length and the frequency",
        )
    measurement = find_antenna(setup, line)
    solution = _solution(setup, line, measurement)
    verdict = decide(solution)
    warnings = tuple(warnings_for(solution, verdict, coarse=measurement.coarse))
    return Result(**vars(solution), verdict=verdict, warnings=warnings)


def _solution(setup: Setup, line: AnyLine, measurement: Measurement) -> Solution:
    antenna, better = measurement.antenna, better_line(setup, setup.frequency_mhz)
    numbers = (1, 2) if antenna.is_open.item() else (1, 2, 3)
    own = [solve_station(setup, number, line, antenna) for number in numbers]
    with_better: list[Station] = []
    if better:
        with_better = [solve_station(setup, 4 if n == 3 else n, better, antenna) for n in numbers]
        with_better = [new._replace(better_cable_w=new.antenna_w) for new in with_better]
        own = [
            old._replace(better_cable_w=new.antenna_w)
            for old, new in zip(own, with_better, strict=True)
        ]
    three, four = (stations[2] if len(stations) > 2 else None for stations in (own, with_better))
    shack, feed_point = _ends(setup, line, measurement)
    return Solution(
        setup=setup,
        line=line,
        better_line=better,
        load=antenna,
        figures=_own_figures(setup, line),
        better_figures=_figures(setup, better) if better else None,
        shack=shack,
        antenna=feed_point,
        max_shack_swr=swr_limits(line)[1],
        stations=(own[0], own[1], three, four),
        with_better_cable=tuple(with_better),
        condition=cable_condition(setup),
    )


def _ends(setup: Setup, line: AnyLine, measurement: Measurement) -> tuple[End, End]:
    match, antenna = setup.match, measurement.antenna
    model, at_antenna = cases_to_average(line, antenna)
    z0_ohm = line.cable.z0_ohm if isinstance(line, Line) else SYSTEM_OHM

    def end(candidates: Array, size: float, measured_here: bool, possible: Array | None) -> End:
        exact = measurement.reflection if measured_here else None
        if exact is None and antenna.phase == "known" and line.has_phase:
            exact = candidates.item()
        size = min(size if exact is None else abs(exact), 1.0)
        swr = float(gamma_to_swr(size))
        if measured_here and measurement.swr is not None:
            swr, size = measurement.swr, float(swr_to_gamma(measurement.swr))
        on_line = None
        if z0_ohm != SYSTEM_OHM:
            on_line = float(
                gamma_to_swr(np.abs(rereference(candidates, SYSTEM_OHM, z0_ohm)).mean())
            )
        return End(
            swr=swr,
            swr_range=(swr, swr) if possible is None else span_around(swr, gamma_to_swr(possible)),
            gamma=size,
            impedance_ohm=None if exact is None else _impedance(exact),
            line_swr=on_line,
        )

    possible = antenna.possible if measurement.swr is not None else None
    readings = None if possible is None else input_reflection(line.port, possible)
    in_shack = input_reflection(model.port, at_antenna)
    at_feed_point = possible if match.in_shack else None
    return (
        end(in_shack, shack_reflection(line, antenna).item(), match.in_shack, readings),
        end(at_antenna, antenna.size.item(), not match.in_shack, at_feed_point),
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
            cable.product,
        )
    per_100m = loss_db * 100 / setup.length_m if setup.length_m else None
    return LineFigures(setup.line.name, loss_db, s21, per_100m, line.z0_ohm, None, False)


def _own_figures(setup: Setup, line: AnyLine) -> LineFigures:
    own = _figures(setup, line)
    if setup.length_m is None:
        return own._replace(attenuation=None)
    if setup.measured is None:
        return own
    new = cable_line(setup.measured.new, setup.frequency_mhz, setup.length_m)
    return own._replace(name=new.cable.name, nominal_loss_db=float(new.loss_db))
