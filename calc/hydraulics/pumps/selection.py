"""The rule that picks a pump for a duty."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from calc.hydraulics.pumps.curves import Parabola, Pump, crossing
from calc.water import G

MAX_FLOW = 1.15
MIN_EFFICIENCY = 0.9
MAX_TRIM = 15
_LISTED = 5
# A trimmed pump is worth telling of when it takes less than this share of the chosen whole pump's power.
_WORTH_TRIMMING = 0.8

# A pump's curves on the pumped liquid, from those on water; None where they cannot be found.
OnLiquid = Callable[[Pump], Pump | None]
# The variants of a batch trim the same pumps, and each trim's curves are slow to build.
trimmed_pump = lru_cache(maxsize=2000)(Pump.trimmed)


@dataclass(frozen=True)
class Duty:
    flow: float
    system: Parabola
    rho: float


@dataclass(frozen=True)
class Candidate:
    """A pump set against a duty. `flow` is its operating flow, or None where the curves do not cross.

    `listed` has the catalogue's curves, `on_water` those after any trim, and `pump` those on the pumped liquid.
    """

    pump: Pump
    on_water: Pump
    duty: Duty
    flow: float | None
    listed: Pump

    @property
    def flow_ratio(self) -> float:
        return (self.flow or 0.0) / self.duty.flow

    @property
    def efficiency_ratio(self) -> float:
        return 0.0 if self.flow is None else self.pump.efficiency(self.flow) / self.pump.best_efficiency

    @property
    def power(self) -> float:
        return self.pump.power(self.flow, self.duty.rho) if self.flow and self.efficiency_ratio else float("inf")

    @property
    def runs_off(self) -> bool:
        """Whether it gives more head than the system needs even at its last point."""
        return self.pump.heads[-1] > self.duty.system(self.pump.flows[-1])

    @cached_property
    def miss(self) -> float:
        """How far from fitting: zero for a pump that fits, and largest for those that do not cross."""
        if self.flow is None:
            nearest = min(max(self.duty.flow, self.pump.flows[0]), self.pump.flows[-1])
            head_gap = abs(self.pump.head(nearest) / self.duty.system(self.duty.flow) - 1)
            return 1000 + head_gap + abs(nearest / self.duty.flow - 1)
        flow_miss = max(1 - self.flow_ratio, self.flow_ratio - MAX_FLOW, 0.0)
        return flow_miss + max(MIN_EFFICIENCY - self.efficiency_ratio, 0.0)


@dataclass(frozen=True)
class Selection:
    """`candidates` are the winner and the nearest others, best first.

    `thriftier` is a trimmed pump that would take far less power, where the rule did not let it compete.
    """

    chosen: Candidate | None
    candidates: Sequence[Candidate]
    thriftier: Candidate | None = None


def select(
    catalogue: Sequence[Pump], duty: Duty, on_liquid: OnLiquid = lambda pump: pump, *, always_trim: bool = False
) -> Selection:
    """Choose the fitting pump of least shaft power. Unless `always_trim`, trim only when no whole impeller fits."""
    whole = []
    for listed in catalogue:
        if pump := on_liquid(listed):
            whole.append(Candidate(pump, listed, duty, crossing(pump, duty.system), listed))
    trimming = always_trim or all(candidate.flow is None or candidate.miss for candidate in whole)
    tried = whole + _best_trims(whole, on_liquid) if trimming else whole
    # Pumps that do not cross rank last, and most of a catalogue is such.
    crossed = [candidate for candidate in tried if candidate.flow is not None]
    rivals = crossed if len(crossed) >= _LISTED else tried
    ranked = sorted(rivals, key=lambda candidate: (candidate.miss, candidate.power))[:_LISTED]
    if not ranked or ranked[0].miss:
        return Selection(None, ranked)
    return Selection(ranked[0], ranked, None if trimming else _thriftier(ranked[0], whole, on_liquid))


def _best_trims(whole: Sequence[Candidate], on_liquid: OnLiquid) -> list[Candidate]:
    """Give each pump's fitting trim of least power, if it has one."""
    best = []
    for candidate in whole:
        # Trimming only lowers a curve, so it cannot help a pump that already falls short.
        if candidate.flow_ratio > 1 or _gives_too_much(candidate.pump, candidate.duty):
            trims = _trims(candidate.listed, candidate.duty, on_liquid)
            if fitting := [trimmed for trimmed in trims if not trimmed.miss]:
                best.append(min(fitting, key=lambda trimmed: trimmed.power))
    return best


def _thriftier(chosen: Candidate, whole: Sequence[Candidate], on_liquid: OnLiquid) -> Candidate | None:
    duty, most_power = chosen.duty, _WORTH_TRIMMING * chosen.power
    # Trying trims is slow, so pumps that are too wasteful even at their best point are left out first.
    useful = duty.rho * G.value * duty.flow * duty.system(duty.flow)
    hopeful = [candidate for candidate in whole if useful < most_power * candidate.pump.best_efficiency]
    thrifty = [trimmed for trimmed in _best_trims(hopeful, on_liquid) if trimmed.power < most_power]
    return min(thrifty, key=lambda trimmed: trimmed.power, default=None)


def _trims(whole: Pump, duty: Duty, on_liquid: OnLiquid) -> Iterator[Candidate]:
    """Try each trim from the deepest cut up, until the pump gives more than the rule allows."""
    for percent in range(MAX_TRIM, 0, -1):
        on_water = trimmed_pump(whole, percent)
        if (pump := on_liquid(on_water)) is None:
            continue
        if _gives_too_much(pump, duty):
            return
        if pump.flows[-1] >= duty.flow and max(pump.heads) >= duty.system(duty.flow):
            yield Candidate(pump, on_water, duty, crossing(pump, duty.system), whole)


def _gives_too_much(pump: Pump, duty: Duty) -> bool:
    """Say whether a pump is above the system at the largest flow allowed, or at its last point if that comes sooner."""
    Q = min(max(MAX_FLOW * duty.flow, pump.flows[0]), pump.flows[-1])
    return pump.head(Q) > duty.system(Q)
