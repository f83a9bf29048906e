"""What the pumping notes conclude from their numbers, and what they keep out of the note."""

import re
from dataclasses import replace

import pytest
from pytest import approx

from calc.hydraulics.pumps.curves import Pump
from calc.wording import Edit
from calc.work import solve
from report.document import prose
from report.document.numbering import Numbering
from tests import plain_pumping_steps as plain
from tests.support import case_of, printed_rows, printed_values, remark_keys, solved_variants, table_in, told


@pytest.mark.parametrize(
    ("work", "variant", "settings", "remark", "concluded"),
    [
        ("siphon", 22, {}, "intake.drop_exceeded", "потребовался бы диаметр 300 мм"),
        ("siphon", 22, {}, "intake.cavitation", "на 7,5 м выше"),
        ("siphon", 22, {}, "intake.opening_too_small", "неосуществимо; диаметр отверстия увеличен до 130 мм"),
        ("siphon", 22, {"h0": 9}, "intake.lift_impossible", "на 9 м недопустим"),
        ("siphon", 22, {"h0": 8}, "intake.crest_vacuum_exceeded", "вакуум в сифоне больше допустимого"),
        ("siphon", 22, {"d_suction": 100}, "intake.pump_below_well", "ниже уровня в колодце"),
        ("siphon", 6, {}, "intake.short_pipe", "Нисходящую ветвь сифона нужно удлинить"),
        ("gravity", 17, {"l_suction": 3}, "intake.short_pipe", "Всасывающую трубу нужно удлинить"),
        ("gravity", 17, {"h2": 9}, "intake.given_height_impossible", "9 м слишком велика"),
        ("gravity", 31, {}, "intake.narrow_suction", "увеличить до 300 мм"),
        ("gravity", 26, {}, "pump.near_end", "у самого конца характеристики"),
        ("network", 9, {}, "network.large_imbalance", "(61 %) велика"),
        ("network", 9, {"Q12": 2}, "pumping.no_near_size", "участка 11–12 в сортаменте нет"),
        ("viscous", 31, {}, "pumping.short_suction", "не выше 4,3 м"),
        ("viscous", 31, {"l_suction": 1000}, "pumping.flooded_suction", "с подпором"),
        ("viscous", 39, {}, "pump.trim_would_save", "подобрать насос, потребляющий лишь"),
        ("regulation", 4, {"m": 80}, "regulation.rising_branch", "может быть неустойчивым"),
        ("regulation", 4, {"valve_opening": 59}, "regulation.valve_shut", "не открывается"),
    ],
)
def test_a_remark_reaches_the_conclusion(work, variant, settings, remark, concluded):
    sheet = solve(case_of(work, variant, **settings))
    assert remark in remark_keys(sheet)
    assert concluded in told(sheet, "conclusion")


@pytest.mark.parametrize("work", ["siphon", "gravity"])
def test_what_is_advised_is_round_and_does_the_job(work):
    for case, sheet in solved_variants(work):
        row, expected = case.values, plain.intake(case.values)
        height = sheet["h_pump_adopted"].value
        spent = (expected["vacuum_inlet"] - expected["h_pump"]) * (1000 * sheet["Q_A"].value / row["Q"]) ** 2
        assert height + spent <= row["h_vac"] + 0.002, case.name
        assert height == row.get("h2") or height + spent > row["h_vac"] - 0.102, case.name
        assert height == round(height, 1)
        if expected["h3_actual"] > row["h3"]:
            mm = sheet["d_opening_adopted"].to("mm")
            assert mm % 5 == 0 and -0.1 < mm - 1000 * expected["d_opening_needed"] < 5, case.name
        if "intake.drop_exceeded" in remark_keys(sheet):
            Q, d = row["Q"] / 1000, sheet["d_intake_advised"].value
            resistance = plain.altshul(Q, d) * row.get("l", row["l1"]) / d + expected["zeta_intake"]
            assert sheet["h1_advised"].value == approx(resistance * plain.speed(Q, d) ** 2 / 19.62, rel=0.002)
            assert sheet["h1_advised"].value <= row["h1"], case.name


