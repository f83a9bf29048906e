"""Which of a network's steps are printed in full. Its tables hold the rest."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace

from calc.expr import Expr, Quantity, Symbol
from calc.record import Text
from calc.rounding import RESULT_DIGITS
from calc.sheet import Sheet

# A longer sum is left to the tables.
MAX_PRINTED_TERMS = 16


@dataclass(frozen=True)
class Examples:
    """Prints the first step of each kind as its example. With `repeats` it prints all, and if `silent` none.

    The views that `once` and `only_if` make share the kinds that have been `shown`.
    """

    repeats: bool = False
    silent: bool = False
    shown: set[Hashable] = field(default_factory=set)

    @property
    def once(self) -> "Examples":
        return replace(self, repeats=False)

    def only_if(self, condition: bool) -> "Examples":
        return self if condition else replace(self, silent=True)

    def due(self, kind: Hashable) -> bool:
        """Say whether the next step of this kind will be printed."""
        return not self.silent and (self.repeats or kind not in self.shown)

    def note(self, kind: Hashable) -> None:
        """Remember that a step of this kind has had its turn."""
        if not self.silent:
            self.shown.add(kind)

    def step(
        self,
        sheet: Sheet,
        kind: Hashable,
        symbol: Symbol,
        expr: Expr,
        *,
        digits: int = RESULT_DIGITS,
        decimals: int | None = None,
        lead: Text = "",
    ) -> Quantity:
        """Record a step, and print it if it is due."""
        quantity = sheet.step(symbol, expr, digits=digits, decimals=decimals, printed=self.due(kind), lead=lead)
        self.note(kind)
        return quantity
