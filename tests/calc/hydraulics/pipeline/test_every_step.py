"""Every printed step of a problem of each `find`, against the same line worked out in plain numbers."""

import math

import pytest
from pytest import approx
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

from tests.support import printed_values

G, RHO, NU, WALL, ATMOSPHERE, VAPOUR = 9.81, 1000, 1.01e-6, 2e-4, 101_325, 2339
WEIGHT = RHO * G
FLOWS, HEADS, EFFICIENCIES = [0, 0.01, 0.02, 0.03], [40, 38, 32, 21], [0, 0.55, 0.72, 0.6]
HEAD, EFFICIENCY = PchipInterpolator(FLOWS, HEADS), PchipInterpolator(FLOWS, EFFICIENCIES)
POINTS = [[f"{Q} m3/s", f"{H} m", eta] for Q, H, eta in zip(FLOWS, HEADS, EFFICIENCIES, strict=True)]
BEND = 0.051 + 0.19 / 2
TANK = {"kind": "tank", "level": "11 m", "pressure": "30 kPa"}
OUTLET_HEAD = 11 + 30_000 / WEIGHT


def route(pump=None, diameter="100 mm"):
    narrow = {"diameter": diameter} if diameter else {}
    return [
        {"fitting": "entry"},
        {"length": "10 m", "diameter": "150 mm", "rise": "3 m"},
        {"fitting": "bend", "radius": 2},
        *([pump] if pump else []),
        {"length": "120 m", "rise": "6 m", **narrow},
        {"section": "X"},
        {"length": "30 m", **narrow},
    ]


def area(d):
    return math.pi * d * d / 4


def altshul(Q, d):
    return 0.11 * (WALL / d + 68 * NU * area(d) / (Q * d)) ** 0.25


def losses(Q, d=0.1, pumped=False):
    """The steps from a flow to the head that it takes. A pump stands in place of the contraction."""
    contraction = 0 if pumped else 0.5 * (1 - (d / 0.15) ** 2)
    steps = {"zeta_bend": BEND, "zeta_sum_1": 0.5 + BEND, "length_2": 150, "zeta_contraction_2": contraction}
    steps["zeta_total_2"] = 1 + contraction
    for key, bore, length, zeta in ((1, 0.15, 10, 0.5 + BEND), (2, d, 150, 1 + contraction)):
        v, lam = Q / area(bore), altshul(Q, bore)
        kinetic = v * v / 2 / G
        run = {"v": v, "Re": v * bore / NU, "lambda": lam, "velocity_head": kinetic}
        run |= {"loss_friction": lam * length / bore * kinetic, "loss_local": zeta * kinetic}
        steps |= {f"{name}_{key}": value for name, value in run.items()}
    total = sum(value for name, value in steps.items() if name.startswith("loss_"))
    return steps | {"loss_total": total, "H_required": total}


def line(Q, source_head, d=0.1, pump_head=0):
    """Those steps, and the pressures along the line."""
    steps = losses(Q, d, pumped=bool(pump_head))
    suction = steps["loss_friction_1"] + steps["loss_local_1"]
    to_section = suction + (steps["lambda_2"] * 120 / d + steps["zeta_contraction_2"]) * steps["velocity_head_2"]
    height = source_head + pump_head - 9 - steps["velocity_head_2"] - to_section
    steps |= {"H_source": source_head, "H_outlet": source_head + pump_head - steps["loss_total"]}
    steps |= {"section_X_z": 9, "section_X_loss": to_section, "section_X_head": height, "p_X": WEIGHT * height}
    if pump_head:
        inlet = source_head - 3 - steps["velocity_head_1"] - suction
        steps |= {"section_pump_inlet_loss": suction, "section_pump_inlet_head": inlet, "p_pump_inlet": WEIGHT * inlet}
        steps |= {"npsh_available": (ATMOSPHERE - VAPOUR) / WEIGHT + source_head - 3 - suction}
        steps |= {"vacuum_max": -inlet, "p_least": ATMOSPHERE + WEIGHT * inlet, "height_allowed": 3 - 1 + 7 + inlet}
        steps |= {"H_static": OUTLET_HEAD - source_head, "H_pump": pump_head, "N_useful": WEIGHT * Q * pump_head}
    return steps


def resistances(prefix, lambdas, d=0.1):
    zetas = 0.5 + BEND, 1 + 0.5 * (1 - (d / 0.15) ** 2)
    runs = zip((1, 2), lambdas, (10, 150), (0.15, d), zetas, strict=True)
    return {f"{prefix}s_{key}": (lam * l / bore + zeta) / (2 * G * area(bore) ** 2) for key, lam, l, bore, zeta in runs}


