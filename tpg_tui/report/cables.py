"""The catalogue and the ranking as text, JSON and CSV."""

from tpg_tui import figures
from tpg_tui.cables.cable import Cable
from tpg_tui.model.ranking import LONGEST_M, LongestRun, Ranked
from tpg_tui.report.advice import antenna_watts
from tpg_tui.report.tables import Row, aligned
from tpg_tui.units.display import METRES, Units

FLAG_LEGEND = "~ estimate  ! over a limit  ? rating unknown  b needs a balun"
TUNER_PLACES = ("no tuner", "tuner in the shack", "tuner at the antenna")


def diameter(cable: Cable) -> str:
    return "" if cable.diameter_mm is None else f"{cable.diameter_mm:.1f}"


def flags(row: Ranked) -> str:
    marks = {
        "~": row.estimate,
        "!": row.is_overloaded,
        "?": not row.cable.max_power and not row.is_overloaded,
        "b": row.cable.balanced,
    }
    return "".join(mark for mark, applies in marks.items() if applies)


def thinnest_sentence(row: Ranked | None, share: float, power_w: float) -> str:
    goal = f"{share * 100:g} %"
    if row is None:
        return f"No listed coax delivers {goal} within its rating."
    watts = antenna_watts(row.station, power_w)
    return f"Thinnest for {goal}: {row.cable.name} ({diameter(row.cable)} mm, {watts})."


def longest_sentence(name: str, run: LongestRun, share: float, units: Units) -> str:
    goal, length_m = f"{share * 100:g} %", run.length_m
    if run.ripple_m is not None:
        period = units.length(run.ripple_m, 3)
        return f"No longest run for {name}: the watts rise and fall every {period}."
    if length_m is None:
        return f"Even a very short run of {name} delivers under {goal}."
    if length_m >= LONGEST_M:
        return (
            f"Longest run of {name} for {goal}: over {'10 km' if units == METRES else '30,000 ft'}."
        )
    length = figures.significant(length_m / units.size_m)
    return f"Longest run of {name} for {goal}: {length} {units.length_unit}."


def ranking_table(
    rows: list[Ranked], power_w: float, units: Units, *, with_gain: bool, gap: int = 2
) -> list[str]:
    def shows_gain(row: Ranked) -> bool:
        is_certain = row.station is not None and not row.station.is_uncertain
        return with_gain and is_certain and row.gain_w is not None

    gain = "Gain" if any(map(shows_gain, rows)) else ""
    table = [["Cable", "", "ohm", "mm", units.loss_unit, "Loss", "Antenna", gain]]
    table += [
        [
            row.cable.name,
            flags(row),
            f"{row.cable.z0_ohm:g}",
            diameter(row.cable),
            figures.significant(units.loss(row.attenuation)),
            figures.decibels(row.loss_db),
            antenna_watts(row.station, power_w) if row.station else figures.NO_MATCH,
            figures.signed_watts(row.gain_w, power_w) if shows_gain(row) else "",
        ]
        for row in rows
    ]
    return aligned(table, left=2, gap=gap)


def catalogue_table(cables: list[Cable], frequency_mhz: float | None, units: Units) -> list[str]:
    def loss(cable: Cable) -> str:
        if frequency_mhz is None:
            return ""
        figure = figures.significant(units.loss(float(cable.attenuation(frequency_mhz))))
        return f"~{figure}" if cable.is_estimate(frequency_mhz) else figure

    table = [["Cable", "Maker", "ohm", "VF", "mm", units.loss_unit if frequency_mhz else ""]]
    for c in cables:
        speed = f"{c.velocity_factor:.2f}" if c.velocity_factor else ""
        table.append([c.name, c.maker, f"{c.z0_ohm:g}", speed, diameter(c), loss(c)])
    return aligned(table, left=2)


def cable_row(cable: Cable, frequency_mhz: float | None) -> Row:
    return {
        "name": cable.name,
        "maker": cable.maker or None,
        "kind": "balanced" if cable.balanced else "coax",
        "z0_ohm": cable.z0_ohm,
        "velocity_factor": cable.velocity_factor,
        "diameter_mm": cable.diameter_mm,
        "max_voltage_v_rms": cable.max_voltage_v,
        "attenuation_db_per_100m": frequency_mhz and float(cable.attenuation(frequency_mhz)),
        "estimate": frequency_mhz and cable.is_estimate(frequency_mhz),
        "source": cable.source or None,
        "datasheet": cable.datasheet or None,
    }


def ranked_row(row: Ranked, frequency_mhz: float, *, with_gain: bool) -> Row:
    return cable_row(row.cable, frequency_mhz) | {
        "matched_loss_db": row.loss_db,
        "antenna_w": row.station and row.antenna_w,
        "gain_w": row.gain_w if with_gain else None,
        "over_rating": row.is_overloaded,
        "rating_w": row.cable.rating_w(frequency_mhz),
        "within_known_limits": row.is_within_known_limits,
        "antenna_w_low": row.station and row.station.antenna_w_range[0],
        "antenna_w_high": row.station and row.station.antenna_w_range[1],
        "recommend": row.cable.recommend,
    }
