"""Each run with its length and loss coefficients, and the formula of its resistance."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from calc.expr import Expr, Number, Quantity, Symbol, Term, leaves, operand, total
from calc.hydraulics.pipeline import catalogue
from calc.hydraulics.pipeline.coefficients import kind_of, record_coefficients
from calc.hydraulics.pipeline.line import Pipeline, Run, along_flow
from calc.hydraulics.pipeline.problem import Fitting, Nozzle, Reach, RoutePart
from calc.hydraulics.pipeline.sums import collected, summed
from calc.laws import fittings, resistance
from calc.sheet import Sheet


@dataclass(frozen=True)
class Stretch:
    """A run whose fittings all have their `zeta`. `zetas` add up to its local resistance.

    `kinetic` holds the Coriolis coefficient if the liquid leaves the line with this run's velocity head, and minus that
    if it enters with it. `sudden` is whether a change of diameter at its start loses head. `share` is that of local
    losses in friction, and `modulus` is the K of a run that follows Manning or is given one. A sought `length` is nan.
    """

    run: Run
    length: Quantity
    zetas: tuple[Expr, ...]
    coriolis: Quantity
    kinetic: tuple[Expr, ...] = ()
    sudden: bool = True
    share: Quantity | None = None
    nozzle: Nozzle | None = None
    modulus: Quantity | None = None

    @property
    def resistance_symbol(self) -> Symbol:
        return replace(self.run.symbol("s", "S", "", "s2/m5"), meaning=self.run.named("сопротивление"))

    def resistance(self, lam: Expr | None, d: Expr, Q: Expr | None = None) -> Expr:
        """Return the formula of the head that the run takes, over Q². Only Hazen and Williams's law needs `Q`."""
        local = self.local_terms(d)
        if lam:
            return resistance.pipe_resistance(self.with_share(lam), self.length, d, *local)
        terms = [] if self.run.friction.law == "none" else [self.with_share(self._direct_resistance(Q))]
        if local:
            terms.append(resistance.local_resistance(total(*local), d))
        return total(*terms) if terms else Number(0, "s2/m5")

    def local_terms(self, d: Expr) -> list[Expr]:
        """Return the coefficients of all that the run takes besides friction, for its own velocity head."""
        terms = [*self.zetas, *self.kinetic]
        if self.nozzle:
            terms.append(total(*collected([self.coriolis, self.nozzle.zeta])) * (d / self.nozzle.diameter) ** 4)
        return terms

    def direct_loss(self, Q: Expr) -> Expr:
        """Return the formula of the friction loss, by a law that needs no λ."""
        run = self.run
        if self.modulus:
            return resistance.loss_by_modulus(self.length, Q, self.modulus)
        if not run.coefficient:
            return Number(0, "m")
        if run.friction.law == "A":
            return resistance.loss_by_resistance(run.coefficient, self.length, Q)
        return resistance.hazen_williams(self.length, Q, run.coefficient, run.pipe.d)

    def with_share(self, friction: Expr) -> Expr:
        return (1 + self.share) * friction if self.share else friction

    def _direct_resistance(self, Q: Expr | None) -> Expr:
        if self.modulus:
            return resistance.long_pipe_resistance(self.length, self.modulus)
        if self.run.friction.law == "A" and self.run.coefficient:
            return self.run.coefficient * self.length
        assert Q
        return self.direct_loss(Q) / Q**2


def record_resistances(sheet: Sheet, line: Pipeline, backward: bool) -> list[Stretch]:
    """Record all that does not depend on the diameters, which may yet have to be found."""
    runs, alpha = along_flow(line, backward), sheet["coriolis"]
    on_route = (each for run in runs for each in run.elements if isinstance(each, Fitting))
    known = record_coefficients(sheet, on_route, stated=line.brief)
    if line.share:
        sheet.say("pipeline.local_share", besides=bool(known))
    elif not known and not line.nozzle:
        sheet.say("pipeline.no_fittings")

    stretches = []
    for run in runs:
        elements = [
            replace(each, zeta=known[kind_of(each)]) if isinstance(each, Fitting) else each for each in run.elements
        ]
        zetas = coefficients(elements)
        if zetas and not (len(zetas) == 1 and isinstance(zetas[0], Quantity)):
            zetas = [summed(sheet, run.symbol("zeta_sum", "Σζ", "сумма коэффициентов сопротивления"), zetas)]
        kinetic: list[Expr] = []
        if line.leaves_moving and run is runs[-1]:
            kinetic.append(alpha)
        if line.enters_moving and run is runs[0]:
            kinetic.append(-alpha)
        stretches.append(
            Stretch(
                run=replace(run, elements=tuple(elements)),
                length=_length(sheet, run, stated=line.brief),
                zetas=tuple(zetas),
                coriolis=alpha,
                kinetic=tuple(collected(kinetic)),
                sudden=not line.problem.long and not run.starts_at_pump,
                share=line.share,
                nozzle=line.nozzle if run is runs[-1] else None,
            )
        )
    return stretches


