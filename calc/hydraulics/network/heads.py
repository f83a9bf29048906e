"""Heads at the nodes: the tower that they ask for, what each gets, and the node that dictates."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from calc.expr import Expr, Quantity, Symbol, law, total
from calc.hydraulics.head_line import HEAD_DECIMALS
from calc.hydraulics.network.graph import Leg
from calc.hydraulics.network.recording import HEAD, NetworkSheet
from calc.hydraulics.network.tables import column, filled_table, listed, node_names, pipe_names
from calc.record import Cell, Column

TOWER_HEIGHT = Symbol("tower_height", "H_баш", "высота водонапорной башни", "m")
_ADOPTED_HEIGHT = Symbol("tower_adopted", "H_баш.пр", "принятая высота башни", "m")
_OWN_NEED = Symbol("Hown", "H_у", "необходимый напор в узле", "m")
_NEED_BEFORE = Symbol("Hvia", "H_н", "необходимый напор перед участком", "m")
_FREE_HEAD = Symbol("Hfree", "H_св", "свободный напор в узле", "m")
_SPARE = Symbol("spare", "ΔH", "запас напора в узле", "m")
# Heads are rounded to a millimetre at each node, so a shortfall below this is no finding.
_NOTICED = 0.005
# With no more nodes than this, and no elevations, a table would only repeat the steps.
_FEW_NODES = 3


@dataclass(frozen=True)
class Heads:
    """`dictating` has the least head to spare; there is none where no node asks for any."""

    free: dict[int, Quantity]
    spare: dict[int, Quantity]
    dictating: int | None

    @property
    def short(self) -> list[int]:
        """The nodes that lack head, worst first."""
        lacking = (node for node, spare in self.spare.items() if spare.value < -_NOTICED)
        return sorted(lacking, key=lambda node: self.spare[node].value)


@dataclass(frozen=True)
class _Need:
    """A head that some place must have, and the node for whose sake it must."""

    head: Quantity
    node: int


@law()
def head_downstream(H: Expr, h: Expr) -> Expr:
    return H - h


@law()
def head_upstream(H: Expr, h: Expr) -> Expr:
    return H + h


@law()
def least_head(z: Expr, free: Expr) -> Expr:
    return z + free


@law()
def free_head(H: Expr, z: Expr) -> Expr:
    return H - z


def find_heads(working: NetworkSheet, mains: Sequence[Leg]) -> Heads:
    """Record the head at each node along the `mains`, after that of the tower, if there is one."""
    sheet, network = working.sheet, working.network
    sheet.section("Напоры в узлах и высота башни" if network.has_tower else "Напоры в узлах", id="heads")
    dictating = None
    if network.sources[0] not in working.H:
        dictating = _tower_head(working, mains)
    if network.has_tower:
        _tower_height(working)
    # A brief solution works every head that it asks for or draws. That of a tower's branched network has neither.
    heads_asked = not (working.brief and network.has_tower and working.method != "rings")
    examples = replace(working.examples, repeats=working.small or working.brief, silent=not heads_asked)
    if mains and not working.brief:
        sheet.say("pipe_network.heads", small=working.small, pumped=bool(working.gain))
    for leg in mains:
        kind, expr = _across(working, leg.pipe, working.H[leg.near], downstream=leg.sign > 0)
        symbol = working.of_node(leg.far, HEAD)
        working.H[leg.far] = examples.step(sheet, ("head", kind), symbol, expr, decimals=HEAD_DECIMALS)
    if dictating is None:
        dictating = min(network.needs, key=lambda node: working.H[node].value - network.needs[node], default=None)
    heads = Heads({}, {}, dictating)
    for node in network.needs:
        _record_free_head(working, node, heads)
    all_shown = working.small and len(network.nodes) <= _FEW_NODES and not (working.z or working.free)
    if not (working.brief or all_shown):
        _heads_table(working, heads)
    return heads


def _across(working: NetworkSheet, link: int, H: Quantity, *, downstream: bool) -> tuple[str, Expr]:
    """Return the kind of formula, and the formula, for the head at a link's other end. `downstream` is its `to` end."""
    if link in working.gain:
        gain = working.gain[link]
        return ("after a pump", H + gain) if downstream else ("before a pump", H - gain)
    h = working.h[link]
    return ("after a pipe", head_downstream(H, h)) if downstream else ("before a pipe", head_upstream(H, h))


