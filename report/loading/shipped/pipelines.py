"""The works about one pipeline, and the set of problems."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from calc.work import Drawer, Work
from report.figures import WhenNeeded, by_subject
from report.loading.shipped.networks import hammer_drawers, network_drawers


@cache
def _pipeline_drawers() -> dict[type, Drawer]:
    from report.figures import (
        line_pump,
        pipeline_details,
        pipeline_graph,
        pipeline_profile,
        pipeline_scheme,
        pipeline_sheet,
        tank_diagrams,
    )

    return by_subject(
        pipeline_scheme.scheme,
        pipeline_profile.head_view,
        pipeline_details.details,
        pipeline_graph.head_graph,
        line_pump.chart,
        pipeline_sheet.drawing,
        tank_diagrams.diagrams,
    )


def _short_pipe() -> Work:
    from calc.works.short_pipe import WORK
    from report.reading.problems.short_pipe import read_scheme

    return replace(WORK, reader=read_scheme, drawers=WhenNeeded(_pipeline_drawers))


def _long_pipe() -> Work:
    from calc.works.long_pipe import WORK
    from report.reading.problems.long_pipe import read_scheme

    return replace(WORK, reader=read_scheme, drawers=WhenNeeded(_pipeline_drawers))


def _problems() -> Work:
    from calc.works.problems import WORK

    return replace(WORK, drawers=_pipeline_drawers() | network_drawers() | hammer_drawers())


def _pipeline() -> Work:
    from calc.works.pipeline import WORK
    from report.reading.problems.pipeline import read_problem

    return replace(WORK, reader=read_problem, drawers=WhenNeeded(_pipeline_drawers))


MAKERS: dict[str, Callable[[], Work]] = {
    "short-pipe": _short_pipe,
    "long-pipe": _long_pipe,
    "problems": _problems,
    "pipeline": _pipeline,
}
