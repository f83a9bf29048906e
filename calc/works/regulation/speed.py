"""Regulation by the speed of rotation: the point moves down the pipes' curve."""

from dataclasses import replace

from calc.errors import NoSolution
from calc.expr import Expr, Quantity, Symbol, sqrt
from calc.hydraulics.pumps.curves import Parabola, Pump, crossing
from calc.hydraulics.pumps.points import points_table
from calc.hydraulics.pumps.steps import EFFICIENCY_A, FLOW_A, HEAD_A, POWER_A, read_curve
from calc.messages import tr
from calc.record import letter
from calc.rounding import to_digits
from calc.sheet import Sheet
from calc.works.regulation.characteristic import POINTS, curve_table, round_step
from calc.works.regulation.graph import Curve, Point, sampled
from calc.works.regulation.installation import (
    Installation,
    coordinates,
    mark,
    reading,
    shaft_power,
    symbol_at,
    unregulated,
)

_WAY = "при новой частоте вращения"
# For a step whose lead-in goes on with «при Q = …».
_SLOWED = "после снижения частоты вращения"
_PARABOLA = (letter("H"), "\u00a0=\u00a0", letter("C"), letter("Q"), "²")
_NOMINAL = (
    Symbol("Q_nominal", "Q", "подача при номинальной частоте", "m3/s", "l/s"),
    Symbol("H_nominal", "H", "напор при номинальной частоте", "m"),
)


def regulate(sheet: Sheet, installation: Installation) -> None:
    pump = installation.pump
    sheet.section("Регулирование частотой вращения", id="speed")
    sheet.subsection("Рабочая точка и мощность", id="speed_point")
    Q = sheet.step(symbol_at("A3", FLOW_A, f"подача {_WAY}"), sheet["Q_A1"], printed=False)
    H = sheet.step(symbol_at("A3", HEAD_A, f"напор насоса {_WAY}"), sheet["H_system_A1"], printed=False)
    eta = read_curve(sheet, symbol_at("A3", EFFICIENCY_A, "КПД по исходной характеристике"), pump.efficiency, Q)
    sheet.say("regulation.speed")
    shaft_power(sheet, symbol_at("A3", POWER_A, f"расчётная мощность {_SLOWED}"), Q, H, eta)

    sheet.subsection("Новая частота вращения", id="new_speed")
    sheet.say("regulation.similarity")
    constant = sheet.step(Symbol("C", "C", "постоянная параболы подобных режимов", "s2/m5"), H / Q**2)
    parabola = Parabola(0, constant.value)
    flow = crossing(pump, parabola)
    if flow is None:
        raise NoSolution(
            tr("the parabola of similar duties, C = {C:g} s2/m5, misses the pump's curve", C=constant.value)
        )
    known = _parabola_table(sheet, constant, flow)
    Q_B = sheet.root(
        symbol_at("B", FLOW_A, "подача в подобной точке"),
        flow,
        "pump's head = C*Q**2",
        pump.head(flow) - parabola(flow),
    )
    H_B = read_curve(sheet, symbol_at("B", HEAD_A, "напор в подобной точке"), pump.head, Q_B)
    eta_B = read_curve(sheet, symbol_at("B", EFFICIENCY_A, "КПД в подобной точке"), pump.efficiency, Q_B)
    sheet.say("regulation.similar_point")
    n = sheet["n"]
    speed = sheet.step(Symbol("n_x", "n_x", "новая частота вращения", "rpm"), n * (Q / Q_B))
    sheet.say("regulation.speed_by_head")
    by_head = Symbol("n_x_by_head", "n_x", "новая частота вращения по отношению напоров", "rpm")
    lead = "Отсюда частоту вращения\u00a0", by_head, ", об/мин, находим по формуле"
    sheet.step(by_head, n * sqrt(H / H_B), lead=lead)
    sheet.say("regulation.similar_efficiency")
    shaft_power(sheet, Symbol("N_A3_pump", "N_x", f"действительная мощность на валу {_SLOWED}", "W", "kW"), Q, H, eta_B)

    recalculated = _slowed_table(sheet, pump, speed / n)
    sheet.say("regulation.speed_figure")
    ratio = speed.value / n.value
    slowed = pump.scaled(ratio, ratio**2)
    graph = installation.graph(
        [
            replace(installation.pump_curve, name=(letter("H_н"), "(", n.symbol, ")")),
            installation.system_curve,
            Curve(_PARABOLA, "aid", sampled(parabola, 1.3 * flow), known),
            Curve(
                (letter("H_н"), "(", speed.symbol, ")"),
                "result",
                sampled(slowed.head, slowed.flows[-1], slowed.flows[0]),
                recalculated,
            ),
        ],
        [mark("A_3", Q, H), mark("B", Q_B, H_B, height=False), unregulated(sheet)],
        [reading(Q, eta), reading(Q_B, eta_B)],
    )
    points = coordinates(("A", sheet["Q_A"], sheet["H_A"]), ("A_3", Q, H), ("B", Q_B, H_B))
    actual = "; действительный КПД в точке\u00a0", letter("A_3"), " равен\u00a0", eta_B.symbol
    legend = (points, "; ", _PARABOLA, "\u00a0— парабола\u00a0подобных\u00a0режимов", actual)
    sheet.figure("speed", "Регулирование частотой вращения", graph, legend=legend)


def _parabola_table(sheet: Sheet, constant: Quantity, reach: float) -> list[Point]:
    any_flow = Symbol("Q_similar", "Q", "подача в подобном режиме", "m3/s", "l/s")
    any_head = Symbol("H_similar", "H", "напор в подобном режиме", "m")
    sheet.say("regulation.parabola")
    sheet.equation("parabola", any_head, constant * any_flow**2)
    step = round_step(reach)
    flows = [
        sheet.choose(replace(any_flow, id=f"Q_similar_{at}"), at * step, "five equal round steps") for at in POINTS
    ]
    heads = [
        sheet.step(replace(any_head, id=f"H_similar_{at}"), constant * Q**2, printed=False)
        for at, Q in enumerate(flows, 1)
    ]
    sheet.say("regulation.parabola_table")
    return curve_table(sheet, "parabola", "Парабола подобных режимов", "Подача", flows, heads)


def _slowed_table(sheet: Sheet, pump: Pump, ratio: Expr) -> list[Point]:
    """Carry the pump's points over to the new speed."""
    sheet.say("regulation.slowed", ratio=to_digits(float(ratio)))
    flows, heads = [], []
    for at, point in enumerate(zip(pump.flows, pump.heads, strict=True), 1):
        Q, H = (
            sheet.lookup(replace(symbol, id=f"{symbol.id}_{at}"), to_digits(value), "the pump's points")
            for symbol, value in zip(_NOMINAL, point, strict=True)
        )
        symbol = Symbol(f"Q_slowed_{at}", "Q_x", f"подача {_WAY}", "m3/s", "l/s")
        flows.append(sheet.step(symbol, Q * ratio, printed=False))
        symbol = Symbol(f"H_slowed_{at}", "H_x", f"напор {_WAY}", "m")
        heads.append(sheet.step(symbol, H * ratio**2, printed=False))
    slowed = replace(pump, flows=tuple(Q.value for Q in flows), heads=tuple(H.value for H in heads))
    points_table(sheet, "slowed", "Характеристики насоса при новой частоте вращения", slowed, index="x")
    return [(Q.value, H.value) for Q, H in zip(flows, heads, strict=True)]
