"""A recorded table laid out: numbers aligned, and columns as wide as their contents need."""

import math
import re
import sys
from collections.abc import Sequence
from functools import lru_cache

from calc import record
from calc.expr import Quantity
from calc.rounding import decimals_in, shared_decimals
from calc.units import UNITS
from report.document.blocks import TableBlock, TableCell, TableColumn
from report.settings import MM_PER_POINT, PageStyle
from report.text.fonts import em_width
from report.text.inline import NBSP, REPEATED_TEXTS, SOFT_HYPHEN, Inline, Inlines, Span, inlines, plain, spans
from report.text.measure import text_width
from report.text.numbers import fixed, number_text

CELL_PADDING = 1.5
_SMALLEST_TYPE = 7
_MAX_UNBROKEN_ROWS = 9
_MAX_DECIMALS = 6
_LARGEST_PLAIN = 1e7
# A number that is rounded to match its series keeps two digits at least.
_LEAST_ROUNDED = 10
# Moves a half below the tie, and no other number across one.
_JUST_UNDER = 1 - 1e-11
# Symbols are set in the maths font, which is a little wider.
_SLACK = 1.06
# One number or a few, parted at the end of the first one's whole part. A longer list must be free to wrap.
_NUMBERS = re.compile(r"(?P<whole>−?[0-9]+)(?P<after>[−0-9,;() ·⁰¹²³⁴⁵⁶⁷⁸⁹⁻]{0,16})")


def lay_out(table: record.Table, label: str, number: str, style: PageStyle) -> TableBlock:
    heads = [_head(column) for column in table.columns]
    by_column = [_cells(table, index) for index in range(len(table.columns))]
    least = [
        max([_longest_word(*head), *(_longest_word(*c.text) + c.unseen_width for c in cells)])
        for head, cells in zip(heads, by_column, strict=True)
    ]
    unwrapped = [
        max([need, *(text_width(c.text) for c in cells)]) for need, cells in zip(least, by_column, strict=True)
    ]
    roomy = [max(need, text_width(head) / 2 + 1) for need, head in zip(unwrapped, heads, strict=True)]

    size = style.small_size
    room = style.text_width - 2 * CELL_PADDING * len(heads)
    while size > _SMALLEST_TYPE and sum(least) * _SLACK * size * MM_PER_POINT > room:
        size -= 1
    em = size * MM_PER_POINT * _SLACK
    widths = _share(room, [[need * em for need in needs] for needs in (least, unwrapped, roomy)])
    columns = [
        TableColumn(head, round(width + 2 * CELL_PADDING, 2), column.left)
        for head, width, column in zip(heads, widths, table.columns, strict=True)
    ]
    rows = list(zip(*by_column, strict=True))
    return TableBlock(label, number, inlines(table.caption), columns, rows, size, len(rows) > _MAX_UNBROKEN_ROWS)


def _share(room: float, wishes: Sequence[Sequence[float]]) -> list[float]:
    """Grant ever more generous lists of widths while the room lasts, and spread what is left."""
    granted = [0.0] * len(wishes[0])
    for wish in wishes:
        if sum(wish) >= room:
            part = (room - sum(granted)) / (sum(wish) - sum(granted))
            return [have + (want - have) * part for have, want in zip(granted, wish, strict=True)]
        granted = list(wish)
    return [width + (room - sum(granted)) / len(granted) for width in granted]


def _head(column: record.Column) -> Inlines:
    unit = UNITS[column.unit].alone
    return inlines((column.head, f", {unit}") if unit else column.head)


def _runs_across(table: record.Table) -> bool:
    """Say whether each row is a series of one quantity. A column of such a table has no place values to align."""
    series = table.columns[1:]
    return len(series) > 1 and all(column.mixed for column in series)


def _number(value: float) -> str:
    """Spell a number in full where its neighbours would be, so that no «1,135·10⁵» stands under «75640»."""
    return fixed(value, decimals_in(value)) if 1 <= abs(value) < _LARGEST_PLAIN else number_text(value)


def _as_it_is(value: record.Cell) -> Inlines:
    """Spell a cell with no regard to its neighbours. An empty one is a dash."""
    if isinstance(value, int | float):
        return inlines(_number(value))
    return inlines("—" if value is None else value)


