"""The subsections that follow a system curve for water: the pump, and its operating point."""

from calc.hydraulics.pumps import steps
from calc.hydraulics.pumps.points import tell_points
from calc.sheet import Sheet
from calc.work import Case


def pump_for_water(sheet: Sheet, case: Case, system: steps.SystemCurve) -> steps.OperatingPoint | None:
    """Choose a pump for water at the sheet's `temperature`, and return its operating point if one fits."""
    sheet.subsection("Выбор насоса", id="pump_choice")
    chosen = steps.choose_pump(sheet, system, case.pumps, always_trim=case.values["trim"] == "always")
    if chosen is None:
        return None
    tell_points(sheet, chosen, on_water=False)
    sheet.subsection("Рабочая точка", id="operating_point")
    point = steps.operating_point(sheet, system, chosen)
    steps.pump_figure(sheet, system, point)
    steps.check_suction_margin(sheet, system, point, sheet["temperature"].value)
    return point
