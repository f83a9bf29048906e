"""From the well to tank IV: the pump's height, the head that it must give, and the power."""

from collections.abc import Sequence

from calc.errors import NoSolution
from calc.expr import PI, Expr, Number, Quantity, Symbol, sqrt
from calc.hydraulics.head_line import HEAD_DECIMALS
from calc.hydraulics.pipe_steps import Flow, RecordedPipe, pipe_flow, zone_criterion
from calc.hydraulics.pumps.steps import OperatingPoint
from calc.laws import fittings, flow
from calc.messages import tr
from calc.numeric import round_down, round_up
from calc.record import Prose
from calc.rounding import to_decimals
from calc.sheet import Sheet
from calc.water import G
from calc.works.intake.intake_pipe import friction_loss, local_loss
from calc.works.intake.reach import remark_if_short

# What is adopted is rounded to these, m.
_HEIGHT_STEP = 0.1
_OPENING_STEP = 0.005
# Two adjoining tanks whose levels differ by more than this, m, are not built.
_BUILDABLE_DROP = 15


def _flow_in(sheet: Sheet, pipe: RecordedPipe, earlier: Sequence[Flow]) -> Flow:
    """Record a pipe's velocity and λ. If an earlier pipe has the same diameter, the note only repeats its values."""
    twin = next((stream for stream in earlier if stream.pipe.d.value == pipe.d.value), None)
    stream = pipe_flow(sheet, pipe, sheet["Q"], sheet["nu"], printed=twin is None)
    if twin:
        critical = Quantity.constant(Symbol("Re_critical", "Re_кр"), pipe.friction.critical_reynolds)
        sheet.check(f"turbulent_{pipe.key}", stream.Re, ">=", critical)
        if f"zone_{twin.pipe.key}" in sheet.quantities:
            criterion = pipe.symbol("zone", "k", "критерий зоны сопротивления")
            sheet.step(criterion, zone_criterion(stream.Re, pipe.roughness, pipe.d), printed=False)
        sheet.say("intake.same_flow", where=twin.pipe.where)
    return stream


def suction_side(sheet: Sheet, intake: Flow, siphon: bool) -> Flow:
    """Record the suction pipe's losses and the pump's height. Return the flow in the pipe."""
    sheet.subsection("Диаметр всасывающей трубы и потери напора в ней", id="suction")
    if not siphon:
        symbol = Symbol("d_suction", "d_вс", "диаметр всасывающей трубы", "m")
        sheet.choose(symbol, intake.pipe.d.value, "equal to d_intake")
    sheet.say("intake.suction_diameter", siphon=siphon)
    pipe = RecordedPipe(
        "suction", "вс", "во всасывающей трубе", sheet["d_suction"], sheet["roughness"], intake.pipe.friction
    )
    suction = _flow_in(sheet, pipe, [intake])
    along = friction_loss(sheet, suction, sheet["l_suction"])
    sheet.say("intake.suction_fittings")
    bend = sheet.step(
        Symbol("zeta_suction_bend", "ζ_90", "коэффициент сопротивления плавного поворота"),
        fittings.smooth_bend(sheet["bend_radius"]),
    )
    local = local_loss(sheet, suction, sheet["zeta_strainer"] + 2 * bend)
    sheet.step(pipe.symbol("loss", "Σh", "потери напора", "m"), along + local)

    sheet.subsection("Высота установки насоса", id="pump_height")
    _pump_height(sheet, suction, siphon)
    return suction


def _pump_height(sheet: Sheet, suction: Flow, siphon: bool) -> None:
    sheet.say("intake.pump_height")
    vacuum = sheet.step(
        Symbol("vacuum_inlet", "h_вак.К", "вакуум на входе в насос", "m"),
        (sheet["p_atm"] - sheet["p_inlet"]) / (sheet["rho"] * G),
    )
    kinetic = sheet.step(
        suction.pipe.symbol("velocity_head", "h_v", "скоростной напор", "m"), flow.velocity_head(suction.v)
    )
    height = sheet.step(
        Symbol("h_pump", "h_вс", "высота оси насоса над уровнем в колодце", "m"),
        vacuum - kinetic - sheet["loss_suction"],
    )
    if height.value < 0:
        sheet.remark("intake.pump_below_well")
    remark_if_short(sheet, "suction", length=sheet["l_suction"].value, height=height.value)
    if not siphon:
        if sheet.check("pump_height", sheet["h2"], "<=", height):
            sheet.say("intake.given_height_possible")
        else:
            sheet.remark("intake.given_height_impossible")
    within = sheet.check("inlet_vacuum", vacuum, "<=", sheet["h_vac"])
    sheet.say("intake.inlet_vacuum", siphon=siphon, within=within)
    if not within:
        sheet.step(
            Symbol("h_pump_allowed", "h_вс.доп", "допустимая высота установки насоса", "m"),
            sheet["h_vac"] - kinetic - sheet["loss_suction"],
        )
        sheet.remark("intake.cavitation")


