"""A variant's task as its note states it, with the settings and reference values that its answers depend on."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from calc import record
from calc.expr import Quantity, Symbol, leaves
from calc.record import Text
from calc.sheet import Sheet
from calc.water import G
from calc.work import Case, Field
from report.document import blocks
from report.document.compose import compose
from report.settings import Config
from report.teaching.key.guide.choice import guide_of
from report.teaching.key.pump_choice import offered
from report.teaching.key.settings_text import before_symbol, fields_of, listed, settings_items
from report.teaching.key.stated import StatedValues
from report.text.inline import NBSP, equality, inlines

_STATEMENT_END = "problems.statement_end"
_GIVEN_IN_A_BRANCH = "given in a branch or a block"
# A value from one of these would give away an answer. The guide prints the whole table, or the solution makes it.
_UNTOLD_SOURCES = (
    "table of heads",
    "table of power margins",
    "table of sharp elbows",
    "table of specific resistances",
    "table of steel pipes",
    "table of velocity factors",
)


def task_blocks(case: Case, sheet: Sheet, config: Config) -> list[blocks.Block]:
    statement = _statement(sheet)
    entries = [*statement, *_series_joined(list(_data_tables(case, sheet, statement)))]
    task = _with_cited(case, sheet, entries, config)
    stated = StatedValues(entries, task)
    fields = list(_settings(case, sheet, stated, has_task=bool(entries)))
    words = [field for field in fields if isinstance(case.values[field.name], str | bool)]
    guide = guide_of(case)
    unlettered = [field for field in fields if guide and field.name in guide.unlettered]
    values = settings_items([field for field in fields if field not in words + unlettered], case.values, sheet.wording)
    values += ((field.symbol.meaning, f"{NBSP}— ", sheet[field.name]) for field in unlettered)
    for quantity in _reference_values(case, sheet, stated):
        values.append((before_symbol(quantity.symbol.meaning), equality(quantity)))
    pumps = offered(case, sheet)
    lists: dict[str, Sequence[Text]] = {
        "Данные для расчёта: ": values,
        "Условия расчёта: ": settings_items(words, case.values, sheet.wording),
        "Насосы для сравнения: ": pumps if len(pumps) > 1 else [],
    }
    for opening, items in lists.items():
        if items:
            task.append(blocks.Paragraph(inlines((opening, listed(items)))))
    return task


def pointer_to_guide(case: Case, sheet: Sheet, config: Config, tolerance: float = 0) -> list[blocks.Block]:
    """Send the student to the guide, and say by what share, if any, an answer may be off."""
    return _composed(case, sheet, [record.Prose("guide.pointer", {"percent": round(100 * tolerance, 3)})], config)


def _with_cited(case: Case, sheet: Sheet, entries: list[record.Entry], config: Config) -> list[blocks.Block]:
    """Compose a task. A table or a figure that it cites from the rest of the note, such as a pump's, joins it."""
    try:
        return _composed(case, sheet, entries, config)
    except KeyError as missing:
        citable = (each for each in sheet.entries if isinstance(each, record.Table | record.Figure))
        cited = [each for each in citable if each.id == missing.args[0] and each not in entries]
        if not cited:
            raise
    return _with_cited(case, sheet, entries + cited, config)


def _composed(case: Case, sheet: Sheet, entries: list[record.Entry], config: Config) -> list[blocks.Block]:
    told = compose(case, replace(sheet, entries=entries), config).blocks
    return [block for block in told if not (isinstance(block, blocks.HeadingBlock) and block.level == 0)]


def _statement(sheet: Sheet) -> list[record.Entry]:
    """Take the note's task, and each statement that stands beside its solution, from its heading to its end mark."""
    stated: list[record.Entry] = []
    in_task, section_start = False, 0
    for index, entry in enumerate(sheet.entries):
        if isinstance(entry, record.PartStart):
            in_task = entry.part == "task"
        elif in_task:
            stated.append(entry)
        elif isinstance(entry, record.Heading):
            section_start = index + 1
        elif isinstance(entry, record.Prose) and entry.key == _STATEMENT_END:
            stated += sheet.entries[section_start:index]
    return stated


def _data_tables(case: Case, sheet: Sheet, statement: Sequence[record.Entry]) -> Iterator[record.Table]:
    """Find the tables of data that stand outside the task, such as a work file's lists."""
    guide = guide_of(case)
    stated = {entry.id for entry in statement if isinstance(entry, record.Table)}
    for entry in sheet.entries:
        if not isinstance(entry, record.Table) or entry.id in stated:
            continue
        if entry.id.startswith("list_") or (guide and entry.id in guide.tables):
            yield entry


def _series_joined(tables: list[record.Table]) -> list[record.Table]:
    """Put a work file's single lists into one table, to save a caption and a head for each."""
    series = [table for table in tables if table.id.startswith("list_") and len(table.rows) == 1]
    if len(series) < 2 or any(table.columns != series[0].columns for table in series):
        return tables
    joined = replace(series[0], caption="Ряды значений", rows=[table.rows[0] for table in series])
    return [joined, *(table for table in tables if table not in series)]


def _settings(case: Case, sheet: Sheet, stated: StatedValues, *, has_task: bool) -> Iterator[Field]:
    """Find the fields that the answers depend on and that the task does not state."""
    guide = guide_of(case)
    for field in fields_of(case):
        # A task states the columns of its table of variants in its own way.
        is_column = field.default is None and not field.optional
        is_idle = guide and field.name.startswith(guide.idle + guide.unused)
        given = sheet.quantities.get(field.name)
        is_stated = field.name in stated.tabulated or (given and stated.has_by_symbol(given))
        if not (is_stated or is_idle or (is_column and has_task)):
            yield field


def _reference_values(case: Case, sheet: Sheet, stated: StatedValues) -> list[Quantity]:
    """Find what the solution takes from elsewhere than the task, such as water's viscosity. Each value comes once."""
    guide = guide_of(case)
    found = [] if guide else [each for each in _givens_used(case, sheet) if not stated.has(each)]
    for step in sheet.steps():
        from_table = step.kind == "lookup" and step.source.startswith("table of") and step.source not in _UNTOLD_SOURCES
        is_given = from_table or step.source == _GIVEN_IN_A_BRANCH
        if (is_given and not stated.has(step.quantity)) or (guide and step.quantity.id.startswith(guide.steps)):
            found.append(step.quantity)
    return list({(each.symbol.notation, each.si): each for each in found}.values())


def _givens_used(case: Case, sheet: Sheet) -> Iterator[Quantity]:
    """Find the given values that formulas and checks use, apart from the settings."""
    givens = {G.id, *sheet.quantities} - {step.quantity.id for step in sheet.steps()}
    givens -= {field.name for field in fields_of(case) if field.default is not None or field.optional}
    for entry in sheet.entries:
        used: Iterable[Symbol | Quantity] = ()
        if isinstance(entry, record.Step) and entry.expr:
            used = leaves(entry.expr)
        elif isinstance(entry, record.Check):
            used = (entry.left, entry.right)
        for leaf in used:
            if isinstance(leaf, Quantity) and leaf.id in givens and leaf.symbol.notation:
                yield leaf
