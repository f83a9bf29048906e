"""A section of pipe from its flow to its standard size."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from calc.expr import Expr, Number, Quantity, Symbol
from calc.hydraulics.materials import Material, PipeSize
from calc.hydraulics.pipe_steps import indexed
from calc.laws import flow
from calc.record import Cell, Column
from calc.rounding import to_digits
from calc.sheet import Sheet

PUMP_FLOW = Symbol("Q_pump", "Q_н", "расчётная подача насоса", "m3/s", "l/s")
# Every later step uses this flow, and it decides whether a pump at the edge of the rule fits.
PUMP_FLOW_DIGITS = 5
SUCTION_LOSS = Symbol("loss_suction", "h_вс", "потери напора во всасывающем трубопроводе", "m")
DELIVERY_LOSS = Symbol("loss_delivery", "h_н", "потери напора в нагнетательном трубопроводе", "m")
# Within a catalogue, the nearest size is never this many times larger or smaller than the computed one.
_FAR_FROM_SIZE = 1.3


@dataclass(frozen=True)
class PipeName:
    """`key` ends the ids of its steps, `name` is their subscript, «2–3», and `where` or `of` ends their meanings."""

    key: str
    name: str
    where: str
    of: str

    @classmethod
    def of_section(cls, key: str, name: str) -> "PipeName":
        return cls(key, name, f"на участке\u00a0{name}", f"трубы на участке\u00a0{name}")

    def symbol(self, id: str, notation: str, meaning: str, unit: str = "") -> Symbol:
        return Symbol(f"{id}_{self.key}", indexed(notation, self.name), f"{meaning} {self.where}", unit)


@dataclass(frozen=True)
class Sized:
    """`hourly` and `Q` are one flow, in m³/h and in SI. `d` is the inner diameter of `size`."""

    section: PipeName
    hourly: Quantity
    Q: Quantity
    computed: Quantity
    size: PipeSize
    d: Quantity

    @property
    def too_wide(self) -> bool:
        return self.d.value > _FAR_FROM_SIZE * self.computed.value

    @property
    def too_narrow(self) -> bool:
        return self.computed.value > _FAR_FROM_SIZE * self.d.value


def per_second(hourly: Expr) -> Expr:
    return hourly / Number(3600, "s/hour")


def choose_size(
    sheet: Sheet,
    section: PipeName,
    material: Material,
    hourly: Quantity,
    Q: Quantity,
    speed: Quantity,
    *,
    printed: bool = True,
) -> Sized:
    bore = replace(section, where=section.of)
    symbol = bore.symbol("d_computed", "d_р", "расчётный диаметр", "m")
    computed = sheet.step(symbol, flow.diameter_for(Q, speed), printed=printed)
    # Some diameters lie so near a border between two sizes that rounding would carry them over it.
    nearest = material.nearest(computed.unrounded)
    d = sheet.choose(
        bore.symbol("d", "d", "внутренний диаметр", "m"),
        to_digits(nearest.inner),
        f"the nearest inner diameter of {material.name} pipes",
    )
    # A student's diameter, when it is carried on, brings its own resistance.
    size = material.nearest(d.value)
    if printed:
        sheet.say("pumping.size_taken", material=material.name, nominal=size.nominal, d=d)
    return Sized(section, hourly, Q, computed, size, d)


def conclude(sheet: Sheet, pipes: Iterable[Sized]) -> None:
    """Name in the conclusion the sections that have no near size."""
    names = [pipe.section.name for pipe in pipes if pipe.too_wide or pipe.too_narrow]
    if names:
        sheet.say("pumping.sizes_conclusion", names=", ".join(names), several=len(names) > 1)


def remark_on_missing_sizes(sheet: Sheet, pipes: Sequence[Sized]) -> None:
    too_wide = [pipe.section.name for pipe in pipes if pipe.too_wide]
    too_narrow = [pipe.section.name for pipe in pipes if pipe.too_narrow]
    for wide, names in ((True, too_wide), (False, too_narrow)):
        if names:
            sheet.remark("pumping.no_near_size", names=", ".join(names), several=len(names) > 1, wide=wide)


def sections_table(
    sheet: Sheet, caption: str, material: Material, rows: Sequence[tuple[Sized, Quantity, Cell]], flow_unit: str
) -> None:
    """Add the handout's table 1.1 or 2.1, cited as `table("sections")`. A row is a pipe, its velocity and its loss."""
    columns = [
        Column("Участок"),
        Column("Расход", flow_unit, 2),
        Column("Расчёт\u00adный диаметр", "mm", 1),
        Column("Наруж\u00adный диаметр" if material.name == "plastic" else "Услов\u00adный проход", "mm"),
        Column("Внут\u00adренний диаметр", "mm"),
        Column("Скорость", "m/s", 3),
        Column("Потери напора", "m", 3),
    ]
    cells: list[list[Cell]] = [
        [pipe.section.name, pipe.hourly, pipe.computed, pipe.size.nominal, pipe.d, v, loss] for pipe, v, loss in rows
    ]
    sheet.table("sections", caption, columns, cells)
