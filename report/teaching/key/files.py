"""Making all the files of one work's key."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Sized
from contextlib import ExitStack, contextmanager, nullcontext
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, islice
from operator import call
from tempfile import SpooledTemporaryFile
from typing import IO

from calc.errors import Fault, InputError, warn
from calc.expr import Quantity, Symbol
from calc.messages import tr
from calc.work import Case
from report.building.embedded import require_font
from report.building.pool import Workers, cores
from report.settings import Config
from report.solving import solved
from report.teaching.key import moodle, printed_key, task_sheets
from report.teaching.key.answer_key import AnswerKey, numbers_of
from report.teaching.key.checkpoints import checkpoints, sample_of
from report.teaching.key.guide.topics import Topic, guide_blocks
from report.teaching.key.pages import PdfPart, join_pdfs, typeset
from report.teaching.key.rows import KeyRow
from report.teaching.key.solutions import Solution, VariantJob, prepare
from report.teaching.key.workbook import key_csv, xlsx_writer

# It is given the work done and the whole work. An exception from it stops the key, and its workers.
Progress = Callable[[int, int], object]

FILE_NAMES = ("key.pdf", "key.xlsx", "key.csv", "tasks.pdf", "moodle.xml")
# A larger file waits in the system's temporary folder.
_BYTES_IN_MEMORY = 16_000_000
# Starting a worker costs about as much as this many rows do.
_ROWS_FOR_A_WORKER = 8
# The checkpoints are chosen by the first variants. Of the others, only the values in the key are kept.
_SAMPLE_SIZE = 40


@dataclass(frozen=True)
class KeyFiles:
    """`files` are open for reading. `asides` are for the user, and stand in the key too."""

    files: dict[str, IO[bytes]]
    asides: Sequence[str]


@contextmanager
def made_key(
    rows: Sequence[KeyRow],
    config: Config,
    tolerance: float,
    progress: Progress | None = None,
    pool: Workers | None = None,
) -> Iterator[KeyFiles]:
    """Make the key's files. `tolerance` is a share of each answer, and `pool` defaults to a new one on all cores."""
    require_font(config.page.font)
    with ExitStack() as stack:
        files: dict[str, IO[bytes]] = {
            name: stack.enter_context(SpooledTemporaryFile(_BYTES_IN_MEMORY)) for name in FILE_NAMES
        }
        with nullcontext(pool) if pool else Workers(cores()) as workers:
            workers.use_at_most(len(rows) // _ROWS_FOR_A_WORKER)
            workers.fork_after(partial(solved, rows[0].case))
            maker = _KeyMaker(rows, task_sheets.sheet_config(config), tolerance, workers, progress)
            key = maker.solve(files["moodle.xml"])
            maker.write_documents(key, files)
        files["key.csv"].write(key_csv(key))
        _warn_of_likeness(key)
        for file in files.values():
            file.seek(0)
        yield KeyFiles(files, key.asides)


class _KeyMaker:
    """The two stages that run on the workers: solving the variants, and then writing the documents."""

    def __init__(
        self, rows: Sequence[KeyRow], config: Config, tolerance: float, pool: Workers, progress: Progress | None
    ) -> None:
        self._rows, self._config, self._tolerance, self._pool, self._progress = rows, config, tolerance, pool, progress
        by_name = {row.case.name: row.case for row in rows}
        self._cases = sorted(by_name.values(), key=lambda case: case.variant or 0)
        self._tasks: dict[str, task_sheets.TaskBody] = {}
        self._guides: dict[tuple[Topic, ...], str] = {}
        self._symbols: dict[Symbol, Symbol] = {}
        self._faults: list[Fault] = []
        self._done = 0

    def solve(self, quiz: IO[bytes]) -> AnswerKey:
        """Solve every variant and write its Moodle question. All the variants that have no solution are named."""
        quiz.write(moodle.quiz_start(self._cases[0].work))
        sample = list(self._solved(self._cases[:_SAMPLE_SIZE], quiz))
        chosen = [] if self._faults else self._checkpoints(sample)
        solutions = {}
        for case, solution in chain(sample, self._solved(self._cases[_SAMPLE_SIZE:], quiz)):
            solutions[case.name] = self._trimmed(solution, chosen)
        if self._faults:
            raise InputError(*self._faults)
        quiz.write(moodle.QUIZ_END)
        return AnswerKey(self._rows, self._cases, solutions, chosen, self._tolerance)

    def write_documents(self, key: AnswerKey, files: Mapping[str, IO[bytes]]) -> None:
        """Write key.xlsx, key.pdf and tasks.pdf."""
        config = self._config
        spans, runs = printed_key.row_ranges(key), task_sheets.sheet_runs(self._rows, self._tasks)
        guide = guide_blocks(chain.from_iterable(self._guides), key.guide_case, config)
        appendix = task_sheets.guide_parts(guide, key.work, config)
        # The sheets' sources are ready first, so the workers are busy while the key's are written.
        parts = chain(self._sheet_parts(runs), appendix, (printed_key.key_part(key, span, config) for span in spans))
        jobs: Iterable[Callable[[], bytes]] = chain([xlsx_writer(key)], (partial(typeset, part) for part in parts))
        results: Iterator[bytes] = self._pool.map(call, jobs)
        files["key.xlsx"].write(next(results))
        join_pdfs(chain(self._counted(results, runs), islice(results, len(appendix))), files["tasks.pdf"])
        join_pdfs(self._counted(results, spans), files["key.pdf"])

    def _sheet_parts(self, runs: Sequence[Sequence[KeyRow]]) -> Iterator[PdfPart]:
        """Make the sheets' sources. Each task is dropped after its last sheet, to make room for the growing PDF."""
        sheets_left = Counter(row.case.name for row in self._rows)
        for run in runs:
            yield task_sheets.sheets_part(run, self._tasks, self._config)
            for row in run:
                sheets_left[row.case.name] -= 1
                if not sheets_left[row.case.name]:
                    del self._tasks[row.case.name]

    def _solved(self, cases: Sequence[Case], quiz: IO[bytes]) -> Iterator[tuple[Case, Solution]]:
        jobs = (VariantJob(case, self._config, self._tolerance) for case in cases)
        for case, prepared in zip(cases, self._pool.map(prepare, jobs), strict=True):
            self._advance(1)
            if isinstance(prepared, InputError):
                self._faults += prepared.faults
                continue
            self._tasks[case.name] = prepared.task
            quiz.write(moodle.question_xml(prepared.question, self._guide(prepared.topics)))
            yield case, prepared.solution

    def _trimmed(self, solution: Solution, checkpoint_ids: Sequence[str]) -> Solution:
        """Keep only the values in the key. Each worker's result has its own copies of the symbols; keep one of each."""
        kept: dict[str, Quantity] = {}
        for id in [*solution.answers, *checkpoint_ids]:
            if quantity := solution.quantities.get(id):
                symbol = self._symbols.setdefault(quantity.symbol, quantity.symbol)
                kept[symbol.id] = replace(quantity, symbol=symbol)
        return replace(solution, quantities=kept)

    def _guide(self, topics: tuple[Topic, ...]) -> str:
        """Compose a guide as HTML, once for all the variants that have these topics."""
        if topics not in self._guides:
            blocks = guide_blocks(topics, self._cases[0], self._config)
            self._guides[topics] = moodle.guide_html(blocks)
        return self._guides[topics]

    def _checkpoints(self, solved: Sequence[tuple[Case, Solution]]) -> list[str]:
        answers = set(chain.from_iterable(solution.answers for _, solution in solved))
        sample = sample_of([(case, solution.quantities) for case, solution in solved], answers)
        (chosen,) = self._pool.map(checkpoints, [sample])
        return chosen

    def _counted(self, pdfs: Iterator[bytes], row_groups: Iterable[Sized]) -> Iterator[bytes]:
        """Take one PDF for each group of rows."""
        for rows in row_groups:
            yield next(pdfs)
            self._advance(len(rows))

    def _advance(self, count: int) -> None:
        """Each variant counts once, for its solution. Each row counts twice, in the key and as a sheet."""
        self._done += count
        if self._progress:
            self._progress(self._done, len(self._cases) + 2 * len(self._rows))


def _warn_of_likeness(key: AnswerKey) -> None:
    if alike := key.likeness:
        message = tr(
            "{work}: {count} of {total} variants are too alike to tell apart within {percent:g} %: "
            "every answer of variant {example} also passes for {twins}",
            work=key.work.name,
            count=alike.count,
            total=len(key.cases),
            percent=100 * key.tolerance,
            example=alike.example,
            twins=numbers_of(alike.twins),
        )
        warn(message, remedy=tr("make a table with `report variants`, or lower --tolerance"))
