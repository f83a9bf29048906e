"""Lobachev and Cross's rounds of corrections, each with its table."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate

from calc.expr import Expr, Quantity, Symbol, evaluate, total
from calc.hydraulics.head_line import HEAD_DECIMALS
from calc.hydraulics.network.contours import ALLOWED_MISCLOSURE, Contour, Misclosure, misclosure
from calc.hydraulics.network.examples import MAX_PRINTED_TERMS
from calc.hydraulics.network.graph import Leg
from calc.hydraulics.network.losses import LossPass
from calc.hydraulics.network.recording import NetworkSheet
from calc.hydraulics.network.tables import column, filled_table, flow_places, wide_column
from calc.laws import flow_sharing as laws
from calc.record import Cell, Column, letter
from calc.rounding import decimals_in

_PRODUCT = Symbol("SQ", "m", "произведение сопротивления и расхода на участке", "s/m2")
_PRODUCT_SUM = Symbol("SQsum", "M", "сумма произведений сопротивлений и расходов", "s/m2")
_CORRECTION = Symbol("dQ", "ΔQ", "поправочный расход", "m3/s", "l/s")
_CORRECTED = Symbol("Qnext", "Q′", "исправленный расход на участке", "m3/s", "l/s")

_MAX_ROUNDS = 6
_MAX_ROWS = 200
_MAX_PRODUCT_PLACES = 4
# A contour with more pipes makes a long example.
_SHORT_CONTOUR = 8
_LITRES = 1000


def correct(working: NetworkSheet, contours: Sequence[Contour], flows: Mapping[int, Quantity]) -> tuple[int, bool]:
    """Record the rounds. Return how many there were, and whether the last was within the allowed misclosure."""
    rows = sum(len(contour.legs) + 1 for contour in contours)
    most = working.network.rounds or max(1, min(_MAX_ROUNDS, _MAX_ROWS // rows))
    for number in range(1, most + 1):
        attempt = _Round(working, contours, flows, number)
        attempt.find_misclosures()
        if not attempt.within:
            flows = attempt.correct_flows()
        attempt.tell()
        if attempt.within:
            break
    return number, attempt.within


class _Round:
    """One round. The first one works its formulas for one contour, the `_sample`."""

    def __init__(self, working: NetworkSheet, contours: Sequence[Contour], flows: Mapping[int, Quantity], number: int):
        self._working, self._contours, self._flows, self._number = working, contours, flows, number
        self._sheet = working.sheet.nested(f"round{number}")
        self._links = sorted({leg.pipe for contour in contours for leg in contour.legs})
        self._losses = LossPass(working, self._sheet, working.examples.once.only_if(number == 1), final=False)
        self._rings = all(contour.closed for contour in contours)
        self._sample = min(contours, key=self._unfitness)
        self._misclosures: dict[str, Misclosure] = {}
        self._worst: Quantity | None = None
        self._products: dict[int, Quantity] = {}
        self._sums: dict[str, Quantity] = {}
        self._corrections: dict[str, Quantity] = {}
        self._changes: dict[int, list[Expr]] = defaultdict(list)
        self._next: dict[int, Quantity] = {}
        self.within = True

    def find_misclosures(self) -> None:
        working, sheet = self._working, self._sheet
        if self._number == 1:
            sheet.say("pipe_network.first_round", contour=self._sample, alone=len(self._contours) == 1)
        sampled = [leg.pipe for leg in self._sample.legs]
        for pipe in dict.fromkeys([*sampled, *self._links]):
            if pipe not in working.gain:
                self._losses.record_loss(pipe, self._flows[pipe])
        for contour in self._contours:
            found = misclosure(working, sheet, contour, self._losses.h, printed=self._is_worked(contour))
            self._misclosures[contour.name] = found
        shares = [found.share for found in self._misclosures.values() if found.share]
        if shares:
            self._worst = max(shares, key=lambda share: share.value)
            self.within = sheet.check("misclosure", self._worst, "<=", ALLOWED_MISCLOSURE)

    def correct_flows(self) -> dict[int, Quantity]:
        """Record each contour's correction, and return the flows for the next round."""
        working, sheet = self._working, self._sheet
        for pipe in sorted(self._losses.S):
            self._products[pipe] = sheet.step(working.of_link(pipe, _PRODUCT), self._product(pipe), printed=False)
        for contour in self._contours:
            if correction := self._record_correction(contour):
                for leg in contour.legs:
                    self._changes[leg.pipe].append(leg.signed(correction))
        most_changed = max((leg.pipe for leg in self._sample.legs), key=lambda pipe: len(self._changes[pipe]))
        for pipe in self._links:
            printed = pipe == most_changed and self._is_worked(self._sample)
            if printed:
                sheet.say("pipe_network.corrected", several=len(self._contours) > 1, rings=self._rings)
            expr = total(self._flows[pipe], *self._changes[pipe])
            self._next[pipe] = sheet.step(working.of_link(pipe, _CORRECTED), expr, printed=printed)
        return {**self._flows, **self._next}

    def tell(self) -> None:
        """Tabulate the round, for as many contours as fit the table."""
        losses = self._losses
        lengths = accumulate(len(contour.legs) + 1 for contour in self._contours)
        shown = max(1, sum(length <= _MAX_ROWS for length in lengths))
        rows: list[dict[str, Cell]] = []
        for contour in self._contours[:shown]:
            rows += [self._row(contour, leg) for leg in contour.legs]
            rows += self._closing_rows(contour)
        flows = [*(self._flows[pipe] for pipe in self._links), *self._next.values()]
        places = flow_places(flows)
        heads = {
            "contour": Column("Кольцо" if self._rings else "Контур"),
            "pipe": Column("Участок"),
            "Q": column("", "Q", "l/s", places),
            "equivalent": wide_column("Q_р", "l/s", losses.equivalent),
            "lam": column("", "λ", decimals=5),
            "S": wide_column("S", "s2/m5", losses.S),
            "h": column("", "h", "m", HEAD_DECIMALS),
            "share": column("", "ε", "%", 1),
            "product": Column((letter("S"), "|", letter("Q"), "|"), "s/m2", self._product_places()),
            "change": column("", "ΔQ", "l/s", places),
            "next": column("", "Q′", "l/s", places),
        }
        columns = [(head, dict(enumerate(row.get(key) for row in rows))) for key, head in heads.items()]
        self._sheet.say(
            "pipe_network.round",
            number=self._number,
            worst=self._worst,
            within=self.within,
            shown=shown,
            count=len(self._contours),
            rings=self._rings,
        )
        caption = f"Увязка сети, приближение {self._number}"
        filled_table(self._sheet, "corrections", caption, range(len(rows)), columns, iterations=True)

    def _row(self, contour: Contour, leg: Leg) -> dict[str, Cell]:
        """Make a link's row. Its flows and its loss take their signs from the way round the contour."""
        losses, pipe = self._losses, leg.pipe
        before, fall = self._flows[pipe], losses.h.get(pipe) or self._working.h[pipe]
        row: dict[str, Cell] = {
            "contour": self._name(contour),
            "pipe": self._working.network.links[pipe].name,
            "Q": replace(before, value=leg.sign * before.value),
            "equivalent": losses.equivalent.get(pipe),
            "lam": losses.lam.get(pipe) if pipe in losses.Re else None,
            "S": losses.S.get(pipe),
            "h": leg.sign * fall.value,
            "product": self._products.get(pipe),
        }
        if pipe in self._next:
            after = self._next[pipe]
            row["change"] = leg.sign * _LITRES * evaluate(total(*self._changes[pipe]))
            row["next"] = replace(after, value=leg.sign * after.value)
        return row

    def _closing_rows(self, contour: Contour) -> Iterator[dict[str, Cell]]:
        name, found = self._name(contour), self._misclosures[contour.name]
        if not contour.closed:
            first, last = self._working.H[contour.legs[0].near], self._working.H[contour.legs[-1].far]
            yield {"contour": name, "pipe": "Перепад", "h": last.value - first.value}
        yield {
            "contour": name,
            "pipe": "Итого",
            "h": found.head,
            "share": found.share.to("%") if found.share else None,
            "product": self._sums.get(contour.name),
            "change": self._corrections.get(contour.name),
        }

    def _name(self, contour: Contour) -> str | None:
        """Name a contour in the table. A lone one needs no column."""
        return contour.name if len(self._contours) > 1 else None

    def _product(self, pipe: int) -> Expr:
        return self._losses.S[pipe] * (self._losses.equivalent.get(pipe) or abs(self._flows[pipe]))

    def _product_places(self) -> int:
        return min(max((decimals_in(each.value) for each in self._sums.values()), default=1), _MAX_PRODUCT_PLACES)

    def _record_correction(self, contour: Contour) -> Quantity | None:
        """Record a contour's correction. One in whose pipes nothing flows has none."""
        sheet, printed = self._sheet, self._is_worked(contour)
        products = total(*(self._product(leg.pipe) for leg in contour.legs if leg.pipe in self._products))
        if not evaluate(products):
            return None
        self._sums[contour.name] = sheet.step(contour.symbol(_PRODUCT_SUM), products, printed=printed)
        expr = laws.ring_correction(self._misclosures[contour.name].head, self._sums[contour.name])
        self._corrections[contour.name] = sheet.step(contour.symbol(_CORRECTION), expr, printed=printed)
        return self._corrections[contour.name]

    def _unfitness(self, contour: Contour) -> tuple[bool, ...]:
        """Rank a contour as an example: a short ring of pipes is the best."""
        only_pumps = all(leg.pipe in self._working.gain for leg in contour.legs)
        return only_pumps, len(contour.legs) > _SHORT_CONTOUR, not contour.closed

    def _is_worked(self, contour: Contour) -> bool:
        return self._number == 1 and contour is self._sample and len(contour.legs) <= MAX_PRINTED_TERMS
