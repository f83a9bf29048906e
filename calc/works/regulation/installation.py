"""The pump on its pipework: what every way of regulation reads from their curves, and the unregulated point."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from calc.errors import NoSolution
from calc.expr import Quantity, Symbol
from calc.hydraulics.pumps.curves import Pump, crossing
from calc.hydraulics.pumps.steps import EFFICIENCY_A, FLOW_A, HEAD_A, POWER_A, read_curve
from calc.laws import flow as laws
from calc.messages import tr
from calc.record import Text, letter
from calc.sheet import Sheet
from calc.works.regulation.characteristic import head_at
from calc.works.regulation.graph import Construction, Curve, GraphSpan, Point, RegulationPoint, curve, sampled
from calc.works.regulation.pipework import Pipework

_MAX_SHOWN = 3


@dataclass(frozen=True)
class Installation:
    pump: Pump
    pipework: Pipework

    @property
    def last_flow_shown(self) -> float:
        """The pump's whole curve, unless that would press the construction against the axis."""
        return min(self.pump.flows[-1], _MAX_SHOWN * self.flow)

    @property
    def top_head(self) -> float:
        return 1.15 * max(self.pump.heads)

    @cached_property
    def losses(self) -> list[Point]:
        """The curve of all losses, long enough to reach the edge of any graph."""
        return sampled(self.pipework.loss, 1.3 * self.last_flow_shown)

    @cached_property
    def system_curve(self) -> Curve:
        return curve("h_экв", "given", [(Q, self.pipework.static + loss) for Q, loss in self.losses])

    @cached_property
    def pump_curve(self) -> Curve:
        pump = self.pump
        return curve(
            "H_н",
            "given",
            sampled(pump.head, pump.flows[-1], pump.flows[0]),
            list(zip(pump.flows, pump.heads, strict=True)),
        )

    def graph(
        self,
        curves: Sequence[Curve],
        marks: Sequence[RegulationPoint],
        readings: Sequence[RegulationPoint],
        spans: Sequence[GraphSpan] = (),
    ) -> Construction:
        pump = self.pump
        known = list(zip(pump.flows, pump.efficiencies, strict=True))
        efficiency = curve("η", "given", sampled(pump.efficiency, pump.flows[-1], pump.flows[0]), known)
        return Construction(self.last_flow_shown, self.top_head, curves, marks, spans, (), efficiency, readings)

    @cached_property
    def flow(self) -> float:
        """The flow without regulation."""
        pump, system = self.pump, self.pipework.head
        Q = crossing(pump, system)
        if Q is not None:
            return Q
        last = pump.flows[-1]
        if system(last) < pump.heads[-1]:
            raise NoSolution(
                tr(
                    "pump {model} runs off the end of its curve: at its last point, {flow:.4g} l/s, it "
                    "gives {head:g} m, and the pipes need only {needed:.4g} m",
                    model=pump.model,
                    flow=1000 * last,
                    head=pump.heads[-1],
                    needed=system(last),
                ),
                remedy=tr("raise H_geo or p2, narrow the pipes, or take a larger pump"),
            )
        if first := pump.flows[0]:
            raise NoSolution(
                tr(
                    "pump {model} is too weak for these pipes: at its first point, {flow:.4g} l/s, it "
                    "gives {head:g} m, and the pipes need {needed:.4g} m",
                    model=pump.model,
                    flow=1000 * first,
                    head=pump.heads[0],
                    needed=system(first),
                ),
                remedy=tr("lower H_geo or p2, widen the pipes, or give the pump's points at smaller flows"),
            )
        raise NoSolution(
            tr(
                "pump {model} delivers nothing: it gives {shut_off:g} m at no flow and "
                "{most:g} m at most, against a static head of {static:g} m",
                model=pump.model,
                shut_off=pump.heads[0],
                most=max(pump.heads),
                static=self.pipework.static,
            ),
            remedy=tr("lower H_geo or p2, or take another pump"),
        )


def symbol_at(point: str, at_a: Symbol, meaning: str) -> Symbol:
    """Turn point A's symbol into another point's."""
    name, notation = (text.removesuffix("A") + point for text in (at_a.id, at_a.notation))
    return replace(at_a, id=name, notation=notation, meaning=meaning)


def shaft_power(sheet: Sheet, symbol: Symbol, Q: Quantity, H: Quantity, eta: Quantity) -> Quantity:
    return sheet.step(symbol, laws.shaft_power(sheet["rho"], Q, H, eta))


def mark(name: str, Q: Quantity, H: Quantity, *, flow: bool = True, height: bool = True) -> RegulationPoint:
    return RegulationPoint(
        (Q.value, H.value), name and letter(name), Q.symbol if flow else "", H.symbol if height else ""
    )


def reading(Q: Quantity, eta: Quantity) -> RegulationPoint:
    return RegulationPoint((Q.value, eta.value), eta.symbol, Q.symbol)


def unregulated(sheet: Sheet) -> RegulationPoint:
    """Point A, as the figures of the three ways show it."""
    return mark("A", sheet["Q_A"], sheet["H_A"], flow=False, height=False)


def coordinates(*points: tuple[str, Quantity, Quantity]) -> Text:
    """List named points with their flows and heads, for a figure's legend."""
    return tuple(
        ("; " if index else "", letter(name), "\u00a0(", Q, ";\u00a0", H, ")")
        for index, (name, Q, H) in enumerate(points)
    )


def operating_point(sheet: Sheet, installation: Installation, losses: Sequence[Point]) -> None:
    pump, pipework = installation.pump, installation.pipework
    sheet.section("Рабочая точка установки без регулирования", id="operating_point")
    flow = installation.flow
    Q = sheet.root(FLOW_A, flow, "pump's head = pipes' head", pump.head(flow) - pipework.head(flow))
    eta = read_curve(sheet, EFFICIENCY_A, pump.efficiency, Q)
    sheet.say("regulation.operating_point")
    H = head_at(sheet, pipework, "A", Q, HEAD_A)
    shaft_power(sheet, POWER_A, Q, H, eta)
    if pump.flows[0] == 0 and pipework.static >= pump.heads[0]:
        sheet.remark("regulation.cannot_start", shut_off=pump.heads[0])

    sheet.say("regulation.point_figure")
    lifted = [(flow, pipework.static + loss) for flow, loss in losses]
    Q_shown, loss_shown = losses[0]
    graph = installation.graph(
        [
            installation.pump_curve,
            curve("Σh_W", "aid", installation.losses, losses),
            replace(installation.system_curve, role="result", known=lifted),
        ],
        [mark("A", Q, H)],
        [reading(Q, eta)],
        [GraphSpan((Q_shown, loss_shown), lifted[0], sheet["H_static"].symbol)],
    )
    sheet.figure("point", "Рабочая точка установки", graph, legend=coordinates(("A", Q, H)))
