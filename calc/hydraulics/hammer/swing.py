"""The fall of pressure that follows the rise: the check against boiling, and the graph."""

from calc import water
from calc.errors import NoSolution
from calc.expr import Quantity, Symbol
from calc.hydraulics.hammer.history import History, phases_shown, rises, until_boiling
from calc.hydraulics.hammer.problem import SYMBOLS, Hammer
from calc.laws import surge
from calc.messages import tr
from calc.rounding import to_digits
from calc.sheet import Sheet

_LOWEST = Symbol("p_min", "p_min", "расчётное избыточное давление при спаде", "Pa", "MPa")
_ROOM = Symbol("dp_to_vapour", "Δp_н.п", "запас давления до вскипания жидкости", "Pa", "MPa")
_UNBROKEN = Symbol("closing_time_unbroken", "t_н.п", "время закрытия, исключающее разрыв потока", "s")
_EVEN_PHASES = Symbol("even_phases", "N", "чётное число, ближайшее к отношению времени закрытия к фазе")
_TROUGH = Symbol("p_trough", "p_сп", "уточнённое избыточное давление при спаде", "Pa", "MPa")
_BOILING = Symbol("p_boiling", "p_кип", "избыточное давление вскипания", "Pa", "MPa")
_ALLOWED = Symbol("p_limit", "p_пред", "предельное избыточное давление", "Pa", "MPa")
_FOUR_STAGES = 2


def check_fall(sheet: Sheet, problem: Hammer, slowing: Quantity, *, printed: bool) -> None:
    """Find the lowest pressure, and remark if the liquid would boil. `slowing` is the fall of its velocity."""
    if problem.p_vapour is None:
        water.vapour_pressure(sheet, problem.temperature, SYMBOLS["p_vapour"])
    before, p_atm, vapour = sheet["pressure"], sheet["p_atm"], sheet["p_vapour"]
    if before.value + p_atm.value <= vapour.value:
        raise NoSolution(
            tr(
                "the liquid boils before the valve closes: its vapour pressure is {vapour:g} kPa, "
                "and the pipe's is {pipe:g} kPa absolute",
                vapour=vapour.to("kPa"),
                pipe=before.to("kPa") + p_atm.to("kPa"),
            ),
            remedy=tr("raise pressure, or lower {key}", key="temperature" if problem.p_vapour is None else "p_vapour"),
        )
    if printed:
        sheet.say("hammer.fall")
    sheet.step(_LOWEST, before - sheet["dp"], printed=printed)
    if printed:
        sheet.say(
            "hammer.vapour", water=problem.p_vapour is None, tabled="p_vapour" in problem.assumed, problem=problem
        )
    room = sheet.step(_ROOM, before + p_atm - vapour, printed=printed)
    if sheet.check("continuity", sheet["dp"], "<", room):
        if printed:
            sheet.say("hammer.column_holds")
        return
    if problem.length:
        if printed:
            sheet.say("hammer.column_parts")
        sheet.step(_UNBROKEN, surge.closing_time_for(sheet["rho"], sheet["length"], slowing, room), printed=printed)
    sheet.remark("hammer.below_vapour", pressure_given=problem.pressure is not None)


def draw_history(sheet: Sheet, problem: Hammer, direct_rise: Quantity) -> None:
    """Draw the pressure at the valve, and tell the stages of the hammer."""
    T, before = sheet["T"], sheet["pressure"]
    closure = (problem.closing_time or 0.0) / T.value
    phases = phases_shown(closure)
    boiling = sheet.step(_BOILING, sheet["p_vapour"] - sheet["p_atm"], printed=False)

    def pressures(closure: float, phases: int) -> list[tuple[float, float]]:
        points = [(time, before.value + share * direct_rise.value) for time, share in rises(closure, phases)]
        return until_boiling(points, boiling.value)

    direct = direct_rise is sheet["dp"]
    lowest = sheet["p_min"] if direct else _trough(sheet, closure)
    whole = closure < phases
    # Beside a very slow closure, the instant one would flatten it out of sight.
    compared = not direct and whole
    allowed = None
    if sheet.get("dp_limit"):
        allowed = sheet.step(_ALLOWED, before + sheet["dp_limit"], printed=False)
    history = History(
        points=pressures(closure, phases),
        instant=pressures(0, _FOUR_STAGES) if compared else [],
        phase=T,
        closure=closure,
        before=before,
        highest=sheet["p_max"],
        lowest=lowest if lowest.value > boiling.value else boiling,
        boiling=boiling.value,
        allowed=allowed,
    )
    parts = before.value - direct_rise.value <= boiling.value
    sheet.say(
        "hammer.history",
        instant=not closure,
        compared=compared,
        peak=to_digits((before.value + direct_rise.value) / 1e6),
        whole=whole,
        boils=whole and lowest.value <= boiling.value,
        instant_boils=compared and parts,
    )
    legend = "1–4 — этапы удара" + (" при мгновенном закрытии" if closure else "")
    sheet.figure("pressure", "Изменение давления у задвижки", history, legend=legend)
    sheet.say("hammer.stages", half=to_digits(T.value / 2), parts=parts)


def _trough(sheet: Sheet, closure: float) -> Quantity:
    """Record the lowest pressure that this very closure leaves. `closure` is its time in phases."""
    even = sheet.choose(_EVEN_PHASES, 2 * round(closure / 2), "the even number of phases nearest to the closing time")
    sheet.say("hammer.trough")
    return sheet.step(_TROUGH, surge.trough(sheet["pressure"], sheet["dp"], sheet["closing_time"], sheet["T"], even))
