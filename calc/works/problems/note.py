"""The problem set's note: the common conditions, then each problem's statement, solution and answer."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import groupby
from operator import itemgetter

from calc import water
from calc.errors import InputError, Place
from calc.expr import Quantity, Symbol, total
from calc.hydraulics import hammer
from calc.hydraulics.hammer.problem import SCHEME_LEGEND, HammerScheme
from calc.hydraulics.head_line import HEAD_DECIMALS
from calc.hydraulics.liquid import state_liquid
from calc.hydraulics.network import drawings
from calc.hydraulics.network import solution as network
from calc.hydraulics.network.model import Network
from calc.hydraulics.network.recording import NetworkSheet
from calc.hydraulics.pipeline import catalogue, solution
from calc.hydraulics.pipeline.problem import STANDARD_ATMOSPHERE, PipelineProblem
from calc.hydraulics.pipeline.profile import sketch_of
from calc.hydraulics.pipeline.recording import record
from calc.laws.friction import Friction
from calc.messages import tr
from calc.record import Cell, Column, Entry, Heading, Prose, Step, Table, Text
from calc.rounding import RESULT_DIGITS
from calc.sheet import Sheet
from calc.summary import as_result
from calc.work import Case
from calc.works.problems import posing
from calc.works.problems.branches import solve_branches
from calc.works.problems.fields import BRANCH_FIELDS


@dataclass(frozen=True)
class Kind:
    """`name` starts the ids of the problem's fields, steps and answers. `statement` is its key in the prose.

    The solution is told up to `last`, a prose key or a step's id. What the model finds after it was not asked for.
    """

    pose: posing.Poser
    statement: str
    title: str
    answers: Sequence[str]
    last: str = ""

    @property
    def name(self) -> str:
        return self.statement.removeprefix("problems.")


KINDS = (
    Kind(posing.head, "problems.head", "Потребный напор простого трубопровода", ["H"]),
    Kind(posing.flow, "problems.flow", "Расход простого трубопровода", ["Q"]),
    Kind(
        posing.diameter,
        "problems.diameter",
        "Диаметр простого трубопровода",
        ["d", "d_standard"],
        "pipeline.standard_size",
    ),
    Kind(posing.series, "problems.series", "Последовательное соединение труб", ["Q", "H_B", "H_C"]),
    Kind(posing.parallel, "problems.parallel", "Параллельное соединение труб", ["Q_1", "Q_2", "Q_3", "H_B"]),
    Kind(posing.path, "problems.path", "Трубопровод с путевым расходом", ["h_1", "h_2", "H_C"]),
    Kind(
        posing.tower,
        "problems.tower",
        "Разветвлённая сеть с водонапорной башней",
        ["d_1", "d_2", "d_3", "tower_height"],
    ),
    # The flow in the ring's closing pipe can be next to nothing, so it is unfair to mark.
    Kind(posing.ring, "problems.ring", "Кольцевая сеть", ["Q_2", "Q_4", "tower_height"]),
    Kind(posing.siphon, "problems.siphon", "Сифон", ["Q", "vacuum_max"], "pipeline.vapour"),
    Kind(posing.suction, "problems.suction", "Всасывающий трубопровод насоса", ["vacuum_max", "height_allowed"]),
    Kind(
        posing.ageing,
        "problems.ageing",
        "Старение трубопровода",
        ["Q", "Q_aged", "capacity_lost"],
        "ageing_capacity_lost",
    ),
    Kind(posing.hammer, "problems.hammer", "Гидравлический удар", ["c", "T", "dp", "stress", "closing_time_min"]),
    Kind(posing.branch, "problems.branch", "Разветвлённый трубопровод с заданным напором", ["Q_1", "Q_2", "Q_3"]),
)
ANSWERS = tuple(f"{kind.name}_{answer}" for kind in KINDS for answer in kind.answers)


def solve(sheet: Sheet, case: Case) -> None:
    kinds = KINDS if _has_branch(case) else KINDS[:-1]
    sheet.part("task")
    friction = Friction(str(case.values["friction"]))
    nu = water.viscosity(Sheet(), case.number("temperature"))
    sheet.say("problems.task", **_data(case, ""), friction=friction, nu=nu, p_atm=STANDARD_ATMOSPHERE, count=len(kinds))
    sheet.part("introduction")
    sheet.say("problems.introduction")

    sheet.part("body")
    answers: list[tuple[int, Quantity]] = []
    remarks: dict[int, set[str]] = {}
    for number, kind in enumerate(kinds, 1):
        sheet.section(kind.title, id=kind.name)
        # The task gives every coefficient, so a solution has no handout to cite.
        start, inner = len(sheet.entries), replace(sheet.nested(kind.name, number), handout=False)
        with _blamed(number, kind):
            _state_and_solve(inner, case, kind, number)
        sheet.entries[start:] = _as_told(sheet.entries[start:], kind.last)
        found = [inner[name] for name in kind.answers]
        inner.say("problems.answer", number=number, ring=kind.pose is posing.ring, answers=list(map(_stated, found)))
        answers += [(number, answer) for answer in found]
        remarks[number] = {entry.key for entry in sheet.entries[start:] if isinstance(entry, Prose) and entry.remark}
    _conclude(sheet, answers, remarks)


def _as_told(entries: Sequence[Entry], last: str) -> Iterator[Entry]:
    """Drop the subsections, which a few pages do not need, and take what follows `last` off the page."""
    asked = True
    for entry in entries:
        if not asked and isinstance(entry, Step | Table):
            yield replace(entry, printed=False)
        elif not isinstance(entry, Heading) and (asked or not isinstance(entry, Prose) or entry.remark):
            yield entry
        if (isinstance(entry, Prose) and entry.key == last) or (isinstance(entry, Step) and entry.quantity.id == last):
            asked = False


def _stated(answer: Quantity) -> Quantity:
    """Round an answer. Heads and a ring's flows carry spare places, so that their sums are exact."""
    return as_result(answer).about(RESULT_DIGITS)


