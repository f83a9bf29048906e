"""Bernoulli's equation for the two ends: their heads, the direction of flow, and the head to spend."""

from dataclasses import dataclass, replace

from calc.errors import NoSolution
from calc.expr import Expr, Quantity, Symbol, Term
from calc.hydraulics.bernoulli import bernoulli_equation
from calc.hydraulics.head_line import HEAD_DECIMALS
from calc.hydraulics.pipeline import catalogue
from calc.hydraulics.pipeline.line import LEVEL, OUTLET_LEVEL, OUTLET_PRESSURE, PUMP_HEAD, SOURCE_PRESSURE, Pipeline
from calc.hydraulics.pipeline.problem import Fitting
from calc.hydraulics.pipeline.sums import summed
from calc.laws.statics import head_pressure, static_head
from calc.messages import tr
from calc.record import Equation
from calc.sheet import Sheet
from calc.water import G

_SOURCE_HEAD = Symbol("H_source", "H_ст.I", "гидростатический напор в сечении I–I", "m")
_OUTLET_HEAD = Symbol("H_outlet", "H_ст.II", "гидростатический напор в сечении II–II", "m")
_AVAILABLE = Symbol("H_available", "H_д", "действующий напор", "m")
_STATIC = Symbol("H_static", "H_ст", "статический напор установки", "m")


@dataclass(frozen=True)
class Drive:
    head: Quantity
    backward: bool


def state_bernoulli(sheet: Sheet, line: Pipeline) -> None:
    """Choose the sections and write the equation. It is printed once in a note, however many problems it has."""
    alpha = sheet.given(Symbol("coriolis", "α_к", "коэффициент Кориолиса"), 1)
    earlier = any(isinstance(entry, Equation) and entry.id.endswith("bernoulli") for entry in sheet.entries)
    backward = runs_backward(line, sheet["rho"])
    depths = {"I": line.source.level, "II": line.outlet.depth}
    empty = [name for name, depth in depths.items() if depth is not None and not float(depth)]
    sheet.say("pipeline.bernoulli", line=line, outlet=line.outlet.kind, earlier=earlier, backward=backward, empty=empty)
    if earlier:
        return
    moving = not line.problem.long or line.nozzle
    pump = PUMP_HEAD if line.pump else None
    bernoulli_equation(sheet, alpha if moving else None, gauge=True, backward=backward, pump=pump)
    sheet.say("pipeline.bernoulli_reduced", line=line, outlet=line.outlet.kind)


def source_head(sheet: Sheet, line: Pipeline) -> Quantity:
    head = _head(sheet, _SOURCE_HEAD, line.source.level or 0.0, line.source.pressure)
    _say_if_open(sheet, head, line.source.pressure, "I")
    return head


def outlet_level(sheet: Sheet, line: Pipeline) -> Quantity:
    outlet = line.outlet
    if isinstance(outlet.level, Quantity) and outlet.level.id == sheet.scope + OUTLET_LEVEL.id:
        return outlet.level
    return summed(sheet, OUTLET_LEVEL, _outlet_heights(line), decimals=HEAD_DECIMALS)


def outlet_head(sheet: Sheet, line: Pipeline) -> Quantity:
    level, depth = outlet_level(sheet, line), line.outlet.depth
    # Where the level is just the tank's depth, the text says so, as it does for the source.
    if isinstance(depth, Quantity) and depth.value == level.value and not any(map(float, line.rises())):
        level = depth
    head = _head(sheet, _OUTLET_HEAD, level, line.outlet.pressure)
    _say_if_open(sheet, head, line.outlet.pressure, "II")
    return head


def both_heads(sheet: Sheet, line: Pipeline) -> tuple[Quantity, Quantity]:
    """Record the heads at the source and at the outlet."""
    if float(line.source.pressure) or float(line.outlet.pressure):
        return source_head(sheet, line), outlet_head(sheet, line)
    first = _head(sheet, _SOURCE_HEAD, line.source.level or 0.0, 0.0)
    second = _head(sheet, _OUTLET_HEAD, outlet_level(sheet, line), 0.0)
    sheet.say("pipeline.open_ends")
    return first, second


def static_lift(sheet: Sheet, line: Pipeline) -> Quantity:
    """Record the head that a pump must give before any liquid moves."""
    first, second = both_heads(sheet, line)
    return sheet.step(_STATIC, second - first, decimals=HEAD_DECIMALS)


def drive(sheet: Sheet, line: Pipeline, pump_head: Quantity | None) -> Drive:
    """Record the head between two known ends. With no pump, the liquid runs from the higher."""
    first, second = both_heads(sheet, line)
    if pump_head:
        head = sheet.step(_AVAILABLE, first + pump_head - second, decimals=HEAD_DECIMALS)
        if head.value <= 0:
            raise NoSolution(
                tr(
                    "at this flow the pump gives {head:g} m, and the lift alone takes {lift:g} m",
                    head=pump_head.value,
                    lift=second.value - first.value,
                ),
                remedy=tr("take a stronger pump or a smaller flow"),
            )
        return Drive(head, backward=False)
    backward = not sheet.check("direction", first, ">", second)
    if backward:
        _refuse_impossible_flow(line, first.value, second.value)
    if backward or not line.brief:
        tank, stepped = line.outlet.kind == "tank", len({run.d.value for run in line.runs if run.d}) > 1
        sheet.say("pipeline.direction", line=line, backward=backward, tank=tank, stepped=stepped)
    head = sheet.step(_AVAILABLE, second - first if backward else first - second, decimals=HEAD_DECIMALS)
    return Drive(head, backward)


