"""The work from its task to its conclusion."""

from collections.abc import Callable
from dataclasses import dataclass

from calc.expr import Quantity, Symbol
from calc.hydraulics.fields import friction_of
from calc.hydraulics.materials import MATERIALS
from calc.hydraulics.pumping import head, sizing
from calc.hydraulics.pumps import steps as pump_steps
from calc.hydraulics.pumps.catalogue import teaching_pumps
from calc.hydraulics.pumps.curves import Pump, crossing
from calc.hydraulics.pumps.motor import choose_motor
from calc.hydraulics.pumps.points import tell_points
from calc.hydraulics.pumps.selection import Candidate, Duty
from calc.hydraulics.pumps.steps import OperatingPoint, SystemCurve
from calc.laws.friction import Friction
from calc.laws.viscous_pump import MAX_B, MAX_VISCOSITY
from calc.rounding import to_decimals
from calc.sheet import Sheet
from calc.summary import data_table, results_table
from calc.units import convert
from calc.work import Case
from calc.works.viscous import curves, pipeline
from calc.works.viscous.correction import Correction
from calc.works.viscous.fields import DATA
from calc.works.viscous.pipeline import OilLine

# Re·Δ/d at the end of the smooth zone, as this handout has it.
_SMOOTH_LIMIT = 10


@dataclass(frozen=True)
class DutyChart:
    on_water: Pump
    duty: Duty
    point: OperatingPoint
    true_system: Callable[[float], float]


def solve(sheet: Sheet, case: Case) -> None:
    case.give_all(sheet)
    material, absolute = MATERIALS[str(case.values["material"])], case.values["p_kind"] == "absolute"
    friction = Friction(friction_of(case), head.CRITICAL_REYNOLDS, _SMOOTH_LIMIT)
    pressure = head.name_pressure(sheet, "p2", absolute)

    sheet.part("task")
    sheet.say("viscous.task", material=material.name, absolute=absolute)
    sheet.aside("viscous.rebuilt")
    data_table(sheet, case, (field.name for field in DATA))
    sheet.figure("scheme", "Расчётная схема установки", ViscousScheme())
    sheet.part("introduction")
    sheet.say("viscous.introduction")

    sheet.part("body")
    sheet.section("Гидравлический расчёт трубопроводной сети", id="pipework")
    pipes = pipeline.choose_sizes(sheet, material)
    suction, delivery = pipeline.calculate(sheet, material, friction, *pipes)

    sheet.section("Определение напора насоса", id="pump_head")
    head.suction_height(sheet, suction.v, suction.Re, sheet["l_suction"])
    if sheet["h_pump"].value > sheet["l_suction"].value:
        sheet.say("viscous.short_suction")
        short = ShortSuction(sheet["l_suction"], sheet["h_pump"], head.reach_of(sheet["l_suction"]))
        legend = "Без масштаба. Тонкими линиями показаны недостающая часть трубы и положение насоса при заданной длине"
        sheet.figure("suction", "Всасывающий трубопровод", short, legend=legend)
    tank = head.PressureTank("2", sheet["z2"], sheet["H2"], pressure)
    head.required_head(sheet, head.tank_heads(sheet, tank, absolute, several=False))

    sheet.section("Характеристика трубопроводной сети", id="system_curve")
    system = head.system_of(sheet)
    line = pipeline.oil_line(sheet, suction, delivery)
    pipeline.true_curve_table(sheet, line)

    pump, motor, correctable = _pump_and_motor(sheet, case, system, line)
    sheet.part("conclusion")
    results_table(sheet, (name for name in case.work.answers if name != "N_rated"), head.RESULT_MEANINGS)
    sheet.say("viscous.conclusion", suction=line.suction.zone, delivery=line.delivery.zone, correctable=correctable)
    sizing.conclude(sheet, pipes)
    head.conclude(sheet, sheet["l_suction"])
    if correctable:
        sheet.say("pump.conclusion", pump=pump, motor=motor)


def _pump_and_motor(
    sheet: Sheet, case: Case, system: SystemCurve, line: OilLine
) -> tuple[Pump | None, str | None, bool]:
    """Record the pump and its motor. Return both, and whether the correction applies to any pump of the catalogue."""
    sheet.section("Подбор насоса", id="pump_choice")
    factors = (sheet[name].value if name in sheet.quantities else None for name in ("K_Q", "K_H", "K_eta"))
    correction = Correction(convert(sheet["nu"].value, "m2/s", "cSt"), *factors)
    catalogue = teaching_pumps() if case.pumps is None else case.pumps
    left_out = sum(correction(pump) is None for pump in catalogue)
    if left_out == len(catalogue):
        sheet.remark("viscous.beyond_method", most=MAX_B, most_viscosity=MAX_VISCOSITY)
        return None, None, False
    sheet.say("viscous.choice")
    if left_out:
        sheet.remark("viscous.some_left_out", count=left_out, total=len(catalogue), most=MAX_B)
    chosen = pump_steps.choose_pump(sheet, system, case.pumps, correction, always_trim=case.values["trim"] == "always")
    if chosen is None:
        return None, None, True
    # A whole impeller's points stand in the table of their correction.
    if chosen.pump.trim:
        tell_points(sheet, chosen)

    sheet.section("Пересчёт характеристик насоса", id="correction")
    chosen = curves.correct(sheet, chosen, correction)

    sheet.section("Рабочая точка и выбор электродвигателя", id="duty")
    sheet.subsection("Рабочая точка", id="operating_point")
    point = pump_steps.operating_point(sheet, system, chosen)
    chart = DutyChart(chosen.on_water, system.duty, point, line)
    _true_point(sheet, chosen, line)
    sheet.figure("pump", "Совместная работа насоса и сети на нефтепродукте", chart)
    if point.pump.npsh(point.Q.value) is not None:
        sheet.say("viscous.npsh")
    pump_steps.check_suction_margin(sheet, system, point, None)
    greater = max(point.Q, sheet.get("Q_A_true") or point.Q, key=lambda Q: Q.value)
    head.height_at_working_point(sheet, line.suction.v, greater, sheet["l_suction"])
    return chosen.pump, choose_motor(sheet, point.N, chosen.pump.rpm, by_handout=True), True


def _true_point(sheet: Sheet, chosen: Candidate, line: OilLine) -> None:
    """Tell how far the parabola misplaces the operating point."""
    meeting = crossing(chosen.pump, line)
    if not meeting:
        return
    true_flow = sheet.root(
        Symbol("Q_A_true", "Q_A.ут", "подача по уточнённой характеристике сети", "m3/s", "l/s"),
        meeting,
        "pump's head = system's head with λ found at each flow",
        chosen.pump.head(meeting) - line(meeting),
    )
    sheet.say("viscous.true_point", gap=to_decimals(100 * abs(sheet["Q_A"].value / true_flow.value - 1), 1))


@dataclass(frozen=True)
class ViscousScheme:
    """A figure of the installation, in letters."""


@dataclass(frozen=True)
class ShortSuction:
    """A figure of a suction pipe that does not reach the liquid. The task's scheme must not give that away."""

    length: Quantity
    lift: Quantity
    reach: float
