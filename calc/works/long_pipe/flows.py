"""The flows and heads of a long pipeline, with or without branches."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from calc.errors import NoSolution
from calc.expr import Expr, Quantity, Symbol, law, total
from calc.hydraulics.elements import Resistance
from calc.hydraulics.head_line import HEAD_DECIMALS
from calc.hydraulics.pipe_steps import indexed
from calc.hydraulics.pipeline.approximations import FLOW_DIGITS
from calc.hydraulics.pipeline.sums import summed
from calc.hydraulics.solver import Circuit
from calc.laws.resistance import flow_modulus, long_pipe_resistance
from calc.messages import tr
from calc.record import Cell, Column, Text, letter
from calc.rounding import to_decimals, to_digits
from calc.sheet import Sheet
from calc.works.long_pipe.chains import Chain, ChainPipe, less
from calc.works.long_pipe.fields import BRANCH_FLOWS, FLOW, HEAD
from calc.works.long_pipe.series import PipeTerm, assume_directions, confirm_directions, fall_along, flow_at, solve_flow

_JUNCTION_HEAD = Symbol("H_junction", "H_у", "напор в узле разветвления", "m")
_TRIAL_OFFSETS = (-2, -1, 0, 1, 2)


@law()
def _forward_loss(s: Expr, Q: Expr) -> Expr:
    return s * Q**2


@law()
def _backward_loss(s: Expr, Q: Expr) -> Expr:
    """Where the water runs back, the head rises along the pipe."""
    return -(s * Q**2)


def resistances(sheet: Sheet, links: Sequence[ChainPipe]) -> None:
    """Find each pipe's resistance. The modulus of a diameter is worked out on the page once."""
    known_sizes = set()
    for link in links:
        modulus = _symbol(link, "K", "K", "модуль расхода трубы", "m3/s", "l/s")
        resistance = _symbol(link, "s", "s", "сопротивление трубы", "s2/m5")
        modulus_lead: Text = ""
        resistance_lead: Text = ""
        if link is links[0]:
            modulus_lead = (
                f"Для трубы\u00a0{link.key} модуль расхода ",
                modulus,
                ", м³/с, находим по формуле Шези\u00a0— Маннинга",
            )
            resistance_lead = f"Для трубы\u00a0{link.key} сопротивление ", resistance, ", с²/м⁵, вычисляем по формуле"
        is_new = link.d.value not in known_sizes
        known_sizes.add(link.d.value)
        K = sheet.step(modulus, flow_modulus(link.d, sheet["n"]), digits=FLOW_DIGITS, printed=is_new, lead=modulus_lead)
        lengths = [reach.length for reach in link.reaches]
        length = summed(sheet, _symbol(link, "length", "L", "полная длина трубы", "m"), lengths)
        sheet.step(resistance, long_pipe_resistance(length, K), digits=FLOW_DIGITS, lead=resistance_lead)


def solve_chain(sheet: Sheet, main: Chain, head_sought: bool) -> None:
    level, draws = _level(sheet, main), bool(main.drawn_before(len(main.links)))
    terms = _terms(sheet, main)
    one_flow = not any(term.c for term in terms)
    if head_sought:
        sheet.say("long-pipe.flow_known", draws=draws, one_flow=one_flow)
        _head(sheet, HEAD.symbol, total(level, *_losses(sheet, main, sheet["Q"])))
        return
    fall = _head(sheet, Symbol("H_available", "H_д", "действующий напор", "m"), sheet["H"] - level)
    expected = flow_at(terms, fall.value)
    # One flow under a positive head can run only one way.
    assumed = not one_flow or expected < 0
    if assumed:
        assume_directions(sheet, terms, expected)
    sheet.say("long-pipe.head_known", draws=draws, one_flow=one_flow)
    sheet.equation("balance", fall, fall_along(terms, FLOW.symbol, expected))
    Q = solve_flow(sheet, FLOW.symbol, terms, fall)
    if assumed:
        confirm_directions(sheet, (Q, terms))
    sheet.say("long-pipe.verification", assumed=assumed)
    _check_head(sheet, total(level, *_losses(sheet, main, Q)))


def solve_branched(sheet: Sheet, main: Chain, branches: Sequence[Chain], head_sought: bool) -> None:
    levels = [_level(sheet, branch) for branch in branches]
    if head_sought:
        _split_known_flow(sheet, main, branches, levels)
        return
    junction = _junction_head(sheet, main, branches, levels)
    flows = [
        solve_flow(sheet, symbol, _terms(sheet, branch), junction - level)
        for symbol, branch, level in zip(BRANCH_FLOWS, branches, levels, strict=True)
    ]
    Q = sheet.step(FLOW.symbol, total(*flows, *main.drawn_before(len(main.links))), digits=FLOW_DIGITS)
    sheet.say("long-pipe.verification", assumed=False)
    along_main = _losses(sheet, main, Q)
    for branch, flow in zip(branches, flows, strict=True):
        _losses(sheet, branch, flow)
    _check_head(sheet, total(junction, *along_main))