def find_source_level(sheet: Sheet, line: Pipeline, spent: Quantity) -> Quantity:
    head = _source_head_needed(sheet, line, spent)
    pressure = line.source.pressure
    if not float(pressure):
        sheet.say("pipeline.open_source")
        return sheet.step(LEVEL, head, decimals=HEAD_DECIMALS, printed=False)
    return sheet.step(LEVEL, head - pressure / (sheet["rho"] * G), decimals=HEAD_DECIMALS)


def find_source_pressure(sheet: Sheet, line: Pipeline, spent: Quantity) -> Quantity:
    head, level = _source_head_needed(sheet, line, spent), line.source.level
    pressure = sheet.step(SOURCE_PRESSURE, head_pressure(sheet["rho"], head - level if level else head))
    if pressure.value < -line.problem.p_atm:
        raise NoSolution(
            tr("the line passes more than this flow by its own fall, even under a full vacuum at the source"),
            remedy=tr("raise Q or the outlet's pressure, or add a valve"),
        )
    sheet.answer(pressure)
    return pressure


def find_outlet_pressure(sheet: Sheet, line: Pipeline, spent: Quantity) -> Quantity:
    supplied = sheet["H_source"] + sheet["H_pump"] if line.pump else sheet["H_source"]
    head = sheet.step(_OUTLET_HEAD, supplied - spent, decimals=HEAD_DECIMALS)
    return sheet.step(OUTLET_PRESSURE, head_pressure(sheet["rho"], head - sheet["z_outlet"]))


def _source_head_needed(sheet: Sheet, line: Pipeline, spent: Quantity) -> Quantity:
    needed: Expr = sheet["H_outlet"] + spent
    return sheet.step(_SOURCE_HEAD, needed - sheet["H_pump"] if line.pump else needed, decimals=HEAD_DECIMALS)


def _outlet_heights(line: Pipeline) -> list[Term]:
    outlet = line.outlet
    return [*line.rises(), outlet.depth or 0.0] if outlet.level is None else [outlet.level]


def runs_backward(line: Pipeline, rho: Quantity) -> bool:
    if line.pump or line.problem.find != "flow":
        return False
    first = static_head(line.source.level or 0.0, line.source.pressure, rho)
    second = static_head(sum(map(float, _outlet_heights(line))), line.outlet.pressure, rho)
    return float(second) > float(first)


def _head(sheet: Sheet, symbol: Symbol, level: Term, pressure: Term) -> Quantity:
    if not float(pressure):
        return summed(sheet, symbol, [level], decimals=HEAD_DECIMALS)
    rho = sheet["rho"]
    if isinstance(level, Quantity) and level.symbol.notation != OUTLET_LEVEL.notation:
        # The formula is cited for both ends, so it is written with a height and not with one tank's depth.
        section = "I" if symbol is _SOURCE_HEAD else "II"
        named = replace(level.symbol, notation=f"z_{section}", meaning=f"высота сечения {section}–{section}")
        given, level = level, replace(level, symbol=named)
        sheet.say("pipeline.height", section=section, height=level, given=given)
    formula = static_head(level, pressure, rho) if isinstance(level, Expr) else pressure / (rho * G)
    return sheet.step(symbol, formula, decimals=HEAD_DECIMALS)


def _say_if_open(sheet: Sheet, head: Quantity, pressure: Term, section: str) -> None:
    if not float(pressure):
        sheet.say("pipeline.open_end", head=head, section=section)


def _refuse_impossible_flow(line: Pipeline, first: float, second: float) -> None:
    """Refuse a line whose outlet's head is not below its source's, unless the liquid can run back."""
    one_way = [
        each.kind for each in line.elements if isinstance(each, Fitting) and catalogue.fittings()[each.kind].one_way
    ]
    remedy = tr("raise the source's level or pressure, or lower the outlet")
    if first == second:
        reason = tr("with no difference of heads the liquid is at rest")
    elif line.outlet.kind == "free":
        reason = tr("a free jet above the available head gets no liquid")
    elif line.outlet.kind == "pump":
        reason = tr("the pump's inlet above the available head gets no liquid")
    elif line.problem.find == "length":
        reason = tr("no pipe, however short, carries the flow against the difference of heads")
    elif line.problem.find != "flow":
        reason = tr("no diameter carries the flow against the difference of heads")
    elif "section" in (line.source.kind, line.outlet.kind):
        reason, remedy = tr("the liquid would run towards the source"), tr("write the route from its other end")
    elif one_way:
        reason = tr("the liquid would run backwards, and the {valve} shuts", valve=one_way[0])
    else:
        return
    message = tr(
        "the head at the source is {first:g} m and at the outlet {second:g} m, pressures included: {reason}",
        first=first,
        second=second,
        reason=reason,
    )
    raise NoSolution(message, remedy=remedy)
