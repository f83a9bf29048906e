"""The flow x at which Σ s·(x − c)·|x − c| equals a fall of head, where c is what is drawn off before each pipe."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from calc.expr import Expr, Number, Quantity, Symbol, law, sqrt, total
from calc.hydraulics.elements import Resistance
from calc.hydraulics.pipeline.approximations import FLOW_DIGITS
from calc.hydraulics.solver import in_series
from calc.laws.resistance import flow_under
from calc.rounding import to_digits
from calc.sheet import Sheet
from calc.works.long_pipe.chains import less


@dataclass(frozen=True)
class PipeTerm:
    """One pipe's part of the sum. The unknown flow runs against a pipe that is `opposed`."""

    key: str
    s: Quantity
    drawn: Sequence[Expr]
    opposed: bool = False

    @property
    def c(self) -> float:
        return sum(map(float, self.drawn))


@law()
def quadratic_root(a: Expr, b: Expr, c: Expr) -> Expr:
    """The root of a·x² + b·x + c = 0 at which the left side is rising."""
    return (-b + sqrt(b**2 - 4 * a * c)) / (2 * a)


def flow_at(terms: Sequence[PipeTerm], fall: float) -> float:
    """Find x as a plain number."""
    drawn_between = [after.c - before.c for before, after in pairwise(terms)]
    balance = in_series([Resistance(term.s.value) for term in terms], fall, drawn_between)
    return balance.flows[0] + terms[0].c


def fall_along(terms: Sequence[PipeTerm], flow: Symbol, value: float) -> Expr:
    """Write the losses in letters, each with the sign that it has when the `flow` comes to `value`."""
    if not any(term.c for term in terms):
        return _signed([total(*(term.s for term in terms)) * flow**2], [value >= 0])
    losses = [term.s * less(flow, term.drawn) ** 2 for term in terms]
    return _signed(losses, [value >= term.c for term in terms])


def assume_directions(sheet: Sheet, terms: Sequence[PipeTerm], x: float) -> None:
    """Say which way the water is taken to run, before the equation that relies on it."""
    sheet.say("long-pipe.directions", against=_running_back(terms, x))


def confirm_directions(sheet: Sheet, *chains: tuple[Quantity, Sequence[PipeTerm]]) -> None:
    """Compare each inflow with the draw-offs before the last pipe that it feeds and the first that it does not."""
    checks = []
    for flow, terms in chains:
        pipes = [{"key": term.key, "drawn": to_digits(1000 * term.c, 7)} for term in terms]
        fed = sum(flow.value >= term.c for term in terms)
        checks.append((flow, pipes[fed - 1] if fed else None, pipes[fed] if fed < len(pipes) else None))
    sheet.say("long-pipe.confirmed", checks=checks)


def solve_flow(sheet: Sheet, symbol: Symbol, terms: Sequence[PipeTerm], fall: Expr) -> Quantity:
    """Find x in steps: by a square root if nothing is drawn off, and otherwise by a quadratic equation."""
    resistances = [term.s for term in terms]
    if not any(term.c for term in terms):
        flow = flow_under(fall, *resistances) if float(fall) >= 0 else -flow_under(abs(fall), *resistances)
        return sheet.step(symbol, flow, digits=FLOW_DIGITS)

    x = flow_at(terms, float(fall))
    sheet.say("long-pipe.quadratic", against=_running_back(terms, x), unknown=symbol)
    a = Symbol(f"a_{symbol.id}", "a", "старший коэффициент", "s2/m5")
    b = Symbol(f"b_{symbol.id}", "b", "второй коэффициент", "s/m2")
    c = Symbol(f"c_{symbol.id}", "c", "свободный член", "m")
    sheet.equation(f"quadratic_{symbol.id}", a * symbol**2 + b * symbol + c, Number(0, "m"))

    # Each pipe gives ±s·(x − drawn)² = ±s·x² ∓ 2·s·drawn·x ± s·drawn².
    drawing = [term for term in terms if term.c]
    linear = _signed([2 * term.s * total(*term.drawn) for term in drawing], [x < term.c for term in drawing])
    constant = _signed([term.s * total(*term.drawn) ** 2 for term in drawing], [x >= term.c for term in drawing])
    first = sheet.step(a, _signed(resistances, [x >= term.c for term in terms]), digits=FLOW_DIGITS)
    second = sheet.step(b, linear, digits=FLOW_DIGITS)
    third = sheet.step(c, constant - fall, digits=FLOW_DIGITS)
    if not first.value:
        sheet.say("long-pipe.linear")
        return sheet.step(symbol, -third / second, digits=FLOW_DIGITS)
    sheet.say("long-pipe.root", other=to_digits(1000 * (-second.value / first.value - x), 3))
    return sheet.step(symbol, quadratic_root(first, second, third), digits=FLOW_DIGITS)


def _running_back(terms: Sequence[PipeTerm], x: float) -> list[str]:
    return [term.key for term in terms if (x >= term.c) == term.opposed]


def _signed(parts: Sequence[Expr], positive: Sequence[bool]) -> Expr:
    return total(*(part if plus else -part for part, plus in zip(parts, positive, strict=True)))
