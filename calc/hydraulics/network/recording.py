"""The recorded quantities of a network, which each stage of the calculation adds to."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from calc.expr import Expr, Quantity, Symbol
from calc.hydraulics.network.examples import Examples
from calc.hydraulics.network.methods import method_for
from calc.hydraulics.network.model import Network
from calc.hydraulics.pipe_steps import indexed
from calc.rounding import decimals_in
from calc.sheet import Sheet

# A network of so few pipes has every step printed, unless its rings' tables hold every pipe anyway.
_MAX_PRINTED_PIPES, _MAX_PRINTED_IN_BRIEF = 4, 2
_MAX_FLOW_DECIMALS = 9
# A pipe is idle if it has less than this share of the largest flow, and loses less than this, m.
_IDLE_SHARE, _IDLE_LOSS = 0.002, 0.0005

# `of_link` and `of_node` end each of these with a name. No id here has an underscore, so names cannot make two alike.
FLOW = Symbol("Q", "Q", "расход на участке", "m3/s", "l/s")
HEAD = Symbol("H", "H", "напор в узле", "m")
DIAMETER = Symbol("d", "d", "диаметр участка", "m", "mm")
PATH_FLOW = Symbol("path", "Q_п", "путевой расход на участке", "m3/s", "l/s")
MODULUS = Symbol("K", "K", "расходная характеристика трубы на участке", "m3/s", "l/s")
SPECIFIC_RESISTANCE = Symbol("A", "A", "удельное сопротивление трубы на участке", "s2/m6")
_LENGTH = Symbol("l", "l", "длина участка", "m")
_PATH_RATE = Symbol("pathrate", "q_п", "удельный путевой расход на участке", "m2/s", "l/(s*m)")
_ZETA = Symbol("zeta", "ζ", "сумма коэффициентов местных сопротивлений на участке")
_ELEVATION = Symbol("z", "z", "отметка узла", "m")
_DEMAND = Symbol("q", "q", "отбор в узле", "m3/s", "l/s")
_FREE_HEAD = Symbol("free", "H_тр", "требуемый свободный напор в узле", "m")
_PRESSURE = Symbol("p", "p", "избыточное давление в узле", "Pa", "kPa")
# One symbol serves all the pipes if they agree on these.
_MANNING = Symbol("n", "n", "коэффициент шероховатости труб")
_HAZEN = Symbol("C", "C", "коэффициент Хазена — Вильямса")
_ROUGHNESS = Symbol("roughness", "Δ_э", "эквивалентная шероховатость труб", "m", "mm")
_SHARE = Symbol("share", "k_м", "доля местных потерь от потерь по длине")


class NetworkSheet:
    """Each mapping is keyed by a link's or a node's place in the network.

    `h` is the fall of head along a link, and `gain` is a pump's head. A `brief` calculation is one problem of a set:
    it works fewer formulas, and leaves out the words and tables that a short solution does without.
    """

    def __init__(self, sheet: Sheet, network: Network, *, brief: bool = False) -> None:
        self.sheet, self.network, self.brief = sheet, network, brief
        self.method = method_for(network)
        most = _MAX_PRINTED_IN_BRIEF if brief else _MAX_PRINTED_PIPES
        self.small = len(network.links) <= most and self.method != "rings"
        self.examples = Examples(repeats=self.small)

        pipes = {index: link for index, link in enumerate(network.links) if not link.pump}
        self.l = self._of_links(_LENGTH, {index: pipe.length for index, pipe in pipes.items()})
        self.d = self._of_links(DIAMETER, {index: pipe.diameter for index, pipe in pipes.items()})
        totals = {index: pipe.path_flow or None for index, pipe in pipes.items() if not pipe.path_rate}
        self.path = self._of_links(PATH_FLOW, totals)
        self.path_rate = self._of_links(_PATH_RATE, {index: pipe.path_rate for index, pipe in pipes.items()})
        self.zeta = self._of_links(_ZETA, {index: pipe.zeta or None for index, pipe in pipes.items()})
        self.n = self._shared(_MANNING, self._coefficients("manning"))
        rough = {index: pipe.roughness for index, pipe in pipes.items() if pipe.has_roughness}
        self.roughness = self._shared(_ROUGHNESS, rough)
        self.C = self._shared(_HAZEN, self._coefficients("hazen-williams"))
        self.A = self._of_links(SPECIFIC_RESISTANCE, self._coefficients("A"))
        self.K = self._of_links(MODULUS, self._coefficients("K"))
        shares = {index: pipe.local_share for index, pipe in pipes.items() if pipe.local_share}
        self.share = self._shared(_SHARE, shares)

        nodes = network.nodes
        self.z = self._of_nodes(_ELEVATION, (node.elevation for node in nodes))
        self.q = self._of_nodes(_DEMAND, (node.demand or None for node in nodes))
        self.free = self._of_nodes(_FREE_HEAD, (node.free_head for node in nodes))
        self.p = self._of_nodes(_PRESSURE, (node.pressure for node in nodes))
        self.H = self._of_nodes(HEAD, (node.head if node.pressure is None else None for node in nodes))

        self.Q: dict[int, Quantity] = {}
        self.S: dict[int, Quantity] = {}
        self.h: dict[int, Quantity] = {}
        self.gain: dict[int, Quantity] = {}
        draws = [node.demand for node in nodes] + [link.path_flow for link in network.links]
        self.draw_decimals = min(max(map(decimals_in, draws)), _MAX_FLOW_DECIMALS)

    @property
    def diameters(self) -> dict[int, float]:
        return {pipe: d.value for pipe, d in self.d.items()}

    @property
    def idle(self) -> list[int]:
        """The pipes whose flow is not zero, but is too small to matter."""
        least = _IDLE_SHARE * max(abs(Q.value) for Q in self.Q.values())
        slow = (pipe for pipe in sorted(self.h) if 0 < abs(self.Q[pipe].value) < least)
        return [pipe for pipe in slow if abs(self.h[pipe].value) < _IDLE_LOSS and self.method == "rings"]

    def of_link(self, link: int, symbol: Symbol) -> Symbol:
        return named_symbol(symbol, self.network.links[link].name)

    def of_node(self, node: int, symbol: Symbol) -> Symbol:
        return named_symbol(symbol, self.network.nodes[node].name)

    def flow_symbol(self, link: int) -> Symbol:
        if self.network.links[link].pump:
            return self.of_link(link, replace(FLOW, meaning="подача насоса на участке"))
        return self.of_link(link, replace(FLOW, meaning="расход в начале участка") if link in self.path else FLOW)

    def _coefficients(self, law: str) -> dict[int, float]:
        found = {}
        for index, link in enumerate(self.network.links):
            if link.friction.law == law and not link.pump:
                found[index] = link.friction.coefficient
        return found

    def _of_links(self, symbol: Symbol, values: Mapping[int, float | None]) -> dict[int, Quantity]:
        given = {link: value for link, value in values.items() if value is not None}
        return {link: self.sheet.given(self.of_link(link, symbol), value) for link, value in given.items()}

    def _shared(self, symbol: Symbol, values: Mapping[int, float]) -> dict[int, Quantity]:
        distinct = set(values.values())
        if len(distinct) != 1:
            return self._of_links(replace(symbol, meaning=f"{symbol.meaning} на участке"), values)
        return dict.fromkeys(values, self.sheet.given(symbol, *distinct))

    def _of_nodes(self, symbol: Symbol, values: Iterable[float | None]) -> dict[int, Quantity]:
        given = {node: value for node, value in enumerate(values) if value is not None}
        return {node: self.sheet.given(self.of_node(node, symbol), value) for node, value in given.items()}


def magnitude(quantity: Quantity) -> Expr:
    """Put a quantity between bars only if it is negative."""
    return quantity if quantity.value >= 0 else abs(quantity)


def named_symbol(symbol: Symbol, name: str) -> Symbol:
    """Make the symbol of one link, node or ring, by ending its id, subscript and meaning with the name."""
    meaning = f"{symbol.meaning}\u00a0{name}"
    return Symbol(f"{symbol.id}_{name}", indexed(symbol.notation, name), meaning, symbol.unit, symbol.shown)
