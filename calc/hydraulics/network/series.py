"""Links in series between two fixed heads: one flow, found from the sum of their resistances."""

from calc.expr import Symbol, total
from calc.hydraulics.head_line import HEAD_DECIMALS
from calc.hydraulics.network import pumps
from calc.hydraulics.network.graph import Leg
from calc.hydraulics.network.losses import LossPass
from calc.hydraulics.network.methods import chain
from calc.hydraulics.network.recording import NetworkSheet
from calc.hydraulics.network.settling import settle
from calc.laws.resistance import flow_under

_TRIAL_FLOW = Symbol("trial_flow", "Q′", "предварительный расход", "m3/s", "l/s")
_ACTING_HEAD = Symbol("acting_head", "H_д", "действующий напор", "m")
_FLOW = Symbol("Q", "Q", "расход", "m3/s", "l/s")


def calculate(working: NetworkSheet) -> tuple[list[Leg], LossPass]:
    """Record the flow and the losses. Return the legs by which the heads are found, and the pass over the pipes."""
    sheet, network = working.sheet, working.network
    legs = chain(network)
    pipes = [leg.pipe for leg in legs if not network.links[leg.pipe].pump]
    sheet.section("Расход и потери напора", id="series")
    losses = LossPass(working, sheet, working.examples)
    varies = any(link.varies for link in network.links)
    trial = None
    if varies or network.pumps:
        settled = losses.settled = settle(network, working.diameters)
        pumps.record_settled_heads(working, settled)
        if varies:
            equation = "the losses equal the fall of head"
            trial = sheet.root(_TRIAL_FLOW, abs(settled.flows[0]), equation, settled.residual)
    sheet.say("pipe_network.series", several=len(pipes) > 1, trial=trial, pumped=bool(network.pumps))
    fall = total(working.H[legs[0].near], *working.gain.values(), -working.H[legs[-1].far])
    acting = sheet.step(_ACTING_HEAD, fall, decimals=HEAD_DECIMALS)
    for pipe in pipes:
        losses.record_resistance(pipe, trial)
    if not working.small and len(pipes) > 1:
        sheet.say("pipe_network.others_alike")
    Q = sheet.step(_FLOW, flow_under(acting, *losses.S.values()))
    for leg in legs:
        working.Q[leg.pipe] = sheet.step(working.flow_symbol(leg.pipe), leg.signed(Q), printed=False)
        if leg.pipe in pipes:
            working.h[leg.pipe] = losses.record_loss(leg.pipe, working.Q[leg.pipe])
    return legs[:-1], losses
