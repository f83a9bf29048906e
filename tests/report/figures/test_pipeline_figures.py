"""The pipelines' drawings agree with their numbers and with physics, judged from their shapes."""

import math
import re
import time
from collections import Counter
from functools import cache
from itertools import combinations, pairwise, product

import pytest
from pytest import approx

from calc.hydraulics.pipeline.sketch import PipelineProfile
from calc.record import Figure, Table
from calc.summary import as_result
from calc.work import solve
from report.drawing.geometry import Box, bounds, segments_cross
from report.drawing.levels import DATUM, HATCH
from report.drawing.shapes import CHAIN, MEDIUM, THICK, THIN, Label
from report.figures.pipeline_ends import Mouth, tank_box
from report.figures.pipeline_layout import ProfileLayout
from report.figures.pipeline_losses import vacuum_zone
from report.figures.pipeline_profile import head_view, view
from report.figures.pipeline_scheme import scheme
from report.figures.pipeline_trace import plan_length
from report.figures.tank_diagrams import diagrams
from report.loading.cases import Request, problem_case
from tests.support import case_of, example_case, lettering, remark_keys, solved_variants, subject_in

every_work = pytest.mark.parametrize("work", ["short-pipe", "long-pipe", "problems"])


def profiles_in(sheet):
    return [e.subject for e in sheet.entries if isinstance(e, Figure) and isinstance(e.subject, PipelineProfile)]


@cache
def layouts(work):
    sheets = (sheet for _, sheet in solved_variants(work))
    return [ProfileLayout.in_note(profile) for sheet in sheets for profile in profiles_in(sheet)]


def own_case(folder, text):
    path = folder / "line.toml"
    path.write_text('work = "pipeline"\n' + text, encoding="utf-8")
    return problem_case(Request(), path)


def test_the_two_lines_stand_apart_in_every_short_pipe():
    for layout in layouts("short-pipe"):
        gaps = [each.energy - each.piezometric for each in layout.heads.stations if each.station.leg.velocity_head]
        assert min(gaps) >= 2
        assert layout.heads.enlarged == any("потери даны не в масштабе" in note for note in layout.notes())


@pytest.mark.parametrize("work", ["short-pipe", "problems"])
def test_enlarged_lines_still_obey_bernoulli(work):
    for layout in layouts(work):
        slopes = {}
        for before, after in pairwise(layout.heads.stations):
            leg = after.station.leg
            assert after.energy <= before.energy + 1e-9
            true_step = after.station.piezometric - before.station.piezometric
            assert abs(true_step) < 0.002 or true_step * (after.piezometric - before.piezometric) > 0
            if leg.length and leg.loss > 0.2:
                slopes.setdefault(leg.velocity_head, []).append((before.energy - after.energy) / leg.length)
        for alike in slopes.values():
            assert min(alike) == approx(max(alike), rel=0.02)


@pytest.mark.parametrize("work", ["short-pipe", "problems"])
def test_enlarged_heads_and_local_losses_keep_their_order_of_size(work):
    for layout in layouts(work):
        drawn = layout.heads.stations
        heads = [(each.station.leg.velocity_head, each.energy - each.piezometric) for each in drawn]
        steps = [(b.station.leg.loss, a.energy - b.energy) for a, b in pairwise(drawn) if not b.station.leg.length]
        for (small, low), (large, high) in combinations(sorted(heads), 2):
            assert high >= low - 1e-9
            assert high > 1.5 * low or large < 3 * small or large == 0
        for (small, low), (large, high) in combinations(sorted(steps), 2):
            assert high >= low - 1e-9 or large < 2 * small


@every_work
def test_the_lettered_losses_add_up_to_the_whole(work):
    for layout in layouts(work):
        labels = lettering(view(layout))
        found = (re.fullmatch(r"\d?Σ?h(?!вак|\d? =).* = ([\d,]+)", text) for text in labels)
        lettered = sum(float(match[1].replace(",", ".")) for match in found if match)
        stations = layout.profile.stations[1:]
        # A long sum is the fall of head, which differs from its rounded terms by their correction.
        sums = product(*({abs(each.leg.loss), abs(each.leg.loss - each.correction)} for each in stations))
        assert any(lettered == approx(sum(terms)) for terms in sums)
        heading = [float(total.replace(",", ".")) for total in re.findall(r"Σh = ([\d,]+)", " ".join(labels))]
        totals = [as_result(each).value for each in layout.profile.sketch.answers if each.symbol.notation == "Σh"]
        assert heading == [total for total in totals if total == approx(lettered)]


