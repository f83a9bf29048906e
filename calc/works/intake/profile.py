"""The installation's levels and head lines, measured from the canal's surface."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from calc.expr import Expr, Quantity
from calc.hydraulics.head_line import HEAD_DECIMALS, HeadLeg, LossKind, Station, extend, head_line
from calc.hydraulics.pipe_steps import Flow
from calc.laws import flow
from calc.rounding import to_decimals, to_digits
from calc.sheet import Sheet

# The task does not say where the bends are. They are put at the ends of the upright legs, whose mouths lie this far
# under the water, in metres, or less if the pipe is too short for that.
SUBMERGENCE = 1.0
# The suction pipe's level piece between its strainer and its first bend, in metres.
FOOT_LENGTH = 1.0


@dataclass(frozen=True)
class IntakeProfile:
    """Each pipe's stations start and end in still water, or at the pump. `quantities` are the sheet's, by id."""

    siphon: bool
    stations: list[Station]
    intake: list[Station]
    suction: list[Station]
    delivery: list[Station]
    quantities: Mapping[str, Quantity]
    well_level: float
    pump_level: float
    tank_level: float

    @property
    def values(self) -> Mapping[str, Quantity]:
        """The quantities to draw. The pump's adopted height is the one that holds at the operating point."""
        return {**self.quantities, "h_pump_adopted": self.quantities["h_pump_final"]}

    @property
    def closed(self) -> bool:
        """Whether tank III is under a pressure other than the atmosphere's."""
        return self.quantities["H_static"].value != self.quantities["H_geometric"].value

    @property
    def adopted_vacuum(self) -> float:
        """The vacuum at the pump's inlet, which falls by as much as the pump is lowered."""
        return self.values["vacuum_inlet"].value - self.values["h_pump"].value + self.values["h_pump_adopted"].value

    @property
    def given_opening(self) -> Quantity:
        return self.values["d_orifice" if self.siphon else "d_nozzle"]

    @property
    def opening(self) -> Quantity:
        """The opening between the tanks that is drawn: the given one, unless its drop is beyond the allowed one."""
        is_too_narrow = self.values["h3_actual"].value > self.values["h3"].value
        return self.values["d_opening_adopted"] if is_too_narrow else self.given_opening

    @property
    def drop(self) -> Quantity:
        """The drop between the tanks with that opening."""
        return self.values["h3_actual" if self.opening is self.given_opening else "h3_adopted"]


def profile(sheet: Sheet, intake: Flow, suction: Flow, delivery: Flow, siphon: bool) -> IntakeProfile:
    well = to_decimals(-sheet["h1_actual"].value, HEAD_DECIMALS)
    pump = well + sheet["h_pump"].value
    tank = to_decimals(well + sheet["H_geometric"].value, HEAD_DECIMALS)
    to_well = _to_well(sheet, _intake_legs(sheet, intake, siphon), well)
    to_pump = extend(to_well, _suction_legs(sheet, suction), end=well - sheet["loss_suction"].value)
    to_tank = extend(to_pump, _delivery_legs(sheet, delivery), end=well + sheet["H_static"].value)
    return IntakeProfile(
        siphon,
        to_tank,
        to_well,
        to_pump[len(to_well) :],
        to_tank[len(to_pump) :],
        sheet.quantities,
        well,
        pump,
        tank,
    )


def _to_well(sheet: Sheet, legs: list[HeadLeg], well: float) -> list[Station]:
    """Find the intake pipe's stations. At a siphon's crest they pass through the vacuum that the text found."""
    crest = next((position + 1 for position, leg in enumerate(legs) if leg.section), 0)
    if not crest:
        return head_line("В канале I", 0.0, 0.0, legs, end=well)
    kinetic = to_decimals(legs[0].velocity_head, HEAD_DECIMALS)
    at_crest = kinetic - to_decimals(sheet["head_to_crest"].value, HEAD_DECIMALS)
    return extend(head_line("В канале I", 0.0, 0.0, legs[:crest], end=at_crest), legs[crest:], end=well)


def _as_printed(head: Expr) -> float:
    """Round as the text does first: its 0.0335 must not turn into 0.033 in the table."""
    return to_digits(float(head))


