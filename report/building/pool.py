"""Running many jobs on all cores."""

import multiprocessing
import os
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection, wait
from pathlib import Path
from typing import Any, Self, TypeVar

from calc.errors import warn, warnings_to
from calc.messages import Language, language, speaking, tr
from report.building.errors import BuildError
from report.building.tuning import tune_process

_Job = TypeVar("_Job")
_Value = TypeVar("_Value")

# A worker's memory creeps up with every job. Past this it is replaced, so that the next job stays within 400 MB.
MAX_WORKER_BYTES = 300_000_000
# Windows can wait for about this many pipes at once.
_MAX_WORKERS = 61
# This many may be started before it is known how many are needed.
_EARLY_WORKERS = 4


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def can_fork() -> bool:
    """Only Linux forks safely, and only a process of one thread: the embedded engine's would not survive."""
    return sys.platform == "linux" and len(list(Path("/proc/self/task").glob("*"))) == 1


class WorkerStopped(BuildError):
    """The system killed a worker, most likely for lack of memory."""


def worker_stopped() -> WorkerStopped:
    return WorkerStopped(tr("a worker process was stopped, perhaps for lack of memory"))


class Workers:
    """Processes that run jobs, for use in a `with` block. With a count of one, the jobs run in this process.

    Functions and jobs must be picklable. Workers speak this thread's language, and their warnings and errors are
    raised here. They start when they are first needed, and leaving the block stops whatever they are doing.
    """

    def __init__(self, count: int) -> None:
        self._most = self._count = min(count, _MAX_WORKERS)
        self._idle: list[Worker] = []
        self._busy: dict[Worker, int] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for worker in [*self._idle, *self._busy]:
            worker.stop()

    def start_early(self, preload: Callable[[], object]) -> None:
        """Where workers cannot be forked, start them now to call `preload`, while this process reads the jobs."""
        if self._count > 1 and not can_fork():
            self._idle += [Worker(preload=preload) for _ in range(min(self._count, _EARLY_WORKERS))]

    def fork_after(self, rehearse: Callable[[], object]) -> None:
        """Where it is safe, call `rehearse` and fork the workers, so that they start with all that it has loaded."""
        if self._count <= 1 or self._idle or not can_fork():
            return
        # The real job will tell of any fault.
        with warnings_to(lambda _: None), suppress(Exception):
            rehearse()
        if can_fork():
            self._idle += [Worker(forked=True) for _ in range(self._count)]

    def use_at_most(self, count: int) -> None:
        """Limit the workers for the next jobs, where they are too few to be worth them all."""
        self._count = min(count, self._most)

    def map(self, function: Callable[[_Job], _Value], jobs: Iterable[_Job]) -> Generator[_Value, None, None]:
        """Yield the results in the jobs' order. Jobs are taken from the iterable only as they can be started."""
        finished: dict[int, _Value] = {}
        expected = 0
        for index, value in self.as_finished(function, jobs):
            if isinstance(value, WorkerStopped):
                raise value
            finished[index] = value
            while expected in finished:
                yield finished.pop(expected)
                expected += 1

    def as_finished(
        self, function: Callable[[_Job], _Value], jobs: Iterable[_Job]
    ) -> Generator[tuple[int, _Value | WorkerStopped], None, None]:
        """Yield each job's index and result. A job whose worker is killed gives WorkerStopped, and the rest go on."""
        if self._count <= 1:
            yield from enumerate(map(function, jobs))
            return
        for index, job in enumerate(jobs):
            finished = [self._collect()] if len(self._busy) == self._count else []
            worker = self._idle.pop() if self._idle else Worker()
            self._busy[worker] = index
            worker.start(function, job)
            yield from finished
        while self._busy:
            yield self._collect()

    def _collect(self) -> tuple[int, Any]:
        """Wait for any one job, and free its worker."""
        ready = wait([worker.pipe for worker in self._busy])
        worker = next(worker for worker in self._busy if worker.pipe in ready)
        reply = worker.reply()
        index = self._busy.pop(worker)
        if reply is None or reply.memory > MAX_WORKER_BYTES:
            worker.stop()
        else:
            self._idle.append(worker)
        if reply is None:
            return index, worker_stopped()
        for warning in reply.warnings:
            warn(warning)
        if reply.error:
            raise reply.error
        return index, reply.value


@dataclass
class Reply:
    """What a job gave or raised, and the bytes that its worker holds afterwards."""

    value: object = None
    error: Exception | None = None
    warnings: list[str] = field(default_factory=list)
    memory: int = 0


class Worker:
    """One process with a pipe of its own. In a ProcessPoolExecutor, one worker's death would fail every job.

    One that `leads` may start workers of its own, and must be stopped before this process can end.
    """

    def __init__(self, leads: bool = False, preload: Callable[[], object] | None = None, forked: bool = False) -> None:
        context = multiprocessing.get_context("fork") if forked else multiprocessing.get_context("spawn")
        self.pipe, far_end = context.Pipe()
        self._process = context.Process(target=_serve, args=(far_end, language(), preload), daemon=not leads)
        self._process.start()
        far_end.close()

    def start(self, function: Callable[[_Job], object], job: _Job) -> None:
        # If the process is dead, `reply` will say so.
        with suppress(OSError):
            self.pipe.send((function, job))

    def reply(self) -> Reply | None:
        """Receive the job's outcome, or None if the process has died."""
        try:
            reply: Reply = self.pipe.recv()
        except (EOFError, OSError):
            return None
        return reply

    def stop(self) -> None:
        self._process.terminate()
        # A worker deep in a library's native code does not hear the request.
        self._process.join(timeout=1)
        self._process.kill()
        self._process.join()
        self.pipe.close()


def _serve(pipe: Connection, spoken: Language, preload: Callable[[], object] | None) -> None:
    """Run jobs until told to stop. Ctrl-C is the parent's to handle."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    tune_process()
    threading.Thread(target=_follow_parent, daemon=True).start()
    with speaking(spoken), suppress(EOFError, OSError):
        if preload:
            preload()
        while True:
            function, job = pipe.recv()
            pipe.send(_run(function, job))


def _run(function: Callable[[_Job], object], job: _Job) -> Reply:
    import psutil

    reply = Reply()
    # A running job tidies up when it is told to stop. An idle worker just ends.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    try:
        with warnings_to(reply.warnings.append):
            reply.value = function(job)
    except Exception as error:
        error.add_note(traceback.format_exc())
        reply.error = error
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    reply.memory = psutil.Process().memory_info().rss
    return reply


def _follow_parent() -> None:
    """End this worker if its parent is killed."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
