"""What the network's drawings show: its plan, and the piezometric line of each branch."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from calc.expr import Number, Quantity, Symbol
from calc.hydraulics.head_line import HEAD_DECIMALS
from calc.hydraulics.network.plan import NodeKind, Plan, PlanNode, PlanPipe
from calc.record import Cell, Column, Text, letter
from calc.rounding import to_decimals
from calc.sheet import Sheet
from calc.works.water_supply.branches import Branch
from calc.works.water_supply.givens import Givens
from calc.works.water_supply.losses import SupplyLosses
from calc.works.water_supply.scheme import SupplyPipe

# A throttle is drawn this share of its pipe away from the tank.
_THROTTLE_PLACE = 0.25


@dataclass(frozen=True)
class NodeHead:
    """`flow` is the design flow of the pipes that lead to the node, in m³/h."""

    name: str
    distance: float
    head: float
    flow: float = 0


@dataclass(frozen=True)
class BranchLine:
    """All heads are levels. `nodes` start at the pump's outlet, and `demand` is the tank's own piezometric level.

    Only the `first` of a note's lines shows the suction side in detail.
    """

    source: NodeHead
    axis: float
    inlet: float
    nodes: Sequence[NodeHead]
    tank: str
    bottom: float
    surface: float
    demand: float
    lift: Quantity
    vacuum: Quantity
    pump_head: Quantity
    pressure_head: Quantity
    spare: Quantity | None
    first: bool


def task_plan(givens: Givens) -> Plan:
    def labels(line: SupplyPipe) -> tuple[Text, Text, Text]:
        path = givens.path_flows.get(line.key)
        return givens.lengths[line.key].symbol, "", path.symbol if path else ""

    return _plan(givens, labels, lambda _, flow: flow.symbol)


def solved_plan(givens: Givens, losses: SupplyLosses, branches: Sequence[Branch]) -> Plan:
    def labels(line: SupplyPipe) -> tuple[Text, Text, Text]:
        pipe = losses.pipes.get(line.key) or losses.pipes["suction"]
        own_name = "" if "_" in line.key else f"{line.key}: "
        path = givens.path_flows.get(line.key)
        on_way = (letter("Q_п"), " = ", _bare(path.value * givens.lengths[line.key].value)) if path else ""
        return (own_name, letter("Q"), " = ", _bare(pipe.hourly.value), f"; Ø{pipe.size.nominal:g}"), "", on_way

    def drawn(node: str, flow: Quantity) -> Text:
        return (flow.symbol, " = ", _bare(flow.value)) if node in givens.tanks else _bare(flow.value)

    plan = _plan(givens, labels, drawn)
    for branch in branches:
        if branch.spare:
            plan = _with_throttle(plan, list(givens.scheme.nodes).index(branch.node))
    return plan


def _bare(flow: float) -> Quantity:
    """A number without its unit, which the legend gives."""
    return Quantity.constant(letter(""), to_decimals(flow, 2))


def _plan(
    givens: Givens, labels: Callable[[SupplyPipe], tuple[Text, Text, Text]], drawn: Callable[[str, Quantity], Text]
) -> Plan:
    scheme = givens.scheme
    tanks = {scheme.suction.start: "1"} | {node: tank.name for node, tank in givens.tanks.items()}
    kinds: dict[str, NodeKind] = dict.fromkeys(givens.tanks, "closed_tank")
    kinds |= {scheme.suction.start: "tank", scheme.pump: "pump"}
    nodes = [
        PlanNode(
            f"{name} (ёмкость {tanks[name]})" if name in tanks else name,
            node.at,
            kinds.get(name, "junction"),
            drawn(name, givens.draw_offs[name]) if name in givens.draw_offs else "",
        )
        for name, node in scheme.nodes.items()
    ]
    place = {name: index for index, name in enumerate(scheme.nodes)}
    pipes = []
    for link in (scheme.suction, *scheme.links):
        for line in link.lines:
            above, below, path = labels(line)
            pipes.append(PlanPipe(line.section.name, place[link.start], place[link.end], above, below, path_flow=path))
    return Plan(nodes, pipes)


def _with_throttle(plan: Plan, tank: int) -> Plan:
    feed = next(pipe for pipe in plan.pipes if pipe.end == tank)
    (x0, y0), (x1, y1), new = plan.nodes[tank].at, plan.nodes[feed.start].at, len(plan.nodes)
    throttle = PlanNode("Др", (x0 + _THROTTLE_PLACE * (x1 - x0), y0 + _THROTTLE_PLACE * (y1 - y0)), "throttle")
    pipes = [replace(pipe, end=new) if pipe.end == tank else pipe for pipe in plan.pipes]
    return Plan([*plan.nodes, throttle], [*pipes, PlanPipe("", new, tank, flow="none")])


def branch_lines(sheet: Sheet, givens: Givens, losses: SupplyLosses, branches: Sequence[Branch]) -> list[BranchLine]:
    """Record the head at each node, tabulate them as `table("heads")`, and give each branch's line."""
    scheme = givens.scheme
    source = sheet.step(
        Symbol("level_source", "z_1", "отметка уровня воды в открытой ёмкости", "m"),
        sheet["z_pump"] - sheet["h_pump"],
        decimals=HEAD_DECIMALS,
    )
    outlet = sheet.step(
        _level(scheme.pump, "пьезометрическая отметка за насосом"),
        source - sheet["loss_suction"] + sheet["H_required"],
        decimals=HEAD_DECIMALS,
    )
    levels = {scheme.pump: outlet}
    distances = {scheme.pump: givens.lengths[scheme.suction.section.key].value}
    flows = {scheme.pump: losses.pipes["suction"].hourly.value}
    rows: list[list[Cell]] = [
        [scheme.pump, scheme.suction.section.name, distances[scheme.pump], sheet["loss_suction"].value, outlet]
    ]
    for link in (link for branch in branches for link in branch.route if link.end not in levels):
        # In whole millimetres, so that the table adds up.
        loss = to_decimals(losses.along[link.section.key].value, HEAD_DECIMALS)
        levels[link.end] = sheet.step(
            _level(link.end), levels[link.start] - Number(loss, "m"), decimals=HEAD_DECIMALS, printed=False
        )
        distances[link.end] = distances[link.start] + givens.lengths[link.lines[0].key].value
        flows[link.end] = sum(losses.pipes[pipe.key].hourly.value for pipe in link.lines)
        rows.append([link.end, link.section.name, distances[link.end], loss, levels[link.end]])
    sheet.say("network.heads", pairs=any(link.is_pair for link in scheme.links))
    columns = [
        Column("Узел"),
        Column("Участок перед узлом"),
        Column("Расстояние от входа", "m"),
        Column("Потери на участке", "m", HEAD_DECIMALS),
        Column(("Пьезометрическая отметка ", letter("П")), "m", HEAD_DECIMALS),
    ]
    sheet.table("heads", "Пьезометрические отметки в узлах", columns, rows)

    def line(branch: Branch) -> BranchLine:
        tank, names = branch.heads.tank, [scheme.pump, *(link.end for link in branch.route)]
        surface = tank.bottom.value + tank.depth.value
        return BranchLine(
            NodeHead(scheme.suction.start, 0, source.value),
            sheet["z_pump"].value,
            source.value - sheet["loss_suction"].value,
            [NodeHead(name, distances[name], levels[name].value, flows[name]) for name in names],
            tank.name,
            tank.bottom.value,
            surface,
            surface + branch.heads.pressure.value,
            sheet["h_pump"],
            sheet["H_vac"],
            sheet["H_required"],
            branch.heads.pressure,
            branch.spare,
            branch is branches[0],
        )

    return [line(branch) for branch in branches]


def _level(node: str, meaning: str = "пьезометрическая отметка") -> Symbol:
    return Symbol(f"head_node_{node}", f"П_{node}", meaning, "m")
