"""The work from its task to its conclusion, in the handout's order."""

from collections.abc import Sequence

from calc.hydraulics.materials import MATERIALS
from calc.hydraulics.pumping import head, sizing
from calc.hydraulics.pumps.motor import choose_motor
from calc.hydraulics.pumps.section import pump_for_water
from calc.rounding import to_digits
from calc.sheet import Sheet
from calc.summary import results_table
from calc.work import Case
from calc.works.water_supply import branches, drawings, flows, givens, losses
from calc.works.water_supply.branches import Branch
from calc.works.water_supply.givens import Givens
from calc.works.water_supply.losses import SupplyLosses


def solve(sheet: Sheet, case: Case) -> None:
    data = givens.record(sheet, case)
    material, absolute = MATERIALS[str(case.values["material"])], case.values["p_kind"] == "absolute"
    _task(sheet, data, material.name, absolute)

    sheet.part("body")
    sheet.section("Определение расчётных расходов", id="flows")
    design = flows.calculate(sheet, data)
    sheet.section("Гидравлический расчёт участков", id="pipes")
    lost = losses.calculate(sheet, data, design, material)

    sheet.section("Определение напора насоса", id="pump_head")
    sheet.subsection("Высота всасывания", id="suction_height")
    suction_length = data.lengths[data.scheme.suction.section.key]
    head.suction_height(sheet, lost.velocities["suction"], losses.suction_reynolds(sheet, lost), suction_length)
    sheet.subsection("Диктующая ёмкость", id="dictating_tank")
    ways = branches.compare(sheet, data, lost, absolute)
    dictating = branches.pump_head(sheet, ways, largest=case.values["delivery_branch"] == "largest")
    ways = branches.throttle(sheet, data, lost, ways, dictating)

    sheet.section("План сети и пьезометрические линии", id="head_lines")
    _plan(sheet, data, lost, ways, material.name)
    _piezometric_lines(sheet, data, lost, ways)
    sheet.section("Подбор насоса и электродвигателя", id="pump")
    sheet.subsection("Характеристика водопроводной сети", id="system_curve")
    system = head.system_of(sheet)
    point = pump_for_water(sheet, case, system)
    if point:
        head.height_at_working_point(sheet, lost.velocities["suction"], point.Q, suction_length)
    motor = choose_motor(sheet, point.N, point.pump.rpm, by_handout=True) if point else None

    sheet.part("conclusion")
    results_table(sheet, (name for name in case.work.answers if name != "N_rated"), head.RESULT_MEANINGS)
    _conclusion(sheet, data, lost, ways, dictating, material.name)
    sizing.conclude(sheet, lost.pipes.values())
    head.conclude(sheet, suction_length)
    sheet.say("pump.conclusion", pump=point.pump if point else None, motor=motor)


def _conclusion(
    sheet: Sheet, data: Givens, lost: SupplyLosses, ways: Sequence[Branch], dictating: Branch, material: str
) -> None:
    pairs, unequal = [], set()
    for link in data.scheme.links:
        if link.is_pair:
            first, second = link.lines
            key = link.section.key
            pairs.append((first.key, second.key, sheet[f"imbalance_{key}"], sheet[f"imbalance_share_{key}"]))
            if lost.pipes[first.key].size != lost.pipes[second.key].size:
                unequal.add(first.key)
    sizes = [pipe.size.nominal for key, pipe in lost.pipes.items() if key != "suction"]
    speeds = [to_digits(v.value, 2, 2) for key, v in lost.velocities.items() if key != "suction"]
    sheet.say(
        "network.conclusion",
        plastic=material == "plastic",
        sizes=(min(sizes), max(sizes)),
        speeds=(min(speeds), max(speeds)),
        suction=lost.pipes["suction"].size.nominal,
        pairs=pairs,
        unequal=unequal,
        tolerated=losses.TOLERATED_IMBALANCE,
        tank=dictating.tank,
        throttled=[way for way in ways if way.spare],
    )


def _task(sheet: Sheet, data: Givens, material: str, absolute: bool) -> None:
    sheet.part("task")
    several = len(data.tanks) > 1
    tanks = [tank.name for tank in data.tanks.values()]
    with_path = bool(data.path_flows)
    sheet.say("network.task", material=material, tanks=tanks, with_path=with_path)
    if data.scheme.rebuilt:
        sheet.aside("network.rebuilt")
    givens.data_tables(sheet, data, absolute)
    sheet.figure("scheme", "Расчётная схема водопроводной сети", drawings.task_plan(data))
    sheet.part("introduction")
    sheet.say("network.introduction", several=several)


def _plan(sheet: Sheet, data: Givens, lost: SupplyLosses, ways: Sequence[Branch], material: str) -> None:
    sheet.subsection("План сети", id="plan")
    sheet.say("network.plan")
    size = "наружные диаметры" if material == "plastic" else "условные проходы"
    legend = f"Расходы — в м³/ч, {size} — в мм" + ("; Др — дроссель" if any(way.spare for way in ways) else "")
    plan = drawings.solved_plan(data, lost, ways)
    sheet.figure("plan", "План сети с расходами и диаметрами", plan, legend=legend)


def _piezometric_lines(sheet: Sheet, data: Givens, lost: SupplyLosses, ways: Sequence[Branch]) -> None:
    sheet.subsection("Пьезометрические линии", id="piezometric_lines")
    sheet.say("network.levels")
    for line in drawings.branch_lines(sheet, data, lost, ways):
        id = f"line_{line.tank}"
        sheet.say("network.line", id=id, line=line)
        sheet.say("network.closure", line=line, runs_on=True)
        caption = f"Пьезометрическая линия от ёмкости\u00a01 до ёмкости\u00a0{line.tank}"
        sheet.figure(
            id, caption, line, legend="Отметки и напоры — в метрах; всасывающая труба и линия вдоль неё — не в масштабе"
        )
