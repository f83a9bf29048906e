"""From the canal to the well: the pipe's size, the real drop, and a siphon's crest."""

from collections.abc import Sequence
from dataclasses import replace

from calc.errors import NoSolution
from calc.expr import Expr, Quantity, Symbol
from calc.hydraulics.bernoulli import bernoulli_equation
from calc.hydraulics.head_line import HEAD_DECIMALS, LossKind, Station
from calc.hydraulics.materials import STEEL
from calc.hydraulics.pipe_steps import Flow, RecordedPipe, pipe_flow
from calc.laws import flow
from calc.laws.friction import SHEVELEV_QUADRATIC_VELOCITY, Friction, shevelev
from calc.messages import tr
from calc.record import Cell, Column, letter
from calc.rounding import to_digits
from calc.sheet import Sheet
from calc.water import G
from calc.works.intake.fields import EXAMPLE_STRAINER
from calc.works.intake.reach import remark_if_short

_SIZES_SHOWN = 3
# A drop that exceeds the given one by less than this share is within the accuracy of the losses.
_DROP_TOLERANCE = 0.02
_TRIAL_DIAMETER = Symbol("d_design", "d_р", "расчётный внутренний диаметр трубы", "m")
_TRIAL_VELOCITY = Symbol("v_design", "v_р", "скорость при расчётном внутреннем диаметре", "m/s")
_TRIAL_SLOPE = Symbol("i_design", "i", "гидравлический уклон")


def calculate(sheet: Sheet, friction: Friction, siphon: bool) -> Flow:
    """Size the intake pipe, record its losses and check a siphon's crest. Return the flow in the pipe."""
    length = sheet["l" if siphon else "l1"]
    of, where = ("сифона", "в сифоне") if siphon else ("самотёчной трубы", "в самотёчной трубе")
    sheet.subsection(f"Подбор диаметра {of}", id="intake_diameter")
    d = _choose_diameter(sheet, length, Symbol("d_intake", "d_с", f"диаметр {of}", "m"))

    sheet.subsection("Действительный перепад уровней в канале и колодце", id="level_drop")
    sheet.say("intake.bernoulli")
    bernoulli_equation(sheet, sheet.given(Symbol("alpha", "α", "коэффициент Кориолиса"), 1), gauge=False)
    sheet.say("intake.bernoulli_reduced")
    pipe = RecordedPipe("intake", "с", where, d, sheet["roughness"], friction)
    intake = pipe_flow(sheet, pipe, sheet["Q"], sheet["nu"])
    along = friction_loss(sheet, intake, length)
    sheet.say("intake.fittings", siphon=siphon)
    if sheet["zeta_strainer"].value == EXAMPLE_STRAINER:
        sheet.aside("intake.strainer")
    zeta = sheet["zeta_strainer"] + 2 * sheet["zeta_bend"] if siphon else sheet["zeta_strainer"]
    local = local_loss(sheet, intake, zeta + sheet["zeta_exit"])
    drop = sheet.step(Symbol("h1_actual", "h_1д", "действительный перепад уровней", "m"), along + local)
    if sheet.check("drop", drop, "<=", sheet["h1"]):
        sheet.say("intake.drop_within")
    elif not drop_is_too_deep(sheet):
        sheet.say("intake.drop_equal")
    else:
        _advise_wider_pipe(sheet, intake, length)
        sheet.remark("intake.drop_exceeded")

    if siphon:
        sheet.subsection("Проверка высоты подъёма воды в сифоне", id="siphon_height")
        _crest(sheet, intake)
        falling = length.value - sheet["l1"].value
        remark_if_short(sheet, "siphon", length=falling, height=sheet["h0"].value + drop.value)
    return intake


def drop_is_too_deep(sheet: Sheet) -> bool:
    return sheet["h1_actual"].value > (1 + _DROP_TOLERANCE) * sheet["h1"].value


