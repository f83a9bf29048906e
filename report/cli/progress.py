"""Telling the user how a batch of notes goes."""

import sys
from collections import Counter
from collections.abc import Iterable, Iterator

from calc.messages import tr
from report.building.batch import Result
from report.cli.output import BAD_INPUT, FAILED, tell, tell_problems


def follow(results: Iterable[Result], total: int) -> int:
    """Print each note's folder as it is finished, and then a summary. Returns the exit status."""
    states: Counter[str] = Counter()
    failed: list[str] = []
    told: set[str] = set()
    for result in _with_bar(results, total) if total > 1 and sys.stderr.isatty() else results:
        states[result.state] += 1
        news = [message for message in result.messages if message not in told]
        told.update(news)
        if result.state in ("refused", "failed"):
            failed.append(result.folder.name)
            tell_problems(news)
            continue
        for message in news:
            tell(message)
        print(result.folder, flush=True)
    if total > 1:
        summary = tr(
            "{total} notes: {built} built, {unchanged} unchanged, {failed} failed",
            total=total,
            built=states["built"],
            unchanged=states["unchanged"],
            failed=len(failed),
        )
        tell(f"{summary}: {', '.join(failed)}" if failed else summary)
    elif states["unchanged"]:
        tell(tr("Nothing has changed since the last build."))
    return BAD_INPUT if states["refused"] == total else FAILED if failed else 0


def _with_bar(results: Iterable[Result], total: int) -> Iterator[Result]:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = BarColumn(), MofNCompleteColumn(), TimeRemainingColumn()
    # A bar that refreshes itself runs a thread, and then the workers could not be forked.
    console, shares_terminal = Console(stderr=True), sys.stdout.isatty()
    with Progress(
        *columns, console=console, auto_refresh=False, transient=True, redirect_stdout=shares_terminal
    ) as bar:
        yield from bar.track(results, total)
