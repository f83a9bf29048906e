"""A pump's points as the note prints them: the catalogue's, and those after a trim."""

from collections.abc import Sequence

from calc.expr import Expr, Quantity, Symbol, law
from calc.hydraulics.liquid import WATER_DENSITY
from calc.hydraulics.pipe_steps import indexed
from calc.hydraulics.pumps.curves import Pump
from calc.hydraulics.pumps.selection import Candidate
from calc.laws.flow import shaft_power
from calc.record import Cell, Column, letter
from calc.rounding import to_digits
from calc.sheet import Sheet

# More points than this do not fit across the page, and go down it.
_MOST_ACROSS = 7
_CATALOGUE = "the catalogue"

Series = tuple[Column, Sequence[Cell]]


@law()
def _trimmed_flow(ratio: Expr, Q: Expr) -> Expr:
    return ratio * Q


@law()
def _trimmed_head(ratio: Expr, H: Expr) -> Expr:
    return ratio**2 * H


def points_table(
    sheet: Sheet, id: str, caption: str, pump: Pump, more: Sequence[Series] = (), *, index: str = ""
) -> None:
    """Tabulate a pump's flows, heads and efficiencies, and any `more` values of the same points.

    An `index` tells its flow and head from a task's Q and H.
    """
    series: list[Series] = [
        (Column(("Подача ", letter(indexed("Q", index)), ", л/с")), [to_digits(1000 * Q) for Q in pump.flows]),
        (Column(("Напор ", letter(indexed("H", index)), ", м")), [to_digits(H) for H in pump.heads]),
        (Column(("КПД ", letter("η"), ", %")), [to_digits(100 * eta) for eta in pump.efficiencies]),
        *more,
    ]
    numbers = range(1, len(pump.flows) + 1)
    if len(numbers) <= _MOST_ACROSS:
        columns = [Column("Величина", left=True), *(Column(f"Точка {number}", mixed=True) for number in numbers)]
        sheet.table(id, caption, columns, [[column.head, *cells] for column, cells in series])
    else:
        rows = zip(numbers, *(cells for _, cells in series), strict=True)
        sheet.table(id, caption, [Column("Точка"), *(column for column, _ in series)], list(rows))


def tell_points(sheet: Sheet, chosen: Candidate, *, on_water: bool = True) -> None:
    """Print the chosen pump's catalogue points, and work out its trim if it has one.

    A note about another liquid says that the power is that `on_water`.
    """
    listed = chosen.listed
    caption = f"Характеристики насоса {listed.model}"
    if not chosen.pump.trim:
        sheet.say("pump.points", on_water=on_water)
        points_table(sheet, "pump_points", caption, listed, [_powers(sheet, listed, "N")], index="кат")
        return
    flows, heads = _trim(sheet, listed, chosen.pump.trim)
    sheet.say("pump.trimmed_points", on_water=on_water)
    trimmed: list[Series] = [
        (Column(("Подача ", flows[0].symbol, ", л/с")), [Q.to("l/s") for Q in flows]),
        (Column(("Напор ", heads[0].symbol, ", м")), heads),
        _powers(sheet, chosen.on_water, "N_об"),
    ]
    points_table(sheet, "pump_points", f"{caption} до и после обточки", listed, trimmed, index="кат")


def _powers(sheet: Sheet, pump: Pump, notation: str) -> Series:
    """Find the power on water from each point's printed values. With no flow the formula does not give it."""
    cells: list[Cell] = []
    for index, eta in enumerate(pump.efficiencies):
        Q, H = printed_point(sheet, pump, index)
        cells.append(
            to_digits(float(shaft_power(WATER_DENSITY, Q, H, to_digits(eta))) / 1000, 3) if Q and eta else None
        )
    return Column(("Мощность ", letter(notation), ", кВт")), cells


def _trim(sheet: Sheet, listed: Pump, percent: int) -> tuple[list[Quantity], list[Quantity]]:
    """Record the flow and head of each point after the trim. The best point is worked in full."""
    best = listed.flows.index(listed.best_flow) + 1
    cut = sheet.choose(
        Symbol("trim_share", "δ_об", "доля диаметра, снимаемая при обточке", "", "%"),
        percent / 100,
        "the fitting trim of least power",
    )
    sheet.say("pump.trim", number=best)
    ratio = sheet.step(
        Symbol("trim_ratio", "k_об", "отношение диаметров колеса"),
        1 - cut,
        lead="Отношение диаметров колеса после обточки и до неё",
    )
    if listed.impeller:
        whole = Symbol("D_whole", "D_2.0", "диаметр рабочего колеса по каталогу", "m")
        trimmed = Symbol("D_trimmed", "D_2", "диаметр обточенного колеса", "m", "mm")
        sheet.step(trimmed, ratio * sheet.lookup(whole, listed.impeller, _CATALOGUE))
    flows, heads = [], []
    for number, (flow, head) in enumerate(zip(listed.flows, listed.heads, strict=True), 1):
        Q = sheet.lookup(
            Symbol(f"Q_listed_{number}", "Q_кат", "подача по каталогу", "m3/s"), to_digits(flow), _CATALOGUE
        )
        H = sheet.lookup(Symbol(f"H_listed_{number}", "H_кат", "напор по каталогу", "m"), to_digits(head), _CATALOGUE)
        symbol = Symbol(f"Q_trimmed_{number}", "Q_об", "подача после обточки", "m3/s", "l/s")
        flows.append(sheet.step(symbol, _trimmed_flow(ratio, Q), printed=number == best))
        symbol = Symbol(f"H_trimmed_{number}", "H_об", "напор после обточки", "m")
        heads.append(sheet.step(symbol, _trimmed_head(ratio, H), printed=number == best))
    return flows, heads


def printed_point(sheet: Sheet, pump: Pump, index: int) -> tuple[float, float]:
    """Return the flow and head of one of the chosen pump's points on water, as the note has printed them."""
    if pump.trim:
        return sheet[f"Q_trimmed_{index + 1}"].value, sheet[f"H_trimmed_{index + 1}"].value
    return to_digits(pump.flows[index]), to_digits(pump.heads[index])
