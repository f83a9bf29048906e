"""From the losses to the pump's height and the head that it must give."""

from dataclasses import dataclass, replace

from calc.errors import InputError, NoSolution
from calc.expr import Expr, Quantity, Symbol, law
from calc.hydraulics.head_line import HEAD_DECIMALS
from calc.hydraulics.pumps.steps import SystemCurve, system_curve
from calc.laws import flow
from calc.messages import tr
from calc.numeric import round_down
from calc.sheet import Sheet
from calc.water import G

CRITICAL_REYNOLDS = 2300
SUCTION_BENDS = 3
# The pump's height is adopted in whole steps of this, m.
_HEIGHT_STEP = 0.1
# This much of the suction pipe's length goes to sink the foot valve and to hold the bends and the gate valve, m.
_SPARE_LENGTH = 1
_SUCTION_HEIGHT = Symbol("h_pump", "H_г.вс", "геометрическая высота всасывания", "m")
# The results table must not pass this height off as the one to build.
RESULT_MEANINGS = {"h_pump": "допустимая по вакууму высота всасывания при расчётной подаче"}


@dataclass(frozen=True)
class PressureTank:
    name: str
    bottom: Quantity
    depth: Quantity
    pressure: Quantity


@dataclass(frozen=True)
class TankHeads:
    """`lift` is from the pump's axis to the surface, and `pressure` is the gauge pressure there as a head."""

    tank: PressureTank
    lift: Quantity
    pressure: Quantity


@law()
def _lift(bottom: Expr, depth: Expr, pump: Expr) -> Expr:
    return bottom + depth - pump


@law()
def _height_at(vacuum: Expr, alpha: Expr, v: Expr, loss: Expr, Q: Expr, design: Expr) -> Expr:
    return vacuum - (alpha * flow.velocity_head(v) + loss) * (Q / design) ** 2


@law()
def _excess_head(p: Expr, p_atm: Expr, rho: Expr) -> Expr:
    return (p - p_atm) / (rho * G)


def suction_fittings(sheet: Sheet) -> Quantity:
    sheet.say("pumping.fittings")
    return sheet.step(
        Symbol("zeta_suction", "Σζ", "сумма коэффициентов местных сопротивлений"),
        sheet["zeta_valve"] + SUCTION_BENDS * sheet["zeta_bend"] + sheet["zeta_foot_valve"],
    )


def suction_height(sheet: Sheet, v: Quantity, Re: Quantity, length: Quantity) -> None:
    """Record how high the pump may stand, from the suction pipe's velocity, Reynolds number and length."""
    deepest = sheet["p_atm"].value / (sheet["rho"].value * G.value)
    if sheet["H_vac"].value >= deepest:
        raise InputError(
            tr("H_vac = {vacuum:g} m is more than a perfect vacuum", vacuum=sheet["H_vac"].value),
            remedy=tr("with this rho and p_atm give less than {deepest:.2f} m", deepest=deepest),
        )
    regime = "laminar" if Re.value < CRITICAL_REYNOLDS else "turbulent"
    symbol = Symbol("alpha", "α", "коэффициент Кориолиса")
    alpha = sheet.choose(symbol, sheet[f"alpha_{regime}"].value, f"for {regime} flow")
    _bernoulli(sheet, alpha, v)
    sheet.say("pumping.suction_height", laminar=regime == "laminar", critical=CRITICAL_REYNOLDS, Re=Re)
    height = sheet.step(
        _SUCTION_HEIGHT,
        sheet["H_vac"] - alpha * flow.velocity_head(v) - sheet["loss_suction"],
    )
    if height.value < 0:
        sheet.remark("pumping.flooded_suction", depth=-height.value)
    highest = round_down(min(height.value, length.value), _HEIGHT_STEP)
    symbol = Symbol("h_pump_highest", "H_уст", "наибольшая высота установки насоса", "m")
    sheet.choose(symbol, highest, "the lesser of h_pump and the suction pipe's length, rounded down")
    sheet.check("suction_reaches", height, "<=", length)
    if height.value > reach_of(length):
        sheet.remark("pumping.short_suction", length=length, spare=_SPARE_LENGTH, reach=reach_of(length))


def height_at_working_point(sheet: Sheet, v: Quantity, Q: Quantity, length: Quantity) -> None:
    """Find the height again for the flow `Q` that the chosen pump gives. `v` is at the design flow."""
    sheet.subsection("Проверка высоты всасывания", id="working_height")
    sheet.say("pumping.working_height", Q=Q)
    sheet.step(
        Symbol("h_pump_working", "H_г.вс.A", "допустимая высота всасывания в рабочей точке", "m"),
        _height_at(sheet["H_vac"], sheet["alpha"], v, sheet["loss_suction"], Q, sheet["Q_pump"]),
    )
    height, limit = _least_height(sheet, length)
    sheet.say("pumping.working_verdict", height=height, limit=limit)


