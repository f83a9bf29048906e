"""Topics about choosing a pump and its motor."""

import math

from calc import reference
from calc.expr import Symbol
from calc.hydraulics.pumps.selection import MAX_FLOW, MAX_TRIM, MIN_EFFICIENCY
from calc.laws import viscous_pump
from calc.record import Cell, Column, letter
from calc.sheet import Sheet
from calc.work import Case
from report.teaching.key.guide.pipes import series, table_in_runs
from report.teaching.key.guide.topics import Topic, said
from report.teaching.key.pump_choice import catalogue_of

# A longer catalogue goes on in another table, so that it can be typeset in parts.
PUMPS_IN_A_TABLE = 200
# A pump with more points goes on in another row.
_POINTS_IN_A_ROW = 5


def pump_topics(case: Case, solution: Sheet) -> list[Topic]:
    """Give the rule of choice, the catalogue and the motors, if the solution chooses a pump."""
    if not said(solution, "pump.rule"):
        return []
    return [
        Topic("Выбор насоса", _rule, (case.values.get("trim") == "always",)),
        Topic("Каталог насосов", _catalogue, (case.pumps is None,)),
        Topic("Выбор электродвигателя", _motors),
    ]


def _rule(sheet: Sheet, _: Case, trims_compete: bool) -> None:
    sheet.say(
        "guide.pump_rule",
        most_flow=100 * MAX_FLOW,
        least_efficiency=100 * MIN_EFFICIENCY,
        most_trim=MAX_TRIM,
        trims_compete=trims_compete,
    )


def _motors(sheet: Sheet, _: Case) -> None:
    margins, motors = reference.pairs("motor-margins", "kW", "margin"), reference.rows("motors")
    sheet.say(
        "guide.motor",
        margins=[(None if math.isinf(limit) else limit, margin) for limit, margin in margins],
        powers=series([float(row["kW"]) for row in motors]),
    )
    columns = [Column(letter("N_ном"), "kW", mixed=True), Column("3000 об/мин"), Column("1500 об/мин")]
    rows: list[list[Cell]] = [[float(row["kW"]), row["3000"], row["1500"]] for row in motors]
    table_in_runs(sheet, "Типы электродвигателей при синхронной частоте", columns, rows, runs=2)


def _catalogue(sheet: Sheet, case: Case, teaching: bool) -> None:
    sheet.say("guide.catalogue", teaching=teaching)
    pumps = catalogue_of(case)
    across = min(max(len(pump.flows) for pump in pumps), _POINTS_IN_A_ROW)
    head = letter("Q"), "; ", letter("H"), "; ", letter("η")
    columns = [Column("Насос", left=True), Column(letter("n"), "rpm"), *[Column(head, left=True)] * across]
    rows: list[list[Cell]] = []
    for pump in pumps:
        curves = zip(pump.flows, pump.heads, pump.efficiencies, strict=True)
        points = [series([1000 * Q, H, 100 * eta]) for Q, H, eta in curves]
        for start in range(0, len(points), across):
            rows.append([pump.model, pump.rpm, *[*points[start:], *[None] * across][:across]])
    for start in range(0, len(rows), PUMPS_IN_A_TABLE):
        sheet.table(f"pumps{start}", "Характеристики насосов на воде", columns, rows[start : start + PUMPS_IN_A_TABLE])


def _viscous_correction(sheet: Sheet, _: Case) -> None:
    B = Symbol("B", "B", "параметр вязкости")
    best_flow = Symbol("Q_best", "Q_опт", "подача на воде при наибольшем КПД", "m3/h")
    best_head = Symbol("H_best", "H_опт", "напор на воде при наибольшем КПД", "m")
    viscosity = Symbol("nu", "ν", "кинематическая вязкость", "cSt")
    speed = Symbol("n", "n", "частота вращения", "rpm")
    flow = Symbol("Q", "Q", "подача на воде в пересчитываемой точке", "m3/h")
    K_Q = Symbol("K_Q", "K_Q", "коэффициент пересчёта подачи")
    K_H = Symbol("K_H", "K_H", "коэффициент пересчёта напора")
    K_eta = Symbol("K_eta", "K_η", "коэффициент пересчёта КПД")
    sheet.say("guide.viscous_parameter")
    sheet.equation("B", B, viscous_pump.parameter_b(viscosity, best_head, best_flow, speed))
    sheet.say("guide.viscous_factors")
    sheet.equation("K_Q", K_Q, viscous_pump.flow_factor(B))
    sheet.equation("K_H", K_H, viscous_pump.head_factor(K_Q, flow, best_flow))
    sheet.equation("K_eta", K_eta, viscous_pump.efficiency_factor(B))
    sheet.say("guide.viscous_range", least=viscous_pump.MIN_B, most=viscous_pump.MAX_B)


VISCOUS_CORRECTION = Topic("Пересчёт характеристик насоса на вязкую жидкость", _viscous_correction)
