"""A branched network with one source, in which some links may be sets of parallel pipes."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from calc.expr import Quantity, Symbol, total
from calc.hydraulics.network import pumps
from calc.hydraulics.network.continuity import flows_back
from calc.hydraulics.network.graph import Leg
from calc.hydraulics.network.losses import LossPass
from calc.hydraulics.network.methods import parallel_sets
from calc.hydraulics.network.recording import NetworkSheet
from calc.hydraulics.network.settling import settle
from calc.hydraulics.network.sizing import choose_diameters
from calc.laws import flow_sharing as laws
from calc.rounding import decimals_in

_WHOLE_FLOW = Symbol("Qsum", "Q_общ", "общий расход", "m3/s", "l/s")
_TRIAL_FLOW = Symbol("Qtrial", "Q′", "предварительный расход на участке", "m3/s", "l/s")


def calculate(working: NetworkSheet) -> tuple[list[Leg], LossPass]:
    """Record the flows and the losses. Return the legs by which the heads are found, and the pass over the pipes."""
    sheet, network = working.sheet, working.network
    mains = list(network.graph.spread(network.sources))
    parallel = parallel_sets(network) or {}
    unsized = any(link.unsized for link in network.links)
    sheet.section("Расходы и диаметры участков" if unsized else "Расходы на участках", id="flows")
    if not (working.brief and parallel):
        sheet.say("pipe_network.tree_flows", path=bool(working.path), backward=any(leg.sign < 0 for leg in mains))
    symbols = {}
    for first, pipes in parallel.items():
        names = ", ".join(network.links[pipe].name for pipe in pipes)
        symbol = replace(working.of_link(first, _WHOLE_FLOW), meaning=f"общий расход на участках {names}")
        symbols[first] = symbol if len(parallel) > 1 else replace(symbol, notation=_WHOLE_FLOW.notation)
    flows = flows_back(working, sheet, mains, {}, symbols=symbols)
    choose_diameters(working, flows)

    sheet.section("Потери напора", id="losses")
    losses = LossPass(working, sheet, working.examples)
    if any(network.links[pipe].varies for pipe in chain.from_iterable(parallel.values())):
        losses.settled = settle(network, working.diameters)
    if not working.brief:
        sheet.say("pipe_network.losses", small=working.small)
    for leg in mains:
        if leg.pipe in parallel:
            _split(losses, parallel[leg.pipe], flows[leg.pipe])
            continue
        Q = working.Q[leg.pipe] = flows[leg.pipe]
        if network.links[leg.pipe].pump:
            pumps.record_head(working, leg.pipe, Q)
        else:
            working.h[leg.pipe] = losses.record_loss(leg.pipe, Q)
    return mains, losses


def _split(losses: LossPass, pipes: Sequence[int], whole: Quantity) -> None:
    """Share a flow by equal losses. The last pipe takes what is left, so that the nodes balance exactly."""
    working, sheet, links = losses.working, losses.sheet, losses.working.network.links
    printed = working.examples.due("parallel")
    working.examples.note("parallel")
    assumed = {}
    if settled := losses.settled:
        for pipe in pipes:
            symbol = working.of_link(pipe, _TRIAL_FLOW)
            assumed[pipe] = sheet.root(symbol, settled.flows[pipe], "equal losses in parallel pipes", settled.residual)
    if printed:
        sheet.say("pipe_network.parallel", names=[links[pipe].name for pipe in pipes], assumed=list(assumed.values()))
    for pipe in pipes:
        losses.record_resistance(pipe, assumed.get(pipe))
    if printed and not working.small:
        sheet.say("pipe_network.others_alike")

    first, *middle, last = pipes
    expr = laws.first_parallel_flow(whole, *(losses.S[pipe] for pipe in pipes))
    flows = {first: sheet.step(working.flow_symbol(first), expr, printed=printed)}
    for pipe in middle:
        expr = laws.next_parallel_flow(flows[first], losses.S[first], losses.S[pipe])
        flows[pipe] = sheet.step(working.flow_symbol(pipe), expr, printed=printed)
    places = max(decimals_in(Q.value) for Q in (whole, *flows.values()))
    left = total(whole, *(-Q for Q in flows.values()))
    flows[last] = sheet.step(working.flow_symbol(last), left, decimals=places, printed=printed)
    for pipe, Q in flows.items():
        working.Q[pipe], working.h[pipe] = Q, losses.record_loss(pipe, Q)
    if printed:
        sheet.say("pipe_network.parallel_check", losses=[working.h[pipe] for pipe in pipes])
