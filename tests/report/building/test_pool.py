import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from calc.errors import InputError, InputWarning, warn
from calc.messages import language, speaking
from report.building.pool import Workers, WorkerStopped

# Each worker imports this file, so it does without tests.support, which is slow to load.
ROOT = Path(__file__).parents[3]


def act(order):
    if order == "die":
        os._exit(1)
    if order == "refuse":
        raise InputError("no", remedy="say yes")
    if order == "warn":
        warn("doubtful", remedy="look")
    if order == "hang":
        time.sleep(600)
    return order, language(), os.getpid()


def test_workers_keep_the_order_speak_our_language_pass_warnings_back_and_last():
    orders = ["warn", *range(30)]
    with speaking("ru"), Workers(2) as pool, pytest.warns(InputWarning, match="doubtful; look"):
        results = [*pool.map(act, orders), *pool.map(act, orders)]
    assert [(order, spoken) for order, spoken, _ in results] == [(order, "ru") for order in 2 * orders]
    assert len({pid for _, _, pid in results} - {os.getpid()}) == 2


def preload():
    os.environ["PRELOADED"] = "yes"


def test_early_workers_preload_and_take_the_jobs_unless_those_are_too_few(monkeypatch):
    monkeypatch.setattr("report.building.pool.can_fork", lambda: False)
    with Workers(2) as pool:
        pool.start_early(preload)
        pool.use_at_most(1)
        assert list(pool.map(os.getenv, ["PRELOADED"])) == [None]
        pool.use_at_most(10)
        assert list(pool.map(os.getenv, 4 * ["PRELOADED"])) == 4 * ["yes"]


def test_a_killed_worker_costs_only_its_own_job():
    with Workers(2) as pool:
        results = dict(pool.as_finished(act, [0, "die", 2, 3]))
    assert isinstance(results.pop(1), WorkerStopped)
    assert {index: result[0] for index, result in results.items()} == {0: 0, 2: 2, 3: 3}


def test_an_error_comes_back_and_stops_the_running_jobs():
    start = time.monotonic()
    with pytest.raises(InputError, match="no; say yes"), Workers(2) as pool:
        list(pool.map(act, ["hang", "refuse"]))
    assert time.monotonic() - start < 60


FORKING = """
import os, sys, threading
from calc.errors import InputError, warn
from report.building.pool import Workers

def rehearse():
    sys.setrecursionlimit(1234)
    warn("told by the real job")
    raise InputError("refused by the real job")

if sys.argv[1:]:
    threading.Thread(target=threading.Event().wait, daemon=True).start()
with Workers(2) as pool:
    pool.fork_after(rehearse)
    print(*pool.map(eval, ["__import__('sys').getrecursionlimit()"] * 2))
    print(sorted(type(result).__name__ for _, result in pool.as_finished(exec, ["import os; os._exit(1)", "1", "2"])))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
@pytest.mark.parametrize(("arguments", "limits"), [([], "1234 1234"), (["with a thread"], "1000 1000")])
def test_workers_inherit_a_silent_rehearsal_unless_a_thread_is_running(arguments, limits):
    done = subprocess.run([sys.executable, "-c", FORKING, *arguments], cwd=ROOT, capture_output=True, text=True)
    assert (done.stdout.splitlines(), done.stderr) == ([limits, "['NoneType', 'NoneType', 'WorkerStopped']"], "")