def with_diameters(sheet: Sheet, stretches: Sequence[Stretch], sought: Quantity | None = None) -> list[Stretch]:
    """Record what depends on the diameters: the flow moduli and the sudden changes. `sought` is the one found."""
    sized = []
    for stretch in stretches:
        run = replace(stretch.run, d=stretch.run.d or sought)
        sized.append(replace(stretch, run=run, modulus=_modulus(sheet, run)))
    return _with_changes(sheet, sized)


def coefficients(elements: Sequence[RoutePart]) -> list[Expr]:
    """Return the fittings' ζ, with equal ones counted."""
    zetas: list[Term] = []
    for element in elements:
        if isinstance(element, Fitting) and element.zeta is not None:
            zetas.append(element.count * element.zeta if element.count > 1 else element.zeta)
    return collected(zetas)


def lengths(elements: Sequence[RoutePart]) -> list[Term]:
    return [each.length for each in elements if isinstance(each, Reach)]


def _modulus(sheet: Sheet, run: Run) -> Quantity | None:
    if run.friction.law == "manning":
        symbol = replace(run.symbol("K", "K", "расходная характеристика трубы", "m3/s"), shown="l/s")
        return sheet.step(symbol, resistance.flow_modulus(run.pipe.d, run.coefficient))
    return run.coefficient if run.friction.law == "K" else None


def _with_changes(sheet: Sheet, stretches: Sequence[Stretch]) -> list[Stretch]:
    """Add each sudden change of diameter to the narrower of its two runs."""
    changed = list(stretches)
    joints = []
    for position, (before, after) in enumerate(pairwise(stretches)):
        if after.sudden and before.run.pipe.d.si != after.run.pipe.d.si:
            joints.append(position)
    several = len(joints) > 1
    if joints:
        sheet.say("pipeline.changes", several=several)
    for position in joints:
        first, second = changed[position], changed[position + 1]
        if first.run.pipe.d.value < second.run.pipe.d.value:
            zeta = _change(sheet, "expansion", narrow=first.run, wide=second.run, indexed=several)
            run = replace(first.run, elements=(*first.run.elements, Fitting("expansion", zeta)))
            changed[position] = replace(first, run=run, zetas=(*first.zetas, zeta))
        else:
            zeta = _change(sheet, "contraction", narrow=second.run, wide=first.run, indexed=several)
            run = replace(second.run, elements=(Fitting("contraction", zeta), *second.run.elements))
            changed[position + 1] = replace(second, run=run, zetas=(*second.zetas, zeta))
    return [_with_one_coefficient(sheet, stretch) for stretch in changed]


def _with_one_coefficient(sheet: Sheet, stretch: Stretch) -> Stretch:
    """Add up a run's coefficients, so that one formula serves every run."""
    if len(stretch.zetas) < 2:
        return stretch
    symbol = stretch.run.symbol("zeta_total", "ζ", "общий коэффициент местных сопротивлений")
    return replace(stretch, zetas=(summed(sheet, symbol, stretch.zetas),))


def _change(sheet: Sheet, name: str, *, narrow: Run, wide: Run, indexed: bool) -> Quantity:
    kind = catalogue.fittings()[name]
    law = fittings.sudden_expansion if name == "expansion" else fittings.sudden_contraction
    index = f"{kind.index}.{narrow.key}" if indexed else kind.index
    symbol = Symbol(f"zeta_{name}_{narrow.key}", f"ζ_{index}", f"коэффициент сопротивления {kind.of}")
    return sheet.step(symbol, law(narrow.pipe.d, wide.pipe.d))


def length_symbol(run: Run) -> Symbol:
    """The whole length is l, as in the formulas, unless that may be the name of one of its pipes."""
    parts = (leaf for each in lengths(run.elements) for leaf in leaves(operand(each)))
    names = {(leaf.symbol if isinstance(leaf, Quantity) else leaf).notation for leaf in parts}
    notation = "l" if run.alone and "l" not in names else "L"
    return replace(run.symbol("length", notation, "", "m"), meaning=run.named("длина"))


def _length(sheet: Sheet, run: Run, stated: bool) -> Quantity:
    if run.length_is_sought:
        return Quantity.constant(length_symbol(run), math.nan)
    terms = collected(lengths(run.elements))
    if len(terms) == 1 and isinstance(terms[0], Quantity):
        return terms[0]
    # A statement gives the whole length of a pipe that a fitting divides into equal parts.
    is_given = stated and len(set(map(float, terms))) == 1
    return summed(sheet, length_symbol(run), terms, printed=not is_given)
