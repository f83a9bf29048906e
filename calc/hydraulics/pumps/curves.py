"""A pump's curves, and where they meet a system's."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from calc.numeric import SmoothCurve, find_root
from calc.water import G

_SCAN_STEPS = 16


@dataclass(frozen=True)
class Pump:
    """Catalogue points in SI, by rising flow. `trim` is the percentage cut from the impeller's diameter."""

    model: str
    rpm: float
    flows: tuple[float, ...]
    heads: tuple[float, ...]
    efficiencies: tuple[float, ...]
    npsh_points: tuple[tuple[float, float], ...] = ()
    impeller: float | None = None
    impeller_width: float | None = None
    trim: int = 0

    @cached_property
    def head(self) -> SmoothCurve:
        return SmoothCurve(self.flows, self.heads)

    @cached_property
    def efficiency(self) -> SmoothCurve:
        return SmoothCurve(self.flows, self.efficiencies)

    @property
    def best_efficiency(self) -> float:
        return max(self.efficiencies)

    @property
    def best_flow(self) -> float:
        """PCHIP never overshoots, so the best point is one of the catalogue's."""
        return self.flows[self.efficiencies.index(self.best_efficiency)]

    def power(self, Q: float, rho: float) -> float:
        return rho * G.value * Q * self.head(Q) / self.efficiency(Q)

    def npsh(self, Q: float) -> float | None:
        """The NPSH required, where the catalogue gives it."""
        if len(self.npsh_points) < 2 or not self.npsh_points[0][0] <= Q <= self.npsh_points[-1][0]:
            return None
        return SmoothCurve(*zip(*self.npsh_points, strict=True))(Q)

    def scaled(self, flow: float, head: float) -> "Pump":
        return replace(self, flows=tuple(Q * flow for Q in self.flows), heads=tuple(H * head for H in self.heads))

    def trimmed(self, percent: int) -> "Pump":
        """Q ∝ D and H ∝ D². The impeller's eye is untouched, so NPSH stays as it is at each flow."""
        ratio = 1 - percent / 100
        impeller = None if self.impeller is None else self.impeller * ratio
        return replace(self.scaled(ratio, ratio**2), trim=percent, impeller=impeller)


@dataclass(frozen=True)
class Parabola:
    """A system curve, H = static + resistance·Q²."""

    static: float
    resistance: float

    def __call__(self, Q: float) -> float:
        return self.static + self.resistance * Q**2


def crossing(pump: Pump, system: Callable[[float], float]) -> float | None:
    """The flow at which the curves cross, within the catalogue's points.

    A curve that rises before it falls can cross twice. At the stable point it falls below the system's curve.
    A pump that is still above the system at its last point would run off its curve, and has no crossing.
    """

    if max(pump.heads) <= system(pump.flows[0]):
        return None

    def surplus(Q: float) -> float:
        return pump.head(Q) - system(Q)

    # The system's head only grows, so the curves can cross twice between two points only where the pump's grows too.
    grid: list[float] = []
    for (start, end), (first, second) in zip(pairwise(pump.flows), pairwise(pump.heads), strict=True):
        steps = _SCAN_STEPS if second > first else 1
        grid += (start + (end - start) * index / steps for index in range(steps))
    high = pump.flows[-1]
    if surplus(high) > 0:
        return None
    for low in reversed(grid):
        if surplus(low) > 0:
            return find_root(surplus, low, high)
        high = low
    return None
