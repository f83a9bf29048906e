import hashlib
import json
import math
import re

import pytest
from fluids.friction import Alshul_1952

from calc.record import Prose
from calc.work import solve
from calc.works.problems import WORK
from tests import plain_problems
from tests.support import case_of, printed_rows, printed_values, run, solved_variants, subject_in, told

G, NU = 9.81, 1.006e-6


def test_a_variants_data_never_change():
    """Students hold printed assignments. If this fails, undo the change; do not update the digest."""
    rows = [sorted(WORK.generate(number).items()) for number in (*range(1, 301), 9999)]
    first_twelve = [[pair for pair in row if not pair[0].startswith("branch_")] for row in rows]
    assert hashlib.sha256(json.dumps(first_twelve).encode()).hexdigest()[:16] == "9341daa0ff2a8eb9"
    assert hashlib.sha256(json.dumps(rows).encode()).hexdigest()[:16] == "240b7d4e7d9bde95"


def test_data_are_round_within_their_limits_and_differ_between_variants():
    rows = [WORK.generate(number) for number in range(1, 10_000, 23)]
    assert len({tuple(row.values()) for row in rows}) == len(rows)
    for field in (field for field in WORK.fields if field.default is None):
        for value in {row[field.name] for row in rows}:
            if field.choices:
                assert value in field.choices
            else:
                assert field.limits[0] <= value <= field.limits[1]
                assert value == float(f"{value:.3g}"), field.name


def test_a_hundred_variants_solve_and_are_sound_engineering():
    for number in range(33, 10_000, 100):
        sheet = solve(case_of("problems", number))
        assert list(sheet.answers) == list(WORK.answers)
        # Whether the valve closes slowly enough is a question of the problem, so it may go either way.
        remarks = {entry.key for entry in sheet.entries if isinstance(entry, Prose) and entry.remark}
        assert remarks <= {"hammer.too_fast"}, number
        assert 5 < sheet["tower_tower_height"].si < 40 and 5 < sheet["ring_tower_height"].si < 40, number


def test_the_answers_satisfy_the_statements():
    """Each problem is worked again from its data alone, by the lecture's formulas."""
    for variant in range(1, 6):
        case = case_of("problems", variant, friction="altshul")
        x = {name: case.number(name) for name, field in WORK.field_named.items() if field.limits}
        x |= {name: answer.si for name, answer in solve(case).answers.items()}
        x |= {f"tower_d{n}": x[f"tower_d_{n}"] for n in (1, 2, 3)}
        for name, (found, expected) in equations(x).items():
            assert found == pytest.approx(expected, rel=0.005), (variant, name)


def equations(x):
    def short(problem, zeta, length=None, Q=None, roughness=None):
        d = x[f"{problem}_d"]
        v = 4 * (Q or x[f"{problem}_Q"]) / (math.pi * d * d)
        lam = Alshul_1952(v * d / NU, (roughness or x[f"{problem}_roughness"]) / d)
        return (lam * (length or x[f"{problem}_l"]) / d + zeta) * v * v / (2 * G)

    def long(problem, n, Q):
        return 10.2936 * 0.0125**2 * x[f"{problem}_l{n}"] / x[f"{problem}_d{n}"] ** (16 / 3) * Q * abs(Q)

    def tower(problem, to_C, to_D):
        main = long(problem, 1, x[f"{problem}_qC"] + x[f"{problem}_qD"])
        ends = max(x[f"{problem}_zC"] + to_C, x[f"{problem}_zD"] + to_D)
        return x[f"{problem}_tower_height"], main + ends + x[f"{problem}_free"] - x[f"{problem}_zA"]

    crest, lift = 1 + x["siphon_height"] + x["siphon_l"], 1 + x["suction_height"] + x["suction_l"]
    whole_siphon = crest + 1 + x["siphon_height"] + x["siphon_drop"]
    entering, path = x["path_q"] + x["path_flow1"] + x["path_flow2"], x["path_flow1"]
    x["ring_Q_3"] = x["ring_Q_2"] - x["ring_qC"]
    ring = {n: long("ring", n, x[f"ring_Q_{n}"]) for n in (2, 3, 4)}
    c = math.sqrt(2.03e6 / (1 + 2.03 * x["hammer_d"] / (206 * x["hammer_wall"])))
    return {
        "head": (x["head_H"], short("head", 1.5 + x["head_zeta"])),
        "flow": (x["flow_H"] - x["flow_z"], short("flow", 1.5)),
        "diameter": (x["diameter_H"], short("diameter", 1.5)),
        "series": (x["series_H"] - x["series_z"], sum(long("series", n, x["series_Q"]) for n in (1, 2, 3))),
        "parallel": (
            [x["parallel_H"] - x["parallel_H_B"]] * 3,
            [long("parallel", n, x[f"parallel_Q_{n}"]) for n in (1, 2, 3)],
        ),
        "transit": (x["path_h_1"], long("path", 1, 1) * (entering**2 - entering * path + path**2 / 3)),
        "dead end": (x["path_h_2"], long("path", 2, x["path_flow2"]) / 3),
        "tower": tower("tower", long("tower", 2, x["tower_qC"]), long("tower", 3, x["tower_qD"])),
        "ring": (ring[2] + ring[3], ring[4]),
        "ring's tower": tower("ring", ring[2], ring[4]),
        "siphon": (x["siphon_drop"], short("siphon", 1.5 + 2 * 0.241, whole_siphon)),
        "crest": (x["siphon_vacuum_max"], x["siphon_height"] + short("siphon", 1.5 + 2 * 0.241, crest)),
        "suction": (x["suction_height_allowed"], x["suction_vacuum"] - short("suction", 8.241, lift)),
        "new pipe": (x["ageing_H"], short("ageing", 1.5)),
        "branches": (
            [x["branch_H"] - long("branch", 1, x["branch_Q_2"] + x["branch_Q_3"])] * 2,
            [long("branch", n, x[f"branch_Q_{n}"]) for n in (2, 3)],
        ),
        "hammer": (x["hammer_dp"], 1000 * x["hammer_v"] * min(c, 2 * x["hammer_l"] / x["hammer_time"])),
    }