@every_work
def test_a_figure_is_to_the_scales_that_it_states(work):
    for layout in layouts(work):
        across, up = (float(each.replace(",", ".")) for each in re.findall(r"([\d,]+) м ", layout.scales_note()))
        piece, (x0, _), (x1, _) = max(layout.trace.segments(), key=lambda segment: segment[2][0] - segment[1][0])
        assert ((x1 - x0) * across / 10, layout.y(up) - layout.y(0)) == approx((plan_length(piece), 10))


@every_work
def test_the_piezometric_line_meets_the_head_at_each_end(work):
    for layout in layouts(work):
        sketch, drawn = layout.profile.sketch, layout.heads.stations
        first, last = (drawn[-1], drawn[0]) if layout.profile.backward else (drawn[0], drawn[-1])
        for end, each, point in (
            (sketch.start, first, layout.trace.points[0]),
            (sketch.end, last, layout.trace.points[-1]),
        ):
            assert each.x == approx(point[0])
            rise = layout.heads.rise if end.kind == "node" else 0
            if end.kind != "pump":
                assert each.piezometric == approx(layout.y_at(end)(end.head) + rise, abs=0.1)


@every_work
def test_a_vacuum_is_hatched_where_there_is_one_and_nowhere_else(work):
    for layout in layouts(work):
        for before, after in pairwise(layout.heads.stations):
            vacuum = max(each.station.z - each.station.piezometric for each in (before, after))
            if after.station.leg.length and not 0 < vacuum < 0.02:
                assert bool(vacuum_zone(before, after)) == (vacuum > 0)


@every_work
def test_every_pipe_ends_inside_its_tank_and_under_its_water(work):
    for layout in layouts(work):
        sketch = layout.profile.sketch
        for mouth in (Mouth.first(layout.trace, sketch.start), Mouth.last(layout.trace, sketch.end)):
            if mouth.terminal.kind != "tank":
                continue
            levels = layout.y_at(mouth.terminal)
            box, (x, y), surface = tank_box(mouth, levels), mouth.point, levels(mouth.terminal.level)
            assert box.left - 1e-9 <= x <= box.right + 1e-9
            assert box.bottom < y <= surface + 1e-9
            if mouth.inner[0] == x:
                assert box.left + 2 < x < box.right - 2
                assert y < surface - 1
                assert y > surface - 1.5 or not layout.profile.long


@pytest.mark.parametrize("variant", [7, 10, 11, 14])
def test_a_chamber_leaves_its_jet_room(variant):
    layout = layouts("short-pipe")[variant - 1]
    canvas, end, (x, y) = view(layout), layout.heads.stations[-1], layout.trace.points[-1]
    frames = (bounds(stroke.points[:3:2]) for stroke in canvas.strokes if len(stroke.points) == 5)
    (chamber,) = (box for box in frames if box.holds(Box(x, y, x, y).grown(4)))
    last_pipe = layout.trace.points[-2:]
    assert last_pipe[0][0] < chamber.left - 2.5
    assert not any(bounds((corner, corner)).grown(2).is_crossed_by(last_pipe) for corner in chamber.outline)
    assert chamber.bottom + 4 < end.piezometric < end.energy < chamber.top - 4
    inside = {label.text for label in canvas.labels if chamber.holds(label.box)}
    assert inside <= {"Камера", "II–II", end.station.mark}
    assert "Камера" in inside
    # Only the extension lines of the mouth's level and of its head run out through the far wall.
    wall = Box(chamber.right - 0.1, chamber.bottom + 1, chamber.right + 0.1, chamber.top - 1)
    thin = (stroke.points for stroke in canvas.strokes if stroke.pen == THIN and len(stroke.points) == 2)
    assert {round(line[0][1], 1) for line in thin if wall.is_crossed_by(line)} == {
        round(y, 1),
        round(end.piezometric, 1),
    }


