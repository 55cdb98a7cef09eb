"""The words for a tuner. Each gives its place, and some give its model too."""

from collections.abc import Mapping

from tpg_tui.calc.matching import DESIGNS
from tpg_tui.errors import UserError
from tpg_tui.inputs.case import TUNER_PLACES
from tpg_tui.text import listing, quoted

TUNER_DESIGNS = DESIGNS | {"SG-230": DESIGNS["L"]._replace(most_uh=63.75, most_pf=6420)}
TUNER_KINDS = {
    "internal": ("shack", "internal"),
    "automatic": ("shack", "L"),
    "manual": ("shack", "T"),
    "remote": ("antenna", "L"),
}
"""The place and the model of each."""
TUNER_WORDS = ("none", *TUNER_KINDS, "shack", "antenna")
_OTHER_WORDS = {"l": "automatic", "t": "manual", "rig": "internal", "built-in": "internal"}


def tuner_word(text: str) -> str:
    """Return the one of `TUNER_WORDS` that a text, or its start, stands for. "a" is "antenna"."""
    start = text.strip().lower().removesuffix("tuner").strip(" -")
    start = _OTHER_WORDS.get(start, start)
    for word in (*TUNER_PLACES, *TUNER_KINDS):
        if start and word.startswith(start):
            return word
    raise UserError(f"{quoted(text)} is not one of {listing(list(TUNER_WORDS))}")


def tuner_entries(text: str) -> dict[str, str]:
    """Return the entries that a text in the tuner's field is saved as."""
    try:
        place, model = TUNER_KINDS[tuner_word(text)]
    except (KeyError, UserError):
        return {"tuner": text}
    return {"tuner": place, "tuner_model": model}


def tuner_kind(values: Mapping[str, object]) -> str:
    """Return the one word for the parsed place and model, or nothing if there is none."""
    pair = values.get("tuner"), values.get("tuner_model")
    return next((word for word, kind in TUNER_KINDS.items() if kind == pair), "")
