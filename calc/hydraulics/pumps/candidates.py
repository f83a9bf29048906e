"""The table that compares the pumps nearest to a duty, and says why each won or lost."""

from calc.hydraulics.pumps.selection import MAX_FLOW, Candidate, Selection
from calc.record import Cell, Column, letter
from calc.rounding import to_digits
from calc.sheet import Sheet
from calc.water import G

# From this power on, W, a tenth of a kilowatt is enough to compare pumps by.
_LARGE_POWER = 10_000


def candidates_table(sheet: Sheet, selection: Selection, *, corrected: bool = False) -> None:
    """The curves are `corrected` if they are those on a viscous liquid, whose best efficiency is not water's."""
    trimmed = any(candidate.pump.trim for candidate in selection.candidates)
    large = all(candidate.power >= _LARGE_POWER for candidate in selection.candidates)
    columns = [
        Column("Насос", left=True),
        *([Column("Обточ\u00adка", "%")] if trimmed else []),
        Column(letter("Q_A"), "l/s", 1),
        Column("Доля рас\u00adхода", "%", 1),
        Column(letter("H_A"), "m", 1),
        Column(letter("η_A"), "%", 2),
        Column(("Доля от ", letter("η_ν.max" if corrected else "η_max")), "%", 1),
        Column(letter("N_A"), "kW", 1 if large else 2),
        Column("Вывод", left=True),
    ]
    rows: list[list[Cell]] = []
    for candidate in selection.candidates:
        trim: list[Cell] = [candidate.pump.trim or None] if trimmed else []
        verdict = "Принят" if candidate is selection.chosen else _objection(candidate)
        rows.append([name_among(candidate, selection), *trim, *_figures(candidate), verdict])
    sheet.table("candidates", "Сравнение насосов", columns, rows)


def name_among(candidate: Candidate, selection: Selection) -> str:
    """Name a pump, with its speed where the same model is listed at another."""
    pump = candidate.pump
    twins = any(other.pump.model == pump.model and other.pump.rpm != pump.rpm for other in selection.candidates)
    return f"{pump.model} ({pump.rpm:.0f}\u00a0об/мин)" if twins else pump.model


def _figures(candidate: Candidate) -> list[Cell]:
    """Give the operating point, rounded as its steps are, so that the table and the text agree."""
    pump, duty = candidate.pump, candidate.duty
    if candidate.flow is None or not candidate.efficiency_ratio:
        return [None] * 6
    Q = min(max(to_digits(candidate.flow), pump.flows[0]), pump.flows[-1])
    H, eta = to_digits(duty.system(Q)), to_digits(pump.efficiency(Q))
    power = to_digits(duty.rho * G.value * Q * H / eta) / 1000 if eta else None
    return [1000 * Q, 100 * candidate.flow_ratio, H, 100 * eta, 100 * candidate.efficiency_ratio, power]


def _objection(candidate: Candidate) -> str:
    if candidate.flow is None:
        return "Точка за концом кривой" if candidate.runs_off else "Напор мал"
    if not candidate.miss:
        return "Мощность выше"
    if candidate.flow_ratio < 1:
        return "Подача мала"
    return "Подача велика" if candidate.flow_ratio > MAX_FLOW else "КПД низок"
