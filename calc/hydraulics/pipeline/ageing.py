"""What a pipeline passes after years of corrosion."""

from collections.abc import Sequence
from dataclasses import replace

from calc.errors import NoSolution, Place
from calc.expr import Expr, Number, Quantity, Symbol, law
from calc.hydraulics.pipe_steps import indexed
from calc.hydraulics.pipeline import catalogue
from calc.hydraulics.pipeline.approximations import find_flow
from calc.hydraulics.pipeline.diameter import head_at_design_flow
from calc.hydraulics.pipeline.problem import Ageing
from calc.hydraulics.pipeline.stretches import Stretch
from calc.messages import tr
from calc.sheet import Sheet

_RATE = Symbol("ageing_rate", "α", "скорость роста шероховатости", "mm/year")
_YEARS = Symbol("years", "t", "срок эксплуатации", "year")


@law(source="altshul")
def aged_roughness(new: Expr, rate: Expr, years: Expr) -> Expr:
    """The `rate` is in mm a year, as it is always tabulated."""
    return new + rate * years / Number(1000, "mm/m")


def age(
    sheet: Sheet,
    stretches: Sequence[Stretch],
    ageing: Ageing,
    head: Quantity,
    *,
    new_flow: Quantity,
    design_flow: Quantity,
    stated: bool,
) -> None:
    """Record the aged line's flow under the `head`, and its head for `design_flow`. New, it passes `new_flow`.

    The task may have `stated` the rate that belongs to its water.
    """
    years, water = sheet.given(_YEARS, ageing.years), catalogue.waters().get(ageing.water)
    if ageing.rate is not None:
        rate = sheet.given(_RATE, ageing.rate)
    else:
        rate = sheet.lookup(_RATE, catalogue.waters()[ageing.water].middle, "table of corrosive waters")
    sheet.say("pipeline.ageing", water=water if ageing.rate is None else None, stated=stated)

    walls = {stretch.run.roughness: stretch.run for stretch in reversed(stretches)}
    grown = {}
    for new, run in reversed(walls.items()):
        key, where = ("", "") if len(walls) == 1 else (run.key, f" {run.where}")
        meaning = f"шероховатость труб{where} в конце срока"
        symbol = Symbol(f"roughness_aged_{key}".rstrip("_"), indexed("Δ_t", key), meaning, "m", "mm")
        grown[new] = sheet.step(symbol, aged_roughness(new, rate, years))
    aged = [replace(each, run=replace(each.run, roughness=grown[each.run.roughness], state="t")) for each in stretches]
    for each in aged:
        if 2 * each.run.roughness.value > each.run.pipe.d.value:
            raise NoSolution(
                tr(
                    "in {years:g} years the roughness grows to {roughness:g} mm and closes the pipe of {d:g} mm",
                    years=ageing.years,
                    roughness=each.run.roughness.to("mm"),
                    d=each.run.pipe.d.to("mm"),
                ),
                remedy=tr("take fewer years or a wider pipe"),
                place=Place(field="ageing"),
            )

    symbol = Symbol("Q_aged", "Q_t", "расход в конце срока эксплуатации", "m3/s", "l/s")
    caption = "Расход в конце срока эксплуатации"
    old_flow = find_flow(sheet, aged, head, symbol, backward=new_flow.value < 0, aside="aged", caption=caption).size
    lost = Symbol("capacity_lost", "δ_Q", "снижение пропускной способности", "", "%")
    new = new_flow if new_flow.value > 0 else design_flow
    lead = "Сравнив с расходом ", new.symbol, " нового трубопровода, находим снижение пропускной способности"
    sheet.step(lost, (new - old_flow) / new, lead=(*lead, "\u00a0", lost, " по формуле"))
    head_at_design_flow(sheet, aged, design_flow, name="aged", index="t", when="в конце срока эксплуатации")
    sheet.answer(*grown.values())
