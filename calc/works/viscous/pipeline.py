"""The suction and delivery pipes: sizes, regimes, losses, and the system curve that they truly have."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from calc.expr import Expr, Symbol, law
from calc.hydraulics.elements import Element
from calc.hydraulics.materials import Material
from calc.hydraulics.pipe_steps import Flow, RecordedPipe, pipe_flow
from calc.hydraulics.pumping import head, sizing
from calc.hydraulics.pumping.sizing import PipeName, Sized
from calc.laws import flow
from calc.laws.friction import Friction
from calc.record import Cell, Column, letter
from calc.sheet import Sheet

_SUCTION = PipeName("suction", "0–1", "во всасывающем трубопроводе", "всасывающего трубопровода")
_DELIVERY = PipeName("delivery", "1–2", "в нагнетательном трубопроводе", "нагнетательного трубопровода")
_TABLE_SHARES = (0.4, 0.8, 1.2, 1.4)
_ZONE_NAMES = {
    "laminar": "Ламинарный",
    "smooth": "Турбулентный, гладкие трубы",
    "mixed": "Турбулентный, доквадратичная зона",
    "rough": "Турбулентный, квадратичная зона",
}


@law("Дарси — Вейсбаха")
def _delivery_loss(K_m: Expr, lam: Expr, length: Expr, d: Expr, v: Expr) -> Expr:
    return K_m * flow.darcy_weisbach(lam, length, d, v)


@law()
def _suction_loss(lam: Expr, length: Expr, d: Expr, zeta: Expr, v: Expr) -> Expr:
    return flow.weisbach(lam * (length / d) + zeta, v)


@dataclass(frozen=True)
class OilLine:
    """Both pipes at the design flow. Called with another flow, it gives the head needed with λ found anew."""

    suction: Flow
    delivery: Flow
    static: float
    elements: Sequence[Element]

    def __call__(self, Q: float) -> float:
        return self.static + sum(element.loss(Q) for element in self.elements)


def oil_line(sheet: Sheet, suction: Flow, delivery: Flow) -> OilLine:
    """Join the two pipes to the static head, once that is on the sheet."""
    elements = [
        suction.pipe.element(sheet["l_suction"], sheet["nu"], zeta=sheet["zeta_suction"]),
        delivery.pipe.element(sheet["l_delivery"], sheet["nu"], loss_factor=sheet["K_m"]),
    ]
    return OilLine(suction, delivery, sheet["H_static"].value, elements)


def choose_sizes(sheet: Sheet, material: Material) -> tuple[Sized, Sized]:
    """Size the suction pipe and the delivery pipe, and return them in that order."""
    sheet.subsection("Расход и диаметры труб", id="diameters")
    sheet.say("viscous.flow")
    Q = sheet.step(sizing.PUMP_FLOW, sizing.per_second(sheet["Q"]), digits=sizing.PUMP_FLOW_DIGITS)
    sheet.say("pumping.sizing", material=material.name)
    wide = sizing.choose_size(sheet, _SUCTION, material, sheet["Q"], Q, sheet["v_design_suction"])
    narrow = sizing.choose_size(sheet, _DELIVERY, material, sheet["Q"], Q, sheet["v_design"])
    sizing.remark_on_missing_sizes(sheet, [wide, narrow])
    return wide, narrow


def calculate(sheet: Sheet, material: Material, friction: Friction, wide: Sized, narrow: Sized) -> tuple[Flow, Flow]:
    """Record the losses of the `wide` suction pipe and the `narrow` delivery pipe, and return the flows in both."""
    Q = sheet["Q_pump"]
    sheet.subsection("Потери напора в нагнетательном трубопроводе", id="delivery")
    # Below this flow both pipes are laminar. If the note has no greater one, it needs no word on turbulence.
    critical = friction.critical_reynolds * sheet["nu"].value * math.pi * min(wide.d.value, narrow.d.value) / 4
    laminar = max(_TABLE_SHARES) * Q.value < critical
    sheet.say("viscous.friction", zones=friction.law == "zones", friction=friction, laminar=laminar)
    delivery = pipe_flow(sheet, _pipe(sheet, narrow, friction), Q, sheet["nu"])
    sheet.say("pumping.local_losses")
    sheet.step(
        sizing.DELIVERY_LOSS, _delivery_loss(sheet["K_m"], delivery.lam, sheet["l_delivery"], narrow.d, delivery.v)
    )

    sheet.subsection("Потери напора во всасывающем трубопроводе", id="suction")
    suction = pipe_flow(sheet, _pipe(sheet, wide, friction), Q, sheet["nu"])
    zeta = head.suction_fittings(sheet)
    sheet.say("viscous.suction_loss", laminar=suction.zone == "laminar")
    sheet.step(sizing.SUCTION_LOSS, _suction_loss(suction.lam, sheet["l_suction"], wide.d, zeta, suction.v))

    sheet.say("viscous.sections")
    rows = [(narrow, delivery.v, sheet["loss_delivery"]), (wide, suction.v, sheet["loss_suction"])]
    sizing.sections_table(sheet, "Гидравлический расчёт сети", material, rows, "l/s")
    columns = [
        Column("Участок"),
        Column("Число Рейнольдса"),
        Column("Режим движения", left=True),
        Column("Коэффициент трения"),
    ]
    regimes: list[list[Cell]] = [
        [each.pipe.index, each.Re, _ZONE_NAMES[each.zone], each.lam] for each in (delivery, suction)
    ]
    # It repeats what was just worked out, and is there for a user's wording that cites it.
    wanted = "viscous.sections" in sheet.wording.edits or "regimes" in sheet.wording.tables
    sheet.table("regimes", "Режимы движения", columns, regimes, printed=wanted)
    return suction, delivery


def true_curve_table(sheet: Sheet, line: OilLine) -> None:
    """Tabulate the system curve with λ found at each flow, beside the parabola's values."""
    rows: list[list[Cell]] = []
    for share in _TABLE_SHARES:
        key = f"at_{round(100 * share)}"
        Q = sheet.step(Symbol(f"Q_{key}", "Q_i", "расход", "m3/s"), share * sheet["Q_pump"], printed=False)
        inflow, outflow = (
            pipe_flow(sheet, replace(pipe, key=f"{pipe.key}_{key}"), Q, sheet["nu"], printed=False)
            for pipe in (line.suction.pipe, line.delivery.pipe)
        )
        suction = sheet.step(
            inflow.pipe.symbol("loss", "h", "потери напора", "m"),
            _suction_loss(inflow.lam, sheet["l_suction"], inflow.pipe.d, sheet["zeta_suction"], inflow.v),
            printed=False,
        )
        delivery = sheet.step(
            outflow.pipe.symbol("loss", "h", "потери напора", "m"),
            _delivery_loss(sheet["K_m"], outflow.lam, sheet["l_delivery"], outflow.pipe.d, outflow.v),
            printed=False,
        )
        needed = sheet.step(
            Symbol(f"H_{key}", "H_i", "потребный напор", "m"), sheet["H_static"] + suction + delivery, printed=False
        )
        rows.append([Q, outflow.Re, outflow.lam, suction, delivery, needed])
    design = line.delivery
    rows.insert(
        sum(share < 1 for share in _TABLE_SHARES),
        [sheet["Q_pump"], design.Re, design.lam, sheet["loss_suction"], sheet["loss_delivery"], sheet["H_required"]],
    )
    columns = [
        Column(("Расход ", letter("Q_i")), "l/s", 2),
        Column(design.Re.symbol, decimals=0),
        Column(design.lam.symbol, decimals=4),
        Column(("Потери ", sizing.SUCTION_LOSS), "m", 3),
        Column(("Потери ", sizing.DELIVERY_LOSS), "m", 3),
        Column(("Напор ", letter("H_i")), "m", 2),
    ]
    sheet.say("viscous.true_curve", laminar=design.zone == "laminar")
    sheet.table("true_system", "Уточнённая характеристика сети", columns, rows)


def _pipe(sheet: Sheet, sized: Sized, friction: Friction) -> RecordedPipe:
    section = sized.section
    return RecordedPipe(section.key, section.name, section.where, sized.d, sheet["roughness"], friction)
