"""Handing over what the teacher's commands make."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from report.writers.spreadsheets import Rows


def save_table(rows: "Rows", path: Path | None, title: str, separator: str = ",") -> None:
    """Write a table to a new file, or print it if there is no path."""
    from report.building.publish import write_new
    from report.writers.spreadsheets import csv_text, table_bytes

    if path is None:
        sys.stdout.write(csv_text(rows, separator))
        return
    write_new(path, table_bytes(path, title, rows, separator))
    print(path)


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[int, int], object] | None]:
    """In a terminal, show a bar and give the function that moves it to so much done of so much."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    # A bar that refreshes itself runs a thread, and then the workers could not be forked.
    with Progress(console=Console(stderr=True), auto_refresh=False, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(escape(title), total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total, refresh=True)