@pytest.mark.parametrize(("work", "settings"), [("network", {}), ("viscous", {}), ("viscous", {"l_suction": 9})])
def test_the_concluded_suction_height_holds_at_the_working_point(work, settings):
    for case, sheet in solved_variants(work):
        if settings:
            sheet = solve(case_of(work, case.variant, **settings))
        Q, d = (sheet.get("Q_A_true") or sheet["Q_A"]).value, sheet["d_suction"].value
        v, length = plain.speed(Q, d), (sheet.get("l_suction") or sheet["L0_1"]).value
        if work == "network":
            spent = sheet["A_suction"].value * length * Q**2 + (8.05 + 1.1) * v**2 / 19.62
        else:
            spent = (64 * 2e-4 / (v * d) * length / d + 8.05 + 2) * v**2 / 19.62
        height = float(re.search(r"не выше (\S+) м над", told(sheet, "conclusion"))[1].replace(",", "."))
        # The note scales a laminar loss as the flow's square, which errs by 3 cm on the safe side.
        assert -0.001 < min(6 - spent, length - 1) - height < 0.13, case.name
        verdict = re.search(r"меньше высоты.*?принимаем не более (\S+) м", told(sheet))
        assert float(verdict[1].replace(",", ".")) == height, case.name
        assert ("предел задаёт длина" in verdict[0]) == (length - 1 < int(10 * sheet["h_pump_working"].value) / 10), (
            case.name
        )


def test_one_size_for_both_parallel_pipes_does_even_their_losses():
    for case, sheet in solved_variants("network"):
        if "network.large_imbalance" in remark_keys(sheet):
            d = max(sheet["d_I"].value, sheet["d_II"].value)
            # Shevelev's formula for used steel pipes below 1.2 m/s, with the flows as the inverse roots of the lengths.
            first = sheet["flow_I"].value
            speeds = {40: plain.speed(first, d), 60: plain.speed(first * (40 / 60) ** 0.5, d)}
            losses = [length * v**2 * (1 + 0.867 / v) ** 0.3 for length, v in speeds.items()]
            assert losses[0] == approx(losses[1], rel=0.1), case.name
            assert "взять их одного диаметра" in told(sheet, "conclusion")


def test_the_slowed_pump_starts_and_the_handouts_relief_power_is_too_low():
    for case, sheet in solved_variants("regulation"):
        expected, (_, heads, _) = plain.regulation(case.values), plain.handout_pump(int(case.values["pump"]))
        assert heads[0] * (expected["n_x"] / case.values["n"]) ** 2 > expected["H_static"], case.name
        assert expected["N_A2"] < expected["N_A2_pump"], case.name
        flows = {"A1": expected["Q_A1"], "A2_pump": expected["Q_A2"], "A3_pump": expected["Q_A1"]}
        assert min(flows, key=lambda point: expected[f"N_{point}"] / flows[point]) == "A3_pump"
        assert "установки регулирование частотой вращения" in told(sheet, "conclusion")


def test_a_drop_within_a_millimetre_of_the_given_one_earns_no_advice():
    sheet = solve(case_of("gravity", 10))
    assert sheet["h1_actual"].value == approx(0.3307)
    assert "intake.drop_exceeded" not in remark_keys(sheet)


def test_the_allowed_vacuum_limits_the_crest_more_than_the_inlet_pressure_does():
    # 8 − 0.454, by the vacuum beyond the second bend.
    assert printed_values(solve(case_of("siphon", 22)))["h0_by_bend"] == 7.546


def test_a_pipe_of_the_same_diameter_is_not_worked_out_again():
    sheet = solve(case_of("gravity", 17))
    assert [step.quantity.id for step in sheet.steps() if step.printed and "lambda" in step.quantity.id] == [
        "lambda_intake"
    ]
    assert sheet["lambda_delivery"].value == sheet["lambda_intake"].value


def test_pump_off_leaves_the_handouts_task_alone():
    whole, short = solve(case_of("siphon", 22)), solve(case_of("siphon", 22, pump="off"))
    assert set(whole.answers) - set(short.answers) == {"Q_A", "H_A", "eta_A", "N_A", "N_motor", "N_rated"}
    assert all(whole.answers[name].value == answer.value for name, answer in short.answers.items())
    assert "электродвигател" not in told(short)
    assert short["h_pump_adopted"].value == 7.7


def test_trim_always_takes_the_pump_that_the_remark_names():
    usual, always = solve(case_of("viscous", 39)), solve(case_of("viscous", 39, trim="always"))
    assert always["N_A"].value == approx(usual["N_thriftier"].value, rel=0.005)
    assert (usual["N_rated"].to("kW"), always["N_rated"].to("kW")) == (45, 37)
    assert "pump.trim_would_save" not in remark_keys(always)


