"""The pipes' five-point tables, their parallel and series addition, and the head at any one flow."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from calc.errors import NoSolution
from calc.expr import Expr, Quantity, Symbol, law
from calc.hydraulics.elements import Pipe
from calc.hydraulics.head_line import HEAD_DECIMALS
from calc.hydraulics.pipe_steps import RecordedPipe, friction_factor
from calc.laws.friction import Friction
from calc.messages import tr
from calc.record import Cell, Column, Text, letter
from calc.rounding import RESULT_DIGITS
from calc.sheet import Sheet
from calc.water import G
from calc.works.regulation.graph import Construction, GraphSpan, Point, curve, sampled
from calc.works.regulation.pipework import Pipework, element_of, flow_at, pipe_loss, reynolds_of_flow
from calc.works.regulation.tables import down

POINTS = range(1, 6)
BENDS = 2
_ROUND_STEPS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)
_ROLES = {1: "всасывающего участка", 2: "второго участка", 3: "третьего участка"}
_WHERE = {1: "на первом участке", 2: "на втором участке", 3: "на третьем участке"}
_STATE_HEADS = (
    ("Число Рейнольдса ", letter("Re")),
    ("Коэффициент трения ", letter("λ")),
    ("Потери напора ", letter("h_W")),
)
# Rounding leaves the losses of the parallel pipes closer than this; a jump in λ does not.
_EQUAL_LOSSES = 0.01
# A loss below this share of the graph's height is too short to dimension: its name would seem to be a curve's.
_MIN_SPAN = 0.2


@dataclass(frozen=True)
class PipeState:
    Q: Quantity
    Re: Quantity
    lam: Quantity
    loss: Quantity


def round_step(reach: float) -> float:
    """Find the least round step of which five reach a value.

    >>> round_step(19.5), round_step(0.033)
    (4.0, 0.008)
    """
    least = reach / len(POINTS)
    power = math.floor(math.log10(least))
    return next(step for factor in _ROUND_STEPS if (step := float(f"{factor}e{power}")) >= least * (1 - 1e-9))


def three_pipes(sheet: Sheet, friction: Friction) -> list[Pipe]:
    """Record the fittings, and return the three pipes."""
    zeta = sheet.step(
        Symbol("zeta", "Σζ", "сумма коэффициентов местных сопротивлений участка"), BENDS * sheet["zeta_bend"]
    )
    return [element_of(_pipe(sheet, friction, n), sheet[f"l{n}"], zeta, sheet["nu"]) for n in _ROLES]


def _pipe(sheet: Sheet, friction: Friction, number: int, at: str = "") -> RecordedPipe:
    d, roughness = sheet[f"d{number}"], sheet["roughness"]
    return RecordedPipe(f"{number}_{at}", f"{number}.{at}", _WHERE[number], d, roughness, friction)


def static_head(sheet: Sheet) -> Quantity:
    pressure = sheet.step(
        Symbol("H_pressure", "H_п", "пьезометрический напор", "m"),
        (sheet["p2"] - sheet["p1"]) / (sheet["rho"] * G),
        decimals=HEAD_DECIMALS,
    )
    static = sheet.step(
        Symbol("H_static", "H_ст", "статический напор", "m"), sheet["H_geo"] + pressure, decimals=HEAD_DECIMALS
    )
    if static.value < 0:
        raise NoSolution(
            tr(
                "the static head H_geo + (p2 - p1)/(rho*g) is {head:g} m, so the water runs without a pump",
                head=static.value,
            ),
            remedy=tr("raise H_geo or p2, or lower p1"),
        )
    return static


def pipe_state(sheet: Sheet, friction: Friction, number: int, at: str, Q: Quantity, *, printed: bool) -> PipeState:
    """Record Re, λ and the loss of one pipe. `at` names the point, and ends the steps' ids."""
    pipe = _pipe(sheet, friction, number, at)
    Re = sheet.step(
        pipe.symbol("Re", "Re", "число Рейнольдса"), reynolds_of_flow(Q, sheet["nu"], pipe.d), printed=printed
    )
    zone = friction.zone(Re.value, pipe.roughness.value, pipe.d.value)
    lam = friction_factor(sheet, pipe, Re, zone, printed=printed)
    loss = sheet.step(
        Symbol(f"loss_{pipe.key}", f"h_W{pipe.index}", f"потери напора {pipe.where}", "m"),
        pipe_loss(lam, sheet[f"l{number}"], pipe.d, sheet["zeta"], Q),
        printed=printed,
    )
    return PipeState(Q, Re, lam, loss)


def pipe_flow_symbol(number: int, at: str) -> Symbol:
    return Symbol(f"Q_{number}_{at}", f"Q_{number}.{at}", f"расход {_WHERE[number]}", "m3/s", "l/s")


