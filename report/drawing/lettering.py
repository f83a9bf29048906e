"""Finding free places for a drawing's movable labels."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, islice, pairwise

from report.drawing.geometry import Box, Segment, SpatialIndex, bounds, segments_cross
from report.drawing.shapes import Label, Placement, Stroke

# In mm: around a label, and between its shelf and a level line that the shelf would seem to be a part of.
_CLEARANCE, _SHELF_CLEARANCE = 0.3, 1.2
# A line that slopes no more than this looks level beside a shelf.
_FLAT_SLOPE = 0.1
_OVERLAP_COST, _STRUCK_COST, _CROSSING_COST, _DETOUR_COST = 1000, 30, 0.5, 0.03
# A leader goes a long way round rather than cross a dimension line.
_DIMENSION_COST = 2
# A label with no free place gets the first pick over this many of its neighbours, and then over more.
_NEIGHBOURS = (2, 4, 8)
_MAX_REPAIRS = 12
# A leader that crosses more lines than this is no worse for it.
_MOST_CROSSINGS = 3


class Offer:
    """A label's possible places, best first. They are made only as they are asked for."""

    def __init__(self, placements: Iterable[Placement], within: Box) -> None:
        self.within = within
        self._coming = iter(placements)
        self._made: list[Placement] = []

    def __iter__(self) -> Iterator[Placement]:
        for index in count():
            if index == len(self._made):
                self._made += islice(self._coming, 1)
            if index == len(self._made):
                return
            yield self._made[index]


class Obstacles:
    """The lines and labels that lettering keeps clear of."""

    def __init__(self, area: Box, strokes: Sequence[Stroke], labels: Iterable[Label]) -> None:
        self.lines: SpatialIndex[Segment] = SpatialIndex(area)
        self.leaders: SpatialIndex[Segment] = SpatialIndex(area)
        self.boxes: SpatialIndex[Box] = SpatialIndex(area)
        self.dimensions = set(_segments(stroke for stroke in strokes if stroke.measures))
        for segment in _segments(strokes):
            self.lines.add(segment, bounds(segment))
        for label in labels:
            self.boxes.add(label.box, label.box)

    def add(self, placement: Placement) -> None:
        self.boxes.add(placement.label.box, placement.label.box)
        for segment in _segments(placement.strokes):
            self.lines.add(segment, bounds(segment))
            self.leaders.add(segment, bounds(segment))

    def remove(self, placement: Placement) -> None:
        self.boxes.remove(placement.label.box, placement.label.box)
        for segment in _segments(placement.strokes):
            self.lines.remove(segment, bounds(segment))
            self.leaders.remove(segment, bounds(segment))

    def strikes(self, box: Box) -> int:
        return sum(map(box.is_crossed_by, self.lines.near(box)))

    def cost(self, placement: Placement, within: Box, enough: float = math.inf) -> float:
        """Return how bad a place is, and 0 for a free one. Counting stops once the cost reaches `enough`."""
        box = placement.label.box.grown(_CLEARANCE)
        cost: float = _OVERLAP_COST * (not within.holds(box))
        if cost < enough:
            spaced, reach = box.grown(_CLEARANCE), placement.label.reach
            for other in self.boxes.near(spaced.joined(reach)):
                cost += _OVERLAP_COST if spaced.overlaps(other) else _STRUCK_COST * reach.overlaps(other)
        if cost < enough:
            cost += _STRUCK_COST * self.strikes(box)
        for segment in _segments(placement.strokes):
            if cost >= enough:
                break
            cost += self._leader_cost(segment)
        return cost

    def _leader_cost(self, segment: Segment) -> float:
        is_shelf = _is_level(segment)
        around = bounds(segment).grown(_SHELF_CLEARANCE * is_shelf)
        if struck := sum(other.is_crossed_by(segment) for other in self.boxes.near(around)):
            return _STRUCK_COST * struck
        lines = self.lines.near(around)
        crossed = [line for line in lines if segments_cross(segment, line)]
        crossings = min(len(crossed), _MOST_CROSSINGS)
        if crossings and self.crosses_a_leader(segment):
            return _STRUCK_COST
        if is_shelf and any(_is_level(line, _FLAT_SLOPE) and around.is_crossed_by(line) for line in lines):
            crossings += _MOST_CROSSINGS
        return _CROSSING_COST * crossings + _DIMENSION_COST * (not self.dimensions.isdisjoint(crossed))

    def crosses_a_leader(self, segment: Segment) -> bool:
        return any(segments_cross(segment, other) for other in self.leaders.near(bounds(segment)))


def clashes(placements: Sequence[Placement], labels: Sequence[Label], area: Box) -> Iterator[str]:
    """Tell of each placed label that reads on into one of the `labels`, or whose leader crosses another's."""
    others = Obstacles(area, (), labels)
    for placement in placements:
        label = placement.label
        if any(label.reach.overlaps(box) for box in others.boxes.near(label.reach)):
            yield f"{label.text!r} runs into its neighbour"
        if any(map(others.crosses_a_leader, _segments(placement.strokes))):
            yield f"the leader of {label.text!r} crosses another"
        others.add(placement)


def settle(offers: Sequence[Offer], obstacles: Obstacles) -> list[Placement]:
    """Give each label its best free place in turn. One that finds none is tried again, ahead of its neighbours."""
    placed = _place(offers, obstacles)
    crowded = [offer for offer, (_, cost) in placed.items() if cost >= _STRUCK_COST]
    for offer in crowded[:_MAX_REPAIRS]:
        home = next(iter(offer)).label.box.centre
        distances = {other: math.dist(home, place.label.box.centre) for other, (place, _) in placed.items()}
        del distances[offer]
        others = sorted(distances, key=distances.__getitem__)
        for number in _NEIGHBOURS:
            if placed[offer][1] >= _STRUCK_COST:
                placed |= _replaced({each: placed[each] for each in (offer, *others[:number])}, obstacles)
    return [placement for placement, _ in placed.values()]


_Placed = dict[Offer, tuple[Placement, float]]


def _place(offers: Iterable[Offer], obstacles: Obstacles) -> _Placed:
    placed: _Placed = {}
    for offer in offers:
        least = math.inf
        for rank, placement in enumerate(offer):
            detour = rank * _DETOUR_COST
            if detour >= least:
                break
            cost = detour + obstacles.cost(placement, offer.within, least - detour)
            if cost < least:
                placed[offer], least = (placement, cost), cost
        if offer in placed:
            obstacles.add(placed[offer][0])
    return placed


def _replaced(before: _Placed, obstacles: Obstacles) -> _Placed:
    """Place the same labels afresh, and return the better arrangement. The obstacles are left holding that one."""
    for placement, _ in before.values():
        obstacles.remove(placement)
    after = _place(before, obstacles)
    if sum(cost for _, cost in after.values()) < sum(cost for _, cost in before.values()):
        return after
    for (new, _), (old, _) in zip(after.values(), before.values(), strict=True):
        obstacles.remove(new)
        obstacles.add(old)
    return before


def _is_level(segment: Segment, slope: float = 0.0) -> bool:
    (x0, y0), (x1, y1) = segment
    return abs(y1 - y0) <= slope * abs(x1 - x0)


def _segments(strokes: Iterable[Stroke]) -> Iterator[Segment]:
    for stroke in strokes:
        if stroke.pen and not stroke.pen.faint:
            yield from pairwise(stroke.points)
