"""Water hammer in a user's own pipe."""

from calc.hydraulics.hammer.note import calculate, state_findings, state_task
from calc.hydraulics.hammer.problem import ANSWERS, FIELDS, Hammer
from calc.sheet import Sheet
from calc.summary import results_table
from calc.work import Case, Work


def solve(sheet: Sheet, case: Case) -> None:
    problem = case.problem_as(Hammer)
    sheet.part("task")
    state_task(sheet, problem)
    sheet.part("introduction")
    sheet.say("hammer.introduction")
    sheet.part("body")
    calculate(sheet, problem)
    sheet.part("conclusion")
    after = ANSWERS.index("p_min") + 1
    results_table(sheet, (*ANSWERS[:after], "p_trough", *ANSWERS[after:]))
    state_findings(sheet, problem)


WORK = Work(
    name="hammer",
    summary="Water hammer in your own pipe",
    title="Расчёт гидравлического удара в трубопроводе",
    short_title="Гидравлический удар",
    solve=solve,
    fields=FIELDS,
    answers=ANSWERS,
    own_problem=True,
)
