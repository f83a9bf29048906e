"""How the note shows many values: tables whose columns appear only where some row has one, and lists of names."""

from collections.abc import Iterable, Mapping, Sequence

from calc.expr import Quantity
from calc.hydraulics.network.model import Link, Node
from calc.hydraulics.network.recording import NetworkSheet
from calc.record import Cell, Column, Text, letter
from calc.rounding import RESULT_DIGITS, decimal, decimals_in, places_kept, to_digits
from calc.sheet import Sheet

Filled = tuple[Column, Mapping[int, Cell]]
# A column of flows shows millilitres a second, or more if the largest flow needs that for so many digits.
_FLOW_DECIMALS, _FLOW_DIGITS = 3, 4
MAX_LISTED = 8
_SHORT_SPAN = 8
# Orders of magnitude. From the last, a number on its own is printed with a power of ten.
_HUNDREDS, _MILLIONS, _FIRST_POWER_OF_TEN = 2, 6, 5


def column(words: str, notation: str, unit: str = "", decimals: int | None = None) -> Column:
    return Column((f"{words} " if words else "", letter(notation)), unit, decimals)


def wide_column(notation: str, unit: str, values: Mapping[int, Quantity]) -> Column:
    """Make a column for values that may span many orders, where equal decimals would give false zeros."""
    orders = [decimal(each.value).adjusted() for each in values.values()]
    if orders and min(orders) >= _HUNDREDS and _FIRST_POWER_OF_TEN <= max(orders) <= _MILLIONS:
        # As whole numbers, they all read alike.
        return Column(letter(notation), unit, decimals=0)
    if orders and max(orders) - min(orders) > 1:
        return Column(letter(notation), unit, mixed=True)
    # A rounded result keeps its last zero whatever stands beside it, and so reads the same in every table.
    sizes = [each.to(unit) for each in values.values()]
    if sizes and all(each.decimals is not None for each in values.values()):
        places = max(places_kept(min(sizes), RESULT_DIGITS, 0), *map(decimals_in, sizes))
        return Column(letter(notation), unit, places)
    return Column(letter(notation), unit)


def flow_places(flows: Iterable[Quantity]) -> int:
    """Count the decimals for these flows in l/s. One that is next to nothing adds none to the others."""
    sizes = [abs(Q.to("l/s")) for Q in flows] or [0]
    return min(max(map(decimals_in, sizes)), places_kept(max(sizes), _FLOW_DIGITS, _FLOW_DECIMALS))


def filled_table(
    sheet: Sheet, id: str, caption: Text, keys: Sequence[int], columns: Iterable[Filled], *, iterations: bool = False
) -> None:
    """Add a table with a row for each key, and without the columns that would be empty."""
    heads: list[Column] = []
    rows: list[list[Cell]] = [[] for _ in keys]
    for head, cells in columns:
        if any(cells.get(key) is not None for key in keys):
            heads.append(head)
            for row, key in zip(rows, keys, strict=True):
                row.append(cells.get(key))
    sheet.table(id, caption, heads, rows, iterations=iterations)


def to_usual_digits(quantity: Quantity) -> Quantity:
    """Round a quantity for a figure or the conclusion. A flow keeps more places only so that the nodes balance."""
    return Quantity.constant(quantity.symbol, to_digits(quantity.value))


def listed(names: Iterable[str]) -> str:
    """List names for the note, but not all of a great many.

    >>> listed("ABC")
    'A, B и C'
    """
    every = list(names)
    if len(every) > MAX_LISTED:
        return f"{', '.join(every[:MAX_LISTED])} и ещё {len(every) - MAX_LISTED}"
    return " и ".join(filter(None, (", ".join(every[:-1]), *every[-1:])))


def naming(items: Iterable[Link | Node]) -> dict[str, object]:
    """Give the values by which a paragraph names some links or nodes, and agrees with their number."""
    names = [item.name for item in items]
    return {"names": listed(names), "several": len(names) > 1}


def pipe_names(working: NetworkSheet) -> Filled:
    return Column("Участок"), {pipe: link.name for pipe, link in enumerate(working.network.links)}


def node_names(working: NetworkSheet) -> Filled:
    return Column("Узел"), {index: node.name for index, node in enumerate(working.network.nodes)}


def pipe_ends(working: NetworkSheet) -> Filled:
    """Make the column of ends, which is empty if every link is named by its ends."""
    network = working.network
    ends = [(network.nodes[start].name, network.nodes[end].name) for start, end in network.ends]
    named = all(link.name.replace("–", "-") == "-".join(pair) for link, pair in zip(network.links, ends, strict=True))
    return Column("Узлы"), {} if named else {pipe: _span(*pair) for pipe, pair in enumerate(ends)}


def _span(start: str, end: str) -> str:
    return f"{start}–{end}" if len(start + end) <= _SHORT_SPAN else f"{start} – {end}"
