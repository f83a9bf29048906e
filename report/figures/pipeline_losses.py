"""The head lines over a pipeline, with the dimensions of its losses, velocity heads, pressures and vacuum."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from calc.expr import Quantity
from calc.hydraulics.pipe_steps import indexed
from calc.hydraulics.pipeline.sketch import PipelineProfile
from calc.hydraulics.pipeline.vacuum import deepest
from calc.record import Text, letter
from report.drawing.canvas import Canvas
from report.drawing.geometry import Point, between
from report.drawing.levels import hatch
from report.figures import parts
from report.figures.head_lines import LOSS_HATCHING, head_dimension, head_text, pressure_text, velocity_head_text
from report.figures.pipeline_heads import DrawnStation
from report.figures.pipeline_trace import WIDE

# A dimension line stands this far from the step that it measures, or further to clear an end.
_ASIDE, _PAST_A_WALL, _PAST_A_CHAMBER, _PAST_A_TANK = 3.5, 10, 17, 21.5
PAST_A_SIPHON = 31
_LOSS_HATCH_STEP = 3.2
# A velocity head that is lower than this in mm is left to the table, unless it is the largest.
_LEAST_SEEN = 0.7
# A sum of more losses is not spelled out, nor is one with a part of a pipe's loss.
_MOST_TERMS = 2
# In mm. A loss that is narrow and low has no room for a dimension, and a flat one would hide its extension line.
_NARROW_LOSS, _LOW_LOSS, _FLAT_LOSS = 20, 5, 1.5
_TALL_LOSS = 16


@dataclass(frozen=True)
class _Loss:
    """One lettered loss, or the sum of those that share a dimension. It may run over several stations."""

    before: DrawnStation
    after: DrawnStation
    value: float
    names: Sequence[str]
    is_along: bool

    @property
    def start(self) -> float:
        """The x at which the line starts to fall. A sign may have been moved along its pipe."""
        return self.before.x if self.is_along else self.after.x

    @property
    def metres(self) -> float:
        """The lettered value. The fall between two heads is free of the rounding that several terms would gather."""
        return abs(self.before.station.energy - self.after.station.energy if len(self.names) > 1 else self.value)

    def text(self, sums: Sequence[Quantity]) -> Text:
        """Letter the loss. A sum that is one of the text's `sums` has its name."""
        is_spelled = abs(self.metres - abs(self.value)) < 0.0005 and not any("–" in name for name in self.names)
        if len(self.names) > (_MOST_TERMS if is_spelled else 1):
            marks = dict.fromkeys((self.before.station.mark, self.after.station.mark))
            names = (each.symbol for each in sums if abs(each.value - self.metres) < 0.0005)
            return head_text(next(names, letter("Σh_" + "–".join(marks))), self.metres)
        terms = tuple((" + " if place else "", letter(name)) for place, name in enumerate(self.names))
        return head_text(terms, self.metres)

    @property
    def height(self) -> float:
        return abs(self.before.energy - self.after.energy)

    @property
    def is_narrow(self) -> bool:
        return abs(self.after.x - self.start) < _NARROW_LOSS

    @property
    def is_small(self) -> bool:
        # Where the line crosses a sloping pipe, a loss of any size has no room.
        crosses = self.before.energy > self.before.axis and self.after.energy < self.after.axis
        if crosses and 0 < self.after.station.leg.rise < self.after.station.leg.length:
            return True
        return self.height < (_LOW_LOSS if self.is_narrow else _FLAT_LOSS)

    def adjoins(self, following: "_Loss") -> bool:
        """Say whether the line falls on to the next loss, with no pump, named section or turn of the flow between."""
        falls_on = self.after.energy == following.before.energy and self.value * following.value > 0
        return falls_on and not self.after.station.leg.section

    def joined(self, following: "_Loss") -> "_Loss":
        names, is_along = [*self.names, *following.names], self.is_along or following.is_along
        return _Loss(self.before, following.after, self.value + following.value, names, is_along)