def _split_known_flow(sheet: Sheet, main: Chain, branches: Sequence[Chain], levels: Sequence[Quantity]) -> None:
    first, second = branches
    shared, drawn = sheet["Q"], main.drawn_before(len(main.links))
    if drawn:
        symbol = Symbol("Q_branches", "Q_в", "суммарный расход обеих ветвей", "m3/s", "l/s")
        shared = sheet.step(symbol, less(shared, drawn), digits=7)
    opposed = [replace(term, drawn=[less(shared, term.drawn)], opposed=True) for term in _terms(sheet, second)]
    terms, fall = [*_terms(sheet, first), *opposed], levels[1] - levels[0]
    expected = flow_at(terms, float(fall))
    assume_directions(sheet, terms, expected)
    sheet.say("long-pipe.split", shared=shared.symbol)
    along_first = fall_along(_terms(sheet, first), first.inflow, expected)
    along_second = fall_along(_terms(sheet, second), second.inflow, shared.value - expected)
    sheet.equation("balance", levels[0] + along_first, levels[1] + along_second)
    q3 = solve_flow(sheet, BRANCH_FLOWS[0], terms, fall)
    q4 = sheet.step(BRANCH_FLOWS[1], shared - q3, digits=FLOW_DIGITS)

    confirm_directions(sheet, (q3, _terms(sheet, first)), (q4, _terms(sheet, second)))
    sheet.say("long-pipe.losses")
    along_main = _losses(sheet, main, sheet["Q"])
    by_first, by_second = _losses(sheet, first, q3), _losses(sheet, second, q4)
    junction = _head(sheet, _JUNCTION_HEAD, total(levels[0], *by_first))
    again = Symbol("H_junction_check", "H_у.пр", "напор в узле по второй ветви", "m")
    sheet.say("long-pipe.agrees", found=_head(sheet, again, total(levels[1], *by_second)), wanted=junction)
    _head(sheet, HEAD.symbol, total(junction, *along_main))


def _junction_head(sheet: Sheet, main: Chain, branches: Sequence[Chain], levels: Sequence[Quantity]) -> Quantity:
    terms = [_terms(sheet, chain) for chain in (main, *branches)]
    draws = main.drawn_before(len(main.links))
    drawn = sum(map(float, draws))
    H = sheet["H"].value

    def flows(head: float) -> list[float]:
        falls = [H - head, *(head - level.value for level in levels)]
        return [flow_at(each, fall) for each, fall in zip(terms, falls, strict=True)]

    def surplus(head: float) -> float:
        Q, *parts = flows(head)
        return Q - drawn - sum(parts)

    heads = [H, *(level.value for level in levels)]
    root = _solved_junction_head(sheet, main, branches, heads)

    sheet.say("long-pipe.junction")
    falls = [sheet["H"] - _JUNCTION_HEAD, *(_JUNCTION_HEAD - level for level in levels)]
    for fall, each, symbol, flow in zip(falls, terms, (FLOW.symbol, *BRANCH_FLOWS), flows(root), strict=True):
        sheet.equation(f"fall_{symbol.id}", fall, fall_along(each, symbol, flow))
    step = to_digits(max(max(heads) - min(heads), abs(root) / 10, 1) / 20, 1)
    rows: list[list[Cell]] = []
    tried = [to_decimals((round(root / step) + offset) * step, 2) for offset in _TRIAL_OFFSETS]
    for head in tried:
        rows.append([head, *(1000 * flow for flow in (*flows(head), surplus(head)))])
    columns = [
        Column(_JUNCTION_HEAD, "m"),
        *(Column(letter(symbol.notation), "l/s", 2) for symbol in (FLOW.symbol, *BRANCH_FLOWS)),
        Column("Невязка", "l/s", 2),
    ]
    turns = any(flow < term.c for head in tried for flow, each in zip(flows(head), terms, strict=True) for term in each)
    sheet.say("long-pipe.junction_trials", draws=bool(draws), turns=turns)
    sheet.table("trials", "Подбор напора в узле разветвления", columns, rows, iterations=True)
    junction = sheet.root(_JUNCTION_HEAD, root, "the flows balance at the junction", surplus(root), decimals=4)
    sheet.say("long-pipe.junction_found")
    return junction


