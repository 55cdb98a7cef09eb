"""What was found, in sentences: the watts that arrive, where the rest goes, the cable's state."""

import math

from tpg_tui import figures
from tpg_tui.inputs.parts import Plugs
from tpg_tui.model.result import Result
from tpg_tui.report.cases import antenna_watts, tx_power_text
from tpg_tui.text import sentence_case


def answer(result: Result) -> str:
    own, setup = result.own, result.setup
    watts = antenna_watts(own, setup)
    if result.is_rough and own.is_uncertain:
        watts = f"Roughly {watts}"
    elif result.is_rough:
        watts = f"About {watts if setup.shows_dbm else figures.rough_watts(own.antenna_w)}"
    after = ", after the ground's loss" if own.ground_w else ""
    return f"{sentence_case(watts)} of your {tx_power_text(setup)} reach the antenna{after}."


def power_to_set(result: Result) -> str:
    setup, goal = result.setup, result.setup.goal
    if goal is None:
        return ""
    wanted = tx_power_text(setup._replace(power_w=goal.watts))
    at_most = "at most " if result.own.is_uncertain else ""
    return f"For {at_most}{wanted} {goal.kind}, set the transmitter to {tx_power_text(setup)}."


def ground_loss(result: Result) -> str:
    own = result.own
    if not own.ground_w:
        return ""
    decibels = 10 * math.log10(1 + own.ground_w / own.antenna_w)
    return f"The ground system takes about {figures.rough_watts(own.ground_w)} ({decibels:.1f} dB)."


def where_it_goes(result: Result) -> str:
    own = result.own
    places = {
        f"heats the {result.setup.feed_word}": own.cable_w,
        "heats the tuner": own.tuner_w,
        "returns to the Tx": own.returned_w,
    }
    place = max(places, key=places.__getitem__)
    share = figures.percent(places[place] / result.setup.power_w)
    return "" if own.is_uncertain else f"{share} of your power {place}."


def worst_part(result: Result) -> str:
    worst = result.verdict.worst_part
    if worst is None:
        return ""
    about = "about " if worst.estimate or result.own.is_uncertain else ""
    heat, loss = figures.watts(worst.heat_w, result.setup.power_w), f"{worst.loss_db:.2f}"
    if result.setup.is_modelled:
        heat, loss = figures.rough_watts(worst.heat_w), f"{worst.loss_db:.1f}"
    verb = "waste" if isinstance(worst.part, Plugs) and worst.part.number > 1 else "wastes"
    sentence = f"The {worst.name} {verb} most: {about}{heat} ({loss} dB)."
    return f"{sentence} Check that it is rated for that." if worst.is_hot_transformer else sentence


def cable_condition(result: Result) -> str:
    condition = result.condition
    if condition is None:
        return ""
    loses = f"it loses {condition.measured_db:.2f} dB, a new one {condition.new_db:.2f} dB"
    if not math.isclose(condition.frequency_mhz, result.setup.frequency_mhz):
        loses = f"at {figures.megahertz(condition.frequency_mhz)} {loses}"
    yours, resolution = f"Your {result.cable.name}", f"{condition.resolution_db:.1f} dB"
    if condition.state == "cannot_tell":
        return (
            f"This method cannot tell if your {result.cable.name} has aged: {loses}, and it cannot "
            f"see less than {resolution}. Measure at a higher frequency."
        )
    if condition.state == "as_new":
        return f"{yours} is as good as new: {loses}. This method cannot see less than {resolution}."
    if condition.state == "too_good":
        return f"{yours} measures too well: {loses}. Check its name, its length and the meter."
    if condition.state == "aged":
        return f"{yours} has aged: {loses}."
    return f"{yours} is faulty: {loses}. Look for water and bad plugs."
