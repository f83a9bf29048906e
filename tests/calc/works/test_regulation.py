import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from calc import reference
from calc.errors import InputError, InputWarning
from calc.hydraulics.elements import Pipe
from calc.hydraulics.pumps.catalogue import base_pump
from calc.hydraulics.pumps.curves import Pump
from calc.laws.friction import Friction
from calc.record import Figure, Table
from calc.work import solve
from calc.works.regulation.graph import Construction
from calc.works.regulation.pipework import Pipework, flow_at
from report.document.compose import compose
from report.settings import Config
from tests import plain_pumping_steps as plain
from tests.support import ROOT, case_of, printed_rows, remark_keys, run, solved_variants

SAMPLE = {"pump": 4, "l1": 12, "d1": 100, "l2": 180, "d2": 65, "l3": 240, "d3": 75, "roughness": 0.2}
SAMPLE |= {"H_geo": 25, "p1": 0, "p2": 150, "m": 20}
# A pump that is listed from 20 l/s only, and at another speed than the handout's.
OWN = Pump("К-1", 1750, (0.02, 0.03, 0.04, 0.05, 0.06), (58, 56, 52, 46, 38), (0.6, 0.72, 0.78, 0.77, 0.7))
WIDE = {"d1": 200, "d2": 125, "d3": 125, "l2": 300, "l3": 400}


def sample(**changes):
    return case_of("regulation", 1, **(SAMPLE | changes))


def test_every_variant_agrees_with_a_separate_solution():
    for case, sheet in solved_variants("regulation"):
        answers = {name: quantity.si for name, quantity in sheet.answers.items()}
        expected = plain.regulation(case.values)
        assert answers == approx({name: expected[name] for name in case.work.answers}, rel=0.002), case.name


def test_thirty_variants_cover_the_seven_pumps_and_need_no_remark():
    solved = solved_variants("regulation")
    assert [case.variant for case, _ in solved] == list(range(1, 31))
    assert {case.values["pump"] for case, _ in solved} == set(range(1, 8))
    assert [remark_keys(sheet, "regulation.") for _, sheet in solved] == [set()] * 30


def test_flows_and_heads_balance_in_every_variant():
    for case, sheet in solved_variants("regulation"):
        value = {id: quantity.value for id, quantity in sheet.quantities.items()}
        head = base_pump(int(case.values["pump"])).head
        for point in ("A", "A1", "A2"):
            assert value[f"Q_2_{point}"] + value[f"Q_3_{point}"] == approx(value[f"Q_{point}"], rel=5e-4)
            assert value[f"loss_2_{point}"] == approx(value[f"loss_3_{point}"], rel=4e-3)
        assert value["H_A"] == approx(head(value["Q_A"]), rel=1e-3)
        assert value["H_A2"] == approx(head(value["Q_A2_pump"]), rel=2e-3)
        assert value["n_x"] == approx(value["n_x_by_head"], abs=1)
        assert value["energy_A2"] == approx(value["N_A2_pump"] / 1000 / (3600 * value["Q_A2"]), rel=1e-3)


def test_each_pipe_has_five_points_that_cover_the_flows_read_from_them():
    for _, sheet in solved_variants("regulation"):
        tables = {entry.id: entry for entry in sheet.entries if isinstance(entry, Table)}
        read = {1: "Q_parallel_5", 2: "Q_2_h5", 3: "Q_3_h5"}
        for number, id in read.items():
            assert [len(row) for row in tables[f"pipe{number}"].rows] == [6] * 4
            assert sheet[f"Q_{number}_5"].value >= sheet[id].value * 0.999
        assert sheet["Q_parallel_5"].value > sheet["Q_A"].value


def test_the_points_of_each_figure_lie_on_its_curves():
    def heights(graph, Q):
        lines = (zip(*sorted(curve.points), strict=True) for curve in graph.curves)
        return [np.interp(Q, *line, left=math.nan, right=math.nan) for line in lines]

    for _, sheet in solved_variants("regulation"):
        graphs = [
            entry for entry in sheet.entries if isinstance(entry, Figure) and isinstance(entry.subject, Construction)
        ]
        assert [figure.id for figure in graphs] == ["parallel", "series", "point", "throttle", "relief", "speed"]
        for graph in (figure.subject for figure in graphs):
            for mark in graph.marks:
                through = sum(height == approx(mark.at[1], rel=0.003) for height in heights(graph, mark.at[0]))
                assert through >= (1 if not mark.name or mark.name.id == "D" else 2), mark


def test_every_valve_is_open_along_its_pumps_whole_curve():
    for row in reference.rows("relief-valves"):
        assert min(base_pump(int(row["type"])).heads) > float(row["opening"])


def test_a_students_flow_is_carried_through_the_later_steps():
    sheet = solve(sample(), {"Q_A": 0.0125})
    assert sheet["Q_A1"].value == 0.01
    assert sheet["H_A"].value < solve(sample())["H_A"].value - 2
    with pytest.raises(InputError, match="Q_A = 125 l/s is outside the pump's curve"):
        solve(sample(), {"Q_A": 0.125})


