"""The document as Typst source, for the embedded engine. It calls the functions of templates/typst/note.typ."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from report.document import blocks
from report.document.floats import SMALL_GAP
from report.document.maths import Row
from report.document.tables import CELL_PADDING
from report.document.tails import Tail, with_tails
from report.settings import MM_PER_POINT, PageStyle
from report.templating import render_page
from report.text import fonts
from report.text.measure import text_width
from report.writers.typst_text import formula, is_running, plain_lines, string, text

_MAX_RULED_ROWS, _BAND = 80, 10


def typst_source(document: blocks.Document) -> str:
    style = document.style
    contents = next(index for index, block in enumerate(document.blocks) if isinstance(block, blocks.Contents))
    return typst_page(
        "typst/note.typ",
        style,
        page=document.title_page,
        document=document,
        padding=CELL_PADDING,
        task=typst_blocks(with_tails(document.blocks[:contents], style)),
        body=typst_blocks(with_tails(document.blocks[contents:], style)),
    )


def typst_page(template: str, style: PageStyle, /, **values: object) -> str:
    """Fill a Typst template, adding the values that they all use."""
    values |= {"style": style, "math_family": string(fonts.MATH_FAMILY), "str": string, "small_gap": SMALL_GAP}
    usual = fonts.typst_families(style.font)
    source = render_page(template, style.templates, families=usual, **values)
    needed = fonts.typst_families(style.font, source)
    return source if needed == usual else render_page(template, style.templates, families=needed, **values)


def typst_blocks(run: Iterable[blocks.Block | Tail]) -> str:
    return "\n".join(f"#{_block(block)}" for block in run)


def _array(items: Iterable[str]) -> str:
    return "(" + "".join(f"{item}, " for item in items) + ")"


def _flag(value: bool) -> str:
    return str(value).lower()


def _lines(lines: Sequence[Row]) -> str:
    return "$ " + " edge \\ edge ".join(map(formula, lines)) + " $"


def _block(block: blocks.Block | Tail) -> str:
    match block:
        case Tail(kept):
            return f"block(breakable: false, width: 100%)[\n{typst_blocks(kept)}\n]"
        case blocks.HeadingBlock(0, _, title, _, listed):
            return f"structural({string(title)}, listed: {_flag(listed)})"
        case blocks.HeadingBlock(level, _, title, new_page):
            return f"section({level}, {string(title)}, new-page: {_flag(new_page)})"
        case blocks.Contents(title):
            return f"contents({string(title)})"
        case blocks.Paragraph(content, leads):
            return f"paragraph({text(content)}, leads: {_flag(leads)})"
        case blocks.Bullets(items):
            return f"dashes{_array(map(text, items))}"
        case blocks.Formula(_, number, lines, where, leads):
            return f"formula({string(number)}, {_lines(lines)}, {_array(map(text, where))}, leads: {_flag(leads)})"
        case blocks.Calculation(lines):
            return f"calculation({_lines(lines)})"
        case blocks.TableBlock():
            return _table(block)
        case blocks.FigureBlock(label, number, caption, legend, _, floats):
            return f'picture("figures/{label}.svg", "{number}", {text(caption)}, {text(legend)}, {_flag(floats)})'
        case blocks.DrawingSheet(label, letter, title):
            return f'drawing-sheet("figures/{label}.svg", "{letter}", {string(title)})'
        case blocks.Source(_, number, content):
            return f'paragraph({{text("{number} "); {text(content)}}})'
    raise TypeError(f"cannot write {block!r}")


def _table(table: blocks.TableBlock) -> str:
    banded = _is_banded(table)
    cells = _banded_cells(table) if banded else _cells(table)
    return (
        f"grid-table({string(table.number)}, {text(table.caption)}, size: {table.font_size:g}pt, "
        f"breakable: {_flag(table.breakable)}, "
        f"widths: {_array(f'{column.width:g}mm' for column in table.columns)}, "
        f"aligns: {_array('left' if column.left else 'center' for column in table.columns)}, "
        f"heads: {_array(text(column.head) for column in table.columns)}, "
        f"banded: {_flag(banded)}, cells: {_array(cells)})"
    )


def _cells(table: blocks.TableBlock) -> Iterator[str]:
    """A total's row is marked in its first cell, which a user's own `grid-table` may ignore."""
    for index, row in enumerate(table.rows):
        first, *rest = map(_cell, row)
        yield from (f"[#box({first})<total>]" if table.is_total(index) else first, *rest)


def _cell(cell: blocks.TableCell) -> str:
    before, after = (f"h({fonts.em_width(gap):.3g}em)" if gap else "" for gap in (cell.before, cell.after))
    return " + ".join(filter(None, (before, text(cell.text), after)))


def _banded_cells(table: blocks.TableBlock) -> Iterator[str]:
    """Spell each column of each band as one cell. Bare lines share a string, which takes Typst less memory."""
    for start in range(0, len(table.rows), _BAND):
        for column in zip(*table.rows[start : start + _BAND], strict=True):
            pieces: list[str] = []
            for are_bare, run in groupby(column, _is_bare):
                cells = list(run)
                pieces += [plain_lines(cell.text for cell in cells)] if are_bare else map(_cell, cells)
            yield " + linebreak() + ".join(pieces)


def _is_bare(cell: blocks.TableCell) -> bool:
    return bool(cell.text) and not cell.before and not cell.after and all(map(is_running, cell.text))


def _is_banded(table: blocks.TableBlock) -> bool:
    """Each cell takes Typst tens of kilobytes, so a very long table of one-line rows is ruled only between bands."""
    em = table.font_size * MM_PER_POINT
    return len(table.rows) > _MAX_RULED_ROWS and all(
        (text_width(cell.text) + cell.unseen_width) * em < column.width - 2 * CELL_PADDING
        for row in table.rows
        for cell, column in zip(row, table.columns, strict=True)
    )
