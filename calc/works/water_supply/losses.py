"""Each pipe's size, velocity and loss, and what is left unbalanced in a parallel pair."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from calc import water
from calc.expr import Expr, Quantity, Symbol, law, sqrt
from calc.hydraulics.materials import Material
from calc.hydraulics.pumping import head, sizing
from calc.hydraulics.pumping.sizing import PipeName, Sized
from calc.laws import flow
from calc.laws.specific_resistance import section_loss
from calc.record import Cell, Column, letter
from calc.rounding import to_digits
from calc.sheet import Sheet
from calc.works.water_supply.flows import Flows
from calc.works.water_supply.givens import Givens
from calc.works.water_supply.scheme import SupplyLink

# A pair whose losses differ by more than this share of the larger gets a remark.
TOLERATED_IMBALANCE = 0.1


@dataclass(frozen=True)
class SupplyLosses:
    """`pipes` and `velocities` are by pipe, with "suction" among them; `along` is by link."""

    pipes: Mapping[str, Sized]
    velocities: Mapping[str, Quantity]
    along: Mapping[str, Quantity]


@law()
def _true_share(Q: Expr, first_flow: Expr, first_loss: Expr, second_flow: Expr, second_loss: Expr) -> Expr:
    first, second = first_flow * sqrt(second_loss), second_flow * sqrt(first_loss)
    return Q * first / (first + second)


def calculate(sheet: Sheet, givens: Givens, flows: Flows, material: Material) -> SupplyLosses:
    scheme = givens.scheme
    sections = [line.section for link in scheme.against_flow() for line in link.lines]
    worked, suction = sections[0], PipeName.of_section("suction", scheme.suction.section.name)

    sheet.subsection("Диаметры труб и скорости", id="diameters")
    sheet.say("pumping.sizing", material=material.name)
    sheet.say("network.worked", worked=worked.name, suction=suction.name)
    pipes: dict[str, Sized] = {}
    velocities: dict[str, Quantity] = {}
    for section in (*sections, suction):
        printed, hourly = section in (worked, suction), flows.design.get(section.key, flows.supply)
        Q = sheet["Q_pump"]
        if hourly is not flows.supply:
            symbol = section.symbol("flow", "Q", "секундный расход", "m3/s")
            Q = sheet.step(symbol, sizing.per_second(hourly), printed=printed)
        speed = sheet["v_design_suction" if section is suction else "v_design"]
        pipe = pipes[section.key] = sizing.choose_size(sheet, section, material, hourly, Q, speed, printed=printed)
        symbol = section.symbol("v", "v", "средняя скорость", "m/s")
        velocities[section.key] = sheet.step(symbol, flow.velocity(Q, pipe.d), printed=printed)
    sizing.remark_on_missing_sizes(sheet, list(pipes.values()))

    sheet.subsection("Потери напора", id="losses")
    lost = _delivery_losses(sheet, givens, material, [(pipes[each.key], velocities[each.key]) for each in sections])
    lost["suction"] = _suction_loss(sheet, givens, pipes["suction"], velocities["suction"])
    sheet.say("network.sections")
    # Each loss is rounded from its printed value, as in the table of heads.
    rows = [(pipe, velocities[key], lost[key].value) for key, pipe in pipes.items()]
    sizing.sections_table(sheet, "Гидравлический расчёт сети", material, rows, "m3/h")

    along = {
        link.section.key: _imbalance(sheet, link, flows, pipes, lost, material)
        if link.is_pair
        else lost[link.section.key]
        for link in scheme.against_flow()
    }
    return SupplyLosses(pipes, velocities, along)


def _resistance(sheet: Sheet, pipe: Sized) -> Quantity:
    bore = replace(pipe.section, where=pipe.section.of)
    symbol = bore.symbol("A", "A", "удельное сопротивление", "s2/m6")
    return sheet.lookup(symbol, pipe.size.resistance, "table of specific resistances")


def _delivery_losses(
    sheet: Sheet, givens: Givens, material: Material, pipes: list[tuple[Sized, Quantity]]
) -> dict[str, Quantity]:
    sheet.say("network.losses")
    sheet.say("pumping.local_losses")
    lost: dict[str, Quantity] = {}
    rows: list[list[Cell]] = []
    for pipe, v in pipes:
        section, length = pipe.section, givens.lengths[pipe.section.key]
        symbol = section.symbol("K_v", "K_v", "поправочный коэффициент на скорость")
        tabulated = material.tabulated_factor(v.value)
        if tabulated is None:
            sheet.say("network.beyond_factor_table", name=section.name, v=v)
            K_v = sheet.step(symbol, material.factor_law(v))
        else:
            K_v = sheet.lookup(symbol, to_digits(tabulated), "table of velocity factors")
        A = _resistance(sheet, pipe)
        lost[section.key] = sheet.step(
            section.symbol("loss", "h", "потери напора", "m"),
            section_loss(K_v, sheet["K_m"], A, length, pipe.Q),
            printed=not lost,
        )
        rows.append([section.name, K_v, A, length])
    columns = [
        Column("Участок"),
        Column(("Поправочный коэффициент ", letter("K_v"))),
        Column(("Удельное сопротивление ", letter("A")), "s2/m6", mixed=True),
        Column(("Длина ", letter("L")), "m"),
    ]
    sheet.say("network.loss_table", worked=pipes[0][0].section.key)
    sheet.table("losses", "Данные для расчёта потерь в нагнетательных трубах", columns, rows)
    return lost


def _suction_loss(sheet: Sheet, givens: Givens, pipe: Sized, v: Quantity) -> Quantity:
    length = givens.lengths[givens.scheme.suction.section.key]
    zeta = head.suction_fittings(sheet)
    return sheet.step(sizing.SUCTION_LOSS, _resistance(sheet, pipe) * length * pipe.Q**2 + flow.weisbach(zeta, v))


def suction_reynolds(sheet: Sheet, losses: SupplyLosses) -> Quantity:
    nu = water.viscosity(sheet, sheet["temperature"].value)
    sheet.say("network.viscosity")
    pipe = losses.pipes["suction"]
    return sheet.step(
        pipe.section.symbol("Re", "Re", "число Рейнольдса"), flow.reynolds(losses.velocities["suction"], pipe.d, nu)
    )


def _imbalance(
    sheet: Sheet,
    link: SupplyLink,
    flows: Flows,
    pipes: Mapping[str, Sized],
    lost: Mapping[str, Quantity],
    material: Material,
) -> Quantity:
    """Compare a pair's two losses, and return the one that counts, which is the larger."""
    pair, (first, second) = link.section, (line.key for line in link.lines)
    sheet.subsection(f"Невязка потерь в параллельных трубах {first} и {second}", id=f"mismatch_{first}")
    smaller, larger = sorted((lost[first], lost[second]), key=lambda loss: loss.value)
    sheet.say("network.imbalance", first=lost[first], second=lost[second])
    gap = sheet.step(pair.symbol("imbalance", "Δh", "невязка потерь напора", "m"), larger - smaller)
    relative = Symbol(f"imbalance_share_{pair.key}", f"δ_{pair.name}", "относительная невязка", "", "%")
    share = sheet.step(relative, gap / larger)
    sheet.say("network.tolerance", share=share, tolerated=TOLERATED_IMBALANCE)
    counted = sheet.choose(pair.symbol("loss", "h", "потери напора", "m"), larger.value, "the larger of the pair")
    too_large = share.value > TOLERATED_IMBALANCE
    if gap.value:
        # Within the tolerance the true split changes nothing, so it stays off the page.
        if too_large:
            sheet.say("network.redistribution")
        design = flows.design
        true = sheet.step(
            link.lines[0].section.symbol("true_flow", "Q_д", "действительный расход", "m3/h"),
            _true_share(design[pair.key], design[first], lost[first], design[second], lost[second]),
            printed=too_large,
        )
        sheet.step(
            pair.symbol("true_loss", "h_д", "действительные потери напора", "m"),
            lost[first] * (true / design[first]) ** 2,
            printed=too_large,
        )
        if too_large:
            sheet.say("network.true_split", first=first, second=second, true_flow=true, design=design[first])
    sheet.say("network.larger_loss", counted=counted)
    if too_large:
        sizes = {pipes[key].size.nominal for key in (first, second)}
        wider = max(sizes) if len(sizes) > 1 else None
        plastic = material.name == "plastic"
        sheet.remark("network.large_imbalance", first=first, second=second, share=share, wider=wider, plastic=plastic)
    return counted
