"""A pump's curves against its system's."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from calc.expr import Quantity
from calc.hydraulics.pumps.curves import Pump
from calc.hydraulics.pumps.selection import Duty
from calc.hydraulics.pumps.steps import OperatingPoint, PumpChart
from calc.numeric import SmoothCurve
from calc.record import Text, letter
from calc.rounding import to_digits
from report.drawing.annotations import DOWN_LEFT, DOWN_RIGHT, RIGHT, UP, UP_LEFT, UP_RIGHT, legend
from report.drawing.canvas import FIGURE_WIDTH, Canvas
from report.drawing.chart import DOT, RING, Chart, marker_sample
from report.drawing.geometry import Box, Point
from report.drawing.scales import Scale
from report.drawing.shapes import MEDIUM, THICK, THIN, THIN_DASHED, Pen
from report.text.inline import equality
from report.text.numbers import number_text

SYSTEM_LINE = Pen(THICK.width, (4, 1.5))
FLOW_TITLE: Text = ("Подача ", letter("Q"), ", л/с")
HEAD_TITLE: Text = ("Напор ", letter("H"), ", м")
EFFICIENCY_TITLE: Text = ("КПД ", letter("η"), ", %")
POWER_TITLE: Text = ("Мощность ", letter("N"), ", кВт")
_NPSH = letter("Δh_треб")
_NPSH_TITLE: Text = (_NPSH, ", м")
_LEFT, _RIGHT = 18, FIGURE_WIDTH - 5
_LOW_FIELD, _GAP, _KEY_ROW = 21, 3.5, 2.5
# A flow within this share of the last from a catalogue point is on the power's curve as it is.
_NEAR = 0.03
# A share of the field's width.
_RING_ROOM = 0.03


class PumpPanels(NamedTuple):
    head: Chart
    power: Chart
    efficiency: Chart
    npsh: Chart | None


def in_litres(points: Iterable[Point]) -> list[Point]:
    """Turn the points' flows from m³/s into l/s."""
    return [(1000 * Q, value) for Q, value in points]


def point_text(name: str, Q: Quantity, H: Quantity) -> Text:
    return letter(name), " (", Q, "; ", H, ")"


def pump_panels(
    pumps: Sequence[tuple[Pump, float]], heads: Scale, bottom: float, heads_height: float = 46
) -> PumpPanels:
    """Lay the fields out on a new canvas, on a common scale of flow, for pumps that each have a liquid's density.

    A pump whose power is not drawn has a density of 0. There is a field for the NPSH only if the first pump has it.
    """
    flows = Scale.covering(0, 1000 * max(pump.flows[-1] for pump, _ in pumps), FLOW_TITLE, 12)
    peak = max(N for pump, rho in pumps for _, N in catalogue_powers(pump, rho))
    # The lower fields are too low for titles in words.
    powers = Scale.covering(0, 1.2 * peak, (letter("N"), ", кВт"), 4)
    if len(powers.ticks) < 4:
        powers = replace(powers, step=powers.step / 2)
    lower = [powers, Scale(0, 100, 25, (letter("η"), ", %"))]
    margins = [npsh for _, npsh in pumps[0][0].npsh_points]
    if len(margins) > 1:
        lower.append(Scale.covering(0, 1.3 * max(margins), _NPSH_TITLE, 4))
    floor = bottom + len(lower) * (_LOW_FIELD + _GAP)
    canvas = Canvas(FIGURE_WIDTH, floor + heads_height + 3)
    head = Chart(canvas, Box(_LEFT, floor, _RIGHT, floor + heads_height), flows, heads, x_numbered=False)
    charts = []
    for scale in lower:
        floor -= _LOW_FIELD + _GAP
        field = Box(_LEFT, floor, _RIGHT, floor + _LOW_FIELD)
        charts.append(Chart(canvas, field, flows, scale, x_numbered=scale is lower[-1]))
    power, efficiency, *npsh = charts
    return PumpPanels(head, power, efficiency, npsh[0] if npsh else None)


def chart(data: PumpChart) -> Canvas:
    """Draw head, power, efficiency and any NPSH, one under another on a common scale of flow."""
    point, duty, pump = data.point, data.duty, data.point.pump
    Q = point.Q.to("l/s")
    growth = 100 / (100 - pump.trim)
    whole = pump.scaled(growth, growth**2)
    fields = pump_panels([(pump, duty.rho), (whole, 0)], _head_scale(pump, whole, duty), bottom=20.5)
    heads, powers, efficiencies, margins = fields
    canvas = heads.canvas
    draw_pump(fields, pump, duty.rho, marked=(point.Q.value, duty.flow))
    if margins:
        draw_npsh(margins, pump)
    heads.curve(lambda q: duty.system(q / 1000), 0, heads.x.high, SYSTEM_LINE)

    _mark(heads, Q, point.H.value, "", level=not _is_flat(heads, data), topmost=True)
    _mark(powers, Q, point.N.to("kW"), equality(point.N))
    _mark(efficiencies, Q, point.eta.to("%"), equality(point.eta, "%"))
    if margins and (npsh := pump.npsh(point.Q.value)):
        _mark(margins, Q, npsh, (_NPSH, f" = {number_text(to_digits(npsh))} м"))
    for upper, lower in pairwise(filter(None, fields)):
        canvas.line([upper.at(Q, upper.y.low), lower.at(Q, lower.y.high)], THIN_DASHED)

    if pump.trim:
        _draw_untrimmed(heads, whole)

    legend(canvas, (30, 9.5), [(THICK, "характеристики насоса"), (SYSTEM_LINE, "характеристика сети")], row=True)
    name_points(heads, duty, point)
    return canvas


