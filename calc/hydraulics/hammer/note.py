"""A water hammer problem from its task to its findings.

`state_task`, `calculate` and `state_findings` start no parts, so they also fill one problem of a larger note.
"""

from calc.errors import InputError, NoSolution
from calc.expr import Quantity, Symbol
from calc.hydraulics.hammer import swing
from calc.hydraulics.hammer.problem import (
    ANSWERS,
    FIELDS,
    SCHEME_LEGEND,
    SYMBOLS,
    VELOCITY_LIMITS,
    Hammer,
    HammerScheme,
)
from calc.hydraulics.materials import wall_materials
from calc.laws import flow, surge
from calc.messages import tr
from calc.sheet import Sheet
from calc.summary import quantity_table

# The formulas for the wave's speed and the stress are those of a wall no thicker than this share of the diameter.
_THIN_WALL = 0.1
_BORE_DECIMALS = 5
_TOLD_LATER = ("temperature", "p_atm")

_OUTER = Symbol("outer_diameter", "D", "наружный диаметр трубы", "m", "mm")
_SLOWING = Symbol("dv", "Δv", "уменьшение скорости жидкости", "m/s")
_SOUND = Symbol("c0", "c_0", "скорость звука в жидкости", "m/s")
_PHASE = Symbol("T", "T", "фаза удара", "s")
_RISE = Symbol("dp", "Δp", "ударное повышение давления", "Pa", "MPa")
_DIRECT_RISE = Symbol("dp_direct", "Δp_пр", "повышение давления при прямом ударе", "Pa", "MPa")
_HIGHEST = Symbol("p_max", "p_max", "наибольшее избыточное давление у задвижки", "Pa", "MPa")
_STRESS = Symbol("stress", "σ", "растягивающее напряжение в стенке", "Pa", "MPa")
_SAFE_PRESSURE = Symbol("p_allowed", "p_доп", "избыточное давление, которое выдерживает стенка", "Pa", "MPa")
_LEAST_TIME = Symbol("closing_time_min", "t_min", "наименьшее допустимое время закрытия", "s")


def record_data(sheet: Sheet, problem: Hammer) -> list[Quantity]:
    """Record the data without telling them, for a caller that words its own statement."""
    if problem.wall and problem.diameter and 2 * problem.wall > problem.diameter:
        raise InputError(
            tr(
                "wall = {wall:g} mm is more than half of diameter = {diameter:g} mm",
                wall=1000 * problem.wall,
                diameter=1000 * problem.diameter,
            ),
            remedy=tr("check the units of both"),
        )
    given = []
    for field in FIELDS:
        value = getattr(problem, field.name, None)
        if field.name == "diameter" and problem.outer:
            given.append(sheet.given(_OUTER, problem.outer))
        elif field.limits and value is not None:
            given.append(sheet.given(field.symbol, value))
    return given


def state_task(sheet: Sheet, problem: Hammer) -> None:
    """Record the data and tell the task. Its table holds only what the user gave."""
    given = record_data(sheet, problem)
    sheet.say("hammer.task", instant=not problem.closing_time, walls=_walls(problem), problem=problem)
    left_out = {sheet[name] for name in (*_TOLD_LATER, *problem.assumed)}
    quantity_table(sheet, "data", "Исходные данные", [each for each in given if each not in left_out])


