"""From a pipeline to its sketch, and from its losses to the stations of its head lines."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from calc.expr import Expr, Quantity, Term, leaves, symbol_of
from calc.hydraulics.head_line import HeadLeg, LossKind, Station, extend, head_line
from calc.hydraulics.pipeline import catalogue
from calc.hydraulics.pipeline.line import DIAMETER, LEVEL, OUTLET_PRESSURE, SOURCE_PRESSURE, Pipeline
from calc.hydraulics.pipeline.losses import RunLosses, velocity_head_in, velocity_head_out
from calc.hydraulics.pipeline.problem import End, Fitting, Nozzle, Reach, RoutePart, Section
from calc.hydraulics.pipeline.sections import SectionState
from calc.hydraulics.pipeline.sketch import Piece, PieceFlow, PipelineProfile, RouteSign, Sketch, Terminal, name_of
from calc.hydraulics.pump_group import PumpGroup
from calc.hydraulics.walls import TankLoad, with_diagrams
from calc.record import Text, letter
from calc.sheet import Sheet

_END_PLACES = {"free": "На выходе", "pump": "Перед насосом", "tank": "Конец трубы", "section": "В сечении II–II"}
# The answers that a drawing letters, by what the problem seeks.
_SOUGHT = {
    "head": ("H",),
    "length": ("l",),
    "pressure": ("p_outlet",),
    "source-pressure": ("p_source",),
    "speed": ("n",),
}
# In metres. The task's picture needs some length for a pipe whose length is sought.
_NOMINAL_LENGTH = 50.0
_LETTERS = "АБВГДЕЖИКЛМНПРСТ"


def sketch_of(line: Pipeline, sheet: Sheet | None = None) -> Sketch:
    """Sketch a pipeline as its task shows it, or, given the `sheet`, with what was found."""
    end = _outlet(line, sheet)
    flow = PieceFlow(letter("Q"), sheet["Q"].value) if sheet else None
    route: list[Piece | RouteSign] = []
    for run in line.runs:
        d = run.d or (sheet["d"] if sheet else None)
        route += (_drawn(element, d, flow) for element in run.elements)
    return Sketch(
        _source(line, sheet, end),
        route,
        end,
        answers=_answers(line, sheet) if sheet else (),
        levels_given=line.source.level is not None,
    )


def stations_of(
    sheet: Sheet, line: Pipeline, loaded: Sequence[RunLosses], states: Sequence[SectionState], backward: bool
) -> list[Station]:
    """Find the stations, which pass exactly through the heads that the text found at the sections and the ends."""
    source, outlet = ("I", sheet["H_source"].value), ("II", sheet["H_outlet"].value)
    (first_name, first_head), (last_name, last_head) = (outlet, source) if backward else (source, outlet)
    gain = sheet["H_pump"].value if line.pump else 0.0
    legs = list(_legs(line, loaded, f"В резервуаре {last_name}", gain))
    z = sum(map(float, line.rises())) if backward else 0.0
    energies = {state.section.name: state.energy for state in states}
    entering = float(velocity_head_in(line, loaded) or 0)
    place = "В сечении I–I" if line.source.kind == "section" else f"В резервуаре {first_name}"
    stations = head_line(place, first_head + entering, z, [], velocity_head=entering)
    if "1" in energies:
        stations = [replace(stations[0], mark="0")]
    closing = last_head + float(velocity_head_out(line, loaded) or 0)
    piece: list[HeadLeg] = []
    for leg in legs:
        piece.append(leg)
        if leg is legs[-1] or leg.section:
            stations = extend(stations, piece, closing if leg is legs[-1] else energies[leg.section], energies)
            piece = []
    return _with_indexed_friction(_lettered(stations, energies) if line.lettered else stations)


def drawing_sheet(
    sheet: Sheet, profiles: Sequence[PipelineProfile], tanks: Sequence[TankLoad] = (), fork: Sketch | None = None
) -> None:
    """Add the A3 sheet, and the sentence that cites it."""
    sheet.say("pipeline.drawing")
    caption = "Пьезометрическая линия" if profiles[0].long else "Напорная и пьезометрическая линии"
    sheet.figure("drawing", caption, PipelineDrawing(profiles, with_diagrams(tanks), fork), sheet=True)


def _source(line: Pipeline, sheet: Sheet | None, outlet: Terminal) -> Terminal:
    source = line.source
    pressure_name = _pressure_name(source)
    if line.problem.find == "source-pressure":
        pressure_name = letter(SOURCE_PRESSURE.notation)
    if source.kind == "section":
        head = sheet["H_source"].value if sheet else 0.0
        return Terminal("section", "I", level=0.0, head=head, pressure_name=pressure_name, section="I")
    if source.level is not None:
        level = float(source.level)
    elif sheet:
        level = sheet["H"].value
    elif outlet.kind == "pump" and float(line.outlet.pressure) < 0 and not any(map(float, line.rises())):
        # The problem asks how high the pump may stand, so the task's picture has the level below it.
        level = -1.0
    else:
        # The task's picture only needs the sought level to stand above the outlet.
        level = max(outlet.level, 0) + 0.01
    return Terminal(
        kind="tank",
        name="I",
        level=level,
        head=sheet["H_source"].value if sheet else level,
        level_name=letter(LEVEL.notation) if source.level is None else name_of(source.level),
        pressure_name=pressure_name,
        section="I",
    )


def _outlet(line: Pipeline, sheet: Sheet | None) -> Terminal:
    outlet, end_z = line.outlet, sum(map(float, line.rises()))
    level = end_z + float(outlet.depth or 0) if outlet.level is None else float(outlet.level)
    measured = outlet.level if outlet.depth is None else outlet.depth
    pressure_name = _pressure_name(outlet)
    if line.problem.find == "pressure":
        pressure_name = letter(OUTLET_PRESSURE.notation)
    return Terminal(
        kind=outlet.kind,
        name="II",
        level=level,
        head=sheet["H_outlet"].value if sheet else level,
        level_name="" if measured is None else name_of(measured),
        base=0.0 if outlet.depth is None else end_z,
        pressure_name=pressure_name,
        section="II",
    )


def _answers(line: Pipeline, sheet: Sheet) -> list[Quantity]:
    """List what was found, for the drawing. The flow and the diameter are lettered on the pipe instead."""
    ids = list(_SOUGHT.get(line.problem.find, ()))
    ids += ["H_pump", "v_jet", *(f"p_{section.id}" for section in line.sections)]
    sought = [sheet[id] for id in ids if sheet.get(id)]
    return [*sought, sheet["loss_total"]]


def _lettered(stations: Sequence[Station], named: Collection[str]) -> Sequence[Station]:
    """Put letters for the stations' numbers. The `named` sections keep their names."""
    numbers = list(dict.fromkeys(station.mark for station in stations if station.mark not in named))
    letters = dict(zip(numbers, (each for each in _LETTERS if each not in named), strict=False))
    return [replace(station, mark=letters.get(station.mark, station.mark)) for station in stations]