@pytest.mark.parametrize("index", [2, 7, 13, 17])
def test_a_short_pipes_figure_has_its_datum_sections_and_answers(index):
    _, sheet = solved_variants("short-pipe")[index]
    labels = lettering(head_view(*profiles_in(sheet)))
    assert labels.count("0") == labels.count("X") == 2
    assert {"I–I", "II–II"} <= set(labels)
    text = " ".join(labels).replace(",", ".")
    assert f"Q = {abs(sheet['Q'].to('l/s')):.4g} л/с" in text
    assert f"pX = {sheet['p_x'].to('kPa'):g} кПа" in text
    assert float(re.search(r"pX/ρg = ([\d.]+)", text)[1]) == approx(sheet["p_x"].si / 9810, rel=0.001)


def test_a_siphons_figure_dimensions_its_vacuum_and_its_crest():
    _, sheet = solved_variants("problems")[2]
    figure = next(each for each in sheet.entries if isinstance(each, Figure) and each.id == "siphon_head_lines")
    canvas = head_view(figure.subject)
    assert {"hвак = 6,130", "+4,500"} <= set(lettering(canvas))
    assert any(text.startswith("ΣhX = ") for text in lettering(canvas))
    assert sum(stroke.pen == HATCH for stroke in canvas.strokes) > 30


def test_a_siphons_section_stands_square_just_past_its_bend_and_its_scheme_has_the_given_heights():
    _, sheet = solved_variants("problems")[10]
    layout = ProfileLayout.in_note(subject_in(sheet, "siphon_head_lines"))
    (section,) = (placed for placed in layout.trace.placed_signs if placed.sign.kind == "section")
    assert section.point[1] == approx(layout.y(4.5), abs=3.5)
    assert section.onward == approx(-1j)
    assert any("X–X лежит на отметке поворота" in note for note in layout.notes())
    assert {"3,5 м", "2,8 м"} <= set(lettering(scheme(subject_in(sheet, "siphon_scheme"))))
    assert "2,5 м" in lettering(scheme(subject_in(sheet, "suction_scheme")))


@pytest.mark.parametrize(("name", "heights"), [("siphon", ["3,5 м", "4 м"]), ("pump", []), ("speed", [])])
def test_only_a_level_crest_without_a_pump_has_its_height_on_the_scheme(name, heights):
    labels = lettering(scheme(subject_in(solve(example_case(f"pipeline-{name}.toml")), "scheme")))
    assert [text for text in labels if text.endswith(" м")] == heights


def test_each_of_two_pipes_of_one_size_has_its_diameter_and_the_outflow_keeps_its_name():
    labels = lettering(head_view(*profiles_in(solved_variants("long-pipe")[6][1])))
    assert labels.count("Ø75") == 2
    assert "Q3 = q3 = 3 л/с" in labels


@pytest.mark.parametrize("work", ["short-pipe", "long-pipe"])
def test_an_answer_on_a_drawing_has_the_conclusions_digits(work):
    for _, sheet in solved_variants(work):
        table = next(each for each in sheet.entries if isinstance(each, Table) and each.id == "results")
        results = {Label.of(symbol).text: abs(value) for _, symbol, value in table.rows}
        text = "; ".join(each for p in profiles_in(sheet) for each in lettering(view(ProfileLayout.in_note(p))))
        drawn = re.findall(r"(\S+) = −?([\d,]+)\s(?:л/с|кПа|м)", text)
        shared = [(results[name], float(value.replace(",", "."))) for name, value in drawn if name in results]
        assert shared and all(result == approx(value) for result, value in shared)


@every_work
def test_a_pressure_head_is_not_used_up_by_the_enlargement(work):
    for layout in layouts(work):
        for each in layout.heads.stations:
            true = layout.y(each.station.piezometric) - each.axis
            if abs(true) > 0.5:
                assert (each.piezometric - each.axis) * math.copysign(1, true) >= min(0.66 * abs(true), 3)


def test_a_long_pipes_losses_are_all_seen_and_hatched_over_its_line():
    for layout in layouts("long-pipe"):
        falls, true = Counter(), Counter()
        for before, after in pairwise(layout.heads.stations):
            leg = after.station.leg
            falls[leg.notation] += before.energy - after.energy
            true[leg.notation] += layout.y(leg.loss) - layout.y(0)
            assert after.ideal >= max(before.energy, after.energy) - 0.01
        assert all(abs(falls[pipe]) >= 3 and falls[pipe] * true[pipe] > 0 for pipe in falls if true[pipe])
        assert (falls != approx(true, abs=0.1)) == any("Малые потери увеличены" in note for note in layout.notes())
        assert any(stroke.pen == HATCH for stroke in view(layout).strokes)


