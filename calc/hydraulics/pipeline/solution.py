"""A pipeline problem solved, section by section."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calc.expr import Quantity, Symbol
from calc.hydraulics.head_line import Station, head_table
from calc.hydraulics.pipeline import ends, pump
from calc.hydraulics.pipeline.ageing import age
from calc.hydraulics.pipeline.approximations import FLOW_DIGITS, find_flow
from calc.hydraulics.pipeline.diameter import check_diameter, find_diameter, head_at_design_flow, take_standard_size
from calc.hydraulics.pipeline.length import find_length
from calc.hydraulics.pipeline.line import FLOW, Pipeline
from calc.hydraulics.pipeline.losses import RunLosses, check_balance, head_spent, record_losses
from calc.hydraulics.pipeline.profile import LocalLosses, sketch_of, stations_of
from calc.hydraulics.pipeline.pump_curve import head_on_curve, state_curve
from calc.hydraulics.pipeline.sections import SectionState, find_pressures
from calc.hydraulics.pipeline.sketch import PipelineProfile
from calc.hydraulics.pipeline.stretches import Stretch, record_resistances, with_diameters
from calc.hydraulics.pipeline.suction import check_suction
from calc.hydraulics.pipeline.suction_lift import state_lift, suction_lift
from calc.hydraulics.pipeline.vacuum import NOTICEABLE_HEAD, Vacuum, check_vacuum, deepest
from calc.hydraulics.pumps.curves import Pump
from calc.laws import flow
from calc.record import Figure, Prose, Step
from calc.sheet import Sheet

ANSWERS = (
    *("Q", "H", "d", "p_outlet", "v_jet", "n", "H_pump", "N_useful", "N_shaft"),
    *("H_available", "H_required", "loss_total"),
    *("d_standard", "Q_standard", "H_required_standard", "Q_aged", "capacity_lost", "H_required_aged"),
)
_HEADINGS = {
    "head": "Определение напора",
    "flow": "Определение расхода",
    "diameter": "Определение диаметра",
    "length": "Определение длины трубы",
    "pressure": "Определение давления на выходе",
    "source-pressure": "Определение давления в начале трубопровода",
    "pump": "Определение напора насоса",
    "speed": "Определение напора насоса",
}
_STANDARD_FLOW = Symbol("Q_standard", "Q_ст", "расход при стандартном диаметре", "m3/s", "l/s")


@dataclass(frozen=True)
class SolvedPipeline:
    """`loaded`, `sections` and the profile's stations are in the order of the flow."""

    line: Pipeline
    loaded: Sequence[RunLosses]
    sections: Sequence[SectionState]
    profile: PipelineProfile
    vacuum: Vacuum | None

    @property
    def stations(self) -> Sequence[Station]:
        return self.profile.stations


