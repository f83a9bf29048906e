"""Drawing one note's graphs in a second process, which loads matplotlib while this one is still solving."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from report.building.pool import Worker, can_fork
from report.drawing.plots import Graphs, Plotter, draw_graphs


@contextmanager
def second_process() -> Iterator[Plotter]:
    worker = Worker(preload=_load_matplotlib, forked=can_fork())
    try:
        yield partial(_drawn_by, worker)
    finally:
        worker.stop()


def _load_matplotlib() -> None:
    import report.drawing.plotting  # noqa: F401


def _drawn_by(worker: Worker, graphs: Graphs) -> str:
    """If the worker fails, the graphs are drawn here, so that any error is raised as it is in a batch."""
    worker.start(draw_graphs, graphs)
    reply = worker.reply()
    return reply.value if reply and isinstance(reply.value, str) else draw_graphs(graphs)
