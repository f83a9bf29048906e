"""The diameter that passes a flow under a head: the H(d) graph, its root, and the next standard size."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from calc.errors import NoSolution
from calc.expr import Expr, Quantity, Symbol, law, total
from calc.hydraulics.pipe_steps import friction_factor, regime
from calc.hydraulics.pipeline import balance, catalogue
from calc.hydraulics.pipeline.approximations import FLOW_DIGITS
from calc.hydraulics.pipeline.line import DIAMETER, REQUIRED_HEAD
from calc.hydraulics.pipeline.losses import RunLosses
from calc.hydraulics.pipeline.stretches import Stretch, with_diameters
from calc.hydraulics.pipeline.trials import Trial, spent_in_letters, trial_table
from calc.messages import tr
from calc.record import Column, Table, letter
from calc.rounding import to_digits
from calc.sheet import Sheet

_TRIAL_SHARES = (0.8, 0.9, 1.0, 1.1, 1.25, 1.45)
_CURVE_POINTS = 80
_STANDARD = Symbol("d_standard", "d_ст", "стандартный диаметр", "m", "mm")
# A diameter that is a standard one but for the rounding of the data must not go up a size.
_ROUNDING = 2e-4


@dataclass(frozen=True)
class HeadGraph:
    """Points are (d, H) in metres: the `curve`, the table's `trials`, and the `found` diameter at the given head."""

    curve: Sequence[tuple[float, float]]
    trials: Sequence[tuple[float, float]]
    found: tuple[float, float]


@law()
def _head_taken(Q: Expr, *resistances: Expr) -> Expr:
    return total(*resistances) * Q**2


def find_diameter(sheet: Sheet, stretches: Sequence[Stretch], head: Quantity) -> tuple[Quantity, dict[int, float]]:
    """Record the search. Return the diameter, and the λ of the runs that it puts on a border."""
    chain, Q = balance.chain_of(stretches, sheet["nu"].value), sheet["Q"].value
    found = balance.diameter_for(chain, Q, head.value)
    if found is None:
        raise _no_diameter(chain, Q, head.value)

    def spent(d: float) -> float:
        return chain.with_diameter(d).loss(Q)

    several = len(stretches) > 1
    sheet.say("pipeline.diameter_equation", several=several)
    sheet.equation("head_of_diameter", REQUIRED_HEAD, spent_in_letters(stretches, sheet["Q"]))
    sizes = sorted({to_digits(max(found.value * share, chain.least_diameter), 2) for share in _TRIAL_SHARES})
    zoned = any(each.run.friction.law == "zones" for each in stretches)
    sheet.say("pipeline.diameter_trials", several=several, zoned=zoned, mixed=any(each.run.d for each in stretches))
    trials = [Trial(1000 * size, chain.with_diameter(size), Q, spent(size)) for size in sizes]
    columns, rows = trial_table(stretches, trials, Column(letter("d"), "mm"), Column(letter("H_потр"), "m"))
    sheet.table("diameters", "Потребный напор при разных диаметрах", columns, rows, iterations=True)

    d = sheet.root(DIAMETER, found.value, "the head spent = H_available", found.residual, digits=FLOW_DIGITS)
    along = [sizes[0] + (sizes[-1] - sizes[0]) * step / _CURVE_POINTS for step in range(_CURVE_POINTS + 1)]
    graph = HeadGraph([(x, spent(x)) for x in along], [(x, spent(x)) for x in sizes], (to_digits(d.value), head.value))
    sheet.figure("head_graph", "Зависимость потребного напора от диаметра", graph)
    sheet.say("pipeline.diameter_found")
    return d, found.between


def check_diameter(sheet: Sheet, loaded: Sequence[RunLosses], available: Quantity) -> None:
    """Put the diameter that was found back into the equation, where the note does not work out the losses."""
    Q = sheet["Q"]
    terms = [each.stretch.resistance(each.flow.lam, each.flow.pipe.d, Q) for each in loaded]
    head = sheet.step(replace(REQUIRED_HEAD, id="H_check"), total(*terms) * Q**2)
    sheet.say("pipeline.balance", equal=math.isclose(head.value, available.value, rel_tol=1e-3))