@every_work
def test_no_leader_crosses_a_dimension_line(work):
    for layout in layouts(work):
        strokes = view(layout).strokes
        leaders = [
            leg for each in strokes if each.pen == THIN and len(each.points) == 3 for leg in pairwise(each.points)
        ]
        assert not any(segments_cross(leg, each.points) for each in strokes if each.measures for leg in leaders)
        # Nor does one run along the pipe that it points at.
        for (_, start, end), (tip, knee) in product(layout.trace.segments(), leaders[::2]):
            if math.dist(start, tip) + math.dist(tip, end) == approx(math.dist(start, end)) and tip not in (start, end):
                turn = (complex(*knee) - complex(*tip)) / (complex(*end) - complex(*start))
                assert abs(turn.imag) > 0.3 * abs(turn)


def test_a_siphons_losses_are_dimensioned_beyond_its_pipe_and_a_suction_pipe_has_its_lift():
    for _, sheet in solved_variants("problems"):
        layout = ProfileLayout.in_note(subject_in(sheet, "siphon_head_lines"))
        end = layout.heads.stations[-1]
        lines = [bounds(stroke.points) for stroke in view(layout).strokes if stroke.measures]
        assert any(line.left > end.x and line.bottom == approx(end.energy) for line in lines)
    assert "hвс = 2,5 ≤ hдоп" in lettering(head_view(subject_in(solve(case_of("problems", 15)), "suction_head_lines")))


def test_an_empty_open_tank_has_no_diagram():
    labels = lettering(diagrams(subject_in(solve(case_of("short-pipe", 20)), "diagrams")))
    assert [text.split(",")[0] for text in labels if text.startswith("Резервуар")] == ["Резервуар I"]


@every_work
def test_every_profile_has_room_for_its_sizes_and_all_its_sections(work):
    for layout in layouts(work):
        labels = lettering(view(layout))
        assert {each.mark for each in layout.profile.stations} <= set(labels)
        assert any(re.match(r"Ø|d\d? = ", text) for text in labels)


def test_a_tanks_sizes_are_dimensions_as_long_as_what_they_measure():
    for layout in layouts("long-pipe"):
        lines = [bounds(stroke.points) for stroke in view(layout).strokes if stroke.measures]
        if (end := layout.profile.sketch.end).kind == "tank":
            box = tank_box(Mouth.last(layout.trace, end), layout.y)
            assert any((line.left, line.right) == approx((box.left, box.right)) for line in lines)
            middle = layout.y((end.level + end.floor) / 2)
            assert any(line.left > box.right and line.centre[1] == approx(middle) for line in lines)


def test_the_datum_does_not_double_a_tanks_floor():
    canvas = scheme(subject_in(solved_variants("problems")[10][1], "flow_scheme"))
    floors = [
        bounds(stroke.points[1:3]) for stroke in canvas.strokes if stroke.pen == THICK and len(stroke.points) == 4
    ]
    datum = [stroke.points for stroke in canvas.strokes if stroke.pen == DATUM]
    assert len(floors) == 2 and datum
    assert not any(
        Box(box.left + 1, box.bottom, box.right - 1, box.top + 2).is_crossed_by(line)
        for box in floors
        for line in datum
    )


def test_losses_are_named_as_in_the_text_and_the_legend_explains_the_hatching():
    labels = lettering(head_view(*profiles_in(solve(case_of("short-pipe", 19)))))
    assert {"hвх + hl.2", "потери напора"} <= {text.split(" = ")[0] for text in labels}
    assert "зона вакуума" not in labels


def test_a_free_outflow_is_named_and_a_riser_keeps_its_letter():
    sheet = solve(case_of("long-pipe", 23))
    assert {"Qвых = 10 л/с", "h = 10"} <= set(lettering(head_view(*profiles_in(sheet))))
    assert "Qвых" in lettering(scheme(subject_in(sheet, "scheme")))


def test_a_long_pipes_line_has_its_head_marked_at_each_break():
    labels = lettering(head_view(*profiles_in(solve(case_of("long-pipe", 25)))))
    # 30.11 m less the first pipe's 3.737 m, and the outlet's 10 m with 10/210 of the second pipe's 16.373 m.
    assert {"+26,373", "+10,780", "+10,000", "h = 10", "D = 5000"} <= set(labels)


