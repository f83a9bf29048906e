"""key.pdf: a row a variant, in as few tables as fit a landscape page."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from calc.expr import Symbol
from calc.record import Text
from calc.rounding import decimals_in
from calc.units import UNITS
from report.reading.variants import ranges
from report.settings import MM_PER_POINT, Config
from report.teaching.key.answer_key import AnswerKey, variants_by_text, variants_named
from report.teaching.key.pages import PdfPart, render_sheets
from report.teaching.key.rows import KeyRow
from report.teaching.key.settings_text import listed, settings_items
from report.text.inline import NBSP, inlines
from report.text.measure import text_width
from report.text.numbers import fixed, number_text
from report.writers.typst_text import text

_TYPE_SIZE = 8.5
# In mm.
_PAGE_WIDTH = 277
_PADDING = 0.9
_WIDEST_NAME = 48
_MOST_SPARE = 8
# Symbols are set in the maths font, which is a little wider.
_SLACK = 1.05
_MAX_DECIMALS = 6
# Each cell takes the engine tens of kilobytes, so a longer key is typeset in parts.
_CELLS_IN_A_PART = 2400
_ROWS_ON_A_PAGE = 40


@dataclass(frozen=True)
class _Column:
    head: Text
    unit: str
    cells: Sequence[str]
    align: str = "right"

    @cached_property
    def _needed(self) -> float:
        """The width of the longest text, in mm."""
        cells = (cell + unseen for cell, unseen in zip(self.cells, self.unseen, strict=True))
        widest = max(text_width(inlines(each)) for each in (self.head, self.unit, *cells))
        return widest * _TYPE_SIZE * MM_PER_POINT * _SLACK

    @property
    def width(self) -> float:
        return min(self._needed, _WIDEST_NAME) + 2 * _PADDING

    @property
    def wraps(self) -> bool:
        return self._needed > _WIDEST_NAME

    @cached_property
    def unseen(self) -> list[str]:
        """For each number, the places that it lacks. They are left blank, so that the commas stand in line."""
        if self.align != "right":
            return [""] * len(self.cells)
        places = [len(cell.partition(",")[2]) for cell in self.cells]
        longest = "," + "0" * max(places) if any(places) else ""
        return [longest[1 + have :] if have else longest for have in places]

    def typeset(self) -> list[str]:
        cells = zip(self.cells, self.unseen, strict=True)
        return [text(inlines(cell)) + (f' + hide("{unseen}")' if unseen else "") for cell, unseen in cells]


def row_ranges(key: AnswerKey) -> list[range]:
    """Split the rows into parts. Each part has its own tables, symbols and remarks."""
    columns = 1 + len(key.answers) + len(key.checkpoints)
    pages = max(1, _CELLS_IN_A_PART // (_ROWS_ON_A_PAGE * columns))
    size, total = pages * _ROWS_ON_A_PAGE, len(key.rows)
    return [range(start, min(start + size, total)) for start in range(0, total, size)]


def key_part(key: AnswerKey, span: range, config: Config) -> PdfPart:
    rows = key.rows[span.start : span.stop]
    who = [_Column("Вар.", "", [row.case.name for row in rows], "center")]
    if key.has_students:
        who.append(_Column("Студент", "", [row.student or "см. key.xlsx" for row in rows], "left"))
    verdicts = [
        _Column(head, "", [key.solution(row).verdicts.get(head, "—") for row in rows], "left") for head in key.verdicts
    ]
    answers = [*_equipment(key, rows), *verdicts, *(_numbers(key, rows, symbol) for symbol in key.answers)]
    remarks = variants_by_text({row.case.name: key.solution(row).remarks for row in rows})
    if remarks:
        answers.append(_Column("Замечания", "", _marks(remarks, rows), "left"))
    checkpoints = [_numbers(key, rows, symbol) for symbol in key.checkpoints]
    settings = settings_items(key.settings, key.cases[0].values, key.work.wording)
    legend = [(symbol, f"{NBSP}— {symbol.full_meaning or symbol.id}") for symbol in key.answers + key.checkpoints]
    source = render_sheets(
        "typst/key.typ",
        config,
        title=key.work.title,
        part=f"Строки {span.start + 1}–{span.stop}. " if len(span) < len(key.rows) else "",
        size=_TYPE_SIZE,
        padding=_PADDING,
        tables=[*_tables("Ответы", who, answers), *_tables("Контрольные значения", who, checkpoints)],
        legend=[text(inlines(line)) for line in legend],
        settings=text(inlines(listed(settings))) if settings else None,
        remarks=[
            text([*inlines(f"{variants_named(names)}. "), *key.solutions[names[0]].remarks[remark]])
            for remark, names in remarks.items()
        ],
        notices=[text(inlines(notice)) for notice in key.notices],
    )
    return PdfPart(source, config.page.font)


def _equipment(key: AnswerKey, rows: Sequence[KeyRow]) -> list[_Column]:
    if not key.has_pumps:
        return []
    pumps, motors = [], []
    for row in rows:
        chosen = key.solution(row).equipment
        trim = f", обточка {chosen.trim}{NBSP}%" if chosen and chosen.trim else ""
        pumps.append(chosen.pump + trim if chosen else "—")
        motors.append(chosen.motor if chosen and chosen.motor else "—")
    return [_Column("Насос", "", pumps, "left"), _Column("Двигатель", "", motors, "left")]


def _marks(remarks: Mapping[str, Sequence[str]], rows: Sequence[KeyRow]) -> list[str]:
    """For each row, list the numbers of its remarks."""
    numbers: dict[str, list[int]] = {row.case.name: [] for row in rows}
    for number, names in enumerate(remarks.values(), 1):
        for name in names:
            numbers[name].append(number)
    return [ranges(numbers[row.case.name]).replace("-", "–") for row in rows]


def _numbers(key: AnswerKey, rows: Sequence[KeyRow], symbol: Symbol) -> _Column:
    """Print each number as the note does: padding with zeros would claim digits that were never calculated."""
    found = (key.solution(row).quantities.get(symbol.id) for row in rows)
    values = [None if quantity is None else quantity.printed_in(symbol.note_unit) for quantity in found]
    head: Text = symbol if symbol.problem is None else (f"{symbol.problem}){NBSP}", symbol)
    return _Column(head, UNITS[symbol.note_unit].alone, [_number(value) for value in values])


def _number(value: float | None) -> str:
    if value is None:
        return "—"
    plain = decimals_in(value) <= _MAX_DECIMALS and abs(value) < 1e7
    return fixed(value, decimals_in(value)) if plain else number_text(value)


def _tables(title: str, who: Sequence[_Column], columns: Sequence[_Column]) -> Iterator[dict[str, object]]:
    parts = _split(columns, _PAGE_WIDTH - sum(column.width for column in who))
    for number, part in enumerate(parts, 1):
        shown = [*who, *part]
        spare = min((_PAGE_WIDTH - sum(column.width for column in shown)) / len(shown), _MOST_SPARE)
        yield {
            "title": title if len(parts) == 1 else f"{title}, часть {number} из {len(parts)}",
            "fits_a_page": len(who[0].cells) <= _ROWS_ON_A_PAGE and not any(column.wraps for column in shown),
            "widths": [round(column.width + spare, 2) for column in shown],
            "aligns": [column.align for column in shown],
            "heads": [(text(inlines(column.head)), text(inlines(column.unit))) for column in shown],
            "rows": list(zip(*(column.typeset() for column in shown), strict=True)),
        }


def _split(columns: Sequence[_Column], room: float) -> list[Sequence[_Column]]:
    """Split columns into the fewest runs of nearly equal length that each fit the room."""
    widths = [column.width for column in columns]
    for count in range(1, len(columns) + 1):
        size = math.ceil(len(columns) / count)
        starts = range(0, len(columns), size)
        if all(sum(widths[start : start + size]) <= room for start in starts):
            return [columns[start : start + size] for start in starts]
    return []
