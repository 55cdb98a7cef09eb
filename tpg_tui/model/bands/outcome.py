"""A station's figures on each of its bands, as it is or after some changes."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np

from tpg_tui.bands import Band
from tpg_tui.cables.cable import Cable
from tpg_tui.calc.arrays import Array, Real, divide
from tpg_tui.calc.reflection import gamma_to_swr
from tpg_tui.inputs.case import Case
from tpg_tui.inputs.match import Match
from tpg_tui.inputs.parts.kinds import LinePart
from tpg_tui.inputs.setup import Setup
from tpg_tui.inputs.tuners import tuner_model
from tpg_tui.model.bands.your_bands import BandFrequencies, on_each_band
from tpg_tui.model.cases.comparison import compare_at_goal
from tpg_tui.model.cases.evaluation import evaluate, shack_reflection
from tpg_tui.model.cases.loading import Limit, may_exceed_a_limit
from tpg_tui.model.cases.row import CaseRow, case_row
from tpg_tui.model.cases.tuner import SURE_SHARE
from tpg_tui.model.conflict import ConflictError, Kind
from tpg_tui.model.feed.antenna import Antenna
from tpg_tui.model.feed.chain import feed_files, present_feed
from tpg_tui.model.feed.guesses import fitting_feed
from tpg_tui.model.feed.readings import find_antenna, modelled, require_covered

_LEAST_W = 1e-300
_GRAVEST_FIRST: tuple[Limit, ...] = ("cutoff", "voltage", "power", "estimate", "unproven")


def gain_db(new_w: Array | float, old_w: Array | float) -> Array:
    """Return the ratio of two powers in dB. It stays finite where either is 0."""
    return np.asarray(
        10 * (np.log10(np.maximum(new_w, _LEAST_W)) - np.log10(np.maximum(old_w, _LEAST_W)))
    )


class BandLoad(NamedTuple):
    """The antenna on one band, at the frequency that stands for that band."""

    band: Band
    frequency_mhz: float
    match: Match
    antenna: Antenna
    guess_share: float


class LoadGroup(NamedTuple):
    """Bands whose antennas are known in the same way, and so are worked out as one array."""

    places: list[int]
    frequency_mhz: Real
    antenna: Antenna
    guess_share: Real


class Overload(NamedTuple):
    """A line that is over one of its limits on one band."""

    place: int
    """The index of the band."""
    piece: int
    """The index of the line in the feed."""
    cable: Cable
    limit: Limit


def band_load(band: Band, setup: Setup) -> BandLoad:
    """Return the antenna at a Setup's frequency, or raise a conflict."""
    for sweep in feed_files(setup):
        require_covered(sweep, setup.frequency_mhz)
    if setup.is_modelled:
        antenna, share = modelled(setup, with_variants=False), 1.0
    else:
        feed = fitting_feed(setup, setup.frequency_mhz)
        antenna, share = find_antenna(setup, feed).antenna, float(feed.guess_share)
    return BandLoad(band, setup.frequency_mhz, setup.match, antenna, share)


def grouped(loads: Sequence[BandLoad], present_mhz: float) -> list[LoadGroup]:
    """Return the loads in groups. An SWR on the present band stands alone, to get every phase."""

    def group(places: list[int]) -> LoadGroup:
        first, *others = chosen = [loads[place] for place in places]
        if not others:
            return LoadGroup(places, first.frequency_mhz, first.antenna, first.guess_share)
        antenna = Antenna(
            np.hstack([load.antenna.gamma for load in chosen]),
            first.antenna.phase,
            efficiency=np.array([load.antenna.efficiency for load in chosen]),
        )
        shares = np.array([load.guess_share for load in chosen])
        mhz = np.array([load.frequency_mhz for load in chosen])
        return LoadGroup(places, mhz, antenna, shares if (shares < 1).any() else 1.0)

    alike: dict[object, list[int]] = {}
    for place, (_, mhz, _, antenna, _) in enumerate(loads):
        stands_alone = mhz == present_mhz and antenna.phase != "known"
        alike.setdefault((antenna.phase, len(antenna.gamma), stands_alone), []).append(place)
    return list(map(group, alike.values()))


