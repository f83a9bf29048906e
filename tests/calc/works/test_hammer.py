import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from calc.errors import InputError
from calc.hydraulics import hammer
from calc.hydraulics.hammer.history import rises
from calc.laws import surge
from calc.record import Figure, Heading, PartStart
from calc.sheet import Sheet
from calc.work import Case, solve
from report.document.compose import compose
from report.loading.works import load_work
from report.settings import Config
from tests.support import example_case, printed_rows, printed_values, remark_keys, told

MAIN = hammer.Hammer(v=1.5, length=1200, diameter=0.3, wall=0.008, E_pipe=206e9)
# Korteweg's form of the wave speed, which the product does not use.
C = 1 / math.sqrt(1000 * (1 / 2.03e9 + 0.3 / (206e9 * 0.008)))


def case_with(**changes):
    return Case(load_work("hammer"), "main", problem=replace(MAIN, **changes))


def answers(**changes):
    return {name: quantity.si for name, quantity in solve(case_with(**changes)).answers.items()}


def remarks(**changes):
    return remark_keys(solve(case_with(**changes)), "hammer.")


def test_instant_closure():
    rise = 1000 * C * 1.5
    assert answers(pressure=3e6) == approx(
        {
            "c": C,
            "T": 2400 / C,
            "dp": rise,
            "p_max": 3e6 + rise,
            "p_min": 3e6 - rise,
            "stress": (3e6 + rise) * 0.3 / 0.016,
        },
        rel=1e-3,
    )


@pytest.mark.parametrize(("seconds", "rise"), [(0, 1500 * C), (1.9, 1500 * C), (4, 9e5), (60, 6e4)])
def test_a_closure_within_the_phase_is_direct_and_a_longer_one_follows_michaud(seconds, rise):
    assert answers(closing_time=seconds)["dp"] == approx(rise, rel=1e-3)


def test_joukowsky_equals_michaud_when_the_closure_lasts_one_phase():
    phase = surge.phase(1200, C)
    assert float(surge.michaud(1000, 1200, 1.5, phase)) == approx(float(surge.joukowsky(1000, C, 1.5)), rel=1e-12)
    T = answers()["T"]
    assert answers(closing_time=T * 1.0001)["dp"] == approx(answers(closing_time=T)["dp"], rel=1e-3)


def test_between_rigid_walls_the_wave_moves_as_sound_in_water():
    assert answers(E_pipe=1e18)["c"] == 1425


def test_a_flow_and_a_material_stand_for_a_velocity_and_a_modulus():
    assert answers(v=None, Q=1.5 * math.pi * 0.15**2, E_pipe=None, material="steel") == answers()


def test_the_closing_time_found_for_a_limit_keeps_to_it():
    seconds = answers(dp_limit=7e5)["closing_time_min"]
    assert seconds == approx(36 / 7, rel=1e-3)
    assert answers(closing_time=seconds)["dp"] == approx(7e5, rel=1e-3)
    assert remarks(pressure=3e6, dp_limit=7e5, closing_time=seconds) == set()
    assert remarks(pressure=3e6, dp_limit=7e5, closing_time=5) == {"too_fast"}
    assert remarks(pressure=3e6, dp_limit=7e5) == {"too_fast"}


def test_the_graph_s_limit_is_the_allowed_rise_above_the_working_pressure():
    assert solve(case_with(pressure=3e6, dp_limit=7e5))["p_limit"].si == 3.7e6


def test_any_closure_keeps_to_a_limit_above_joukowskys_rise():
    assert answers(dp_limit=2e6)["closing_time_min"] == 0


@pytest.mark.parametrize(
    ("liquid", "vapour"), [({}, 2339), ({"temperature": 80}, 47_410), ({"p_vapour": 250_000}, 250_000)]
)
def test_the_warning_starts_where_the_absolute_pressure_reaches_the_vapours(liquid, vapour):
    border = 9e5 - 1e5 + vapour
    assert remarks(closing_time=4, pressure=border + 500, **liquid) == set()
    assert remarks(closing_time=4, pressure=border - 500, **liquid) == {"below_vapour"}


