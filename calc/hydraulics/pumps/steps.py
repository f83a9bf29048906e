"""The recorded steps from a duty to a pump and its operating point."""

from collections.abc import Sequence
from dataclasses import dataclass

from calc import water
from calc.errors import NoSolution
from calc.expr import Expr, Quantity, Symbol, law
from calc.hydraulics.pump_readings import NPSH_AVAILABLE, nearest_flow, read_npsh
from calc.hydraulics.pumps.candidates import candidates_table, name_among
from calc.hydraulics.pumps.catalogue import teaching_pumps
from calc.hydraulics.pumps.curves import Parabola, Pump
from calc.hydraulics.pumps.selection import (
    MAX_FLOW,
    MAX_TRIM,
    MIN_EFFICIENCY,
    Candidate,
    Duty,
    OnLiquid,
    select,
)
from calc.laws import flow
from calc.messages import tr
from calc.numeric import SmoothCurve
from calc.record import Cell, Column
from calc.rounding import to_digits
from calc.sheet import Sheet
from calc.water import G
from calc.work import Field

PUMP_ANSWERS = ("Q_A", "H_A", "eta_A", "N_A", "N_motor", "N_rated")

TRIM = Field(
    Symbol("trim", "", "обточка рабочего колеса"),
    "when trimmed impellers compete: last, if no whole one fits, or always",
    default="last",
    choices=("last", "always"),
)

RESISTANCE = Symbol("K_system", "K", "коэффициент сопротивления сети", "s2/m5")
FLOW_A = Symbol("Q_A", "Q_A", "подача насоса в рабочей точке", "m3/s", "l/s")
HEAD_A = Symbol("H_A", "H_A", "напор насоса в рабочей точке", "m")
EFFICIENCY_A = Symbol("eta_A", "η_A", "КПД насоса в рабочей точке", "", "%")
POWER_A = Symbol("N_A", "N_A", "мощность на валу насоса", "W", "kW")
_ANY_FLOW = Symbol("Q_i", "Q_i", "расход в сети", "m3/s")
_ANY_HEAD = Symbol("H_i", "H_i", "потребный напор сети", "m")
_THRIFTIER_POWER = Symbol("N_thriftier", "N_об", "мощность на валу насоса с обточенным колесом", "W", "kW")
_LAST_FLOW = Symbol("Q_last", "Q_max", "наибольшая подача по характеристике насоса", "m3/s", "l/s")
# An operating point beyond this share of the curve's last flow leaves the pump no reserve.
_NEAR_END = 0.98
_ROUNDING = 0.002
_SYSTEM_TABLE_SHARES = (0, 0.4, 0.8, 1, 1.2, 1.4)


@dataclass(frozen=True)
class SystemCurve:
    """A system curve through its design flow, with the liquid's density."""

    Q: Quantity
    static: Quantity
    resistance: Quantity
    rho: Quantity

    @property
    def duty(self) -> Duty:
        return Duty(self.Q.value, Parabola(self.static.value, self.resistance.value), self.rho.value)


@dataclass(frozen=True)
class OperatingPoint:
    pump: Pump
    Q: Quantity
    H: Quantity
    eta: Quantity
    N: Quantity


@dataclass(frozen=True)
class PumpChart:
    duty: Duty
    point: OperatingPoint


@law()
def system_head(static: Expr, resistance: Expr, Q: Expr) -> Expr:
    return static + resistance * Q**2


def system_curve(sheet: Sheet, Q: Quantity, static: Quantity, losses: Expr, rho: Quantity) -> SystemCurve:
    """Record the system's parabola. `losses` are the heads that grow as the square of the flow."""
    sheet.say("pump.system_curve")
    sheet.equation("system", _ANY_HEAD, system_head(static, RESISTANCE, _ANY_FLOW))
    resistance = sheet.step(RESISTANCE, losses / Q**2)
    flows = [to_digits(share * Q.value) for share in _SYSTEM_TABLE_SHARES]
    heads = [float(system_head(static, resistance, each)) for each in flows]
    # At the design flow the head is the one found before, whatever the rounding of K.
    heads[_SYSTEM_TABLE_SHARES.index(1)] = float(static + losses)
    sheet.say("pump.system_table")
    columns = [Column("Доля расчётного расхода", left=True)]
    columns += (Column(f"{round(100 * share)}\u00a0%", mixed=True) for share in _SYSTEM_TABLE_SHARES)
    rows: list[list[Cell]] = [
        [("Расход ", _ANY_FLOW, ", л/с"), *(to_digits(1000 * each) for each in flows)],
        [("Напор ", _ANY_HEAD, ", м"), *(to_digits(head) for head in heads)],
    ]
    sheet.table("system", "Характеристика сети", columns, rows)
    return SystemCurve(Q, static, resistance, rho)


