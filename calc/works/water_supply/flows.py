"""Design flows, from the ends of the branches back to the pump. They are in m³/h, as the task gives them."""

from collections.abc import Mapping
from dataclasses import dataclass

from calc.expr import Expr, Quantity, Symbol, law, sqrt, total
from calc.hydraulics.pumping.sizing import PUMP_FLOW, PUMP_FLOW_DIGITS, PipeName, per_second
from calc.record import Cell, Column, letter
from calc.sheet import Sheet
from calc.works.water_supply.givens import Givens
from calc.works.water_supply.scheme import SupplyLink

# Sums of flows keep all their digits, so that every node balances exactly.
_EXACT = 10
_WORKED_LINKS = 2


@dataclass(frozen=True)
class Flows:
    """`design` is by pipe and by link. `supply` is the pump's flow, and the same object where a pipe carries it."""

    supply: Quantity
    design: Mapping[str, Quantity]


@law()
def _path_flow(q: Expr, length: Expr) -> Expr:
    return q * length


@law()
def _design_flow(transit: Expr, path: Expr) -> Expr:
    return transit + 0.5 * path


@law()
def _flow_ratio(first_length: Expr, second_length: Expr) -> Expr:
    return sqrt(first_length / second_length)


@law()
def _first_share(Q: Expr, ratio: Expr) -> Expr:
    return Q / (1 + ratio)


def calculate(sheet: Sheet, givens: Givens) -> Flows:
    scheme = givens.scheme
    links = list(scheme.against_flow())
    sheet.subsection("Расходы на участках", id="pipe_flows")
    sheet.say("network.flows", with_path=bool(givens.path_flows))
    path: dict[str, Quantity] = {}
    for link in links:
        if (key := link.section.key) in givens.path_flows:
            symbol = link.section.symbol("path_flow", "Q_п", "путевой расход", "m3/h")
            formula = _path_flow(givens.path_flows[key], givens.lengths[key])
            path[key] = sheet.step(symbol, formula, digits=_EXACT, printed=not path)
    transit: dict[str, Quantity] = {}
    design: dict[str, Quantity] = {}

    def entering(link: SupplyLink) -> list[Quantity]:
        return [flows[link.section.key] for flows in (transit, path) if link.section.key in flows]

    first_with_path = next(iter(path), None)
    for position, link in enumerate(links):
        section, key = link.section, link.section.key
        printed = position < _WORKED_LINKS or key == first_with_path
        if position == 0:
            sheet.say("network.transit", link=section.name, flow=givens.draw_offs[link.end])
        drawn = [givens.draw_offs[link.end]] if link.end in givens.draw_offs else []
        beyond = [flow for onward in scheme.leaving(link.end) for flow in entering(onward)]
        symbol = section.symbol("transit_flow", "Q_т", "транзитный расход", "m3/h")
        transit[key] = sheet.step(symbol, total(*drawn, *beyond), digits=_EXACT, printed=printed and bool(beyond))
        formula = _design_flow(transit[key], path[key]) if key in path else transit[key]
        design[key] = sheet.step(_design(section), formula, digits=_EXACT, printed=printed and key in path)
    sheet.say("network.flow_table")
    _table(sheet, givens, links, [transit, path, design])

    for link in links:
        if link.is_pair:
            design |= _split(sheet, givens, link, design[link.section.key])
    supply = _supply(sheet, givens, list(path.values()))
    trunks = scheme.leaving(scheme.pump)
    if len(trunks) == 1 and trunks[0].section.key not in path:
        _check_balance(sheet, givens, trunks[0], design)
        design[trunks[0].section.key] = supply
    return Flows(supply, design)


def _design(section: PipeName) -> Symbol:
    return section.symbol("design_flow", "Q_р", "расчётный расход", "m3/h")


def _split(sheet: Sheet, givens: Givens, link: SupplyLink, whole: Quantity) -> dict[str, Quantity]:
    first, second = link.lines
    sheet.subsection(f"Расходы в параллельных трубах {first.key} и {second.key}", id=f"parallel_{first.key}")
    sheet.say("network.pair", link=link.section.name)

    def loss(section: PipeName) -> Expr:
        A = Symbol(f"A_{section.key}", f"A_{section.name}", "удельные сопротивления труб", "s2/m6")
        return (
            A
            * givens.lengths[section.key]
            * Symbol(f"flow_{section.key}", f"Q_{section.name}", "расходы в трубах", "m3/s") ** 2
        )

    sheet.equation(f"pair_{link.section.key}", loss(first.section), loss(second.section))
    sheet.say("network.pair_assumption")
    lengths = givens.lengths[first.key], givens.lengths[second.key]
    symbol = Symbol(
        f"flow_ratio_{link.section.key}",
        f"k_{link.section.name}",
        f"отношение расходов в трубах\u00a0{second.key} и\u00a0{first.key}",
    )
    ratio = sheet.step(symbol, _flow_ratio(*lengths))
    share = sheet.step(_design(first.section), _first_share(whole, ratio), decimals=2)
    return {first.key: share, second.key: sheet.step(_design(second.section), whole - share, digits=_EXACT)}


def _supply(sheet: Sheet, givens: Givens, path_flows: list[Quantity]) -> Quantity:
    sheet.subsection("Подача насоса", id="pump_flow")
    sheet.say("network.supply", suction=givens.scheme.suction.section.name)
    symbol = Symbol("draw_off_total", "ΣQ_уз", "сумма узловых расходов", "m3/h")
    sums = [sheet.step(symbol, total(*givens.draw_offs.values()), digits=_EXACT)]
    if path_flows:
        symbol = Symbol("path_flow_total", "ΣQ_п", "сумма путевых расходов", "m3/h")
        sums.append(sheet.step(symbol, total(*path_flows), digits=_EXACT))
    supply = sheet.step(Symbol("Q_total", "Q_общ", "общий расход сети", "m3/h"), total(*sums), digits=_EXACT)
    sheet.step(PUMP_FLOW, per_second(supply), digits=PUMP_FLOW_DIGITS)
    sheet.say("network.units")
    return supply


def _check_balance(sheet: Sheet, givens: Givens, trunk: SupplyLink, design: Mapping[str, Quantity]) -> None:
    branches = [design[link.section.key].value for link in givens.scheme.leaving(trunk.end)]
    short = len(branches) > 1 and sum(branches) < sheet["Q_total"].value * (1 - 1e-9)
    sheet.say(
        "network.balance",
        trunk=trunk.section.name,
        flow=design[trunk.section.key],
        # The shipped paragraph uses neither of these two, but a user's own may.
        fork=trunk.end,
        branches=sum(branches) if short else None,
    )


def _table(sheet: Sheet, givens: Givens, links: list[SupplyLink], flows: list[dict[str, Quantity]]) -> None:
    columns = [
        Column("Участок"),
        Column("Отбор в конечном узле", "m3/h"),
        Column(("Транзитный расход ", letter("Q_т")), "m3/h"),
        Column(("Путевой расход ", letter("Q_п")), "m3/h"),
        Column(("Расчётный расход ", letter("Q_р")), "m3/h"),
    ]
    rows: list[list[Cell]] = [
        [link.section.name, givens.draw_offs.get(link.end), *(each.get(link.section.key) for each in flows)]
        for link in links
    ]
    sheet.table("flows", "Расходы на участках сети", columns, rows)
