"""Every variant against a separate solution in plain numbers, and the handout's example."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from calc.errors import InputError
from calc.work import solve
from report.document.prose import remarks
from tests.support import case_of, solved_variants


def loss(length, millimetres, litres):
    d = millimetres / 1000
    modulus = 1000 * (math.pi * d**2 / 4) * (d / 4) ** (2 / 3) / 0.0125
    return length * litres * abs(litres) / modulus**2


def plainly(row):
    x = {name: value or 0 for name, value in row.items()}

    def at(Q):
        left = Q - x["q1"] - x["q2"]
        if x["scheme"] == "branched":

            def junction(n, flow):
                rise = x[f"h{n - 2}"]
                return x["h"] + rise + loss(x[f"l{n}"] + rise, x[f"d{n}"], flow)

            q3 = brentq(lambda q: junction(3, q) - junction(4, left - q), -1e4, 1e4)
            return {"H": junction(3, q3) + loss(x["l1"] + x["h"], x["d1"], Q), "q3": q3, "q4": left - q3}
        head = x["h"] + loss(x["l1"], x["d1"], Q) + loss(x["l2"] + x["h"], x["d2"], Q - x["q1"])
        if x["scheme"] == "two-pipes":
            return {"H": head}
        return {"H": head + x["h1"] + loss(x["l3"] + x["h1"], x["d3"], left), "q3": left}

    Q = x["Q"] or brentq(lambda Q: at(Q)["H"] - (x["H"] or 40), -500, 500)
    return {name: value if name == "H" else value / 1000 for name, value in {"Q": Q, **at(Q)}.items()}


@pytest.mark.parametrize("index", range(20))
def test_every_variant(index):
    case, sheet = solved_variants("long-pipe")[index]
    expected = plainly(case.values)
    assert {name: sheet.answers[name].si for name in expected} == approx(expected, rel=0.002)


@pytest.mark.parametrize("variant", [22, 28, 33, 37, 40])
@pytest.mark.parametrize("head", [14, 25, 90])
def test_any_head_with_either_branch_reversed(variant, head):
    case = case_of("long-pipe", variant, H=head, find="flow")
    expected, sheet = plainly({**case.values, "Q": None}), solve(case)
    assert {name: sheet.answers[name].si for name in expected} == approx(expected, rel=0.003)


def test_the_worked_example():
    sheet = solve(case_of("long-pipe", 28))
    printed = {"Q": 0.01459, "wall_min_tank1": 0.014, "wall_min_tank2": 0.0021}
    assert {name: sheet[name].si for name in printed} == approx(printed, rel=0.003)


@pytest.mark.parametrize("variant", [30, 40])
def test_a_pipe_that_runs_backwards_gets_a_remark(variant):
    assert any("обратн" in remark for remark in remarks(solve(case_of("long-pipe", variant))))


def test_a_flow_and_a_head_together_are_refused():
    with pytest.raises(InputError, match="find=flow to keep H"):
        solve(case_of("long-pipe", 21, H=30))


def parabola_through(function, x):
    """The coefficients of a function that is quadratic near x, from three of its values."""
    xs = [x - 1e-4, x, x + 1e-4]
    return np.polyfit(xs, [function(each) for each in xs], 2)


def steps_plainly(row):
    x = {name: value or 0 for name, value in row.items()}
    answers = plainly(row)
    Q, H, left = answers["Q"], answers["H"], answers["Q"] - (x["q1"] + x["q2"]) / 1000
    lengths = {1: x["l1"], 2: x["l2"] + x["h"], 3: x["l3"] + x["h1"]}
    flows, depths = {1: Q, 2: Q - x["q1"] / 1000, 3: left}, {1: H, 2: x["h1"], 3: x["h2"]}
    if x["scheme"] == "branched":
        lengths = {1: x["l1"] + x["h"], 3: x["l3"] + x["h1"], 4: x["l4"] + x["h2"]}
        flows = {1: Q, 3: answers["q3"], 4: answers["q4"]}
    elif x["scheme"] == "two-pipes":
        del lengths[3]

    def lost(n, flow):
        return loss(lengths[n], x[f"d{n}"], 1000 * flow)

    steps = {**answers, "H_check": H, "Q_out": left, "Q_branches": left}
    steps |= {"z_II": x["h"] + x["h1"], "z_III": x["h"] + x["h2"], "H_available": H - x["h"] - x["h1"]}
    for n, length in lengths.items():
        steps |= {f"length_{n}": length, f"s_{n}": lost(n, 1), f"K_{n}": math.sqrt(length / lost(n, 1))}
        steps |= {f"Q_{n}": flows[n], f"loss_{n}": lost(n, flows[n])}
        steps[f"v_{n}"] = abs(flows[n]) / (math.pi * (x[f"d{n}"] / 1000) ** 2 / 4)
    steps["H_junction"] = steps["H_junction_check"] = H - steps["loss_1"]
    for n, diameter in {1: 5000, 2: x["d5"], 3: x["d6"]}.items():
        steps[f"p_floor_tank{n}"] = 9810 * depths[n]
        steps[f"wall_min_tank{n}"] = 9810 * depths[n] * diameter / 1000 / 140e6
        steps[f"wall_tank{n}_needed"] = steps[f"wall_min_tank{n}"] + x["allowance"] / 1000
    if x["scheme"] == "branched":
        abc = parabola_through(lambda q: x["h1"] + lost(3, q) - x["h2"] - lost(4, left - q), answers["q3"])
        return steps | dict(zip(("a_q3", "b_q3", "c_q3"), abc, strict=True))
    abc = parabola_through(lambda q: sum(lost(n, flows[n] + q - Q) for n in lengths) - steps["H_available"], Q)
    return steps | dict(zip(("a_Q", "b_Q", "c_Q"), abc, strict=True))


def assert_every_formula(sheet, row):
    found = {step.quantity.id: step.quantity.si for step in sheet.steps() if step.expr}
    plain = steps_plainly(row)
    assert found == approx({id: plain.get(id) for id in found}, rel=0.001)


@pytest.mark.parametrize("index", range(20))
def test_every_step(index):
    case, sheet = solved_variants("long-pipe")[index]
    assert_every_formula(sheet, case.values)


def test_equal_branches_give_a_linear_equation():
    sheet = solve(case_of("long-pipe", 37, l3=300, h1=6))
    assert sheet["a_q3"].value == 0
    assert sheet["q3"].si == sheet["q4"].si == approx(0.005)


def test_the_advised_diameter_brings_the_velocity_down():
    # 10.3 l/s runs at 3 m/s in a bore of 66.1 mm, and the next standard size is 75.
    fast, deep = remarks(solve(case_of("long-pipe", 36)))
    assert "до 75 мм" in fast
    assert "башню" in deep