def test_the_printed_points_give_the_operating_point():
    sheet = solve(case_of("siphon", 30))
    _, _, eta, Q, H, _ = (row[1:] for row in table_in(sheet, "pump_points").rows)
    curves = [flow / 1000 for flow in Q], [head.value for head in H], [each / 100 for each in eta]
    found = plain.pump_and_motor(curves, 0.085, sheet["H_static"].value, sheet["H_required"].value)
    assert [sheet[id].value for id in found] == approx(list(found.values()), rel=0.003)


def test_a_long_curve_is_printed_down_the_page():
    flows = tuple(0.01 * index for index in range(12))
    pump = Pump("own", 1450, flows, tuple(56 - 100 * Q for Q in flows), (0, *[0.7] * 11))
    rows = table_in(solve(replace(case_of("siphon", 22), pumps=[pump])), "pump_points").rows
    # 9.81·0.02·54/0.7 = 15.1 kW
    assert (len(rows), rows[2]) == (12, (3, 20, 54, 70, 15.1))


@pytest.mark.parametrize(
    ("work", "aside"),
    [
        ("siphon", "составил бы 12"),
        ("gravity", "какого-либо завода"),
        ("network", "восстановлена"),
        ("viscous", "недоступен"),
        ("regulation", "взамен таблицы"),
    ],
)
def test_what_stands_in_for_the_handout_is_told_outside_the_note(work, aside):
    sheet = solve(case_of(work, 17))
    assert aside in " ".join(prose.asides(sheet))
    assert not re.search("восстановлен|завода|в нашем распоряжении|взамен|составил бы|округления отнес", told(sheet))


def test_a_users_wording_that_cites_the_enlarged_losses_still_has_that_figure():
    case = case_of("siphon", 22)
    edit = Edit('См. рисунок {{ figure("details") }}.', "intake.toml")
    wording = replace(case.work.wording, edits={"intake.closure": edit})
    sheet = solve(replace(case, work=replace(case.work, wording=wording)))
    assert Numbering(sheet.entries).figures["details"].number == "3"


@pytest.mark.parametrize(
    ("work", "variant", "settings", "said"),
    [
        ("network", 26, {}, "подавать 388,8 м³/ч, или 108 л/с"),
        ("network", 26, {}, "до 10 %. Полученная невязка не превышает этого предела"),
        ("network", 9, {}, "до 10 %. Полученная невязка превышает этот предел"),
        ("viscous", 12, {"l_suction": 6.2}, "не выше 5,2 м над уровнем"),
        ("viscous", 7, {}, "изменяет подачу на 1,1 %"),  # 23,54 against 23,81 л/с
        ("viscous", 36, {}, "ниже заданной отметки"),  # 20 − 5,711 + 4,3
        ("viscous", 7, {}, "удлинить трубопровод и заново найти эту высоту"),
        ("viscous", 12, {"nu": "20 cSt"}, "Блазиуса"),
        ("regulation", 8, {}, "при двух других способах почти одинаков"),
        ("regulation", 1, {}, "и наибольший при переливе"),
    ],
)
def test_the_words_follow_the_numbers(work, variant, settings, said):
    assert said in told(solve(case_of(work, variant, **settings)))


def test_a_laminar_note_says_nothing_of_roughness():
    assert "шероховатость" not in told(solve(case_of("viscous", 12)))


def test_a_series_in_a_regulation_table_has_equal_decimals():
    for case, sheet in solved_variants("regulation"):
        series = [row[1:] for id in ("pipe1", "pipe2", "parabola", "comparison") for row in printed_rows(sheet, id)]
        for id in ("parallel", "series", "subtraction", "losses_A", "losses_A1"):
            series += zip(*printed_rows(sheet, id), strict=True)
        whole, *branches = (float(row[1].replace(",", ".")) for row in printed_rows(sheet, "losses_A1"))
        assert sum(branches) == approx(whole), case.name
        for cells in series:
            assert len({len(cell.partition(",")[2]) for cell in cells}) == 1, (case.name, cells)


@pytest.mark.parametrize("work", ["siphon", "gravity", "network", "viscous"])
def test_the_power_in_a_pumps_table_follows_from_that_tables_own_points(work):
    for case, sheet in solved_variants(work):
        if work == "viscous" and "trim_ratio" not in sheet.quantities:
            continue  # A whole impeller's points stand in the table of their correction.
        *rows, powers = (row[1:] for row in printed_rows(sheet, "pump_points"))
        etas, (flows, heads) = rows[2], rows[3:] or rows[:2]
        for cells in list(zip(flows, heads, etas, powers, strict=True))[1:]:
            Q, H, eta, N = (float(cell.replace(",", ".")) for cell in cells)
            assert approx(9.81 * Q * H / eta / 10, rel=0.007) == N, case.name
