"""The recorded correction of the chosen pump's curves: the factors, and the handout's tables 2.2 and 2.3 as one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calc.expr import Expr, Number, Quantity, Symbol
from calc.hydraulics.liquid import WATER_DENSITY
from calc.hydraulics.pumps.curves import Pump, crossing
from calc.hydraulics.pumps.points import printed_point
from calc.hydraulics.pumps.selection import Candidate
from calc.laws import flow, viscous_pump
from calc.laws.viscous_pump import MAX_B, MAX_SPECIFIC_SPEED, MAX_VISCOSITY, MIN_B
from calc.record import Cell, Column, letter
from calc.rounding import to_digits
from calc.sheet import Sheet
from calc.works.viscous.correction import Correction
from calc.works.viscous.fields import EFFICIENCY_FACTOR, FLOW_FACTOR, HEAD_FACTOR

_FACTORS = ("K_Q", "K_H", "K_eta")
_CURVES = "the pump's curves on water"


@dataclass(frozen=True)
class FactorChart:
    B: Quantity
    K_Q: Quantity
    K_eta: Quantity


def correct(sheet: Sheet, chosen: Candidate, correction: Correction) -> Candidate:
    """Record the correction. Return the candidate with the curves that the recorded factors give, even a student's."""
    pump = chosen.on_water
    sheet.subsection("Коэффициенты пересчёта", id="factors")
    _best_point(sheet, pump)
    # The pump's Reynolds number serves only to read the handout's chart, so it is shown only with factors read there.
    _pump_reynolds(sheet, pump, printed=any(name in sheet.quantities for name in _FACTORS))
    _factors(sheet, pump, correction)

    recorded = replace(correction, K_Q=sheet["K_Q"].unrounded, K_eta=sheet["K_eta"].unrounded)(pump) or chosen.pump
    if (meeting := crossing(recorded, chosen.duty.system)) is not None:
        chosen = replace(chosen, pump=recorded, flow=meeting)

    sheet.subsection("Характеристики насоса на нефтепродукте", id="viscous_curves")
    _tables(sheet, pump, len(chosen.pump.flows), correction)
    return chosen


def _best_point(sheet: Sheet, pump: Pump) -> None:
    best = pump.best_flow
    hourly = sheet.lookup(
        Symbol("Q_best_hourly", "Q_опт", "подача на воде при наибольшем КПД", "m3/h"), to_digits(3600 * best), _CURVES
    )
    best_flow, best_head = printed_point(sheet, pump, pump.flows.index(best))
    sheet.lookup(replace(hourly.symbol, id="Q_best", unit="m3/s", shown="l/s"), best_flow, _CURVES)
    sheet.lookup(Symbol("H_best", "H_опт", "напор на воде при наибольшем КПД", "m"), best_head, _CURVES)
    best_efficiency = Symbol("eta_best", "η_max", "наибольший КПД на воде", "", "%")
    sheet.lookup(best_efficiency, to_digits(pump.best_efficiency), _CURVES)
    sheet.lookup(Symbol("n", "n", "частота вращения насоса", "rpm"), pump.rpm, "the catalogue")
    sheet.say("viscous.best_point", eta=to_digits(100 * pump.best_efficiency))
    caption = "Характеристики насоса на воде" + (" после обточки" if pump.trim else "")
    sheet.figure("water_curves", caption, WaterCurves(pump))


def _pump_reynolds(sheet: Sheet, pump: Pump, *, printed: bool) -> None:
    def size(name: str, listed: float | None) -> Quantity:
        assumed = sheet[name]
        symbol = replace(assumed.symbol, id=f"{name}_listed")
        return assumed if listed is None else sheet.lookup(symbol, to_digits(listed), "the catalogue")

    D, width = size("D_impeller", pump.impeller), size("b_impeller", pump.impeller_width)
    if printed:
        listed = {"D_listed": bool(pump.impeller), "width_listed": bool(pump.impeller_width)}
        sheet.say("viscous.impeller", D=D, width=width, **listed)
    equivalent = sheet.step(
        Symbol("D_eq", "D_э", "эквивалентный диаметр рабочего колеса", "m"),
        viscous_pump.equivalent_diameter(D, width, sheet["blockage"]),
        printed=printed,
    )
    sheet.step(
        Symbol("Re_pump", "Re_н", "число Рейнольдса насоса"),
        sheet["Q_best"] / (equivalent * sheet["nu"]),
        printed=printed,
    )


def _factors(sheet: Sheet, pump: Pump, correction: Correction) -> None:
    given = [sheet[name] for name in _FACTORS if name in sheet.quantities]
    sheet.say("viscous.factor_source", given=given, needs_b=correction.needs_b)
    if not correction.needs_b:
        return
    sheet.aside("viscous.chart_replaced")
    nu = sheet["nu"]
    in_cst = sheet.step(
        replace(nu.symbol, id="nu_cSt", unit="cSt"), Number(1e6, "cSt*s/m**2") * nu, digits=10, printed=False
    )
    sheet.say("viscous.standard", least=MIN_B, most=MAX_B, most_viscosity=MAX_VISCOSITY)
    B = sheet.step(
        Symbol("B", "B", "параметр вязкости"),
        viscous_pump.parameter_b(in_cst, sheet["H_best"], sheet["Q_best_hourly"], sheet["n"]),
    )
    matters = B.value > MIN_B
    sheet.say("viscous.b_within" if matters else "viscous.b_small", least=MIN_B, partly=bool(given))
    for symbol, formula in (
        (FLOW_FACTOR, viscous_pump.flow_factor),
        (EFFICIENCY_FACTOR, viscous_pump.efficiency_factor),
    ):
        if symbol.id in sheet.quantities:
            continue
        if matters:
            sheet.step(symbol, formula(B))
        else:
            sheet.choose(symbol, 1, f"no correction at B up to {MIN_B}")
    speed = viscous_pump.specific_speed(pump.rpm, pump.best_flow, pump.head(pump.best_flow))
    if matters and speed > MAX_SPECIFIC_SPEED:
        recorded = sheet.lookup(Symbol("n_specific", "n_q", "удельная быстроходность"), to_digits(speed, 3), _CURVES)
        sheet.remark("viscous.fast_impeller", speed=recorded.value, most=MAX_SPECIFIC_SPEED)
    if matters and correction.K_Q is None and correction.K_eta is None:
        sheet.say("viscous.factor_chart")
        chart = FactorChart(B, sheet["K_Q"], sheet["K_eta"])
        sheet.figure("factors", "Коэффициенты пересчёта с воды на вязкую жидкость", chart)


