"""Which cable to buy: the thinnest of the usual ones that does the job."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from tpg_tui.cables.cable import Cable
from tpg_tui.model.advice.situation import (
    NOTHING_DB,
    WORTHWHILE_DB,
    gain_db,
    may_take_coax,
    starting_case,
)
from tpg_tui.model.cases.comparison import Comparison
from tpg_tui.model.cases.evaluation import evaluate
from tpg_tui.model.feed.chain import Feed, with_other_cable


class Choice(NamedTuple):
    advised: Cable
    """The one to buy; if none is worth it, the one that gains most."""
    to_compare: Cable
    """The same; if none is worth it, the next better class."""


def choose(
    found: Comparison,
    usual: Sequence[Cable],
    feed_with: Callable[[Cable], Feed | None],
    is_safe: Callable[[Cable], bool],
    *,
    must_change: bool,
) -> Choice | None:
    """Return the choice for one place in the feed, or None if no cable can be worked out there."""
    case = starting_case(found)
    thicker = [] if usual[0].balanced else found.setup.shop.thicker

    @cache
    def gain(cable: Cable) -> float:
        feed = feed_with(cable)
        if feed is None:
            return float("-inf")
        watts = evaluate(found.setup, case, feed, found.antenna).antenna_w
        return float(gain_db(watts, found.on_own_cable[case].antenna_w))

    ranked = sorted(usual, key=gain, reverse=True)
    if gain(ranked[0]) == float("-inf"):
        return None
    pool = list(usual)
    if not is_safe(ranked[0]) and (stronger := next(filter(is_safe, thicker), None)):
        pool, ranked = [*pool, stronger], [stronger, *ranked]
    best = next(filter(is_safe, ranked), ranked[0])
    near_best = [cable for cable in pool if gain(cable) > gain(best) - WORTHWHILE_DB]
    for least_db in (WORTHWHILE_DB, NOTHING_DB, float("-inf")) if must_change else (WORTHWHILE_DB,):
        if first := next((c for c in near_best if gain(c) >= least_db and is_safe(c)), None):
            return Choice(first, first)
    better = (cable for cable in (*usual, *thicker) if gain(cable) >= NOTHING_DB and is_safe(cable))
    return Choice(best, next(better, best))


def choose_cable(found: Comparison, *, must_change: bool) -> Choice | None:
    """Return the choice for the main cable."""
    setup, case = found.setup, starting_case(found)

    def is_safe(cable: Cable) -> bool:
        row = found.with_cable(cable, case)
        return row is not None and not (row.exceeded or row.may_not_match)

    def feed_with(cable: Cable) -> Feed | None:
        return with_other_cable(setup, found.feed, cable)

    usual = setup.shop.usual if may_take_coax(found) else [*filter(None, [setup.shop.open_wire])]
    if not usual or found.is_open:
        return None
    return choose(found, usual, feed_with, is_safe, must_change=must_change)
