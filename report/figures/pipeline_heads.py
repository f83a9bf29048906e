"""Where a pipeline's head lines run on paper.

At true scale a velocity head is often thinner than the line that shows it. So, as textbooks do, velocity heads and
local losses are enlarged, and the other losses give up that room. The lines still start and end at their true levels,
pipes of one size keep one slope, and the piezometric line stays visibly on its true side of the pipe.
Only where the whole fall of head is too small to be seen does the receiving end sag below its true level.
A long pipe has one line, on which a loss that is too small to be seen is enlarged.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, groupby, pairwise, product

from calc.hydraulics.head_line import Station
from calc.hydraulics.pipeline.sketch import PipelineProfile
from report.drawing.geometry import between
from report.figures.pipeline_trace import LevelMap, Trace, pieces_of

# The least distance between the two lines, in mm: the first that the drawing can bear is taken.
_GAPS = (2.05, 1.7, 1.3, 1.0, 0.7)
# Velocity heads keep their proportions up to so many times the least, and grow slowly beyond. The first is tried first.
_PROPORTIONS, _GAP_GROWTH = (3, 2, 1.5, 1), 0.25
_LEAST_STEP_SHARE, _PLAIN_STEP = 0.3, 2
_MOST_SHRINKING, _MOST_STRETCH = 0.6, 7
# An enlargement by less than so many times would not be seen.
_LEAST_ENLARGEMENT = 1.3
# A pressure head keeps this share of its true height, or so many mm.
_KEPT_SHARE, _KEPT_HEIGHT = 2 / 3, 3
# In mm. A long pipe's loss that is lower than the first is drawn taller than the second.
_UNSEEN_LOSS, _SEEN_LOSS = 3, 4.6
# In metres. A smaller pressure head is only rounding.
_NOTICEABLE = 0.005


@dataclass(frozen=True)
class DrawnStation:
    """A station in mm of paper: the heights of its pipe's `axis` and of its three lines."""

    station: Station
    x: float
    axis: float
    energy: float
    piezometric: float
    ideal: float


@dataclass(frozen=True)
class DrawnHeads:
    """In mm off their true levels, the head at the receiving end may `sag`, and that at the feeding end `rise`."""

    stations: Sequence[DrawnStation]
    enlarged: bool
    sag: float = 0.0
    rise: float = 0.0


def drawn_heads(profile: PipelineProfile, trace: Trace, y: LevelMap) -> DrawnHeads:
    """Lay out the lines over a traced route. `y` must be linear."""
    stations, xs = profile.stations, _abscissas(profile, trace)
    up = y(1) - y(0)
    least = min((s.leg.velocity_head for s in stations if s.leg.velocity_head), default=0)
    if least and not profile.long:
        # A suction side may have no room to spare, and then only what follows the pump is enlarged.
        starts = [0, *[index for index, station in enumerate(stations) if station.leg.gain][:1]]
        for gap, start, proportion in product(_GAPS, starts, _PROPORTIONS):
            seen = max(gap, _LEAST_ENLARGEMENT * least * up)
            if gap > least * up and (enlarged := _enlarged(profile, xs, y, seen, start, proportion)):
                sag = y(stations[-1].piezometric) - enlarged[-1].piezometric
                return DrawnHeads(enlarged, enlarged=True, sag=sag if sag > 0.1 else 0.0)
    true = [
        DrawnStation(s, x, y(s.z), y(s.energy), y(s.piezometric), y(s.ideal)) for s, x in zip(stations, xs, strict=True)
    ]
    if profile.long and (enlarged := _with_losses_seen(true, up)):
        return DrawnHeads(enlarged, enlarged=True, rise=round(enlarged[0].energy - true[0].energy, 6))
    return DrawnHeads(true, enlarged=False)


def _with_losses_seen(true: Sequence[DrawnStation], up: float) -> list[DrawnStation] | None:
    """Enlarge a long pipe's small losses. The largest gives up that room, or else the line starts higher."""
    pipes = [
        list(run) for _, run in groupby(true[1:], lambda each: each.station.leg.index or each.station.leg.notation)
    ]
    falls = [up * sum(each.station.leg.loss for each in pipe) for pipe in pipes]
    if not any(0 < abs(fall) < _UNSEEN_LOSS for fall in falls) or any(each.station.leg.gain for each in true):
        return None
    shown = [fall and math.copysign(max(abs(fall), _SEEN_LOSS + abs(fall) / 5), fall) for fall in falls]
    rise = sum(shown) - sum(falls)
    if max(shown) - rise > 1.5 * _SEEN_LOSS:
        shown[shown.index(max(shown))] -= rise
        rise = 0
    drawn, shift = [_moved(true[0], rise, rise)], rise
    for pipe, fall, height in zip(pipes, falls, shown, strict=True):
        for each in pipe:
            shift -= each.station.leg.loss * up * (height / fall - 1) if fall else 0
            # A pipe that runs back is fed by its far end, which stays where it is.
            drawn.append(_moved(each, shift, rise if fall >= 0 else 0))
    return drawn if abs(rise) < _MOST_STRETCH and all(_is_on_its_true_side(each, up) for each in drawn) else None