@pytest.mark.parametrize("law", ["altshul", "zones"])
def test_parallel_pipes_share_any_flow_across_the_jumps_in_friction(law):
    lines = [Pipe(length, d, 1e-3, Friction(law), 1e-6, 0.66) for length, d in ((10, 0.05), (100, 0.03), (300, 0.02))]
    pipework = Pipework(*lines, static=0)
    flows = np.geomspace(2e-5, 4e-4, 80)
    losses = [pipework.parallel_loss(Q) for Q in flows]
    assert [flow_at(lines[1], loss) + flow_at(lines[2], loss) for loss in losses] == approx(flows, rel=1e-5)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"pump": 2.5}, "pump = 2.5 is not a pump's type"),
        ({"H_geo": 60}, "pump 4 delivers nothing: it gives 62 m at no flow and 64 m at most"),
        ({"H_geo": 0}, "pump 4 runs off the end of its curve: at its last point, 19.5 l/s"),
        ({"H_geo": -20}, "static head .* is -4.679 m"),
        ({"H_geo": 47.6, "m": 90, "l2": 10}, "m = 90 %: at .* less than the"),
    ],
)
def test_an_installation_that_cannot_work_is_refused_with_the_reason(changes, reason):
    with pytest.raises(InputError, match=reason):
        solve(sample(**changes))


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"H_geo": 20}, {"relief_fails"}),
        ({"H_geo": 40}, {"relief_fails"}),
        ({"m": 90}, {"rising_branch"}),
        ({"H_geo": 47, "l2": 10, "m": 10}, {"cannot_start", "relief_fails"}),
        ({"m": 1}, set()),
        ({"friction": "zones"}, set()),
        ({"friction": 0.03}, set()),
        ({"d3": 10, "l3": 10_000}, set()),
        ({"d2": 10, "d3": 10, "l2": 10_000, "l3": 5000}, {"rising_branch"}),
        ({"H_geo": 0, "p2": 0, "d1": 40}, {"relief_fails"}),
    ],
)
def test_an_unusual_installation_gets_its_remarks_and_clean_drawings(changes, expected):
    case = sample(**changes)
    sheet = solve(case)
    assert remark_keys(sheet, "regulation.") == expected
    assert ("Q_A2" in sheet.answers) == ("relief_fails" not in expected)
    assert [drawing.faults() for drawing in compose(case, sheet, Config()).drawings.values()] == [[]] * 8


def own(pumps=(OWN,), **changes):
    return replace(sample(**(WIDE | changes)), pumps=pumps)


@pytest.mark.parametrize("valve", [{}, {"valve_opening": 40, "valve_Q": 12, "valve_H": 55}])
def test_the_users_own_pump_at_its_own_speed(valve):
    case = own(**valve)
    sheet = solve(case)
    line = sheet["valve_opening"].value, sheet["valve_Q"].to("l/s"), sheet["valve_H"].value
    expected = plain.regulation({**case.values, "n": 1750}, (OWN.flows, OWN.heads, OWN.efficiencies), line)
    answers = {name: quantity.si for name, quantity in sheet.answers.items()}
    assert answers == approx({name: expected[name] for name in case.work.answers}, rel=0.002)
    if valve:
        assert line == (40, 12, 55)
    else:
        assert expected["Q_A2"] == approx(0.8 * expected["Q_A"], rel=0.005)


def test_an_adopted_valve_keeps_the_pump_on_its_curve():
    sheet = solve(own(H_geo=5, m=40))
    assert 0.6 * sheet["Q_A"].value < sheet["Q_A2"].value < sheet["Q_A"].value
    assert sheet["Q_A2_pump"].value < OWN.flows[-1]


def test_the_pump_is_taken_by_its_place_in_a_catalogue():
    asked = ("solve", "--work", "regulation", "--variant", 7, "--pumps", ROOT / "examples" / "pumps.csv")
    assert run(*asked, "--set", "pump=1", "--json").json["inputs"]["n"]["value"] == 1450
    assert "1 = Пример 160-32, 2 = Пример 200-50" in run(*asked).err


def test_a_speed_that_the_catalogue_overrules_is_warned_of():
    with pytest.warns(InputWarning, match="n is not used"):
        solve(own(n=2900))


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"H_geo": 45}, "too weak for these pipes: at its first point, 20 l/s"),
        ({"m": 70}, "below the first point"),
        ({"valve_Q": 10}, "lacks valve_opening, valve_H"),
        ({"valve_opening": 50, "valve_Q": 10, "valve_H": 50}, "must be above valve_opening"),
    ],
)
def test_what_the_users_pump_cannot_do_is_refused(changes, reason):
    with pytest.raises(InputError, match=reason):
        solve(own(**changes))


@pytest.mark.parametrize(
    ("valve", "expected"),
    [((55, 10, 60), "valve_shut"), ((10, 500, 20), "relief_fails"), ((10, 38, 42), "below_curve")],
)
def test_a_valve_that_does_not_suit_the_pump_gets_a_remark(valve, expected):
    case = own(**dict(zip(("valve_opening", "valve_Q", "valve_H"), valve, strict=True)))
    sheet = solve(case)
    assert remark_keys(sheet, "regulation.") == {expected}
    assert "Q_A2" not in sheet.answers
    assert len(compose(case, sheet, Config()).drawings) == 8


def test_the_recalculated_curve_has_its_points_in_a_table():
    sheet = solve(case_of("regulation", 26))
    # The pump gives 27 m at 15 l/s and 1250 rpm, and is slowed to 1127 rpm.
    assert [row[-1] for row in printed_rows(sheet, "slowed")[-3:-1]] == ["13,52", "21,95"]


def test_the_throttled_curve_is_tabulated_from_the_static_head_through_its_point():
    sheet = solve(case_of("regulation", 8))
    # 4 + 30000/(998·9.81) = 7.06 m. The pump gives 20.3 m at most, so 28.95 m and more would be off the graph.
    assert [row[1:] for row in printed_rows(sheet, "throttled")[-2:]] == [
        ["0", "1,693", "2,270", "2,457"],
        ["7,06", "14,03", "19,37", "21,42"],
    ]