def head():
    needed = OUTLET_HEAD + losses(0.02)["loss_total"]
    keys = {"find": "head", "Q": "20 l/s", "source": {"pressure": "50 kPa"}}
    return keys, line(0.02, needed) | {"H": needed - 50_000 / WEIGHT}


def source_pressure():
    Q = 1.1 * area(0.15)
    needed = OUTLET_HEAD + losses(Q)["loss_total"]
    keys = {"find": "source-pressure", "v": "1.1 m/s", "source": {"level": "4 m"}}
    return keys, line(Q, needed) | {"Q": Q, "p_source": WEIGHT * (needed - 4)}


def pressure():
    steps = line(0.02, 30)
    outlet = {"kind": "tank", "level": "11 m"}
    keys = {"find": "pressure", "Q": "72 t/h", "source": {"level": "30 m"}, "outlet": outlet}
    return keys, steps | {"Q": 0.02, "p_outlet": WEIGHT * (steps["H_outlet"] - 11)}


def flow():
    available = 25 - OUTLET_HEAD
    Q = brentq(lambda Q: losses(Q)["loss_total"] - available, 0.001, 1)
    lambdas = [0.11 * (WALL / d) ** 0.25 for d in (0.15, 0.1)]
    first = resistances("try1_", lambdas)
    first |= {"try1_Q": math.sqrt(available / sum(first.values()))}
    first |= {"try1_lambda_1": lambdas[0], "try1_lambda_2": lambdas[1]}
    tried = losses(first["try1_Q"])
    first |= {f"try1_{id}": tried[id] for id in ("v_1", "v_2", "Re_1", "Re_2")}
    first |= {f"try2_{id}": tried[id] for id in ("lambda_1", "lambda_2")}
    return {"find": "flow", "source": {"level": "25 m"}}, line(Q, 25) | first | {"H_available": available}


def diameter():
    available = 25 - OUTLET_HEAD
    d = brentq(lambda d: losses(0.025, d)["loss_total"] - available, 0.05, 0.149)
    standard = resistances("standard_", [altshul(0.025, 0.15), altshul(0.025, 0.125)], 0.125)
    standard |= {"standard_zeta_contraction_2": 0.5 * (1 - (125 / 150) ** 2)}
    standard["standard_zeta_total_2"] = 1 + standard["standard_zeta_contraction_2"]
    standard |= {"H_required_standard": losses(0.025, 0.125)["loss_total"], "H_available": available}
    keys = {"find": "diameter", "Q": "25 l/s", "source": {"level": "25 m"}, "route": route(diameter=None)}
    return keys, line(0.025, 25, d) | standard


def head_of_pump(Q):
    return OUTLET_HEAD - 1 + losses(Q, pumped=True)["loss_total"]


def pump():
    steps = line(0.02, 1, pump_head=head_of_pump(0.02))
    keys = {"find": "pump", "Q": "20 l/s", "route": route({"pump": "?", "efficiency": "70 %"})}
    return keys, steps | {"N_shaft": steps["N_useful"] / 0.7}


def operating_point():
    Q = brentq(lambda Q: 0.9**2 * HEAD(Q / 0.9) - head_of_pump(Q), 0.001, 0.027)
    steps = line(Q, 1, pump_head=head_of_pump(Q))
    keys = {"find": "flow", "route": route({"pump": POINTS, "n": 1500, "speed": 1350})}
    return keys, steps | {"N_shaft": steps["N_useful"] / EFFICIENCY(Q / 0.9)}


def speed():
    needed = head_of_pump(0.018)
    ratio = brentq(lambda ratio: ratio**2 * HEAD(0.018 / ratio) - needed, 0.61, 2)
    steps = line(0.018, 1, pump_head=needed)
    steps |= {
        "parabola": needed / 0.018**2,
        "n": 1500 * ratio,
        "N_shaft": steps["N_useful"] / EFFICIENCY(0.018 / ratio),
    }
    return {"find": "speed", "Q": "18 l/s", "route": route({"pump": POINTS, "n": "1500 rpm"})}, steps


USUAL = {"friction": "altshul", "roughness": "0.2 mm", "source": {"level": "1 m"}, "outlet": TANK, "route": route()}


