"""A network solved and drawn: the body of its note, or of one problem in a set."""

from collections.abc import Sequence
from dataclasses import dataclass

from calc.hydraulics.head_line import HEAD_DECIMALS
from calc.hydraulics.network import drawings, findings, looped, series, tree
from calc.hydraulics.network.contours import Contour, find_contours
from calc.hydraulics.network.graph import Leg
from calc.hydraulics.network.heads import Heads, find_heads
from calc.hydraulics.network.losses import LossPass
from calc.hydraulics.network.recording import HEAD, PATH_FLOW, NetworkSheet
from calc.hydraulics.network.tables import column, filled_table, flow_places, naming, pipe_ends, pipe_names, wide_column
from calc.laws import flow
from calc.rounding import to_decimals


@dataclass(frozen=True)
class Solved:
    mains: Sequence[Leg]
    contours: Sequence[Contour]
    losses: LossPass
    heads: Heads


def calculate(working: NetworkSheet) -> Solved:
    """Record the whole solution, by the method that suits the network's shape."""
    sheet, network = working.sheet, working.network
    _prepare_data(working)
    contours: list[Contour] = []
    if working.method == "series":
        mains, losses = series.calculate(working)
    elif working.method == "tree":
        mains, losses = tree.calculate(working)
    else:
        contours = find_contours(network)
        mains, losses = looped.calculate(working, contours)
    working.S |= losses.S
    _record_shut_links(working)
    tabulate_flows(working, losses)
    if contours:
        looped.check_contours(working, contours)
    findings.remark_on_pipes(working, losses)
    heads = find_heads(working, mains)
    findings.remark_on_heads(working, heads)
    sheet.answer(*(working.Q[pipe] for pipe in sorted(working.Q)), *(working.H[node] for node in sorted(working.H)))
    return Solved(mains, contours, losses, heads)


def draw_results(working: NetworkSheet, solved: Solved) -> None:
    sheet, nodes, heads = working.sheet, working.network.nodes, solved.heads
    path = drawings.drawn_path(working, solved.mains, heads.dictating)
    first, last = nodes[path[0].near].name, nodes[path[-1].far].name
    # Where no node asks for a free head, none can be said to dictate.
    dictating = heads.dictating if working.free or working.network.has_tower else None
    sheet.say("pipe_network.figures", first=first, last=last, dictating=dictating is not None)
    sheet.figure("plan", "Распределение потоков в сети", drawings.final_plan(working, solved.contours, dictating))
    caption = f"Пьезометрическая линия от узла {first} до узла {last}"
    adopted = sheet.get("tower_adopted") if nodes[path[0].near].tower else None
    differs = adopted and adopted.value != to_decimals(sheet["tower_height"].value, drawings.DRAWN_DECIMALS)
    legend = ("Показана расчётная высота башни; принято ", adopted) if adopted and differs else ""
    sheet.figure("profile", caption, drawings.profile(working, path, heads), legend=legend)


def tabulate_flows(working: NetworkSheet, losses: LossPass) -> None:
    signed = any(Q.value < 0 for Q in working.Q.values())
    working.sheet.say(
        "pipe_network.flows_table",
        signed=signed,
        velocities=bool(losses.v),
        pumped=bool(working.gain),
        path=bool(losses.equivalent),
    )
    if idle := working.idle:
        working.sheet.say("pipe_network.idle", **naming(working.network.links[pipe] for pipe in idle))
    specific = working.A | losses.A
    columns = [
        pipe_names(working),
        # A brief solution has no other table that says which node is a pipe's first.
        *([pipe_ends(working)] if signed and working.brief else []),
        (column("", "d", "mm"), working.d),
        (column("", "Q", "l/s", flow_places(working.Q.values())), working.Q),
        (wide_column("Q_р", "l/s", losses.equivalent), losses.equivalent),
        (column("", "v", "m/s", 3), losses.v),
        (wide_column("K", "l/s", working.K), working.K),
        (wide_column("A", "s2/m6", specific), specific),
        (column("", "Re", decimals=0), losses.Re),
        (column("", "λ", decimals=5), losses.lam if losses.Re else {}),
        (wide_column("S", "s2/m5", losses.S), losses.S),
        (column("", "h", "m", HEAD_DECIMALS), working.h),
    ]
    filled_table(working.sheet, "flows", "Расходы и потери напора на участках", working.network.open_links, columns)


def _prepare_data(working: NetworkSheet) -> None:
    """Turn pressures into heads, and flows per metre into path flows."""
    sheet = working.sheet
    if working.p or working.path_rate:
        sheet.section("Подготовка исходных данных", id="data")
    for node, pressure in working.p.items():
        head = flow.pressure_head(pressure, sheet["rho"])
        expr = working.z[node] + head if node in working.z else head
        working.H[node] = sheet.step(working.of_node(node, HEAD), expr, decimals=HEAD_DECIMALS)
    for pipe, rate in working.path_rate.items():
        symbol = working.of_link(pipe, PATH_FLOW)
        expr = rate * working.l[pipe]
        working.path[pipe] = working.examples.step(sheet, "path flow", symbol, expr, decimals=working.draw_decimals)


def _record_shut_links(working: NetworkSheet) -> None:
    links = working.network.links
    for index, link in enumerate(links):
        if link.state != "open":
            working.Q[index] = working.sheet.choose(working.flow_symbol(index), 0, f"the link is {link.state}")
    if stopped := [link for link in links if link.state == "stopped" and not link.pump]:
        working.sheet.say("pipe_network.stopped", **naming(stopped))
