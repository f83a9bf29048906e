"""A long-pipe variant from its task to its conclusion, in the handout's order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from calc.errors import InputError, NoSolution
from calc.expr import Symbol
from calc.hydraulics.pipeline.profile import drawing_sheet
from calc.hydraulics.pipeline.scheme import (
    Draw,
    Outlet,
    PipelineScheme,
    SchemePipe,
    SchemeSize,
    require_columns,
    tell_origin,
)
from calc.hydraulics.pipeline.sketch import PipelineProfile
from calc.hydraulics.pipeline.vacuum import USUAL_ALLOWED_VACUUM
from calc.hydraulics.pipeline.variant_data import grouped_data_table
from calc.hydraulics.pipeline.velocities import FASTEST_USUAL, PipeSpeed, too_fast
from calc.hydraulics.walls import WalledTank, load_tanks
from calc.laws.flow import velocity
from calc.messages import tr
from calc.record import Cell, Column, Prose, letter
from calc.rounding import to_decimals
from calc.sheet import Sheet
from calc.summary import results_table
from calc.work import Case
from calc.works.long_pipe import flows
from calc.works.long_pipe.chains import Chain, ChainPipe, chains_of, ends_in_riser
from calc.works.long_pipe.fields import DATA_ROWS, DRAWS
from calc.works.long_pipe.profile import all_stations, heads_table, profiles_of, scheme_sketch

# For the variants whose row has neither Q nor H.
_ASSUMED_HEAD = 40
# In metres. Less is only the rounding of the table of heads.
_NOTICEABLE_VACUUM = 0.005
# By whether the head is sought, and whether every pipe carries the same flow.
_FLOW_HEADINGS = {
    (True, True): "Определение напора",
    (True, False): "Определение напора и расходов",
    (False, True): "Определение расхода",
    (False, False): "Определение расходов",
}


def solve(sheet: Sheet, case: Case) -> None:
    scheme = case.problem_as(PipelineScheme)
    require_columns(case, scheme.columns)
    head_sought = _is_head_sought(case)
    given = replace(case, values={**case.values, "H" if head_sought else "Q": None})
    assumed = not head_sought and case.values["H"] is None
    case = replace(given, values={**given.values, "H": _ASSUMED_HEAD}) if assumed else given
    case.give_all(sheet, _draws_named(case) | _risers_named(scheme))
    main, branches = chains_of(sheet, scheme)
    links = [link for chain in (main, *branches) for link in chain.links]
    outlets = [chain.outlet.kind for chain in branches or [main] if chain.outlet]
    draws = any(link.draws for link in links)
    one_flow = not draws and not branches

    sheet.part("task")
    sheet.say(
        "long-pipe.task",
        outlets=outlets,
        draws=draws,
        nodes=sum(bool(link.draws) for link in links),
        after=[link.key for link in links if link.draws],
        at_fork=bool(branches and main.links[-1].draws),
        origin=scheme.origin,
        head_sought=head_sought,
        assumed=assumed,
    )
    tell_origin(sheet, scheme)
    if assumed:
        sheet.aside("long-pipe.head_assumed")
    grouped_data_table(sheet, given, DATA_ROWS, _used_columns(case))
    sheet.figure("scheme", "Расчётная схема трубопровода", scheme_sketch(sheet, main, branches))
    sheet.part("introduction")
    sheet.say("long-pipe.introduction", head_sought=head_sought, branched=bool(branches), one_flow=one_flow)

    sheet.part("body")
    sheet.section("Сопротивления труб", id="resistances")
    risers = sum(ends_in_riser(sheet, chain) for chain in branches or [main])
    gaps = any(link.key != str(number) for number, link in enumerate(links, 1))
    sheet.say("long-pipe.method", outlets=outlets, risers=risers, numbered_by_task=gaps)
    flows.resistances(sheet, links)
    after_heading = len(sheet.entries) + 1
    sheet.section(_FLOW_HEADINGS[head_sought, one_flow], id="flows")
    _find_flows(sheet, main, branches, head_sought)
    backward = bool(_running_back(sheet, links))
    if backward:
        # The rule of signs precedes the flows, but only they show whether it is needed.
        sheet.entries.insert(after_heading, Prose("long-pipe.signs", {}))
    fast = _review_pipes(sheet, links)
    profiles = profiles_of(sheet, main, branches)
    vacuum = _piezometric_line(sheet, profiles, backward)
    tanks = list(_tanks(sheet, [main, *branches]))
    loads = load_tanks(sheet, tanks)
    for tank, load in zip(tanks, loads, strict=True):
        if load.too_narrow:
            sheet.remark("long-pipe.narrow_tank", tank=tank)
    drawing_sheet(sheet, profiles, loads, scheme_sketch(sheet, main, branches, solved=True) if branches else None)

    sheet.part("conclusion")
    sheet.say(
        "long-pipe.conclusion", head_sought=head_sought, outlets=outlets, assumed=assumed, fast=fast, vacuum=vacuum
    )
    sheet.say("walls.findings", tanks=loads)
    found = {step.quantity.id for step in sheet.steps()} - ({"q3", "Q_out"} if one_flow else set())
    results_table(sheet, (name for name in case.work.answers if name in found and not name.startswith("wall_min")))


def _draws_named(case: Case) -> dict[str, str]:
    """Number the draw-offs only if there are two. With one meaning they would share a line, in the singular."""
    names = [draw.name for draw in DRAWS]
    ordinals = ("первый ", "второй ") if _used_columns(case).issuperset(names) else ("", "")
    return {name: f"{ordinal}узловой расход" for name, ordinal in zip(names, ordinals, strict=True)}


def _risers_named(scheme: PipelineScheme) -> dict[str, str]:
    """Reword each tank's depth that is also the height of the last pipe, since that pipe's length adds it."""
    meanings = {}
    for way, tank in zip(scheme.branches or [scheme.main], ("II", "III"), strict=False):
        last = [element for element in way.route if isinstance(element, SchemePipe)][-1]
        match way.outlet:
            case Outlet(depth=SchemeSize(terms=[(1, column)]) as depth) if depth == last.rise == last.length:
                meanings[column] = f"высота стояка, равная глубине воды в резервуаре\u00a0{tank}"
    return meanings


def _find_flows(sheet: Sheet, main: Chain, branches: Sequence[Chain], head_sought: bool) -> None:
    if branches:
        flows.solve_branched(sheet, main, branches, head_sought)
    else:
        flows.solve_chain(sheet, main, head_sought)
    if sheet["H"].value <= 0:
        raise NoSolution(
            tr(
                "the feeding tank's head comes out as {head:g} m, not above its pipe: "
                "the other tanks alone would supply this flow",
                head=sheet["H"].value,
            ),
            remedy=tr("raise Q or draw less"),
        )


def _is_head_sought(case: Case) -> bool:
    Q, H, find = (case.values[name] for name in ("Q", "H", "find"))
    if find == "auto" and Q is not None and H is not None:
        raise InputError(
            tr("Q = {Q} l/s and H = {H} m are both given, and one follows from the other", Q=Q, H=H),
            remedy=tr("add --set find=flow to keep H, or --set find=head to keep Q"),
        )
    if find == "head" and Q is None:
        raise InputError(tr("find = head needs the flow"), remedy=tr("add --set Q=..."))
    return Q is not None and find != "flow"


def _used_columns(case: Case) -> set[str]:
    scheme = case.problem_as(PipelineScheme)
    ways = (scheme.main, *scheme.branches)
    draws = (element.column for way in ways for element in way.route if isinstance(element, Draw))
    return {"Q", "H", *scheme.columns, *(draw for draw in draws if case.values[draw])}


def _review_pipes(sheet: Sheet, links: Sequence[ChainPipe]) -> list[PipeSpeed]:
    """Tabulate the pipes, and remark on them. Returns those that run too fast."""
    speeds = {
        link.key: sheet.step(
            Symbol(f"v_{link.key}", f"v_{link.key}", f"средняя скорость в трубе\u00a0{link.key}", "m/s"),
            velocity(abs(sheet[f"Q_{link.key}"]), link.d),
            printed=False,
        )
        for link in links
    }
    columns = [
        Column("Труба"),
        Column(("Диаметр ", letter("d")), "mm"),
        Column(("Длина ", letter("L")), "m"),
        Column(("Модуль ", letter("K")), "l/s", 2),
        Column(("Расход ", letter("Q")), "l/s"),
        Column(("Скорость ", letter("v")), "m/s", 2),
        Column(("Потери ", letter("h_l")), "m", 3),
    ]
    rows: list[list[Cell]] = [
        # The loss is rounded from its printed value, as in the table of heads.
        [
            link.key,
            link.d,
            *(sheet[f"{name}_{link.key}"] for name in ("length", "K", "Q", "v")),
            sheet[f"loss_{link.key}"].value,
        ]
        for link in links
    ]
    sheet.say("long-pipe.pipes")
    sheet.table("pipes", "Расходы и потери напора в трубах", columns, rows)
    if backward := _running_back(sheet, links):
        sheet.remark("long-pipe.backward", keys=backward)
    fast = too_fast(PipeSpeed(link.key, link.d, speeds[link.key]) for link in links)
    for pipe in fast:
        sheet.remark("long-pipe.fast", key=pipe.key, v=pipe.v, usual=FASTEST_USUAL, least=pipe.least_bore)
    return fast


def _running_back(sheet: Sheet, links: Sequence[ChainPipe]) -> list[str]:
    return [link.key for link in links if sheet[f"Q_{link.key}"].value < 0]


def _piezometric_line(sheet: Sheet, profiles: Sequence[PipelineProfile], backward: bool) -> str:
    """Write the section on the line. Returns the mark of the station with the deepest vacuum, if there is any."""
    sheet.section("Пьезометрическая линия", id="head_lines")
    sheet.say("long-pipe.line", branched=len(profiles) > 1, backward=backward)
    stations = all_stations(profiles)
    heads_table(sheet, stations)
    for id, profile in zip(("head_line", "second_head_line"), profiles, strict=False):
        caption = "Пьезометрическая линия"
        if len(profiles) > 1:
            caption += f"{' магистрали и' if profile is profiles[0] else ''} ветви {profile.sketch.end.name}"
        sheet.figure(id, caption, profile)
    worst = max(stations, key=lambda station: station.z - station.energy)
    vacuum = to_decimals(worst.z - worst.energy, 3)
    if vacuum <= _NOTICEABLE_VACUUM:
        return ""
    sheet.remark("long-pipe.vacuum", mark=worst.mark, vacuum=vacuum, deep=vacuum > USUAL_ALLOWED_VACUUM)
    return worst.mark


def _tanks(sheet: Sheet, chains: Sequence[Chain]) -> Iterator[WalledTank]:
    yield WalledTank("tank1", "I", sheet["d_tank"], sheet["H"])
    for chain in chains:
        if chain.outlet and chain.outlet.kind == "tank":
            key = "tank2" if chain.name == "II" else "tank3"
            yield WalledTank(key, chain.name, sheet[chain.outlet.diameter], chain.outlet.depth.metres(sheet))