def assert_printed_steps(sheet, expected):
    printed = printed_values(sheet)
    assert printed.pop("imbalance", 0) < 0.001
    if "imbalance" in sheet.quantities:
        assert sheet["imbalance"].si == approx(abs(sheet["H_required"].si / sheet["H_available"].si - 1), 0.005, 1e-12)
    assert printed == approx({id: expected[id] for id in printed}, rel=0.002)


@pytest.mark.parametrize("posed", [head, source_pressure, pressure, flow, diameter, pump, operating_point, speed])
def test_every_printed_step(solved, posed):
    keys, expected = posed()
    assert_printed_steps(solved("", **USUAL | keys), expected)


def test_every_printed_step_of_a_laminar_jet(solved):
    """Oil enters with its velocity head, and leaves through a nozzle."""
    nu, d, jet, available = 1e-4, 0.02, 0.008, 400_000 / (900 * G)
    b = 1.1 * 32 * nu * 12 / (G * d * d * area(d))
    a = (1.05 / area(jet) ** 2 - 1 / area(d) ** 2) / (2 * G)
    Q = brentq(lambda Q: a * Q * Q + b * Q - available, 0, 1)
    v, v_jet = Q / area(d), Q / area(jet)
    expected = {
        "H_source": available,
        "H_available": available,
        "H_required": available,
        "laminar_a": a,
        "laminar_b": b,
    }
    expected |= {"Q": Q, "v_1": v, "Re_1": v * d / nu, "lambda_1": 64 * nu / (v * d), "velocity_head_1": v * v / 2 / G}
    expected |= {"loss_friction_1": b * Q / 1.1, "loss_share_1": b * Q / 11, "v_jet": v_jet}
    expected |= {"velocity_head_jet": v_jet**2 / 2 / G, "loss_nozzle": 0.05 * v_jet**2 / 2 / G}
    expected["loss_total"] = b * Q + expected["loss_nozzle"]
    text = """
    find = "flow"
    rho = "900 kg/m3"
    viscosity = "1 Ст"
    local_share = 0.1
    source = { kind = "section", pressure = "4 bar" }
    route = [{ length = "12 m", diameter = "20 mm" }, { nozzle = "8 mm", zeta = 0.05 }]
    """
    assert_printed_steps(solved(text), expected)


def test_the_steps_of_a_laminar_flow_that_runs_backwards(solved):
    d, nu = 0.02, 1e-4
    a, b = 1 / (2 * G * area(d) ** 2), 32 * nu * 12 / (G * d * d * area(d))
    Q = brentq(lambda Q: a * Q * Q + b * Q - (OUTLET_HEAD - 1), 0, 1)
    keys = {"find": "flow", "nu": "1 Ст", "rho": "1000 kg/m3", "route": [{"length": "12 m", "diameter": "20 mm"}]}
    found = printed_values(solved("", **USUAL | keys))
    assert [found[id] for id in ("laminar_a", "laminar_b", "Q_laminar")] == approx([a, b, Q], rel=0.002)


def test_shevelev_s_first_guess_is_his_quadratic_factor(solved):
    keys = {"find": "flow", "friction": "shevelev", "source": {"level": "25 m"}}
    assert solved("", **USUAL | keys)["try1_lambda_2"].si == approx(0.021 / 0.1**0.3, rel=0.002)


def test_a_pump_s_head_is_available_for_sizing_a_pipe(solved):
    keys = {"find": "diameter", "Q": "20 l/s", "route": route({"pump": POINTS}, diameter=None)}
    assert solved("", **USUAL | keys)["H_available"].si == approx(1 + 32 - OUTLET_HEAD, rel=0.002)


def test_the_resistances_of_a_system_curve_with_a_given_friction_factor(solved):
    found = printed_values(solved("", **USUAL | {"find": "flow", "friction": 0.03, "route": route({"pump": POINTS})}))
    assert found["system_s_1"] == approx((0.03 * 10 / 0.15 + 0.5 + BEND) / (2 * G * area(0.15) ** 2), rel=0.002)
    assert found["system_s_2"] == approx((0.03 * 150 / 0.1 + 1) / (2 * G * area(0.1) ** 2), rel=0.002)


def test_hot_water_boils_before_the_allowed_vacuum(solved):
    keys, _ = pump()
    sheet = solved("", **USUAL | keys | {"temperature": 80, "rho": "972 kg/m3"})
    boiling = (ATMOSPHERE - 47_410) / (972 * G)
    assert sheet["vacuum_boiling"].si == approx(boiling, rel=0.002)
    assert sheet["height_allowed"].si == approx(3 - 1 + boiling - sheet["vacuum_max"].si, rel=0.002)
