"""The dictating tank, the pump's head, and the throttles that take what the other branches have to spare."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calc.expr import Expr, Quantity, Symbol, law, total
from calc.hydraulics.head_line import HEAD_DECIMALS
from calc.hydraulics.pumping import head
from calc.hydraulics.pumping.head import TankHeads
from calc.hydraulics.pumping.sizing import DELIVERY_LOSS, per_second
from calc.laws import flow
from calc.sheet import Sheet
from calc.water import G
from calc.works.water_supply.givens import Givens
from calc.works.water_supply.losses import SupplyLosses
from calc.works.water_supply.scheme import SupplyLink


@dataclass(frozen=True)
class Branch:
    """The way from the pump to one tank. `needed` is the head that it needs above the pump's axis."""

    route: Sequence[SupplyLink]
    heads: TankHeads
    loss: Quantity
    needed: Quantity
    spare: Quantity | None = None

    @property
    def tank(self) -> str:
        return self.heads.tank.name

    @property
    def node(self) -> str:
        return self.route[-1].end


@law()
def _needed_head(lift: Expr, pressure: Expr, loss: Expr) -> Expr:
    return lift + pressure + loss


def compare(sheet: Sheet, givens: Givens, losses: SupplyLosses, absolute: bool) -> list[Branch]:
    several = len(givens.tanks) > 1
    sheet.say("network.branches", several=several)
    branches: list[Branch] = []
    for node, tank in givens.tanks.items():
        route, name = givens.scheme.route(node), tank.name
        if several:
            sheet.say("network.branch", tank=name, nodes="–".join([route[0].start, *(link.end for link in route)]))
        loss = sheet.step(
            Symbol(f"loss_to_tank_{name}", f"Σh_{name}", f"потери напора на пути к ёмкости\u00a0{name}", "m"),
            total(*(losses.along[link.section.key] for link in route)),
            decimals=HEAD_DECIMALS,
        )
        heads = head.tank_heads(sheet, tank, absolute, several=several, first=not branches)
        needed = sheet.step(
            Symbol(f"needed_tank_{name}", f"H_тр{name}", f"требуемый напор за насосом для ёмкости\u00a0{name}", "m"),
            _needed_head(heads.lift, heads.pressure, loss),
            decimals=HEAD_DECIMALS,
        )
        branches.append(Branch(route, heads, loss, needed))
    return branches


def pump_head(sheet: Sheet, branches: Sequence[Branch], largest: bool) -> Branch:
    """Record the head, and return the dictating branch. With `largest`, the largest loss of any branch counts."""
    dictating = max(branches, key=lambda branch: branch.needed.value)
    lossiest = max(branches, key=lambda branch: branch.loss.value)
    counted = lossiest if largest else dictating
    rule = "the largest of the branches" if largest else "along the dictating branch"
    sheet.choose(DELIVERY_LOSS, counted.loss.value, rule)
    sheet.say(
        "network.dictating",
        tank=dictating.tank,
        several=len(branches) > 1,
        largest=largest,
        other=None if lossiest.loss.value == dictating.loss.value else lossiest.tank,
    )
    sheet.subsection("Потребный напор", id="required_head")
    head.required_head(sheet, dictating.heads)
    return dictating


def throttle(
    sheet: Sheet, givens: Givens, losses: SupplyLosses, branches: Sequence[Branch], dictating: Branch
) -> list[Branch]:
    """Record the throttles, and return the branches with the head that each has to spare, if any."""
    generous = sheet["loss_delivery"].value > dictating.loss.value
    spared = [each for each in branches if generous or each.needed.value < dictating.needed.value]
    if not spared:
        return list(branches)
    sheet.subsection("Избыток напора и дросселирование", id="throttling")
    sheet.say("network.spare")
    available = dictating.needed
    if generous:
        available = sheet.step(
            Symbol("head_after_pump", "H_вых", "напор за насосом", "m"),
            sheet["H_required"] - sheet["h_pump"] - sheet["loss_suction"],
            decimals=HEAD_DECIMALS,
        )
    return [_throttled(sheet, givens, losses, each, available) if each in spared else each for each in branches]


@law()
def _spare_head(available: Expr, needed: Expr) -> Expr:
    return available - needed


@law()
def _throttle_zeta(spare: Expr, v: Expr) -> Expr:
    return 2 * G * spare / v**2


def _throttled(sheet: Sheet, givens: Givens, losses: SupplyLosses, branch: Branch, available: Quantity) -> Branch:
    name, last = branch.tank, branch.route[-1]
    sheet.say("network.spare_branch", tank=name)
    spare = sheet.step(
        Symbol(f"spare_head_tank_{name}", f"h_др{name}", f"избыток напора перед ёмкостью\u00a0{name}", "m"),
        _spare_head(available, branch.needed),
        decimals=HEAD_DECIMALS,
    )
    pipe = losses.pipes[last.lines[0].key]
    v = losses.velocities[pipe.section.key]
    if last.is_pair or last.section.key in givens.path_flows:
        # The throttle passes the tank's own flow, which here is not the pipe's design flow.
        inflow = Symbol(f"flow_tank_{name}", f"Q_ё{name}", "секундный расход в ёмкость", "m3/s")
        Q = sheet.step(inflow, per_second(givens.draw_offs[branch.node]))
        v = sheet.step(
            Symbol(f"v_tank_{name}", f"v_ё{name}", "скорость перед дросселем", "m/s"), flow.velocity(Q, pipe.d)
        )
    sheet.step(
        Symbol(f"zeta_throttle_{name}", f"ζ_др{name}", "коэффициент сопротивления дросселя"),
        _throttle_zeta(spare, v),
    )
    return replace(branch, spare=spare)