class Outcome:
    """The watts of a station's own case. Each array has one value for each band."""

    def __init__(self, setup: Setup, loads: Sequence[BandLoad], groups: list[LoadGroup]) -> None:
        """Work the figures out, or raise a conflict."""
        self.setup, self.loads, self.groups = setup, loads, groups
        self.feeds = [present_feed(setup, g.frequency_mhz, g.guess_share) for g in groups]
        figures = np.empty((5, len(loads)))
        for group, feed in zip(groups, self.feeds, strict=True):
            each = evaluate(setup, setup.own_case, feed, group.antenna)
            values = each.antenna_w, each.cable_w, each.tuner_w, each.returned_w, each.matched_share
            for line, value in zip(figures, values, strict=True):
                line[group.places] = value
        self.antenna_w, self.cable_w, self.tuner_w, self.returned_w, self.matched_share = figures
        self._rows: dict[int, CaseRow] = {}

    @cached_property
    def shack_swr(self) -> Array:
        """The SWR in the shack, with any tuner bypassed."""
        swr = np.empty(len(self.loads))
        for group, feed in zip(self.groups, self.feeds, strict=True):
            swr[group.places] = gamma_to_swr(shack_reflection(feed, group.antenna))
        return swr

    @property
    def tuned_w(self) -> Array:
        """About the watts that would arrive if none returned to the transmitter."""
        return divide(self.antenna_w, 1 - self.returned_w / self.setup.power_w, 0.0)

    @property
    def is_rough(self) -> bool:
        """Whether a band's watts rest on a model, an assumption or an estimated ground loss."""
        return any(not load.match.is_measured or load.antenna.efficiency < 1 for load in self.loads)

    def setup_at(self, place: int) -> Setup:
        """Return the station at the frequency of one band."""
        load = self.loads[place]
        return self.setup._replace(frequency_mhz=load.frequency_mhz, match=load.match)

    def row(self, place: int) -> CaseRow:
        """Return one band's figures in full, with their range and the loading of each line."""
        if place not in self._rows:
            load, setup, feed = self.loads[place], self.setup_at(place), self.feeds[0]
            if len(self.loads) > 1:
                ideal = setup._replace(tuner_design=None)  # A real one may ask for a phase.
                feed = present_feed(ideal, load.frequency_mhz, load.guess_share)
            self._rows[place] = case_row(setup, setup.own_case, feed, load.antenna)
        return self._rows[place]

    @cached_property
    def overloads(self) -> list[Overload]:
        """Each line that is over a limit, even if that is only a cautious estimate."""
        setup, overloads = self.setup, []
        for group, feed in zip(self.groups, self.feeds, strict=True):
            case = setup.own_case if self.matched_share[group.places].all() else Case.NO_TUNER
            is_near = may_exceed_a_limit(case, feed, group.antenna, setup.power_w)
            for place in compress(group.places, is_near):
                for piece, loading in enumerate(self.row(place).loadings):
                    part = setup.pieces[piece]
                    cable = part.cable if isinstance(part, LinePart) else setup.cable
                    if cable and loading.exceeded:
                        limit = min(loading.exceeded, key=_GRAVEST_FIRST.index)
                        overloads.append(Overload(place, piece, cable, limit))
        return sorted(overloads, key=lambda overload: overload.place)


def matches_with(outcome: Outcome, model: str) -> bool:
    """Say whether another model of tuner matches nearly all that fit, on each band."""
    setup = outcome.setup._replace(tuner_model=model, tuner_design=tuner_model(model).design)
    shares = (
        evaluate(setup, setup.own_case, feed, group.antenna, for_drawing=True).matched_share
        for group, feed in zip(outcome.groups, outcome.feeds, strict=True)
    )
    return all(share.min() >= SURE_SHARE for share in shares)


class Outcomes:
    """Works out stations on the same bands, and each antenna only once."""

    def __init__(self, bands: BandFrequencies, check: Callable[[], None] = lambda: None) -> None:
        """`check` is called before each station, and may raise to end the work."""
        self.bands, self._check = bands, check
        self._loads: dict[object, tuple[list[BandLoad], list[LoadGroup]]] = {}

    def leave_out_bands_without_figure(self, setup: Setup) -> dict[Band, ConflictError]:
        """Return why each such band has none, or raise a conflict if no band is left."""
        loads, conflicts = on_each_band(setup, self.bands, band_load)
        if not loads:
            raise next(iter(conflicts.values()), ConflictError(Kind.NO_BAND, "bands"))
        self.bands = {load.band: load.frequency_mhz for load in loads}
        self._loads[_antenna_key(setup)] = loads, grouped(loads, setup.frequency_mhz)
        return conflicts

    def of(self, setup: Setup) -> Outcome:
        """Return a station's figures, or raise a conflict."""
        self._check()
        if setup.goal and setup.has_frequency:
            setup = compare_at_goal(setup).setup
        if (key := _antenna_key(setup)) not in self._loads:
            loads = [band_load(band, setup.at(mhz)) for band, mhz in self.bands.items()]
            self._loads[key] = loads, grouped(loads, setup.frequency_mhz)
        return Outcome(setup, *self._loads[key])


def _antenna_key(setup: Setup) -> object:
    """Return all that the antenna on each band depends on."""
    is_in_shack = bool(setup.readings) and setup.readings[0].in_shack
    feed = setup.feed if is_in_shack else (setup.parts, setup.line.z0_ohm)
    return setup.readings, setup.antenna, feed
