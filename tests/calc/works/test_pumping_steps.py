"""Every printed step of the five pumping works against a plain, separate solution."""

from dataclasses import replace

import pytest

from calc.hydraulics.pumps.curves import Pump
from calc.record import Prose
from calc.work import solve
from tests import plain_pumping_steps as plain
from tests.support import case_of


def assert_agrees(sheet, expected, must_print):
    """Every printed step must be in the plain solution. Those left for tables are compared where it has them."""
    printed = {step.quantity.id for step in sheet.steps() if step.printed}
    assert set(must_print.split()) <= printed <= set(expected)
    found = {id: quantity.value for id, quantity in sheet.quantities.items() if id in expected}
    assert found == pytest.approx({id: expected[id] for id in found}, rel=0.002)


@pytest.mark.parametrize(
    ("solution", "work", "variant", "settings", "must_print"),
    [
        (plain.intake_with_pump, "siphon", 22, {}, "h_pump_allowed d_opening_needed exit_head v_suction"),
        (plain.intake_with_pump, "siphon", 30, {"h0": 7.5}, "h0_allowed trim_ratio v_delivery"),
        (plain.intake_with_pump, "gravity", 17, {}, "H_required_at_h2 h_pump_allowed d_opening_needed"),
        (plain.intake_with_pump, "gravity", 39, {}, "h_pump_unthrottled"),
        (plain.network, "network", 9, {}, "true_loss_4_5 zeta_throttle_3"),
        (plain.network, "network", 36, {"p3": 3}, "v_tank_2 zeta_throttle_2"),
        (plain.viscous, "viscous", 12, {}, "trim_ratio B K_Q K_eta"),
        (plain.viscous, "viscous", 39, {"K_Q": 0.9}, "D_eq Re_pump"),
    ],
)
def test_a_work_that_chooses_a_pump(solution, work, variant, settings, must_print):
    case = case_of(work, variant, **settings)
    sheet = solve(case)
    chosen = next(entry.values for entry in sheet.entries if isinstance(entry, Prose) and entry.key == "pump.chosen")
    assert_agrees(sheet, solution(case.values, chosen["model"], chosen["trim"]), must_print)


@pytest.mark.parametrize("variant", [4, 17])
def test_regulation(variant):
    case = case_of("regulation", variant)
    sheet = solve(case)
    chosen = {step.quantity.id: step.quantity.value for step in sheet.steps() if step.kind == "choice"}
    assert_agrees(sheet, plain.regulation(case.values, chosen=chosen), "loss_throttle N_throttle Q_spill energy_A")


def test_the_trimmed_impeller_and_the_lack_of_suction_margin():
    # H = 64 − 0.1·Q with Q in l/s, and the NPSH is 4 m throughout.
    pump = Pump("own", 1450, (0, 0.06, 0.12, 0.18), (64, 58, 52, 46), (0, 0.8, 0.8, 0.8), ((0, 4), (0.18, 4)), 0.4)
    case = replace(case_of("siphon", 22), pumps=[pump])
    sheet, duty = solve(case), plain.intake(case.values)
    # At 63 l/s the system needs 48.95 m, and 64·k² − 6.3·k gives 49.3 m at k = 0.93 but 48.4 m at 0.92.
    assert sheet["D_trimmed"].value == 0.372
    available = (1e5 - 2339) / 9810 - duty["h_pump"] - duty["loss_suction"] * (sheet["Q_A"].value / 0.063) ** 2
    assert sheet["npsh_available"].value == pytest.approx(available, abs=0.002)
    assert sheet["npsh_lack"].value == pytest.approx(4 - available, abs=0.002)
    assert 0 <= duty["h_pump"] - (4 - available) - sheet["h_pump_adopted"].value < 0.1


def test_pipes_of_one_size_have_one_zone_criterion():
    sheet = solve(case_of("gravity", 17, friction="zones"))
    criterion = plain.speed(sheet["Q"].si, sheet["d_intake"].si) / plain.NU * 1e-4
    assert [sheet["zone_intake"].si, sheet["zone_suction"].si] == pytest.approx([criterion] * 2, rel=0.002)