def pipe_table(sheet: Sheet, line: Pipe, number: int, reach: float) -> list[Point]:
    """Tabulate a pipe's loss at five flows up to at least `reach`. The first pipe's first is worked in full."""
    sheet.subsection(f"Характеристика {_ROLES[number]}", id=f"pipe_{number}")
    step = round_step(reach)
    flows = [sheet.choose(pipe_flow_symbol(number, str(at)), at * step, "five equal round steps") for at in POINTS]
    worked = number == 1
    sheet.say("regulation.five_flows", first=flows[0].to("l/s"), last=flows[-1], worked=worked)
    states = [
        pipe_state(sheet, line.friction, number, str(at), Q, printed=worked and at == 1)
        for at, Q in enumerate(flows, 1)
    ]
    laminar = any(state.Re.value < line.friction.critical_reynolds for state in states)
    fixed = not isinstance(line.friction.law, str)
    sheet.say("regulation.pipe_table", id=f"pipe{number}", laminar=laminar, fixed=fixed, runs_on=not worked)
    rows: list[list[Cell]] = [
        [("Расход ", letter("Q"), ", л/с"), *(state.Q for state in states)],
        [("Число Рейнольдса ", letter("Re")), *(state.Re for state in states)],
        [("Коэффициент трения ", letter("λ")), *(state.lam for state in states)],
        [("Потери напора ", letter(f"h_W{number}"), ", м"), *(state.loss for state in states)],
    ]
    sheet.table(f"pipe{number}", f"Характеристика {_ROLES[number]}", _point_columns(), rows)
    return [(state.Q.value, state.loss.value) for state in states]


def curve_table(
    sheet: Sheet, id: str, caption: Text, flow_name: str, flows: Sequence[Quantity], heads: Sequence[Quantity]
) -> list[Point]:
    """Tabulate points of a curve, and return them."""
    rows: list[list[Cell]] = [
        [(f"{flow_name} ", flows[0].symbol, ", л/с"), *flows],
        [("Напор ", heads[0].symbol, ", м"), *heads],
    ]
    sheet.table(id, caption, _point_columns(len(flows)), rows)
    return [(Q.value, H.value) for Q, H in zip(flows, heads, strict=True)]


def _point_columns(count: int = len(POINTS)) -> list[Column]:
    return [Column("Величина", left=True), *(Column(f"Точка\u00a0{at}", mixed=True) for at in range(1, count + 1))]


def add_parallel(
    sheet: Sheet, pipework: Pipework, step: float, known: Sequence[Sequence[Point]]
) -> list[tuple[Quantity, Quantity]]:
    """Add the parallel pipes' flows at five heads `step` apart. Return each joint flow with its head."""
    sheet.subsection("Сложение параллельных участков", id="parallel")
    sheet.say("regulation.parallel")
    rows = []
    for at in POINTS:
        symbol = Symbol(f"loss_parallel_{at}", "h_W2+3", "потери напора на параллельных участках", "m")
        head = sheet.choose(symbol, at * step, "five equal round steps")
        flows = []
        for number, line in ((2, pipework.second), (3, pipework.third)):
            Q = flow_at(line, head.value)
            symbol = replace(pipe_flow_symbol(number, f"h{at}"), notation=f"Q_{number}")
            flows.append(sheet.root(symbol, Q, f"pipe {number}'s loss = {head.id}", line.loss(Q) - head.value))
        symbol = Symbol(f"Q_parallel_{at}", "Q_2+3", "общий расход параллельных участков", "m3/s", "l/s")
        rows.append([head, *flows, sheet.step(symbol, flows[0] + flows[1], printed=at == 1)])
    sheet.say("regulation.parallel_table")
    head, *flows = rows[0]
    columns = down([("Потери ", head.symbol), *(("Расход ", Q.symbol) for Q in flows)], rows)
    # The flows are added across a row, so they have the places of their sum.
    columns[1:] = [replace(column, decimals=columns[-1].decimals) for column in columns[1:]]
    sheet.table("parallel", "Сложение характеристик участков 2 и 3", columns, rows)

    sums = [(joint.value, head.value) for head, _, _, joint in rows]
    level, second, third, joint = (each.value for each in rows[-1])
    # The same length is laid off twice: from the axis to the steeper curve, and from the other to their sum.
    lesser, greater, name = (second, third, "Q_2") if second <= third else (third, second, "Q_3")
    graph = Construction(
        1.08 * joint,
        1.15 * level,
        [
            curve("h_W2", "given", sampled(pipework.second.loss, 1.5 * joint), known[1]),
            curve("h_W3", "given", sampled(pipework.third.loss, 1.5 * joint), known[2]),
            curve("h_W2+3", "result", sampled(pipework.parallel_loss, 1.5 * joint), sums),
        ],
        spans=[
            GraphSpan((0, level), (lesser, level), letter(name)),
            GraphSpan((greater, level), (joint, level), letter(name)),
        ],
        ties=[((0, head), (Q, head)) for Q, head in sums],
    )
    caption = "Сложение характеристик параллельных участков"
    sheet.figure("parallel", caption, graph)
    return [(joint, head) for head, _, _, joint in rows]