def _has_branch(case: Case) -> bool:
    missing = [field.name for field in BRANCH_FIELDS if case.values[field.name] is None]
    if 0 < len(missing) < len(BRANCH_FIELDS):
        raise InputError(
            tr("the last problem lacks {names}", names=", ".join(missing)),
            remedy=tr("give all of its data, or none to leave it out"),
        )
    return not missing


def _state_and_solve(sheet: Sheet, case: Case, kind: Kind, number: int) -> None:
    problem = kind.pose(posing.Data(case, kind.name))
    corrosion = catalogue.waters()[str(case.values["ageing_water"])]
    data = _data(case, f"{kind.name}_")
    sheet.say(kind.statement, **data, number=number, depth=posing.MOUTH_DEPTH, water=corrosion)

    def close_statement(scheme: object, legend: str = "") -> None:
        sheet.figure("scheme", f"Схема к задаче {number}", scheme, legend=legend)
        sheet.say("problems.statement_end")
        sheet.say("problems.opening", number=number, scheme=True)

    if isinstance(problem, PipelineProblem):
        line = record(sheet, problem)
        close_statement(sketch_of(line))
        state_liquid(sheet, problem.liquid, told=False)
        solution.solve(sheet, line, brief=True)
    elif isinstance(problem, Network):
        working = NetworkSheet(sheet, problem, brief=True)
        plan = drawings.scheme(working)
        mixed = not plan.is_side_view and any(node.kind == "tank" for node in plan.nodes)
        close_statement(plan, "Трубы показаны в плане, резервуар — условным знаком" if mixed else "")
        if kind.pose is posing.branch:
            solve_branches(working)
        else:
            solved = network.calculate(working)
            if kind.pose is posing.series:
                spent = Symbol("spent", "Σh", "потери напора во всём трубопроводе", "m")
                sheet.step(spent, total(*working.h.values()), decimals=HEAD_DECIMALS)
                sheet.say("problems.series_check")
            elif kind.pose is posing.ring:
                network.draw_results(working, solved)
    else:
        close_statement(HammerScheme(), SCHEME_LEGEND)
        hammer.record_data(sheet, problem)
        hammer.calculate(sheet, problem, brief=True)


def _data(case: Case, prefix: str) -> dict[str, Quantity]:
    """Return the numeric fields that start with the prefix, under the rest of their names."""
    return {
        field.name.removeprefix(prefix): Quantity.constant(field.symbol, case.number(field.name))
        for field in case.work.fields
        if field.limits and field.name.startswith(prefix) and case.values[field.name] is not None
    }


@contextmanager
def _blamed(number: int, kind: Kind) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        about = tr("problem {number} (the {name}_… data)", number=number, name=kind.name)
        raise error.at(Place(about=about)) from error


def _conclude(sheet: Sheet, answers: Sequence[tuple[int, Quantity]], remarks: Mapping[int, set[str]]) -> None:
    sheet.part("conclusion")
    remarked = [number for number, keys in remarks.items() if keys]
    # The conclusion gives the valve's closing time itself.
    unsound = [number for number in remarked if remarks[number] != {"hammer.too_fast"}]
    sheet.say("problems.conclusion", remarked=remarked, unsound=unsound, count=len(remarks))
    # Each problem ends with its answer. The table repeats them, and is there for a user's wording that cites it.
    wanted = "problems.answers" in sheet.wording.edits or "answers" in sheet.wording.tables
    if wanted:
        sheet.say("problems.answers")
    rows: list[list[Cell]] = []
    for number, group in groupby(answers, key=itemgetter(0)):
        found: list[Text] = []
        for _, answer in group:
            found += ["; " if found else "", answer.symbol, "\u00a0=\u00a0", _stated(answer)]
        adopted = sheet.get(f"{KINDS[number - 1].name}_tower_adopted")
        if adopted and adopted.value != _stated(answer).value:
            found += [", принято ", adopted]
        if KINDS[number - 1].pose is posing.ring and (closing := sheet["ring_Q_3"].value):
            found.append(f"; точка схода — узел {'D' if closing > 0 else 'C'}")
        rows.append([number, tuple(found)])
    sheet.table("answers", "Ответы к задачам", [Column("Задача"), Column("Ответ", left=True)], rows, printed=wanted)
    # The set's answers are those that its statements ask for.
    sheet.answers.clear()
    sheet.answer(*(answer for _, answer in answers))