def test_every_printed_step_agrees_with_a_plain_solution():
    case = case_of("problems", 3)
    sheet = solve(case)
    data = {name: case.number(name) for name, field in WORK.field_named.items() if field.limits}
    plain, printed = plain_problems.solution(data, sheet["ring_round1_Q_3"].si), printed_values(sheet)
    assert len(printed) > 100
    assert printed == pytest.approx({name: plain[name] for name in printed}, rel=0.002)


def test_shipped_variants_have_both_kinds_of_hammer_and_both_meeting_points():
    sheets = [sheet for _, sheet in solved_variants("problems")]
    assert {"hammer_dp_direct" in sheet.quantities for sheet in sheets} == {True, False}
    assert {sheet["ring_Q_3"].si > 0 for sheet in sheets} == {True, False}


@pytest.mark.parametrize(
    ("setting", "told"),
    [("flow_z=400", "problem 2"), ("series_z=400", "series_z = 400"), ("hammer_wall=100", "problem 12")],
)
def test_contradictory_data_are_refused_with_their_problem(setting, told):
    outcome = run("solve", "--work", "problems", "--variant", 1, "--set", setting, "--set", "hammer_d=150")
    assert outcome.status == 2
    assert told in outcome.err


def test_the_last_variant_is_9999():
    assert run("solve", "--work", "problems", "--variant", 9999).status == 0
    assert run("solve", "--work", "problems", "--variant", 10_000).status == 2


def test_a_table_made_for_twelve_problems_still_gives_twelve(tmp_path):
    row = {name: value for name, value in WORK.generate(3).items() if not name.startswith("branch_")}
    (tmp_path / "old.csv").write_text(f"variant,{','.join(row)}\n3,{','.join(map(str, row.values()))}\n")
    found = run("solve", "--work", "problems", "--variant", 3, "--table", tmp_path / "old.csv", "--json").json
    assert list(found["answers"]) == [name for name in WORK.answers if not name.startswith("branch_")]


def test_a_ring_with_an_idle_pipe_is_told_in_ordinary_digits():
    sheet = solve(case_of("problems", 11))
    assert "участку 3 жидкость практически не идёт" in told(sheet)
    assert [row[1:4:2] for row in printed_rows(sheet, "ring_flows")[1:3]] == [["B–C", "14,993"], ["C–D", "−0,007"]]
    assert re.findall(r"\d\d[\d,]*", printed_rows(sheet, "answers")[7][1]) == ["14,99", "18,01", "24,85", "25"]
    idle = subject_in(sheet, "ring_plan").pipes[2]
    assert (idle.above[-1], idle.below) == (" ≈ 0", "")


def test_no_variant_tells_a_number_with_needless_digits():
    for case, sheet in solved_variants("problems"):
        cells = [cell for id in ("ring_flows", "answers") for row in printed_rows(sheet, id) for cell in row]
        assert not re.search(r"\d\d,\d{4}|,\d{6}|10⁻\S+\sм\b(?!²)", " ".join([told(sheet), *cells])), case.name


def test_a_flow_modulus_is_worked_out_once_for_a_diameter():
    sheet = solve(case_of("problems", 11))
    moduli = [value for id, value in printed_values(sheet).items() if "_K_" in id]
    assert len(moduli) == len(set(moduli))
    assert told(sheet).count("диаметром 150 мм найдена в задаче 4") == 2


def test_the_conclusion_names_the_remedy():
    assert "не быстрее чем за 3,2 с" in told(solve(case_of("problems", 11)), "conclusion")
    assert "В задаче 9 есть примечания" in told(solve(case_of("problems", 11, siphon_height=6)), "conclusion")


def test_the_meeting_point_is_found_and_the_tower_is_told_without_false_digits():
    sheet = solve(case_of("problems", 18))
    # D takes 34 l/s, of which 28.6 come from B and the rest from C. The tower is 39.999 − 25 m high.
    assert "находится в узле D" in " ".join(told(sheet).split())
    assert printed_rows(sheet, "answers")[7][1].replace("\u00a0", " ").endswith("= 15 м; точка схода — узел D")


def test_what_no_statement_asks_for_is_off_the_page_and_keeps_its_id():
    steps = {step.quantity.id: step for step in solve(case_of("problems", 11)).steps()}
    unasked = ("diameter_H_required_standard", "siphon_height_allowed", "ageing_H_required_aged")
    assert not any(steps[id].printed for id in unasked)
    assert steps["suction_height_allowed"].printed and steps["ageing_capacity_lost"].printed