def test_a_long_pipe_has_room_for_each_flow():
    for layout in layouts("long-pipe"):
        assert all(end[0] - start[0] > 20 for piece, start, end in layout.trace.segments() if not piece.rise)
    assert (
        "Участок длиной 50 м растянут."
        in ProfileLayout.in_note(profiles_in(solve(case_of("long-pipe", 33)))[0]).notes()
    )


def test_a_profile_names_its_pipes_as_the_text_does():
    labels = lettering(head_view(*profiles_in(solve(case_of("short-pipe", 15)))))
    assert {"l2 = 100", "d2 = 75", "l3 = 200", "d3 = 100"} <= set(labels)


@pytest.mark.parametrize("work", ["short-pipe", "problems"])
def test_no_extension_line_fills_in_the_chain_line(work):
    for layout in layouts(work)[::5]:
        first, *_, last = layout.heads.stations
        left, right = sorted((first.x, last.x))
        for stroke in view(layout).strokes:
            if stroke.pen == THIN and all(y == approx(first.ideal) for _, y in stroke.points):
                box = bounds(stroke.points)
                assert layout.profile.long or min(box.right, right) - max(box.left, left) < CHAIN.dashes[0]


def test_small_losses_are_summed_up_to_the_section_and_past_it():
    labels = lettering(view(layouts("short-pipe")[1]))
    assert [text.split(" = ")[0] for text in labels if re.match("Σ?h", text)] == ["ΣhX–Д", "ΣhX"]


def test_a_section_is_drawn_where_its_pressure_is_found():
    for layout in layouts("short-pipe"):
        (sign,) = (placed for placed in layout.trace.placed_signs if placed.sign.kind == "section")
        (station,) = (each for each in layout.heads.stations if each.station.leg.section)
        assert sign.point[0] == approx(station.x, abs=1)


def test_a_node_is_drawn_at_the_end_of_its_pipe():
    for layout in layouts("long-pipe"):
        ends = [(each.x, each.axis) for each in layout.heads.stations if each.station.leg.place.startswith("Конец")]
        for node in (placed for placed in layout.trace.placed_signs if placed.sign.kind == "draw-off"):
            assert any(node.point == approx(end) for end in ends)


def test_a_tank_under_a_vacuum_has_its_rings_and_its_point_of_zero_pressure():
    labels = lettering(diagrams(subject_in(solve(case_of("short-pipe", 9)), "diagrams")))
    # 20 kPa is 2.04 m of water.
    assert {"Резервуар I, δI = 12 мм с кольцами жёсткости", "2,04"} <= set(labels)


def test_a_branch_that_runs_back_feeds_the_junction():
    profile, _ = profiles_in(solved_variants("long-pipe")[-1][1])
    layout = ProfileLayout.in_note(profile)
    canvas, (node,) = view(layout), (each.point for each in layout.trace.placed_signs if each.sign.kind == "junction")
    assert "q4 = 3,412 л/с (из ветви III)" in lettering(canvas)
    arrows = (stroke.points for stroke in canvas.strokes if stroke.pen == MEDIUM and len(stroke.points) == 2)
    assert any(math.dist(tip, node) < 2 < math.dist(tail, node) for tail, tip in arrows)


def test_a_branched_pipes_figures_have_its_flows_and_the_junctions_head():
    _, sheet = solved_variants("long-pipe")[15]
    first, second = (lettering(head_view(profile)) for profile in profiles_in(sheet))
    assert {"Q = 20 л/с", "q3 = 10,3 л/с", "q4 = 9,699 л/с (в ветвь III)", "Hу = 57,509", "d5 = 3000"} <= set(first)
    assert " ".join(first).count("Hу") == 1
    assert {"q4 = 9,699 л/с", "+57,509"} <= set(second)


def test_the_lines_part_even_between_two_nearly_equal_levels(tmp_path):
    case = own_case(
        tmp_path,
        """find = "flow"
        friction = 0.03
        source = { level = "20 m" }
        outlet = { kind = "tank", level = "19.7 m" }
        route = [{ fitting = "entry" }, { length = "10 m", diameter = "100 mm" }]""",
    )
    layout = ProfileLayout.in_note(*profiles_in(solve(case)))
    inside = layout.heads.stations[1]
    assert inside.energy - inside.piezometric >= 2
    assert any("падение напора" in note for note in layout.notes())


