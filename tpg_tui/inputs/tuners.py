"""The words for a tuner. Each gives its place, and some give its model too."""

import math
import re
from collections.abc import Mapping
from functools import cache
from itertools import combinations
from pathlib import Path
from typing import Any, NamedTuple

from tpg_tui.cables.names import name_key
from tpg_tui.calc.matching import DESIGNS, TunerDesign
from tpg_tui.errors import UserError
from tpg_tui.inputs.case import TUNER_PLACES
from tpg_tui.text import listing, number, quoted
from tpg_tui.units import quantities as q
from tpg_tui.units.parsers import one_of

TUNER_KINDS = {
    "internal": ("shack", "internal"),
    "automatic": ("shack", "L"),
    "manual": ("shack", "T"),
    "remote": ("antenna", "L"),
}
"""The place and the model of each."""
TUNER_WORDS = ("none", *TUNER_KINDS, "shack", "antenna")
TUNER_MODELS = ("ideal", *DESIGNS)
_OTHER_WORDS = {"l": "automatic", "t": "manual", "rig": "internal", "built-in": "internal"}
_OTHER_WORDS |= {"external": "automatic"}
_MOST_IN_A_RIG_W = 200.0
_RANGE = r"(.*?)[ ,]*(?:up to |swr )*([0-9.]+) ?: ?1"
_REACH = q.Quantity({"": 1}, 1.5, 1000, "1.5 to 1000", "10:1")


class TunerModel(NamedTuple):
    """A tuner's network, or None for the perfect one; and its rating in W."""

    design: TunerDesign | None
    is_in_rig: bool = False
    most_w: float = math.inf
    is_unverified: bool = False


@cache
def _products() -> dict[str, dict[str, Any]]:
    import tomllib

    return tomllib.loads(Path(__file__).with_name("tuners.toml").read_text("utf-8"))


def _product_in(text: str) -> str:
    """Return the product that some neighbouring words of a text name, or nothing."""
    words = re.findall(r"[^\s']+", text)
    keys = {name_key("".join(words[i:j])) for i, j in combinations(range(len(words) + 1), 2)}
    for name, product in _products().items() if re.search("[0-9]", text) else ():
        if keys & set(map(name_key, (name, *product.get("aliases", ())))):
            return name
    return ""


def tuner_word(text: str) -> str:
    """Return the product, or the word with any range, that a text stands for. "a" is "antenna"."""
    if product := _product_in(text):
        return product
    start, reach = text.strip().lower(), ""
    if ranged := re.fullmatch(_RANGE, start):
        start, reach = ranged[1] or "automatic", f" {number(_REACH.parse(ranged[2]))}:1"
    start = start.removesuffix("tuner").strip(" -")
    start = _OTHER_WORDS.get(start, start)
    for word in TUNER_KINDS if reach else (*TUNER_PLACES, *TUNER_KINDS):
        if start and word.startswith(start):
            return word + reach
    raise UserError(
        f"{quoted(text)} is not one of the known tuners; give its kind: "
        f"{listing(list(TUNER_KINDS))}, perhaps with its range, as in internal 10:1"
    )


def model_name(text: str) -> str:
    """Return one of `TUNER_MODELS`, one with a range, or a product."""
    if (product := _product_in(text)) and _products()[product]["like"] != "none":
        return product
    ranged = re.fullmatch(_RANGE, text.strip())
    if ranged:
        return f"{one_of(list(DESIGNS))(ranged[1])} {number(_REACH.parse(ranged[2]))}:1"
    return one_of(TUNER_MODELS)(text)


def place_and_model(word: str) -> tuple[str, str]:
    """Return where a `tuner_word` stands, and its model unless it leaves that open."""
    kind, _, reach = word.partition(" ")
    if kind in TUNER_PLACES:
        return kind, ""
    if kind in TUNER_KINDS:
        place, model = TUNER_KINDS[kind]
        return place, f"{model} {reach}".strip()
    product = _products()[word]
    if product["like"] == "none":
        return "none", ""
    return product["place"].replace("rig", "shack"), word


@cache
def tuner_model(name: str) -> TunerModel:
    """Return the tuner of a `model_name`."""
    kind, _, reach = name.partition(" ")
    if kind in TUNER_MODELS:
        design, is_in_rig = DESIGNS.get(kind), kind == "internal"
        if design and reach:
            design = design._replace(most_swr=float(reach.partition(":")[0]))
        return TunerModel(design, is_in_rig, _MOST_IN_A_RIG_W if is_in_rig else math.inf)
    product = _products()[name]
    fields = {"uh": "most_uh", "pf": "most_pf", "swr": "most_swr"}
    limits = {field: product[key] for key, field in fields.items() if key in product}
    is_in_rig = product["place"] == "rig"
    most_w = product.get("watts", _MOST_IN_A_RIG_W if is_in_rig else math.inf)
    design = DESIGNS[product["like"]]._replace(**limits)
    return TunerModel(design, is_in_rig, most_w, product.get("unverified", False))


def tuner_entries(text: str) -> dict[str, str]:
    """Return the entries that a text in the tuner's field is saved as."""
    try:
        place, model = place_and_model(tuner_word(text))
    except UserError:
        return {"tuner": text}
    return {"tuner": place, "tuner_model": model} if model else {"tuner": text}


def tuner_kind(values: Mapping[str, Any]) -> str:
    """Return the `tuner_word` for the parsed place and model, or nothing if there is none."""
    pair = place, model = values.get("tuner"), values.get("tuner_model", "ideal")
    kind, _, reach = model.partition(" ")
    if kind not in TUNER_MODELS:
        return str(model) if place_and_model(model) == pair else ""
    words = (word for word, usual in TUNER_KINDS.items() if usual == (place, kind))
    return next((f"{word} {reach}".strip() for word in words), "")
