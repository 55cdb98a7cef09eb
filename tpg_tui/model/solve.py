"""Setup in, Result out."""

import numpy as np

from tpg_tui import figures
from tpg_tui.calc import gamma_to_impedance, gamma_to_swr, input_reflection, swr_to_gamma
from tpg_tui.calc.arrays import Array
from tpg_tui.calc.reflection import SYSTEM_OHM, rereference
from tpg_tui.errors import InputError
from tpg_tui.inputs.setup import Setup
from tpg_tui.model.averaging import cases_to_average, shack_reflection
from tpg_tui.model.condition import cable_condition
from tpg_tui.model.feed import Feed, better_feed, feed_files, present_feed
from tpg_tui.model.line import AnyLine, Line, cable_line
from tpg_tui.model.parts import part_figures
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
    for sweep in feed_files(setup):
        require_covered(sweep, setup.frequency_mhz)
    feed = present_feed(setup, setup.frequency_mhz)
    _refuse_total_loss(setup, feed)
    measurement = find_antenna(setup, feed)
    solution = _solution(setup, feed, measurement)
    verdict = decide(solution)
    warnings = tuple(dict.fromkeys(warnings_for(solution, verdict, coarse=measurement.coarse)))
    return Result(**vars(solution), verdict=verdict, warnings=warnings)


def _refuse_total_loss(setup: Setup, feed: Feed) -> None:
    if np.max(feed.loss_db) <= MOST_LOSS_DB:
        return
    sides = {"shack_part": feed.before, setup.line_field: [feed.cable], "antenna_part": feed.after}
    raise InputError(
        max(sides, key=lambda name: sum(np.max(piece.loss_db) for piece in sides[name])),
        f"this line loses over {MOST_LOSS_DB} dB at {figures.megahertz(setup.frequency_mhz)}; "
        "check its loss, its length and the frequency",
    )


def _solution(setup: Setup, feed: Feed, measurement: Measurement) -> Solution:
    antenna, better = measurement.antenna, better_feed(setup, feed)
    on_own = [solve_station(setup, n, feed, antenna) for n in (1, 2, 3)]
    with_better = [solve_station(setup, n, better, antenna) if better else None for n in (1, 2, 4)]
    one, two, three = map(_compared, on_own, with_better)
    four = _compared(with_better[2], with_better[2])
    assert one, "only a tuner can fail to match"
    own = (one, two, three)[setup.own_station - 1] or one
    shack, feed_point = _ends(setup, feed, measurement)
    return Solution(
        setup=setup,
        feed=feed,
        better_feed=better,
        load=antenna,
        figures=_own_figures(setup, feed.cable),
        better_figures=_figures(setup, better.cable) if better else None,
        shack=shack,
        antenna=feed_point,
        max_shack_swr=swr_limits(feed)[1],
        stations=(one, two, three, four),
        with_better_cable=tuple(with_better),
        condition=cable_condition(setup),
        own_parts=tuple(part_figures(setup, own.number, feed, antenna) if setup.parts else ()),
    )


def _compared(station: Station | None, better: Station | None) -> Station | None:
    return station._replace(better_cable_w=better.antenna_w) if station and better else station


def _ends(setup: Setup, feed: Feed, measurement: Measurement) -> tuple[End, End]:
    match, antenna, line = setup.match, measurement.antenna, feed.cable
    model, at_antenna = cases_to_average(feed, antenna)
    # Among parts, the cable's ends are not the feed's. Each part then has its own SWR.
    z0_ohm = line.cable.z0_ohm if isinstance(line, Line) and not setup.parts else SYSTEM_OHM

    def end(candidates: Array, size: float, measured_here: bool, possible: Array | None) -> End:
        exact = measurement.reflection if measured_here else None
        if exact is None and antenna.phase == "known" and feed.has_phase:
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
    readings = None if possible is None else input_reflection(feed.port, possible)
    in_shack = input_reflection(model.port, at_antenna)
    at_feed_point = possible if match.in_shack else None
    return (
        end(in_shack, shack_reflection(feed, antenna).item(), match.in_shack, readings),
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
