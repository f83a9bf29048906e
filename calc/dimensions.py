"""Checking a formula's dimensions, and converting its units where they do not agree."""

import math
from collections.abc import Sequence
from typing import Literal

from calc import spelling
from calc.expr import (
    PI,
    Applied,
    Call,
    Expr,
    Extreme,
    Negative,
    Number,
    Pi,
    Power,
    Product,
    Quantity,
    Ratio,
    Sum,
    Symbol,
    children,
    leaves,
    operand,
    symbol_of,
    with_children,
)
from calc.measures import BARE, Measure, measure_of
from calc.rounding import decimal

_TOLERANCE = 1e-9
_ZEROS = Number(0), Negative(Number(0))
# The base must be bare only where the exponent is a variable.
_Role = Literal["argument", "exponent", "base"]


class DimensionError(ValueError):
    """A formula adds unlike terms, or does not give the kind of quantity that it is said to give."""


class UnlikeTerms(DimensionError):
    def __init__(self, message: str, first: Measure, second: Measure) -> None:
        super().__init__(message)
        self.first, self.second = first, second


class NotBare(DimensionError):
    def __init__(self, message: str, role: _Role, found: Measure) -> None:
        super().__init__(message)
        self.role, self.found = role, found


def measure(expr: Expr) -> Measure:
    """Find what a formula measures. Raises UnlikeTerms or NotBare."""
    return _Walk("").measure(expr)


def is_angle(expr: Expr) -> bool:
    """Say whether a formula reads in degrees as it is: it only adds and scales such angles and inverse functions."""
    match expr:
        case Number(_, unit) | Symbol(unit=unit) | Quantity(Symbol(unit=unit)):
            return unit == "deg"
        case Call("asin" | "acos" | "atan"):
            return True
        case Sum() | Negative() | Extreme() | Call("fabs"):
            return all(map(is_angle, children(expr)))
        case Product(factors):
            return sum(map(is_angle, factors)) == 1
        case Ratio(numerator, denominator):
            return is_angle(numerator) and not is_angle(denominator)
    return False


def require_same_kind(name: str, left: Expr, right: Expr) -> None:
    """Refuse an equation or a comparison whose sides are of different kinds."""
    first, second = _Walk(name).measure(left), _Walk(name).measure(right)
    if not first.same_kind(second):
        raise DimensionError(f"{name}: one side is in {first} and the other in {second}")


def in_unit_of(symbol: Symbol, expr: Expr) -> Expr:
    """Return a formula that gives its value in the symbol's unit. Raises DimensionError.

    Where the units disagree, the factors that convert them become a part of the formula, so that the printed line
    still checks on a calculator.

    >>> d = Quantity.constant(Symbol("d", "d", unit="mm"), 100)
    >>> spelling.substituted(in_unit_of(Symbol("L", "L", unit="m"), d + Number(2, "m")))
    '100/1000+2'
    """
    if is_zero(expr) or (isinstance(expr, Applied) and expr.law.empirical):
        return expr
    walk, wanted = _Walk(symbol.id), measure_of(symbol.unit)
    found = walk.measure(expr)
    if not found.same_kind(wanted):
        raise DimensionError(f"{symbol.id} is in {wanted}, but {spelling.formula(expr)} gives {found}")
    if walk.units_agree and found.same_size(wanted):
        return expr
    in_si = _in_si(operand(expr))
    if symbol.unit == "deg":
        return Call("degrees", in_si) if is_angle(in_si) else in_si * 180 / PI
    return _scaled(in_si, 1 / wanted.size)


class _Walk:
    """Finds a formula's measure, and notes whether all the terms that it adds are in one unit."""

    def __init__(self, name: str) -> None:
        self._name = name
        self.units_agree = True

    def measure(self, expr: Expr) -> Measure:
        match expr:
            case Quantity() | Symbol() | Number():
                return _leaf_measure(expr)
            case Product(factors):
                found = self.measure(factors[0])
                for factor in factors[1:]:
                    found *= self.measure(factor)
                return found
            case Ratio(numerator, denominator):
                return self.measure(numerator) / self.measure(denominator)
            case Power(base, exponent):
                return self._power(base, exponent)
            case Sum(terms) | Extreme(_, terms):
                return self._alike(terms, expr)
            case Applied(_, body) | Negative(body) | Call("fabs", body):
                return self.measure(body)
            case Call("sqrt", body):
                return self.measure(body) ** 0.5
            case Call(_, argument):
                self._require_bare(argument, "argument")
                return BARE
            case Pi():
                return BARE
        raise TypeError(f"{expr!r} has no unit")

    def _alike(self, terms: Sequence[Expr], whole: Expr) -> Measure:
        first, *rest = [self.measure(term) for term in terms if not is_zero(term)] or [BARE]
        for other in rest:
            if not first.same_kind(other):
                raise UnlikeTerms(f"{self._name}: {spelling.formula(whole)} adds {first} to {other}", first, other)
            self.units_agree &= first.same_size(other)
        return first

    def _power(self, base: Expr, exponent: Expr) -> Measure:
        self._require_bare(exponent, "exponent")
        if any(leaves(exponent)):
            self._require_bare(base, "base")
            return BARE
        return self.measure(base) ** float(exponent)

    def _require_bare(self, expr: Expr, role: _Role) -> None:
        found = self.measure(expr)
        if not found.same_kind(BARE):
            message = f"{self._name}: the {role}, {spelling.formula(expr)}, is in {found}, not a bare number"
            raise NotBare(message, role, found)
        self.units_agree &= found.same_size(BARE)


def _leaf_measure(leaf: Symbol | Quantity | Number) -> Measure:
    unit = leaf.unit if isinstance(leaf, Number) else symbol_of(leaf).unit
    # `evaluate` takes an angle in radians.
    return BARE if unit == "deg" else measure_of(unit)


def is_zero(expr: Expr) -> bool:
    """A plain 0 fits any unit."""
    return expr in _ZEROS


def _in_si(expr: Expr) -> Expr:
    if isinstance(expr, Quantity | Symbol | Number):
        return _scaled(expr, _leaf_measure(expr).size)
    return with_children(expr, _in_si)


def _scaled(expr: Expr, factor: float) -> Expr:
    """Multiply by a factor as a person would write it: d/1000, not 0.001·d."""
    if math.isclose(factor, 1, rel_tol=_TOLERANCE):
        return expr
    return expr / float(decimal(1 / factor)) if factor < 1 else float(decimal(factor)) * expr