def adopt_height(sheet: Sheet, point: OperatingPoint | None, position: int) -> None:
    """Adopt a round height for the pump, with room for the suction losses at the real flow if a pump is chosen.

    The note tells of it at `position`, where the allowed height was found, since the figures show it.
    """
    limits = [sheet[id].value for id in ("h_pump", "h_pump_allowed") if id in sheet.quantities]
    at_design_flow = min(limits)
    if point:
        symbol = Symbol("h_pump_allowed_A", "h_вс.A", "допустимая высота установки насоса в рабочей точке", "m")
        limits.append(sheet.step(symbol, _allowed_lift(sheet, point), printed=False).value)
    if "npsh_lack" in sheet.quantities:
        limits.append(sheet["h_pump"].value - sheet["npsh_lack"].value)
    # These two leave out the well's fall. They are off the page, and steps.json keeps their ids.
    first = Symbol("h_pump_adopted", "h_уст.0", "высота оси насоса без учёта понижения уровня в колодце", "m")
    above = Symbol("H_above_adopted", "H_уст.0", "высота уровня в резервуаре III над этой осью", "m")
    _round_height(sheet, min(limits), first, above)
    if point:
        limits.append(_unthrottled_height(sheet, point).value)
    symbol = Symbol("h_pump_final", "h_уст", "принятая высота оси насоса над уровнем в колодце", "m")
    above = Symbol("H_above_final", "H_уст", "высота уровня в резервуаре III над принятой осью насоса", "m")
    adopted = _round_height(sheet, min(limits), symbol, above)
    kept = "h2" in sheet.quantities and sheet["h2"].value == adopted.value
    lowered = not kept and adopted.value < round_down(at_design_flow, _HEIGHT_STEP)
    vacuum = to_decimals(sheet["vacuum_inlet"].value - sheet["h_pump"].value + adopted.value, HEAD_DECIMALS)
    sheet.entries.insert(position, Prose("intake.height_adopted", {"kept": kept, "lowered": lowered, "vacuum": vacuum}))
    if point:
        sheet.check("height_at_point", adopted, "<=", sheet["h_pump_unthrottled"])
        sheet.say("intake.height_holds")


def _round_height(sheet: Sheet, limit: float, symbol: Symbol, above: Symbol) -> Quantity:
    """Choose the pump's height within a `limit`, and record how far tank III's level is `above` it."""
    given = sheet.get("h2")
    height = given.value if given is not None and given.value <= limit else round_down(limit, _HEIGHT_STEP)
    chosen = sheet.choose(symbol, height, "the given height if it is allowed, or else the allowed one rounded down")
    if chosen.value != sheet["h_pump"].value:
        sheet.step(above, sheet["h_pump"] + sheet["H"] - chosen, decimals=HEAD_DECIMALS, printed=False)
    return chosen


def _allowed_lift(sheet: Sheet, point: OperatingPoint) -> Expr:
    """The pump's allowed height at the operating point, above the level to which the well then falls."""
    return sheet["h_vac"] - (sheet["velocity_head_suction"] + sheet["loss_suction"]) * (point.Q / sheet["Q"]) ** 2


def _unthrottled_height(sheet: Sheet, point: OperatingPoint) -> Quantity:
    """Find how high the pump may stand with its valve open. The intake pipe carries its flow, so the well falls."""
    lift = _allowed_lift(sheet, point)
    if available := sheet.get("npsh_available"):
        lift = min(lift, sheet["h_pump"] + available - sheet["npsh_required"], key=float)
    symbol = Symbol("h_pump_unthrottled", "h_доп.A", "допустимая в рабочей точке высота над расчётным уровнем", "m")
    lead = (
        "В рабочей точке потери на всасывании больше, а уровень в колодце ниже. Допустимую высоту оси ",
        symbol,
        ", м, над расчётным уровнем находим по формуле",
    )
    return sheet.step(symbol, lift - sheet["h1_actual"] * ((point.Q / sheet["Q"]) ** 2 - 1), lead=lead)


def delivery_side(sheet: Sheet, intake: Flow, suction: Flow) -> Flow:
    """Record the delivery pipe's losses, and return the flow in it."""
    sheet.subsection("Диаметр напорного трубопровода и потери напора в нём", id="delivery")
    d = sheet["d_delivery"]
    usual = sheet.check("diameters", suction.pipe.d, ">=", d)
    sheet.say("intake.delivery_diameter", usual=usual)
    if not usual:
        sheet.remark("intake.narrow_suction")
    remark_if_short(sheet, "delivery", length=sheet["l_delivery"].value, height=sheet["H"].value)
    pipe = RecordedPipe("delivery", "н", "в напорном трубопроводе", d, sheet["roughness"], suction.pipe.friction)
    delivery = _flow_in(sheet, pipe, [intake, suction])
    along = friction_loss(sheet, delivery, sheet["l_delivery"])
    sheet.say("intake.long_pipe")
    local = sheet.step(
        pipe.symbol("loss_local", "h_м", "местные потери напора", "m"), Number(sheet["local_share"].value) * along
    )
    sheet.step(pipe.symbol("loss", "Σh", "потери напора", "m"), along + local)
    return delivery


