"""The small form that writes an antenna's description."""

from collections.abc import Mapping
from typing import NamedTuple

from tpg_tui.inputs.antenna_kinds import Kind
from tpg_tui.inputs.antenna_words import phrases_of
from tpg_tui.units import quantities as q
from tpg_tui.units.display import Units


class Question(NamedTuple):
    phrase: str
    label: str
    pattern: str
    hint: str
    """"length" stands for the user's unit."""


_QUESTIONS = (
    Question("band", "Cut for band", "for {}", "such as 40m; or give the length"),
    Question("length", "Length of wire", "{} long", "length"),
    Question("height", "Height", "at {}", "length"),
    Question("ends", "Height of ends", "ends at {}", "length"),
    Question("fed at", "Fed at", "fed at {}%", "% from one end"),
    Question("counterpoise", "Counterpoise", "counterpoise {}", "length"),
    Question("radials", "Radials", "{} radials", "how many"),
    Question("insulation", "Insulated", "{}", "yes or no"),
)


def questions_for(kind: Kind) -> list[Question]:
    wanted = set(phrases_of(kind))
    if kind.shape and kind.length_m is None:
        wanted |= {"band", "length"} if kind.is_cut_for_a_band else {"length"}
    if kind.name != "OCF":
        wanted.discard("fed at")
    return [question for question in _QUESTIONS if question.phrase in wanted]


def description(kind: Kind, answers: Mapping[Question, str], units: Units) -> str:
    """Return the words for the answers. An empty one is left to be assumed."""
    phrases = []
    for question, answer in answers.items():
        if not (answer := answer.strip()):
            continue
        _, unit = q.split(answer) or ("", "?")
        if question.phrase == "insulation":
            answer = {"y": "insulated", "n": "bare"}.get(answer[0].lower(), answer)
        elif question.phrase == "band" and not unit:
            answer += "m"
        elif question.hint == "length" and not unit:
            answer += units.length_unit
        phrases.append(question.pattern.format(answer.removesuffix("%")))
    return f"{kind.name} {', '.join(phrases)}".strip()
