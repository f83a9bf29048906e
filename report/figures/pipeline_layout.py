"""A pipeline's profile fitted to its paper, before anything is drawn."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from calc.hydraulics.pipeline.sketch import Piece, PipelineProfile, RouteSign, Terminal
from calc.rounding import to_digits
from report.drawing.canvas import FIGURE_WIDTH
from report.drawing.geometry import Point
from report.figures.pipeline_ends import TANK_WIDTH
from report.figures.pipeline_heads import DrawnHeads, drawn_heads
from report.figures.pipeline_trace import LevelMap, Trace, has_sign, pieces_of, plan_length, signs_between
from report.text.numbers import number_text

# Room in mm under the pipes for their lengths, and over the lines for level marks and the answers.
BELOW, ABOVE = 18, 19
# In mm, for a chain of losses beyond the receiving tank.
_BESIDE_SIPHON = 15
# The greatest height of the view in a note, in mm.
_SHORT_HEIGHT, _LONG_HEIGHT, _BRANCH_HEIGHT = 126, 112, 78
# Pipes with a smaller share of their length in plan would hide the lines, and are unrolled.
_LEAST_PLAN = 0.02
# A pipe is drawn with at least this share of the whole length, unless there are too many.
_LEAST_SHARE, _LEAST_SHARE_AT_PUMP = 0.035, 0.55
_MOST_STRETCHED_PIECES, _MOST_WIDENED_PIECES = 12, 5
# In mm: what a pipe needs for its lettering on a long route, and on one that ends with a slope or in a chamber.
_FOR_FLOWS, _FOR_OUTLET = 44, 30
# A pipe that has this share of what it needs keeps its scale. Only the second share is worth a smaller scale.
_WIDE_ENOUGH, _BARELY_WIDE = 0.8, 0.7
# In mm. A smaller stretch would not be worth its note.
_LEAST_STRETCH = 4
# Times a power of ten. The standard scales of a sheet are too far apart to fill a page's width.
_ROUND_SCALES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 8, 10, 12.5)


@dataclass(frozen=True)
class Extent:
    """In metres: the width of each piece as it is drawn, and the lowest and highest level.

    `left` and `right` are the mm that the ends take. Upright pipes may be `unrolled`, and short ones are stretched
    from their `true` widths, towards the `least` mm that their lettering needs.
    """

    widths: Sequence[float]
    unrolled: bool
    true: Sequence[float]
    least: float
    low: float
    high: float
    left: float
    right: float

    @classmethod
    def of(cls, profile: PipelineProfile) -> "Extent":
        sketch, pieces = profile.sketch, pieces_of(profile.sketch.route)
        plan, true = [plan_length(piece) for piece in pieces], [piece.length for piece in pieces]
        unrolled = sum(plan) < _LEAST_PLAN * sum(true)
        levels = [0.0, sketch.start.level, sketch.end.level, sketch.end.floor or 0.0]
        for station in profile.stations:
            levels += station.z, station.energy, station.piezometric, station.ideal
        low, high = min(levels), max(max(levels), min(levels) + 0.01)
        widths = true if unrolled else plan
        least = _FOR_FLOWS if profile.long else _FOR_OUTLET if sketch.end.is_chamber or pieces[-1].slope else 0
        right = _room_for(sketch.end) + _BESIDE_SIPHON * profile.ends_as_siphon
        return cls(_stretched(sketch.route, widths), unrolled, widths, least, low, high, _room_for(sketch.start), right)

    def widened(self, across: float, spare: float = math.inf) -> "Extent":
        """Stretch the pipes that are too short to letter at `across` mm to a metre, by at most `spare` mm in all."""
        # The longest keeps its scale, and none outgrows a pipe that does.
        enough = min(_WIDE_ENOUGH * self.least / across, max(self.widths))
        least = min([self.least / across, *(width for width in self.widths if width >= enough)])
        lacks = [least - width if 0 < width < enough else 0 for width in self.widths]
        if min(spare, sum(lacks) * across) < _LEAST_STRETCH or sum(map(bool, self.widths)) > _MOST_WIDENED_PIECES:
            return self
        share = min(spare / across / sum(lacks), 1)
        return replace(self, widths=[width + share * lack for width, lack in zip(self.widths, lacks, strict=True)])

    @property
    def length(self) -> float:
        return sum(self.widths)

    @property
    def height(self) -> float:
        return self.high - self.low


@dataclass(frozen=True)
class ProfileLayout:
    """A profile on a paper of the given `size`, before anything is drawn."""

    profile: PipelineProfile
    size: Point
    trace: Trace
    y: LevelMap
    heads: DrawnHeads
    extent: Extent

    @classmethod
    def of(cls, profile: PipelineProfile, extent: Extent, size: Point, across: float, up: float) -> "ProfileLayout":
        """Centre a profile on its paper. `across` and `up` are mm of paper to a metre."""
        sketch = profile.sketch
        floor = BELOW + (size[1] - BELOW - ABOVE - extent.height * up) / 2

        def y(level: float) -> float:
            return floor + (level - extent.low) * up

        left = (size[0] + extent.left - extent.right - extent.length * across) / 2
        widths = [width * across for width in extent.widths]
        z = sketch.start.level if sketch.start.kind == "node" else 0
        trace = Trace.of(sketch.route, left, widths, y, z, profile.neighbours).submerged(sketch.end, y)
        if sketch.lift:
            trace = trace.dipped(y(sketch.start.level))
        return cls(profile, size, trace, y, drawn_heads(profile, trace, y), extent)

    @classmethod
    def in_note(cls, profile: PipelineProfile) -> "ProfileLayout":
        """Fill the page's width."""
        extent, height = Extent.of(profile), _LONG_HEIGHT if profile.long else _SHORT_HEIGHT
        if profile.sketch.start.kind == "node":
            height = _BRANCH_HEIGHT
        room = FIGURE_WIDTH - extent.left - extent.right
        across = _round_scale(extent.widened(room / extent.length / _BARELY_WIDE).length, room)
        extent = extent.widened(across, room - extent.length * across)
        up = _round_scale(extent.height, height - BELOW - ABOVE)
        return cls.of(profile, extent, (FIGURE_WIDTH, extent.height * up + BELOW + ABOVE), across, up)

    def scales_note(self) -> str:
        across = self.extent.length / (self.trace.points[-1][0] - self.trace.points[0][0])
        metres = (number_text(to_digits(10 * scale)) for scale in (across, 1 / (self.y(1) - self.y(0))))
        return "Масштаб трубопровода: в 1 см {} м по горизонтали и {} м по вертикали.".format(*metres)

    def y_at(self, end: Terminal) -> LevelMap:
        """Map the levels at an end. A tank's surface sags or rises with the head lines."""
        receiver = self.profile.sketch.start if self.profile.backward else self.profile.sketch.end
        shift = 0 if end.kind != "tank" else -self.heads.sag if end is receiver else self.heads.rise
        return lambda level: self.y(level) + shift

    def notes(self) -> list[str]:
        """List what a reader must be told of the view."""
        sketch = self.profile.sketch
        tanks = 2 if self.profile.neighbours else [sketch.start.kind, sketch.end.kind].count("tank")
        nominal = ("", " Ширина резервуара условная.", " Ширина резервуаров условная.")[tanks]
        notes = [f"Длины, отметки и напоры — в метрах, диаметры — в миллиметрах.{nominal}"]
        if any(piece.slope for piece in pieces_of(sketch.route)):
            notes.append("Из-за разных масштабов по осям угол наклона трубы искажён.")
        if self.heads.enlarged:
            what = "Малые потери" if self.profile.long else "Скоростные напоры"
            notes.append(f"{what} увеличены, поэтому линии и потери даны не в масштабе; числа истинные.")
        if self.heads.sag:
            notes.append("Общее падение напора также показано крупнее масштаба.")
        if self.extent.unrolled:
            notes.append("Трубы показаны в развёртке.")
        widths = zip(pieces_of(sketch.route), self.extent.widths, self.extent.true, strict=True)
        if stretched := [piece.length for piece, shown, true in widths if shown != true]:
            which = "Участок длиной {} м растянут." if len(stretched) == 1 else "Участки длиной до {} м растянуты."
            notes.append(which.format(number_text(to_digits(max(stretched), 6))))
        if sketch.lift > sum(pipe.length for pipe in sketch.suction_pipes):
            notes.append("Труба доведена под уровень условно: заданной длины не хватает, её нужно удлинить.")
        elif sketch.lift:
            notes.append("Опущенное под уровень начало трубы показано условно.")
        for placed in self.trace.placed_signs:
            if (
                placed.sign.kind == "section"
                and abs(placed.onward.imag) > 0.99
                and 1 < min(abs(placed.point[1] - y) for _, y in self.trace.points) < 6
            ):
                name = f"{placed.sign.text}–{placed.sign.text}"
                notes.append(f"Сечение {name} лежит на отметке поворота и сдвинуто по трубе условно.")
        return notes


