"""The three ways side by side: their powers, and the energy that each spends on a cubic metre."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from calc.expr import Expr, Number, Quantity, Symbol, law
from calc.record import Cell, Column, letter
from calc.rounding import shared_decimals, to_decimals
from calc.sheet import Sheet

# For each way: its point, its name, the words that end a meaning, and the id of the power that the pump really takes.
_WAYS = (
    ("A", "Без регулирования", "без регулирования", "N_A"),
    ("A1", "Дроссель", "при дросселировании", "N_A1"),
    ("A2", "Переливной клапан", "при переливе", "N_A2_pump"),
    ("A3", "Частота вращения", "при изменении частоты", "N_A3_pump"),
)
# Curves cannot be read closely enough to tell apart energies within this share.
_SAME_ENERGY = 0.01


@dataclass(frozen=True)
class Regulation:
    """`by_method` is the handout's power, and `real` the pump's."""

    point: str
    name: str
    when: str
    Q: Quantity
    H: Quantity
    by_method: Quantity
    real: Quantity
    energy: Quantity


@law()
def specific_energy(N: Expr, Q: Expr) -> Expr:
    return N / (Number(3.6e6, "J/kWh") * Q)


def compare(sheet: Sheet) -> list[Regulation]:
    """Compare the ways. Return those that work, the thriftiest first, without the unregulated one."""
    sheet.section("Сравнение способов регулирования", id="comparison")
    sheet.say("regulation.comparison")
    ways: list[Regulation] = []
    for point, name, when, power in _WAYS:
        if power in sheet.quantities:
            Q, H, N = (sheet[f"{kind}_{point}"] for kind in "QHN")
            symbol = Symbol(f"energy_{point}", f"e_{point}", f"удельный расход энергии {when}", "kWh/m3")
            # The first is worked in full, and the others go straight to the table.
            lead = f"Для работы {when} удельный расход энергии\u00a0", symbol, ", кВт·ч/м³, находим по формуле"
            energy = sheet.step(symbol, specific_energy(sheet[power], Q), printed=not ways, lead=lead)
            ways.append(Regulation(point, name, when, Q, H, N, sheet[power], energy))

    sheet.say("regulation.comparison_table")
    # One power may stand in both rows, and must read the same there.
    places = shared_decimals([N.to("kW") for way in ways for N in (way.by_method, way.real)])
    columns = [Column("Величина", left=True), *(Column(way.name, mixed=True) for way in ways)]
    rows: list[list[Cell]] = [
        ["Расход в трубопроводе, л/с", *(way.Q for way in ways)],
        ["Напор насоса, м", *(way.H for way in ways)],
        ["Расчётная мощность, кВт", *(to_decimals(way.by_method.to("kW"), places) for way in ways)],
        ["Действительная мощность, кВт", *(to_decimals(way.real.to("kW"), places) for way in ways)],
        ["То же, % от исходной", *(round(100 * way.real.value / ways[0].real.value) for way in ways)],
        [("Расход энергии ", letter("e"), ", кВт·ч/м³"), *(way.energy for way in ways)],
    ]
    sheet.table("comparison", "Сравнение способов регулирования", columns, rows)
    sheet.figure("comparison", "Мощность и удельный расход энергии", Comparison(ways))
    ranked = sorted(ways[1:], key=lambda way: way.energy.value)
    sheet.say(
        "regulation.verdict",
        ranked=ranked,
        tied=are_tied(ranked),
        seeming=min(ways[1:], key=lambda way: way.by_method.value),
        hungriest=max(ways[1:], key=lambda way: way.real.value),
    )
    return ranked


def are_tied(ranked: Sequence[Regulation]) -> bool:
    """Say whether the second and the third way spend practically the same energy."""
    energies = [way.energy.value for way in ranked[1:]]
    return len(energies) > 1 and math.isclose(*energies, rel_tol=_SAME_ENERGY)


@dataclass(frozen=True)
class Comparison:
    """A figure of the power and the energy that each way of regulating takes."""

    ways: Sequence[Regulation]
