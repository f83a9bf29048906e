"""A network with rings or several fixed heads: first flows, rounds of corrections, and the converged flows."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from calc.errors import NoSolution, Place
from calc.expr import Quantity
from calc.hydraulics.head_line import HEAD_DECIMALS
from calc.hydraulics.network import pumps
from calc.hydraulics.network.continuity import flows_back
from calc.hydraulics.network.contours import Contour, misclosure
from calc.hydraulics.network.corrections import correct
from calc.hydraulics.network.drawings import flow_plan
from calc.hydraulics.network.first_flows import first_flows, require_diameters
from calc.hydraulics.network.graph import Leg
from calc.hydraulics.network.losses import LossPass
from calc.hydraulics.network.recording import HEAD, NetworkSheet
from calc.hydraulics.network.settling import Settled, settle
from calc.hydraulics.network.sizing import choose_diameters
from calc.hydraulics.network.tables import Filled, column, filled_table, flow_places, pipe_ends, pipe_names
from calc.messages import tr
from calc.record import Column
from calc.rounding import RESULT_DIGITS, decimal

_MAX_LISTED_NODES = 14
_MAX_PIPES_DRAWN_TWICE = 40


def calculate(working: NetworkSheet, contours: Sequence[Contour]) -> tuple[list[Leg], LossPass]:
    """Record the flows and the losses. Return the legs by which the heads are found, and the pass over the pipes."""
    sheet, network = working.sheet, working.network
    require_diameters(network, contours)
    sheet.section("Начальное распределение расходов", id="first_flows")
    flows = first_flows(working, sheet.nested("round1"), contours)
    _tell_first_flows(working, contours, flows)
    choose_diameters(working, flows)
    settled = settle(network, working.diameters)
    _refuse_dry_outlets(working, settled)

    sheet.section("Увязка сети", id="balancing")
    if network.tower_has_rivals:
        tower = network.sources[0]
        equation = "the least free head equals the required one"
        symbol = working.of_node(tower, HEAD)
        working.H[tower] = sheet.root(symbol, settled.heads[tower], equation, 0, decimals=HEAD_DECIMALS)
        sheet.say("pipe_network.tower_by_trial", head=working.H[tower])
    pumps.record_settled_heads(working, settled)
    rings = sum(contour.closed for contour in contours)
    pumped = any(leg.pipe in working.gain for contour in contours for leg in contour.legs)
    sheet.say("pipe_network.method", rings=rings, paths=len(contours) - rings, pumped=pumped)
    rounds, within = correct(working, contours, flows)
    sheet.say("pipe_network.converged", rounds=rounds, within=within)

    sheet.section("Окончательные расходы и потери напора", id="final_flows")
    sheet.say("pipe_network.final_flows")
    mains = _record_flows(working, settled)
    losses = LossPass(working, sheet, working.examples.only_if(not working.brief), settled=settled)
    for pipe in network.open_links:
        if pipe not in working.gain:
            working.h[pipe] = losses.record_loss(pipe, working.Q[pipe])
    return mains, losses


def _tell_first_flows(working: NetworkSheet, contours: Sequence[Contour], flows: Mapping[int, Quantity]) -> None:
    sheet, network = working.sheet, working.network
    if working.brief:
        ends = [[network.nodes[node].name for node in network.ends[pipe]] for pipe in network.open_links]
        sheet.say("pipe_network.first_flows_in_brief", flows=[flows[pipe] for pipe in network.open_links], ends=ends)
        return
    sheet.say(
        "pipe_network.first_flows",
        sized=network.all_diameters_given,
        reservoirs=not contours[-1].closed,
        path=bool(working.path),
    )
    first = column("Расход", "Q", "l/s", flow_places(flows.values())), flows
    columns = [pipe_names(working), pipe_ends(working), first]
    filled_table(sheet, "first_flows", "Начальные расходы", network.open_links, columns)
    if len(network.links) <= _MAX_PIPES_DRAWN_TWICE:
        sheet.say("pipe_network.first_plan", rings=contours[0].closed)
        sheet.figure("first_plan", "Начальное распределение расходов", flow_plan(working, contours, flows))


def check_contours(working: NetworkSheet, contours: Sequence[Contour]) -> None:
    """Show that the final losses close every contour, and where the flows meet."""
    sheet = working.sheet
    found = dict(enumerate(misclosure(working, sheet, contour, working.h) for contour in contours))
    meetings = {index: _meeting_points(working, contour) for index, contour in enumerate(contours)}
    if working.brief:
        sheet.say(
            "pipe_network.closure_in_brief",
            misclosures=[each.head for each in found.values()],
            meetings=[point for points in meetings.values() for point in points],
        )
        return
    sheet.say("pipe_network.closure", contours=contours, meetings=list(meetings.values()))
    columns: list[Filled] = [
        (Column("Кольцо" if contours[-1].closed else "Контур"), dict(enumerate(contour.name for contour in contours))),
        (Column("Порядок обхода"), dict(enumerate(_walk(working, contour) for contour in contours))),
        (column("Невязка", "Δh", "m", HEAD_DECIMALS), {index: each.head for index, each in found.items()}),
        (column("", "ε", "%", 1), {index: each.share for index, each in found.items()}),
        (Column("Точка схода"), {index: ", ".join(points) or None for index, points in meetings.items()}),
    ]
    filled_table(sheet, "closure", "Проверка увязки", range(len(contours)), columns)


def _walk(working: NetworkSheet, contour: Contour) -> str:
    """List the nodes along a contour, leaving out the middle of a long one."""
    nodes, half = working.network.nodes, _MAX_LISTED_NODES // 2
    names = [nodes[contour.legs[0].near].name, *(nodes[leg.far].name for leg in contour.legs)]
    return " – ".join(names if len(names) <= _MAX_LISTED_NODES else [*names[:half], "…", *names[-half:]])


def _record_flows(working: NetworkSheet, settled: Settled) -> list[Leg]:
    """Record the smallest flows as roots and the rest by continuity, so that every node balances to the last digit."""
    sheet, network = working.sheet, working.network
    mains = network.graph.mains(network.sources, {pipe: abs(Q) for pipe, Q in settled.flows.items()})
    noise = 1e-6 * max(map(abs, settled.flows.values())) + 1e-12
    closing = sorted(settled.flows.keys() - {leg.pipe for leg in mains})
    flows = {pipe: _without_noise(settled, pipe, noise) for pipe in closing}
    places = RESULT_DIGITS - 1 - min((decimal(Q).adjusted() for Q in flows.values() if Q), default=0)
    equation = "the balance of flows at nodes and of heads round rings"
    roots = {
        pipe: sheet.root(working.flow_symbol(pipe), Q, equation, settled.residual, digits=1, decimals=places)
        for pipe, Q in flows.items()
    }
    working.Q |= flows_back(working, sheet, mains, roots, printed=False)
    return mains


def _without_noise(settled: Settled, pipe: int, noise: float) -> float:
    """Return a pipe's flow, or zero if it is within the `noise` and loses next to no head."""
    Q, element = settled.flows[pipe], settled.elements[pipe]
    return 0 if abs(Q) <= noise and abs(element.loss(Q) - element.loss(0)) < 1e-6 else Q


