"""What was found, in sentences: the watts that arrive, where the rest goes, the cable's state."""

import math

from tpg_tui import figures
from tpg_tui.inputs.parts import Plugs
from tpg_tui.model.result import Result
from tpg_tui.report.cases import antenna_watts


def answer(result: Result) -> str:
    own, power_w = result.own, result.setup.power_w
    watts = antenna_watts(own, power_w)
    if result.is_rough and not own.is_uncertain:
        watts = f"About {figures.rough_watts(own.antenna_w)}"
    return f"{watts} of your {figures.round_watts(power_w)} reach the antenna."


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
    heat = figures.watts(worst.heat_w, result.setup.power_w)
    verb = "waste" if isinstance(worst.part, Plugs) and worst.part.number > 1 else "wastes"
    sentence = f"The {worst.name} {verb} most: {about}{heat} ({worst.loss_db:.2f} dB)."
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
