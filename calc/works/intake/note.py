"""An intake work from its task to its conclusion, in the handout's order."""

from calc import water
from calc.errors import InputError
from calc.hydraulics.fields import friction_of
from calc.hydraulics.head_line import head_table
from calc.hydraulics.pumps.curves import Pump
from calc.hydraulics.pumps.motor import choose_motor
from calc.hydraulics.pumps.section import pump_for_water
from calc.hydraulics.pumps.steps import system_curve
from calc.laws.friction import Friction
from calc.messages import tr
from calc.sheet import Sheet
from calc.summary import data_table, results_table
from calc.work import Case
from calc.works.intake import intake_pipe, station
from calc.works.intake.fields import GRAVITY_DATA, SIPHON_DATA
from calc.works.intake.profile import IntakeDetails, IntakeDrawing, IntakeProfile, IntakeScheme, profile
from calc.works.intake.reach import short_pipes

# What the task asks for. The conclusion names the sizes in words.
_RESULTS = (
    *("h1_actual", "h0_max", "h0_by_bend", "h0_allowed", "vacuum_crest", "h_pump", "h_pump_final"),
    *("H_static", "H_required", "H_required_at_h2", "h3_actual", "h3_adopted", "N_useful", "Q_A", "H_A", "N_A"),
)
# In the table of results, a value that the note goes on to reject is named with its condition.
_CONDITIONAL = {
    "h0_max": "предельная высота точки O при наименьшем давлении в ней",
    "h0_allowed": "высота точки O, допустимая по вакууму в сечении М–М",
    "h_pump": "высота установки насоса по давлению на входе",
    "h_pump_final": "принятая высота установки насоса",
    "H_required_at_h2": "потребный напор при заданных высотах",
    "h3_actual": "разность уровней в резервуарах III и IV при заданном диаметре",
}


def solve(sheet: Sheet, case: Case) -> None:
    siphon = case.work.name == "siphon"
    kind = "абсолютное" if case.values.get("p0_kind") == "absolute" else "избыточное"
    case.give_all(sheet, {"p0": f"{kind} давление в резервуаре III"})
    _refuse_contradictions(sheet, siphon)
    friction = Friction(friction_of(case))
    with_pump = bool(case.values["pump"])

    _task(sheet, case, siphon, with_pump)
    sheet.part("introduction")
    sheet.say("intake.introduction", siphon=siphon, with_pump=with_pump)

    sheet.part("body")
    sheet.section("Расчёт сифона" if siphon else "Расчёт самотёчной трубы", id="intake")
    water.viscosity(sheet, sheet["temperature"].value)
    sheet.say("intake.assumptions")
    intake = intake_pipe.calculate(sheet, friction, siphon)

    sheet.section("Расчёт трубопроводов насосной установки", id="station")
    suction = station.suction_side(sheet, intake, siphon)
    after_height = len(sheet.entries)
    if not with_pump:
        station.adopt_height(sheet, None, after_height)
    delivery = station.delivery_side(sheet, intake, suction)
    station.required_head(sheet, suction, delivery, str(case.values.get("p0_kind", "open")))
    station.tank_levels(sheet, siphon)
    station.useful_power(sheet)

    _head_lines(sheet, profile(sheet, intake, suction, delivery, siphon))
    pump, motor = _pump_and_motor(sheet, case, after_height) if with_pump else (None, None)

    sheet.part("conclusion")
    sheet.say(
        "intake.conclusion",
        siphon=siphon,
        unbuildable=station.is_unbuildable(sheet),
        short_pipes=short_pipes(sheet),
        too_deep=intake_pipe.drop_is_too_deep(sheet),
    )
    if with_pump:
        sheet.say("pump.conclusion", pump=pump, motor=motor)
    results_table(sheet, _RESULTS, _CONDITIONAL)


def _pump_and_motor(sheet: Sheet, case: Case, after_height: int) -> tuple[Pump | None, str | None]:
    sheet.section("Подбор насоса и электродвигателя", id="pump")
    sheet.subsection("Характеристика сети", id="system_curve")
    system = system_curve(sheet, sheet["Q"], sheet["H_static"], sheet["H_dynamic"], sheet["rho"])
    point = pump_for_water(sheet, case, system)
    station.adopt_height(sheet, point, after_height)
    if point is None:
        return None, None
    return point.pump, choose_motor(sheet, point.N, point.pump.rpm)


def _refuse_contradictions(sheet: Sheet, siphon: bool) -> None:
    if not siphon:
        return
    whole, to_crest, height = (sheet[name].value for name in ("l", "l1", "h0"))
    if to_crest >= whole:
        raise InputError(
            tr(
                "l1 = {to_crest:g} m, the length up to the crest, must be less than "
                "the siphon's whole length l = {whole:g} m",
                to_crest=to_crest,
                whole=whole,
            )
        )
    if height > to_crest:
        raise InputError(
            tr("h0 = {height:g} m: a pipe of l1 = {length:g} m cannot rise so high", height=height, length=to_crest),
            remedy=tr("h0 must not exceed l1"),
        )


def _task(sheet: Sheet, case: Case, siphon: bool, with_pump: bool) -> None:
    sheet.part("task")
    absolute = case.values.get("p0_kind") == "absolute"
    sheet.say("intake.task", siphon=siphon, with_pump=with_pump, absolute=absolute)
    data_table(sheet, case, (field.name for field in (SIPHON_DATA if siphon else GRAVITY_DATA)))
    legend = "I — канал; II — колодец; III, IV — резервуары; V — насос"
    sheet.figure("scheme", "Расчётная схема установки", IntakeScheme(siphon), legend=legend)


def _head_lines(sheet: Sheet, line: IntakeProfile) -> None:
    sheet.section("Построение напорной и пьезометрической линий", id="head_lines")
    sheet.say("intake.head_lines", siphon=line.siphon, exit_counted="exit_head" in sheet.quantities)
    head_table(sheet, line.stations, distance="Путь")
    if line.siphon:
        intake_pipe.vacuum_beyond_crest(sheet, line.intake)
    sheet.figure("installation", "Напорная и пьезометрическая линии установки", line)
    sheet.say("intake.closure", head=line.stations[-1].energy, level=line.tank_level, closed=line.closed)
    # The A3 sheet holds these views. The note repeats them only for a user whose own wording speaks of that figure.
    if "intake.closure" in sheet.wording.edits or "details" in sheet.wording.figures:
        sheet.figure("details", "Потери напора на участках установки", IntakeDetails(line))
    sheet.figure("drawing", "Напорная и пьезометрическая линии", IntakeDrawing(line), sheet=True)
