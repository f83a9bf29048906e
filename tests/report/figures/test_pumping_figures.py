"""The drawings of `network` and `viscous` beyond the shipped variants, which tests/test_every_work.py covers."""

import math
import re
from itertools import pairwise, product

import pytest

from calc.work import solve
from report.document.compose import compose
from report.drawing.geometry import Box, segments_cross
from report.drawing.shapes import THIN
from report.figures import network_branch, network_plan, parts, regulation
from report.settings import Config
from tests.support import case_of, lettering, solved_variants, subject_in


def box_of(stroke):
    xs, ys = zip(*stroke.points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def labels(work, variant, **settings):
    case = case_of(work, variant, **settings)
    drawings = compose(case, solve(case), Config()).drawings
    assert {name: drawing.faults() for name, drawing in drawings.items() if drawing.faults()} == {}
    return {name: lettering(drawing) for name, drawing in drawings.items()}


@pytest.mark.parametrize(
    ("variant", "settings"),
    [
        (1, {}),
        (100, {}),
        (100, {"material": "plastic"}),
        (22, {"p3": 3}),
        (22, {"delivery_branch": "largest"}),
        (22, {"p2": 0, "p3": 0}),
        (22, {"L10_11": 500}),
    ],
)
def test_the_plan_keeps_every_flow_and_diameter(variant, settings):
    plan = labels("network", variant, **settings)["plan"]
    assert sum("Ø" in text for text in plan) == 13
    assert "Др" in plan


def test_each_branch_shows_its_heads_and_its_throttle():
    drawn = labels("network", 22)
    assert {"68,40", "65,49", "Ёмкость 2", "+50,000"} <= set(drawn["line-2"])
    assert {"68,40", "65,41", "Дроссель", "hдр3 = 13,08"} <= set(drawn["line-3"])
    assert "Дроссель" not in drawn["line-2"]


def test_what_a_tank_takes_is_lettered_on_its_pipe_and_not_as_a_second_supply():
    assert {"Q7 = 17,6", "Q12 = 25,2"} <= set(labels("network", 26)["plan"])


def test_each_head_stands_on_its_nodes_line_and_the_riser_fits_its_pipe():
    for _, sheet in solved_variants("network"):
        line = subject_in(sheet, "line_3")
        canvas = network_branch.branch(line)
        canvas.place_labels()
        x_of = {label.text: label.box.centre[0] for label in canvas.labels if not label.plotted}
        upright = [
            label.box.centre[0] for label in canvas.labels if label.turned and re.fullmatch(r"6\d,\d\d", label.text)
        ]
        assert upright == pytest.approx([x_of[node.name] for node in line.nodes])
        field = canvas.plots[0]
        (_, foot), (_, axis), _ = next(stroke.points for stroke in canvas.strokes if stroke.pen == parts.PIPE)
        riser = (axis - foot) / field.box.height * (field.y.high - field.y.low)
        assert sheet["h_pump"].value < riser <= line.nodes[0].distance
        first = network_branch.branch(subject_in(sheet, "line_2"))
        first.place_labels()
        assert any(text.startswith("Hг.вс = 5,") for text in lettering(first))


def test_no_arrow_of_a_path_flow_touches_the_flows_own():
    for case, sheet in solved_variants("network"):
        for id in ("scheme", "plan"):
            heads = [each for each in network_plan.plan(subject_in(sheet, id)).strokes if each.fill == "black"]
            flows = [box_of(each).grown(1) for each in heads if each.pen == THIN]
            teeth = [box_of(each).grown(1) for each in heads if each.pen.width == 0.1]
            assert len(flows) >= 13 and len(teeth) > 16
            assert not any(flow.overlaps(tooth) for flow, tooth in product(flows, teeth)), case.name


@pytest.mark.parametrize("work", ["siphon", "gravity", "network", "viscous"])
def test_point_a_is_named_nearer_to_itself_than_to_any_other_point(work):
    for case, sheet in solved_variants(work):
        data = subject_in(sheet, "pump")
        canvas = case.work.draw(data)
        canvas.place_labels()
        name = next(label.box.centre for label in canvas.labels if label.text == "A")
        marks = [box_of(each) for each in canvas.strokes if each.fill in ("white", "black")]
        nearest = min(marks, key=lambda box: math.dist(box.centre, name))
        plot = canvas.plots[0]
        assert nearest.centre[0] == pytest.approx(
            plot.box.left + plot.box.width * plot.x.share(data.point.Q.to("l/s"))
        ), case.name


def test_the_throttles_loss_is_dimensioned_clear_of_every_curve():
    for case, sheet in solved_variants("regulation"):
        graph = subject_in(sheet, "throttle")
        (span,) = graph.spans
        for curve in graph.curves:
            assert not any(segments_cross((span.start, span.end), part) for part in pairwise(curve.points)), case.name


def test_a_profile_gives_each_pipes_flow():
    # Tank 2 takes 17.1 m³/h, and half of its pipe's 22.1 is added. The pair carries 3·17.1 + 22.1 together.
    assert {"Расход, м3/ч", "28,15", "73,4"} <= set(labels("network", 21)["line-2"])


def test_every_tabulated_point_of_a_regulation_graph_lies_in_its_field():
    for _, sheet in solved_variants("regulation"):
        for id in ("parallel", "series", "point", "throttle", "relief", "speed"):
            data = subject_in(sheet, id)
            field = regulation.graph(data).plots[0]
            known = [point for curve in data.curves for point in curve.known]
            assert all(field.x.high + 1e-9 >= 1000 * Q and field.y.high + 1e-9 >= H for Q, H in known), id


def test_the_suction_shows_its_sections_its_loss_and_its_vacuum():
    sections = {"0", "1–1", "2–2"}
    # The pump's axis is at 30 m, and 30 - 5.73 - 0.239 = 24.031.
    assert sections | {"+24,031", "hвс = 0,24", "Hвак ≈ 6", "вакуум"} <= set(labels("network", 14)["line-2"])
    drawn = labels("viscous", 24)
    assert sections <= set(drawn["scheme"]) & set(drawn["suction"])


def test_a_pump_under_the_level_is_drawn_too():
    assert any(text.startswith("Hг.вс = −") for text in labels("network", 14, H_vac=0.5, L0_1=400)["line-2"])


def test_a_trimmed_pump_is_drawn_under_its_whole_curve():
    assert "до обточки" in labels("siphon", 27)["pump"]
    assert "до обточки" not in labels("siphon", 24)["pump"]


def test_a_short_suction_pipe_is_shown_as_such():
    assert "трубу нужно удлинить" in labels("network", 22, L0_1=3)["line-2"]
    assert {"L0–1 = 5,12 м", "Hг.вс = 5,728 м"} <= set(labels("viscous", 12)["suction"])
    assert "suction" not in labels("viscous", 12, H_vac=4)


@pytest.mark.parametrize("figure", ["parallel", "series", "point", "throttle", "relief", "speed"])
def test_the_leader_of_a_curves_name_crosses_no_other_curve(figure):
    for _, sheet in solved_variants("regulation"):
        graph = subject_in(sheet, figure)
        canvas = regulation.graph(graph)
        curves = [each.points for each in canvas.strokes if each.plotted and len(each.points) > 9]
        canvas.place_labels()
        # The curves are named after all else in their field, and the efficiency's labels need no leader.
        leaders = [each.points for each in canvas.strokes if not each.plotted and len(each.points) == 3]
        for leader, curve in product(leaders[-len(graph.curves) :], curves):
            assert not any(segments_cross(*pair) for pair in product(pairwise(leader), pairwise(curve)))


@pytest.mark.parametrize("nu", ["1 cSt", "5 cSt", "68 cSt", "600 cSt"])
def test_oil_is_drawn_over_water_at_any_viscosity(nu):
    assert {"насос на воде", "насос на нефтепродукте"} <= set(labels("viscous", 100, nu=nu)["pump"])


@pytest.mark.parametrize("figure", ["throttle", "relief", "speed"])
def test_a_level_is_named_from_below(figure):
    graph = subject_in(solve(case_of("regulation", 13)), figure)
    canvas = regulation.graph(graph)
    canvas.place_labels()
    boxes = {text: label.box for text, label in zip(lettering(canvas), canvas.labels, strict=True)}
    # A point's own name stands over it, on its level.
    (point,) = {"A1", "A2", "A3"} & set(boxes)
    assert boxes[f"H{point}"].top < boxes[point].bottom
