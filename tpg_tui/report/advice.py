"""The verdict in words. Nothing is decided here."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from tpg_tui import figures
from tpg_tui.inputs.case import Case
from tpg_tui.inputs.parts import Plugs
from tpg_tui.model.advice.options import RIG_CUTS_POWER_ABOVE_SWR, Option, is_worse_than_shack_tuner
from tpg_tui.model.advice.verdict import MARGINAL_DB, NOTHING_DB, WORTHWHILE_DB
from tpg_tui.model.cases.row import WIDE_RANGE_DB
from tpg_tui.model.result import Result
from tpg_tui.report.cases import antenna_watts
from tpg_tui.text import sentence_case

_HIGH_SWR = 3.0
_LOSSY_DB = 3.0
"""Through more loss than this, the antenna is better measured at its feed point."""


class Advice(NamedTuple):
    state: str
    verdict: str
    others: tuple[str, ...] = ()
    """Further sentences, the most telling first."""
    condition: str = ""
    """How a measured cable compares with a new one, and which part wastes most."""

    def __str__(self) -> str:
        return " ".join(filter(None, [self.state, self.condition, self.verdict, *self.others]))


def advise(result: Result) -> Advice:
    """Return where the power goes, what to do, and what else would gain."""
    if result.is_open:
        what = "the plugs and the cable" if result.setup.match.in_shack else "the antenna"
        return Advice("No power is radiated.", f"Check {what} first.")
    remarks = [*_cable_remarks(result), *_other_options(result), _swr_remark(result)]
    three = result.cases[Case.ANTENNA_TUNER]
    if (
        three.has_own_figure
        and not result.setup.own_case.tunes_at_antenna
        and is_worse_than_shack_tuner(result, three, NOTHING_DB)
    ):
        remarks.append("With these parts, a tuner does better in the shack than at the antenna.")
    named_later = result.verdict.action == "change_part" and not _overloaded_part(result)
    condition = f"{_condition(result)} {'' if named_later else _worst_part(result)}".strip()
    return Advice(_state(result), _verdict(result), tuple(filter(None, remarks)), condition)


def option_name(option: Option) -> str:
    """Return what a change is called inside a sentence."""
    if option.action == "bypass_tuner":
        return "bypassing the tuner"
    if option.action == "shack_tuner":
        return "a shack tuner"
    if option.action == "match_antenna":
        return "a match at the antenna"
    if option.action == "balanced_line":
        return f"{option.name} with a balun"
    if option.action == "new_cable":
        return f"new {option.name}"
    return option.name or "the better cable"


def _state(result: Result) -> str:
    own, power_w = result.own, result.setup.power_w
    of_yours = f"of your {figures.round_watts(power_w)}"
    if own.is_uncertain:
        return f"{antenna_watts(own, power_w)} {of_yours} reaches the antenna."
    if own.returned_w > own.cable_w:
        return f"{figures.percent(own.returned_w / power_w)} {of_yours} returns to the Tx."
    if own.tuner_w > own.cable_w:
        return f"{figures.percent(own.tuner_w / power_w)} {of_yours} heats the tuner."
    return (
        f"{figures.percent(own.cable_w / power_w)} {of_yours} heats the {result.setup.feed_word}."
    )


def _worst_part(result: Result) -> str:
    worst = result.verdict.worst_part
    if worst is None:
        return ""
    about = "about " if worst.estimate or result.own.is_uncertain else ""
    heat = figures.watts(worst.heat_w, result.setup.power_w)
    verb = "waste" if isinstance(worst.part, Plugs) and worst.part.number > 1 else "wastes"
    sentence = f"The {worst.name} {verb} most: {about}{heat} ({worst.loss_db:.2f} dB)."
    return f"{sentence} Check that it is rated for that." if worst.is_hot_transformer else sentence


def _overloaded_part(result: Result) -> str:
    """Return the name of a part that is over a limit, with the tuner that is in use."""
    tuner = result.verdict.tuner
    loadings = (tuner.row if tuner else result.own).part_loadings
    over = zip(result.setup.parts, loadings, strict=True)
    return next((part.name for part, loading in over if loading.is_overloaded), "")


def _change_part(result: Result) -> str:
    if name := _overloaded_part(result):
        return f"The {name} is over a limit. Use a stronger line there, or lower the power."
    worst = result.verdict.worst_part
    if worst and isinstance(worst.part, Plugs):
        return f"{_worst_part(result)} Use N plugs."
    if worst and worst.swr >= _HIGH_SWR:
        return f"{_worst_part(result)} Its SWR is {figures.swr(worst.swr)}: make it shorter."
    return f"{_worst_part(result)} Use a shorter or a thicker one."


def _cannot_match(result: Result) -> str:
    if result.setup.own_case.tunes_at_antenna:
        return "Your tuner cannot match this antenna. Change the antenna, or add a transformer."
    which = "Your" if result.setup.own_case is Case.SHACK_TUNER else "This"
    return (
        f"{which} tuner cannot match the load (SWR {figures.swr(result.in_shack.swr)}), so the rig "
        "cuts its power. Use a tuner with more range, or change the load."
    )


def _condition(result: Result) -> str:
    condition = result.condition
    if condition is None:
        return ""
    loses = f"it loses {condition.measured_db:.2f} dB, a new one {condition.new_db:.2f} dB"
    if not math.isclose(condition.frequency_mhz, result.setup.frequency_mhz):
        loses = f"at {figures.megahertz(condition.frequency_mhz)} {loses}"
    yours = f"Your {result.cable.name}"
    if condition.state == "as_new":
        within = f"This method cannot see less than {condition.resolution_db:.1f} dB."
        return f"{yours} is as good as new: {loses}. {within}"
    if condition.state == "too_good":
        return f"{yours} measures too well: {loses}. Check its name, its length and the meter."
    new = next((o for o in result.verdict.options if o.action == "new_cable"), None)
    gain = f" A new one gains {result.verdict.extra_db(new):.2f} dB." if new else ""
    if condition.state == "aged":
        return f"{yours} has aged: {loses}.{gain}"
    return f"{yours} is faulty: {loses}.{gain} Look for water and bad plugs."


def _verdict(result: Result) -> str:
    verdict, best = result.verdict, result.verdict.best
    if verdict.action == "check_antenna":
        return (
            f"Check the antenna before you buy anything: at SWR {_antenna_swr(result)} "
            "it is faulty or mistuned."
        )
    if verdict.action == "cannot_match":
        return _cannot_match(result)
    if verdict.action == "change_part":
        return _change_part(result)
    if verdict.action == "check_line":
        if "cutoff" in result.own.exceeded:
            return "Your cable does not suit this frequency. Choose one from the cable ranking."
        return "Your cable is not safe at this power. Lower it, or see the cable ranking."
    cuts = f"At SWR {figures.swr(result.in_shack.swr)} the rig cuts its power"
    tuner_first = f"{cuts}: use a shack tuner" if verdict.tuner else ""
    if verdict.rival:
        return f"{tuner_first}. {_cannot_tell(result)}" if tuner_first else _cannot_tell(result)
    if best is None:
        if result.better_feed is None:
            return f"Leave the match as it is: no tuner gains {WORTHWHILE_DB} dB."
        if verdict.unsafe:
            return f"Leave it for now: no safe change that was tried gains {WORTHWHILE_DB} dB."
        return f"Leave it: no change that was tried gains {WORTHWHILE_DB} dB."
    if best is verdict.tuner:
        gains = best.gain_db >= NOTHING_DB
        return f"{tuner_first} ({_gain(result, best)})." if gains else f"{tuner_first}."

    if best.action == "match_antenna":
        sentence = "Match the antenna (trim it, add a coil and capacitor, or a remote tuner)"
        sentence = f"{cuts}. {sentence}" if verdict.tuner else sentence
    elif best.action == "bypass_tuner":
        sentence = "Bypass the tuner"
    elif verdict.tuner:
        sentence = f"{tuner_first} and {option_name(best)}"
    else:
        sentence = f"Use {option_name(best)}"
    sentence += f": {_gain(result, best)}." if best.gain_db >= NOTHING_DB else "."
    if verdict.overloaded:
        return f"Your cable is over a limit. {sentence}"
    if verdict.extra_db(best) >= MARGINAL_DB:
        return sentence
    if verdict.tuner:
        return f"{sentence} The {verdict.extra_db(best):.2f} dB over a tuner alone is marginal."
    return f"{sentence} That is marginal."


def _antenna_swr(result: Result) -> str:
    low, high = map(figures.swr, result.at_antenna.swr_range)
    return low if low == high else f"{low} or more"


def _cannot_tell(result: Result) -> str:
    verdict = result.verdict
    rival = option_name(verdict.rival) if verdict.rival else ""
    if verdict.best is None or verdict.best is verdict.tuner:
        question = f"whether {rival} is worth it{' too' if verdict.tuner else ''}"
    else:
        question = f"whether {option_name(verdict.best)} or {rival} gains more"
    if result.setup.match.in_shack and result.feed_loss_db > _LOSSY_DB:
        step = "Measure the SWR at the antenna."
    elif result.feed.has_phase:
        step = "Measure R and X with an analyser."
    else:
        step = "Measure R and X at the antenna."
    return f"This reading cannot tell {question}. {step}"


def _gain(result: Result, option: Option) -> str:
    """Return '+7.35 dB, 52.49 W'."""
    low, high = option.gain_range_db
    if math.isinf(high):
        decibels = f"{low:+.1f} dB or more"
    elif high - low > WIDE_RANGE_DB:
        decibels = f"{low:+.1f} to {high:+.1f} dB"
    else:
        decibels = f"{option.gain_db:+.2f} dB"
    return f"{decibels}, {antenna_watts(option.row, result.setup.power_w)}"


def _other_options(result: Result) -> list[str]:
    verdict = result.verdict
    if verdict.action in ("leave", "check_antenna"):
        return []
    named = verdict.best if verdict.best is verdict.tuner or not verdict.rival else None
    others = [
        option
        for option in verdict.options
        if option is not named
        and (
            option is verdict.tuner
            or option is verdict.rival
            or verdict.extra_db(option) >= WORTHWHILE_DB
        )
    ]
    sentences = []
    for option in others:
        name = option_name(option)
        name = sentence_case(name) if name != option.name else name
        on_top = verdict.tuner and option.action not in ("shack_tuner", "match_antenna")
        sentences.append(f"{name}{', and the tuner' if on_top else ''}: {_gain(result, option)}.")
    return sentences


def _cable_remarks(result: Result) -> Iterator[str]:
    """Say why no other cable is offered, where the user could wonder."""
    verdict, own = result.verdict, result.own
    if result.better_feed is None:
        if result.setup.length_m is None:
            yield "Other cables were not tried: that needs the length."
        return
    if verdict.unsafe:
        option = verdict.unsafe[0]
        why = "is not rated for this power"
        if option.row.has_overloaded_part:
            why = "puts another part over its limit"
        elif "cutoff" in option.row.exceeded:
            why = "does not suit this frequency"
        where = "" if verdict.action == "check_line" else "; see the cable ranking"
        yield f"{option_name(option)} loses less, but {why}{where}."
        return
    if not result.setup.better.recommend:
        yield f"{result.setup.better.name} is not a cable to buy, and was not tried."
        return
    new = result.with_better_cable[own.acts_as]
    gains = new.has_own_figure and new.antenna_w > own.antenna_w * 10 ** (NOTHING_DB / 10)
    offered = any(option.action == "better_cable" for option in verdict.options)
    if gains or offered or verdict.overloaded or verdict.gain_db is None:
        return
    yield f"{result.setup.better.name or 'The other cable'} is no better than your cable."
    if verdict.action == "leave" and result.cable.loss_db >= MARGINAL_DB:
        loss = figures.decibels(result.cable.loss_db)
        yield f"Yours loses {loss}; the cable ranking may have a better one."


def _swr_remark(result: Result) -> str:
    best = result.verdict.best
    if result.verdict.action != "better_cable" or best is None or best.shack_swr is None:
        return ""
    if best.shack_swr <= RIG_CUTS_POWER_ABOVE_SWR:
        return ""
    return f"The new cable shows the rig SWR {figures.swr(best.shack_swr)}, so it may need a tuner."