def choose_pump(
    sheet: Sheet,
    system: SystemCurve,
    catalogue: Sequence[Pump] | None,
    on_liquid: OnLiquid | None = None,
    *,
    always_trim: bool = False,
) -> Candidate | None:
    """Show the candidates and say why one won. With no `catalogue`, the teaching sizes are used."""
    pumps = teaching_pumps() if catalogue is None else catalogue
    selection = select(pumps, system.duty, on_liquid or (lambda pump: pump), always_trim=always_trim)
    chosen = selection.chosen
    if catalogue is None:
        sheet.aside("pump.teaching_catalogue")
    sheet.say(
        "pump.rule",
        teaching=catalogue is None,
        most_flow=100 * MAX_FLOW,
        least_efficiency=100 * MIN_EFFICIENCY,
        most_trim=MAX_TRIM,
        trimming=always_trim or chosen is None or chosen.pump.trim > 0,
        always=always_trim,
        corrected=on_liquid is not None,
    )
    candidates_table(sheet, selection, corrected=on_liquid is not None)
    if chosen is None:
        nearest = [name_among(candidate, selection) for candidate in selection.candidates[:3]]
        sheet.remark("pump.none_fits", Q=system.Q, H=to_digits(system.duty.system(system.Q.value)), nearest=nearest)
    else:
        rivals = sum(not candidate.miss for candidate in selection.candidates) > 1
        sheet.say("pump.chosen", model=chosen.pump.model, rpm=chosen.pump.rpm, trim=chosen.pump.trim, rivals=rivals)
    if chosen and (other := selection.thriftier):
        sheet.lookup(_THRIFTIER_POWER, to_digits(other.power, 3), "the same rule with trim=always")
        saving = round(100 * (1 - other.power / chosen.power))
        sheet.remark("pump.trim_would_save", model=other.pump.model, trim=other.pump.trim, saving=saving)
    return chosen


def operating_point(sheet: Sheet, system: SystemCurve, chosen: Candidate) -> OperatingPoint:
    """Record the operating point. Its prose cites `figure("pump")`, which the caller adds."""
    pump, crossing = chosen.pump, chosen.flow or 0.0
    residual = pump.head(crossing) - system.duty.system(crossing)
    Q = sheet.root(FLOW_A, crossing, "pump's head = system's head", residual)
    eta = read_curve(sheet, EFFICIENCY_A, pump.efficiency, Q)
    sheet.say("pump.operating_point", twice=pump.heads[0] < system.duty.system(pump.flows[0]))
    H = sheet.step(HEAD_A, system_head(system.static, system.resistance, Q))
    N = sheet.step(POWER_A, flow.shaft_power(system.rho, Q, H, eta))
    if Q.value > _NEAR_END * pump.flows[-1]:
        sheet.lookup(_LAST_FLOW, to_digits(pump.flows[-1]), "the end of the pump's curve")
        sheet.remark("pump.near_end")
    return OperatingPoint(pump, Q, H, eta, N)


def read_curve(sheet: Sheet, symbol: Symbol, curve: SmoothCurve, Q: Quantity) -> Quantity:
    """Read one of a pump's curves at a recorded flow, which rounding may have put a hair past its end."""
    first, last = curve.xs[0], curve.xs[-1]
    if not first * (1 - _ROUNDING) <= Q.value <= last * (1 + _ROUNDING):
        raise NoSolution(
            tr(
                "{name} = {flow:g} l/s is outside the pump's curve, {first:.4g} to {last:.4g} l/s",
                name=Q.id,
                flow=Q.to("l/s"),
                first=1000 * first,
                last=1000 * last,
            )
        )
    return sheet.lookup(symbol, to_digits(curve(nearest_flow(curve.xs, Q.value))), f"the pump's curve at {Q.id}")


def pump_figure(sheet: Sheet, system: SystemCurve, point: OperatingPoint) -> None:
    sheet.figure("pump", f"Совместная работа насоса {point.pump.model} и сети", PumpChart(system.duty, point))


def check_suction_margin(sheet: Sheet, system: SystemCurve, point: OperatingPoint, celsius: float | None) -> None:
    """Compare the NPSH at hand with the catalogue's, if it has one.

    The sheet holds `p_atm`, `h_pump`, and `loss_suction` at the design flow. For a liquid other than water `celsius`
    is None, and the sheet holds its `p_vapour` too.
    """
    required = read_npsh(sheet, point.pump, point.Q.value)
    if required is None:
        if point.pump.npsh_points:
            sheet.say("pump.npsh_unknown")
        return
    vapour = sheet["p_vapour"] if celsius is None else water.vapour_pressure(sheet, celsius)
    sheet.say("pump.npsh")
    available = sheet.step(
        NPSH_AVAILABLE,
        (sheet["p_atm"] - vapour) / (system.rho * G)
        - sheet["h_pump"]
        - sheet["loss_suction"] * (point.Q / system.Q) ** 2,
    )
    if sheet.check("npsh", available, ">=", required):
        sheet.say("pump.npsh_enough")
        return
    sheet.step(Symbol("npsh_lack", "Δz", "недостаток кавитационного запаса", "m"), required - available)
    sheet.remark("pump.npsh_short")
