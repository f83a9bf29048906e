"""The pressure at each named section, by Bernoulli's equation from one end of the flow."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from calc.expr import Expr, Quantity, Symbol, Term, total
from calc.hydraulics.head_line import HEAD_DECIMALS
from calc.hydraulics.pipeline.line import PUMP_INLET, Pipeline, Run
from calc.hydraulics.pipeline.losses import RunLosses, velocity_head_in, velocity_head_out
from calc.hydraulics.pipeline.problem import Reach, RoutePart, Section
from calc.hydraulics.pipeline.stretches import coefficients, lengths
from calc.hydraulics.pipeline.sums import collected, summed
from calc.hydraulics.pump_group import PumpGroup
from calc.laws.statics import head_pressure
from calc.sheet import Sheet

# With less than this share of the losses beyond a section, subtracting the rest would leave mostly rounding.
_NEAR_THE_END = 0.05


@dataclass(frozen=True)
class SectionState:
    """`head` is the gauge pressure as a height of the liquid, and `energy` is the whole head there.

    A long line has no `velocity_head`.
    """

    section: Section
    p: Quantity
    head: Quantity
    energy: float
    z: Quantity
    velocity_head: Quantity | None


@dataclass
class _Span:
    """The way from one section to the next. The last span ends at no section, but at the end of the flow."""

    losses: list[Expr] = field(default_factory=list)
    rises: list[Term] = field(default_factory=list)
    has_pump: bool = False
    end: tuple[Section, RunLosses] | None = None


def find_pressures(sheet: Sheet, line: Pipeline, loaded: Sequence[RunLosses], backward: bool) -> list[SectionState]:
    """Record the sections in the order of the flow. Each takes its height and its losses on from the one before."""
    spans = list(_spans(loaded))
    runs = [each.stretch.run for each in loaded]
    states: list[SectionState] = []
    before: list[Expr] = []
    lost_so_far, past_pump = 0.0, False
    for position, span in enumerate(spans):
        if not span.end:
            break
        section, here = span.end
        lost_so_far += sum(map(float, span.losses))
        past_pump = past_pump or span.has_pump
        from_outlet = lost_so_far > (1 - _NEAR_THE_END) * sheet["loss_total"].value and not line.pump
        end = "II" if from_outlet != backward else "I"
        at = f"{section.name}–{section.name}"
        run = here.stretch.run
        inlet, joint = section == PUMP_INLET, _is_at_change(section, run, runs)
        sheet.say("pipeline.section", at=at, end=end, from_outlet=from_outlet, run=run, inlet=inlet, joint=joint)

        heights = [states[-1].z, *span.rises] if states else line.rises(section)
        z = summed(sheet, _symbol(section, "z", "z_", f"высота сечения {at}"), heights, decimals=HEAD_DECIMALS)
        if from_outlet:
            losses = [loss for later in spans[position + 1 :] for loss in later.losses]
        else:
            losses = [*before, *span.losses]
        between = _symbol(section, "loss", "Σh_", f"потери напора между сечениями {end}–{end} и {at}")
        before = [sheet.step(between, total(*losses), decimals=HEAD_DECIMALS)] if losses else []

        kinetic = None if line.problem.long else here.velocity_head
        at_end = velocity_head_out(line, loaded) if from_outlet else velocity_head_in(line, loaded)
        terms: list[Expr] = [sheet["H_outlet" if end == "II" else "H_source"]]
        if past_pump:
            terms.append(sheet["H_pump"])
        terms += [-z, *_change_of_velocity_head(sheet["coriolis"], at_end, kinetic)]
        terms += [loss if from_outlet else -loss for loss in before]
        states.append(_state(sheet, section, total(*terms), z, kinetic))
    return states


def _is_at_change(section: Section, run: Run, runs: Sequence[Run]) -> bool:
    """Say whether nothing but fittings parts the section from a pipe of another diameter."""
    parts = [each for each in run.elements if isinstance(each, Reach | Section)]
    return any(
        before.pipe.d.value != after.pipe.d.value
        and ((run is before and parts[-1] == section) or (run is after and parts[0] == section))
        for before, after in pairwise(runs)
    )


def _change_of_velocity_head(coriolis: Quantity, at_end: Quantity | None, here: Quantity | None) -> Iterator[Expr]:
    if at_end is here:
        return
    if at_end:
        yield coriolis * at_end
    if here:
        yield -(coriolis * here)


def _state(sheet: Sheet, section: Section, height: Expr, z: Quantity, kinetic: Quantity | None) -> SectionState:
    at = f"{section.name}–{section.name}"
    symbol = _symbol(section, "head", "h_", f"пьезометрическая высота в сечении {at}")
    head = sheet.step(symbol, height, decimals=HEAD_DECIMALS)
    where = "на входе в насос" if section == PUMP_INLET else f"в сечении {at}"
    pressure = Symbol(f"p_{section.id}", f"p_{section.name}", f"избыточное давление {where}", "Pa", "kPa")
    p = sheet.step(pressure, head_pressure(sheet["rho"], head))
    sheet.answer(p)
    return SectionState(section, p, head, z.value + head.value + float(kinetic or 0), z, kinetic)


def _symbol(section: Section, id: str, notation: str, meaning: str) -> Symbol:
    return Symbol(f"section_{section.id}_{id}", f"{notation}{section.name}", meaning, "m")


def _spans(loaded: Sequence[RunLosses]) -> Iterator[_Span]:
    span = _Span()
    for each in loaded:
        elements = each.stretch.run.elements
        start = 0
        for position, element in enumerate(elements):
            if isinstance(element, Reach):
                span.rises.append(element.rise)
            elif isinstance(element, PumpGroup):
                span.has_pump = True
            elif isinstance(element, Section):
                span.losses += _part(each, elements[start:position])
                span.end = element, each
                yield span
                span, start = _Span(), position + 1
        span.losses += _part(each, elements[start:]) if start else each.losses
        if start and each.jet and each.jet.loss:
            span.losses.append(each.jet.loss)
    yield span


def _part(loaded: RunLosses, elements: Sequence[RoutePart]) -> list[Expr]:
    """Return the terms of the loss in some of a run's elements."""
    stretch, length = loaded.stretch, collected(lengths(elements))
    terms: list[Expr] = []
    by_velocity_head = coefficients(elements)
    if length and loaded.flow.lam:
        by_velocity_head.insert(0, stretch.with_share(loaded.flow.lam) * (total(*length) / stretch.run.pipe.d))
    elif length and loaded.friction.value:
        terms.append(total(*loaded.along) * (total(*length) / stretch.length))
    if by_velocity_head:
        terms.append(total(*by_velocity_head) * loaded.velocity_head)
    return terms
