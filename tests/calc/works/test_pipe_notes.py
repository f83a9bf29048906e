"""What the intake and pipeline notes say, against values worked out by hand."""

import re
import tomllib
from functools import cache
from unittest.mock import patch

import pytest

from calc import spelling
from calc.record import Prose
from calc.work import Work, solve
from report.document.blocks import Paragraph, TableBlock
from report.document.compose import compose
from report.drawing.canvas import Canvas
from report.settings import Config
from report.text.inline import plain, spans
from tests.plain_pumping_steps import intake
from tests.support import ROOT, case_of, printed_rows, printed_values, remark_keys, solved_variants, told


@cache
def blocks_of(work, variant):
    case = case_of(work, variant)
    with patch.object(Work, "draw", lambda *_: Canvas(420, 297)):
        return compose(case, solve(case), Config()).blocks


def words(text):
    return plain(text).replace("\u00a0", " ")


def text_of(work, variant):
    return " ".join(words(block.text) for block in blocks_of(work, variant) if isinstance(block, Paragraph))


def table_of(work, variant, label):
    return next(block for block in blocks_of(work, variant) if isinstance(block, TableBlock) and block.label == label)


def results_of(work, variant):
    return {words(row[1].text): words(row[2].text) for row in table_of(work, variant, "results").rows}


@pytest.mark.parametrize(
    ("work", "variant", "phrase"),
    [
        # 8.627 + 37 − 3.8
        ("gravity", 23, "выше принятой оси насоса примерно на 41,8 м"),
        ("gravity", 23, "При заданном насадке разность уровней в резервуарах III и IV составила бы около 40,4 м"),
        ("gravity", 23, "не выше 6,657 м"),
        # 4 + 0.623, from the table of heads
        ("siphon", 11, "принимаем высоту установки h_уст = 6,7 м"),
        ("short-pipe", 7, "в закрытую камеру"),
        ("short-pipe", 12, "струёй в атмосферу"),
        ("short-pipe", 16, "составляет 4,19 м/с"),
        ("long-pipe", 34, "отбирается в узле разветвления"),
        ("problems", 11, "середину заданного интервала её роста, 0,03 мм/год"),
        # 4.4 + 26 + 2.094
        ("gravity", 12, "сохранить и заданную высоту H, нужен напор 32,494 м"),
        ("short-pipe", 9, "толщиной 12 мм принята с кольцами жёсткости"),
        ("short-pipe", 9, "По найденному расходу уточняем коэффициент трения"),
        ("short-pipe", 15, "башню с тем же уровнем воды и тем же давлением над ней"),
        ("short-pipe", 15, "номера участков повторяют индексы их диаметров"),
        ("short-pipe", 20, "сечение II–II проводим в резервуаре II на уровне оси трубы"),
        ("long-pipe", 29, "D = 5000 мм"),
        ("long-pipe", 25, "должен составлять 30,11 м"),
        ("short-pipe", 2, "Струя выходит в газовое пространство резервуара II"),
        ("long-pipe", 38, "следует поставить водонапорную башню"),
        # 151600·3/150
        ("problems", 18, "= 3032, то есть зона квадратичная"),
        ("short-pipe", 3, "вход в трубу находится у резервуара II, а выход из неё — у резервуара I"),
        ("long-pipe", 26, "в узле, расположенном в конце трубы 2"),
        ("long-pipe", 26, "Вода отбирается только в конце трубопровода"),
        ("siphon", 29, "h_вак.уст = h_вак.К − h_вс + h_уст = 7,781 м"),
        ("short-pipe", 19, "вплотную к месту изменения диаметра"),
        # 100·√(3.18/3) = 103, and the next size is 125.
        ("long-pipe", 21, "хотя бы до 125 мм"),
        ("long-pipe", 28, "расход Q покрывает отборы до трубы 3 (всего 6 л/с)"),
        ("short-pipe", 6, "Высота сечения I–I равна H_1, то есть z_I = 12 м"),
        ("long-pipe", 35, "Номера труб повторяют индексы"),
    ],
)
def test_a_note_says(work, variant, phrase):
    assert phrase in text_of(work, variant)


