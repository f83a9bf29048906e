"""The guide of each built-in work, whose handout has rules that its task does not state."""

from collections.abc import Callable
from dataclasses import dataclass

from calc.expr import Symbol
from calc.hydraulics.pumping.head import CRITICAL_REYNOLDS, SUCTION_BENDS
from calc.laws import flow_sharing, friction, specific_resistance, surge
from calc.record import Check
from calc.sheet import Sheet
from calc.units import convert
from calc.water import DENSITY, G
from calc.work import Case
from report.teaching.key.guide import pipes, pumps
from report.teaching.key.guide.pipes import DIAMETER, VELOCITY
from report.teaching.key.guide.topics import Topic, said
from report.text.inline import NBSP
from report.text.numbers import number_text

_METHOD = "Методика расчёта"
_LIFT_RULE = (
    "Подъём воды в сифоне возможен, если заданная высота не больше наибольшей. Последняя найдена по абсолютному "
    "давлению и может превышать допустимый вакуум. С ним сравнивают вакуум в верхней точке при заданной высоте; "
    "если тот больше допустимого, у варианта есть замечание."
)
_LENGTH = Symbol("L", "L", "длина трубы", "m")


@dataclass(frozen=True)
class WorkGuide:
    """`topics` gives a case's own topics; those on friction and on pumps are added to them.

    A task sheet also shows the solution's `tables` and `steps` named here, which hold only data. It leaves out the
    `idle` settings, which the task states. Neither it nor the key gives the `unused` ones, which no answer needs.
    Steps and settings are named by the starts of their ids.
    It states the `unlettered` settings without their symbols, which the scheme uses for something else.
    `verdicts` gives the key what the task asks to be answered in words, and `notices` explain it there.
    """

    topics: Callable[[Case], list[Topic]]
    tables: tuple[str, ...] = ()
    steps: tuple[str, ...] = ()
    idle: tuple[str, ...] = ()
    unused: tuple[str, ...] = ()
    unlettered: tuple[str, ...] = ()
    verdicts: Callable[[Sheet], dict[str, str]] | None = None
    notices: tuple[str, ...] = ()


def _tell(sheet: Sheet, _: Case, key: str) -> None:
    sheet.say(key, g=G, bends=SUCTION_BENDS, critical=CRITICAL_REYNOLDS, atm=convert(1, "atm", "kPa"))


def _method(key: str) -> Topic:
    return Topic(_METHOD, _tell, (key,))


def _intake_method(sheet: Sheet, case: Case) -> None:
    siphon, border = case.work.name == "siphon", friction.SHEVELEV_QUADRATIC_VELOCITY
    slope = Symbol("i", "i", "гидравлический уклон")
    inner = Symbol("d_design", "d_р", "расчётный внутренний диаметр по сортаменту", "m")
    velocity = Symbol("v", "v", "скорость, вычисленная по расчётному внутреннему диаметру", "m/s")
    sheet.say("guide.intake_size", siphon=siphon, border=border)
    sheet.equation("fast", slope, friction.shevelev_quadratic(velocity, inner))
    sheet.say("guide.intake_slow")
    sheet.equation("slow", slope, friction.shevelev_transitional(velocity, inner))
    sheet.say("guide.intake", siphon=siphon, g=G, at=convert(1, "at", "kPa"))
    pipes.smooth_bend(sheet)


def _intake(_: Case) -> list[Topic]:
    return [Topic(_METHOD, _intake_method), pipes.sizes_of("steel")]


def _siphon_lift(sheet: Sheet) -> dict[str, str]:
    lift = next(entry for entry in sheet.entries if isinstance(entry, Check) and entry.id == "lift")
    return {"Подъём": "возможен" if lift.holds else "невозможен"}


def _pipe_sizes(sheet: Sheet) -> dict[str, str]:
    chosen = (step.quantity for step in sheet.steps() if step.source.startswith("the nearest inner diameter"))
    bores = {d.symbol.notation.removeprefix("d_"): number_text(d.printed_in("mm")) for d in chosen}
    # By the numbers in their names, so that 2–3 comes before 10–11.
    names = sorted(bores, key=lambda name: [part.zfill(4) for part in name.split("–")])
    sizes = (f"{name}:{NBSP}{bores[name]}" for name in names)
    return {"Внутренние диаметры, мм": "; ".join(sizes)}


def _regimes(sheet: Sheet) -> dict[str, str]:
    reynolds = {"Режим в 0–1": sheet["Re_suction"], "Режим в 1–2": sheet["Re_delivery"]}
    regimes = {head: "ламинарный" if Re.value < CRITICAL_REYNOLDS else "турбулентный" for head, Re in reynolds.items()}
    return _pipe_sizes(sheet) | regimes