def vacuum_beyond_crest(sheet: Sheet, stations: Sequence[Station]) -> None:
    """Check the vacuum where it is deepest: the siphon runs level from its crest to the second bend."""
    last_bend = [station for station in stations if station.leg.kind is LossKind.BEND][-1]
    symbol = Symbol("piezometric_bend", "H_п", "пьезометрический напор за вторым поворотом сифона", "m")
    head = sheet.lookup(symbol, last_bend.piezometric, "table of heads")
    symbol = Symbol("vacuum_bend", "h_вак.max", "наибольший вакуум в сифоне", "m")
    # A siphon whose crest has already failed needs no second verdict.
    printed = not sheet.get("h0_allowed")
    lead = "Вакуум в сифоне наибольший за вторым поворотом"
    vacuum = sheet.step(symbol, sheet["h0"] - head, decimals=HEAD_DECIMALS, printed=printed, lead=lead)
    if sheet.check("bend_vacuum", vacuum, "<=", sheet["h_vac"]):
        # A higher crest brings the bend nearer the entry, so this limit errs on the safe side.
        if float(highest := sheet["h_vac"] + head) < sheet["h0_max"].value:
            symbol = Symbol("h0_by_bend", "h_0.доп", "допустимая по наибольшему вакууму высота точки O", "m")
            sheet.step(symbol, highest, lead="Этот вакуум тоже допустим. Он ограничивает высоту точки\u00a0O")
        else:
            sheet.say("intake.beyond_crest", within=True)
    elif printed:
        sheet.remark("intake.beyond_crest", within=False)


def friction_loss(sheet: Sheet, stream: Flow, length: Quantity) -> Quantity:
    symbol = stream.pipe.symbol("loss_friction", "h_l", "потери напора по длине", "m")
    return sheet.step(symbol, flow.darcy_weisbach(stream.lam, length, stream.pipe.d, stream.v))


def local_loss(sheet: Sheet, stream: Flow, zeta: Expr) -> Quantity:
    coefficient = sheet.step(stream.pipe.symbol("zeta", "Σζ", "сумма коэффициентов местных сопротивлений"), zeta)
    symbol = stream.pipe.symbol("loss_local", "h_м", "местные потери напора", "m")
    return sheet.step(symbol, flow.weisbach(coefficient, stream.v))


def _advise_wider_pipe(sheet: Sheet, intake: Flow, length: Quantity) -> None:
    """Record the smallest size whose drop, local losses included, is within the given one."""
    Q, nu, zeta = sheet["Q"], sheet["nu"], sheet["zeta_intake"]
    element = intake.pipe.element(length, nu, zeta=zeta)
    for size in STEEL.sizes:
        d = size.nominal / 1000
        if d > element.d and replace(element, d=d).loss(Q.value) <= sheet["h1"].value:
            symbol = Symbol("d_intake_advised", "d_рек", "рекомендуемый диаметр трубы", "m", "mm")
            wider = replace(intake.pipe, key="advised", d=sheet.choose(symbol, d, "the smallest size within h1"))
            stream = pipe_flow(sheet, wider, Q, nu, printed=False)
            sheet.step(
                Symbol("h1_advised", "h_1.рек", "перепад уровней при рекомендуемом диаметре", "m"),
                flow.weisbach(stream.lam * (length / wider.d) + zeta, stream.v),
                printed=False,
            )
            return