def _cells(table: record.Table, index: int) -> list[TableCell]:
    if index and _runs_across(table):
        return [_in_series(table, row, index) for row in table.rows]
    column, cells = table.columns[index], [row[index] for row in table.rows]
    values = [_in_unit(cell, column) for cell in cells]
    numbers = [value for value in values if isinstance(value, int | float)]
    decimals = column.decimals
    if decimals is None:
        decimals = max(map(decimals_in, numbers), default=0)
    aligned = not column.mixed and decimals <= _MAX_DECIMALS and all(abs(value) < _LARGEST_PLAIN for value in numbers)
    longest = max((len(fixed(value, decimals)) for value in numbers), default=0)

    if not aligned and not column.left:
        return _aligned_at_commas(values)

    def cell(value: record.Cell, recorded: record.Cell) -> TableCell:
        if not (aligned and isinstance(value, int | float)):
            return TableCell(_as_it_is(value))
        known = min(decimals, _known_decimals(value, recorded))
        padded, text = _rounded_once(value, recorded, decimals), _rounded_once(value, recorded, known)
        unseen = ("", "") if column.left else ("0" * (longest - len(padded)), padded.removeprefix(text))
        return TableCell(inlines(text), *unseen)

    return [cell(*each) for each in zip(values, cells, strict=True)]


def _in_series(table: record.Table, row: Sequence[record.Cell], index: int) -> TableCell:
    """Spell one cell of a row whose numbers get equal decimals."""
    values = [_in_unit(cell, column) for cell, column in zip(row, table.columns, strict=True)]
    value = values[index]
    if not isinstance(value, int | float):
        return TableCell(_as_it_is(value))
    decimals = shared_decimals([each for each in values if isinstance(each, int | float)])
    is_plain = value and decimals <= _MAX_DECIMALS and abs(value) < _LARGEST_PLAIN
    keeps_digits = decimals >= decimals_in(value) or abs(value) * 10**decimals >= _LEAST_ROUNDED
    return TableCell(
        inlines(_rounded_once(value, row[index], decimals) if is_plain and keeps_digits else _number(value))
    )


def _rounded_once(value: float, recorded: record.Cell, decimals: int) -> str:
    """A result that was rounded up to a half is not rounded up again: 1.4147, carried as 1.415, gives 1.41."""
    if not isinstance(recorded, Quantity) or recorded.decimals is None:
        return fixed(value, decimals)
    was_rounded_up = abs(recorded.unrounded) < abs(recorded.value)
    return fixed(value * _JUST_UNDER if was_rounded_up else value, decimals)


def _aligned_at_commas(values: Sequence[record.Cell]) -> list[TableCell]:
    """Lay out numbers that keep their own decimals. A cell such as «100; 50» is aligned by its first number."""
    texts = [_as_it_is(value) for value in values]
    parts = [_NUMBERS.fullmatch(plain(text)) for text in texts]
    numeric = list(filter(None, parts))
    most_before = max((len(each["whole"]) for each in numeric), default=0)
    widest_after = max((each["after"] for each in numeric), key=lambda text: text_width(inlines(text)), default="")
    return [
        TableCell(text, "0" * (most_before - len(found["whole"])), _filler(found["after"], widest_after))
        if found
        else TableCell(text)
        for text, found in zip(texts, parts, strict=True)
    ]


def _filler(text: str, widest: str) -> str:
    """Make unseen zeros and commas, half as wide, that fill a text out to the width of another."""
    commas = round((text_width(inlines(widest)) - text_width(inlines(text))) / em_width(","))
    return "," * (commas % 2) + "0" * (commas // 2) if commas > 0 else ""


def _known_decimals(value: float, recorded: record.Cell) -> int:
    """Zeros added to a rounded result would claim digits that were never calculated."""
    if not isinstance(recorded, Quantity) or recorded.decimals is None or not recorded.value:
        return sys.maxsize
    return max(0, recorded.decimals - round(math.log10(value / recorded.value)))


def _in_unit(cell: record.Cell, column: record.Column) -> record.Cell:
    if not isinstance(cell, Quantity):
        return cell
    return cell.to(column.unit or cell.symbol.note_unit)


@lru_cache(maxsize=REPEATED_TEXTS)
def _longest_word(*text: Inline) -> float:
    longest = word = 0.0
    for span in spans(text):
        for index, piece in enumerate(re.split(f"[ {SOFT_HYPHEN}]", span.text.replace(SOFT_HYPHEN, f"-{SOFT_HYPHEN}"))):
            word = (0 if index else word) + text_width([Span(piece.replace(NBSP, " "), span.italic, span.script)])
            longest = max(longest, word)
    return longest
