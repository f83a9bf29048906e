"""Where the intake lies on paper. Heights above the datum are to scale, and losses are exaggerated."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from calc.hydraulics.head_line import LossKind
from calc.works.intake.profile import IntakeProfile
from report.drawing.geometry import Box, Point
from report.figures import parts
from report.figures.intake_lines import DrawnLines, Exaggeration

# Sizes on paper, in mm, of what the task gives no size for.
CANAL = 22
_WELL = 21
_TANK_WIDTH, _TANK_DEPTH, _FREEBOARD, _OVER_OPENING = 17, 20, 10, 9
# In mm: what the losses take before and after the pump, and the ideal line's height above the real one.
_FALL_BEFORE, _FALL_AFTER, IDEAL_GAP = 44, 18, 9
# In mm: the water under the lowest line, the lettering under the bed, and the room right of the delivery pipe's riser.
_DEPTH, _UNDER_BED, _TANKS = 9, 8, 30
# In mm. The lines fall along an upright pipe from this far before it to this far past it, so that each loss shows.
BESIDE = 2.5
# In mm between the axes: a pump with its base, and another under it, whose pipes keep off the datum.
_PUMP_ROOM, _OFF_DATUM = 11, 2.2
# The shares of the width that the three pipes take.
_INTAKE_SHARE, _SUCTION_SHARE = 0.31, 0.41


@dataclass(frozen=True)
class Layout:
    """Paper coordinates: x of each pipe's ends, and y of each level. `drop` is from tank III's level to tank IV's."""

    siphon: bool
    inlet: float
    crest_x: float
    outlet: float
    pump_x: float
    riser: float
    bed: float
    canal: float
    crest: float
    well: float
    pump_y: float
    tank: float
    drop: float

    @property
    def foot(self) -> float:
        """The x of the suction pipe's strainer."""
        return self.outlet + 11

    @property
    def suction_riser(self) -> float:
        return self.outlet + _WELL

    @property
    def mouth(self) -> float:
        """The y of the pipes' open ends."""
        return self.bed + 5

    @property
    def third(self) -> Box:
        wanted = max(_TANK_DEPTH, self.drop + _OVER_OPENING + 1)
        depth = max(13, min(wanted, self.tank - self.pump_y - 7))
        left = self.riser - _TANK_WIDTH / 2
        return Box(left, self.tank - depth, left + _TANK_WIDTH, self.tank + _FREEBOARD)

    @property
    def fourth(self) -> Box:
        return self.third._replace(left=self.third.right, right=self.third.right + 13)

    @property
    def lower_level(self) -> float:
        """Tank IV's level, kept above the opening."""
        return max(self.tank - self.drop, self.third.bottom + _OVER_OPENING)

    @property
    def drop_to_scale(self) -> bool:
        return self.lower_level == self.tank - self.drop

    @property
    def intake_path(self) -> list[Point]:
        inlet, outlet = (self.inlet, self.mouth), (self.outlet, self.mouth)
        if self.siphon:
            return [inlet, (self.inlet, self.crest), (self.outlet, self.crest), outlet]
        return [inlet, outlet]

    @property
    def suction_path(self) -> list[Point]:
        x = self.suction_riser
        return [(self.foot, self.mouth), (x, self.mouth), (x, self.pump_y), (self.pump_x, self.pump_y)]

    @property
    def delivery_path(self) -> list[Point]:
        return [(self.pump_x, self.pump_y), (self.riser, self.pump_y), (self.riser, self.third.bottom)]

    @property
    def pump_inlet(self) -> Point:
        """Where section К–К cuts the suction pipe."""
        return self.pump_x - parts.PUMP_RADIUS - 2, self.pump_y


@dataclass(frozen=True)
class MainView:
    """Where everything lies on paper. `missing` are the parts of pipes that the given lengths do not reach.

    `adopted` is the y of the pump's axis at its adopted height, kept clear of the pump as calculated.
    """

    at: Layout
    intake: DrawnLines
    suction: DrawnLines
    delivery: DrawnLines
    missing: list[list[Point]]
    adopted: float


def room_for_heights(profile: IntakeProfile, box: Box) -> float:
    """Return the mm that are left in a box for `highest_level`, once the exaggerated losses have theirs."""
    before, after = _exaggerations(profile)
    below = before.fall(profile.intake) + _well_depth(profile, before) + _UNDER_BED
    return box.height - below - after.fall(profile.delivery) - IDEAL_GAP - 2


def highest_level(profile: IntakeProfile) -> float:
    crest = profile.values["h0"].value if profile.siphon else 0
    return max(crest, profile.pump_level, profile.tank_level + 1, profile.delivery[-1].energy, 1)