def _dictating_tank(sheet: Sheet) -> dict[str, str]:
    (told,) = said(sheet, "network.dictating")
    return {"Диктует ёмкость": str(told.values["tank"])} | _pipe_sizes(sheet)


def _network_losses(sheet: Sheet, _: Case) -> None:
    sheet.say("guide.network_losses")
    loss = specific_resistance.section_loss(
        Symbol("K_v", "K_v", "коэффициент, учитывающий скорость"),
        Symbol("K_m", "K_м", "коэффициент, учитывающий местные потери"),
        Symbol("A", "A", "удельное сопротивление", "s2/m6"),
        _LENGTH,
        Symbol("Q", "Q", "расчётный расход", "m3/s"),
    )
    sheet.equation("loss", Symbol("h", "h", "потери напора", "m"), loss)


def _network(case: Case) -> list[Topic]:
    return [
        _method("guide.network_flows"),
        _method("guide.pumping_sizes"),
        Topic(_METHOD, _network_losses),
        _method("guide.network_branches"),
        _method("guide.pumping_head"),
        pipes.sizes_of(str(case.values["material"]), with_resistance=True),
    ]


def _viscous(case: Case) -> list[Topic]:
    return [
        _method("guide.pumping_sizes"),
        _method("guide.viscous_losses"),
        _method("guide.pumping_head"),
        pipes.sizes_of(str(case.values["material"])),
        pumps.VISCOUS_CORRECTION,
    ]


def _regulation(_: Case) -> list[Topic]:
    return [_method("guide.regulation")]


def _short_pipe(_: Case) -> list[Topic]:
    return [_method("guide.short_pipe"), _method("guide.walls"), pipes.FITTINGS]


def _long_pipe(_: Case) -> list[Topic]:
    return [_method("guide.long_pipe"), _method("guide.walls"), pipes.FLOW_MODULUS]


def _path_flow(sheet: Sheet, _: Case) -> None:
    entering = Symbol("Q", "Q", "расход в начале участка", "m3/s")
    path = Symbol("Q_path", "Q_п", "путевой расход", "m3/s")
    sheet.say("guide.path_flow")
    sheet.equation(
        "path", Symbol("Q_r", "Q_р", "расчётный расход", "m3/s"), flow_sharing.equivalent_flow(entering, path)
    )


def _hammer(sheet: Sheet, _: Case) -> None:
    speed = Symbol("c", "c", "скорость ударной волны", "m/s")
    rise = Symbol("dp", "Δp", "повышение давления", "Pa")
    liquid = Symbol("E_liquid", "E_ж", "модуль упругости воды", "Pa")
    pipe = Symbol("E", "E", "модуль упругости материала трубы", "Pa")
    wall = Symbol("wall", "δ", "толщина стенки", "m")
    sheet.say("guide.wave_speed")
    sheet.equation("c", speed, surge.wave_speed(surge.sound_speed(liquid, DENSITY), liquid, DIAMETER, pipe, wall))
    sheet.say("guide.direct_hammer")
    sheet.equation("direct", rise, surge.joukowsky(DENSITY, speed, VELOCITY))
    sheet.say("guide.slow_hammer")
    sheet.equation("slow", rise, surge.michaud(DENSITY, _LENGTH, VELOCITY, Symbol("t", "t_з", "время закрытия", "s")))
    sheet.say("guide.hammer_stress")


def _problems(_: Case) -> list[Topic]:
    return [
        _method("guide.problems"),
        pipes.FLOW_MODULUS,
        Topic("Путевой расход", _path_flow),
        Topic("Гидравлический удар", _hammer),
        pipes.STANDARD_SIZES,
    ]


WORK_GUIDES = {
    "siphon": WorkGuide(_intake, idle=("bend_radius", "p0_kind"), verdicts=_siphon_lift, notices=(_LIFT_RULE,)),
    "gravity": WorkGuide(_intake, idle=("bend_radius",), unlettered=("h3",)),
    "network": WorkGuide(_network, verdicts=_dictating_tank),
    "viscous": WorkGuide(_viscous, unused=("D_impeller", "b_impeller", "blockage"), verdicts=_regimes),
    "regulation": WorkGuide(_regulation, steps=("valve_",)),
    "short-pipe": WorkGuide(_short_pipe, tables=("route",)),
    "long-pipe": WorkGuide(_long_pipe, steps=("length_",)),
    "problems": WorkGuide(_problems, idle=("branch_",)),
}
