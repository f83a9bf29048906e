"""A problem whose data are on the sheet: a line of runs, each of one bore."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from calc.expr import Quantity, Symbol, Term
from calc.hydraulics.pipe_steps import RecordedPipe, indexed
from calc.hydraulics.pipeline.problem import End, Fitting, Nozzle, PipelineProblem, Reach, RoutePart, Section
from calc.hydraulics.pump_group import PumpGroup
from calc.laws.friction import Friction
from calc.sheet import Sheet

FLOW = Symbol("Q", "Q", "расход", "m3/s", "l/s")
LEVEL = Symbol("H", "H", "уровень в резервуаре I", "m")
DIAMETER = Symbol("d", "d", "диаметр трубопровода", "m", "mm")
SOURCE_PRESSURE = Symbol("p_source", "p_изб.I", "избыточное давление в сечении I–I", "Pa", "kPa")
OUTLET_PRESSURE = Symbol("p_outlet", "p_изб.II", "избыточное давление в сечении II–II", "Pa", "kPa")
OUTLET_LEVEL = Symbol("z_outlet", "z_II", "отметка сечения II–II", "m")
PUMP_HEAD = Symbol("H_pump", "H_н", "напор насоса", "m")
REQUIRED_HEAD = Symbol("H_required", "H_потр", "потребный напор", "m")
PUMP_INLET = Section("вс", "pump_inlet")


@dataclass(frozen=True)
class Run:
    """Neighbouring pipes of one diameter and wall, with their fittings. `d` is None while it is sought.

    `coefficient` is that of the friction law, if the law has one. A `state` such as "t", for an aged pipe, is added
    to the subscripts of its values.
    """

    key: str
    alone: bool
    d: Quantity | None
    roughness: Quantity
    friction: Friction
    elements: tuple[RoutePart, ...]
    coefficient: Quantity | None = None
    state: str = ""

    @property
    def index(self) -> str:
        return self.state if self.alone else f"{self.state}.{self.key}".lstrip(".")

    @property
    def where(self) -> str:
        return "" if self.alone else on_run(self.key)

    def named(self, quantity: str) -> str:
        """Return the meaning of a quantity of the whole run, such as its length."""
        return f"{quantity} трубопровода {self.where}".strip()

    @property
    def pipe(self) -> RecordedPipe:
        assert self.d, "the diameter has not been found yet"
        return RecordedPipe(self.key, self.index, self.where, self.d, self.roughness, self.friction)

    @property
    def first_reach(self) -> Reach:
        return first_reach_of(self.elements)

    @property
    def lacks_roughness(self) -> bool:
        """Whether its law would need a roughness in turbulent flow, and none is given."""
        return self.friction.uses_roughness and self.friction.law != "blasius" and not self.first_reach.wall_known

    @property
    def length_is_sought(self) -> bool:
        return any(isinstance(each, Reach) and each.length_is_sought for each in self.elements)

    @property
    def starts_at_pump(self) -> bool:
        return isinstance(self.elements[0], PumpGroup)

    def symbol(self, name: str, notation: str, meaning: str, unit: str = "") -> Symbol:
        return Symbol(f"{name}_{self.key}", indexed(notation, self.index), f"{meaning} {self.where}".strip(), unit)


@dataclass(frozen=True)
class Pipeline:
    """The runs and the ends are in the route's order. `rho` and `nu` are found on the sheet by those ids.

    `share` is that of the local losses. A `brief` line is one problem of many, and its note leaves more unsaid.
    The task of such a set states the coefficients that would otherwise come from tables.
    The sections of a `lettered` line are А, Б, В, so that they are not taken for its numbered runs.
    """

    problem: PipelineProblem
    runs: Sequence[Run]
    source: End
    outlet: End
    share: Quantity | None = None
    brief: bool = False
    lettered: bool = False

    @cached_property
    def elements(self) -> list[RoutePart]:
        return [element for run in self.runs for element in run.elements]

    @cached_property
    def pump(self) -> PumpGroup | None:
        return next((element for element in self.elements if isinstance(element, PumpGroup)), None)

    @cached_property
    def sections(self) -> list[Section]:
        return [element for element in self.elements if isinstance(element, Section)]

    @property
    def pump_inlet(self) -> Section | None:
        """The section just before the pump. A pump with no suction pipe has none."""
        position = self.elements.index(self.pump) if self.pump else 0
        before = self.elements[position - 1]
        return before if position and isinstance(before, Section) else None

    @property
    def nozzle(self) -> Nozzle | None:
        last = self.elements[-1]
        return last if isinstance(last, Nozzle) else None

    @property
    def enters_moving(self) -> bool:
        """Whether the liquid brings the first pipe's velocity head with it."""
        return self.source.kind == "section" and not self.problem.long

    @property
    def leaves_moving(self) -> bool:
        """Whether the liquid takes the last pipe's velocity head away."""
        return self.outlet.kind != "tank" and not self.problem.long and not self.nozzle

    @property
    def has_exit(self) -> bool:
        return self.outlet.kind == "tank" and (not self.problem.long or self.problem.zeta_exit is not None)

    def rises(self, up_to: Section | None = None) -> Iterator[Term]:
        for element in self.elements:
            if element == up_to:
                return
            if isinstance(element, Reach):
                yield element.rise

    def heading(self, sheet: Sheet, title: str, id: str) -> None:
        """Start a section of the solution. A brief one runs on without them."""
        if not self.brief:
            sheet.section(title, id=id)


def along_flow(line: Pipeline, backward: bool) -> list[Run]:
    """Return the runs as the liquid meets them, with the exit into a tank. A fitting stays in its own run."""
    runs = list(line.runs)
    if backward:
        runs = [replace(run, elements=tuple(map(_reversed, reversed(run.elements)))) for run in reversed(runs)]
        entries = [each for each in runs[-1].elements if isinstance(each, Fitting) and each.kind == "entry"]
        runs[-1] = replace(runs[-1], elements=tuple(each for each in runs[-1].elements if each not in entries))
        runs[0] = replace(runs[0], elements=(*entries[:1], *runs[0].elements))
    if line.has_exit:
        runs[-1] = replace(runs[-1], elements=(*runs[-1].elements, Fitting("exit", line.problem.zeta_exit)))
    return runs


def on_run(key: str) -> str:
    return f"на участке {key}"


def first_reach_of(elements: Iterable[RoutePart]) -> Reach:
    return next(element for element in elements if isinstance(element, Reach))


def _reversed(element: RoutePart) -> RoutePart:
    return replace(element, rise=-element.rise) if isinstance(element, Reach) else element