def column_of(work, variant, label, index):
    return [words(row[index].text) for row in table_of(work, variant, label).rows]


def test_the_route_of_a_backward_flow_names_nothing_by_direction():
    points = column_of("short-pipe", 4, "route", -1)
    assert points[0] == "Присоединение к резервуару I, плавный поворот"
    assert points[-1] == "Изменение диаметра, присоединение к резервуару II"


def test_trial_values_show_their_significant_zeros_and_no_others():
    # 38960·0.2/65 and 33760·0.2/75
    assert column_of("short-pipe", 4, "approximations", -2)[:2] == ["119,9", "90,03"]
    tables = (each for each in blocks_of("problems", 6) if isinstance(each, TableBlock))
    trials = next(each for each in tables if each.label.endswith("diameters"))
    # 4·0.054/(π·0.23²) and 4·0.054/(π·0.25²)
    assert [words(row[1].text) for row in trials.rows[2:4]] == ["1,300", "1,100"]


@pytest.mark.parametrize("work", ["siphon", "gravity"])
def test_the_adopted_height_holds_at_the_pump_s_own_flow(work):
    for case, sheet in solved_variants(work):
        expected, growth = intake(case.values), (1000 * sheet["Q_A"].value / case.values["Q"]) ** 2
        axis, well = sheet["h_pump_final"].value - expected["h1_actual"], -expected["h1_actual"] * growth
        vacuum = axis - well + (expected["vacuum_inlet"] - expected["h_pump"]) * growth
        assert sheet["h_pump_final"].value + case.values["h_vac"] - vacuum == pytest.approx(
            sheet["h_pump_unthrottled"].value, abs=0.002
        )
        assert vacuum <= case.values["h_vac"] + 0.002, case.name
        assert vacuum > case.values["h_vac"] - 0.102 or sheet["h_pump_final"].value == case.values["h2"], case.name
        assert "нужно ограничить" not in told(sheet, "conclusion"), case.name


def test_an_empty_tank_has_no_surface_and_no_sum_of_zeros():
    empty = [
        sheet for case, sheet in solved_variants("short-pipe") if sheet.get("p_floor_tank2") and not sheet["H2"].value
    ]
    assert empty
    for sheet in empty:
        assert "поверхностью в резервуаре II" not in told(sheet, "body")
        assert not next(step for step in sheet.steps() if step.quantity.id == "p_floor_tank2").printed
    assert "p_дн.II" not in results_of("short-pipe", 20)


def test_a_cell_is_rounded_once():
    # 4·0.025/(π·0.15²) = 1.4147, which the step carries as 1.415.
    assert words(table_of("long-pipe", 25, "pipes").rows[0][5].text) == "1,41"


def test_the_drop_with_the_adopted_opening_is_a_result():
    # 38.76·(64/135)⁴
    assert "1,96" in results_of("siphon", 33).values()


def test_a_table_of_trial_diameters_names_the_zones():
    # Re·Δ/d is 597 at 130 mm and 448 at 150 mm.
    table = next(each for each in blocks_of("problems", 24) if getattr(each, "label", "").endswith("diameters"))
    assert [words(row[4].text).replace("\u00ad", "") for row in table.rows[-2:]] == ["Квадратичная", "Доквадратичная"]


def test_the_results_give_the_adopted_heights_beside_the_rejected_ones():
    # The lift is limited by the vacuum beyond the second bend: 7 − 0.623.
    results = results_of("siphon", 14)
    assert [results[name] for name in ("h_вс", "h_уст", "h_0.max", "h_0.доп")] == ["8,986", "6,7", "8,608", "6,377"]


def test_a_result_that_is_a_sum_is_rounded_like_the_rest():
    assert results_of("siphon", 14)["h_1д"] == "0,669"
    assert results_of("long-pipe", 34)["q_4"] == "7,144"