def _moved(each: DrawnStation, shift: float, ideal: float) -> DrawnStation:
    return replace(each, energy=each.energy + shift, piezometric=each.piezometric + shift, ideal=each.ideal + ideal)


def _enlarged(
    profile: PipelineProfile, xs: Sequence[float], y: LevelMap, gap: float, since: int, proportion: float
) -> list[DrawnStation] | None:
    """Lay the lines out at least `gap` mm apart, from the station `since` on. Returns None if that would mislead."""
    stations, up = profile.stations, y(1) - y(0)
    least = min((s.leg.velocity_head for s in stations[since:] if s.leg.velocity_head), default=1)
    kinetic = [s.leg.velocity_head * up for s in stations]
    for index, station in enumerate(stations[since:], since):
        times = station.leg.velocity_head / least
        kinetic[index] = max(kinetic[index], gap * min(times, proportion * (times / proportion) ** _GAP_GROWTH))
    drops, giving = [0.0], [0.0]
    for index, (before, after) in enumerate(pairwise(stations)):
        drop, gives = after.leg.loss * up, False
        if index >= since:
            drop, gives = _drop(before, after, (kinetic[index], kinetic[index + 1]), up, gap)
        drops.append(drop)
        giving.append(drop if gives else 0)

    start = y(stations[0].piezometric) + kinetic[0]
    gain = up * sum(s.leg.gain for s in stations)
    shortfall = y(stations[-1].piezometric) + kinetic[-1] - (start + gain - sum(drops))
    # A pump is drawn to make up the room, and so is an end that can sag.
    to_give = max(shortfall - _MOST_STRETCH, 0) if gain else shortfall
    shrinking = min(to_give / (sum(giving) or 1), _MOST_SHRINKING)
    left_over = shortfall - shrinking * sum(giving)
    if left_over > (_MOST_STRETCH if gain else _room_to_sag(profile, up)) + 1e-6:
        return None

    drawn = []
    energy = ideal = start
    for station, x, drop, given, height in zip(stations, xs, drops, giving, kinetic, strict=True):
        lift = station.leg.gain * up * (1 + left_over / gain) if gain else 0
        energy, ideal = energy + lift - drop + shrinking * given, ideal + lift
        drawn.append(DrawnStation(station, x, y(station.z), energy, energy - height, ideal))
    return drawn if all(_is_on_its_true_side(each, up) for each in drawn) else None


def _room_to_sag(profile: PipelineProfile, up: float) -> float:
    """Find how many mm the receiving end may sag. A jet may not, and a tank's water must still cover its pipe."""
    end = profile.sketch.start if profile.backward else profile.sketch.end
    if end.kind == "tank":
        depth = (end.level - profile.stations[-1].z) * up
        return min(max(depth / 2 - 2, 0), _MOST_STRETCH)
    return 0 if end.kind == "free" else _MOST_STRETCH


def _drop(before: Station, after: Station, kinetic: tuple[float, float], up: float, gap: float) -> tuple[float, bool]:
    """Find how tall a loss is drawn, and whether it is large enough to give up room."""
    loss, slowing = after.leg.loss, before.leg.velocity_head - after.leg.velocity_head
    if after.leg.length or not loss:
        return loss * up, True
    if slowing > 0:
        # Keep the share of the velocity head that is recovered, so the piezometric line steps the right way.
        return loss * (kinetic[0] - kinetic[1]) / slowing, False
    plain = max(_PLAIN_STEP, kinetic[1])
    if loss * up > plain:
        return loss * up, True
    alike = loss * kinetic[1] / after.leg.velocity_head if after.leg.velocity_head else 0
    return max(loss * up, min(alike, plain), _LEAST_STEP_SHARE * gap), False


def _is_on_its_true_side(drawn: DrawnStation, up: float) -> bool:
    pressure, shown = drawn.station.piezometric - drawn.station.z, drawn.piezometric - drawn.axis
    if abs(pressure) <= _NOTICEABLE:
        return abs(shown) < 0.3
    return pressure * shown > 0 and abs(shown) >= min(_KEPT_SHARE * abs(pressure) * up, _KEPT_HEIGHT)


def _abscissas(profile: PipelineProfile, trace: Trace) -> list[float]:
    """Find each station's x. A pump's is at its sign, which may have been moved along the pipe."""
    stations = profile.stations
    distances = list(accumulate((piece.length for piece in pieces_of(trace.route)), initial=0.0))
    pumps = (placed.point[0] for placed in trace.placed_signs if placed.sign.kind == "pump")
    xs = []
    for station in stations:
        along = station.distance - stations[0].distance
        along = distances[-1] - along if profile.backward else along
        end = min(max(bisect_left(distances, along), 1), len(distances) - 1)
        share = (along - distances[end - 1]) / (distances[end] - distances[end - 1] or 1)
        x = between(trace.points[end - 1], trace.points[end], share)[0]
        xs.append(next(pumps, x) if station.leg.gain else x)
    if profile.backward:
        return xs
    # The neighbours of a moved pump move with it, so that the lines never run backwards.
    for index in reversed(range(len(xs) - 1)):
        if not stations[index].leg.gain:
            xs[index] = min(xs[index], xs[index + 1])
    return list(accumulate(xs, max))
