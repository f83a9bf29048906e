"""What a network's drawings show. `network_plan.plan` draws a Plan, and `network_profile.profile` a PathProfile."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from calc.expr import Quantity
from calc.record import Text

Point = tuple[float, float]
NodeKind = Literal["junction", "tank", "closed_tank", "tower", "pump", "throttle", "outlet", "gauge"]


@dataclass(frozen=True)
class PlanNode:
    """`at` is in any unit, with y upward. A `marked` node is ringed twice, and is named even on a crowded plan."""

    name: str
    at: Point
    kind: NodeKind = "junction"
    draw_off: Text = ""  # of a closed tank, the flow that it takes in
    note: Text = ""
    marked: bool = False
    inflow: bool = False  # the draw-off's arrow points to the node
    head: float | None = None  # in metres, lettered in a frame
    level: float | None = None  # of the water in an open tank, in metres


@dataclass(frozen=True)
class PlanPipe:
    """`start` and `end` are places in `Plan.nodes`. Pipes between the same two nodes are drawn side by side.

    `above` and `below` give way to the bare `name` on a crowded plan.
    `flow` is "both" where water comes from both ends to be drawn off on the way. A `sign` stands in the middle.
    """

    name: str
    start: int
    end: int
    above: Text = ""
    below: Text = ""
    flow: Literal["forward", "backward", "both", "none"] = "forward"
    path_flow: Text = ""
    sign: Literal["pump", "shut"] | None = None


@dataclass(frozen=True)
class PlanRing:
    """A ring gets its name and a clockwise arrow."""

    name: str
    nodes: Sequence[int]


@dataclass(frozen=True)
class Plan:
    """Unless it is `to_scale`, a plan is stretched to the page along each axis."""

    nodes: Sequence[PlanNode]
    pipes: Sequence[PlanPipe]
    rings: Sequence[PlanRing] = ()
    to_scale: bool = False

    @property
    def is_side_view(self) -> bool:
        """Tell whether the pipes make one straight row, which reads as a view from the side."""
        joined = {frozenset((pipe.start, pipe.end)) for pipe in self.pipes}
        return len({node.at[1] for node in self.nodes}) == 1 and len(joined) == len(self.pipes)


@dataclass(frozen=True)
class ProfilePoint:
    """All in metres. A point with no name only shapes the line; two at one distance make a pump's jump.

    `required` is the level that the line must reach. `height` labels a dimension from the ground up to the line.
    A `tower` stands from the ground up to the line. `pipe` and `flow` label the pipe that ends at the point.
    """

    distance: float
    head: float
    name: str = ""
    ground: float | None = None
    required: float | None = None
    height: Text = ""
    tower: bool = False
    pipe: Text = ""
    flow: Text = ""
    bare_flow: str = ""  # without its symbol


@dataclass(frozen=True)
class PathProfile:
    """The piezometric line along one path. `loss` labels its fall from `points[loss_from]` to the end."""

    points: Sequence[ProfilePoint]
    loss: Text = ""
    loss_from: int = 0


@dataclass(frozen=True)
class PumpInNetwork:
    """A pump's curve with its given `points`, the network's curve if it has one, and the operating point. All in SI."""

    curve: Sequence[Point]
    points: Sequence[Point]
    system: Sequence[Point]
    Q: Quantity
    H: Quantity
