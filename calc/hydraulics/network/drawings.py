"""What a network's figures show: the task's scheme, the plans with flows, and the piezometric line."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from calc.expr import Quantity
from calc.hydraulics.network.contours import Contour
from calc.hydraulics.network.graph import Leg, trace
from calc.hydraulics.network.heads import Heads
from calc.hydraulics.network.methods import chain
from calc.hydraulics.network.model import Node
from calc.hydraulics.network.plan import NodeKind, PathProfile, Plan, PlanNode, PlanPipe, PlanRing, ProfilePoint
from calc.hydraulics.network.recording import NetworkSheet
from calc.record import Text, letter
from calc.rounding import RESULT_DIGITS, decimals_in, shared_decimals, to_decimals, to_digits
from calc.units import UNITS

_CURVE_POINTS = 12
DRAWN_DECIMALS = 2


def scheme(working: NetworkSheet) -> Plan:
    """Make the task's plan. It is drawn before anything is calculated, so it shows only what was given."""
    network = working.network
    nodes = []
    for index, node in enumerate(network.nodes):
        given_head = None if node.outlet else working.H.get(index)
        given = working.p.get(index) or given_head or working.z.get(index)
        draw_off = _size(working.q[index], 0, RESULT_DIGITS) if index in working.q else ""
        position = network.positions[index]
        drawn = PlanNode(node.name, position, _kind(node), draw_off, _equality(given), inflow=node.demand < 0)
        nodes.append(replace(drawn, level=node.head) if drawn.kind == "tank" else drawn)
    pipes = []
    for index, link in enumerate(network.links):
        pipes.append(
            PlanPipe(
                link.name,
                link.start,
                link.end,
                above=link.name if link.pump else _equality(working.l[index]),
                below=_equality(working.d[index]) if link.diameter else "",
                flow="none",
                path_flow=working.path.get(index) or working.path_rate.get(index) or "",
                sign="pump" if link.pump else "shut" if link.state == "closed" else None,
            )
        )
    return Plan(nodes, pipes, to_scale=network.nodes[0].at is not None)


def flow_plan(working: NetworkSheet, contours: Sequence[Contour], flows: Mapping[int, Quantity]) -> Plan:
    """Make the plan with these flows, and with the rings' names."""
    plan = scheme(working)
    pipes = list(plan.pipes)
    places = _flow_decimals(flows)
    for index, Q in flows.items():
        path = working.network.links[index].path_flow
        labelled = replace(pipes[index], above=(Q.symbol, " = ", _size(Q, places, 2)), below="")
        if 0 < Q.value < path:
            labelled = replace(labelled, flow="both")
        elif Q.value or path:
            labelled = replace(labelled, flow="forward" if Q.value > 0 else "backward")
        pipes[index] = labelled
    rings = []
    for contour in contours:
        if contour.closed:
            rings.append(PlanRing(contour.name, [leg.near for leg in contour.legs]))
    return replace(plan, nodes=[replace(node, note="") for node in plan.nodes], pipes=pipes, rings=rings)


def final_plan(working: NetworkSheet, contours: Sequence[Contour], dictating: int | None) -> Plan:
    """Make the plan with the final flows, each node's head, and each pipe's loss or pump's head."""
    plan = flow_plan(working, contours, working.Q)
    nodes = []
    for index, node in enumerate(plan.nodes):
        head = working.H[index].value if index in working.H else None
        nodes.append(replace(node, head=head, marked=index == dictating))
    pipes = list(plan.pipes)
    for index, loss in working.h.items():
        change = working.gain.get(index, loss)
        pipes[index] = replace(pipes[index], below=(change.symbol, " = ", _size(change, DRAWN_DECIMALS)))
    for index in working.idle:
        pipes[index] = replace(pipes[index], above=(working.Q[index].symbol, " ≈ 0"), below="")
    return replace(plan, nodes=nodes, pipes=pipes)


def drawn_path(working: NetworkSheet, mains: Sequence[Leg], dictating: int | None) -> list[Leg]:
    """Choose the way for the piezometric line: to the dictating node, or else from the highest head to the lowest."""
    network = working.network
    if working.method == "series" and network.pumps:
        return chain(network)
    if dictating is not None:
        return trace({leg.far: leg for leg in mains}, dictating)
    top = next(source for source in network.sources if network.graph.legs[source])
    others = [leg.far for leg in network.graph.spread([top])]
    return network.graph.path(top, {min(others, key=lambda node: working.H[node].value)})