def _round_scale(metres: float, room: float) -> float:
    """Find the most mm to a metre that fit the `room`, such that a centimetre holds a round number."""
    power = 10.0 ** math.floor(math.log10(metres / room))
    return 1 / next(factor * power for factor in _ROUND_SCALES if factor * power * room >= metres)


def _stretched(route: Sequence[Piece | RouteSign], widths: Sequence[float]) -> list[float]:
    """Widen the pipes that would not be seen, and those beside a pump, which need room for their dimensions."""
    if len(widths) > _MOST_STRETCHED_PIECES:
        return list(widths)
    whole, signs = sum(widths), signs_between(route)
    shown = []
    for width, (before, after) in zip(widths, pairwise(signs), strict=True):
        share = _LEAST_SHARE_AT_PUMP if has_sign([*before, *after], ["pump"]) else _LEAST_SHARE
        shown.append(max(width, share * whole) if width else 0.0)
    return shown


def _room_for(end: Terminal) -> float:
    """Find how many mm an end takes, with its lettering."""
    if end.kind == "node":
        return 16
    if (end.pressure_name and end.kind in ("tank", "free")) or (end.outflow and end.kind == "free" and end.level):
        return TANK_WIDTH + 15
    return TANK_WIDTH + (9 if end.section or end.outflow or end.floor is not None else 6)
