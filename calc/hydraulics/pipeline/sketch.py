"""What the drawings of a pipeline show. Levels and lengths are metres from the route's start."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from calc.expr import Expr, Negative, Number, Product, Quantity, Ratio, Sum, Symbol, Term
from calc.hydraulics.head_line import Station
from calc.hydraulics.pipeline.problem import EndKind
from calc.record import Text, letter
from calc.rounding import RESULT_DIGITS, to_digits


@dataclass(frozen=True)
class PieceFlow:
    """A flow in m³/s, negative where it runs against the route. A task's picture gives it no `value`."""

    name: Text
    value: float | None = None

    @property
    def text(self) -> Text:
        """Letter the flow with the digits of a result, and without its sign, which its arrow shows."""
        if self.value is None:
            return self.name
        return self.name, f" = {to_digits(1000 * abs(self.value), RESULT_DIGITS):.10g} л/с".replace(".", ",")


@dataclass(frozen=True)
class Piece:
    """A straight pipe. The names letter its length and diameter in a scheme; `d` is None while it is unknown.

    `slope` is its angle to the horizontal, where the task gives one.
    """

    length: float
    rise: float
    d: float | None
    length_name: Text
    d_name: Text
    slope: Quantity | None = None
    flow: PieceFlow | None = None


@dataclass(frozen=True)
class RouteSign:
    """At a point of the route: a fitting by its kind, a "section", "draw-off", "junction", "pump" or "nozzle".

    A junction's other branch `feeds` the route if its water runs back.
    """

    kind: str
    text: Text = ""
    feeds: bool = False


@dataclass(frozen=True)
class Terminal:
    """An end of a route. A "node" is the junction at which a branch starts.

    `head` is the level with the pressure's head added. The dimension called `level_name` runs from the level `base`
    to the surface. A tank's floor is at its pipe unless `floor` is given. A tank with a `pressure_name` is closed.
    `section` is what the note's equations call the end, and `outflow` letters its jet.
    """

    kind: EndKind | Literal["section", "node"]
    name: str
    level: float
    head: float
    level_name: Text = ""
    base: float = 0.0
    pressure_name: Text = ""
    floor: float | None = None
    section: str = ""
    diameter: Quantity | None = None
    outflow: Text = ""

    @property
    def is_chamber(self) -> bool:
        """Whether a jet leaves the pipe into a closed vessel."""
        return self.kind == "free" and bool(self.pressure_name)


@dataclass(frozen=True)
class SideBranch:
    route: Sequence[Piece | RouteSign]
    end: Terminal


@dataclass(frozen=True)
class Sketch:
    """A route between two ends. A `side` branch leaves it where its RouteSign of kind "junction" stands.

    The `answers` are lettered over the drawing. Unless `levels_given`, a task's tank stands at a nominal level.
    """

    start: Terminal
    route: Sequence[Piece | RouteSign]
    end: Terminal
    side: SideBranch | None = None
    answers: Sequence[Quantity] = ()
    levels_given: bool = False

    @property
    def suction_pipes(self) -> list[Piece]:
        """The pipes before the pump. There are none if the route has no pump."""
        pipes: list[Piece] = []
        for element in self.route:
            if isinstance(element, Piece):
                pipes.append(element)
            elif element.kind == "pump":
                return pipes
        return pipes if self.end.kind == "pump" else []

    @property
    def lift(self) -> float:
        """How high a suction pipe that is given with no rise lies above its tank's level, or else 0."""
        pipes = self.suction_pipes
        if self.start.kind != "tank" or not pipes or any(pipe.rise for pipe in pipes):
            return 0.0
        return max(-self.start.level, 0.0)


@dataclass(frozen=True)
class PipelineProfile:
    """The `stations` run from the sketch's start, or from its end if `backward`.

    A `long` pipe has no velocity heads, and so one line. The local losses of a `detailed` one also have
    views of their own. The `title` tells it from the other views on a sheet, which show the `neighbours`.
    `node` is the station at which the line forks, with its head. `sums` are the text's losses up to named sections.
    """

    sketch: Sketch
    stations: Sequence[Station]
    backward: bool = False
    long: bool = False
    detailed: bool = False
    title: str = ""
    neighbours: Sequence[Piece | RouteSign] = ()
    node: tuple[Station, Quantity] | None = None
    sums: Sequence[Quantity] = ()

    @property
    def ends_as_siphon(self) -> bool:
        """Whether the last pipe comes straight down into a tank, from above the energy line."""
        last = [element for element in self.sketch.route if isinstance(element, Piece)][-1]
        end = self.stations[-1]
        is_upright = last.rise == -last.length and self.sketch.end.kind == "tank"
        return is_upright and not self.backward and end.z + last.length > end.ideal


def name_of(term: Term) -> Text:
    """Spell a length as a drawing letters it: l₂, l₂/2, or a plain number."""
    match term:
        case Symbol(notation=notation):
            return letter(notation)
        case Quantity(symbol):
            return letter(symbol.notation)
        case Negative(body):
            return name_of(body)
        case Ratio(Quantity() as whole, Number(parts)):
            return name_of(whole), f"/{parts:g}"
        case Product((Number(factor), Quantity() as whole)):
            return f"{factor:g}".replace(".", ","), name_of(whole)
        case Sum((first, *rest)):
            return name_of(first), *((" − " if isinstance(each, Negative) else " + ", name_of(each)) for each in rest)
    value = float(term) if isinstance(term, Expr) else term
    return f"{value:g} м".replace(".", ",")
