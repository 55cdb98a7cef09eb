"""The kinds of antenna that can be named. The first that fits a text is taken."""

from typing import Literal, NamedTuple

from tpg_tui.wires.geometry import Shape


class Kind(NamedTuple):
    name: str
    pattern: str
    shape: Shape | None
    purpose: Literal["resonant", "multiband", "by_size"]
    about: str
    length_m: float | None = None
    """The standard size."""
    feed: float = 0.5
    parts: str = ""
    bands: str = ""

    @property
    def is_cut_for_a_band(self) -> bool:
        """Whether `40m` in front of its name is a band, as everybody means it."""
        return self.name in ("dipole", "inverted V", "EFHW") or self.shape is None


# Varney's and Austin's sections are 10.57 m and 13.44 m in air, and window line is slower.
# fmt: off
KINDS = (
    Kind("G5RV junior", r"g5rv[ -](junior|jr)\.?|half[ -]size g5rv", "dipole", "multiband",
         "15.5 m, with its section", 15.5, parts="4.6m window line", bands="40 20 10"),
    Kind("G5RV", r"g5rv", "dipole", "multiband",
         "31.1 m, with its section", 31.1, parts="9.53m window line", bands="80 40 20 12"),
    Kind("ZS6BKW", r"zs6bkw", "dipole", "multiband",
         "28.5 m, with its section", 28.5, parts="12.12m window line", bands="40 20 17 12 10"),
    Kind("FD4", r"fd-?4", "dipole", "multiband",
         "41.5 m, off centre, with a 6:1", 41.5, 13.8 / 41.5, "6:1 balun", "80 40 20 10"),
    Kind("EFHW", r"efhw|end[ -]?fed half[ -]?wave", "endfed", "multiband",
         "An end-fed half wave, with a 49:1", parts="49:1 unun"),
    Kind("inverted V", r"inv(erted|\.)?[ -]?v(ee)?\b( dipole| doublet)?", "dipole", "by_size",
         "Centre-fed, with sloping legs"),
    Kind("inverted L", r"inv(erted|\.)?[ -]?l\b", "inverted_l", "by_size",
         "Up from the ground, then level"),
    Kind("OCF", r"ocfd?( dipole)?|off[ -]cent(re|er)([ -]fed)?( dipole)?|windom", "dipole",
         "multiband", "Fed off centre", feed=1 / 3),
    Kind("doublet", r"doublet", "dipole", "multiband", "Centre-fed, for several bands"),
    Kind("end-fed", r"end[ -]?fed( wire)?|(random|long)[ -]?wire", "endfed", "multiband",
         "Any wire that is fed at one end"),
    Kind("multiband", r"multi-?band|trap(ped)?\b|fan\b", None, "multiband",
         "No model: it is used on several bands"),
    Kind("dipole", r"(half[ -]?wave )?dipole", "dipole", "by_size", "Centre-fed and level"),
    Kind("resonant", r"resonant|ground[ -]?plane|co-?l?linear|whip|mag(netic)?[ -]?loop", None,
         "resonant", "No model: it should be a match"),
    Kind("loop", r"(horizontal )?loop", "loop", "multiband", "A level square"),
    Kind("vertical", r"vertical", "vertical", "by_size", "On the ground, with radials"),
    Kind("Yagi", r"yagi|beam|quad|moxon", None, "resonant", "No model: it should be a match"),
    Kind("J-pole", r"j[ -]?pole|slim[ -]?jim", None, "resonant", "No model: it should be a match"),
)
# fmt: on
