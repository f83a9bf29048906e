"""Regulation by a relief valve: part of the pump's flow goes back to its inlet."""

from collections.abc import Callable
from dataclasses import replace

from calc.expr import Quantity, Symbol
from calc.hydraulics.pumps.curves import Pump, crossing
from calc.hydraulics.pumps.steps import EFFICIENCY_A, FLOW_A, HEAD_A, POWER_A, read_curve
from calc.numeric import find_root
from calc.rounding import to_digits
from calc.sheet import Sheet
from calc.works.regulation.characteristic import POINTS, head_at
from calc.works.regulation.equipment import Valve, adopt_valve
from calc.works.regulation.graph import Construction, GraphSpan, Point, curve, sampled
from calc.works.regulation.installation import (
    Installation,
    coordinates,
    mark,
    reading,
    shaft_power,
    symbol_at,
    unregulated,
)
from calc.works.regulation.tables import down

_WAY = "в режиме перелива"


def regulate(sheet: Sheet, installation: Installation, given: Valve | None) -> None:
    """Record point A2, with an adopted valve if none is `given`.

    Where the curves do not cross, a remark says why, and point A2 is left out.
    """
    pump, pipework = installation.pump, installation.pipework
    sheet.section("Регулирование переливным клапаном", id="relief")
    sheet.say("regulation.relief")
    valve = given or adopt_valve(sheet, installation)

    def delivered(pumped: float) -> float:
        return pumped - valve.flow(pump.head(pumped))

    joint = [(delivered(Q), H) for Q, H in sampled(pump.head, pump.flows[-1], pump.flows[0])]
    first = _first_delivering(pump, delivered)
    known = _subtraction_table(sheet, pump, valve, first) if first < pump.flows[-1] else []
    top = 1.15 * max(pump.heads)
    curves = [
        installation.pump_curve,
        installation.system_curve,
        curve("H_кл", "aid", [(0, valve.opening.value), (valve.flow(2 * top), 2 * top)]),
        curve("H_н−кл", "result", joint, known),
    ]
    pumped = crossing(pump, lambda Q: pipework.head(delivered(Q)))
    stays_shut = not valve.flow(pump.head(installation.flow))
    if stays_shut or pumped is None or pumped <= first or delivered(pumped) < pump.flows[0]:
        last_flow, last_head = joint[-1]
        if stays_shut:
            sheet.remark("regulation.valve_shut")
        elif pumped is not None and pumped > first:
            sheet.remark("regulation.below_curve", first=to_digits(1000 * pump.flows[0]))
        else:
            runs_off = last_flow > 0 and pipework.head(last_flow) < last_head
            sheet.remark("regulation.relief_fails", runs_off=runs_off, last=to_digits(1000 * pump.flows[-1]))
        _figure(sheet, pump, replace(installation.graph(curves, [unregulated(sheet)], []), efficiency=None))
        return

    residual = pump.head(pumped) - pipework.head(delivered(pumped))
    Q = sheet.root(
        symbol_at("A2", FLOW_A, f"расход в трубопроводе {_WAY}"),
        delivered(pumped),
        "head of the pump with its valve = pipes' head",
        residual,
    )
    eta = read_curve(sheet, symbol_at("A2", EFFICIENCY_A, "КПД насоса при расходе в трубопроводе"), pump.efficiency, Q)
    sheet.say("regulation.relief_point")
    H = head_at(sheet, pipework, "A2", Q, symbol_at("A2", HEAD_A, f"напор насоса {_WAY}"))
    shaft_power(sheet, symbol_at("A2", POWER_A, f"расчётная мощность {_WAY}"), Q, H, eta)

    sheet.say("regulation.relief_whole_flow")
    spilt = sheet.step(Symbol("Q_spill", "Q_кл.A2", "расход через клапан", "m3/s", "l/s"), valve.spill(H))
    whole = sheet.step(Symbol("Q_A2_pump", "Q_D", f"полная подача насоса {_WAY}", "m3/s", "l/s"), Q + spilt)
    whole_eta = read_curve(
        sheet, Symbol("eta_A2_pump", "η_D", "КПД насоса при полной подаче", "", "%"), pump.efficiency, whole
    )
    sheet.say("regulation.relief_pump_point")
    shaft_power(
        sheet, Symbol("N_A2_pump", "N_D", f"действительная мощность на валу {_WAY}", "W", "kW"), whole, H, whole_eta
    )
    # The valve's flow is dimensioned between the two verticals, under all the curves.
    level = max(H.value / 4, 0.9 * min(valve.opening.value, pipework.static, *pump.heads))
    graph = installation.graph(
        curves,
        [mark("A_2", Q, H, height=False), mark("D", whole, H), unregulated(sheet)],
        [reading(Q, eta), reading(whole, whole_eta)],
        [GraphSpan((Q.value, level), (whole.value, level), spilt.symbol)],
    )
    _figure(sheet, pump, graph, ("A_2", Q, H), ("D", whole, H))


def _first_delivering(pump: Pump, delivered: Callable[[float], float]) -> float:
    """Find the pump's flow above which the valve no longer takes it all, or the end of its curve if there is none."""
    first, last = pump.flows[0], pump.flows[-1]
    if delivered(first) >= 0:
        return first
    return find_root(delivered, first, last) if delivered(last) > 0 else last


def _subtraction_table(sheet: Sheet, pump: Pump, valve: Valve, first: float) -> list[Point]:
    """Subtract the valve's flow at five of the pump's flows above `first`. Return the joint curve's points."""
    rows = []
    for at in POINTS:
        flow = min(to_digits(first + (pump.flows[-1] - first) * at / len(POINTS), 3), to_digits(pump.flows[-1]))
        Q = sheet.choose(Symbol(f"Q_pump_{at}", "Q_н", "подача насоса", "m3/s", "l/s"), flow, "five equal steps")
        H = read_curve(sheet, Symbol(f"H_pump_{at}", "H_н", "напор насоса при этой подаче", "m"), pump.head, Q)
        if at == 1:
            sheet.say("regulation.subtraction", flow=Q, head=H)
        symbol = Symbol(f"Q_spill_{at}", "Q_кл", "расход через клапан", "m3/s", "l/s")
        if H.value < valve.opening.value:
            spilt = sheet.choose(symbol, 0, "the valve is shut")
        else:
            spilt = sheet.step(symbol, valve.spill(H), printed=at == 1)
        left = sheet.step(
            Symbol(f"Q_left_{at}", "Q_н−кл", "расход в трубопроводе", "m3/s", "l/s"),
            Q - spilt,
            printed=at == 1,
        )
        rows.append([H, Q, spilt, left])
    sheet.say("regulation.subtraction_table", shut=any(not spilt.value for _, _, spilt, _ in rows))
    head, pumped, *flows = rows[0]
    columns = down([("Напор ", head.symbol), ("Подача ", pumped.symbol), *(("Расход ", Q.symbol) for Q in flows)], rows)
    sheet.table("subtraction", "Обобщённая характеристика насоса и клапана", columns, rows)
    return [(left.value, H.value) for H, _, _, left in rows]


def _figure(sheet: Sheet, pump: Pump, graph: Construction, *points: tuple[str, Quantity, Quantity]) -> None:
    sheet.say("regulation.relief_figure")
    legend = coordinates(("A", sheet["Q_A"], sheet["H_A"]), *points)
    whole = replace(graph, last_flow=pump.flows[-1])
    sheet.figure("relief", "Регулирование переливным клапаном", whole, legend=legend)
