"""A task with its guide gives all that the key uses. The numbers are the handouts'."""

import re
from dataclasses import replace
from html import unescape

import pytest

from calc.expr import Applied
from calc.files import MemoryFile
from report.loading.cases import Request, problem_case, variant_cases
from report.settings import Config
from report.solving import solved
from report.teaching.key import pump_choice
from report.teaching.key.guide.choice import topics_of
from report.teaching.key.guide.topics import guide_blocks
from report.teaching.key.html import html_block
from report.teaching.key.pump_choice import catalogue_of, offered
from report.teaching.key.solutions import VariantJob, prepare
from report.teaching.key.tasks import task_blocks
from report.text.inline import plain
from tests.support import ROOT, WITH_VARIANTS, case_of

# Every student knows these.
TEXTBOOK_AUTHORS = {"Дарси — Вейсбаха", "Вейсбаха", "Лобачёва — Кросса"}


def handed_out(case):
    """The text of a task and its guide, with a bar between cells."""
    sheet = solved(case)
    blocks = task_blocks(case, sheet, Config()) + guide_blocks(topics_of(case, sheet), case, Config())
    html = " ".join(html_block(block, lambda _: "") for block in blocks).replace("</td>", "|")
    return " ".join(unescape(re.sub("<[^>]*>", "", html)).split())


@pytest.mark.parametrize(
    ("work", "variant", "settings", "needed", "absent"),
    [
        ("siphon", 1, {}, ["0,00107", "0,000912", "200|209|", "0,051 + (0,19/r)", "ν = 1,01·10−6"], ["Блазиуса"]),
        (
            "gravity",
            1,
            {},
            ["100 до 115 %", "1,2 при NA до 50 кВт включительно", "37; 45; 55", "|1,6; 20,3; 44|3; 17,4; 55,5|"],
            [],
        ),
        ("siphon", 1, {"friction": "zones", "temperature": 10}, ["меньше 20", "0,3164", "ν = 1,31·10−6"], []),
        ("siphon", 1, {"friction": "colebrook"}, ["2,51"], ["Альтшуля"]),
        ("siphon", 1, {"friction": 0.02}, ["λ = 0,02"], ["Пуазейля"]),
        ("network", 1, {}, ["200|209|6,96|", "0,7|1,085|", "большей из двух"], []),
        ("network", 1, {"material": "plastic"}, ["Наружный диаметр", "|323,9|", "0,25|1,368|"], ["200|209|"]),
        ("viscous", 1, {}, ["ANSI/HI 9.6.7", "16,5", "0,0547", "Re < 2300", "меньше 10"], ["стеснения"]),
        ("short-pipe", 9, {}, ["ζвх = 0,5", "Колено 30°", "B|0|0,05|0,07|", "вверх до целого"], []),
        ("long-pipe", 30, {}, ["L2 = 162 м", "Шези — Маннинга"], []),
        ("problems", 1, {}, ["Задача 1.", "Задача 12.", "Жуковского", "150; 175; 200; 250"], ["Ответ"]),
    ],
)
def test_the_rules_follow_the_work_and_its_settings(work, variant, settings, needed, absent):
    text = handed_out(case_of(work, variant, **settings))
    assert [part for part in needed if part not in text] == []
    assert [part for part in absent if part in text] == []


@pytest.mark.parametrize("work", WITH_VARIANTS)
def test_every_named_law_of_the_solution_is_given(work):
    case = variant_cases(Request(work), None)[-1]
    authors = {step.expr.law.author for step in solved(case).steps() if isinstance(step.expr, Applied)}
    text = handed_out(case)
    assert [author for author in authors - TEXTBOOK_AUTHORS if author not in text] == []


def test_the_catalogue_is_the_users_own():
    (case,) = variant_cases(Request("siphon", pumps=ROOT / "examples" / "pumps.csv"), "22")
    text = handed_out(case)
    assert "Пример 160-32|1450|0; 35,5; 0|16,67; 35,4; 50|30,56; 34,3; 70|" in text and "У1-100-2900" not in text