def test_the_remedy_for_a_parted_column_works():
    seconds = solve(case_with(pressure=2e5))["closing_time_unbroken"].value
    assert remarks(pressure=2e5, closing_time=seconds * 1.002) == set()
    assert remarks(pressure=2e5, closing_time=seconds * 0.998) == {"below_vapour"}


def test_a_weak_or_a_thick_wall_is_remarked_on():
    assert remarks(pressure=3e6, allowed_stress=91e6) == set()
    assert remarks(pressure=3e6, allowed_stress=90e6) == {"too_weak"}
    assert remarks(pressure=3e6, wall=0.03) == set()
    assert remarks(pressure=3e6, wall=0.031) == {"thick_wall"}


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"wall": 0.2}, "wall = 200 mm is more than half of diameter = 300 mm"),
        ({"v": None, "Q": 70}, "Q = 70000 l/s in diameter = 300 mm moves at 990.3 m/s"),
        ({"temperature": 100}, "boils before the valve closes"),
        ({"v": 40, "E_pipe": 1e7}, "outruns the wave"),
    ],
)
def test_data_that_contradict_each_other_are_refused(changes, reason):
    with pytest.raises(InputError, match=reason):
        answers(**changes)


@pytest.mark.parametrize("closure", [0.3, 1, 1.5, 2, 3.7, 20])
def test_the_graph_agrees_with_the_method_of_characteristics(closure):
    cells, phases = 10, 8
    head, velocity = np.zeros(cells + 1), np.ones(cells + 1)
    times, at_valve = np.arange(1, 2 * cells * phases + 1) / (2 * cells), []
    for time in times:
        forward, backward = (head + velocity)[:-1], (head - velocity)[1:]
        valve = max(0, 1 - time / closure)
        head = np.r_[0, (forward[:-1] + backward[1:]) / 2, forward[-1] - valve]
        velocity = np.r_[-backward[0], (forward[:-1] - backward[1:]) / 2, valve]
        at_valve.append(head[-1])
    assert np.interp(times, *zip(*rises(closure, phases), strict=True)) == approx(at_valve, abs=1e-9)
    assert max(at_valve) == approx(min(1, 1 / closure))
    assert min(at_valve) >= -max(at_valve) - 1e-9


def test_an_instant_closure_is_high_for_two_stages_and_low_for_two():
    assert rises(0, 2) == [(0, 0), (0, 1), (1, 1), (1, -1), (2, -1)]


def test_it_fills_one_problem_of_a_larger_note():
    sheet = Sheet()
    inner = sheet.nested("surge")
    for tell in (hammer.state_task, hammer.calculate, hammer.state_findings):
        tell(inner, MAIN)
    assert sheet.answers["surge_dp"].si == approx(1500 * C, rel=1e-3)
    assert all(id.startswith("surge_") for id in sheet.quantities)
    assert not any(isinstance(entry, PartStart) for entry in sheet.entries)
    assert {entry.level for entry in sheet.entries if isinstance(entry, Heading)} == {2}


@pytest.mark.parametrize("seconds", [None, 1, 4, 7, 15, 3600])
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"pressure": 5e5, "dp_limit": 2e5, "allowed_stress": 2e7},
        {"pressure": 1e8, "v": 0.001, "dp_limit": 1e6, "allowed_stress": 1e6},
        {"length": 1e6, "v": 50, "wall": 0.15, "allowed_stress": 5e9},
        {"length": 0.1, "v": 0.001, "p_vapour": 0, "pressure": 0},
    ],
)
def test_every_kind_of_note_composes_with_clean_drawings(seconds, changes):
    case = case_with(closing_time=seconds, **changes)
    drawings = [block.drawing for block in compose(case, solve(case), Config()).blocks if hasattr(block, "drawing")]
    assert [drawing.faults() for drawing in drawings] == [[], []]


def test_a_partial_closure_counts_only_the_velocity_that_is_lost():
    assert answers(v_final=0.5, closing_time=4, dp_limit=3e5) == answers(v=1, closing_time=4, dp_limit=3e5)
    with pytest.raises(InputError, match="not below the velocity"):
        answers(v_final=1.5)


