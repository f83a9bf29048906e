"""Building many notes on all cores. One that fails does not stop the rest."""

import sys
import traceback
from collections.abc import Generator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from calc.errors import InputError
from calc.messages import tr
from report.building.errors import BuildError, own_fault
from report.building.job import Job
from report.building.publish import write_whole
from report.drawing.plots import Plotter, draw_graphs

_Stamped = tuple[Job, dict[str, str]]


@dataclass(frozen=True)
class Result:
    """A note is `refused` for its input, and has `failed` for any other cause. `messages` are for the user."""

    folder: Path
    state: Literal["built", "unchanged", "refused", "failed"]
    messages: Sequence[str] = ()


def build_all(jobs: Sequence[Job], workers: int | None = None) -> Generator[Result, None, None]:
    """Yield each note's result as it is finished. Closing the generator stops the batch."""
    waiting: list[_Stamped] = []
    for job in jobs:
        stamps = job.stamps()
        if job.is_built(stamps):
            yield Result(job.folder, "unchanged")
        else:
            waiting.append((job, stamps))
    if not waiting:
        return
    from report.building.pool import Workers, WorkerStopped, cores

    workers = workers or cores()
    if len(waiting) == 1 and workers > 1 and "matplotlib" not in sys.modules:
        from report.building.plotter import second_process

        with second_process() as plotter:
            result = _attempt(waiting[0], plotter)
        yield result
        return
    with Workers(min(workers, len(waiting))) as pool:
        pool.fork_after(lambda: _rehearse(waiting[0][0]))
        for index, outcome in pool.as_finished(_attempt, waiting):
            if isinstance(outcome, WorkerStopped):
                job, _ = waiting[index]
                yield _failure(job, str(outcome), log="")
            else:
                yield outcome


def _rehearse(job: Job) -> None:
    """Load the libraries that a note needs. Those of its calculation load as it is solved."""
    import report.building.note
    import report.drawing.plotting
    import report.writers.latex  # noqa: F401
    from report.solving import solved

    solved(job.case)


def _attempt(stamped: _Stamped, plotter: Plotter = draw_graphs) -> Result:
    from report.building.note import build_note

    job, stamps = stamped
    try:
        asides, notices = build_note(job, stamps, plotter)
    except InputError as error:
        return Result(job.folder, "refused", error.problems)
    except BuildError as error:
        return _failure(job, str(error), error.log)
    except Exception as error:
        return _failure(job, own_fault(error), traceback.format_exc())
    with suppress(OSError):
        _log_file(job).unlink(missing_ok=True)
    return Result(job.folder, "built", asides + notices)


def _failure(job: Job, cause: str, log: str) -> Result:
    """Save the log, if there is one, and make the result that names it."""
    if log:
        with suppress(BuildError):
            write_whole(_log_file(job), log.encode(errors="replace"))
            cause = tr("{cause} (the log is in {path})", cause=cause, path=_log_file(job))
    return Result(job.folder, "failed", [f"{job.folder.name}: {cause}"])


def _log_file(job: Job) -> Path:
    return job.folder.with_name(f"{job.folder.name}.failed.log")