def solve(sheet: Sheet, line: Pipeline, *, brief: bool = False) -> SolvedPipeline:
    """Record the solution. A `brief` one has no headings or check of the losses, and head lines only for a vacuum."""
    line = replace(line, brief=brief)
    problem = line.problem
    if problem.v or problem.mass_flow:
        _volume_flow(sheet, line)
    curve = state_curve(sheet, line)
    pump_head = head_on_curve(sheet, curve) if curve and problem.find not in ("flow", "speed") else None

    line.heading(sheet, "Уравнение Бернулли для трубопровода", id="bernoulli")
    ends.state_bernoulli(sheet, line)
    drive = _known_heads(sheet, line, pump_head)
    backward = bool(drive and drive.backward)

    line.heading(sheet, "Сопротивления трубопровода", id="resistances")
    stretches = record_resistances(sheet, line, backward)
    if problem.find != "diameter":
        stretches = with_diameters(sheet, stretches)

    line.heading(sheet, _sought_heading(line), id="sought")
    if drive and problem.find == "length":
        line, loaded = find_length(sheet, line, stretches, drive.head)
        stretches = [each.stretch for each in loaded]
    elif drive:
        loaded = _under_head(sheet, line, stretches, drive)
    elif curve and problem.find == "flow":
        loaded = _at_operating_point(sheet, line, stretches, curve)
    else:
        loaded = _at_flow(sheet, line, stretches)
    if line.pump:
        _speed_and_power(sheet, line, stretches, curve)

    if line.sections:
        line.heading(sheet, _sections_heading(line), id="sections")
    sections = find_pressures(sheet, line, loaded, backward)
    if line.pump and not problem.liquid.is_gas:
        line.heading(sheet, "Проверка условий всасывания", id="suction")
        check_suction(sheet, line, sections)

    stations = stations_of(sheet, line, loaded, sections, backward)
    has_fittings = any(station.leg.loss and not station.leg.length for station in stations)
    detailed = has_fittings and not brief and not problem.long
    long = problem.long and not line.nozzle
    sketch = sketch_of(line, sheet)
    # The pump's height is found after the figure, and joins its answers then.
    lettered = list(sketch.answers)
    sketch = replace(sketch, answers=lettered)
    if line.leaves_moving:
        # The figure marks the table's head, which rounding may have put a millimetre from the text's.
        sketch = replace(sketch, end=replace(sketch.end, head=stations[-1].piezometric))
    sums = [lost for each in sections if (lost := sheet.get(f"section_{each.section.id}_loss")) is not None]
    profile = PipelineProfile(sketch, stations, backward, long=long, detailed=detailed, sums=sums)
    worst = None if problem.liquid.is_gas else deepest(stations, from_start=line.source.kind == "section")
    if worst or not brief:
        _head_lines(sheet, line, profile)
    _remark_on_dry_ends(sheet, line, profile)
    vacuum = None
    if worst:
        line.heading(sheet, "Проверка вакуума", id="vacuum")
        at_pump = line.outlet.kind == "pump" and worst is stations[-1]
        vacuum = check_vacuum(sheet, line, worst, sections, backward, at_pump=at_pump)
        if at_pump:
            lettered.insert(0, sheet["height_allowed"])

    _later_life(sheet, line, stretches, [each.stretch for each in loaded], curve)
    return SolvedPipeline(line, loaded, sections, profile, vacuum)


def answers(sheet: Sheet) -> list[Quantity]:
    """Return those of ANSWERS that the problem has, and the ones that it marked, such as its sections' pressures."""
    fixed = [sheet[name] for name in ANSWERS if sheet.get(name)]
    return [*fixed, *(each for id, each in sheet.answers.items() if id.startswith(sheet.scope) and each not in fixed)]


def as_told(sheet: Sheet, name: str) -> str:
    """Return the id under which the note shows an answer. A flow against the route is shown with no sign."""
    return f"{name}_abs" if sheet.get(f"{name}_abs") else name


def state_findings(sheet: Sheet, solution: SolvedPipeline) -> None:
    """Say what a conclusion says of the problem. The numbers are left to the table of results."""
    line, Q = solution.line, sheet[as_told(sheet, "Q")]
    sheet.say("pipeline.findings", line=line, problem=line.problem, flow=Q, backward=solution.profile.backward)
    if lift := suction_lift(sheet, line):
        sheet.say("posing.lift_findings", lift=lift, at_pump=bool(solution.vacuum and solution.vacuum.at_pump))
    state_pressures(sheet, solution)
    sheet.say("pipeline.later_findings", problem=line.problem, flow=Q)
    state_reservations(sheet)


def state_reservations(sheet: Sheet) -> None:
    """Bring the solution's remarks into the conclusion, but for that on the vacuum, which has a finding of its own."""
    remarks = {entry.key.partition(".")[2] for entry in sheet.entries if isinstance(entry, Prose) and entry.remark}
    if remarks:
        sheet.say("pipeline.reservations", remarks=sorted(remarks))


def state_pressures(sheet: Sheet, solution: SolvedPipeline) -> None:
    """Say what was found of the losses, zones, pressures and vacuum."""
    lost = sheet["loss_total"].value
    local = sum(loss.value for each in solution.loaded for loss in each.losses if loss is not each.friction)
    sheet.say(
        "pipeline.pressure_findings",
        local=round(100 * local / (lost or 1), 1),
        zones=list(dict.fromkeys(each.flow.zone for each in solution.loaded)),
        zoned=all(each.stretch.run.friction.uses_roughness for each in solution.loaded),
        sections=solution.sections,
        vacuum=solution.vacuum,
        line=solution.line,
    )


