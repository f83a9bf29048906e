"""Regulation by a throttle: the point moves up the pump's curve."""

from dataclasses import replace

from calc.errors import NoSolution
from calc.expr import Quantity, Symbol
from calc.hydraulics.pumps.steps import EFFICIENCY_A, FLOW_A, HEAD_A, POWER_A, read_curve
from calc.laws import flow
from calc.messages import tr
from calc.rounding import to_digits
from calc.sheet import Sheet
from calc.works.regulation.characteristic import POINTS, curve_table, head_at
from calc.works.regulation.graph import GraphSpan, Point, curve
from calc.works.regulation.installation import (
    Installation,
    coordinates,
    mark,
    reading,
    shaft_power,
    symbol_at,
    unregulated,
)

_WAY = "в режиме дросселирования"


def regulate(sheet: Sheet, installation: Installation) -> None:
    pump, pipework = installation.pump, installation.pipework
    sheet.section("Дроссельное регулирование", id="throttle")
    sheet.say("regulation.throttle")
    Q = sheet.step(symbol_at("A1", FLOW_A, f"подача {_WAY}"), (1 - sheet["m"]) * sheet["Q_A"])
    if Q.value < pump.flows[0]:
        raise NoSolution(
            tr(
                "m = {m:g} %: {flow:g} l/s is below the first point of pump {model}, {first:.4g} l/s",
                m=sheet["m"].to("%"),
                flow=Q.to("l/s"),
                model=pump.model,
                first=1000 * pump.flows[0],
            ),
            remedy=tr("lower m, or give the pump's points at smaller flows"),
        )
    H = read_curve(sheet, symbol_at("A1", HEAD_A, f"напор насоса {_WAY}"), pump.head, Q)
    eta = read_curve(sheet, symbol_at("A1", EFFICIENCY_A, f"КПД насоса {_WAY}"), pump.efficiency, Q)
    surplus = pump.head(Q.value) - pipework.head(Q.value)
    if surplus <= 0:
        raise NoSolution(
            tr(
                "m = {m:g} %: at {flow:g} l/s pump {model} gives {head:g} m, "
                "less than the {needed:.4g} m that the pipes need with no throttle",
                m=sheet["m"].to("%"),
                flow=Q.to("l/s"),
                model=pump.model,
                head=H.value,
                needed=pipework.head(Q.value),
            ),
            remedy=tr("lower m, H_geo or p2"),
        )
    sheet.say("regulation.throttled_point")
    shaft_power(sheet, symbol_at("A1", POWER_A, f"мощность на валу {_WAY}"), Q, H, eta)

    sheet.say("regulation.throttle_loss")
    needed = head_at(sheet, pipework, "A1", Q, Symbol("H_system_A1", "h_экв.A1", "потребный напор без дросселя", "m"))
    loss = sheet.step(Symbol("loss_throttle", "h_др", "потери напора в дросселе", "m"), H - needed)
    sheet.step(
        Symbol("N_throttle", "N_др", "потери мощности в дросселе", "W", "kW"),
        flow.useful_power(sheet["rho"], Q, loss),
    )
    known = _throttled_table(sheet, Q, loss, installation.top_head)
    peak = pump.flows[pump.heads.index(max(pump.heads))]
    if Q.value < peak:
        sheet.remark("regulation.rising_branch", peak=to_digits(1000 * peak, 3))

    throttled = [(q, head + surplus * (q / Q.value) ** 2) for q, head in installation.system_curve.points]
    # The loss is dimensioned between the two levels, where the pump's curve is above both and the others are below.
    clear = [q for q, head in throttled if head < needed.value and pump.head(max(q, pump.flows[0])) > H.value]
    aside = clear[len(clear) // 2] if clear else Q.value / 2
    graph = installation.graph(
        [installation.pump_curve, installation.system_curve, curve("h_экв.др", "result", throttled, known)],
        [mark("A_1", Q, H), mark("", Q, needed, flow=False), unregulated(sheet)],
        [reading(Q, eta)],
        [GraphSpan((aside, needed.value), (aside, H.value), loss.symbol)],
    )
    legend = coordinates(("A", sheet["Q_A"], sheet["H_A"]), ("A_1", Q, H))
    sheet.figure("throttle", "Дроссельное регулирование", graph, legend=legend)


def _throttled_table(sheet: Sheet, throttled_flow: Quantity, loss: Quantity, top: float) -> list[Point]:
    """Add the throttle's loss to the pipes' five points. Tabulate the first, worked in full, and those under `top`."""
    sheet.say("regulation.throttled_curve")
    flows = [sheet[f"Q_parallel_{at}"] for at in POINTS]
    heads = [
        sheet.step(
            Symbol(f"H_throttled_{at}", "h_экв.др", "потребный напор с прикрытым дросселем", "m"),
            sheet[f"H_system_{at}"] + loss * (Q / throttled_flow) ** 2,
            printed=at == 1,
        )
        for at, Q in enumerate(flows, 1)
    ]
    start = Quantity.constant(replace(flows[0].symbol, notation="Q"), 0)
    points = {Q.value: (Q, H) for Q, H in zip(flows, heads, strict=True) if Q is flows[0] or H.value <= top}
    points[0] = start, replace(sheet["H_static"], symbol=replace(heads[0].symbol, id="H_static"))
    points[throttled_flow.value] = throttled_flow, sheet["H_A1"]
    caption = "Характеристика трубопровода с прикрытым дросселем"
    return curve_table(sheet, "throttled", caption, "Расход", *zip(*(points[Q] for Q in sorted(points)), strict=True))