def calculate(sheet: Sheet, problem: Hammer, *, brief: bool = False) -> None:
    """Record the solution, from the data that `record_data` or `state_task` recorded.

    A `brief` one follows a statement that gives both moduli. It has no figures, and tells of the fall of pressure
    only if the liquid boils.
    """
    sheet.section("Скорость ударной волны и фаза удара" if problem.length else "Скорость ударной волны", id="wave")
    if not brief:
        sheet.say("hammer.scheme")
        sheet.figure("scheme", "Расчётная схема трубопровода", HammerScheme(), legend=SCHEME_LEGEND)
    if problem.outer:
        sheet.step(SYMBOLS["diameter"], sheet[_OUTER.id] - 2 * sheet["wall"], decimals=_BORE_DECIMALS)
    slowing = _slowing(sheet, problem)
    _wave(sheet, problem, brief)
    sheet.section("Повышение давления", id="rise")
    direct_rise = _rise(sheet, problem, slowing)
    if problem.wall:
        sheet.section("Напряжение в стенке трубы", id="stress")
        _stress(sheet, problem)
    if sheet.get("dp_limit"):
        sheet.section("Допустимое время закрытия задвижки", id="closing_time")
        _least_closing_time(sheet, problem, slowing, direct_rise)
    if not brief:
        sheet.section("Изменение давления у задвижки", id="history")
    swing.check_fall(sheet, problem, slowing, printed=not brief)
    if problem.length and not brief:
        swing.draw_history(sheet, problem, direct_rise)
    sheet.answer(*(sheet[name] for name in ANSWERS if sheet.get(name)))


def state_findings(sheet: Sheet, problem: Hammer) -> None:
    sheet.say(
        "hammer.findings",
        instant=not problem.closing_time,
        pressure_given=problem.pressure is not None,
        problem=problem,
    )


def _walls(problem: Hammer) -> str | None:
    return None if problem.material is None else wall_materials()[problem.material].walls


def _slowing(sheet: Sheet, problem: Hammer) -> Quantity:
    """Record by how much the valve slows the liquid. After a full closure, that is its velocity."""
    if problem.v is None:
        lead = "Скорость жидкости\u00a0", SYMBOLS["v"], ", м/с, до закрытия задвижки находим по формуле"
        velocity = sheet.step(SYMBOLS["v"], flow.velocity(sheet["Q"], sheet["diameter"]), lead=lead)
        _refuse_absurd_velocity(sheet, velocity)
    v = sheet["v"]
    if not problem.v_final:
        return v
    if problem.v_final >= v.value:
        raise InputError(
            tr("v_final = {final:g} m/s is not below the velocity, {v:g} m/s", final=problem.v_final, v=v.value),
            remedy=tr("give the velocity that is left after the closure; an opening valve is not modelled"),
        )
    sheet.say("hammer.partial")
    return sheet.step(_SLOWING, v - sheet["v_final"])


def _refuse_absurd_velocity(sheet: Sheet, v: Quantity) -> None:
    low, high = VELOCITY_LIMITS
    if not low <= v.value <= high:
        raise InputError(
            tr(
                "Q = {Q:g} l/s in diameter = {diameter:g} mm moves at {v:g} m/s",
                Q=sheet["Q"].to("l/s"),
                diameter=sheet["diameter"].to("mm"),
                v=v.value,
            ),
            remedy=tr("give a flow whose velocity is from {low:g} to {high:g} m/s", low=low, high=high),
        )


def _wave(sheet: Sheet, problem: Hammer, brief: bool) -> None:
    rho, liquid = sheet["rho"], sheet["E_liquid"]
    used = ("rho", "E_liquid") if problem.c is None else ("rho",)
    taken = [sheet[name] for name in problem.assumed if name in used]
    if taken and problem.unknown_liquid:
        sheet.remark("hammer.unknown_liquid", name=problem.liquid, taken=taken)
    elif taken:
        sheet.say("hammer.liquid", name=problem.liquid, problem=problem, taken=taken)
    if problem.c is not None:
        sheet.say("hammer.given_wave")
    elif problem.rigid:
        sheet.say("hammer.rigid")
        sheet.step(SYMBOLS["c"], surge.sound_speed(liquid, rho))
    else:
        if problem.material is not None:
            sheet.lookup(SYMBOLS["E_pipe"], wall_materials()[problem.material].E, "table of elastic moduli")
        sheet.say("hammer.wave", walls=_walls(problem), stated=brief)
        sound = sheet.step(_SOUND, surge.sound_speed(liquid, rho))
        sheet.step(SYMBOLS["c"], surge.wave_speed(sound, liquid, sheet["diameter"], sheet["E_pipe"], sheet["wall"]))
    v, c = sheet["v"], sheet["c"]
    if v.value >= c.value:
        raise NoSolution(
            tr("the liquid, at {v:g} m/s, outruns the wave, c = {c:g} m/s", v=v.value, c=c.value),
            remedy=tr("check the units of {keys}", keys="E_liquid, E_pipe, wall" if problem.elastic else "v, c"),
        )
    if problem.length:
        sheet.say("hammer.phase")
        sheet.step(_PHASE, surge.phase(sheet["length"], c))


