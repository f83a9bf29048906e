"""Where a pipeline's pipes and signs lie on paper, at any proportions."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise, takewhile

from calc.hydraulics.pipeline.sketch import Piece, RouteSign, Terminal
from report.drawing.geometry import Point, unit, xy

# Gives the height on paper of a level in metres.
LevelMap = Callable[[float], float]

# Half the width of the narrowest and of the widest pipe, in mm.
_NARROW, WIDE = 0.6, 1.1
SCREENS = ("strainer", "foot-valve", "suction-valve")
VALVES = ("gate-valve", "valve", "distributor", "check-valve")
BENDS = ("bend", "branch-bend")
# In mm: a bend's radius, and how far under the water a riser ends and a suction leg starts.
BEND_RADIUS, _SUBMERGENCE, DIP = 3, 1.2, 5
# How much of the pipe each sign takes, in mm.
_SIGN_LENGTHS = {"pump": 9, "section": 1.6, "other": 4} | dict.fromkeys(VALVES, 7)


@dataclass(frozen=True)
class PlacedSign:
    """`onward` is the unit vector of the pipe under the sign."""

    sign: RouteSign
    point: Point
    onward: complex


@dataclass(frozen=True)
class Trace:
    """A route on paper. `points` are the ends of its pieces, and `radii` are half their widths."""

    route: Sequence[Piece | RouteSign]
    points: Sequence[Point]
    radii: Sequence[float]

    @classmethod
    def of(
        cls,
        route: Sequence[Piece | RouteSign],
        x: float,
        widths: Sequence[float],
        y: LevelMap,
        z: float = 0,
        neighbours: Sequence[Piece | RouteSign] = (),
    ) -> "Trace":
        """Lay a route out from `x` and the level `z`. Its pipes' widths are ranked with those of its `neighbours`."""
        pieces = pieces_of(route)
        levels = accumulate((piece.rise for piece in pieces), initial=z)
        sizes = sorted({piece.d or 0 for piece in pieces_of([*route, *neighbours])})
        step = (WIDE - _NARROW) / max(len(sizes) - 1, 1)
        radius = {size: WIDE - step * rank for rank, size in enumerate(reversed(sizes))}
        points = list(zip(accumulate(widths, initial=x), map(y, levels), strict=True))
        return cls(route, points, [radius[piece.d or 0] for piece in pieces])

    def submerged(self, end: Terminal, y: LevelMap) -> "Trace":
        """Shorten a riser that ends at its tank's very surface, so that its mouth is under water."""
        (_, foot), (x, mouth) = self.points[-2:]
        if end.kind != "tank" or mouth <= foot or abs(mouth - y(end.level)) > 0.01:
            return self
        return replace(self, points=[*self.points[:-1], (x, mouth - min(_SUBMERGENCE, (mouth - foot) / 2))])

    def dipped(self, surface: float) -> "Trace":
        """Start the route with a leg from under a `surface` that lies below it. The leg has no length of its own."""
        x, _ = self.points[0]
        leg = replace(pieces_of(self.route)[0], length=0.0, length_name="", slope=None)
        at_mouth = len(list(takewhile(lambda sign: sign.kind != "section", self.signs_at[0])))
        route = [*self.route[:at_mouth], leg, RouteSign("bend"), *self.route[at_mouth:]]
        return Trace(route, [(x, surface - DIP), *self.points], [self.radii[0], *self.radii])

    def segments(self) -> Iterator[tuple[Piece, Point, Point]]:
        for piece, (start, end) in zip(pieces_of(self.route), pairwise(self.points), strict=True):
            yield piece, start, end

    def direction(self, piece: int) -> complex:
        """Find the unit vector of a piece, by its number."""
        return unit(complex(*self.points[piece + 1]) - complex(*self.points[piece]))

    @cached_property
    def signs_at(self) -> list[list[RouteSign]]:
        """The signs at each of the `points`."""
        return signs_between(self.route)

    @cached_property
    def placed_signs(self) -> list[PlacedSign]:
        """The signs in the route's order. Those that share a point, or would hide a joint, move along the pipe."""
        placed = []
        for index, signs in enumerate(self.signs_at):
            piece, offset = self._seat(index)
            onward = self.direction(piece)
            lengths = [_SIGN_LENGTHS.get(sign.kind, 0) for sign in signs]
            squeeze = min(1, 0.55 * math.dist(*self.points[piece : piece + 2]) / max(sum(lengths), abs(offset), 1))
            for sign, length in zip(signs, lengths, strict=True):
                shift = squeeze * (offset + length / 2) if length else 0
                point = complex(*self.points[index]) + onward * shift
                placed.append(PlacedSign(sign, xy(point), onward))
                offset += length
        return placed

    def _seat(self, index: int) -> tuple[int, float]:
        """Choose the piece that carries a point's signs, and find where their row starts, in mm from the point."""
        signs = self.signs_at[index]
        row = sum(_SIGN_LENGTHS.get(sign.kind, 0) for sign in signs)
        if index == 0:
            return 0, 0
        if index == len(self.radii):
            return index - 1, -row
        before, after = self.direction(index - 1), self.direction(index)
        straight = abs(after - before) < 0.01
        kinds = [sign.kind for sign in signs]
        longer = max(index - 1, index, key=lambda piece: math.dist(*self.points[piece : piece + 2]))
        if straight and "pump" in kinds:
            ahead = sum(_SIGN_LENGTHS.get(kind, 0) for kind in kinds[: kinds.index("pump")])
            return longer, -ahead - _SIGN_LENGTHS["pump"] / 2
        if straight and self.radii[index - 1] == self.radii[index]:
            return longer, -row / 2
        if "section" in kinds:
            # A section stands on its own side of a bend, and before a change of bore, as the note takes it.
            forward = has_sign(signs[: kinds.index("section")], (*BENDS, "elbow"))
        else:
            forward = abs(after.real) > abs(before.real)
        clearance = BEND_RADIUS - 0.5 if has_sign(signs, BENDS) else 0
        return (index, clearance) if forward else (index - 1, -row - clearance)


def pieces_of(route: Sequence[Piece | RouteSign]) -> list[Piece]:
    return [element for element in route if isinstance(element, Piece)]


def signs_between(route: Sequence[Piece | RouteSign]) -> list[list[RouteSign]]:
    """Group the signs by where they stand: before the first piece, between each two, and after the last."""
    signs: list[list[RouteSign]] = [[]]
    for element in route:
        if isinstance(element, Piece):
            signs.append([])
        else:
            signs[-1].append(element)
    return signs


def has_sign(signs: Sequence[Piece | RouteSign], kinds: Sequence[str]) -> bool:
    return any(isinstance(sign, RouteSign) and sign.kind in kinds for sign in signs)


def plan_length(piece: Piece) -> float:
    return math.sqrt(max(piece.length**2 - piece.rise**2, 0))
