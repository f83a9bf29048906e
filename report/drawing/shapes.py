"""What a drawing is made of: strokes and labels."""

from collections.abc import Sequence
from dataclasses import dataclass

from calc.record import Text
from report.drawing.geometry import Box, Point
from report.text.inline import Span, inlines, spans
from report.text.measure import text_width

TEXT_SIZE = 3.5
# A line of text reaches this far above and below its baseline, in em, subscripts included.
ASCENT, DESCENT = 0.76, 0.34
# Labels on one line keep this many mm apart. One that shares less than so many em of the height is on another line.
_WORD_GAP, _OTHER_LINE = 2.4, 0.4


@dataclass(frozen=True)
class Pen:
    """Lettering avoids every line but a `faint` one, which it interrupts."""

    width: float
    dashes: tuple[float, ...] = ()
    colour: str = "black"
    faint: bool = False


THIN = Pen(0.2)
MEDIUM = Pen(0.35)
THICK = Pen(0.55)
HEAVY = Pen(0.9)
DASHED = Pen(0.35, (2.5, 1.2))
THIN_DASHED = Pen(0.2, (2, 1))
CHAIN = Pen(0.25, (7, 1.3, 0.5, 1.3))
GRID = Pen(0.12, colour="#999", faint=True)
WATER = "#e6e6e6"


@dataclass(frozen=True)
class Stroke:
    """`bend` rounds the corners with that radius. A `plotted` stroke is matplotlib's, kept here for labels to avoid.

    One that `measures` is a dimension line, which leaders keep from crossing.
    """

    points: Sequence[Point]
    pen: Pen | None = THIN
    fill: str = "none"
    bend: float = 0.0
    plotted: bool = False
    measures: bool = False

    @property
    def faint(self) -> bool:
        return self.pen is not None and self.pen.faint


@dataclass(frozen=True)
class Label:
    """A `turned` label reads upward. A `plotted` one is matplotlib's, kept here for others to avoid."""

    spans: tuple[Span, ...]
    size: float
    box: Box
    turned: bool = False
    upside_down: bool = False
    plotted: bool = False

    @classmethod
    def of(cls, text: Text, size: float = TEXT_SIZE, turned: bool = False) -> "Label":
        parts = tuple(spans(inlines(text)))
        length, height = text_width(parts) * size, (ASCENT + DESCENT) * size
        return cls(parts, size, Box(0, 0, height, length) if turned else Box(0, 0, length, height), turned)

    @property
    def text(self) -> str:
        return "".join(span.text for span in self.spans)

    @property
    def reach(self) -> Box:
        """The strip along the text in which another label would read as its continuation."""
        left, bottom, right, top = self.box
        inset = _OTHER_LINE * self.size
        if self.turned:
            return Box(left + inset, bottom - _WORD_GAP, right - inset, top + _WORD_GAP)
        return Box(left - _WORD_GAP, bottom + inset, right + _WORD_GAP, top - inset)

    def at(self, point: Point, side: Point = (0, 0), gap: float = 0.0) -> "Label":
        """Moved to one `side` of a point: (1, 0) is to its right, (0, 1) above it, and (0, 0) centred on it."""
        width, height = self.box.width, self.box.height
        left = point[0] + side[0] * gap + (side[0] - 1) * width / 2
        bottom = point[1] + side[1] * gap + (side[1] - 1) * height / 2
        box = Box(left, bottom, left + width, bottom + height)
        return Label(self.spans, self.size, box, self.turned, self.upside_down, self.plotted)


@dataclass(frozen=True)
class Placement:
    """One place where a label could stand, with the leader or shelf that it would need there."""

    label: Label
    strokes: Sequence[Stroke] = ()
