"""The works about a pumping station."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from calc.work import Drawer, Work
from report.figures import WhenNeeded, by_subject


@cache
def _intake_drawers() -> dict[type, Drawer]:
    from report.figures import intake, pump

    return by_subject(intake.scheme, intake.installation, intake.details, intake.drawing, pump.chart)


def _siphon() -> Work:
    from calc.works.intake import SIPHON

    return replace(SIPHON, drawers=WhenNeeded(_intake_drawers))


def _gravity() -> Work:
    from calc.works.intake import GRAVITY

    return replace(GRAVITY, drawers=WhenNeeded(_intake_drawers))


def _water_supply() -> Work:
    from calc.works.water_supply import WORK
    from report.figures import network_branch, network_plan, pump
    from report.reading.problems.water_supply import read_scheme

    return replace(WORK, reader=read_scheme, drawers=by_subject(network_plan.plan, network_branch.branch, pump.chart))


def _viscous() -> Work:
    from calc.works.viscous import WORK
    from report.figures import viscous, viscous_scheme

    schemes = viscous_scheme.scheme, viscous_scheme.short_suction
    return replace(WORK, drawers=by_subject(*schemes, viscous.water_curves, viscous.factors, viscous.duty))


def _regulation() -> Work:
    from calc.works.regulation import WORK
    from report.figures import regulation, regulation_scheme

    return replace(WORK, drawers=by_subject(regulation_scheme.scheme, regulation.graph, regulation.bars))


MAKERS: dict[str, Callable[[], Work]] = {
    "siphon": _siphon,
    "gravity": _gravity,
    "network": _water_supply,
    "viscous": _viscous,
    "regulation": _regulation,
}