def _choose_diameter(sheet: Sheet, length: Quantity, symbol: Symbol) -> Quantity:
    Q = sheet["Q"]
    allowed = sheet.step(Symbol("i_mean", "i_ср", "средний гидравлический уклон"), sheet["h1"] / length)
    sizes = STEEL.sizes
    slopes = (float(shevelev(float(flow.velocity(Q, size.inner)), size.inner)) for size in sizes)
    index = next((index for index, slope in enumerate(slopes) if slope <= allowed.value), None)
    if index is None:
        raise NoSolution(
            tr(
                "no steel pipe up to {size:g} mm passes Q = {flow:g} l/s under h1 = {drop:g} m over {length:g} m",
                size=sizes[-1].nominal,
                flow=Q.to("l/s"),
                drop=sheet["h1"].value,
                length=length.value,
            ),
            remedy=tr("raise h1 or lower Q"),
        )

    first = max(0, index + 1 - _SIZES_SHOWN)
    slow = float(flow.velocity(Q, sizes[index].inner)) < SHEVELEV_QUADRATIC_VELOCITY
    sheet.say("intake.sizing", nominal=sizes[index].nominal, border=SHEVELEV_QUADRATIC_VELOCITY, slow=slow)
    rows: list[list[Cell]] = []
    laws_printed: set[bool] = set()
    # The size taken is worked in full. Of the others, only a formula that it does not use is printed.
    for position in reversed(range(first, index + 1)):
        nominal, inner = sizes[position].nominal, sizes[position].inner
        speed = float(flow.velocity(Q, inner))
        fast = speed >= SHEVELEV_QUADRATIC_VELOCITY
        printed = fast not in laws_printed
        if printed and laws_printed:
            sheet.say(
                "intake.other_size", nominal=nominal, border=SHEVELEV_QUADRATIC_VELOCITY, d=inner, v=to_digits(speed)
            )
        laws_printed.add(fast)
        d = sheet.lookup(_for_size(_TRIAL_DIAMETER, nominal), inner, "table of steel pipes")
        v = sheet.step(_for_size(_TRIAL_VELOCITY, nominal), flow.velocity(Q, d), printed=position == index)
        slope = sheet.step(_for_size(_TRIAL_SLOPE, nominal), shevelev(v, d), printed=printed)
        rows.insert(0, [nominal, d, v, slope, "Выполнено" if position == index else "Не выполнено"])

    columns = [
        Column("Условный проход", "mm"),
        Column(("Диаметр ", _TRIAL_DIAMETER), "mm"),
        Column(("Скорость ", _TRIAL_VELOCITY), "m/s", 3),
        Column(("Уклон ", _TRIAL_SLOPE), decimals=5),
        Column(("Условие ", _TRIAL_SLOPE, "\u00a0≤\u00a0", allowed.symbol)),
    ]
    sheet.say("intake.sizes_tried", rejected=len(laws_printed) > 1)
    sheet.table("sizes", "Подбор диаметра", columns, rows, iterations=True)
    diameter = sheet.choose(symbol, sizes[index].nominal / 1000, "the smallest steel size whose slope is within i_mean")
    sheet.say("intake.size_taken")
    return diameter


def _for_size(symbol: Symbol, nominal: float) -> Symbol:
    return Symbol(f"{symbol.id}_{nominal:g}", symbol.notation, symbol.meaning, symbol.unit)


def _crest(sheet: Sheet, intake: Flow) -> None:
    sheet.say("intake.crest")
    resistance = (
        sheet["alpha"] + sheet["zeta_strainer"] + sheet["zeta_bend"] + intake.lam * (sheet["l1"] / intake.pipe.d)
    )
    spent = sheet.step(
        Symbol("head_to_crest", "h_М", "сумма скоростного напора и потерь до точки O", "m"),
        resistance * flow.velocity_head(intake.v),
        lead=("Сумму скоростного напора и потерь ", letter("h_М"), ", м, до точки O находим по формуле"),
    )
    highest = sheet.step(
        Symbol("h0_max", "h_0.max", "наибольшая высота подъёма воды в сифоне", "m"),
        (sheet["p_atm"] - sheet["p_inlet"]) / (sheet["rho"] * G) - spent,
    )
    if sheet.check("lift", sheet["h0"], "<=", highest):
        sheet.say("intake.lift_possible")
    else:
        sheet.remark("intake.lift_impossible")
    vacuum = sheet.step(Symbol("vacuum_crest", "h_вак.М", "вакуум в верхней точке сифона", "m"), sheet["h0"] + spent)
    if sheet.check("crest_vacuum", vacuum, "<=", sheet["h_vac"]):
        if sheet["h_vac"].value - spent.value < highest.value:
            symbol = Symbol("h0_by_vacuum", "h_0.М", "допустимая по вакууму высота точки O", "m")
            sheet.step(symbol, sheet["h_vac"] - spent, printed=False)
        sheet.say("intake.crest_vacuum_within")
    else:
        sheet.step(Symbol("h0_allowed", "h_0.доп", "допустимая высота точки O", "m"), sheet["h_vac"] - spent)
        sheet.remark("intake.crest_vacuum_exceeded")