def _volume_flow(sheet: Sheet, line: Pipeline) -> None:
    line.heading(sheet, "Расход в трубопроводе", id="flow")
    if line.problem.v:
        formula = sheet["v"] * flow.circle_area(line.runs[0].pipe.d)
    else:
        formula = sheet["mass_flow"] / sheet["rho"]
    sheet.step(FLOW, formula, digits=FLOW_DIGITS)


def _sought_heading(line: Pipeline) -> str:
    if line.problem.find == "pressure" and line.outlet.kind == "pump":
        return "Определение давления на входе в насос"
    return "Определение рабочей точки" if line.problem.find == "flow" and line.pump else _HEADINGS[line.problem.find]


def _sections_heading(line: Pipeline) -> str:
    if line.sections == [line.pump_inlet]:
        return "Давление на входе в насос"
    return "Давление в заданном сечении" if len(line.sections) == 1 else "Давление в заданных сечениях"


def _known_heads(sheet: Sheet, line: Pipeline, pump_head: Quantity | None) -> ends.Drive | None:
    """Record the heads of the ends that are given. Return the head to spend, if that is known."""
    find = line.problem.find
    if find in ("head", "source-pressure"):
        ends.outlet_head(sheet, line)
    elif find == "pressure":
        ends.source_head(sheet, line)
        ends.outlet_level(sheet, line)
    elif line.pump and find not in ("diameter", "length"):
        ends.static_lift(sheet, line)
    else:
        return ends.drive(sheet, line, pump_head)
    return None


def _at_flow(sheet: Sheet, line: Pipeline, stretches: Sequence[Stretch]) -> list[RunLosses]:
    if not line.brief:
        sheet.say("pipeline.flow_known")
    loaded = record_losses(sheet, line, stretches, sheet["Q"], {})
    spent = head_spent(sheet, line, loaded)
    match line.problem.find:
        case "head":
            ends.find_source_level(sheet, line, spent)
        case "pressure":
            ends.find_outlet_pressure(sheet, line, spent)
        case "source-pressure":
            ends.find_source_pressure(sheet, line, spent)
        case _:
            pump.head_needed(sheet, spent)
    return loaded


def _under_head(sheet: Sheet, line: Pipeline, stretches: Sequence[Stretch], drive: ends.Drive) -> list[RunLosses]:
    confirmed, known, tabulated = False, frozenset[int](), False
    if line.problem.find == "flow":
        found = find_flow(sheet, stretches, drive.head, FLOW, backward=drive.backward)
        Q, between, confirmed, known = found.size, found.between, found.confirmed, found.unchanged
        tabulated = found.tabulated
    else:
        d, between = find_diameter(sheet, stretches, drive.head)
        Q, stretches = sheet["Q"], with_diameters(sheet, stretches, d)
    assumed = confirmed and any(stretch.run.friction.varies for stretch in stretches)
    # A section's pressure is found from the losses of the runs before it.
    checked = not line.brief or (bool(line.sections) and len(stretches) > 1)
    line.heading(sheet, "Проверка потерь напора", id="losses")
    if checked or not tabulated:
        sheet.say("pipeline.verification", assumed=assumed, checked=checked, tabulated=tabulated)
    loaded = record_losses(sheet, line, stretches, Q, between, known=known, printed=checked, tabulated=tabulated)
    check_balance(sheet, head_spent(sheet, line, loaded, printed=checked), drive.head, printed=checked)
    if not checked and line.problem.find == "diameter":
        check_diameter(sheet, loaded, drive.head)
    if assumed:
        sheet.say("pipeline.assumption_held", flow=Q)
        if not checked and line.sections:
            # The verdict follows the zones, and the velocity head is only for the section that comes next.
            steps = ((at, each) for at, each in enumerate(sheet.entries) if isinstance(each, Step))
            at = next(at for at, step in steps if step.quantity is loaded[-1].velocity_head)
            sheet.entries.insert(at, sheet.entries.pop())
    if line.brief and line.problem.find == "diameter":
        # With no heading before the check, the graph would float into the middle of it.
        at = max(at for at, entry in enumerate(sheet.entries) if isinstance(entry, Figure))
        sheet.entries.append(sheet.entries.pop(at))
    return loaded