def lines(canvas: Canvas, profile: PipelineProfile, drawn: Sequence[DrawnStation]) -> None:
    """Draw the lines, of which a long pipe has no separate energy line."""
    path = _stepped(drawn)
    piezometric = [(each.x, each.piezometric) for each in path]
    canvas.line([(each.x, each.ideal) for each in path], parts.IDEAL_LINE)
    if profile.long:
        canvas.line(piezometric, parts.ENERGY_LINE)
        return
    canvas.line(piezometric, parts.PIEZOMETRIC_LINE)
    last = drawn[-1]
    if not last.station.leg.length and abs(last.energy - last.axis) < WIDE:
        # At the mouth itself, the exit's step would look like a plug.
        path = _stepped([*drawn[:-1], replace(last, x=last.x + (-_ASIDE if profile.backward else _ASIDE))])
    canvas.line([(each.x, each.energy) for each in path], parts.ENERGY_LINE)


def has_hatched_losses(drawn: Sequence[DrawnStation]) -> bool:
    return all(each.axis < each.energy + _ASIDE for each in drawn) or not has_wide_vacuum(drawn)


def hatching(canvas: Canvas, drawn: Sequence[DrawnStation]) -> None:
    """Hatch the diagram of losses aslant, and the vacuum upright. Where the two would overlap, only the vacuum."""
    with_losses = has_hatched_losses(drawn)
    for before, after in pairwise(_stepped(drawn)):
        left, right = sorted((before, after), key=lambda each: each.x)
        if right.x - left.x < 0.01:
            continue
        if with_losses:
            corners = (left.x, left.ideal), (right.x, right.ideal), (right.x, right.energy), (left.x, left.energy)
            hatch(canvas, corners, degrees=LOSS_HATCHING, spacing=_LOSS_HATCH_STEP)
        if zone := vacuum_zone(left, right):
            hatch(canvas, zone)


def vacuum_zone(left: DrawnStation, right: DrawnStation) -> list[Point]:
    """Find the polygon in which the piezometric line is under a pipe's axis. It is empty if there is none."""
    first, last = left.axis - left.piezometric, right.axis - right.piezometric
    if max(first, last) < 0.05:
        return []
    left_side = [(left.x, left.piezometric), (left.x, left.axis)]
    right_side = [(right.x, right.axis), (right.x, right.piezometric)]
    if min(first, last) >= 0:
        return [*left_side, *right_side]
    share = first / (first - last)
    crossing = left.x + share * (right.x - left.x), left.axis + share * (right.axis - left.axis)
    return [*(left_side if first > 0 else right_side), crossing]


def has_wide_vacuum(drawn: Sequence[DrawnStation]) -> bool:
    """Say whether a zone of vacuum is wide enough on paper to show its hatching."""
    zones = (vacuum_zone(before, after) for before, after in pairwise(drawn))
    return any(max(zone)[0] - min(zone)[0] > 4 * _ASIDE for zone in zones if zone)


def deepest_vacuum(profile: PipelineProfile, drawn: Sequence[DrawnStation]) -> DrawnStation | None:
    worst = deepest(profile.stations)
    return next((each for each in drawn if each.station is worst), None)


def add_up_to(total: float, drawn: Sequence[DrawnStation]) -> bool:
    """Say whether the losses, as they are lettered, make the `total`. Rounding may part them by a few millimetres."""
    return abs(sum(loss.metres for loss in _losses(drawn)) - total) < 0.0005