def _solved_junction_head(sheet: Sheet, main: Chain, branches: Sequence[Chain], levels: Sequence[float]) -> float:
    """Solve the branched pipeline as a circuit. `levels` are those of the feeding tank and of each branch's outlet."""
    # Node 0 is the feeding tank, and node n is the end of the nth pipe.
    links = [link for chain in (main, *branches) for link in chain.links]
    junction = len(main.links)
    ends = list(pairwise(range(junction + 1)))
    fixed = {0: levels[0]}
    for branch, level in zip(branches, levels[1:], strict=True):
        nodes = range(len(ends) + 1, len(ends) + 1 + len(branch.links))
        ends += pairwise([junction, *nodes])
        fixed[nodes[-1]] = level
    elements = [Resistance(sheet[f"s_{link.key}"].value) for link in links]
    draws = [0.0, *(sum(map(float, link.draws)) for link in links)]
    return Circuit(elements, ends, draws, fixed).solve().heads[junction]


def _symbol(link: ChainPipe, name: str, notation: str, meaning: str, unit: str, shown: str | None = None) -> Symbol:
    """Name a quantity of one pipe. The `meaning` ends in «трубы» or «трубе», and gets the pipe's number."""
    meaning += f"\u00a0{link.key}"
    return Symbol(f"{name}_{link.key}", indexed(notation, link.key), meaning, unit, shown)


def _head(sheet: Sheet, symbol: Symbol, expr: Expr) -> Quantity:
    return sheet.step(symbol, expr, decimals=HEAD_DECIMALS)


def _level(sheet: Sheet, chain: Chain) -> Quantity:
    tank = chain.outlet and chain.outlet.kind == "tank"
    meaning = f"отметка воды в резервуаре {chain.name}" if tank else "отметка выхода из трубы"
    # The outlet of a pipeline with no branches has no numeral on the scheme.
    index = "вых" if not tank and chain.inflow is FLOW.symbol else chain.name
    symbol = Symbol(f"z_{chain.name}", f"z_{index}", meaning, "m")
    return summed(sheet, symbol, chain.level(sheet), decimals=HEAD_DECIMALS)


def _terms(sheet: Sheet, chain: Chain) -> list[PipeTerm]:
    return [PipeTerm(link.key, sheet[f"s_{link.key}"], chain.drawn_before(n)) for n, link in enumerate(chain.links)]


def _losses(sheet: Sheet, chain: Chain, inflow: Quantity) -> list[Quantity]:
    """Record each link's flow `Q_<key>` and loss, and what leaves at the chain's outlet."""
    losses, carried = [], inflow
    for position, link in enumerate(chain.links):
        symbol = _symbol(link, "Q", "Q", "расход в трубе", "m3/s", "l/s")
        # The flow is worked out anew only after a draw-off.
        changes = bool(position and chain.links[position - 1].draws)
        flow = sheet.step(symbol, less(inflow, chain.drawn_before(position)), digits=7, printed=changes)
        carried = flow if changes else carried
        loss = _symbol(link, "loss", "h_l", "потери напора в трубе", "m")
        formula = _forward_loss if carried.value >= 0 else _backward_loss
        losses.append(_head(sheet, loss, formula(sheet[f"s_{link.key}"], carried)))
    if chain.outlet:
        _outflow(sheet, chain, inflow)
    return losses


def _outflow(sheet: Sheet, chain: Chain, inflow: Quantity) -> None:
    assert chain.outlet
    drawn = chain.drawn_before(len(chain.links))
    left = less(inflow, drawn)
    if chain.outlet.kind == "free" and float(left) < -1e-9:
        raise NoSolution(
            tr(
                "the pipe to the free outlet gets {inflow:g} l/s, and the draw-offs on it take {drawn:g} l/s: "
                "water cannot enter through an open end",
                inflow=inflow.to("l/s"),
                drawn=1000 * sum(map(float, drawn)),
            ),
            remedy=tr("raise Q or H, or draw less"),
        )
    if inflow.id != FLOW.name:
        return
    free, last = chain.outlet.kind == "free", chain.links[-1]
    symbol = Symbol("Q_out", "Q_вых", "расход в конце трубопровода", "m3/s", "l/s") if free else BRANCH_FLOWS[0]
    sheet.step(symbol, left, digits=7, printed=bool(last.draws))
    if drawn and not last.draws:
        sheet.say("long-pipe.outflow" if free else "long-pipe.into_tank", last=sheet[f"Q_{last.key}"])


def _check_head(sheet: Sheet, expr: Expr) -> None:
    symbol = Symbol("H_check", "H_пр", "проверочный напор в резервуаре I", "m")
    sheet.say("long-pipe.agrees", found=_head(sheet, symbol, expr), wanted=sheet["H"])
