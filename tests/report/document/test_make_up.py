"""Where figures stand, what the last page of a stretch holds, and what is not said twice."""

from dataclasses import replace

import pytest

from calc.expr import Symbol
from calc.record import Column, Table
from report.building.embedded import compile_typst
from report.document.blocks import Contents, FigureBlock, Formula, HeadingBlock, Paragraph, TableBlock, TableCell
from report.document.compose import compose
from report.document.cropping import cropped
from report.document.floats import with_floats
from report.document.formulas import FormulaPrinter
from report.document.numbering import Numbering
from report.document.tables import lay_out
from report.document.tails import Tail, with_tails
from report.drawing.canvas import Canvas
from report.drawing.svg import to_svg
from report.settings import Config, PageStyle
from report.solving import solved
from report.text.inline import inlines, plain
from report.writers.typst import typst_source
from tests.support import blank_sheet, case_of, pdf_pages

STYLE = PageStyle()
LINE = Paragraph(inlines("Строка текста."))
HEADING = HeadingBlock(1, "1", "Раздел")


def figure(height, floats=False):
    return FigureBlock("figure", "1", inlines("Схема"), [], Canvas(165, height), floats)


def floating(*run):
    return [block.floats for block in with_floats(run, STYLE) if isinstance(block, FigureBlock)]


def tail(*run):
    last = with_tails([HEADING, *[LINE] * 30, *run], STYLE)[-1]
    assert isinstance(last, Tail)
    return list(last.blocks)


def note(work, variant):
    case = case_of(work, variant)
    return compose(case, solved(case), Config()).blocks


def test_only_a_large_figure_with_text_after_it_floats():
    assert floating(figure(130), *[LINE] * 5) == [True]
    assert floating(figure(40), *[LINE] * 5) == [False]
    assert floating(figure(130), Paragraph(inlines("Решение.")), *[LINE] * 5) == [False]
    assert floating(figure(130), LINE, HEADING, *[LINE] * 5) == [False]


def test_a_small_figure_does_not_overtake_a_floating_one():
    assert floating(figure(130), *[LINE] * 4, figure(40)) == [True, True]
    assert floating(figure(130), *[LINE] * 20, figure(40)) == [True, False]


def test_a_closing_figure_keeps_some_text_with_it():
    kept = tail(figure(100, floats=True), LINE)
    assert [type(block) for block in kept] == [Paragraph, Paragraph, Paragraph, FigureBlock, Paragraph]
    assert not kept[3].floats


def test_a_short_last_section_is_not_split():
    assert len(tail(HEADING, *[LINE] * 12)) == 12
    assert len(tail(HEADING, *[LINE] * 20)) == 9


def test_a_closing_table_of_results_is_not_split():
    table = next(block for block in reversed(note("siphon", 16)) if isinstance(block, TableBlock))
    lead, kept = tail(table)
    assert (table.breakable, lead, kept.breakable) == (True, LINE, False)


def test_a_figure_loses_its_blank_margins():
    canvas = Canvas(165, 100)
    canvas.line([(10, 30), (20, 70)])
    smaller = cropped(canvas)
    assert smaller.height == 44.5
    assert list(smaller.strokes[0].points) == [(10, 1.5), (20, 41.5)]


def test_a_value_just_given_is_not_explained_again_under_a_sum():
    paragraphs = [plain(block.text) for block in note("short-pipe", 10) if isinstance(block, Paragraph)]
    assert sum("коэффициент сопротивления входа" in text for text in paragraphs) == 1


def test_a_tables_numbers_have_no_power_of_ten_among_plain_ones():
    table = next(b for b in note("regulation", 5) if isinstance(b, TableBlock) and "всасывающего" in plain(b.caption))
    assert [plain(cell.text) for cell in table.rows[1][1:]] == ["37820", "75640", "113500", "151300", "189100"]


def typeset(*run):
    case = case_of("long-pipe", 27)
    document = replace(compose(case, solved(case), Config()), blocks=[Contents("Содержание"), HEADING, *run])
    drawings = {f"figures/{label}.svg": to_svg(drawing) for label, drawing in document.drawings.items()}
    return pdf_pages(compile_typst(typst_source(document), drawings))


def page_of(text, pages):
    return next(number for number, page in enumerate(pages) if text in page)