def test_the_results_give_one_pressure_once_and_heads_to_the_millimetre():
    # −20 + 9.81·25 = 225.25 kPa, on the tank's floor and in the shut pipe alike.
    results = results_of("short-pipe", 9)
    assert results["p_дн.I"] == "225,3" and "p_max" not in results
    assert results_of("long-pipe", 38)["H_у"] == "38,055"


def test_a_note_does_not_speak_of_the_table_of_variants():
    assert "вариантов" not in text_of("long-pipe", 38)


def test_a_vacuum_that_is_too_deep_only_beyond_the_crest_is_remarked_on():
    # The vacuum is 4.566 m at the crest, and 4.623 m beyond the second bend.
    assert "intake.beyond_crest" in remark_keys(solve(case_of("siphon", 14, h_vac=4.6)))


def test_the_rule_of_signs_is_told_only_where_water_runs_back():
    for case, sheet in solved_variants("long-pipe"):
        keys = {entry.key for entry in sheet.entries if isinstance(entry, Prose)}
        assert ("long-pipe.signs" in keys) == ("long-pipe.backward" in keys), case.name


@pytest.mark.parametrize(("work", "variant"), [("siphon", 14), ("gravity", 23), ("short-pipe", 7), ("long-pipe", 34)])
def test_no_head_of_the_table_of_heads_breaks_in_a_word(work, variant):
    heads = [span.text for column in table_of(work, variant, "heads").columns for span in spans(column.head)]
    assert heads and not any("\u00ad" in head for head in heads)


def test_the_problems_derive_nothing_that_is_given_or_tabulated():
    sheet = solve(case_of("problems", 11))
    printed = printed_values(sheet)
    hidden = [id for id in sheet.quantities if id.endswith(("zeta_bend", "standard_s_1", "ageing_lambda_1"))]
    assert len(hidden) == 4 and not set(hidden) & set(printed)
    assert not any("standard" in id for id in printed)
    assert text_of("problems", 11).count("Запишем уравнение") == 0


def test_a_pipe_with_no_draw_offs_speaks_of_none():
    said = told(solve(case_of("long-pipe", 31)))
    assert "Отборов по пути нет" in said and "за вычетом" not in said and "в узлах" not in said
    assert "q_3" not in results_of("long-pipe", 31)


@pytest.mark.parametrize(("work", "variant"), [("siphon", 22), ("gravity", 6)])
def test_the_pumps_height_is_adopted_before_a_figure_shows_it(work, variant):
    said = text_of(work, variant)
    assert said.index("h_уст") < said.index("Диаметр напорного трубопровода задан")


def test_a_pipe_of_two_runs_gives_each_formula_once_and_letters_its_sections():
    said = text_of("short-pipe", 19)
    assert said.count("по формуле Вейсбаха") == 1
    assert [words(row[0].text) for row in table_of("short-pipe", 19, "heads").rows] == list("ААXБВВ")


def test_a_narrowing_is_listed_with_the_pipe_that_counts_it():
    *_, first, second = (row[-1].lower() for row in printed_rows(solve(case_of("short-pipe", 19)), "route"))
    assert "внезапное сужение" in second and "сужение" not in first


@pytest.mark.parametrize("name", ["intake", "pipeline", "posing", "pipes", "pump", "walls", "short-pipe", "long-pipe"])
def test_a_formula_in_a_sentence_cannot_break_at_its_sign(name):
    for key, text in tomllib.loads((ROOT / "templates" / "prose" / f"{name}.toml").read_text("utf-8")).items():
        printed = re.sub(r"\{[{%].*?[%}]\}", "x", text, flags=re.S)
        assert not re.search(r"[ \n][=−+≈≤≥<>]\s|\s[=−+≈≤≥<>][ \n]", printed), key


def test_a_long_pipe_works_out_each_flow_once():
    for case, sheet in solved_variants("long-pipe"):
        flows = [step.expr for step in sheet.steps() if step.printed and step.quantity.symbol.unit == "m3/s"]
        written = [spelling.substituted(expr) for expr in flows]
        assert len(written) == len(set(written)), case.name