def _with_indexed_friction(stations: Sequence[Station]) -> list[Station]:
    """Index each pipe's loss by the sections at its ends, if there are several pipes."""
    if sum(station.leg.length > 0 for station in stations) < 2:
        return list(stations)
    indexed = [stations[0]]
    for before, station in pairwise(stations):
        if station.leg.length:
            notation = f"{station.leg.notation} {before.mark}–{station.mark}"
            station = replace(station, leg=replace(station.leg, notation=notation))
        indexed.append(station)
    return indexed


def _pressure_name(end: End) -> Text:
    """Letter a pressure as the task gives it: a variant's pressure may still be a formula of an absolute one."""
    if not isinstance(end.pressure, Expr) or not float(end.pressure):
        return ""
    return letter(symbol_of(next(leaves(end.pressure))).notation)


def _drawn(element: RoutePart, d: Quantity | None, flow: PieceFlow | None) -> Piece | RouteSign:
    match element:
        case Reach(length, _, rise):
            name = letter((d.symbol if d else DIAMETER).notation)
            drawn = max(_NOMINAL_LENGTH, 2 * abs(float(rise))) if element.length_is_sought else float(length)
            return Piece(drawn, float(rise), d.value if d else None, name_of(length), name, _slope(rise), flow)
        case Section(name):
            return RouteSign("section", name)
        case PumpGroup(count=count):
            return RouteSign("pump", f"{count} шт." if count > 1 else "")
        case Nozzle(diameter):
            return RouteSign("nozzle", name_of(diameter))
    return RouteSign(element.kind)