def _at_operating_point(sheet: Sheet, line: Pipeline, stretches: Sequence[Stretch], curve: Pump) -> list[RunLosses]:
    between = pump.find_operating_flow(sheet, line, stretches, curve)
    line.heading(sheet, "Проверка потерь напора", id="losses")
    sheet.say("pipeline.point_verification")
    loaded = record_losses(sheet, line, stretches, sheet["Q"], between)
    pump.head_needed(sheet, head_spent(sheet, line, loaded))
    sheet.say("pipeline.point_confirmed")
    return loaded


def _speed_and_power(sheet: Sheet, line: Pipeline, stretches: Sequence[Stretch], curve: Pump | None) -> None:
    assert line.pump
    flow_on_curve = sheet["Q"].value
    if curve and line.problem.find == "speed":
        line.heading(sheet, "Определение частоты вращения", id="speed")
        flow_on_curve = pump.find_speed(sheet, stretches, curve)
    line.heading(sheet, "Мощность насоса" if line.pump.count == 1 else "Мощность насосов", id="power")
    pump.record_power(sheet, line.pump, curve, flow_on_curve)


def _head_lines(sheet: Sheet, line: Pipeline, profile: PipelineProfile) -> None:
    stations, sketch = profile.stations, profile.sketch
    title = "Пьезометрическая линия" if profile.long else "Напорная и пьезометрическая линии"
    line.heading(sheet, title, id="head_lines")
    sheet.say("pipeline.head_lines", line=line, backward=profile.backward, long=profile.long)
    head_table(sheet, stations, heights=deepest(stations, from_start=line.source.kind == "section") is not None)
    sheet.figure("head_lines", f"{title} к задаче {sheet.problem}" if sheet.problem else title, profile)
    if not line.brief:
        end = sketch.start if profile.backward else sketch.end
        sheet.say("pipeline.closure", last=stations[-1], end=end, long=profile.long)
    if profile.detailed:
        sheet.say("pipeline.details")
        sheet.figure("details", "Линии у местных сопротивлений", LocalLosses(profile))


def _remark_on_dry_ends(sheet: Sheet, line: Pipeline, profile: PipelineProfile) -> None:
    sketch = profile.sketch
    mouths = [(sketch.end, profile.stations[0 if profile.backward else -1].z)]
    if lift := suction_lift(sheet, line):
        state_lift(sheet, line, lift)
    elif not line.pump or line.pump_inlet:
        # A pump with no suction pipe may stand above its tank.
        mouths.insert(0, (sketch.start, 0.0))
    for tank, mouth in mouths:
        if tank.kind == "tank" and tank.level < mouth - NOTICEABLE_HEAD:
            sheet.remark("pipeline.dry_end", name=tank.name, gap=round(mouth - tank.level, 3))


def _later_life(
    sheet: Sheet, line: Pipeline, unsized: Sequence[Stretch], built: Sequence[Stretch], curve: Pump | None
) -> None:
    """Record the size that would really be laid, and what the years do to it."""
    problem, passed = line.problem, sheet["Q"]
    head = sheet.get("H_available") or sheet["H_required"]
    if problem.find == "diameter":
        line.heading(sheet, "Выбор стандартного диаметра", id="standard_size")
        if standard := take_standard_size(sheet, unsized, problem.sizes):
            built = standard
            if curve:
                pump.flow_with_pump(sheet, standard, curve, _STANDARD_FLOW)
            else:
                caption = "Расход при стандартном диаметре"
                passed = find_flow(sheet, standard, head, _STANDARD_FLOW, aside="standard", caption=caption).Q
            head_at_design_flow(
                sheet, standard, sheet["Q"], name="standard", index="ст", when="при стандартном диаметре"
            )
    if problem.ageing:
        line.heading(sheet, "Изменение пропускной способности со временем", id="ageing")
        design = sheet[as_told(sheet, "Q")]
        age(sheet, built, problem.ageing, head, new_flow=passed, design_flow=design, stated=line.brief)