def _rise(sheet: Sheet, problem: Hammer, slowing: Quantity) -> Quantity:
    """Record the rise and the highest pressure. Return Joukowsky's rise, which is the same for a direct hammer."""
    rho = sheet["rho"]
    instant = not problem.closing_time
    direct = instant or sheet.check("direct", sheet["closing_time"], "<=", sheet["T"])
    sheet.say("hammer.kind", instant=instant, direct=direct)
    if direct:
        rise = direct_rise = sheet.step(_RISE, surge.joukowsky(rho, sheet["c"], slowing))
    else:
        rise = sheet.step(_RISE, surge.michaud(rho, sheet["length"], slowing, sheet["closing_time"]))
        sheet.say("hammer.compared")
        direct_rise = sheet.step(_DIRECT_RISE, surge.joukowsky(rho, sheet["c"], slowing))
    if problem.pressure is None:
        sheet.choose(SYMBOLS["pressure"], 0, "not given, so taken as zero")
        sheet.say("hammer.no_pressure")
    sheet.step(_HIGHEST, sheet["pressure"] + rise)
    return direct_rise


def _stress(sheet: Sheet, problem: Hammer) -> None:
    """Record the stress. Where a stress is allowed and no rise is, find the rise that it allows."""
    d, wall = sheet["diameter"], sheet["wall"]
    sheet.say("hammer.stress")
    stress = sheet.step(_STRESS, surge.hoop_stress(sheet["p_max"], d, wall))
    if wall.value > _THIN_WALL * d.value * (1 + 1e-9):
        sheet.remark("hammer.thick_wall", share=100 * _THIN_WALL)
    if problem.allowed_stress is None:
        sheet.say("hammer.no_allowed_stress")
        return
    allowed, before = sheet["allowed_stress"], sheet["pressure"]
    safe_pressure = surge.allowed_pressure(allowed, d, wall)
    if sheet.check("strength", stress, "<=", allowed):
        sheet.say("hammer.strong_enough")
    else:
        sheet.say("hammer.overstressed")
        safe_pressure = sheet.step(_SAFE_PRESSURE, safe_pressure)
        sheet.remark("hammer.too_weak")
    if problem.dp_limit is None and problem.length and float(safe_pressure) > before.value:
        sheet.say("hammer.limit_from_stress")
        sheet.step(SYMBOLS["dp_limit"], safe_pressure - before)


def _least_closing_time(sheet: Sheet, problem: Hammer, slowing: Quantity, direct_rise: Quantity) -> None:
    limit = sheet["dp_limit"]
    if sheet.check("any_closure", direct_rise, "<=", limit):
        sheet.choose(_LEAST_TIME, 0, "even a direct hammer stays within dp_limit")
        sheet.say("hammer.any_closure", direct_rise=direct_rise)
        return
    sheet.say("hammer.slow_closure", direct_rise=direct_rise)
    least = sheet.step(_LEAST_TIME, surge.closing_time_for(sheet["rho"], sheet["length"], slowing, limit))
    if problem.closing_time and sheet.check("slow_enough", sheet["closing_time"], ">=", least):
        sheet.say("hammer.slow_enough")
    elif problem.dp_limit is not None:
        # A limit that came from the stress has had its remark, with the stress.
        sheet.remark("hammer.too_fast")