def _reach(stream: Flow, length: float, place: str, section: str = "") -> HeadLeg:
    loss = float(flow.darcy_weisbach(stream.lam, length, stream.pipe.d, stream.v))
    return HeadLeg(place, _as_printed(flow.velocity_head(stream.v)), loss, "h_l", length, section=section)


def _fitting(stream: Flow, zeta: Quantity, notation: str, place: str) -> HeadLeg:
    return HeadLeg(place, _as_printed(flow.velocity_head(stream.v)), float(flow.weisbach(zeta, stream.v)), notation)


def _bend(stream: Flow, zeta: Quantity) -> HeadLeg:
    return replace(_fitting(stream, zeta, "h_пов", "За поворотом"), kind=LossKind.BEND)


def _upright_leg(lift: float, length: float) -> float:
    """Return the length of a leg that rises `lift` above the water, in a pipe that has `length` to spare."""
    if length <= lift:
        return length
    return lift + min(SUBMERGENCE, (length - lift) / 2)


def _intake_legs(sheet: Sheet, intake: Flow, siphon: bool) -> list[HeadLeg]:
    strainer = _fitting(intake, sheet["zeta_strainer"], "h_ф", "За фильтром")
    into_well = HeadLeg(
        "В колодце II", 0.0, _as_printed(flow.weisbach(sheet["zeta_exit"], intake.v)), "h_вых", kind=LossKind.EXIT
    )
    up = sheet["l1"].value
    if not siphon:
        along = sheet["loss_friction_intake"]
        whole = replace(_reach(intake, up, "Перед выходом"), loss=along.value, notation=along.symbol.notation)
        return [strainer, whole, into_well]
    down = sheet["l"].value - up
    bend = _bend(intake, sheet["zeta_bend"])
    rising = _upright_leg(sheet["h0"].value, up)
    falling = _upright_leg(sheet["h0"].value + sheet["h1_actual"].value, down)
    return [
        strainer,
        _reach(intake, rising, "Перед поворотом"),
        bend,
        _reach(intake, up - rising, "В точке O", section="М"),
        _reach(intake, down - falling, "Перед поворотом"),
        bend,
        _reach(intake, falling, "Перед выходом"),
        into_well,
    ]


def _suction_legs(sheet: Sheet, suction: Flow) -> list[HeadLeg]:
    length = sheet["l_suction"].value
    bend = _bend(suction, sheet["zeta_suction_bend"])
    foot = min(FOOT_LENGTH, length / 4)
    riser = _upright_leg(abs(sheet["h_pump"].value), length - foot)
    return [
        HeadLeg("Перед фильтром", 0.0),
        _fitting(suction, sheet["zeta_strainer"], "h_ф", "За фильтром"),
        _reach(suction, foot, "Перед поворотом"),
        bend,
        _reach(suction, riser, "Перед поворотом"),
        bend,
        _reach(suction, length - foot - riser, "Перед насосом", section="К"),
    ]


def _delivery_legs(sheet: Sheet, delivery: Flow) -> list[HeadLeg]:
    kinetic, length = _as_printed(flow.velocity_head(delivery.v)), sheet["l_delivery"].value
    gain = sheet["H_required"].value
    pump = HeadLeg(f"За насосом (+{gain:.{HEAD_DECIMALS}f}\u00a0м)".replace(".", ","), kinetic, gain=gain)
    if "exit_head" in sheet.quantities:
        along, at_exit = (sheet["loss_delivery"].value, "Σh_н"), (sheet["exit_head"].value, "h_вых")
    else:
        along, at_exit = (sheet["loss_friction_delivery"].value, "h_l.н"), (sheet["loss_local_delivery"].value, "h_м.н")
    into_tank = HeadLeg("В резервуаре III", 0.0, *at_exit, kind=LossKind.EXIT)
    return [pump, HeadLeg("Перед выходом", kinetic, *along, length), into_tank]


@dataclass(frozen=True)
class IntakeScheme:
    """A figure of the installation, in letters."""

    siphon: bool


@dataclass(frozen=True)
class IntakeDetails:
    """A figure of each pipe's head lines, enlarged."""

    profile: IntakeProfile


@dataclass(frozen=True)
class IntakeDrawing:
    """The A3 sheet of the installation."""

    profile: IntakeProfile
