"""The pipe's wall, for the greatest static pressure."""

from itertools import accumulate

from calc.expr import Symbol
from calc.hydraulics.head_line import HEAD_DECIMALS
from calc.hydraulics.pipeline.line import Pipeline
from calc.hydraulics.pipeline.sums import summed
from calc.hydraulics.walls import with_allowance
from calc.laws.statics import head_pressure, hoop_wall
from calc.sheet import Sheet

_MIN_WALL = Symbol("wall_min", "δ_min", "наименьшая толщина стенки трубы", "m", "mm")
_WALL = Symbol("wall", "δ", "принятая толщина стенки трубы", "m", "mm")


def pipe_wall(sheet: Sheet, line: Pipeline, backward: bool) -> None:
    """Write the section that sizes the wall for the lowest point, under the head of the feeding tank."""
    sheet.section("Расчёт трубопровода на прочность", id="strength")
    rises = list(line.rises())
    levels = list(accumulate(map(float, rises), initial=0.0))
    symbol = Symbol("z_lowest", "z_min", "высота низшей точки трубопровода", "m")
    sheet.say("short-pipe.strength", backward=backward)
    lowest = summed(sheet, symbol, rises[: levels.index(min(levels))], decimals=HEAD_DECIMALS)
    pressure = sheet.step(
        Symbol("p_max", "p_max", "наибольшее избыточное давление в трубе", "Pa", "kPa"),
        head_pressure(sheet["rho"], sheet["H_outlet" if backward else "H_source"] - lowest),
    )
    diameters = {run.pipe.d: run for run in line.runs}
    if pressure.value <= 0:
        least = sheet.choose(_MIN_WALL, 0, "no pressure stretches the wall")
        sheet.say("short-pipe.no_tension")
    elif len(diameters) == 1:
        least = sheet.step(_MIN_WALL, hoop_wall(pressure, line.runs[0].pipe.d, sheet["sigma_pipe"]))
    else:
        # Under one pressure the widest pipe needs the thickest wall, so only its wall is shown.
        widest = max(diameters, key=float)
        sheet.say("short-pipe.thicker_wall")
        walls = {}
        for d, run in diameters.items():
            symbol = run.pipe.symbol("wall_min", "δ_min", "наименьшая толщина стенки", "m", "mm")
            walls[d] = sheet.step(symbol, hoop_wall(pressure, d, sheet["sigma_pipe"]), printed=d is widest)
        least = sheet.step(_MIN_WALL, walls[widest], printed=False)
    with_allowance(sheet, least, _WALL)