def _tables(sheet: Sheet, pump: Pump, count: int, correction: Correction) -> None:
    """Correct every point. One is worked in full, and the others go straight to the tables."""
    best = pump.flows.index(pump.best_flow)
    # At the best point K_H equals K_Q, so its formula would show nothing there.
    worked = best - 1 if best and pump.flows[best - 1] and pump.efficiencies[best - 1] else best
    sheet.say("viscous.points", number=worked + 1, constant=correction.K_H is not None)
    sheet.lookup(Symbol("rho_water", "ρ_в", "плотность воды", "kg/m3"), WATER_DENSITY, _CURVES)
    points = {index: _point(sheet, pump, index, index == worked) for index in dict.fromkeys([worked, *range(count)])}
    rows: list[list[Cell]] = [[str(index + 1), *points[index]] for index in sorted(points)]
    sheet.say("viscous.tables", idle=any(row[-1] is None for row in rows))
    heads = [("Q_в", "l/s", 2), ("H_в", "m", 2), ("η_в", "%", 1), ("N_в", "kW", 2), (HEAD_FACTOR.notation, "", 4)]
    heads += [("Q_ν", "l/s", 2), ("H_ν", "m", 2), ("η_ν", "%", 1), ("N_ν", "kW", 2)]
    columns = {name: Column(letter(name), unit, decimals) for name, unit, decimals in heads}

    def table(id: str, caption: str, names: Sequence[str], printed: bool = True) -> None:
        places = [0, *(list(columns).index(name) + 1 for name in names)]
        cells = [[row[place] for place in places] for row in rows]
        sheet.table(id, caption, [Column("Точка"), *(columns[name] for name in names)], cells, printed=printed)

    # A trimmed pump's power on water stands in the table of its trim.
    shown = [name for name in columns if name != "N_в" or not pump.trim]
    table("correction", "Пересчёт характеристик насоса с воды на нефтепродукт", shown)
    # It repeats those columns, and is there for a user's wording that cites it.
    wanted = "viscous.tables" in sheet.wording.edits or "power" in sheet.wording.tables
    table("power", "Мощность на валу при работе на воде и на нефтепродукте", ["Q_в", "N_в", "Q_ν", "N_ν"], wanted)


def _point(sheet: Sheet, pump: Pump, index: int, printed: bool) -> list[Quantity | None]:
    """Correct one point. Return Q, H, η and N on water, the head factor, and the four on the liquid."""

    def symbol(id: str, notation: str, meaning: str, unit: str = "", shown: str | None = None) -> Symbol:
        return Symbol(f"{id}_{index + 1}", notation, meaning, unit, shown)

    def on_water(name: Symbol, value: float) -> Quantity:
        return sheet.lookup(name, to_digits(value), _CURVES)

    def step(name: Symbol, formula: Expr) -> Quantity:
        return sheet.step(name, formula, printed=printed)

    best = sheet["Q_best"]
    water_flow, water_head = printed_point(sheet, pump, index)
    Q_water = on_water(symbol("Q_water", "Q_в", "подача на воде", "m3/s"), water_flow)
    H_water = on_water(symbol("H_water", "H_в", "напор на воде", "m"), water_head)
    eta_water = on_water(symbol("eta_water", "η_в", "КПД на воде"), pump.efficiencies[index])
    K_H = sheet.quantities.get("K_H") or step(
        symbol("K_H", HEAD_FACTOR.notation, HEAD_FACTOR.meaning), viscous_pump.head_factor(sheet["K_Q"], Q_water, best)
    )
    Q = step(symbol("Q_oil", "Q_ν", "подача на нефтепродукте", "m3/s", "l/s"), sheet["K_Q"] * Q_water)
    H = step(symbol("H_oil", "H_ν", "напор на нефтепродукте", "m"), K_H * H_water)
    eta = step(symbol("eta_oil", "η_ν", "КПД на нефтепродукте"), sheet["K_eta"] * eta_water)
    N = N_water = None
    if Q.value and eta.value:
        N = step(symbol("N_oil", "N_ν", "мощность на валу", "W", "kW"), flow.shaft_power(sheet["rho"], Q, H, eta))
        power = flow.shaft_power(sheet["rho_water"], Q_water, H_water, eta_water)
        N_water = sheet.step(symbol("N_water", "N_в", "мощность на воде", "W", "kW"), power, printed=False)
    return [Q_water, H_water, eta_water, N_water, K_H, Q, H, eta, N]


@dataclass(frozen=True)
class WaterCurves:
    """A figure of the pump's curves on water."""

    pump: Pump
