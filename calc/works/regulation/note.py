"""The regulation work from its task to its conclusion, in the handout's order."""

from dataclasses import dataclass, replace

from calc.hydraulics.fields import friction_of
from calc.hydraulics.pumps.curves import Pump
from calc.hydraulics.pumps.points import points_table
from calc.laws.friction import Friction
from calc.record import Prose
from calc.sheet import Sheet
from calc.summary import data_table
from calc.work import Case
from calc.works.regulation import characteristic, equipment, relief, speed, throttle
from calc.works.regulation.comparison import are_tied, compare
from calc.works.regulation.fields import DATA
from calc.works.regulation.graph import Point
from calc.works.regulation.installation import Installation, operating_point
from calc.works.regulation.pipework import Pipework, flow_at

# The pipes' tables reach this far past the operating point, unless the pump's curve ends sooner.
_REACH = 1.2


def solve(sheet: Sheet, case: Case) -> None:
    pump = equipment.pump_of(case)
    case = replace(case, values={**case.values, "n": pump.rpm})
    case.give_all(sheet)
    friction = Friction(friction_of(case))
    valve = equipment.given_valve(sheet, case, pump)

    _task(sheet, case, pump, with_valve=valve is not None)
    sheet.part("introduction")
    sheet.say("regulation.introduction")

    sheet.part("body")
    sheet.section("Характеристики участков трубопровода", id="pipes")
    sheet.subsection("Статический напор", id="pump_head")
    sheet.say("regulation.pump_head")
    static = characteristic.static_head(sheet)
    sheet.say("regulation.assumptions")
    suction, second, third = characteristic.three_pipes(sheet, friction)
    installation = Installation(pump, Pipework(suction, second, third, static.value))
    operating_point(sheet, installation, _characteristics(sheet, installation))

    throttle.regulate(sheet, installation)
    relief.regulate(sheet, installation, valve)
    speed.regulate(sheet, installation)
    ranked = compare(sheet)
    sheet.part("conclusion")
    remarked = [entry.key for entry in sheet.entries if isinstance(entry, Prose) and entry.remark]
    sheet.say(
        "regulation.conclusion",
        ranked=ranked,
        tied=are_tied(ranked),
        model=None if case.pumps is None else pump.model,
        remarked=remarked,
    )


def _task(sheet: Sheet, case: Case, pump: Pump, *, with_valve: bool) -> None:
    sheet.part("task")
    own_variants, model = case.values["own_variants"], None if case.pumps is None else pump.model
    sheet.say("regulation.task", own_variants=own_variants, model=model, with_valve=with_valve)
    if own_variants:
        sheet.aside("regulation.own_variants")
    data_table(sheet, case, (field.name for field in DATA if field.name != "pump"))
    points_table(sheet, "pump", f"Характеристики насоса {model or f'типа {pump.model}'}", pump)
    sheet.figure("scheme", "Схема насосной установки", RegulationScheme())


def _characteristics(sheet: Sheet, installation: Installation) -> list[Point]:
    """Record the three tables and both additions. Each table covers the flows at which the additions read it."""
    pipework = installation.pipework
    reach = min(_REACH * installation.flow, installation.pump.flows[-1])
    step = characteristic.round_step(pipework.parallel_loss(reach))
    highest = len(characteristic.POINTS) * step
    second, third = flow_at(pipework.second, highest), flow_at(pipework.third, highest)
    covered = ((pipework.suction, second + third), (pipework.second, second), (pipework.third, third))
    known = [characteristic.pipe_table(sheet, line, number, flow) for number, (line, flow) in enumerate(covered, 1)]
    sheet.section("Характеристика трубопровода", id="system_curve")
    parallel = characteristic.add_parallel(sheet, pipework, step, known)
    return characteristic.add_series(sheet, pipework, parallel, known[0])


@dataclass(frozen=True)
class RegulationScheme:
    """A figure of the installation, in letters."""