def loss_dimensions(canvas: Canvas, profile: PipelineProfile, drawn: Sequence[DrawnStation], most: int) -> None:
    """Dimension the `most` largest losses, each just downstream of where it ends."""
    onward = -1 if profile.backward else 1
    end = profile.sketch.start if profile.backward else profile.sketch.end
    risers = {after.x for before, after in pairwise(drawn) if after.station.leg.length and before.x == after.x}
    losses = _losses(drawn)
    # The last losses are dimensioned clear of the hatching if their lettering stands well over the receiving tank.
    last = max((loss.height for loss in losses if loss.after.x == drawn[-1].x), default=0)
    is_over_tank = end.head < end.level or (last > _TALL_LOSS and drawn[-1].x not in risers)
    for loss in sorted(losses, key=lambda loss: -abs(loss.value))[:most]:
        before, after, start = loss.before, loss.after, loss.start
        x = after.x + onward * _ASIDE
        at_jet = after.x == drawn[-1].x and end.kind == "free"
        if at_jet and end.is_chamber:
            # The last pipe's loss is dimensioned near its start, which keeps the extension lines out of the chamber.
            x = (
                start + max(_ASIDE, (after.x - start) / 6)
                if after.x - start > _PAST_A_WALL
                else after.x + _PAST_A_CHAMBER
            )
        elif at_jet and profile.long and not loss.is_narrow:
            # The outflow and its level are lettered beyond the jet.
            x = start + (_PAST_A_WALL if after.x - start > 2 * _NARROW_LOSS else _ASIDE)
        elif after.x == drawn[-1].x and profile.ends_as_siphon:
            x = after.x + PAST_A_SIPHON
        elif at_jet or (after.x == drawn[0].x and after.x in risers):
            x = after.x + onward * _PAST_A_WALL
        elif after.x == drawn[-1].x and end.kind == "tank" and not is_over_tank:
            # A tank has no room for lettering, and an upright pipe stands well inside it.
            x = after.x - onward * (_ASIDE + _PAST_A_WALL * (after.x in risers))
        elif after.x == drawn[-1].x and end.kind == "pump":
            # The head at the pump is marked beyond it.
            x = after.x - _ASIDE
        if before.energy == before.ideal:
            # The chain line serves as the extension line, which would fill in its gaps.
            reach = next(each.x for each in reversed(drawn) if each.ideal == before.ideal)
            start = sorted((start, x, reach))[1]
        finish = x if after.energy == after.ideal else after.x
        head_dimension(canvas, (start, before.energy), (finish, after.energy), x, loss.text(profile.sums))


def gain_dimensions(canvas: Canvas, drawn: Sequence[DrawnStation], most: int) -> None:
    """Dimension the jump of the energy line at each pump."""
    jumps = [(before, after) for before, after in pairwise(drawn) if after.station.leg.gain]
    for before, after in jumps[:most]:
        text = head_text(letter("H_н"), after.station.leg.gain)
        head_dimension(canvas, (after.x, before.energy), (after.x, after.energy), after.x - _ASIDE, text)


def velocity_dimensions(canvas: Canvas, drawn: Sequence[DrawnStation], most: int) -> None:
    """Dimension each velocity head once, on the longest level pipe that has it, and a nozzle's at its jet."""
    longest: dict[float, tuple[DrawnStation, DrawnStation]] = {}
    for before, after in sorted(
        pairwise(drawn), key=lambda pair: -abs(pair[1].x - pair[0].x) / (2 if pair[1].station.leg.rise else 1)
    ):
        if after.station.leg.velocity_head and after.station.leg.length:
            longest.setdefault(after.station.leg.velocity_head, (before, after))
    for rank, (before, after) in enumerate(list(longest.values())[:most]):
        if rank and after.energy - after.piezometric < _LEAST_SEEN:
            continue
        # It keeps away from the pressure's dimension at a section.
        share = 0.8 if before.station.leg.section else 0.4
        x, top = between((before.x, before.energy), (after.x, after.energy), share)
        bottom, leg = top - (after.energy - after.piezometric), after.station.leg
        # The text goes under the lines, unless the pipe is in the way.
        below = not -WIDE < bottom - (before.axis + share * (after.axis - before.axis)) < 2 * _ASIDE
        head_dimension(canvas, (x, top), (x, bottom), x, velocity_head_text(leg.velocity_head, leg.index), below=below)
    jet = drawn[-1]
    if jet.station.leg.velocity_head and not jet.station.leg.length and jet.station.leg.velocity_head not in longest:
        text = velocity_head_text(jet.station.leg.velocity_head, jet.station.leg.index)
        head_dimension(canvas, (jet.x, jet.energy), (jet.x, jet.piezometric), jet.x + _PAST_A_WALL, text)