def required_head(sheet: Sheet, suction: Flow, delivery: Flow, tank_pressure: str) -> None:
    """Record the head that the pump must give. `tank_pressure` is "open", or how p0 is read: "gauge" or "absolute"."""
    sheet.subsection("Потребный напор", id="required_head")
    geometric = sheet.step(
        Symbol("H_geometric", "H_г", "геометрический напор", "m"), sheet["h_pump"] + sheet["H"], decimals=HEAD_DECIMALS
    )
    sheet.say("intake.static_head", tank_pressure=tank_pressure)
    lift = geometric if tank_pressure == "open" else geometric + sheet["p0"]
    if tank_pressure == "absolute":
        lift -= sheet["p_atm"] / (sheet["rho"] * G)
    symbol = Symbol("H_static", "H_ст", "статический напор", "m")
    static = sheet.step(symbol, lift, decimals=HEAD_DECIMALS, printed=tank_pressure != "open")

    losses = sheet["loss_suction"] + sheet["loss_delivery"]
    equal = suction.pipe.d.value == delivery.pipe.d.value
    sheet.say("intake.dynamic_head", equal=equal)
    if not equal:
        symbol = Symbol("exit_head", "h_v.н", "скоростной напор в напорном трубопроводе", "m")
        losses += sheet.step(symbol, flow.velocity_head(delivery.v))
    dynamic = sheet.step(Symbol("H_dynamic", "H_дин", "динамический напор", "m"), losses, decimals=HEAD_DECIMALS)
    required = sheet.step(
        Symbol("H_required", "H_потр", "потребный напор", "m"), static + dynamic, decimals=HEAD_DECIMALS
    )
    if static.value <= 0:
        raise NoSolution(
            tr(
                "the static head is {static:g} m and the required head {required:g} m: the pump "
                "would stand at h_pump = {height:g} m, with tank III's head below the well",
                static=static.value,
                required=required.value,
                height=sheet["h_pump"].value,
            ),
            remedy=tr("widen the suction pipe or raise H"),
        )
    if "h2" in sheet.quantities and sheet["h2"].value < sheet["h_pump"].value:
        sheet.step(
            Symbol("H_required_at_h2", "H_потр.2", "потребный напор при заданной высоте установки насоса", "m"),
            sheet["h2"] + sheet["H"] + dynamic,
            decimals=HEAD_DECIMALS,
            lead=("При заданных высотах ", sheet["h2"].symbol, " и ", sheet["H"].symbol, " потребный напор меньше"),
        )


def tank_levels(sheet: Sheet, siphon: bool) -> None:
    sheet.subsection("Разность уровней в резервуарах III и IV", id="tank_levels")
    of = "отверстия" if siphon else "насадка"
    Q, mu = sheet["Q"], sheet["mu"]
    sheet.say("intake.outflow", siphon=siphon)
    d = sheet["d_orifice" if siphon else "d_nozzle"]
    area = sheet.step(Symbol("opening_area", "ω", f"площадь сечения {of}", "m2"), flow.circle_area(d))
    drop = sheet.step(
        Symbol("h3_actual", "h_3д", "действительная разность уровней в резервуарах", "m"),
        Q**2 / (2 * G * (mu * area) ** 2),
    )
    within = sheet.check("tank_drop", drop, "<=", sheet["h3"])
    sheet.say("intake.tank_drop", siphon=siphon, within=within)
    if siphon or not within:
        needed = sheet.step(
            Symbol("d_opening_needed", "d_треб", f"требуемый диаметр {of}", "m", "mm"),
            sqrt(4 * Q / (PI * mu * sqrt(2 * G * sheet["h3"]))),
        )
        if not within:
            symbol = Symbol("d_opening_adopted", "d_прин", f"принятый диаметр {of}", "m", "mm")
            wider = sheet.choose(symbol, round_up(needed.value, _OPENING_STEP), "d_opening_needed, rounded up")
            symbol = Symbol("h3_adopted", "h_3.прин", f"разность уровней при принятом диаметре {of}", "m")
            sheet.step(symbol, drop * (d / wider) ** 4, digits=3, decimals=2, printed=False)
            sheet.remark("intake.opening_too_small", siphon=siphon, d=d, unbuildable=is_unbuildable(sheet))


def is_unbuildable(sheet: Sheet) -> bool:
    """Say whether the drop between the tanks is too deep to build, or would put tank IV's level below the well's."""
    drop = sheet["h3_actual"].value
    return drop > min(_BUILDABLE_DROP, sheet["H_geometric"].value) and drop > sheet["h3"].value


def useful_power(sheet: Sheet) -> None:
    sheet.subsection("Мощность насосной установки", id="power")
    sheet.step(
        Symbol("N_useful", "N_п", "полезная мощность", "W", "kW"),
        flow.useful_power(sheet["rho"], sheet["Q"], sheet["H_required"]),
    )
