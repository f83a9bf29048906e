"""A problem's statement: its words, its route as a table, and its scheme."""

from calc.grammar import capitalised
from calc.hydraulics.liquid import state_liquid
from calc.hydraulics.materials import wall_materials
from calc.hydraulics.pipeline import catalogue
from calc.hydraulics.pipeline.coefficients import angle_text, kind_of
from calc.hydraulics.pipeline.ends import runs_backward
from calc.hydraulics.pipeline.line import PUMP_INLET, Pipeline, Run
from calc.hydraulics.pipeline.problem import STANDARD_ATMOSPHERE, Fitting, Nozzle, PipelineProblem, Reach, Section
from calc.hydraulics.pipeline.profile import sketch_of
from calc.hydraulics.pipeline.recording import record
from calc.hydraulics.pipeline.sketch import name_of
from calc.hydraulics.pump_group import PumpGroup
from calc.laws.friction import AUTHORS
from calc.record import Cell, Column
from calc.rounding import to_decimals
from calc.sheet import Sheet
from calc.units import tidy


def state_task(sheet: Sheet, problem: PipelineProblem) -> Pipeline:
    """Record the data, and tell what is given and what is sought."""
    line = record(sheet, problem)
    sheet.say("pipeline.task", line=line, problem=problem)
    if problem.source.stated or problem.outlet.stated:
        sheet.say("posing.stated_pressures", problem=problem)
    state_liquid(sheet, problem.liquid)
    _state_bores(sheet, line)
    _state_friction(sheet, line)
    _state_coefficients(sheet, line)
    _state_conditions(sheet, problem)
    sections = [section.name for section in line.sections if section != PUMP_INLET]
    sheet.say("pipeline.sought", line=line, problem=problem, sections=sections)
    route_table(sheet, line)
    scheme_figure(sheet, line)
    return line


def scheme_figure(sheet: Sheet, line: Pipeline) -> None:
    sheet.figure("scheme", "Расчётная схема трубопровода", sketch_of(line))


def route_table(sheet: Sheet, line: Pipeline) -> None:
    """Add a table with a row for each pipe, and what stands on it. Prose cites it as `table("route")`."""
    several = len(line.runs) > 1
    columns = [
        *([Column("Участок")] if several else []),
        Column("Обозна\u00adчение длины"),
        Column("Длина", "m"),
        Column("Диаметр", "mm"),
        Column("Подъём", "m"),
        Column("Оборудование и местные сопротивления" if line.pump else "Местные сопротивления и сечения", left=True),
    ]
    # The rows start at tank I. Where the flow does not, names that imply a direction would be wrong.
    backward = line.outlet.kind == "tank" and runs_backward(line, sheet["rho"])
    pipes: list[list[Cell]] = []
    points: list[list[str]] = []
    leading: list[str] = []
    for position, run in enumerate(line.runs):
        if position and _changes_suddenly(line, line.runs[position - 1], run):
            before, after = line.runs[position - 1].d, run.d
            # The calculation counts this loss with the narrower pipe.
            if not (before and after):
                points[-1].append("изменение диаметра")
            elif float(before) < float(after):
                points[-1].append("изменение диаметра" if backward else "внезапное расширение")
            else:
                leading.append("изменение диаметра" if backward else "внезапное сужение")
        started = False
        for element in run.elements:
            if isinstance(element, Reach):
                length: Cell = "Искомая" if element.length_is_sought else to_decimals(float(element.length), 4)
                rise = to_decimals(float(element.rise), 3)
                cells: list[Cell] = [name_of(element.length), length, run.d or "Искомый", rise]
                pipes.append([run.key, *cells] if several else cells)
                points.append(leading)
                started, leading = True, []
            else:
                swapped = backward and not position and isinstance(element, Fitting) and element.kind == "entry"
                name = "присоединение к резервуару\u00a0I" if swapped else _point_name(element)
                (points[-1] if started else leading).append(name)
    if line.has_exit:
        points[-1].append("присоединение к резервуару\u00a0II" if backward else catalogue.fittings()["exit"].russian)
    rows = [[*cells, capitalised(", ".join(names)) or None] for cells, names in zip(pipes, points, strict=True)]
    sheet.table("route", "Участки трубопровода", columns, rows)


def _changes_suddenly(line: Pipeline, before: Run, after: Run) -> bool:
    return not line.problem.long and not after.starts_at_pump and float(before.d or 0) != float(after.d or 0)


def _point_name(point: Fitting | Section | Nozzle | PumpGroup) -> str:
    match point:
        case Section(name):
            return f"сечение {name}–{name}"
        case Nozzle():
            return "насадок"
        case PumpGroup():
            name = "насос"
        case Fitting():
            name = point.name or catalogue.fittings()[point.kind].russian
            if point.kind == "elbow":
                name += f" {angle_text(point)}"
    return name if point.count == 1 else f"{name} ({point.count}\u00a0шт.)"


def _state_bores(sheet: Sheet, line: Pipeline) -> None:
    """Tell of the pipes that were given by their outer diameter and wall."""
    reaches = [element for element in line.elements if isinstance(element, Reach)]
    bores = dict.fromkeys(reach.bore for reach in reaches if reach.bore and reach.bore.wall)
    sizes = [[to_decimals(1000 * (size or 0), 3) for size in (bore.outer, bore.wall, bore.inner)] for bore in bores]
    if sizes:
        sheet.say("pipeline.bores", sizes=sizes)


def _state_coefficients(sheet: Sheet, line: Pipeline) -> None:
    """Tell of the loss coefficients that the problem gives, and of its bends' radii."""
    fittings = dict.fromkeys(kind_of(each) for each in line.elements if isinstance(each, Fitting))
    zetas = [(_point_name(each), float(each.zeta)) for each in fittings if each.zeta is not None]
    if line.has_exit and line.problem.zeta_exit is not None:
        zetas.append((catalogue.fittings()["exit"].russian, float(line.problem.zeta_exit)))
    radii = list(dict.fromkeys(each.radius for each in fittings if each.kind == "bend" and each.zeta is None))
    if zetas or radii:
        sheet.say("posing.given_coefficients", zetas=zetas, radii=radii)


def _state_conditions(sheet: Sheet, problem: PipelineProblem) -> None:
    """Tell of the other data that the solution will call given."""
    liquid = problem.liquid
    given = {
        "h_vac": problem.h_vac,
        "p_atm": None if problem.p_atm == STANDARD_ATMOSPHERE else tidy(problem.p_atm / 1000),
        "p_vapour": None if liquid.p_vapour is None or "p_vapour" in liquid.tabled else tidy(liquid.p_vapour / 1000),
        "sizes": [to_decimals(1000 * size, 3) for size in problem.sizes] or None,
        "ageing": problem.ageing,
    }
    if any(value is not None for value in given.values()):
        water = catalogue.waters().get(problem.ageing.water) if problem.ageing else None
        sheet.say("posing.conditions", stated=problem.stated_vacuum, water=water, **given)


def _state_friction(sheet: Sheet, line: Pipeline) -> None:
    alike = len({(run.roughness, run.first_reach.material, run.friction) for run in line.runs}) == 1
    walls, others = [], []
    for run in line.runs[:1] if alike else line.runs:
        law = run.friction.law
        if run.friction.is_direct or law == "shevelev":
            others.append(run)
        else:
            author = AUTHORS.get(law, "") if isinstance(law, str) else None
            walls.append((run, wall_materials().get(run.first_reach.material), author))
    if walls:
        sheet.say("pipeline.walls", walls=walls, alike=alike)
    if others:
        sheet.say("pipeline.other_laws", runs=others, alike=alike)