def test_a_given_wave_speed_or_a_rigid_pipe_needs_no_wall():
    bare = {"diameter": None, "wall": None, "E_pipe": None}
    assert answers(c=1000, **bare) == {"c": 1000, "T": 2.4, "dp": 1.5e6, "p_max": 1.5e6, "p_min": -1.5e6}
    assert answers(rigid=True, length=None, **bare)["dp"] == approx(1500 * math.sqrt(2.03e6), rel=1e-3)


@pytest.mark.parametrize("changes", [{"c": 900, "wall": None}, {"rigid": True, "length": None, "v_final": 1}])
def test_a_note_with_fewer_data_composes(changes):
    case = case_with(E_pipe=None, **changes)
    assert compose(case, solve(case), Config()).blocks


def test_the_closing_time_found_for_a_stress_keeps_to_it():
    seconds = answers(pressure=1e6, allowed_stress=30e6)["closing_time_min"]
    assert seconds == approx(2 * 1000 * 1200 * 1.5 / (1.6e6 - 1e6), rel=1e-3)
    assert answers(pressure=1e6, closing_time=seconds)["stress"] == approx(30e6, rel=1e-3)
    assert "closing_time_min" not in answers(pressure=2e6, allowed_stress=30e6)


@pytest.mark.parametrize("seconds", [None, 2.5, 4.5, 6.3])
@pytest.mark.parametrize("pressure", [1e5, 3e6])
def test_no_curve_falls_below_the_vapours_pressure_and_the_lowest_point_is_the_one_lettered(seconds, pressure):
    entries = solve(case_with(closing_time=seconds, pressure=pressure)).entries
    history = next(entry.subject for entry in entries if isinstance(entry, Figure) and entry.id == "pressure")
    assert min(p for _, p in history.points + history.instant) >= 2339 - 1e5 - 10
    assert min(p for _, p in history.points) == approx(history.lowest.value, abs=2000)


def test_every_printed_step_agrees_with_a_plain_solution():
    changes = {"v": None, "Q": 0.1, "v_final": 0.2, "outer": 0.316, "closing_time": 3, "pressure": 8e5}
    v = 0.1 / (math.pi * 0.15**2)
    lost, T = v - 0.2, 2400 / C
    dp, room, strength = 1000 * C * lost * T / 3, 8e5 + 1e5 - 2339, 2 * 0.008 * 20e6 / 0.3
    expected = {
        "diameter": 0.3,
        "v": v,
        "dv": lost,
        "c0": 1424.8,
        "c": C,
        "T": T,
        "dp": dp,
        "dp_direct": 1000 * C * lost,
    }
    expected |= {"p_max": 8e5 + dp, "stress": (8e5 + dp) * 0.3 / 0.016, "p_allowed": strength}
    expected |= {"dp_limit": strength - 8e5, "closing_time_min": 3 * dp / (strength - 8e5), "p_min": 8e5 - dp}
    expected |= {"dp_to_vapour": room, "closing_time_unbroken": 3 * dp / room}
    expected["p_trough"] = 8e5 + 1000 * C * lost * min(share for _, share in rises(3 / T, 4))
    assert printed_values(solve(case_with(allowed_stress=20e6, **changes))) == approx(expected, rel=0.004)


def test_the_text_and_the_results_agree_with_the_graph():
    sheet = solve(example_case("hammer.toml"))
    assert [row[-1] for row in printed_rows(sheet, "results")[4:6]] == ["0,2074", "0,5375"]
    assert "разорвётся в начале третьего" in told(sheet)
    assert "начале третьего" not in told(solve(case_with(pressure=3e6)))
    # 2·1000·850·1.426 / 500 000 = 4.848 s, in the remark and in the conclusion.
    assert told(sheet).count("4,9 с") == 2


@pytest.mark.parametrize(
    ("changes", "subject"), [({}, "Вода"), ({"rho": 850}, "Жидкость"), ({"rho": 850, "liquid": "нефть"}, "Нефть")]
)
def test_the_task_names_the_liquid(changes, subject):
    assert told(solve(case_with(**changes))).startswith(f"{subject} вытекает")


def test_the_greater_of_two_minima_is_not_called_the_least():
    names = [row[0] for row in printed_rows(solve(example_case("hammer.toml")), "results")]
    assert [name.split()[0] for name in names if "при спаде" in name] == ["Расчётное", "Уточнённое"]