def profile(working: NetworkSheet, path: Sequence[Leg], heads: Heads) -> PathProfile:
    def point(index: int, distance: float) -> ProfilePoint:
        node, height = working.network.nodes[index], None
        if node.tower:
            height = working.sheet["tower_height"]
        elif index == heads.dictating:
            # A brief solution works out no free head: with a tower, the dictating node has the required one.
            asked = working.free.get(index) if working.brief and working.network.has_tower else None
            height = asked or heads.free[index]
        label = _equality(height, DRAWN_DECIMALS) if height and height.value > 0 else ""
        required = node.least_head if node.free_head else None
        head = working.H[index].value
        return ProfilePoint(distance, head, node.name, node.elevation, required, label, tower=node.tower)

    points = [point(path[0].near, 0)]
    places, loss_from = _flow_decimals(working.Q), 0
    for leg in path:
        start, Q = points[-1], working.Q[leg.pipe]
        end = point(leg.far, start.distance + working.network.links[leg.pipe].length)
        sign, bare = (" ≈ ", "0") if leg.pipe in working.idle else (" = ", _size(Q, places, 2))
        end = replace(end, pipe=_equality(working.d.get(leg.pipe)), flow=(Q.symbol, sign, bare), bare_flow=bare)
        points += [*_sag(working, leg, start, end), end]
        if working.network.links[leg.pipe].pump:
            loss_from = len(points) - 1
    # It is the difference of the heads as they are lettered, so that the figure adds up.
    fall = to_decimals(points[loss_from].head, DRAWN_DECIMALS) - to_decimals(points[-1].head, DRAWN_DECIMALS)
    # The fall is a sum of losses only past the last pump, and only if nothing on the way is shut.
    if fall <= 0 or any(working.network.links[leg.pipe].state == "closed" for leg in path):
        return PathProfile(points)
    since = " за насосом" if loss_from else ""
    size = f"{fall:.{DRAWN_DECIMALS}f}".replace(".", ",")
    return PathProfile(points, (letter("Σh"), f" = {size} м{since}"), loss_from)


def _flow_decimals(flows: Mapping[int, Quantity]) -> int:
    return shared_decimals([to_digits(Q.to("l/s")) for Q in flows.values()] or [0])


def _sag(working: NetworkSheet, leg: Leg, start: ProfilePoint, end: ProfilePoint) -> Iterator[ProfilePoint]:
    """Yield the points inside a pipe with a path flow. The slope follows the flow's square, so the line is a cubic."""
    path, Q = working.network.links[leg.pipe].path_flow, working.Q[leg.pipe].value
    if not path:
        return
    entering = Q if leg.sign > 0 else path - Q
    for index in range(1, _CURVE_POINTS):
        share = index / _CURVE_POINTS
        lost = working.S[leg.pipe].value * (abs(entering) ** 3 - abs(entering - path * share) ** 3) / (3 * path)
        yield ProfilePoint(start.distance + share * (end.distance - start.distance), start.head - lost)


def _kind(node: Node) -> NodeKind:
    if node.tower:
        return "tower"
    if node.outlet:
        return "outlet"
    if node.pressure is not None:
        return "gauge"
    return "tank" if node.fixed else "junction"


def _equality(quantity: Quantity | None, decimals: int | None = None) -> Text:
    if quantity is None:
        return ""
    value = quantity.value if decimals is None else to_decimals(quantity.value, decimals)
    return quantity.symbol, " = ", Quantity.constant(quantity.symbol, value)


def _size(quantity: Quantity, decimals: int, digits: int = 1) -> str:
    """Drop the sign, which an arrow shows. Only a value too small to keep its `digits` gets more `decimals`."""
    unit = quantity.symbol.note_unit
    size = to_digits(abs(quantity.to(unit)), digits, decimals)
    return f"{size:.{max(decimals, decimals_in(size))}f} {UNITS[unit].alone}".replace(".", ",")