def name_points(heads: Chart, duty: Duty, point: OperatingPoint) -> None:
    """Name point A, show the design point unless it would touch A, and explain the points in the legend's last row."""
    canvas, at = heads.canvas, (point.Q.to("l/s"), point.H.value)
    # Its coordinates are too long to stand by it, and from afar they would be read as a neighbour's.
    heads.label(*at, letter("A"), (UP, UP_RIGHT, RIGHT, DOWN_RIGHT))
    marker_sample(canvas, (_LEFT + 1, _KEY_ROW), DOT, point_text("A", point.Q, point.H))
    marker_sample(canvas, (73, _KEY_ROW), RING, "точки характеристики")
    design, key = heads.at(1000 * duty.flow, duty.system(duty.flow)), (124, _KEY_ROW)
    if math.dist(design, heads.at(*at)) > 2.4:
        for centre in design, key:
            canvas.polygon(Box(*centre, *centre).grown(1).outline, MEDIUM, "white")
        canvas.text(key, "расчётная точка", RIGHT, 2.4)


def _draw_untrimmed(heads: Chart, pump: Pump) -> None:
    flows = heads.x.spread(1000 * pump.flows[0], 1000 * pump.flows[-1], 40)
    curve = [(q, pump.head(q / 1000)) for q in flows]
    heads.plot(curve, THIN)
    for point in in_litres(zip(pump.flows, pump.heads, strict=True)):
        heads.ring(*point)
    heads.name(curve, "до обточки")


def _head_scale(pump: Pump, whole: Pump, duty: Duty) -> Scale:
    """Choose the scale of head. Where both curves lie high it starts under them, so they cross at a clear angle."""
    low, high = min(duty.system.static, *pump.heads), max(whole.heads)
    margin = max(0.25 * (high - low), 0.05 * high)
    return Scale.covering(low - margin if low > 0.5 * high else min(low, 0), high + margin, HEAD_TITLE, 6)


def _is_flat(heads: Chart, data: PumpChart) -> bool:
    """Tell whether a line from the operating point to the axis would merge with the system's curve."""
    return math.dist(heads.at(0, data.point.H.value), heads.at(0, data.duty.system.static)) < 2.5


def catalogue_powers(pump: Pump, rho: float) -> list[Point]:
    """Return the shaft power at the catalogue's flows, in l/s and kW. With no flow it is 0/0, and is left out."""
    powered = [Q for Q, eta in zip(pump.flows, pump.efficiencies, strict=True) if Q and eta]
    return [(1000 * Q, pump.power(Q, rho) / 1000) for Q in powered]


def draw_pump(charts: PumpPanels, pump: Pump, rho: float, pen: Pen = THICK, marked: Sequence[float] = ()) -> None:
    """Draw a pump's three curves and catalogue points. The power's passes through the first `marked` flow too."""
    first, last = 1000 * pump.flows[0], 1000 * pump.flows[-1]
    charts.head.curve(lambda q: pump.head(q / 1000), first, last, pen)
    charts.efficiency.curve(lambda q: 100 * pump.efficiency(q / 1000), first, last, pen)
    powers = dict(catalogue_powers(pump, rho))
    for Q, H, eta in zip(pump.flows, pump.heads, pump.efficiencies, strict=True):
        # A ring beside a marked point would be taken for it.
        if all(abs(Q - each) * 1000 > _RING_ROOM * charts.head.x.high for each in marked):
            charts.head.ring(1000 * Q, H)
            charts.efficiency.ring(1000 * Q, 100 * eta)
            if 1000 * Q in powers:
                charts.power.ring(1000 * Q, powers[1000 * Q])

    # The quotient of two interpolated curves ripples, so the power is interpolated between its own points.
    if marked and all(abs(1000 * marked[0] - q) > _NEAR * last for q in powers):
        powers[1000 * marked[0]] = pump.power(marked[0], rho) / 1000
    flows = sorted(powers)
    if len(flows) > 1:
        charts.power.curve(SmoothCurve(flows, [powers[q] for q in flows]), flows[0], flows[-1], pen)


def draw_npsh(chart: Chart, pump: Pump) -> None:
    """Draw the NPSH required. A trimmed pump's points may run past the field, which cuts them off."""
    points = in_litres(pump.npsh_points)
    flows, margins = zip(*points, strict=True)
    chart.curve(SmoothCurve(flows, margins), flows[0], flows[-1])
    for point in points:
        chart.ring(*point)


def _mark(chart: Chart, Q: float, value: float, text: Text, *, level: bool = True, topmost: bool = False) -> None:
    """Mark the operating point in one field. Its vertical starts at the point in the `topmost` field."""
    top = value if topmost else chart.y.high
    chart.plot([(Q, top), (Q, chart.y.low)], THIN_DASHED)
    if level:
        chart.plot([(Q, value), (0, value)], THIN_DASHED)
    chart.dot(Q, value)
    if text:
        chart.label(Q, value, text, (UP_RIGHT, UP, DOWN_RIGHT, UP_LEFT, DOWN_LEFT))