def _tower_head(working: NetworkSheet, mains: Sequence[Leg]) -> int:
    """Work from the ends back, keeping at each fork the larger need. Return the dictating node."""
    sheet, network = working.sheet, working.network
    looped = working.method == "rings"
    cut = sorted(set(network.open_links) - {leg.pipe for leg in mains}) if looped else []
    names = listed(network.links[pipe].name for pipe in cut)
    # In a set of problems, the ring follows the branched network.
    sheet.say("pipe_network.needs", looped=looped, cut=names, count=len(cut), again=looped and working.brief)
    needs: dict[int, list[_Need]] = defaultdict(list)
    rows: dict[str, dict[int, Cell]] = defaultdict(dict)
    for leg in reversed(mains):
        if leg.far in network.needs:
            own = rows["own"][leg.pipe] = _own_need(working, leg.far)
            needs[leg.far].append(_Need(own, leg.far))
        if not needs[leg.far]:
            continue
        need = _greatest(needs[leg.far])
        kind, expr = _across(working, leg.pipe, need.head, downstream=leg.sign < 0)
        symbol = working.of_link(leg.pipe, _NEED_BEFORE)
        before = working.examples.step(sheet, ("need", kind), symbol, expr, decimals=HEAD_DECIMALS)
        needs[leg.near].append(_Need(before, need.node))
        rows["far"][leg.pipe] = network.nodes[leg.far].name
        rows["need"][leg.pipe] = need.head
        rows["h"][leg.pipe] = leg.sign * working.h[leg.pipe].value
        rows["before"][leg.pipe] = before
        rows["origin"][leg.pipe] = network.nodes[need.node].name
    _needs_table(working, rows)
    tower = network.sources[0]
    need = _greatest(needs[tower])
    working.H[tower] = sheet.step(working.of_node(tower, HEAD), need.head, decimals=HEAD_DECIMALS, printed=False)
    sheet.say("pipe_network.dictating", node=network.nodes[need.node].name, head=working.H[tower])
    return need.node


def _needs_table(working: NetworkSheet, rows: Mapping[str, Mapping[int, Cell]]) -> None:
    working.sheet.say("pipe_network.needs_table")
    columns = [
        pipe_names(working),
        (Column("Конечный узел"), rows["far"]),
        (column("Напор для узла", "H_у", "m", HEAD_DECIMALS), rows["own"]),
        (Column("Напор с учётом ветвей", "m", HEAD_DECIMALS), rows["need"]),
        (column("Потери", "h", "m", HEAD_DECIMALS), rows["h"]),
        (column("Напор перед участком", "H_н", "m", HEAD_DECIMALS), rows["before"]),
        (Column("Диктующий узел"), rows["origin"]),
    ]
    filled_table(working.sheet, "needs", "Необходимые напоры, от концов сети к башне", list(rows["far"]), columns)


def _greatest(needs: Sequence[_Need]) -> _Need:
    return max(needs, key=lambda need: need.head.value)


def _tower_height(working: NetworkSheet) -> None:
    sheet, tower = working.sheet, working.network.sources[0]
    ground = working.z.get(tower)
    sheet.say("pipe_network.tower_height" if ground else "pipe_network.tower_on_datum")
    expr = working.H[tower] - ground if ground else working.H[tower]
    height = sheet.step(TOWER_HEIGHT, expr, decimals=HEAD_DECIMALS, printed=bool(ground))
    sheet.answer(height)
    if height.value > 0:
        sheet.choose(_ADOPTED_HEIGHT, max(1, math.ceil(height.value - _NOTICED)), "the next whole metre")
        sheet.say("pipe_network.tower_adopted")


def _own_need(working: NetworkSheet, node: int) -> Quantity:
    symbol = working.of_node(node, _OWN_NEED)
    parts = [part[node] for part in (working.z, working.free) if node in part]
    if len(parts) < 2:
        return working.sheet.step(symbol, total(*parts), decimals=HEAD_DECIMALS, printed=False)
    return working.examples.step(working.sheet, "own need", symbol, least_head(*parts), decimals=HEAD_DECIMALS)


def _record_free_head(working: NetworkSheet, node: int, heads: Heads) -> None:
    sheet, H, z = working.sheet, working.H[node], working.z.get(node)
    printed = z is not None and node == heads.dictating and not working.brief
    expr = free_head(H, z) if z else H
    symbol = working.of_node(node, _FREE_HEAD)
    free = heads.free[node] = sheet.step(symbol, expr, decimals=HEAD_DECIMALS, printed=printed)
    expr = free - working.free[node] if node in working.free else free
    heads.spare[node] = sheet.step(working.of_node(node, _SPARE), expr, decimals=HEAD_DECIMALS, printed=False)
    if node == heads.dictating and node in working.free and not working.network.has_tower:
        sheet.check("free_head", free, ">=", working.free[node])


def _heads_table(working: NetworkSheet, heads: Heads) -> None:
    working.sheet.say("pipe_network.heads_table")
    columns = [
        node_names(working),
        (column("Отметка", "z", "m"), working.z),
        (column("Напор", "H", "m", HEAD_DECIMALS), working.H),
        (column("Свободный напор", "H_св", "m", HEAD_DECIMALS), heads.free if working.z or working.free else {}),
        (column("Требуемый напор", "H_тр", "m"), working.free),
        (Column("Запас", "m", HEAD_DECIMALS), {node: heads.spare.get(node) for node in working.free}),
    ]
    filled_table(working.sheet, "heads", "Напоры в узлах", working.network.fed, columns)
