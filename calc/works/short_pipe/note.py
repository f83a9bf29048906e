"""A short-pipe variant from its task to its conclusion, in the handout's order."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from calc.errors import InputError
from calc.expr import Expr, Quantity, Symbol, Term
from calc.hydraulics.fields import friction_of
from calc.hydraulics.pipeline import solution
from calc.hydraulics.pipeline.line import OUTLET_PRESSURE, SOURCE_PRESSURE, Pipeline
from calc.hydraulics.pipeline.problem import End, Fitting, PipelineProblem, RoutePart, Section
from calc.hydraulics.pipeline.profile import drawing_sheet, sketch_of
from calc.hydraulics.pipeline.recording import record
from calc.hydraulics.pipeline.scheme import PipelineScheme, SchemeFitting, SchemePipe, require_columns, tell_origin
from calc.hydraulics.pipeline.task import route_table
from calc.hydraulics.pipeline.variant_data import grouped_data_table
from calc.hydraulics.pipeline.velocities import FASTEST_USUAL, PipeSpeed, too_fast
from calc.hydraulics.walls import TankLoad, WalledTank, load_tanks, ringed_walls
from calc.messages import tr
from calc.record import Figure, Heading, Prose
from calc.sheet import Sheet
from calc.summary import results_table
from calc.work import Case
from calc.works.short_pipe.fields import DATA_ROWS, PRESSURE_KINDS
from calc.works.short_pipe.strength import pipe_wall

_GIVEN_ELSEWHERE = ("p1", "p2", "h_vac")


def solve(sheet: Sheet, case: Case) -> None:
    scheme = case.problem_as(PipelineScheme)
    require_columns(case, scheme.columns)
    _give(sheet, case)
    posed = record(sheet, _problem(sheet, case))
    _task(sheet, case, posed)
    sheet.part("introduction")
    sheet.say("short-pipe.introduction")

    sheet.part("body")
    sheet.section("Исходные положения", id="premises")
    empty = [tank.name for tank in _tanks(sheet, posed) if not float(tank.depth)]
    sheet.say(
        "short-pipe.assumptions",
        elbows=any(isinstance(each, SchemeFitting) and each.fitting.kind == "elbow" for each in scheme.main.route),
        counted=case.values["sharp_elbows"],
        law=case.values["friction"],
        empty=empty,
        numbered_by_task=len(posed.runs) > 1 and all(run.pipe.d.id == f"d{run.key}" for run in posed.runs),
    )
    after_assumptions = len(sheet.entries)
    route_table(sheet, posed)
    line = replace(
        posed,
        lettered=len(posed.runs) > 1,
        source=replace(posed.source, pressure=_gauge_step(sheet, SOURCE_PRESSURE, posed.source.pressure)),
        outlet=replace(posed.outlet, pressure=_gauge_step(sheet, OUTLET_PRESSURE, posed.outlet.pressure)),
    )
    ends = (line.source.pressure, posed.source.pressure), (line.outlet.pressure, posed.outlet.pressure)
    if same := [(gauge, given) for gauge, given in ends if isinstance(given, Quantity) and given.value]:
        sheet.say("short-pipe.already_gauge", pressures=same)
    solved = solution.solve(sheet, line)
    if (receiving := "I" if solved.profile.backward else "II") in empty:
        # This belongs with the assumptions, but only the solution shows which tank is filled.
        sheet.entries.insert(after_assumptions, Prose("short-pipe.into_gas", {"name": receiving}))
    fast = too_fast(PipeSpeed(each.flow.pipe.key, each.flow.pipe.d, each.flow.v) for each in solved.loaded)
    # The velocities are judged at the end of the section that finds them.
    headings = [(entry.id, at) for at, entry in enumerate(sheet.entries) if isinstance(entry, Heading)]
    after_losses = next(end for (id, _), (_, end) in pairwise(headings) if id == "losses")
    sheet.entries[after_losses:after_losses] = [
        Prose("short-pipe.fast", {"pipe": pipe, "usual": FASTEST_USUAL}, remark=True) for pipe in fast
    ]
    pipe_wall(sheet, line, solved.profile.backward)
    tanks = load_tanks(sheet, list(_tanks(sheet, line)))
    drawing_sheet(sheet, [solved.profile], tanks)

    sheet.part("conclusion")
    local = sum(loss.value for each in solved.loaded for loss in each.losses if loss is not each.friction)
    sheet.say(
        "short-pipe.conclusion",
        tank=line.outlet.kind == "tank",
        backward=solved.profile.backward,
        local=round(100 * local / sheet["loss_total"].value, 1),
        vacuum=solved.vacuum,
        fast=fast,
        flow=sheet[solution.as_told(sheet, "Q")],
    )
    solution.state_reservations(sheet)
    sheet.say("walls.findings", tanks=tanks)
    _results(sheet, case, tanks)


def _results(sheet: Sheet, case: Case, tanks: Sequence[TankLoad]) -> None:
    unloaded = {tank.floor.id for tank in tanks if not tank.depth and not tank.top}
    names = [solution.as_told(sheet, name) for name in case.work.answers if not name.startswith("wall_min")]
    names = [name for name in names if name not in unloaded]
    in_pipe, meanings = sheet["p_max"], dict(ringed_walls(tanks))
    for tank in tanks:
        # One pressure, found in two ways, must not stand in the table with two values.
        if math.isclose(tank.floor.unrounded, in_pipe.unrounded) and tank.floor.value != in_pipe.value:
            at = next(at for at, each in enumerate(sheet.entries) if isinstance(each, Figure) and each.id == "diagrams")
            sheet.entries.insert(at, Prose("short-pipe.same_pressure", {"name": tank.name}))
            names.remove(in_pipe.id)
            meanings[tank.floor.id] = f"{tank.floor.symbol.meaning} и наибольшее в трубе"
            break
    results_table(sheet, names, meanings)


def _give(sheet: Sheet, case: Case) -> None:
    """Record the data, in the words that fit this scheme."""
    columns = case.problem_as(PipelineScheme).columns
    meanings = {} if "d2" in columns and "d3" in columns else dict.fromkeys(("d2", "d3"), "диаметр трубопровода")
    if "l2" in columns and "z" in columns:
        meanings["l2"] = "длина горизонтальных труб до сечения X–X"
    outlet = case.problem_as(PipelineScheme).main.outlet
    if outlet and outlet.kind == "tank":
        # Between two tanks the water may run either way.
        for name in ("l2", "l3"):
            meaning = meanings.get(name, case.work.field_named[name].symbol.meaning)
            meanings[name] = f"{meaning} (считая от резервуара\u00a0I)"
    replace(case, values={**case.values, **dict.fromkeys(_GIVEN_ELSEWHERE)}).give_all(sheet, meanings)


def _problem(sheet: Sheet, case: Case) -> PipelineProblem:
    outlet = case.problem_as(PipelineScheme).main.outlet
    assert outlet
    tank = outlet.kind == "tank"
    return PipelineProblem(
        find="flow",
        route=list(_route(sheet, case)),
        source=End(level=sheet["H1"], pressure=_gauge(sheet, case, "p1", "в резервуаре I")),
        outlet=End(
            outlet.kind,
            pressure=_gauge(sheet, case, "p2", "в резервуаре II" if tank else "на выходе из трубы"),
            depth=outlet.depth.metres(sheet) if tank else None,
        ),
        roughness=sheet["roughness"],
        friction=friction_of(case),
        zeta_exit=sheet.quantities.get("zeta_exit"),
        h_vac=None if case.values["h_vac"] is None else case.number("h_vac"),
    )


def _route(sheet: Sheet, case: Case) -> Iterator[RoutePart]:
    for element in case.problem_as(PipelineScheme).main.route:
        if isinstance(element, SchemePipe):
            yield element.reach(sheet)
        elif isinstance(element, Section):
            yield element
        elif isinstance(element, SchemeFitting):
            fitting = element.placed(sheet)
            setting = sheet.quantities.get(f"zeta_{fitting.kind}")
            if fitting.kind != "elbow" or case.values["sharp_elbows"]:
                yield replace(fitting, zeta=setting) if setting else fitting


def _gauge(sheet: Sheet, case: Case, name: str, where: str) -> Expr:
    """Record a pressure as it is given, and return the formula of its gauge value."""
    kind, atmosphere = str(case.values[f"{name}_kind"]), sheet["p_atm"]
    symbol = replace(case.work.field_named[name].symbol, meaning=f"{PRESSURE_KINDS[kind]} давление {where}")
    given = sheet.given(symbol, case.number(name))
    if kind == "vacuum" and given.value > atmosphere.value:
        raise InputError(
            tr(
                "{name} = {value} MPa is a vacuum deeper than the atmosphere's {atmosphere:g} MPa",
                name=name,
                value=case.values[name],
                atmosphere=atmosphere.to("MPa"),
            ),
            remedy=tr("give less, or change {name}_kind", name=name),
        )
    return {"gauge": given, "absolute": given - atmosphere, "vacuum": -given}[kind]


def _gauge_step(sheet: Sheet, symbol: Symbol, pressure: Term) -> Quantity:
    assert isinstance(pressure, Expr)
    return sheet.step(symbol, pressure, digits=7, printed=not isinstance(pressure, Quantity))


def _task(sheet: Sheet, case: Case, line: Pipeline) -> None:
    sheet.part("task")
    sheet.say(
        "short-pipe.task",
        tank=line.outlet.kind == "tank",
        chamber=bool(float(line.outlet.pressure)),
        origin=case.problem_as(PipelineScheme).origin,
        rounded=any(isinstance(each, Fitting) and each.kind == "bend" and each.radius == 1 for each in line.elements),
        stepped=len({run.d for run in line.runs}) > 1,
    )
    tell_origin(sheet, case.problem_as(PipelineScheme))
    used = {"p1", "p2", "H1", *case.problem_as(PipelineScheme).columns}
    grouped_data_table(sheet, case, DATA_ROWS, used)
    # Tank I may be the one that is filled, and then it may start empty.
    sketch = sketch_of(line)
    sheet.figure("scheme", "Расчётная схема трубопровода", replace(sketch, start=replace(sketch.start, floor=0.0)))


def _tanks(sheet: Sheet, line: Pipeline) -> Iterator[WalledTank]:
    yield WalledTank("tank1", "I", sheet["d_tank"], sheet["H1"], line.source.pressure)
    if isinstance(line.outlet.depth, Expr):
        yield WalledTank("tank2", "II", sheet["d_tank"], line.outlet.depth, line.outlet.pressure)
