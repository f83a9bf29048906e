"""The pressure on a tank's walls and floor, and the thickness of a pipe's or a tank's wall."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from calc.expr import Expr, Number, Quantity, Symbol, Term, law, operand
from calc.hydraulics.materials import wall_materials
from calc.laws.statics import head_pressure, hoop_wall, pressure_at_depth
from calc.record import Text
from calc.rounding import decimal
from calc.sheet import Sheet
from calc.work import Field

ALLOWANCE = Field(
    Symbol("allowance", "k", "припуск на коррозию и изготовление", "m", "mm"), "wall's allowance", "mm", (0, 20), 3
)
TANK_STRESS = Field(
    Symbol("sigma_tank", "[σ]_р", "допускаемое напряжение в стенке резервуара", "Pa", "MPa"),
    "allowed stress in a tank's wall",
    "MPa",
    (1, 1000),
    70,
)
WALL_ANSWERS = tuple(f"{name}_tank{number}" for number in (1, 2, 3) for name in ("p_floor", "wall_min", "wall"))
# In metres: water deeper than this is kept in a tower, and a tank narrower than this is only a pipe.
_DEEPEST_TANK, _NARROWEST_TANK = 25, 1
_STEEL_MODULUS = Symbol("E_steel", "E_ст", "модуль упругости стали", "Pa")
_POISSON = Quantity.constant(Symbol("poisson", "μ", "коэффициент Пуассона стали"), 0.3)


@law("Бресса")
def buckling_wall(d: Expr, vacuum: Expr, poisson: Expr, modulus: Expr) -> Expr:
    """The wall at which a long cylinder with no stiffening rings buckles under an outer pressure.

    It is the critical pressure of a thin tube, p = 2E/(1 − μ²)·(δ/d)³, solved for δ.

    >>> round(float(buckling_wall(5, 78_100, 0.3, 2e11)), 4)
    0.0281
    """
    return d * (vacuum * (1 - poisson**2) / (2 * modulus)) ** (Number(1) / 3)


@dataclass(frozen=True)
class WalledTank:
    """A standing cylinder with `depth` of liquid under a gauge `pressure`. `key` ends the ids of its steps."""

    key: str
    name: str
    d: Quantity
    depth: Expr
    pressure: Term = 0.0


@dataclass(frozen=True)
class TankLoad:
    """Gauge pressures in Pa at the surface and on the floor. A tank with no load on its wall has no `wall`.

    `stable_wall` is the wall in mm, with its allowance, that a tank would need against its vacuum, were it not
    given stiffening rings.
    """

    name: str
    depth: float
    top: float
    floor: Quantity
    wall: Quantity | None
    stable_wall: int | None = None
    too_deep: bool = False
    too_narrow: bool = False


def load_tanks(sheet: Sheet, tanks: Sequence[WalledTank]) -> list[TankLoad]:
    """Write the section with the pressure diagrams and the walls."""
    sheet.section(
        "Эпюры давления и толщина " + ("стенок резервуаров" if len(tanks) > 1 else "стенки резервуара"), id="walls"
    )
    sheet.say("walls.diagrams", several=sum(bool(float(tank.depth)) for tank in tanks) > 1)
    floors = [_floor_pressure(sheet, tank) for tank in tanks]
    sheet.say("walls.tank_walls")
    loads = [_load(sheet, tank, floor) for tank, floor in zip(tanks, floors, strict=True)]
    sheet.figure("diagrams", "Эпюры избыточного давления на стенки и дно", TankDiagrams(with_diagrams(loads)))
    return loads


def with_diagrams(loads: Sequence[TankLoad]) -> Sequence[TankLoad]:
    """Leave out a tank that bears no pressure, unless there is nothing else to draw."""
    return [load for load in loads if load.depth or load.top] or loads


def ringed_walls(loads: Sequence[TankLoad]) -> dict[str, str]:
    """Reword, for the table of results, the walls that hold only with stiffening rings."""
    walls = [load.wall for load in loads if load.wall and load.stable_wall]
    return {wall.id: f"{wall.symbol.meaning} с кольцами жёсткости" for wall in walls}


def with_allowance(sheet: Sheet, least: Quantity, symbol: Symbol) -> Quantity:
    """Take the least wall plus the allowance, rounded up to a whole millimetre."""
    needed = sheet.step(
        Symbol(f"{symbol.id}_needed", symbol.notation, "толщина стенки с припуском", "m", "mm"),
        least + sheet["allowance"],
        digits=7,
        printed=False,
    )
    wall = sheet.choose(symbol, max(1, math.ceil(decimal(needed.to("mm")))) / 1000, "up to a whole millimetre")
    sheet.say("walls.taken", least=least, needed=needed, wall=wall)
    return wall


def _load(sheet: Sheet, tank: WalledTank, floor: Quantity) -> TankLoad:
    """Size one tank's wall, and remark on what could not be built."""
    wall = _tank_wall(sheet, tank, floor)
    load = TankLoad(
        name=tank.name,
        depth=float(tank.depth),
        top=float(tank.pressure),
        floor=floor,
        wall=wall,
        stable_wall=_stable_wall(sheet, tank, wall) if float(tank.pressure) < 0 else None,
        too_deep=float(tank.depth) > _DEEPEST_TANK,
        too_narrow=tank.d.value < _NARROWEST_TANK,
    )
    if load.too_deep:
        sheet.remark(
            "walls.too_deep", name=tank.name, depth=round(load.depth), closed=bool(load.top), deepest=_DEEPEST_TANK
        )
    return load


