"""The pumps that a task sheet offers, and the other choices among them that a hand solution may come to."""

import math
from collections.abc import Iterator, Sequence

from calc import record
from calc.hydraulics.pump_readings import nearest_flow
from calc.hydraulics.pumps.catalogue import teaching_pumps
from calc.hydraulics.pumps.curves import Pump, crossing
from calc.hydraulics.pumps.selection import MAX_FLOW, MAX_TRIM, MIN_EFFICIENCY, Candidate, Duty, OnLiquid, trimmed_pump
from calc.rounding import to_digits
from calc.sheet import Sheet
from calc.work import Case
from calc.works.viscous.correction import Correction
from report.document.prose import told_apart
from report.teaching.key.guide.topics import said
from report.text.inline import Inline

_OFFERED = 5
# How closely a graph can be read, as a share of the value.
_READING = 0.01
# A share of the head needed.
_HOPELESS = 0.95


def catalogue_of(case: Case) -> Sequence[Pump]:
    return teaching_pumps() if case.pumps is None else case.pumps


def chosen_pump(sheet: Sheet) -> Pump | None:
    pumps = (conclusion.values["pump"] for conclusion in said(sheet, "pump.conclusion"))
    return next((pump for pump in pumps if isinstance(pump, Pump)), None)


def offered(case: Case, sheet: Sheet) -> list[str]:
    """Name the chosen pump among others that reach the flow, in an order that does not give it away.

    The note's own rivals are taken first, and then the pumps whose best point is nearest the duty.
    """
    chosen, duty = chosen_pump(sheet), _duty(sheet)
    if not (chosen and duty):
        return []
    tables = (each for each in sheet.entries if isinstance(each, record.Table) and each.id == "candidates")
    compared = [row[0] for table in tables for row in table.rows]

    def remoteness(pump: Pump) -> tuple[bool, float]:
        head = pump.heads[pump.flows.index(pump.best_flow)]
        return pump.model not in compared, abs(pump.best_flow / duty.flow - 1) + abs(head / duty.system(duty.flow) - 1)

    others = (pump for pump in catalogue_of(case) if pump.flows[-1] >= duty.flow and pump.model != chosen.model)
    return sorted({chosen.model, *(pump.model for pump in sorted(others, key=remoteness)[: _OFFERED - 1])})


def close_call(case: Case, sheet: Sheet, models: Sequence[str]) -> list[list[Inline]]:
    """Give the key's remark on the other choices that the rule allows within a graph's reading, if there are any."""
    chosen, duty = chosen_pump(sheet), _duty(sheet)
    if not (chosen and duty):
        return []
    pumps, on_liquid = [pump for pump in catalogue_of(case) if pump.model in models], _on_liquid(case, sheet)
    cuts = range(MAX_TRIM + 1)
    rivals: list[Candidate] = []
    for trims in [cuts] if case.values["trim"] == "always" else [cuts[:1], cuts[1:]]:
        near = [each for pump in pumps for each in _candidates(pump, trims, duty, on_liquid)]
        sure = [each.power for each in near if _margin(each) >= _READING]
        # A power is made of three readings: flow, head and efficiency.
        most = (1 + 3 * _READING) * min(sure, default=math.inf)
        rivals += (each for each in near if _margin(each) > -_READING and each.power < most)
        if sure:
            break
    others = [
        _figures(each.pump, each.flow, each.power)
        for each in rivals
        if each.flow and (each.pump.model, each.pump.rpm, each.pump.trim) != (chosen.model, chosen.rpm, chosen.trim)
    ]
    prose = record.Prose("guide.close_call", {"others": others, "percent": round(100 * _READING)})
    return [told_apart(prose, sheet)] if others else []


def _duty(sheet: Sheet) -> Duty | None:
    charts = (each.subject for each in sheet.entries if isinstance(each, record.Figure) and each.id == "pump")
    return getattr(next(charts, None), "duty", None)


def _on_liquid(case: Case, sheet: Sheet) -> OnLiquid:
    if not said(sheet, "viscous.choice"):
        return lambda pump: pump
    factors = (None if case.values[name] is None else case.number(name) for name in ("K_Q", "K_H", "K_eta"))
    return Correction(sheet["nu"].to("cSt"), *factors)


def _candidates(listed: Pump, trims: range, duty: Duty, on_liquid: OnLiquid) -> Iterator[Candidate]:
    """Try the trims from the deepest up, until one surely fits: a lighter cut only takes more power."""
    if not (whole := on_liquid(listed)):
        return
    for trim in reversed(trims):
        # A trim's curves are slow to build, so one that is plainly too weak is told from the whole pump's.
        ratio = 1 - trim / 100
        if ratio**2 * whole.head(nearest_flow(whole.flows, duty.flow / ratio)) < _HOPELESS * duty.system(duty.flow):
            continue
        on_water = trimmed_pump(listed, trim)
        if pump := on_liquid(on_water) if trim else whole:
            candidate = Candidate(pump, on_water, duty, crossing(pump, duty.system), listed)
            yield candidate
            if _margin(candidate) >= _READING or candidate.flow_ratio > MAX_FLOW:
                return


def _margin(candidate: Candidate) -> float:
    """By what share a pump clears the nearest of the rule's limits. It is negative for one that does not fit."""
    flow = candidate.flow_ratio
    return min(flow, MAX_FLOW / max(flow, 1), candidate.efficiency_ratio / MIN_EFFICIENCY) - 1


def _figures(pump: Pump, Q: float, power: float) -> dict[str, object]:
    values = {"Q": 1000 * Q, "H": pump.head(Q), "eta": 100 * pump.efficiency(Q), "N": power / 1000}
    return {"model": pump.model, "trim": pump.trim} | {name: to_digits(value, 3) for name, value in values.items()}