def pressure_dimensions(canvas: Canvas, profile: PipelineProfile, drawn: Sequence[DrawnStation], most: int) -> None:
    """Dimension the deepest vacuum, and the pressure head at each named section."""
    worst = deepest_vacuum(profile, drawn)
    # The vacuum at an end that is no tank is dimensioned with that end's pressure.
    if worst and not (profile.sketch.end.kind != "tank" and worst is drawn[-1]):
        text = head_text(letter("h_вак"), worst.station.z - worst.station.piezometric)
        inward = 1 if 2 * worst.x < drawn[0].x + drawn[-1].x else -1
        # Over an end, the dimension stands outside the hatching.
        over_tank = worst.x == drawn[-1].x and profile.sketch.end.kind == "tank" and not profile.backward
        x = worst.x - inward * _PAST_A_TANK if over_tank else worst.x + inward * 2.5 * _ASIDE
        head_dimension(canvas, (worst.x, worst.axis), (worst.x, worst.piezometric), x, text)
    named = [each for each in drawn if each.station.leg.section and each is not worst]
    for each in named[:most]:
        station = each.station
        # The dimension stands next to its section, on the left unless another station is in the way.
        is_tight = any(0 < each.x - other.x < _PAST_A_WALL for other in drawn)
        aside = -5 * _ASIDE if worst and worst.x == each.x else _ASIDE if is_tight else -_ASIDE
        text = pressure_text(letter(f"p_{station.leg.section}"), station.piezometric - station.z)
        canvas.circle((each.x, each.piezometric), 0.5, fill="black")
        head_dimension(canvas, (each.x, each.axis), (each.x, each.piezometric), each.x + aside, text)


def _stepped(drawn: Sequence[DrawnStation]) -> list[DrawnStation]:
    """Add the corners at which the lines step upright: before a moved sign, and where a pipe takes on its velocity."""
    path = [drawn[0]]
    for before, after in pairwise(drawn):
        if after.station.leg.length:
            path.append(
                replace(before, piezometric=before.energy - (after.energy - after.piezometric), ideal=after.ideal)
            )
        elif after.x != before.x:
            path.append(replace(before, x=after.x))
        path.append(after)
    return path


def _losses(drawn: Sequence[DrawnStation]) -> list[_Loss]:
    """List the losses to letter. A small one joins the next, or else the one before it."""
    losses: list[_Loss] = []
    reaches = Counter(each.station.leg.index for each in drawn if each.station.leg.length)
    for (notation, is_pipe), group in groupby(pairwise(drawn), key=_loss_name):
        legs = list(group)
        first, last_station = legs[0][0].station, legs[-1][1].station
        if is_pipe and (pipe := last_station.leg.index):
            # The text names a loss after its pipe. A part of a pipe adds its sections.
            part = f"({first.mark}–{last_station.mark})" if reaches[pipe] > len(legs) else ""
            notation = indexed("h_l", pipe) + part
        for run in [legs] if is_pipe else [[leg] for leg in legs]:
            loss = _Loss(run[0][0], run[-1][1], sum(after.station.leg.loss for _, after in run), [notation], is_pipe)
            if losses and not notation and loss.after.station.leg.section and losses[-1].after is loss.before:
                # A section just past a fitting ends the loss before it.
                losses[-1] = replace(losses[-1], after=loss.after)
            if not notation or not loss.value:
                continue
            last = losses[-1] if losses and losses[-1].adjoins(loss) else None
            if last and (last.is_small or (last.start == last.after.x and loss.is_narrow)):
                loss = losses.pop().joined(loss)
            losses.append(loss)
    for index in reversed(range(1, len(losses))):
        if losses[index].is_small and losses[index - 1].adjoins(losses[index]):
            losses[index - 1] = losses[index - 1].joined(losses.pop(index))
    return losses


def _loss_name(leg: tuple[DrawnStation, DrawnStation]) -> tuple[str, bool]:
    return leg[1].station.leg.notation, leg[1].station.leg.length > 0