@pytest.mark.parametrize("lines", [12, 15, 18])
def test_figures_keep_their_order_on_the_pages(lines):
    small = replace(figure(30, floats=True), label="small", number="2")
    pages = typeset(*[LINE] * lines, figure(135, floats=True), LINE, LINE, small, HEADING, *[LINE] * 40)
    assert page_of("Рисунок 1", pages) <= page_of("Рисунок 2", pages)


@pytest.mark.parametrize(("lines", "text_goes_first"), [(17, True), (24, False)])
def test_a_figure_lets_the_text_pass_only_where_it_would_leave_a_wide_gap(lines, text_goes_first):
    after = Paragraph(inlines("Дальше по тексту."))
    pages = typeset(*[LINE] * lines, figure(135, floats=True), after, *[LINE] * 50)
    assert (page_of("Дальше", pages) < page_of("Рисунок 1", pages)) == text_goes_first


def test_a_total_stays_with_the_row_above_it():
    table = next(block for block in note("long-pipe", 27) if isinstance(block, TableBlock))
    for total in range(26, 32):
        names = ["Итого" if row == total else f"Труба{row}." for row in range(40)]
        rows = [[TableCell([]), *(TableCell(inlines(name)) for _ in table.columns[1:])] for name in names]
        long = replace(table, rows=rows, breakable=True)
        pages = typeset(long, *[LINE] * 12)
        assert page_of("Итого", pages) == page_of(f"Труба{total - 1}.", pages)
        assert [long.is_tied_to_next(row) for row in (total - 2, total - 1, total)] == [False, True, False]


def test_a_symbol_that_a_later_problem_uses_again_is_given_its_new_value():
    sheet = blank_sheet()
    for number, metres in enumerate([35, 4.5, 4.5]):
        length = sheet.given(Symbol(f"l{number}", "l", "длина трубы", "m"), metres)
        sheet.step(Symbol(f"L{number}", "L", "общая длина", "m"), length + length)
    printer = FormulaPrinter(Numbering(sheet.entries), STYLE, sheet)
    told = [printer.step(step.quantity, step.expr, "")[2:] for step in sheet.steps()]
    assert [[plain(block.text) for block in blocks] for blocks in told] == [
        ["Здесь l — длина трубы, l = 35 м."],
        ["Здесь l — длина трубы, l = 4,5 м."],
        [],
    ]


def test_the_word_that_opens_a_solution_stays_with_it():
    openings = [b for b in note("problems", 11) if isinstance(b, Paragraph) and plain(b.text) == "Решение."]
    assert openings and all(block.leads for block in openings)


def test_a_series_across_a_row_has_equal_decimals_and_no_invented_digit():
    columns = [Column("Величина", left=True), *(Column(f"Точка {number}", mixed=True) for number in range(4))]
    rows = [["Q", 0, 38.95, 77.9, 116.9], ["η", 0, 45, 63.5, None], ["h", 0.0042, 1.25, 10.17, 127.5]]
    table = lay_out(Table("points", "Точки", columns, rows), "points", "1", STYLE)
    assert [[plain(cell.text) for cell in row[1:]] for row in table.rows] == [
        ["0", "39,0", "77,9", "116,9"],
        ["0", "45,0", "63,5", "—"],
        ["0,0042", "1,3", "10,2", "127,5"],
    ]


def test_a_value_that_the_prose_has_just_named_is_not_listed_under_its_formula():
    def explained(work, variant):
        return [plain(entry) for block in note(work, variant) if isinstance(block, Formula) for entry in block.where]

    assert not any(entry.startswith("K_э —") for entry in explained("siphon", 22))
    assert any(entry.startswith("z — текущий напор") for entry in explained("outflow", 8))


def test_a_cell_of_several_numbers_is_aligned_by_its_first():
    values = [150, "12; 0", 0.25, "сталь"]
    table = lay_out(
        Table("data", "Данные", [Column("Значение", mixed=True)], [[each] for each in values]), "", "", STYLE
    )
    assert [cell.before for (cell,) in table.rows] == ["", "0", "00", ""]


def test_a_roman_numeral_stays_with_its_noun():
    assert inlines("уровень в резервуаре II и в ISO")[0].text == "уровень в резервуаре\u00a0II и в ISO"
