import re

import pytest

from calc.hydraulics.network.plan import PathProfile, Plan, PlanNode, PlanPipe, ProfilePoint
from calc.record import Figure
from calc.work import Case, solve
from report.drawing.geometry import segments_cross
from report.drawing.shapes import WATER
from report.figures import network_plan, network_profile
from report.loading.cases import Request, problem_case
from report.loading.works import load_work
from report.reading.problems.pipe_network import read_problem
from tests.random_networks import random_network
from tests.support import ROOT, lettering


def drawn(case):
    canvases = {each.id: case.work.draw(each.subject) for each in solve(case).entries if isinstance(each, Figure)}
    for canvas in canvases.values():
        canvas.place_labels()
    return canvases


@pytest.mark.parametrize("path", sorted((ROOT / "examples").glob("pipe-network*.toml")), ids=lambda path: path.stem)
def test_a_small_plan_shows_every_length_flow_and_head(path):
    case = problem_case(Request(), path)
    canvases = drawn(case)
    for link in case.problem.links:
        assert link.pump or f"l{link.name} = {link.length:g} м" in lettering(canvases["scheme"])
        assert any(text.startswith(f"Q{link.name} = ") for text in lettering(canvases["plan"]))
    heads = [float(text.replace(",", ".")) for text in lettering(canvases["plan"]) if re.fullmatch(r"\d+,\d\d", text)]
    expected = [solve(case)[f"H_{node.name}"].value for node in case.problem.nodes]
    assert sorted(heads) == pytest.approx(sorted(expected), abs=0.0051)


@pytest.mark.parametrize(("pipes", "rings"), [(20, 0), (50, 16), (200, 60)])
def test_a_crowded_plan_thins_its_lettering_but_names_the_source(pipes, rings):
    canvases = drawn(
        Case(
            load_work("pipe-network"),
            "test",
            problem=read_problem(random_network(pipes, rings=rings, friction="manning")),
        )
    )
    assert [fault for canvas in canvases.values() for fault in canvas.faults()] == []
    assert "N0" in lettering(canvases["plan"])


@pytest.mark.parametrize(("flow", "rightward"), [("forward", [True]), ("backward", [False]), ("both", [True, False])])
def test_arrows_point_along_the_flow(flow, rightward):
    plan = Plan([PlanNode("A", (0, 0)), PlanNode("B", (1, 0))], [PlanPipe("1", 0, 1, flow=flow)])
    heads = [stroke.points for stroke in network_plan.plan(plan).strokes if stroke.fill == "black"]
    assert [tip[0] > wing[0] for tip, wing, *_ in heads] == rightward


def test_a_rings_sign_keeps_clear_of_a_draw_off_that_points_at_it():
    plan = drawn(problem_case(Request(), ROOT / "examples/pipe-network-rings.toml"))["first_plan"]
    boxes = {text: label.box for text, label in zip(lettering(plan), plan.labels, strict=True)}
    assert not boxes["III"].grown(5).overlaps(boxes["18 л/с"])


def test_a_slanting_pipe_is_lettered_outside_its_ring():
    corners = [PlanNode("A", (0, 1)), PlanNode("B", (1, 1)), PlanNode("C", (1, 0))]
    pipes = [PlanPipe("1", 0, 1), PlanPipe("2", 1, 2), PlanPipe("3", 0, 2, "above", "below")]
    at = {label.text: label.box.centre for label in network_plan.plan(Plan(corners, pipes)).labels}
    for text in ("above", "below"):
        assert segments_cross((at[text], at["B"]), (at["A"], at["C"]))


def test_both_heads_of_a_pumps_jump_are_lettered():
    points = [
        ProfilePoint(0, 2, "0"),
        ProfilePoint(300, 1, "1"),
        ProfilePoint(300, 41, "1"),
        ProfilePoint(900, 30, "2"),
    ]
    canvas = network_profile.profile(PathProfile(points))
    canvas.place_labels()
    assert {"1,00", "41,00"} <= set(lettering(canvas))
    assert canvas.faults() == []


@pytest.mark.parametrize("levels", [(20, 6), (6, 20)])
def test_tanks_in_a_row_show_which_level_is_higher(levels):
    tanks = [PlanNode(name, (x, 0), "tank", level=levels[x]) for x, name in enumerate("AB")]
    canvas = network_plan.plan(Plan(tanks, [PlanPipe("1", 0, 1)]))
    left, right = (max(y for _, y in stroke.points) for stroke in canvas.strokes if stroke.fill == WATER)
    assert (left > right) == (levels[0] > levels[1])
    assert "Hд" in lettering(canvas)


def test_a_towers_profile_gives_its_flows_and_the_sum_of_its_losses():
    profile = drawn(problem_case(Request(), ROOT / "examples/pipe-network-tower.toml"))["profile"]
    # The plan's losses are 2,95 and 2,18 m.
    assert {"Σh = 5,13 м", "QБ-1 = 31,5 л/с", "Q1-4 = 9,0 л/с"} <= set(lettering(profile))
    assert profile.faults() == []