def _stable_wall(sheet: Sheet, tank: WalledTank, wall: Quantity | None) -> int | None:
    """Check a tank against its vacuum. Returns the wall that it needs, in mm, if the one taken is too thin."""
    of = f"в резервуаре\u00a0{tank.name}"
    symbol = Symbol(f"vacuum_{tank.key}", f"p_вак.{tank.name}", f"вакуум над водой {of}", "Pa", "kPa")
    vacuum = sheet.step(symbol, -operand(tank.pressure), digits=7, printed=False)
    modulus = Quantity.constant(_STEEL_MODULUS, wall_materials()["steel"].E)
    sheet.say(
        "walls.under_vacuum",
        name=tank.name,
        vacuum=vacuum,
        modulus=modulus,
        poisson=_POISSON,
        filled=bool(float(tank.depth)),
    )
    meaning = "наименьшая устойчивая толщина стенки"
    symbol = Symbol(f"wall_stable_{tank.key}", f"δ_у.{tank.name}", f"{meaning} {of}", "m", "mm")
    least = sheet.step(symbol, buckling_wall(tank.d, vacuum, _POISSON, modulus))
    needed = math.ceil(decimal(least.to("mm") + sheet["allowance"].to("mm")))
    if wall and needed <= wall.to("mm"):
        sheet.say("walls.stable")
        return None
    sheet.remark("walls.crushed", name=tank.name, vacuum=vacuum, wall=wall, needed=needed)
    return needed


def _floor_pressure(sheet: Sheet, tank: WalledTank) -> Quantity:
    meaning = f"избыточное давление на дно в резервуаре\u00a0{tank.name}"
    symbol = Symbol(f"p_floor_{tank.key}", f"p_дн.{tank.name}", meaning, "Pa", "kPa")
    if not isinstance(tank.pressure, Expr):
        return sheet.step(symbol, head_pressure(sheet["rho"], tank.depth))
    filled = bool(float(tank.depth))
    floor = sheet.step(symbol, pressure_at_depth(tank.pressure, sheet["rho"], tank.depth), printed=filled)
    if floor.value and not filled:
        sheet.say("walls.empty", name=tank.name, floor=floor)
    return floor


def _tank_wall(sheet: Sheet, tank: WalledTank, floor: Quantity) -> Quantity | None:
    if floor.value <= 0:
        sheet.say("walls.no_tension", name=tank.name, vacuum=floor.value < 0)
        return None
    of = f"толщина стенки резервуара\u00a0{tank.name}"
    symbol = Symbol(f"wall_min_{tank.key}", f"δ_min.{tank.name}", f"наименьшая {of}", "m", "mm")
    lead: Text = f"Для резервуара\u00a0{tank.name} наименьшую толщину стенки ", symbol, ", м, находим по формуле"
    # Only the first wall of a note is led in with its formula.
    is_first = not any(step.printed and step.quantity.id.startswith("wall_min") for step in sheet.steps())
    least = sheet.step(symbol, hoop_wall(floor, tank.d, sheet["sigma_tank"]), lead=lead if is_first else "")
    return with_allowance(sheet, least, Symbol(f"wall_{tank.key}", f"δ_{tank.name}", f"принятая {of}", "m", "mm"))


@dataclass(frozen=True)
class TankDiagrams:
    """A figure of the pressure on each tank's wall and bottom."""

    tanks: Sequence[TankLoad]
