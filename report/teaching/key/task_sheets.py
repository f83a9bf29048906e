"""tasks.pdf: an assignment sheet for each variant or student, and then the guide."""

import re
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from calc.work import Work
from report.building.manifest import digest
from report.document import blocks
from report.document.tables import CELL_PADDING
from report.settings import Config
from report.teaching.key.guide.pumps import PUMPS_IN_A_TABLE
from report.teaching.key.pages import PdfPart, render_sheets
from report.teaching.key.rows import KeyRow
from report.writers.typst import typst_blocks

# About twenty pages, which take the engine some 100 MB.
_CHARACTERS_IN_A_PART = 130_000
_MAX_SHEETS_IN_A_PART = 20
# In Typst source: numbers, the gaps that align them, and the names of drawings.
_NUMBERS = re.compile(r"figures/\w+|h\([\d.]+em\)|[\d.,+ ]")


@dataclass(frozen=True)
class TaskBody:
    """A task as Typst source, with its drawings by file name. Both are compressed, as a key may hold thousands.

    Tasks of one `shape` differ only in their numbers, and so are of nearly one height.
    """

    source: bytes
    length: int
    shape: str
    drawings: Mapping[str, bytes]


def sheet_config(config: Config) -> Config:
    """Set smaller and closer type than a note's, so that a task takes one page."""
    return replace(config, page=replace(config.page, layout="frame", font_size=11, line_spacing=1, indent=8))


def task_body(task: Sequence[blocks.Block], svgs: Mapping[str, str]) -> TaskBody:
    """Spell a task. A drawing's file is named by its content, so that variants with the same scheme share it."""
    drawings: dict[str, bytes] = {}
    relabelled: list[blocks.Block] = []
    for block in task:
        if isinstance(block, blocks.FigureBlock):
            svg = svgs[block.label].encode()
            block = replace(block, label=digest(svg)[:20])
            drawings[f"figures/{block.label}.svg"] = zlib.compress(svg)
        relabelled.append(block)
    source = typst_blocks(relabelled)
    heights = [block.drawing.height for block in task if isinstance(block, blocks.FigureBlock)]
    shape = digest(f"{_NUMBERS.sub('', source)}{heights}".encode())
    return TaskBody(zlib.compress(source.encode()), len(source), shape, drawings)


def sheet_runs(rows: Sequence[KeyRow], tasks: Mapping[str, TaskBody]) -> list[Sequence[KeyRow]]:
    """Split the rows into runs that are small enough to typeset at once."""
    longest = max(task.length for task in tasks.values())
    size = max(1, min(_CHARACTERS_IN_A_PART // max(longest, 1), _MAX_SHEETS_IN_A_PART))
    return [rows[start : start + size] for start in range(0, len(rows), size)]


def sheets_part(rows: Sequence[KeyRow], tasks: Mapping[str, TaskBody], config: Config) -> PdfPart:
    """Make the source of some rows' sheets. `tasks` are by the case's name."""
    bodies: dict[str, str] = {}
    files: dict[str, str] = {}
    for row in rows:
        task = tasks[row.case.name]
        bodies[row.case.name] = zlib.decompress(task.source).decode()
        files |= {name: zlib.decompress(drawing).decode() for name, drawing in task.drawings.items()}
    shapes = [tasks[row.case.name].shape for row in rows]
    source = render_sheets(
        "typst/tasks.typ",
        config.for_discipline(rows[0].case.work.discipline),
        work=rows[0].case.work,
        entries=rows,
        bodies=bodies,
        models=[shapes.index(shape) for shape in shapes],
        padding=CELL_PADDING,
    )
    return PdfPart(source, config.page.font, files)


def guide_parts(guide: Sequence[blocks.Block], work: Work, config: Config) -> list[PdfPart]:
    """Make the guide's source. A new part starts after each full table of a long catalogue."""
    runs: list[list[blocks.Block]] = [[]]
    for block in guide:
        runs[-1].append(block)
        if isinstance(block, blocks.TableBlock) and len(block.rows) >= PUMPS_IN_A_TABLE:
            runs.append([])
    parts: list[PdfPart] = []
    for run in filter(None, runs):
        body = typst_blocks(run)
        source = render_sheets(
            "typst/guide.typ", config, work=work, body=body, first=not parts, part=len(parts) + 1, padding=CELL_PADDING
        )
        parts.append(PdfPart(source, config.page.font))
    return parts
