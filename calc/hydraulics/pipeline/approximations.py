"""The flow under a given head, by successive approximation from the quadratic zone."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calc.expr import Applied, Expr, Quantity, Symbol
from calc.hydraulics.pipe_steps import friction_factor, record_zone, regime, zone_criterion
from calc.hydraulics.pipeline.balance import LineRoot, chain_of, flow_for
from calc.hydraulics.pipeline.laminar import is_laminar, laminar_flow
from calc.hydraulics.pipeline.line import FLOW, Run
from calc.hydraulics.pipeline.stretches import Stretch
from calc.laws.friction import SHEVELEV_QUADRATIC_VELOCITY, Zone, nikuradse, shevelev_factor, shifrinson
from calc.laws.resistance import flow_under
from calc.record import Cell, Column, Prose, letter
from calc.rounding import RESULT_DIGITS, places_kept, to_digits
from calc.sheet import Sheet

# A flow and its velocities keep one digit more than usual, so that the heads close to a few millimetres.
FLOW_DIGITS = 5
ZONE_NAMES: dict[Zone, str] = {
    "laminar": "Лами\u00adнарная",
    "smooth": "Гладких труб",
    "mixed": "Доквадра\u00adтичная",
    "rough": "Квадра\u00adтичная",
}
_MAX_TRIES = 6
# Laminar flow gains one binary digit a try, and a border none: these few show the drift, and a root finder ends it.
_TRIES_SHOWN_IF_SLOW = 3
_SMOOTH_PIPE_GUESS = 0.02
_EQUATION = "the head spent = H_available"


@dataclass(frozen=True)
class Found:
    """`Q` is negative against the route, and `size` is the same flow with no sign.

    `confirmed` is whether the first approximation held. `between` is as in `LineRoot`.
    `unchanged` has the positions of the runs whose first λ held to the end.
    `tabulated` is whether the last row of the printed table is the solution.
    """

    Q: Quantity
    size: Quantity
    confirmed: bool
    between: dict[int, float]
    unchanged: frozenset[int] = frozenset()
    tabulated: bool = False


@dataclass(frozen=True)
class _Search:
    """A line under its head. `balance` is the solver's answer, to which the tries should lead.

    `flow` is the symbol of each try's flow.
    """

    stretches: Sequence[Stretch]
    head: Quantity
    nu: Quantity
    balance: LineRoot
    flow: Symbol


@dataclass(frozen=True)
class _Try:
    """A run whose law is direct has None for its factor."""

    factors: Sequence[Quantity | None]
    resistances: Sequence[Quantity]
    Q: Quantity
    regimes: Sequence[tuple[Quantity, Quantity, Zone]]


def find_flow(
    sheet: Sheet,
    stretches: Sequence[Stretch],
    head: Quantity,
    symbol: Symbol,
    *,
    backward: bool = False,
    aside: str = "",
    caption: str = "Последовательные приближения",
) -> Found:
    """Record the tries and the flow, which is negative if `backward`.

    A repeated calculation goes `aside`: its ids start with that name, and the note shows only its table.
    """
    chain = chain_of(stretches, sheet["nu"].value)
    balance = flow_for(chain, head.value)
    inner = sheet.nested(aside) if aside else sheet
    search = _Search(stretches, head, sheet["nu"], balance, replace(FLOW, notation=symbol.notation))

    def answer(formula: Expr | None, printed: bool = False) -> tuple[Quantity, Quantity]:
        """Record the flow by its formula, or as the root that the solver found."""
        if formula:
            Q = sheet.step(symbol, -formula if backward else formula, digits=FLOW_DIGITS, printed=printed)
        else:
            root = -balance.value if backward else balance.value
            Q = sheet.root(symbol, root, _EQUATION, balance.residual, digits=FLOW_DIGITS)
        return Q, _without_sign(sheet, Q)

    # The tries need a λ to correct, and a resistance that stays positive while they do.
    can_try = chain.first_guess().s > 0 and all(each.run.friction.law != "hazen-williams" for each in stretches)
    if is_laminar(chain, balance.value):
        if can_try:
            # The note has no need of the tries, but their ids belong to steps.json.
            _table(inner, stretches, _approximate(inner, search, printed=False)[0], caption, printed=False)
        formula = laminar_flow(inner, stretches, head, search.nu, FLOW_DIGITS)
        if backward:
            formula = inner.step(replace(FLOW, id="Q_laminar"), formula, digits=FLOW_DIGITS)
        return Found(*answer(formula, printed=not backward), confirmed=False, between={})
    if not can_try:
        Q, size = answer(None)
        sheet.say("pipeline.flow_by_trial", flow=size)
        return Found(Q, size, confirmed=False, between=balance.between)

    assumption = _assumption(stretches)
    draft, settles = _approximate(Sheet(sheet.extra_digits), search, printed=False)
    # A repeated calculation that needs one try has no table, so its steps are printed.
    at_once = bool(aside) and settles and len(draft) == 1
    # The formulas behind the table come before it, unless an earlier problem has shown them.
    is_new = not {zone for each in draft for _, _, zone in each.regimes} <= zones_worked(sheet)
    worked = not aside and settles and len(draft) > 1 and is_new
    if at_once:
        sheet.say("pipeline.again_at_once", **assumption)
    elif not aside:
        sheet.say("pipeline.approximations", **assumption)
    tries, settled = _approximate(inner, search, printed=at_once or not aside, worked=worked)
    confirmed = settled and len(tries) == 1
    if not confirmed:
        method = _refinement(inner, stretches, tries)
        inner.say(
            "pipeline.tries",
            count=len(tries),
            settled=settled,
            aside=bool(aside),
            worked=worked,
            **assumption,
            **method,
        )
    _table(inner, stretches, tries, caption, printed=not confirmed)
    Q, size = answer(flow_under(head, *tries[-1].resistances) if settled else None)
    if not confirmed or (aside and not at_once):
        border = bool(balance.between)
        sheet.say("pipeline.flow_taken", Q=Q, flow=size, settled=settled, border=border, backward=backward)
    if at_once and (states := _zones_reached(stretches, tries[0])):
        sheet.say("pipeline.zones_reached", states=states)
    if not settled:
        return Found(Q, size, confirmed, balance.between)
    return Found(Q, size, confirmed, {}, _unchanged(tries), tabulated=not confirmed)


def _without_sign(sheet: Sheet, Q: Quantity) -> Quantity:
    """Return the flow as the note speaks of it. The answer keeps its sign."""
    if Q.value >= 0:
        return Q
    symbol = replace(Q.symbol, id=Q.id.removeprefix(sheet.scope) + "_abs")
    return sheet.step(symbol, abs(Q), digits=FLOW_DIGITS, printed=False)


def _assumption(stretches: Sequence[Stretch]) -> dict[str, bool]:
    varying = [stretch.run for stretch in stretches if stretch.run.friction.varies]
    return {"fixed": not varying, "guessed": not all(map(_has_quadratic_zone, varying))}


def _refinement(sheet: Sheet, stretches: Sequence[Stretch], tries: Sequence[_Try]) -> dict[str, object]:
    """Name the formulas behind the table's later rows, and the zones' borders unless the note has told of zones."""
    refined = {lam for each in tries[1:] for lam in each.factors}
    formulas = (step.expr for step in sheet.steps() if step.quantity in refined)
    authors = dict.fromkeys(each.law.author for each in formulas if isinstance(each, Applied) and each.law.author)
    zoned = next((each.run.friction for each in stretches if each.run.friction.law == "zones"), None)
    return {"authors": list(authors), "zoned": None if zones_worked(sheet) else zoned}


def zones_worked(sheet: Sheet) -> set[object]:
    """Return the zones of resistance whose formulas an earlier problem of the note has shown."""
    return {entry.values["zone"] for entry in sheet.entries if isinstance(entry, Prose) and entry.key == "pipes.zone"}


def _zones_reached(stretches: Sequence[Stretch], only: _Try) -> list[tuple[Run, Quantity, float, Zone]]:
    """Give the Reynolds number, criterion and zone of each run whose λ depends on them."""
    runs = zip((each.run for each in stretches), only.regimes, strict=True)
    return [(run, Re, _criterion(run, Re), zone) for run, (_, Re, zone) in runs if run.friction.uses_roughness]


def rounded_cell(value: float, unit: str = "") -> Quantity:
    """Round a result for a table, which then prints all its significant zeros and no others: 1,300 and 112,7."""
    rounded = to_digits(value)
    return Quantity(Symbol("cell", "", "", unit), rounded, value, places_kept(rounded, RESULT_DIGITS, None))


def _criterion(run: Run, Re: Quantity) -> float:
    return to_digits(float(zone_criterion(Re, run.roughness, run.pipe.d)))


def _has_quadratic_zone(run: Run) -> bool:
    if run.friction.law == "shevelev":
        return run.friction.pipes == "used"
    return run.friction.law != "blasius" and run.roughness.value > 0


def _approximate(sheet: Sheet, search: _Search, printed: bool, worked: bool = False) -> tuple[list[_Try], bool]:
    """Return the tries, and whether they have settled: another would use the same λ.

    If `worked`, the note also shows how the first flow gives the second λ.
    """
    stretches, nu, balance = search.stretches, search.nu, search.balance
    pipes = chain_of(stretches, nu.value).pipes
    laminar = any(pipe.reynolds(balance.value) < pipe.friction.critical_reynolds for pipe in pipes)
    tries: list[_Try] = []
    for number in range(1, (_TRIES_SHOWN_IF_SLOW if laminar or balance.between else _MAX_TRIES) + 1):
        trial = sheet.nested(f"try{number}")
        if tries:
            factors = _refined(trial, stretches, tries[-1], printed=worked and number == 2)
        else:
            factors = [_assumed(trial, stretch.run, printed) for stretch in stretches]
        tries.append(_try(trial, search, factors, printed and number == 1, worked and number == 1))
        if number == 1:
            for stretch, (_, Re, zone) in zip(stretches, tries[0].regimes, strict=True):
                if not worked or stretch.run.friction.is_direct:
                    record_zone(trial, stretch.run.pipe, Re, zone, printed=False)
        following = _refined(Sheet(sheet.extra_digits), stretches, tries[-1])
        if _values(following) == _values(factors):
            return tries, True
    return tries, False


def _unchanged(tries: Sequence[_Try]) -> frozenset[int]:
    pairs = enumerate(zip(tries[0].factors, tries[-1].factors, strict=True))
    return frozenset(position for position, (first, last) in pairs if first and last and first.value == last.value)


def _values(factors: Sequence[Quantity | None]) -> list[float]:
    return [lam.value for lam in factors if lam]


def _assumed(sheet: Sheet, run: Run, printed: bool) -> Quantity | None:
    pipe, law = run.pipe, run.friction.law
    symbol = pipe.factor_symbol
    if run.friction.is_direct:
        return None
    if not isinstance(law, str):
        return sheet.choose(symbol, law, "set by the user")
    if not _has_quadratic_zone(run):
        return sheet.choose(symbol, _SMOOTH_PIPE_GUESS, "a first guess")
    if law == "shevelev":
        return sheet.step(symbol, shevelev_factor("used", SHEVELEV_QUADRATIC_VELOCITY, pipe.d), printed=printed)
    quadratic = nikuradse if law in ("nikuradse", "colebrook") else shifrinson
    return sheet.step(symbol, quadratic(pipe.roughness, pipe.d), printed=printed)


def _refined(
    sheet: Sheet, stretches: Sequence[Stretch], previous: _Try, printed: bool = False
) -> list[Quantity | None]:
    """Record each λ at the previous flow. Only one that changes is `printed`."""
    factors: list[Quantity | None] = []
    for stretch, old, (v, Re, zone) in zip(stretches, previous.factors, previous.regimes, strict=True):
        pipe = stretch.run.pipe
        if not old:
            factors.append(None)
            continue
        shown = printed and friction_factor(Sheet(sheet.extra_digits), pipe, Re, zone, v=v).value != old.value
        factors.append(friction_factor(sheet, pipe, Re, zone, printed=shown, v=v))
    return factors


def _try(sheet: Sheet, search: _Search, factors: Sequence[Quantity | None], printed: bool, worked: bool) -> _Try:
    """Record one approximation. Unless `worked`, its velocities and regimes stay off the page."""
    stretches, head, nu = search.stretches, search.head, search.nu
    resistances = []
    for stretch, lam in zip(stretches, factors, strict=True):
        formula = stretch.resistance(lam, stretch.run.pipe.d)
        resistances.append(sheet.step(stretch.resistance_symbol, formula, digits=FLOW_DIGITS, printed=printed))
    Q = sheet.step(search.flow, flow_under(head, *resistances), digits=FLOW_DIGITS, printed=printed)
    if worked:
        sheet.say("pipeline.refining")
    regimes = [regime(sheet, stretch.run.pipe, Q, nu, printed=worked, digits=FLOW_DIGITS) for stretch in stretches]
    return _Try(factors, resistances, Q, regimes)


def _table(sheet: Sheet, stretches: Sequence[Stretch], tries: Sequence[_Try], caption: str, printed: bool) -> None:
    several = len(stretches) > 1
    zoned = any(stretch.run.friction.uses_roughness for stretch in stretches)
    columns = [
        Column("Прибли\u00adжение"),
        *([Column("Учас\u00adток")] if several else []),
        Column(letter("λ")),
        Column(letter("S"), "s2/m5", mixed=True),
        Column(letter(tries[0].Q.symbol.notation), "l/s"),
        Column(letter("v"), "m/s"),
        Column(letter("Re"), mixed=True),
    ]
    if zoned:
        columns += [Column((letter("Re"), "·", letter("Δ_э"), "/", letter("d"))), Column("Зона")]
    rows: list[list[Cell]] = []
    for number, each in enumerate(tries, 1):
        for stretch, lam, s, (v, Re, zone) in zip(stretches, each.factors, each.resistances, each.regimes, strict=True):
            run = stretch.run
            row: list[Cell] = [str(number), *([run.key] if several else []), lam, s, each.Q, v, Re]
            if run.friction.uses_roughness:
                row += [rounded_cell(_criterion(run, Re)), ZONE_NAMES[zone]]
            elif zoned:
                row += [None, None]
            rows.append(row)
    sheet.table("approximations", caption, columns, rows, iterations=True, printed=printed)
