"""The formulas of a network: resistances, losses with a path flow, parallel pipes, and the correction of a ring."""

from calc.expr import Expr, law, sqrt, total
from calc.laws.resistance import HAZEN_WILLIAMS


@law()
def quadratic_loss(S: Expr, Q: Expr) -> Expr:
    return S * Q**2


@law()
def reverse_loss(S: Expr, Q: Expr) -> Expr:
    """The fall of head from a pipe's start to its end when the flow runs the other way."""
    return -(S * Q**2)


@law("", "chugaev")
def equivalent_flow(Q: Expr, path: Expr) -> Expr:
    """The constant flow that loses as much as `Q` entering a pipe and `path` leaving it evenly on the way.

    >>> round(float(equivalent_flow(1, 1)) ** 2, 4)
    0.3333
    """
    return sqrt(Q**2 - Q * path + path**2 / 3)


@law()
def two_sided_loss(S: Expr, Q: Expr, path: Expr) -> Expr:
    """The fall of head along a pipe whose path flow comes from both ends, `Q` of it from the start."""
    return S * ((Q**3 - (path - Q) ** 3) / (3 * path))


@law()
def first_parallel_flow(Q: Expr, S: Expr, *others: Expr) -> Expr:
    """The share of `Q` that goes by the first of several parallel pipes, whose resistance is `S`.

    >>> float(first_parallel_flow(3, 1, 4))
    2.0
    """
    return Q / total(1, *(sqrt(S / other) for other in others))


@law()
def next_parallel_flow(Q_first: Expr, S_first: Expr, S: Expr) -> Expr:
    return Q_first * sqrt(S_first / S)


@law("Лобачёва — Кросса", "abramov")
def ring_correction(misclosure: Expr, stiffness: Expr) -> Expr:
    """`stiffness` is the sum of S·|Q| round the ring."""
    return -(misclosure / (2 * stiffness))


@law()
def with_local_share(resistance: Expr, share: Expr) -> Expr:
    """A resistance of friction, with local losses added as a share of it."""
    return (1 + share) * resistance


@law()
def resistance_along(A: Expr, l: Expr) -> Expr:
    """The resistance of a pipe whose specific resistance is A."""
    return A * l


@law("Хазена — Вильямса")
def hazen_williams_resistance(C: Expr, d: Expr, Q: Expr) -> Expr:
    """The specific resistance at this flow, so that the loss is A·l·Q² as under the other laws.

    >>> round(float(hazen_williams_resistance(120, 0.125, 0.012)) * 400 * 0.012**2, 3)
    4.179
    """
    return HAZEN_WILLIAMS / (C**1.852 * d**4.871 * Q**0.148)