def test_the_energy_line_jumps_at_the_pump_by_its_head(tmp_path):
    case = own_case(
        tmp_path,
        """find = "pump"
        Q = "10 l/s"
        friction = "none"
        source = { level = "1 m" }
        outlet = { kind = "tank", level = "21 m" }
        route = [{ length = "4 m", diameter = "100 mm" }, { pump = "?" }, { length = "90 m", diameter = "100 mm" }]""",
    )
    (profile,) = profiles_in(solve(case))
    layout = ProfileLayout.in_note(profile)
    (pump,) = (placed for placed in layout.trace.placed_signs if placed.sign.kind == "pump")
    ((before, after),) = (pair for pair in pairwise(layout.heads.stations) if pair[1].energy > pair[0].energy + 1)
    assert before.x == after.x == approx(pump.point[0])
    # The lift of 20 m, and the exit's loss of 1.273²/19.62 m.
    assert "Hн = 20,083" in lettering(head_view(profile))


def test_the_piezometric_line_falls_to_the_axis_at_a_nozzle(tmp_path):
    case = own_case(
        tmp_path,
        """find = "flow"
        friction = "none"
        source = { level = "20 m" }
        route = [{ length = "40 m", diameter = "50 mm" }, { nozzle = "16 mm" }]""",
    )
    (profile,) = profiles_in(solve(case))
    jet = ProfileLayout.in_note(profile).heads.stations[-1]
    assert jet.piezometric == approx(jet.axis, abs=0.1)
    assert "vс2/2g = 20,000" in lettering(head_view(profile))


SUCTION = 'Q = "20 l/s"\nfriction = 0.03\n'
LEVEL_PIPE = '{ fitting = "suction-valve" }, { length = "6 m", diameter = "125 mm" }'
DELIVERY = ', { pump = "?" }' + ', { length = "20 m", diameter = "125 mm", rise = "4 m" }, { fitting = "valve" }' * 4


@pytest.mark.parametrize(
    ("ends", "rest", "too_short"),
    [
        ('find = "pressure"\nsource = { level = "-4 m" }\noutlet = { kind = "pump" }', "", False),
        ('find = "pressure"\nsource = { level = "-7 m" }\noutlet = { kind = "pump" }', "", True),
        ('find = "head"\noutlet = { kind = "pump", pressure = "-60 kPa" }', "", False),
        ('find = "pump"\nsource = { level = "-7 m" }\noutlet = { kind = "tank", level = "21 m" }', DELIVERY, True),
    ],
)
def test_a_suction_pipe_with_no_rise_is_drawn_down_into_the_water(tmp_path, ends, rest, too_short):
    case = own_case(tmp_path, f"{SUCTION}{ends}\nroute = [{LEVEL_PIPE}{rest}]")
    sheet = solve(case)
    layout = ProfileLayout.in_note(*profiles_in(sheet))
    source, strainer = layout.profile.sketch.start, layout.trace.placed_signs[0]
    tank = tank_box(Mouth.first(layout.trace, source), layout.y)
    assert tank._replace(top=layout.y(source.level)).holds(bounds((strainer.point, strainer.point)).grown(1.6))
    assert tank.top < layout.trace.points[1][1] == layout.y(0)
    assert subject_in(sheet, "scheme").start.level < 0
    assert ("posing.suction_too_short" in remark_keys(sheet)) == too_short
    assert any("удлинить" in note for note in layout.notes()) == too_short
    for figure in (entry for entry in sheet.entries if isinstance(entry, Figure)):
        canvas = case.work.drawers[type(figure.subject)](figure.subject)
        canvas.place_labels()
        assert canvas.faults() == []


def test_drawing_takes_time_in_line_with_the_routes_size(tmp_path):
    def seconds(pipes):
        route = ", ".join(
            f'{{ length = "{10 + n % 7} m", diameter = "100 mm", rise = "{n % 3 - 1} m" }}, {{ fitting = "valve" }}'
            for n in range(pipes)
        )
        case = own_case(tmp_path, f'find = "head"\nQ = "8 l/s"\nroughness = "0.1 mm"\nroute = [{route}]\n')
        subjects = [each.subject for each in solve(case).entries if isinstance(each, Figure)]
        start = time.process_time()
        canvases = [case.work.drawers[type(subject)](subject) for subject in subjects]
        spent = time.process_time() - start
        assert not [fault for canvas in canvases for fault in canvas.faults()]
        return spent

    assert seconds(100) < 8 * seconds(25)