def _refuse_dry_outlets(working: NetworkSheet, settled: Settled) -> None:
    network = working.network
    for index, node in enumerate(network.nodes):
        if not node.outlet:
            continue
        for leg in network.graph.legs[index]:
            Q = settled.flows[leg.pipe]
            drawn_in = Q if leg.sign > 0 else network.links[leg.pipe].path_flow - Q
            if drawn_in > 1e-9:
                raise NoSolution(
                    tr("the outlet at {level:g} m stays dry, since the head that reaches it is lower", level=node.head),
                    remedy=tr("lower it, raise the source, or remove its pipe"),
                    place=Place(field=f"nodes.{node.name}"),
                )


def _meeting_points(working: NetworkSheet, contour: Contour) -> list[str]:
    """Name the nodes that a ring's water reaches from both sides, and the pipes within which it meets."""
    network = working.network
    found: list[str] = []
    if not contour.closed:
        return found

    def ends(leg: Leg) -> tuple[float, float]:
        """Return the flows along a leg at its near and far ends."""
        Q, path = working.Q[leg.pipe].value, network.links[leg.pipe].path_flow
        return (Q, Q - path) if leg.sign > 0 else (path - Q, -Q)

    for leg, onward in pairwise([*contour.legs, contour.legs[0]]):
        near, far = ends(leg)
        if near > 0 > far:
            found.append(f"на участке {network.links[leg.pipe].name}")
        elif near > 0 and far >= 0 and ends(onward)[0] <= 0:
            found.append(f"в узле {network.nodes[leg.far].name}")
    return found
