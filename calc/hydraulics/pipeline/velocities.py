"""Water mains that run faster than is usual."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from calc.expr import Quantity
from calc.hydraulics.pipeline import catalogue

# In m/s.
FASTEST_USUAL = 3


@dataclass(frozen=True)
class PipeSpeed:
    key: str
    d: Quantity
    v: Quantity

    @property
    def least_bore(self) -> int:
        """The smallest standard size, in mm, that would carry the same flow at no more than the usual velocity."""
        needed = self.d.value * math.sqrt(self.v.value / FASTEST_USUAL)
        return round(1000 * min((size for size in catalogue.standard_sizes() if size >= needed), default=needed))


def too_fast(pipes: Iterable[PipeSpeed]) -> list[PipeSpeed]:
    return [pipe for pipe in pipes if pipe.v.value > FASTEST_USUAL]
