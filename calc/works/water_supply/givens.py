"""The scheme's values for one variant, recorded and told as the task."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calc.errors import InputError
from calc.expr import Quantity
from calc.hydraulics.pumping.fields import tank_bottom, tank_depth, tank_pressure
from calc.hydraulics.pumping.head import PressureTank, name_pressure
from calc.messages import tr
from calc.record import Cell, Column, letter
from calc.sheet import Sheet
from calc.summary import in_both_units
from calc.units import convert
from calc.work import Case, Field
from calc.works.water_supply import fields
from calc.works.water_supply.scheme import Datum, SupplyScheme

_MIN_TANK_FLOW = 0.1  # m3/h


@dataclass(frozen=True)
class Givens:
    """Draw-offs and tanks are by node, lengths and path flows by pipe. Flows that are zero are left out."""

    scheme: SupplyScheme
    draw_offs: Mapping[str, Quantity]
    lengths: Mapping[str, Quantity]
    path_flows: Mapping[str, Quantity]
    tanks: Mapping[str, PressureTank]
    diameters: Sequence[Quantity | None]


def record(sheet: Sheet, case: Case) -> Givens:
    scheme = case.problem_as(SupplyScheme)

    def give(field: Field, datum: Datum) -> Quantity:
        value = case.values[datum] if isinstance(datum, str) else datum
        if not isinstance(value, int | float):
            raise InputError(
                tr("{name} has no value, and the scheme uses it", name=datum), remedy=tr("add that column to the table")
            )
        return sheet.given(field.symbol, convert(value, field.unit, field.symbol.unit))

    for setting in fields.NETWORK_SETTINGS:
        if setting.limits:
            case.given(sheet, setting.name)
    lines = [line for link in (scheme.suction, *scheme.links) for line in link.lines]
    draw_offs = {
        name: give(fields.draw_off(name), node.draw_off) for name, node in scheme.nodes.items() if node.draw_off
    }
    path_flows = {line.key: give(fields.path_flow(line.key), line.path_flow) for line in lines if line.path_flow}
    tanks = {
        site.node: PressureTank(
            site.name,
            give(tank_bottom(site.name), site.bottom),
            give(tank_depth(site.name), site.depth),
            name_pressure(sheet, give(tank_pressure(site.name), site.pressure).id, case.values["p_kind"] == "absolute"),
        )
        for site in scheme.tanks
    }
    for node, tank in tanks.items():
        if (inflow := draw_offs[node]).value < _MIN_TANK_FLOW:
            raise InputError(
                tr(
                    "{name} = {flow:g} m3/h is the flow into tank {tank}",
                    name=inflow.id,
                    flow=inflow.value,
                    tank=tank.name,
                ),
                remedy=tr("give at least {least:g} m3/h", least=_MIN_TANK_FLOW),
            )
    return Givens(
        scheme,
        {node: flow for node, flow in draw_offs.items() if flow.value},
        {line.key: give(fields.length(line.key), line.length) for line in lines},
        {key: flow for key, flow in path_flows.items() if flow.value},
        tanks,
        [give(fields.tank_diameter(site.name), site.diameter) if site.diameter else None for site in scheme.tanks],
    )


def data_tables(sheet: Sheet, givens: Givens, absolute: bool) -> None:
    scheme = givens.scheme
    columns = [
        Column("Участок"),
        Column(("Длина ", letter("L")), "m"),
        Column(("Удельный путевой расход ", letter("q")), "m3/h/m"),
        Column("Конечный узел"),
        Column(("Расход в узле ", letter("Q")), "m3/h"),
    ]
    rows: list[list[Cell]] = [
        [
            f"{link.section.name} ({line.section.name})" if link.is_pair else line.section.name,
            givens.lengths[line.key],
            givens.path_flows.get(line.key),
            link.end,
            givens.draw_offs.get(link.end) if line is link.lines[0] else None,
        ]
        for link in (scheme.suction, *scheme.links)
        for line in link.lines
    ]
    sheet.table("data", "Исходные данные по участкам сети", columns, rows)
    pressures = [in_both_units(tank.pressure, "atm") for tank in givens.tanks.values()]
    columns = [
        Column("Ёмкость"),
        Column("Узел"),
        Column(("Отметка дна ", letter("z")), "m"),
        Column(("Высота столба воды ", letter("H")), "m"),
        Column(("Абсолютное" if absolute else "Избыточное", " давление ", letter("p"), ", ", pressures[0][0])),
        Column(("Диаметр ", letter("D")), "m"),
    ]
    rows = [
        [tank.name, node, tank.bottom, tank.depth, pressure, diameter]
        for (node, tank), (_, pressure), diameter in zip(givens.tanks.items(), pressures, givens.diameters, strict=True)
    ]
    sheet.table("tanks", "Исходные данные по напорным ёмкостям", columns, rows)