def take_standard_size(sheet: Sheet, unsized: Sequence[Stretch], sizes: Sequence[float]) -> list[Stretch] | None:
    """Return the pipeline of the next size up, or None if there is no such size."""
    offered = sorted(sizes or catalogue.standard_sizes())
    size = next((size for size in offered if size >= sheet["d"].value * (1 - _ROUNDING)), None)
    if size is None:
        sheet.remark("pipeline.no_standard_size", largest=offered[-1] * 1000)
        return None
    d = sheet.choose(_STANDARD, size, "the next size up")
    sheet.say("pipeline.standard_size", own=bool(sizes))
    return with_diameters(sheet.nested("standard"), unsized, d)


def head_at_design_flow(
    sheet: Sheet, stretches: Sequence[Stretch], Q: Quantity, *, name: str, index: str, when: str
) -> Quantity:
    """Record the head `H_required_<name>` that a changed pipeline needs to pass `Q`, which must not be negative."""
    inner = sheet.nested(name)
    factors, states = [], []
    for stretch in stretches:
        pipe = stretch.run.pipe
        v, Re, zone = regime(inner, pipe, Q, sheet["nu"], printed=False)
        lam = None if pipe.friction.is_direct else friction_factor(inner, pipe, Re, zone, printed=False, v=v)
        factors.append(lam)
        if lam:
            states.append((stretch.run.where, Re, lam))
    formulas = {
        stretch.resistance_symbol: stretch.resistance(lam, stretch.run.pipe.d, Q)
        for stretch, lam in zip(stretches, factors, strict=True)
    }
    unchanged = all(_was_found(inner, symbol, formula) for symbol, formula in formulas.items())
    tabulated = _is_tabulated(sheet, stretches, float(_head_taken(Q, *formulas.values())))
    if not tabulated:
        sheet.say("pipeline.at_design_flow", states=states, flow=Q, unchanged=unchanged)
    terms = [inner.step(*each, digits=FLOW_DIGITS, printed=not (unchanged or tabulated)) for each in formulas.items()]
    symbol = Symbol(f"H_required_{name}", f"H_потр.{index}", f"потребный напор {when}", "m")
    head = sheet.step(symbol, _head_taken(Q, *terms), printed=not tabulated)
    if tabulated:
        sheet.say("pipeline.head_tabulated", flow=Q, head=head)
    return head


def _is_tabulated(sheet: Sheet, stretches: Sequence[Stretch], head: float) -> bool:
    """Say whether the table of trial diameters has this head already, for one of these pipes."""
    sizes = [each.run.pipe.d.to("mm") for each in stretches]
    tables = (entry for entry in sheet.entries if isinstance(entry, Table) and entry.id == f"{sheet.scope}diameters")
    heads = (row[-1] for table in tables for row in table.rows if row[0] in sizes)
    return any(isinstance(each, Quantity) and each.value == to_digits(head) for each in heads)


def _was_found(sheet: Sheet, symbol: Symbol, resistance: Expr) -> bool:
    """Say whether the search for the flow has just printed this same resistance, in its first try."""
    id, value = f"{sheet.scope}try1_{symbol.id}", to_digits(float(resistance), FLOW_DIGITS + sheet.extra_digits)
    return any(step.printed and (step.quantity.id, step.quantity.value) == (id, value) for step in sheet.steps())


def _no_diameter(chain: balance.PipeChain, Q: float, head: float) -> NoSolution:
    duty = {"Q": Q * 1000, "head": head}
    if chain.with_diameter(chain.least_diameter).loss(Q) <= head:
        message = tr(
            "even a pipe of {d:g} mm passes Q = {Q:g} l/s under the available head of {head:g} m",
            d=chain.least_diameter * 1000,
            **duty,
        )
        return NoSolution(message, remedy=tr("raise Q or lower the head"))
    fixed = chain.nozzle * Q**2 + sum(pipe.loss(Q) for pipe in chain.pipes if not math.isnan(pipe.d))
    if fixed > 0:
        message = tr(
            "no diameter passes Q = {Q:g} l/s under the available head of {head:g} m: the parts of given diameter "
            "take {fixed:.4g} m by themselves, before the changes of diameter",
            fixed=fixed,
            **duty,
        )
        return NoSolution(message, remedy=tr("widen them or raise the head"))
    message = tr(
        "no pipe up to {d:g} m across passes Q = {Q:g} l/s under the available head of {head:g} m",
        d=balance.MAX_DIAMETER,
        **duty,
    )
    return NoSolution(message, remedy=tr("lower Q or raise the head"))
