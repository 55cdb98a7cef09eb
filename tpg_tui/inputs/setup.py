"""The frozen Setup, and building one from entries."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

from tpg_tui.cables.cable import BALANCED_UP_TO_MHZ, Cable
from tpg_tui.calc.attenuation import Points
from tpg_tui.calc.line import open_line_loss_db
from tpg_tui.disk.folders import user_path
from tpg_tui.errors import InputError, UserError
from tpg_tui.inputs.entries import LONGEST_ENTRY, Entries, given_member
from tpg_tui.inputs.fields import FIELDS, TUNER_PLACES, Field

if TYPE_CHECKING:
    from tpg_tui.sweeps.sweep import Sweep

FileLoader = Callable[[Field, str], "Sweep"]

_OPEN_WIRE = "600 ohm open wire"


class Match(NamedTuple):
    """What is known of the mismatch: an SWR, an impedance or a sweep, at one end of the line."""

    field: str
    swr: float | None = None
    impedance_ohm: complex | None = None
    sweep: "Sweep | None" = None

    @property
    def in_shack(self) -> bool:
        return FIELDS[self.field].end == "shack"


class Setup(NamedTuple):
    """A station, with every value valid in itself."""

    frequency_mhz: float
    power_w: float
    length_m: float | None
    """Unknown only with a measured cable."""
    line: "Cable | Sweep"
    line_field: str
    match: Match
    better: Cable
    tuner_loss_db: float
    swr_tolerance: float
    tuner: str
    open_wire: Cable | None
    """The balanced line that the verdict may offer, at frequencies where one works."""

    @property
    def own_station(self) -> int:
        """The number of the station that the user has."""
        return TUNER_PLACES.index(self.tuner) + 1


class MissingInputError(InputError):
    """An input that has not been given."""

    def __init__(self, field: str) -> None:
        super().__init__(field, "needs a value")


def _read_now(field: Field, path: str) -> "Sweep":
    sweep: Sweep = field.parse(path)
    return sweep


def parse_entries(
    entries: Entries, load: FileLoader = _read_now
) -> tuple[dict[str, Any], list[InputError]]:
    """Return the value of each entry that has one, and the fault of each other, in form order."""
    values, errors = {}, []
    for name, field in FIELDS.items():
        text = entries.get(name, "").strip()
        try:
            if len(text) > LONGEST_ENTRY:
                raise UserError(f"longer than {LONGEST_ENTRY} characters")
            if text and field.kind == "file":
                values[name] = load(field, str(user_path(text)))
            elif text:
                values[name] = field.parse(text)
        except UserError as error:
            errors.append(InputError(name, str(error)))
    return values, errors


def read_setup(entries: Entries) -> Setup:
    """Return the Setup that the entries describe, or raise InputError for the first fault."""
    values, errors = parse_entries(entries)
    if errors:
        raise errors[0]
    return assemble(entries, values)


def assemble(entries: Entries, values: dict[str, Any]) -> Setup:
    """Return the Setup from parsed values, or raise InputError if they do not make one."""

    def value(name: str) -> Any:
        if name in values:
            return values[name]
        if not FIELDS[name].default:
            raise MissingInputError(name)
        return FIELDS[name].parse(FIELDS[name].default)

    mhz, power_w = value("frequency"), value("power")
    line_field = given_member(entries, "line") or "cable"
    line = value(line_field)
    length_m = values.get("length") if line_field == "cable_file" else value("length")
    if line_field == "attenuation":
        line = _typed_cable(line, mhz)
    elif line_field == "open_swr":
        if value("length") < 0.01:
            raise InputError("length", "a cable measured with an open end has a length above 0")
        per_100m = float(open_line_loss_db(line.value)) * 100 / value("length")
        line = _typed_cable(per_100m, line.mhz or mhz)
    line = _with_wave_figures(line, line_field, values)

    match_field = given_member(entries, "match") or "swr"
    slot = {"swr": "swr", "impedance": "impedance_ohm", "file": "sweep"}[FIELDS[match_field].kind]
    match = Match(match_field, **{slot: value(match_field)})

    typed = values.get("better_attenuation")
    better = value("better_cable") if typed is None else _typed_cable(typed, mhz)
    return Setup(
        frequency_mhz=mhz,
        power_w=power_w,
        length_m=length_m,
        line=line,
        line_field=line_field,
        match=match,
        better=better,
        tuner_loss_db=value("tuner_loss"),
        swr_tolerance=value("swr_tolerance"),
        tuner=value("tuner"),
        open_wire=FIELDS["cable"].parse(_OPEN_WIRE) if mhz < BALANCED_UP_TO_MHZ else None,
    )


def _typed_cable(attenuation: float | Points, mhz: float) -> Cable:
    return Cable(points=attenuation if isinstance(attenuation, tuple) else ((mhz, attenuation),))


def _with_wave_figures(
    line: "Cable | Sweep", field: str, values: dict[str, Any]
) -> "Cable | Sweep":
    """Return the line with the typed impedance and velocity factor."""
    if not isinstance(line, Cable):
        for name in ("z0", "velocity_factor"):
            if name in values:
                raise InputError(name, "a cable file already holds this; leave it out")
        return line
    line = line._replace(
        z0_ohm=values.get("z0", line.z0_ohm),
        velocity_factor=values.get("velocity_factor", line.velocity_factor),
    )
    if line.z0_ohm != 50 and field == "open_swr":
        raise InputError(field, "a 50 ohm meter measures the loss of a 50 ohm line only")
    if line.z0_ohm != 50 and line.velocity_factor is None:
        raise InputError("velocity_factor", "needed for a line that is not 50 ohm")
    return line
