"""A pump's water curves carried over to the liquid, as plain numbers for the choice among many pumps."""

from dataclasses import dataclass, replace
from functools import lru_cache

from calc.expr import plain_value
from calc.hydraulics.pumps.curves import Pump
from calc.laws import viscous_pump
from calc.laws.viscous_pump import MAX_B, MAX_VISCOSITY, MIN_B


@dataclass(frozen=True)
class Correction:
    """`viscosity` is in cSt. A factor that is given replaces that of ANSI/HI 9.6.7, and holds along the whole curve."""

    viscosity: float
    K_Q: float | None = None
    K_H: float | None = None
    K_eta: float | None = None

    @property
    def needs_b(self) -> bool:
        """K_H follows from K_Q, so two given factors are enough to do without the standard's parameter."""
        return self.K_Q is None or self.K_eta is None

    # The variants of a batch pump one liquid, and a corrected pump's curves are slow to build.
    @lru_cache(maxsize=2000)  # noqa: B019
    def __call__(self, pump: Pump) -> Pump | None:
        """Correct a pump's curves, as far as the head factor stays above zero. None means out of the method's range."""
        best = pump.best_flow
        best_head = pump.heads[pump.flows.index(best)]
        if best <= 0 or best_head <= 0:
            return None
        B = max(plain_value(viscous_pump.parameter_b, self.viscosity, best_head, 3600 * best, pump.rpm), MIN_B)
        if self.needs_b and (self.viscosity > MAX_VISCOSITY or B >= MAX_B):
            return None
        K_Q = self.K_Q or plain_value(viscous_pump.flow_factor, B)
        K_eta = self.K_eta or plain_value(viscous_pump.efficiency_factor, B)
        factors = [self.K_H or plain_value(viscous_pump.head_factor, K_Q, Q, best) for Q in pump.flows]
        count = sum(factor > 0 for factor in factors)
        if count < 2 or K_Q <= 0:
            return None
        return replace(
            pump,
            flows=tuple(K_Q * Q for Q in pump.flows[:count]),
            heads=tuple(K_H * H for K_H, H in zip(factors[:count], pump.heads, strict=False)),
            efficiencies=tuple(K_eta * eta for eta in pump.efficiencies[:count]),
        )
