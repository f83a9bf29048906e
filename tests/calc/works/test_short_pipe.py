"""Every variant against a separate solution in plain numbers, and the handout's example."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from calc.record import Figure
from calc.work import solve
from report.document.prose import asides, remarks
from tests.support import case_of, printed_values, solved_variants

G = 9.81
ANGLES = (0, 20, 30, 45, 60, 75, 90)


def elbow(angle):
    A = np.interp(angle, ANGLES, (2.5, 2.5, 2.22, 1.87, 1.5, 1.28, 1.2))
    return A * np.interp(angle, ANGLES, (0, 0.05, 0.07, 0.17, 0.37, 0.63, 0.99))


def friction(Q, d):
    Re = 4 * Q / (math.pi * d * 1.006e-6)
    criterion = Re * 2e-4 / d
    return 0.3164 / Re**0.25 if criterion < 20 else 0.11 * (2e-4 / d + (68 / Re if criterion < 500 else 0)) ** 0.25


def plainly(row):
    x = {name: value or 0 for name, value in row.items()}
    scheme, d2, d3 = x["scheme"], x["d2"] / 1000, (x["d3"] or x["d2"]) / 1000
    p1, p2 = (
        {"gauge": p, "absolute": p - 98_100, "vacuum": -p}[x[f"p{n}_kind"]] for n in (1, 2) for p in [x[f"p{n}"] * 1e6]
    )
    z = -x["z"] if scheme == "drop" else x["z"]
    first, second = x["H1"] + p1 / 9810, z + x["l4"] * math.sin(math.radians(x["alpha"])) + x["H2"] + p2 / 9810
    forward = first > second
    step = {"step": 2 * 0.241, "drop": 2 * 0.241, "incline": 2 * elbow(90), "straight": 0}[scheme]

    def kinetic(Q, d):
        return 8 * Q**2 / (G * math.pi**2 * d**4)

    def up_to_section(Q):
        return (friction(Q, d2) * (x["l2"] + x["z"]) / d2 + step + (0.5 if forward else 1)) * kinetic(Q, d2)

    def beyond(Q):
        narrowing = 1 - (min(d2, d3) / max(d2, d3)) ** 2
        change = narrowing**2 if (d3 > d2) == forward else 0.5 * narrowing
        own = friction(Q, d3) * (x["l3"] + x["l4"]) / d3 + elbow(x["alpha"]) + (1 if forward else 0.5)
        return own * kinetic(Q, d3) + change * kinetic(Q, min(d2, d3))

    Q, sign = brentq(lambda Q: up_to_section(Q) + beyond(Q) - abs(first - second), 5e-4, 1), 1 if forward else -1
    least = 9810 * (max(first, second) - min(z, 0)) * max(d2, d3) / (2 * 4.9e6)
    return {
        "Q": sign * Q,
        "p_x": 9810 * (first - sign * up_to_section(Q) - kinetic(Q, d2) - z),
        "wall_min": least,
        "wall": math.ceil(1000 * least + 3) / 1000,
    }


@pytest.mark.parametrize("index", range(20))
def test_every_variant(index):
    case, sheet = solved_variants("short-pipe")[index]
    expected = plainly(case.values)
    assert {name: sheet.answers[name].si for name in expected} == approx(expected, rel=0.002)
    assert (expected["Q"] < 0) == (case.variant in (3, 4, 18))


def test_the_worked_example():
    sheet = solve(case_of("short-pipe", 8, roughness=0.8))
    printed = {"Q": 0.00913, "p_x": 138_000, "loss_total": 18.34, "wall_min": 0.00206}
    assert {name: sheet[name].si for name in printed} == approx(printed, rel=0.003)
    figure = next(each for each in sheet.entries if isinstance(each, Figure) and each.id == "head_lines")
    energies = [station.energy for station in figure.subject.stations]
    assert [energies[index] for index in (1, -4, -3, -2, -1)] == approx([27.29, 16.27, 11.13, 11.10, 9.04], abs=0.03)


def test_neglecting_the_elbows_adds_a_little_flow():
    counted, neglected = (solve(case_of("short-pipe", 8, sharp_elbows=way))["Q"].si for way in ("on", "off"))
    assert 1.02 < neglected / counted < 1.04


def area(d):
    return math.pi * d**2 / 4


def flow_steps(head, pipes):
    """Both the first approximation and the check at the true flow. `pipes` are {number: (d, length, Σζ)}."""

    def resistance(lam, d, length, zeta):
        return (lam * length / d + zeta) / (2 * G * area(d) ** 2)

    def state(Q, prefix):
        for n, (d, _, _) in pipes.items():
            Re = Q / area(d) * d / 1.006e-6
            steps.update({f"{prefix}v_{n}": Q / area(d), f"{prefix}Re_{n}": Re, f"{prefix}zone_{n}": Re * 2e-4 / d})

    steps = {}
    for n, pipe in pipes.items():
        steps[f"try1_lambda_{n}"] = 0.11 * (2e-4 / pipe[0]) ** 0.25
        steps[f"try1_s_{n}"] = resistance(steps[f"try1_lambda_{n}"], *pipe)
    steps["try1_Q"] = math.sqrt(head / sum(steps[f"try1_s_{n}"] for n in pipes))
    state(steps["try1_Q"], "try1_")
    steps |= {f"try2_lambda_{n}": friction(steps["try1_Q"], pipe[0]) for n, pipe in pipes.items()}
    Q = brentq(lambda Q: Q**2 * sum(resistance(friction(Q, p[0]), *p) for p in pipes.values()) - head, 5e-4, 1)
    state(Q, "")
    for n, (d, length, zeta) in pipes.items():
        kinetic = (Q / area(d)) ** 2 / (2 * G)
        steps[f"length_{n}"], steps[f"lambda_{n}"], steps[f"velocity_head_{n}"] = length, friction(Q, d), kinetic
        steps[f"loss_friction_{n}"], steps[f"loss_local_{n}"] = friction(Q, d) * length / d * kinetic, zeta * kinetic
    return steps | {"H_available": head, "H_required": head}


def steps_of_variant_3():
    """From tank II into tank I, which is under vacuum, through a contraction and two bends."""
    first, second = 10 + (20_000 - 98_100) / 9810, 1 + 3 + 110_000 / 9810
    contraction = 0.5 * (1 - 0.75**2)
    x = flow_steps(second - first, {2: (0.075, 201, contraction + 2 * 0.241 + 1), 3: (0.1, 200, 0.5)})
    to_section = x["loss_friction_3"] + x["loss_local_3"] + contraction * x["velocity_head_2"]
    section_head = second - to_section - x["velocity_head_2"] - 1
    return x | {
        **{"p_source": -78_100, "H_source": first, "z_outlet": 4, "H_outlet": second, "loss_total": second - first},
        **{"zeta_bend": 0.241, "zeta_sum_2": 1.482, "zeta_contraction_2": contraction},
        "zeta_total_2": 1.482 + contraction,
        **{"section_x_z": 1, "section_x_loss": to_section, "section_x_head": section_head, "p_x": 9810 * section_head},
        **{"p_max": 9810 * second, "wall_min_2": 9810 * second * 0.075 / 9.8e6, "wall_min_3": 981 * second / 9.8e6},
        **{"p_floor_tank1": 20_000, "wall_min_tank1": 20_000 * 5 / 140e6},
        **{"p_floor_tank2": 139_430, "wall_min_tank2": 139_430 * 5 / 140e6},
        # The wall at which a thin tube's critical pressure, 2E/(1 − μ²)·(δ/D)³, equals the vacuum.
        "wall_stable_tank1": brentq(lambda wall: 2 * 206e9 / 0.91 * (wall / 5) ** 3 - 78_100, 0, 1),
    }


def steps_of_variant_14():
    """Down a step and up a slope, to a jet into a vacuum."""
    outlet = 30 * math.sin(math.radians(15)) - 7
    first, second = 5 + 20_000 / 9810, outlet - 10_000 / 9810
    contraction = 0.5 * (1 - (65 / 75) ** 2)
    x = flow_steps(first - second, {2: (0.075, 107, 0.982), 3: (0.065, 130, contraction + elbow(15) + 1)})
    to_section = x["loss_friction_2"] + x["loss_local_2"]
    section_head, most = first - to_section - x["velocity_head_2"] + 7, 9810 * (first + 7)
    return x | {
        **{"p_outlet": -10_000, "H_source": first, "z_outlet": outlet, "H_outlet": second},
        **{"zeta_bend": 0.241, "zeta_elbow": elbow(15), "zeta_sum_2": 0.982, "zeta_contraction_3": contraction},
        "zeta_total_3": contraction + elbow(15),
        "loss_local_3": (contraction + elbow(15)) * x["velocity_head_3"],
        "loss_total": first - second - x["velocity_head_3"],
        **{"section_x_z": -7, "section_x_loss": to_section, "section_x_head": section_head, "p_x": 9810 * section_head},
        **{"vacuum_max": 10_000 / 9810, "p_least": 88_100, "z_lowest": -7, "p_max": most},
        **{"wall_min_2": most * 0.075 / 9.8e6, "wall_min_3": most * 0.065 / 9.8e6},
        **{"p_floor_tank1": 69_050, "wall_min_tank1": 69_050 * 5 / 140e6},
    }


@pytest.mark.parametrize(("variant", "expected"), [(3, steps_of_variant_3), (14, steps_of_variant_14)])
def test_every_printed_step(variant, expected):
    _, sheet = solved_variants("short-pipe")[variant - 1]
    printed = printed_values(sheet)
    assert printed.pop("imbalance", 0) < 0.001
    plain = expected()
    assert printed == approx({id: plain.get(id) for id in printed}, rel=0.001)


def test_every_tank_under_vacuum_gets_a_remark_on_buckling():
    for case, sheet in solved_variants("short-pipe"):
        x = case.values
        tanks = (1, 2) if x["H2"] is not None else (1,)
        rarefied = [
            x[f"p{n}_kind"] == "vacuum" or (x[f"p{n}_kind"] == "absolute" and x[f"p{n}"] < 0.098) for n in tanks
        ]
        assert sum("кольцами жёсткости" in remark for remark in remarks(sheet)) == sum(rarefied), case.name


def test_a_slight_vacuum_in_a_small_tank_needs_no_remark():
    assert not remarks(solve(case_of("short-pipe", 13, p1=0.001, d_tank=500)))


def test_that_a_scheme_is_rebuilt_is_told_apart_from_the_note():
    case, sheet = solved_variants("short-pipe")[0]
    assert "восстановлена" in asides(sheet)[0]
    assert "восстановлена" not in case.work.wording.prose["short-pipe.task"]