def test_an_own_problem_needs_no_guide_of_its_own(dealt_problem):
    problem, table = dealt_problem
    (case,) = variant_cases(Request(input=problem, table=table), "1")
    text = handed_out(case)
    assert [part for part in ("14 л/с", "450", "3,7", "ζвх = 0,5", "Шифринсона") if part not in text] == []


WORK_FILE = """
# Канал

## Задание

Найти скорость.

    R = 0,8 м   # гидравлический радиус

## Расчёт

    n = 0,025   # коэффициент шероховатости
    ряд = 30; 45; 60   # типовые значения
    эмпирически C = R^(1/6)/n   # коэффициент Шези [м^0,5/с]
    v = C*sqrt(R*0,0006)   # скорость [м/с]
    таблица h от 0,25 м до 0,75 м шаг 0,25 м:   # глубина [м]
        ω = h^2   # площадь [м2]
    ответ v
"""

PUMPED_LINE = """
work = "pipeline"
find = "flow"
friction = 0.025
source = { level = "0 m" }
outlet = { kind = "tank", level = "15 m" }
route = [
  { pump = [["0 l/s", "31.7 m", "0 %"], ["10 l/s", "28 m", "60 %"], ["20 l/s", "12 m", "55 %"]] },
  { length = "300 m", diameter = "100 mm" },
]
"""


def own_case(name, text):
    file = MemoryFile(name, text.encode())
    return problem_case(Request(input=file), file)


def test_a_work_file_hands_out_what_it_gives_outside_its_task():
    text = handed_out(own_case("channel.md", WORK_FILE))
    assert [part for part in ("n = 0,025", "30; 45; 60", "Коэффициент Шези C", "0,0006") if part not in text] == []
    assert "h = 0,25" not in text


def test_a_table_that_the_task_cites_is_on_its_sheet():
    assert "31,7" in handed_out(own_case("pumped.toml", PUMPED_LINE))


def test_a_valve_adopted_for_an_own_pump_is_on_the_sheet():
    request = Request("regulation", pumps=ROOT / "examples" / "pumps.csv", settings={"pump": 1})
    text = handed_out(variant_cases(request, "1")[0])
    assert [part for part in ("H0 = ", "Qк = ", "Hк = ") if part not in text] == []


def test_a_sheet_offers_only_pumps_that_reach_the_flow():
    case = case_of("gravity", 7)
    models = offered(case, solved(case))
    assert len(models) == 5
    assert "У7-177-1450" in models
    assert all(pump.flows[-1] >= 0.08 for pump in catalogue_of(case) if pump.model in models)


@pytest.mark.parametrize(
    ("variant", "neighbour"),
    [
        (7, "У7-177-1450 с обточкой 5 % (подача 81,2 л/с"),
        (9, "У7-195-1450 с обточкой 13 %"),
        (10, "У2-214-1450 без обточки"),
        (1, None),
    ],
)
def test_the_key_names_the_pump_that_a_graph_may_give_instead(variant, neighbour):
    """The neighbours were found by a separate solution from the task sheets."""
    remarks = prepare(VariantJob(case_of("gravity", variant), Config(), 0.02)).solution.remarks
    told = [neighbour in remark for remark in remarks if "на границе" in remark]
    assert told == ([True] if neighbour else [])


def test_a_neighbouring_pump_is_read_on_the_liquid(monkeypatch):
    """Were another pump chosen, the remark would name this one with the note's own figures."""
    case = case_of("viscous", 7)
    sheet = solved(case)
    pump = pump_choice.chosen_pump(sheet)
    monkeypatch.setattr(pump_choice, "chosen_pump", lambda _: replace(pump, model="another"))
    (remark,) = pump_choice.close_call(case, sheet, [pump.model])
    assert f"{sheet['N_A'].to('kW'):.1f} кВт".replace(".", ",") in plain(remark)