def _least_height(sheet: Sheet, length: Quantity) -> tuple[float, str]:
    """Find the height to adopt, and name what limits it."""
    design, working, lack = sheet["h_pump"].value, sheet.get("h_pump_working"), sheet.get("npsh_lack")
    limits = {
        "vacuum": round_down(min(design, working.value if working else design), _HEIGHT_STEP),
        "npsh": round_down(design - (lack.value if lack else 0), _HEIGHT_STEP),
        "length": reach_of(length),
    }
    limit = min(limits, key=limits.__getitem__)
    return limits[limit], limit


def _bernoulli(sheet: Sheet, alpha: Quantity, v: Quantity) -> None:
    inlet = Symbol("p_inlet", "p_вх", "абсолютное давление на входе в насос", "Pa")
    rho = sheet["rho"]
    sheet.say("pumping.bernoulli")
    sheet.equation(
        "bernoulli",
        flow.pressure_head(sheet["p_atm"].symbol, rho),
        _SUCTION_HEIGHT + flow.pressure_head(inlet, rho) + alpha.symbol * flow.velocity_head(v) + sheet["loss_suction"],
    )


def reach_of(length: Quantity) -> float:
    """Find the height from which a suction pipe of this length reaches the liquid."""
    return max(0, round_down(length.value - _SPARE_LENGTH, _HEIGHT_STEP))


def name_pressure(sheet: Sheet, id: str, absolute: bool) -> Quantity:
    """Make a tank's given pressure say whether it is gauge or absolute, which hangs on a setting."""
    given = sheet[id]
    in_tank = given.symbol.meaning.replace(" на свободной поверхности", "")
    symbol = replace(given.symbol, meaning=f"{'абсолютное' if absolute else 'избыточное'} {in_tank}")
    sheet.quantities[id] = replace(given, symbol=sheet.wording.explained(symbol))
    return sheet[id]


def tank_heads(sheet: Sheet, tank: PressureTank, absolute: bool, *, several: bool, first: bool = True) -> TankHeads:
    name, in_tank = tank.name, f"ёмкости\u00a0{tank.name}"
    index, way = (name, f" на пути к {in_tank}") if several else ("", "")
    lift = sheet.step(
        Symbol(f"lift_tank_{name}", f"H_г.н{index}", f"геометрическая высота нагнетания{way}", "m"),
        _lift(tank.bottom, tank.depth, sheet["z_pump"]),
        decimals=HEAD_DECIMALS,
    )
    if first:
        sheet.say("pumping.pressures", absolute=absolute, several=several)
    pressure = sheet.step(
        Symbol(f"pressure_head_tank_{name}", f"H_p{name}", f"напор, создаваемый избыточным давлением в {in_tank}", "m"),
        _excess_head(tank.pressure, sheet["p_atm"], sheet["rho"])
        if absolute
        else flow.pressure_head(tank.pressure, sheet["rho"]),
        decimals=HEAD_DECIMALS,
    )
    return TankHeads(tank, lift, pressure)


def required_head(sheet: Sheet, heads: TankHeads) -> None:
    geometric = sheet.step(
        Symbol("H_geometric", "H_г", "геометрический напор", "m"), sheet["h_pump"] + heads.lift, decimals=HEAD_DECIMALS
    )
    static = sheet.step(
        Symbol("H_static", "H_ст", "статический напор", "m"), geometric + heads.pressure, decimals=HEAD_DECIMALS
    )
    required = sheet.step(
        Symbol("H_required", "H_н", "потребный напор насоса", "m"),
        static + sheet["loss_suction"] + sheet["loss_delivery"],
        decimals=HEAD_DECIMALS,
    )
    if required.value <= 0:
        tank = heads.tank
        raise NoSolution(
            tr(
                "the required head is {head:g} m: tank {tank} lies so low that it fills without a pump",
                head=required.value,
                tank=tank.name,
            ),
            remedy=tr(
                "raise {bottom} or {pressure}, or lower z_pump", bottom=tank.bottom.id, pressure=tank.pressure.id
            ),
        )


def system_of(sheet: Sheet) -> SystemCurve:
    losses = sheet["H_required"] - sheet["H_static"]
    return system_curve(sheet, sheet["Q_pump"], sheet["H_static"], losses, sheet["rho"])


def conclude(sheet: Sheet, length: Quantity) -> None:
    """Say in the conclusion where the pump may stand. `length` is the suction pipe's."""
    sheet.choose(
        Symbol("h_pump_adopted", "H_уст", "принятая высота установки насоса", "m"),
        _least_height(sheet, length)[0],
        "the least that the vacuum, the NPSH and the suction pipe's length allow, rounded down",
    )
    sheet.say("pumping.height_conclusion", short=sheet["h_pump"].value > reach_of(length), reach=reach_of(length))
