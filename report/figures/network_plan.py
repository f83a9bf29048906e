"""A network's plan, with as much lettering as its size leaves room for. Points are complex numbers."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from enum import IntEnum
from itertools import pairwise

from calc.errors import InputError
from calc.hydraulics.network.model import MAX_PIPES_IN_NOTE
from calc.hydraulics.network.plan import Plan, PlanNode, PlanPipe, PlanRing
from calc.messages import tr
from calc.record import Text, letter
from report.drawing.annotations import arrowhead, callout, dimension, on_leaders
from report.drawing.canvas import FIGURE_WIDTH, Canvas
from report.drawing.geometry import unit, xy
from report.drawing.shapes import MEDIUM, THICK, THIN, Label, Pen, Placement, Stroke
from report.drawing.views import legible
from report.figures.network_layout import PARALLEL_GAP, bundles_of, on_paper
from report.figures.network_signs import (
    LETTERING,
    NODE_RADIUS,
    draw_link_sign,
    draw_sign,
    fits_in_ring,
    mouth,
    reach,
    with_drawn_levels,
)
from report.figures.parts import PUMP_RADIUS, turned
from report.text.numbers import fixed


class _Detail(IntEnum):
    LINES = 0
    KEY_NODES = 1
    NODE_NAMES = 2
    NAMES = 3
    VALUES = 4


# All in mm. A detail is tried if most pipes are at least so long on paper.
_SHORTEST = {_Detail.VALUES: 26, _Detail.NAMES: 14, _Detail.NODE_NAMES: 9, _Detail.KEY_NODES: 0, _Detail.LINES: 0}
_STUB = 10
_DRAW_OFF_LENGTH, _DRAW_OFF_LETTERING = 6.5, 8
_FRAME_GAP = 0.6
_HEAD_DECIMALS = 2
# From a pipe to its lettering, which must clear the flow's arrow too.
_LETTERING_GAP = 2.0
_LINE_SPACING = 4.5
# Wider than a dimension's arrow, to stand out from the pipe.
_FLOW_ARROW = (2.2, -1.8 + 1.05j, -1.8 - 1.05j)
_TOOTH_GAP = 4.5
_WAYS = [cmath.rect(1, math.radians(degrees)) for degrees in (-45, 45, -135, 135, -90, 90, 0, 180)]


def plan(data: Plan) -> Canvas:
    """Make the fullest drawing whose labels all find a clear place."""
    if len(data.pipes) > MAX_PIPES_IN_NOTE:
        raise InputError(
            tr(
                "a note holds up to {most} pipes, and the network has {count}",
                most=MAX_PIPES_IN_NOTE,
                count=len(data.pipes),
            ),
            remedy=tr("get its flows and heads with report solve"),
        )
    data = with_drawn_levels(data)
    points, height = on_paper(data)
    lengths = sorted(abs(points[pipe.end] - points[pipe.start]) for pipe in data.pipes)
    usual = lengths[len(lengths) // 4]
    if usual < _SHORTEST[_Detail.NODE_NAMES]:
        # A tank's sign would cover its neighbours.
        dots = [replace(node, kind="junction", marked=node.marked or node.kind != "junction") for node in data.nodes]
        data = replace(data, nodes=dots)
    details = [detail for detail, least in _SHORTEST.items() if usual >= least]
    return legible(lambda detail: _Drawing(data, points, height, detail, usual).draw(), details)


def _frame(label: Label) -> Stroke:
    return Stroke(label.box.grown(_FRAME_GAP).outline)


class _Drawing:
    def __init__(self, data: Plan, points: list[complex], height: float, detail: _Detail, usual: float) -> None:
        self._data, self._points, self._detail = data, points, detail
        self._canvas = Canvas(FIGURE_WIDTH, height)
        self._size = min(1.0, max(0.25, usual / 22))
        self._pen = Pen(0.7) if usual >= 26 else THICK if usual >= 9 else MEDIUM
        self._ringed = [detail >= _Detail.NAMES and fits_in_ring(node) for node in data.nodes]
        # For each node: the ways in which something already leaves it, and the way in which water passes it.
        self._busy: list[list[complex]] = [[] for _ in points]
        self._onward: list[complex] = [1] * len(points)
        self._centre = sum(points) / len(points)
        self._tips: list[complex] = []  # of the draw-offs' arrows

    def draw(self) -> Canvas:
        for bundle in bundles_of(self._data.pipes):
            gap = min(PARALLEL_GAP * self._size, 4 * PARALLEL_GAP / len(bundle))
            for place, pipe in enumerate(bundle):
                self._pipe(pipe, gap * ((len(bundle) - 1) / 2 - place))
        for index, node in enumerate(self._data.nodes):
            self._node(index, node)
        if self._detail == _Detail.VALUES:
            self._fall()
        if self._detail >= _Detail.NAMES:
            for ring in self._data.rings:
                self._ring(ring)
        if self._detail == _Detail.VALUES and any(node.head is not None for node in self._data.nodes):
            marked = "; двойной кружок — диктующий узел" if any(node.marked for node in self._data.nodes) else ""
            self._canvas.text((FIGURE_WIDTH / 2, 2.5), f"В рамках — напоры в узлах, м{marked}", size=LETTERING)
        return self._canvas

    def _fall(self) -> None:
        """Dimension the fall between two tanks, if the pipes between them leave the room clear."""
        nodes = self._data.nodes
        tanks = [(node.level, index) for index, node in enumerate(nodes) if node.level is not None]
        lettered = any(node.head is not None or (node.note and node.level is None) for node in nodes)
        if len({level for level, _ in tanks}) != 2 or len(tanks) > 2 or lettered:
            return
        if any(pipe.sign for pipe in self._data.pipes):
            return
        low, high = (self._points[index] + level * 1j for level, index in sorted(tanks))
        wall = math.copysign(reach(nodes[tanks[0][1]], 1, ringed=False), (high - low).real)
        dimension(self._canvas, xy(low + wall), xy(high - wall), letter("H_д"), x=low.real + 1.7 * wall)

    def _pipe(self, pipe: PlanPipe, offset: float) -> None:
        """Draw a pipe. One of several in parallel runs `offset` mm aside of the straight line."""
        start, end = self._points[pipe.start], self._points[pipe.end]
        way = unit(end - start)
        # Labels read from the left or from below, and `up` is where their tops point.
        up = way * 1j if (round(way.real, 6), way.imag) > (0, 0) else way * -1j
        a, b, route = start, end, [start, end]
        if offset:
            # Parallel pipes part at a node, but only beyond the wall of a tank.
            parting, meeting = start + way * self._stub(pipe.start), end - way * self._stub(pipe.end)
            slant = way * min(abs(offset), abs(meeting - parting) / 6)
            a, b = parting + slant + up * offset, meeting - slant + up * offset
            route = [*dict.fromkeys((start, parting)), a, b, *dict.fromkeys((meeting, end))]
        for node, tip, inner in ((pipe.start, 0, 1), (pipe.end, -1, -2)):
            leaving = unit(route[inner] - route[tip])
            self._busy[node].append(leaving)
            self._onward[node] = -way if pipe.flow == "backward" else way
            route[tip] += leaving * mouth(self._data.nodes[node], leaving, self._ringed[node])
        self._canvas.line([xy(point) for point in route], self._pen)
        if not offset:
            a, b = route
        self._mark_pipe(pipe, a, b, way, up)

    def _mark_pipe(self, pipe: PlanPipe, a: complex, b: complex, way: complex, up: complex) -> None:
        """Put a pipe's sign, arrows and lettering on its straight run from `a` to `b`."""
        arrows = {"forward": [(a, b, 0.5)], "backward": [(b, a, 0.5)], "both": [(a, b, 0.25), (b, a, 0.25)], "none": []}
        clearance = _LETTERING_GAP
        if pipe.sign:
            draw_link_sign(self._canvas, pipe, (a + b) / 2, way, small=self._detail < _Detail.NODE_NAMES)
            clearance += PUMP_RADIUS
        flow_arrows = []
        for tail, head, share in [] if pipe.sign else arrows[pipe.flow]:
            middle, along = tail + (head - tail) * share, unit(head - tail) * self._size
            self._canvas.polygon(turned(_FLOW_ARROW, middle, along), THIN, "black")
            flow_arrows.append(middle)
        # Level lettering by a slanting pipe takes much room, so all of it goes outside, line under line.
        slanting = min(abs(way.real), abs(way.imag)) > 0.4
        if slanting and self._neighbours_towards(pipe, up) > 0:
            up = -up
        teeth = self._path_flow(a, b, up if slanting else -up, flow_arrows) if pipe.path_flow else 0
        if self._detail == _Detail.VALUES and slanting:
            texts = [text for text in (pipe.above, pipe.below, pipe.path_flow) if text]
            for row, text in enumerate(texts):
                rise = way / way.imag * _LINE_SPACING * ((len(texts) - 1) / 2 - row)
                self._beside(a + rise, b + rise, up, text, clearance + teeth)
        elif self._detail == _Detail.VALUES:
            self._beside(a, b, up, pipe.above, clearance)
            self._beside(a, b, -up, pipe.path_flow, clearance + teeth)
            self._beside(a, b, -up, pipe.below, clearance + teeth)
        elif self._detail == _Detail.NAMES:
            self._beside(a, b, up, pipe.name, clearance + teeth * slanting)

    def _neighbours_towards(self, pipe: PlanPipe, side: complex) -> float:
        """Return how many more of the pipes that meet this one lie on that side of it than on the other."""
        ends, start = {pipe.start, pipe.end}, self._points[pipe.start]
        others = [{other.start, other.end} - ends for other in self._data.pipes]
        far = [self._points[nodes.pop()] for nodes in others if len(nodes) == 1]
        return sum(math.copysign(1, ((point - start) / side).real) for point in far)

    def _stub(self, node: int) -> float:
        return 0 if self._data.nodes[node].kind == "junction" else _STUB * self._size

    def _path_flow(self, a: complex, b: complex, side: complex, flow_arrows: list[complex]) -> float:
        """Draw a comb of small arrows, clear of the flow's own, and return their length."""
        length = 3.8 * self._size
        # Half of the teeth stand on each side of the middle, and these are their distances from it.
        count, inner, outer = min(4, max(1, int(abs(b - a) / 13))), _TOOTH_GAP * self._size, 0.38 * abs(b - a)
        offsets = [outer - (outer - inner) * tooth / max(1, count - 1) for tooth in range(count)]
        for root in ((a + b) / 2 + unit(b - a) * offset * hand for offset in offsets for hand in (-1, 1)):
            if any(abs(root - arrow) < 0.8 * inner for arrow in flow_arrows):
                continue
            self._canvas.line([xy(root), xy(root + side * length)])
            arrowhead(self._canvas, xy(root + side * length), xy(root), 0.6 * self._size)
        return length

    def _beside(self, a: complex, b: complex, side: complex, text: Text, gap: float) -> None:
        if not text:
            return
        upright = abs(side.imag) < 0.1 and self._detail == _Detail.VALUES
        label = Label.of(text, LETTERING, turned=upright)
        corner = tuple(math.copysign(1, part) if abs(part) > 0.1 else 0 for part in xy(side))

        def placements() -> Iterator[Placement]:
            for row in (0, 1):
                for share in (0.5, 0.42, 0.58, 0.34, 0.66, 0.25, 0.75):
                    at = a + (b - a) * share + side * (gap + row * 4)
                    yield Placement(label.at(xy(at), (corner[0], corner[1])))

        self._canvas.offer(placements())

    def _node(self, index: int, node: PlanNode) -> None:
        at, ringed = self._points[index], self._ringed[index]
        draw_sign(self._canvas, node, at, self._onward[index], ringed, 0.7 * max(self._size, 0.5))
        if node.kind == "outlet":
            self._busy[index].append(self._onward[index])
        if node.draw_off and node.kind == "closed_tank":
            self._entry(index, node)
        elif node.draw_off and self._detail >= _Detail.NAMES:
            self._draw_off(index, node)
        key = node.marked or node.kind != "junction"
        if not ringed and self._detail >= (_Detail.KEY_NODES if key else _Detail.NODE_NAMES):
            self._near(index, node.name)
        if self._detail == _Detail.VALUES:
            self._near(index, node.note)
            if node.head is not None:
                self._near(index, fixed(node.head, _HEAD_DECIMALS), framed=True)

    def _free_ways(self, index: int) -> list[complex]:
        """Rank the ways from a node: farthest from what already leaves the node, and then outward from the network."""
        outward = unit(self._points[index] - self._centre)

        def crowding(way: complex) -> float:
            nearest = max((way / other).real for other in self._busy[index] or [-way])
            return round(max(nearest, 0) - 0.1 * (way / outward).real, 6)

        return sorted(_WAYS, key=crowding)

    def _entry(self, index: int, node: PlanNode) -> None:
        """Letter what a tank takes on its pipe's end. An arrow would read as one more pipe."""
        if self._detail == _Detail.VALUES:
            way = self._busy[index][0]
            at = self._points[index] + way * (reach(node, way, ringed=False) + 1.5)
            places = on_leaders(Label.of(node.draw_off, LETTERING), xy(at))
            # The shelf turns to the tank, away from the pipe's own flow.
            self._canvas.offer(place for place in places if ((complex(*place.label.box.centre) - at) / way).real < 0)

    def _draw_off(self, index: int, node: PlanNode) -> None:
        way = self._free_ways(index)[0]
        self._busy[index].append(way)
        root = self._points[index] + way * reach(node, way, self._ringed[index])
        tip = root + way * _DRAW_OFF_LENGTH * self._size
        self._tips.append(tip)
        self._canvas.line([xy(root), xy(tip)], MEDIUM)
        arrowhead(self._canvas, *((xy(root), xy(tip)) if node.inflow else (xy(tip), xy(root))))
        if self._detail == _Detail.VALUES:
            x, y = round(way.real), round(way.imag)
            sides = [(x, y), (0, y), (x, 0), (-x, y)] if x and y else [(x, y), (x or 1, y or 1), (x or -1, y or -1)]
            callout(self._canvas, xy(tip), node.draw_off, [*sides, (0, 1), (0, -1)], gap=0.8, size=LETTERING)

    def _near(self, index: int, text: Text, *, framed: bool = False) -> None:
        """Letter a node, from close by if there is room, and else on a leader's shelf."""
        if not text:
            return
        node, at, label = self._data.nodes[index], self._points[index], Label.of(text, LETTERING)
        edges = [(at + way * reach(node, way, self._ringed[index]), way) for way in self._free_ways(index)]
        if node.kind != "junction":
            edges.sort(key=lambda edge: abs(edge[1].real) > 0.1)

        def placements() -> Iterator[Placement]:
            for gap in (1.6, 2.4) if framed else (0.9, 2.2):
                for edge, way in edges:
                    placed = label.at(xy(edge), (round(way.real), round(way.imag)), gap)
                    yield Placement(placed, [_frame(placed)] if framed else [])
            # A shorter leader would lay its shelf on a pipe's lettering, like the bar of a fraction.
            for length in (6, 9, 14, 20, 28) if framed else (9, 14, 20, 28):
                for edge, way in edges:
                    knee, hand = edge + way * length, math.copysign(1, way.real)
                    shelf = Stroke([xy(edge), xy(knee), xy(knee + hand * (label.box.width + 1.4))])
                    if framed:
                        placed = label.at(xy(knee), (hand, 0), _FRAME_GAP)
                        yield Placement(placed, [Stroke([xy(edge), xy(knee)]), _frame(placed)])
                    else:
                        yield Placement(label.at(xy(knee + hand * 0.5), (hand, 1), 0.35), [shelf])

        self._canvas.offer(placements())

    def _ring(self, ring: PlanRing) -> None:
        """Name a ring and show the way round it, unless it is too thin to hold them."""
        corners = [self._points[node] for node in ring.nodes]
        sides = list(pairwise([*corners, corners[0]]))
        areas = [(a.conjugate() * b).imag for a, b in sides]
        if abs(sum(areas)) < 1:
            return
        centre = sum((a + b) * area for (a, b), area in zip(sides, areas, strict=True)) / (3 * sum(areas))
        label = Label.of(ring.name, LETTERING)
        radius = max(NODE_RADIUS + 0.6, label.box.width / 2 + 1.8)

        def to_pipes(at: complex) -> float:
            return min(abs(((at - a) / unit(b - a)).imag) for a, b in sides)

        def room(at: complex) -> float:
            return min([to_pipes(at), *(abs(at - tip) - _DRAW_OFF_LETTERING for tip in self._tips)])

        if to_pipes(centre) < radius + 2:
            return
        if room(centre) < radius + 2:
            # A draw-off points at the middle. These steps are too short to leave the ring.
            centre = max((centre + way * share * to_pipes(centre) for share in (0, 0.5, 1) for way in _WAYS), key=room)
        arc = [xy(centre + cmath.rect(radius, math.radians(degrees))) for degrees in range(210, -61, -15)]
        self._canvas.line(arc, THIN)
        arrowhead(self._canvas, arc[-1], arc[-3], 0.8)
        self._canvas.labels.append(label.at(xy(centre)))