def lay_out(profile: IntakeProfile, box: Box, per_metre: float, low_per_metre: float) -> MainView:
    """Place the view in a box. A metre takes `low_per_metre` mm up to the pump and the crest, and `per_metre` above."""
    before, after = _exaggerations(profile)
    bed = box.bottom + _UNDER_BED
    well = bed + _well_depth(profile, before)
    canal = well + before.fall(profile.intake)
    crest = profile.values["h0"].value if profile.siphon else 0
    knee = max(crest, profile.pump_level, 0)

    def y(level: float) -> float:
        if level >= 0:
            return canal + min(level, knee) * low_per_metre + max(level - knee, 0) * per_metre
        if level > profile.well_level:
            return canal + (well - canal) * level / profile.well_level
        return max(well - (profile.well_level - level) * low_per_metre, bed + 9)

    inlet, riser = box.left + CANAL, box.right - _TANKS
    outlet = inlet + _INTAKE_SHARE * (riser - inlet)
    at = Layout(
        siphon=profile.siphon,
        inlet=inlet,
        crest_x=inlet + (outlet - inlet) * _crest_share(profile),
        outlet=outlet,
        pump_x=outlet + _SUCTION_SHARE * (riser - inlet),
        riser=riser,
        bed=bed,
        canal=canal,
        crest=y(crest),
        well=well,
        pump_y=y(profile.pump_level),
        tank=y(profile.tank_level),
        drop=profile.drop.value * per_metre,
    )
    after_pump = y(profile.delivery[-1].energy) + after.fall(profile.delivery)
    lowered = at.pump_y - y(profile.well_level + profile.values["h_pump_adopted"].value)
    lowered = math.copysign(max(abs(lowered), _PUMP_ROOM), lowered) if abs(lowered) > 1e-6 else 0
    if lowered and abs(at.pump_y - lowered - canal) < _OFF_DATUM:
        lowered = at.pump_y - canal - math.copysign(_OFF_DATUM, at.pump_y - lowered - canal)
    return MainView(
        at,
        before.lines(profile.intake, _intake_xs(at), canal),
        before.lines(profile.suction, [at.foot, at.foot, *_across(at.suction_riser), at.pump_x], well),
        after.lines(profile.delivery, [at.pump_x, at.riser, at.riser], after_pump),
        _missing(profile, at, y),
        at.pump_y - lowered,
    )


def _missing(profile: IntakeProfile, at: Layout, y: Callable[[float], float]) -> list[list[Point]]:
    """Trace the rest of each pipe that is shorter than the height it must span, from the level where it gives out."""
    value = {id: quantity.value for id, quantity in profile.values.items()}
    paths = []
    if profile.siphon and (falling := value["l"] - value["l1"]) < value["h0"] + value["h1_actual"]:
        paths.append([(at.outlet, y(value["h0"] - falling)), at.intake_path[-1]])
    if value["l_suction"] < value["h_pump"]:
        foot, bend, *_ = at.suction_path
        paths.append([(at.suction_riser, y(profile.pump_level - value["l_suction"])), bend, foot])
    if value["l_delivery"] < value["H"]:
        # The tank's depth is not to scale, so the gap is shown under its floor.
        floor = at.third.bottom
        paths.append([(at.riser, min(y(profile.pump_level + value["l_delivery"]), floor - 4)), (at.riser, floor)])
    return paths


def _exaggerations(profile: IntakeProfile) -> tuple[Exaggeration, Exaggeration]:
    before = Exaggeration.fitting([profile.intake, profile.suction], _FALL_BEFORE)
    return before, Exaggeration.fitting([profile.delivery], _FALL_AFTER)


def _well_depth(profile: IntakeProfile, before: Exaggeration) -> float:
    return before.fall(profile.suction) + before.gap(profile.suction[-1].leg.velocity_head) + _DEPTH


def _crest_share(profile: IntakeProfile) -> float:
    """Return how far point O lies along the siphon's level run, keeping it clear of the bends."""
    bends = [station.distance for station in profile.intake if station.leg.kind is LossKind.BEND]
    if not bends or bends[0] == bends[1]:
        return 0.5
    share = (profile.values["l1"].value - bends[0]) / (bends[1] - bends[0])
    return min(max(share, 0.3), 0.7)


def _across(x: float) -> list[float]:
    """Return the x of an upright leg's four stations: there are two at the local loss at each of its ends."""
    return [x - BESIDE] * 2 + [x + BESIDE] * 2


def _intake_xs(at: Layout) -> list[float]:
    if at.siphon:
        return [*_across(at.inlet), at.crest_x, *_across(at.outlet)]
    return [at.inlet] * 2 + [at.outlet] * 2