def _slope(rise: Term) -> Quantity | None:
    """Find the angle in a rise that is written as l·sin α."""
    parts = leaves(rise) if isinstance(rise, Expr) else ()
    return next((part for part in parts if isinstance(part, Quantity) and part.symbol.unit == "deg"), None)


def _legs(line: Pipeline, loaded: Sequence[RunLosses], last_tank: str, gain: float) -> Iterator[HeadLeg]:
    elements = [element for each in loaded for element in each.stretch.run.elements]
    neighbours = zip([None, *elements[:-1]], [*elements[1:], None], strict=True)
    kinetics = [0.0 if line.problem.long else each.velocity_head.value for each in loaded]
    for position, each in enumerate(loaded):
        kinetic, stretch = kinetics[position], each.stretch
        for element in stretch.run.elements:
            before, after = next(neighbours)
            match element:
                case Reach(length, _, rise):
                    yield HeadLeg(
                        place=_place_before(after, _END_PLACES[line.outlet.kind]),
                        velocity_head=kinetic,
                        loss=sum(map(float, each.along)) * float(length) / stretch.length.value,
                        notation="h_l",
                        length=float(length),
                        rise=float(rise),
                        section=after.name if isinstance(after, Section) else "",
                        index=stretch.run.index,
                    )
                case Section(name) if not isinstance(before, Reach):
                    yield HeadLeg(_place_before(element, ""), kinetic, section=name)
                case PumpGroup():
                    yield HeadLeg("За насосом", kinetic, gain=gain, index=stretch.run.index)
                case Nozzle() if each.jet:
                    loss = float(each.jet.loss or 0)
                    yield HeadLeg("В струе", each.jet.velocity_head.value, loss, "h_нас" if loss else "", index="с")
                case Fitting(kind):
                    beyond = kinetics[position + 1] if kind == "expansion" else kinetic
                    yield _fitting_leg(element, each, beyond, last_tank)


def _fitting_leg(fitting: Fitting, loaded: RunLosses, velocity_head: float, last_tank: str) -> HeadLeg:
    named, count = catalogue.fittings()[fitting.kind], fitting.count
    share = count * float(fitting.zeta or 0) / (sum(map(float, loaded.stretch.zetas)) or 1)
    loss, notation = share * float(loaded.local or 0), f"{count if count > 1 else ''}h_{named.index}"
    if fitting.kind == "exit":
        return HeadLeg(last_tank, 0.0, loss, notation, kind=LossKind.EXIT)
    return HeadLeg(f"За {named.by}", velocity_head, loss, notation)


def _place_before(following: RoutePart | None, last_place: str) -> str:
    match following:
        case Section(name):
            return f"В сечении {name}–{name}"
        case Fitting(kind):
            return f"Перед {catalogue.fittings()[kind].by}"
        case Reach():
            return "На стыке труб"
        case PumpGroup():
            return "Перед насосом"
        case Nozzle():
            return "Перед насадком"
    return last_place


@dataclass(frozen=True)
class LocalLosses:
    """A figure of the head lines, enlarged at the fittings."""

    profile: PipelineProfile


@dataclass(frozen=True)
class PipelineDrawing:
    """The A3 sheet of a pipeline. A branched one has a profile for each branch, and the scheme of its `fork`."""

    profiles: Sequence[PipelineProfile]
    tanks: Sequence[TankLoad]
    fork: Sketch | None = None
