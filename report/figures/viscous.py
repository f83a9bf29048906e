"""A pump on water and on a viscous liquid, and the factors between the two."""

from dataclasses import replace

from calc.hydraulics.liquid import WATER_DENSITY
from calc.hydraulics.pumps.curves import Pump
from calc.laws import viscous_pump
from calc.laws.viscous_pump import MAX_B, MIN_B
from calc.record import letter
from calc.works.viscous.curves import FactorChart, WaterCurves
from calc.works.viscous.note import DutyChart
from report.drawing.annotations import DOWN_LEFT, DOWN_RIGHT, UP_RIGHT, legend
from report.drawing.canvas import FIGURE_WIDTH, Canvas
from report.drawing.chart import RING, Chart, marker_sample
from report.drawing.geometry import Box
from report.drawing.scales import Scale
from report.drawing.shapes import CHAIN, THICK, THIN, THIN_DASHED
from report.figures.pump import HEAD_TITLE, SYSTEM_LINE, draw_npsh, draw_pump, name_points, pump_panels
from report.text.inline import equality

_LEFT, _RIGHT = 18, FIGURE_WIDTH - 5


def _head_scale(pump: Pump, lowest: float = 0) -> Scale:
    return Scale.covering(lowest, 1.15 * max(pump.heads), HEAD_TITLE, 6)


def water_curves(subject: WaterCurves) -> Canvas:
    pump = subject.pump
    panels = pump_panels([(pump, WATER_DENSITY)], _head_scale(pump), bottom=17, heads_height=36)
    canvas = panels.head.canvas
    draw_pump(panels, pump, WATER_DENSITY)
    if panels.npsh:
        draw_npsh(panels.npsh, pump)
    marker_sample(canvas, (72, 2.5), RING, "точки характеристики")
    best = pump.best_flow
    panels.head.reading(1000 * best, pump.head(best), "оптимальный режим")
    panels.efficiency.reading(1000 * best, 100 * pump.best_efficiency, letter("η_max"))
    return canvas


def duty(data: DutyChart) -> Canvas:
    point, system = data.point, data.duty.system
    # The NPSH is known on water only, and is shown with those curves.
    pumps = [(replace(data.on_water, npsh_points=()), WATER_DENSITY), (point.pump, data.duty.rho)]
    # Four curves pass near the operating point, so the scale spends no room below them.
    scale = _head_scale(data.on_water, max(0, 0.85 * min(system.static, *point.pump.heads)))
    panels = pump_panels(pumps, scale, bottom=29, heads_height=62)
    canvas = panels.head.canvas
    draw_pump(panels, data.on_water, WATER_DENSITY, THIN)
    draw_pump(panels, point.pump, data.duty.rho, marked=(point.Q.value, data.duty.flow))
    heads, Q = panels.head, point.Q.to("l/s")
    heads.curve(lambda q: system(q / 1000), 0, heads.x.high, SYSTEM_LINE)
    heads.curve(lambda q: data.true_system(q / 1000), 0, heads.x.high, CHAIN)
    heads.reading(Q, point.H.value)
    name_points(heads, data.duty, point)
    panels.power.reading(Q, point.N.to("kW"), equality(point.N))
    panels.efficiency.reading(Q, point.eta.to("%"), equality(point.eta, "%"), (DOWN_RIGHT, DOWN_LEFT))
    legend(canvas, (_LEFT, 15), [(THIN, "насос на воде"), (THICK, "насос на нефтепродукте")])
    legend(
        canvas, (85, 15), [(SYSTEM_LINE, "характеристика сети (парабола)"), (CHAIN, "уточнённая характеристика сети")]
    )
    return canvas


def factors(data: FactorChart) -> Canvas:
    canvas = Canvas(FIGURE_WIDTH, 65)
    parameter = Scale(0, MAX_B, 5, ("Параметр вязкости ", letter("B")))
    chart = Chart(canvas, Box(_LEFT, 18, _RIGHT, 62), parameter, Scale(0, 1.2, 0.2, "Коэффициент пересчёта"))
    chart.curve(lambda B: float(viscous_pump.flow_factor(B)), MIN_B, MAX_B)
    chart.curve(lambda B: float(viscous_pump.efficiency_factor(B)), MIN_B, MAX_B, SYSTEM_LINE)
    chart.reading(data.B.value, data.K_Q.value, equality(data.K_Q), (UP_RIGHT,))
    chart.plot([(0, data.K_eta.value), (data.B.value, data.K_eta.value)], THIN_DASHED)
    chart.dot(data.B.value, data.K_eta.value)
    chart.label(data.B.value, data.K_eta.value, equality(data.K_eta), (UP_RIGHT, DOWN_LEFT))
    chart.label(data.B.value, 0, equality(data.B))
    legend(canvas, (60, 4.5), [(THICK, data.K_Q.symbol), (SYSTEM_LINE, data.K_eta.symbol)], row=True)
    return canvas