def add_series(
    sheet: Sheet, pipework: Pipework, parallel: Sequence[tuple[Quantity, Quantity]], known: Sequence[Point]
) -> list[Point]:
    """Add the suction pipe's loss to the pair's. Return the five points of the whole pipework's losses."""
    sheet.subsection("Сложение последовательных участков", id="series")
    sheet.say("regulation.series")
    rows = []
    for at, (Q, head) in enumerate(parallel, 1):
        suction = pipe_state(sheet, pipework.suction.friction, 1, f"h{at}", Q, printed=False).loss
        suction = replace(suction, symbol=replace(suction.symbol, notation="h_W1"))
        loss = sheet.step(
            Symbol(f"loss_total_{at}", "Σh_W", "суммарные потери напора", "m"), suction + head, printed=at == 1
        )
        needed = sheet.step(
            Symbol(f"H_system_{at}", "h_экв", "потребный напор трубопровода", "m"),
            sheet["H_static"] + loss,
            printed=at == 1,
        )
        rows.append([Q, suction, head, loss, needed])
    sheet.say("regulation.series_table")
    losses = (("Потери ", loss.symbol) for loss in rows[0][1:4])
    columns = down([("Расход ", letter("Q")), *losses, ("Напор ", rows[0][4].symbol)], rows)
    sheet.table("series", "Характеристика всего трубопровода", columns, rows)

    sums = [(Q.value, loss.value) for Q, _, _, loss, _ in rows]
    last, highest = sums[-1]
    shown, suction_loss, parallel_loss, total, _ = (each.value for each in rows[-2])
    lesser, greater = sorted((suction_loss, parallel_loss))
    name = letter("h_W1" if suction_loss <= parallel_loss else "h_W2+3")
    spans = [GraphSpan((shown, 0), (shown, lesser), name), GraphSpan((shown, greater), (shown, total), name)]
    first, pair = (sampled(loss, 1.5 * last) for loss in (pipework.suction.loss, pipework.parallel_loss))
    graph = Construction(
        1.08 * last,
        1.15 * highest,
        [
            curve("h_W1", "given", first, known),
            curve("h_W2+3", "given", pair, [(Q.value, head.value) for Q, head in parallel]),
            curve("Σh_W", "result", [(Q, one + two) for (Q, one), (_, two) in zip(first, pair, strict=True)], sums),
        ],
        spans=spans if lesser > _MIN_SPAN * highest else [],
        ties=[((flow, 0), (flow, loss)) for flow, loss in sums],
    )
    sheet.figure("series", "Сложение характеристик последовательных участков", graph)
    return sums


def head_at(sheet: Sheet, pipework: Pipework, at: str, Q: Quantity, symbol: Symbol) -> Quantity:
    """Record the head that the pipes need at the flow of the point `at`, with a table of all three."""
    flow, shared = pipework.split(Q.value)
    residual = pipework.second.loss(flow) - pipework.third.loss(Q.value - flow)
    second = sheet.root(
        pipe_flow_symbol(2, at), flow, "pipe 2's loss = pipe 3's loss", residual, digits=_digits(flow, Q)
    )
    third = sheet.step(pipe_flow_symbol(3, at), Q - second, printed=False)
    friction = pipework.suction.friction
    states = [pipe_state(sheet, friction, n, at, flow, printed=False) for n, flow in enumerate((Q, second, third), 1)]
    suction, *branches = (state.loss for state in states)
    equal = math.isclose(branches[0].value, branches[1].value, rel_tol=_EQUAL_LOSSES)
    parallel = branches[0] if equal else min(branches, key=lambda loss: abs(loss.value - shared))
    sheet.say("regulation.split", id=f"losses_{at}", flow=Q, equal=equal, first=at == "A")
    values = [(state.Re, state.lam, state.loss) for state in states]
    columns = [Column("Участок"), Column(("Расход ", letter("Q")), "l/s"), *down(_STATE_HEADS, values)]
    # The flows keep all their places, so that the branches add up to the whole.
    flows = Q.to("l/s"), second.to("l/s"), Q.to("l/s") - second.to("l/s")
    rows: list[list[Cell]] = [[n, flows[n - 1], *values[n - 1]] for n in _ROLES]
    sheet.table(f"losses_{at}", ("Потери напора при расходе ", Q.symbol), columns, rows)
    return sheet.step(symbol, system_head(sheet["H_static"], suction, parallel))


@law()
def system_head(static: Expr, suction_loss: Expr, parallel_loss: Expr) -> Expr:
    return static + suction_loss + parallel_loss


def _digits(second: float, Q: Quantity) -> int:
    """Count the digits that pipe 2's flow needs. Pipe 3 takes what is left, so the less that is, the more."""
    return RESULT_DIGITS + max(0, round(math.log10(second / (Q.value - second))))
