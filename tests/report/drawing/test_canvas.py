import io
from unittest.mock import patch

import pdfplumber
import pytest

from report.building.embedded import render_svg
from report.drawing.annotations import DOWN_RIGHT, LEFT, RIGHT, UP, callout
from report.drawing.canvas import Canvas
from report.drawing.geometry import Box
from report.drawing.shapes import Label, Placement, Stroke
from report.drawing.svg import to_svg


@pytest.mark.parametrize("text", ["Студент 1 <&>", "Студент Ө Қ."])
def test_a_label_is_printed_in_the_box_that_was_measured(text):
    canvas = Canvas(80, 20)
    box = canvas.text((40, 10), text)
    with pdfplumber.open(io.BytesIO(render_svg(to_svg(canvas)))) as pdf:
        chars = pdf.pages[0].chars
    assert "".join(char["text"] for char in chars) == text
    assert [chars[0]["x0"] * 25.4 / 72, chars[-1]["x1"] * 25.4 / 72] == pytest.approx([box.left, box.right], abs=0.3)


def test_faults_are_found():
    canvas = Canvas(50, 20)
    for point, text in (((10, 10), "one"), ((12, 10), "two"), ((49, 10), "three"), ((30, 3), "four")):
        canvas.text(point, text)
    canvas.line([(30, 0), (30, 6)])
    assert canvas.faults() == ["'three' leaves the sheet", "'one' overlaps 'two'", "a line crosses 'four'"]


def test_a_label_does_not_read_on_from_its_neighbour():
    canvas = Canvas(60, 40)
    length = canvas.text((30, 20), "l = 8", LEFT)
    callout(canvas, (30, 20), "3", (RIGHT, DOWN_RIGHT))
    canvas.place_labels()
    assert canvas.labels[-1].box.top < length.centre[1]
    canvas.offer([Placement(Label.of("5").at((length.left, 20), LEFT, 1))])
    canvas.place_labels()
    assert canvas.faults() == ["'5' runs into its neighbour"]


@pytest.mark.parametrize(("other_ways", "faults"), [([], ["the leader of 'b' crosses another"]), ([(50, 30)], [])])
def test_leaders_cross_only_if_they_must_and_that_is_a_fault(other_ways, faults):
    canvas = Canvas(60, 40)
    for text, foot, knees in (("a", (20, 5), [(35, 30)]), ("b", (35, 5), [(20, 30), *other_ways])):
        canvas.offer([Placement(Label.of(text).at(knee, UP, 1), [Stroke([foot, knee])]) for knee in knees])
    canvas.place_labels()
    assert canvas.faults() == faults


def test_a_shelf_keeps_off_a_level_line():
    canvas = Canvas(60, 40)
    canvas.line([(0, 13), (60, 13)])
    callout(canvas, (20, 10), "loss", ())
    canvas.place_labels()
    assert abs(canvas.strokes[-1].points[-1][1] - 13) > 1


def test_labels_of_one_point_find_places_apart():
    canvas = Canvas(120, 80)
    canvas.line([(0, 40), (120, 40)])
    for number in range(8):
        callout(canvas, (60, 40), f"label {number}")
    canvas.place_labels()
    assert (len(canvas.labels), canvas.faults()) == (8, [])


def test_the_work_of_lettering_grows_in_line_with_the_labels():
    def comparisons(labels):
        canvas = Canvas(10 * labels + 40, 80)
        canvas.line([(20 + 10 * number, 40 + number % 2) for number in range(labels)])
        for number in range(labels):
            callout(canvas, (20 + 10 * number, 40), f"label {number % 10}")
        with patch.object(Box, "overlaps", autospec=True, side_effect=Box.overlaps) as overlaps:
            canvas.place_labels()
            assert canvas.faults() == []
        return overlaps.call_count

    assert comparisons(200) < 13 * comparisons(20)


def test_a_leader_goes_round_a_dimension_line():
    canvas = Canvas(80, 60)
    canvas.add(Stroke([(40.5, 0), (40.5, 60)], measures=True))
    for x in (37, 38):
        canvas.line([(x, 0), (x, 60)])
    callout(canvas, (40, 30), "a", ())
    canvas.place_labels()
    assert canvas.labels[0].box.right < 37
