"""The required head against the diameter."""

import math

from calc.hydraulics.pipeline.diameter import HeadGraph
from calc.record import letter
from calc.rounding import to_digits
from report.drawing.annotations import UP_RIGHT
from report.drawing.canvas import FIGURE_WIDTH, Canvas
from report.drawing.chart import Chart
from report.drawing.geometry import Box
from report.drawing.scales import Scale
from report.text.numbers import number_text

# In mm.
_DOT_GAP = 2


def head_graph(graph: HeadGraph) -> Canvas:
    canvas = Canvas(FIGURE_WIDTH, 95)
    diameters, heads = [1000 * d for d, _ in graph.curve], [head for _, head in graph.curve]
    d, head = 1000 * graph.found[0], graph.found[1]
    x = Scale.covering(min(d, *diameters), max(diameters), (letter("d"), ", мм"))
    y = Scale.covering(0, max(1.2 * head, *heads), (letter("H_потр"), ", м"))
    chart = Chart(canvas, Box(24, 12, FIGURE_WIDTH - 8, canvas.height - 3), x, y)
    chart.plot(zip(diameters, heads, strict=True))
    chart.guides(d, head)
    for trial, spent in graph.trials:
        chart.dot(1000 * trial, spent, hollow=True)
    # The guides alone mark an answer whose dot would cover a trial's.
    if all(math.dist(chart.at(d, head), chart.at(1000 * trial, spent)) > _DOT_GAP for trial, spent in graph.trials):
        chart.dot(d, head)
    text = letter("d"), f" = {number_text(to_digits(d))} мм; ", letter("H_д"), f" = {number_text(head)} м"
    chart.label(d, head, text, (UP_RIGHT,))
    return canvas
