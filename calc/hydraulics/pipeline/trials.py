"""The head that a pipeline takes at several trial diameters or flows: its formula in letters, and the table."""

from collections.abc import Sequence
from dataclasses import dataclass

from calc.expr import Expr, Symbol, total
from calc.hydraulics.pipeline.approximations import ZONE_NAMES, rounded_cell
from calc.hydraulics.pipeline.balance import PipeChain
from calc.hydraulics.pipeline.line import DIAMETER
from calc.hydraulics.pipeline.stretches import Stretch
from calc.laws import flow
from calc.record import Cell, Column, letter
from calc.rounding import to_decimals, to_digits


@dataclass(frozen=True)
class Trial:
    """A line at one flow. `label` is the value that was tried, and `head` is what the line then needs."""

    label: float
    chain: PipeChain
    Q: float
    head: float


def spent_in_letters(stretches: Sequence[Stretch], Q: Expr) -> Expr:
    """Return the head that the line takes. That of one pipe with a λ is written out, and any other is a sum."""
    first, last = stretches[0], stretches[-1]
    if len(stretches) == 1 and not first.run.friction.is_direct:
        lam = Symbol("lambda", "λ", "коэффициент гидравлического трения")
        return first.resistance(lam, first.run.d or DIAMETER) * Q**2
    terms: list[Expr] = [Symbol("losses_friction", "Σh_l", "сумма потерь напора по длине", "m")]
    if any(each.zetas or each.share or each.nozzle for each in stretches) or any(each.sudden for each in stretches[1:]):
        terms.append(Symbol("losses_local", "Σh_м", "сумма местных потерь напора", "m"))
    if last.nozzle or sum(map(float, last.kinetic)) > 0:
        terms.append(Symbol("kinetic_out", "h_v.II", "скоростной напор в сечении II–II", "m"))
    if sum(map(float, first.kinetic)) < 0:
        terms.append(-Symbol("kinetic_in", "h_v.I", "скоростной напор в сечении I–I", "m"))
    return total(*terms)


def trial_table(
    stretches: Sequence[Stretch], trials: Sequence[Trial], tried: Column, needed: Column
) -> tuple[list[Column], list[list[Cell]]]:
    """Return the columns and rows of a table with a row for each run in each trial."""
    several = len(stretches) > 1
    with_factors = not all(stretch.run.friction.is_direct for stretch in stretches)
    zoned = any(stretch.run.friction.law == "zones" for stretch in stretches)
    columns = [tried, *([Column("Участок")] if several else []), Column(letter("v"), "m/s")]
    if with_factors:
        columns += [Column(letter("Re"), mixed=True), Column(letter("λ"))]
    if zoned:
        columns.append(Column("Зона"))
    if several:
        columns += [Column(letter("Σζ"), decimals=3), Column(letter("h"), "m")]
    rows = []
    for trial in trials:
        for position, (stretch, pipe) in enumerate(zip(stretches, trial.chain.pipes, strict=True)):
            row: list[Cell] = ["" if position else to_digits(trial.label), *([stretch.run.key] if several else [])]
            row.append(rounded_cell(float(flow.velocity(trial.Q, pipe.d)), "m/s"))
            if with_factors:
                has_factor = trial.Q and not pipe.friction.is_direct
                row += [
                    to_digits(pipe.reynolds(trial.Q)),
                    rounded_cell(pipe.friction_factor(trial.Q)) if has_factor else None,
                ]
            if zoned:
                zone = pipe.friction.zone(pipe.reynolds(trial.Q), pipe.roughness, pipe.d)
                row.append(ZONE_NAMES[zone] if trial.Q and pipe.friction.law == "zones" else None)
            if several:
                jet = trial.chain.nozzle * trial.Q**2 if stretch.nozzle else 0
                row += [to_decimals(pipe.zeta, 3), rounded_cell(pipe.loss(trial.Q) + jet, "m")]
            rows.append([*row, "" if position else rounded_cell(trial.head, "m")])
    return [*columns, needed], rows
