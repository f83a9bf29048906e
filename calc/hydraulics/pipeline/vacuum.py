"""The deepest vacuum in a pipeline, against the allowed one and the liquid's vapour pressure."""

from collections.abc import Sequence
from dataclasses import dataclass

from calc.expr import Quantity, Symbol
from calc.hydraulics.head_line import HEAD_DECIMALS, LossKind, Station
from calc.hydraulics.liquid import vapour_pressure
from calc.hydraulics.pipeline.line import Pipeline
from calc.hydraulics.pipeline.sections import SectionState
from calc.laws.statics import head_pressure
from calc.rounding import to_decimals
from calc.sheet import Sheet
from calc.water import ATMOSPHERE, VAPOUR_PRESSURE, G

USUAL_ALLOWED_VACUUM = 7
# The table of heads is in millimetres, so a few of them are only rounding.
NOTICEABLE_HEAD = 0.005
_ALLOWED = Symbol("h_vac", "h_вак.доп", "допустимый вакуум", "m")
_DEEPEST = Symbol("vacuum_max", "h_вак", "наибольший вакуум", "m")


@dataclass(frozen=True)
class Vacuum:
    """`mark` names the station."""

    mark: str
    allowed: bool
    boils: bool
    at_pump: bool = False


def deepest(stations: Sequence[Station], *, from_start: bool = False) -> Station | None:
    """Find the station in the pipe with the least pressure, if that is a vacuum.

    The first station is in a tank, and does not count, unless the search is `from_start`.
    """
    in_pipe = stations if from_start else stations[1:]
    if stations[-1].leg.kind is LossKind.EXIT:
        in_pipe = in_pipe[:-1]
    worst = max(in_pipe, key=lambda station: (round(station.z - station.piezometric, 3), bool(station.leg.section)))
    return worst if worst.z - worst.piezometric > NOTICEABLE_HEAD else None


def check_vacuum(
    sheet: Sheet, line: Pipeline, worst: Station, states: Sequence[SectionState], backward: bool, *, at_pump: bool
) -> Vacuum:
    """Record the vacuum at the `worst` station, judge it, and find how high that station may stand.

    The station is `at_pump` if it is the inlet of the pump at which the line ends.
    """
    problem, rho = line.problem, sheet["rho"]
    named = next((state for state in states if state.section.name == worst.leg.section), None)
    place = worst.leg.place[0].lower() + worst.leg.place[1:]
    sheet.say("pipeline.deepest_vacuum", mark=worst.mark, place=place, named=named, at_pump=at_pump)
    if named:
        z = named.z
        vacuum = sheet.step(_DEEPEST, -named.head, decimals=HEAD_DECIMALS, printed=False)
    else:
        z = _from_table(sheet, "vacuum_z", "z_сеч", "высота этого сечения", worst.z)
        if at_pump and (outlet := sheet.get("z_outlet")) and outlet.value == z.value:
            z = outlet
        meaning = f"пьезометрический напор в сечении\u00a0{'II–II' if at_pump else worst.mark}"
        level = _from_table(sheet, "vacuum_piezometric", "H_п", meaning, worst.piezometric)
        vacuum = sheet.step(_DEEPEST, z - level, decimals=HEAD_DECIMALS)

    allowed = sheet.given(_ALLOWED, problem.h_vac or USUAL_ALLOWED_VACUUM)
    within = sheet.check("vacuum", vacuum, "<=", allowed)
    sheet.say("pipeline.allowed_vacuum", given=problem.h_vac is not None, within=within)
    told = sheet.get(VAPOUR_PRESSURE.id) is not None
    atmosphere, vapour = atmosphere_and_vapour(sheet, line)
    least = sheet.step(
        Symbol("p_least", "p_min", "наименьшее абсолютное давление", "Pa", "kPa"),
        atmosphere - head_pressure(rho, vacuum),
    )
    boils = not sheet.check("boiling", least, ">", vapour)
    sheet.say("pipeline.vapour", boils=boils, liquid=problem.liquid, told=told)

    limit = allowed
    if float((atmosphere - vapour) / (rho * G)) < allowed.value:
        symbol = Symbol("vacuum_boiling", "h_вак.кип", "вакуум, при котором жидкость вскипает", "m")
        limit = sheet.step(symbol, (atmosphere - vapour) / (rho * G), decimals=HEAD_DECIMALS)
    in_tank = line.source.kind == "tank"
    if in_tank:
        surface = sheet["z_outlet"] if backward else line.source.level or sheet["H"]
        above, base = z - surface, f"уровнем в резервуаре {'II' if backward else 'I'}"
    else:
        above, base = z, "сечением I–I"
    if float(above) > 0 or line.outlet.kind == "pump" or boils or not within:
        what = "установки насоса" if at_pump else f"сечения {worst.mark}"
        meaning = f"допустимая высота {what} над {base}"
        height = Symbol("height_allowed", "h_доп", meaning, "m")
        sheet.answer(sheet.step(height, above + limit - vacuum, decimals=HEAD_DECIMALS))
    if boils or not within:
        sheet.remark("pipeline.vacuum_too_deep", mark=worst.mark, boils=boils, in_tank=in_tank)
    sheet.answer(vacuum)
    return Vacuum(worst.mark, within, boils, at_pump)


def atmosphere_and_vapour(sheet: Sheet, line: Pipeline) -> tuple[Quantity, Quantity]:
    """Return the atmosphere's pressure and the liquid's vapour pressure, recording them if that is not yet done."""
    atmosphere = sheet.get(ATMOSPHERE.id) or sheet.given(ATMOSPHERE, line.problem.p_atm)
    vapour = sheet.get(VAPOUR_PRESSURE.id) or vapour_pressure(sheet, line.problem.liquid)
    return atmosphere, vapour


def _from_table(sheet: Sheet, id: str, notation: str, meaning: str, value: float) -> Quantity:
    return sheet.lookup(Symbol(id, notation, meaning, "m"), to_decimals(value, HEAD_DECIMALS), "table of heads")
