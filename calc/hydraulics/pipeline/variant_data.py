"""A variant's data as a short table, so that the task and its scheme share a page."""

from collections.abc import Collection, Mapping, Sequence

from calc.record import Cell, Column, Text
from calc.sheet import Sheet
from calc.summary import quantity_row
from calc.units import UNITS
from calc.work import Case

_COLUMNS = (Column("Величина", left=True), Column("Обозначение"), Column("Значение", mixed=True))


def grouped_data_table(sheet: Sheet, case: Case, groups: Mapping[str, Sequence[str]], used: Collection[str]) -> None:
    """Tabulate the `used` fields that have values. Prose cites it as `table("data")`.

    Fields of one kind share a row, which is named by their key in `groups`. A field that is alone keeps its own name.
    """
    rows: list[list[Cell]] = []
    for title, names in groups.items():
        fields = [case.work.field_named[name] for name in names if name in used and case.values[name] is not None]
        if not fields:
            continue
        # The text gives pressures in kPa.
        unit = "kPa" if fields[0].unit == "MPa" else fields[0].unit
        name = quantity_row(sheet[fields[0].name], unit)[0] if len(fields) == 1 else f"{title}, {UNITS[unit].alone}"
        symbols = [sheet[field.name].symbol for field in fields]
        values = [f"{sheet[field.name].to(unit):.12g}".replace(".", ",") for field in fields]
        rows.append([name, _listed(symbols), _listed(values)])
    sheet.table("data", "Исходные данные", _COLUMNS, rows)


def _listed(items: Sequence[Text]) -> Text:
    if len(items) == 1:
        return items[0]
    return tuple(("; " if position else "", item) for position, item in enumerate(items))
