"""Styles, sections, the frame and tables."""

from dataclasses import replace

import pytest

from report.document.blocks import Contents, FigureBlock, Formula, HeadingBlock, Paragraph, TableBlock
from report.settings import PageStyle, TitleFields
from report.text.inline import Span
from tests.report.writers.word_file import fields_in, find, local, text_of

TWIPS = 1440 / 25.4


def millimetres(element, path):
    return [round(int(length) / TWIPS, 1) for length in find(element, path)]


def margins(section):
    return [millimetres(section, f"w:pgMar/@w:{side}")[0] for side in ("left", "right", "top", "bottom")]


def test_body_text_is_russian_times_at_one_and_a_half(framed):
    defaults = find(framed.parts["word/styles.xml"], "w:docDefaults//w:rPr")[0]
    assert find(defaults, "w:lang/@w:val") == ["ru-RU"]
    body = framed.style("BodyText")
    assert find(body, ".//w:rFonts/@w:hAnsi | .//w:sz/@w:val") == ["Times New Roman", "28"]
    assert find(body, ".//w:spacing/@w:line | .//w:jc/@w:val") == ["360", "both"]
    assert millimetres(body, ".//w:ind/@w:firstLine") == [15]


def test_the_page_settings_reach_the_styles(document, write):
    style = PageStyle(font_size=12, line_spacing=1, indent=7, font="Arial")
    body = write(replace(document, style=style)).style("BodyText")
    assert find(body, ".//w:spacing/@w:line | .//w:rFonts/@w:hAnsi | .//w:sz/@w:val") == ["240", "Arial", "24"]
    assert millimetres(body, ".//w:ind/@w:firstLine") == [7]


def test_text_takes_its_look_from_styles(word):
    assert not find(word.body, ".//w:p[not(w:pPr/w:pStyle)]")
    assert not find(word.body, ".//w:r/w:rPr[w:rFonts or w:b or w:sz]")
    assert text_of(word.paragraphs("WhereFirst")[0]).startswith("где h_{1} — ")


def test_framed_sections(framed):
    front, contents, body, _ = framed.sections
    assert [margins(each) for each in (front, contents, body)] == [[25, 8, 15, 30], [25, 8, 15, 55], [25, 8, 15, 30]]
    for section in (front, contents, body):
        assert len(find(framed.margin_part(section, "header"), ".//w:pict")) == 1
    assert not find(framed.body, ".//w:pict[not(.//w:txbxContent)]")
    assert text_of(framed.margin_part(front, "footer", "first")) == ""
    assert "Лист2" in text_of(framed.margin_part(front, "footer"))


def test_title_blocks_have_the_sizes_of_gost_2_104(framed):
    form_2 = framed.margin_part(framed.sections[1], "footer", "first")
    form_2a = framed.margin_part(framed.sections[2], "footer")
    assert millimetres(form_2, ".//w:gridCol/@w:w") == [7, 10, 23, 15, 10, 70, 5, 5, 5, 15, 20]
    assert millimetres(form_2, ".//w:trHeight/@w:val") == [5] * 8
    assert millimetres(form_2a, ".//w:gridCol/@w:w") == [7, 10, 23, 15, 10, 110, 10]
    assert sum(millimetres(form_2a, ".//w:trHeight/@w:val")) == 15
    for form in (form_2, form_2a):
        assert millimetres(form, ".//w:tblInd/@w:w") == [20 - 25]
        assert {sum(millimetres(row, ".//w:tcW/@w:w")) for row in find(form, ".//w:tr")} == {185}


def test_title_blocks_hold_all_their_lettering(document, framed):
    for block, pages in ((document.lead_block, "first"), (document.later_block, "default")):
        form = framed.margin_part(framed.sections[1], "footer", pages)
        written = [text for text in find(form, ".//w:t/text()") if not text.isdigit()]
        assert sorted(written) == sorted(line for cell in block.cells for line in cell.lines if line)


def test_the_plain_page_has_a_number_and_no_frame(plain):
    for section in plain.sections[:-1]:
        assert margins(section) == [30, 15, 20, 20]
        assert [field.code for field in fields_in(plain.margin_part(section, "footer"))] == [["PAGE"]]
    assert find(plain.sections[0], "w:titlePg")
    assert not fields_in(plain.margin_part(plain.sections[0], "footer", "first"))
    assert not any(b"w:pict" in content for name, content in plain.files.items() if name != "word/document.xml")
    assert not find(plain.body, ".//w:pict[not(.//w:txbxContent)]")


def test_the_drawing_sheet_is_a_landscape_section_with_only_its_page_number(word):
    sheet = word.sections[-1]
    assert millimetres(sheet, "w:pgSz/@w:w | w:pgSz/@w:h") == [420, 297]
    assert find(sheet, "w:pgSz/@w:orient") == ["landscape"]
    assert text_of(word.margin_part(sheet, "header")).isdigit()
    # The picture hides the header, so the number is repeated over it.
    (box,) = find(word.body, ".//w:txbxContent")
    assert text_of(box) == text_of(word.margin_part(sheet, "header"))
    assert not find(word.margin_part(sheet, "footer"), ".//w:r")
    assert find(word.body, ".//wp:anchor/wp:extent/@*") == [str(420 * 36000), str(297 * 36000)]


def test_tables_repeat_their_heads(document, framed):
    tables = find(framed.body, "w:tbl[w:tblPr/w:tblStyle/@w:val='TableGrid']")
    assert len(tables) == sum(isinstance(block, TableBlock) for block in document.blocks)
    for table in tables:
        assert find(table, "w:tr[w:trPr/w:tblHeader]") == find(table, "w:tr[1]")


def test_a_formula_has_its_number_at_the_right_margin(framed):
    assert find(framed.style("FormulaNumber"), ".//w:jc/@w:val") == ["right"]
    first = find(framed.body, "w:tbl[.//m:oMath]")[0]
    assert millimetres(first, "w:tblPr/w:tblW/@w:w") == [177]
    assert text_of(find(first, ".//w:tc")[-1]) == "(1)"


def test_each_line_of_the_university_is_a_paragraph(document, write):
    page = replace(document.title_page, fields=TitleFields(university="Министерство\nУниверситет"))
    lines = write(replace(document, title_page=page)).paragraphs("TitlePage")
    assert list(map(text_of, lines[:2])) == ["Министерство", "Университет"]


def test_tables_never_touch(document, write):
    table = next(block for block in document.blocks if isinstance(block, TableBlock))
    formula = replace(next(block for block in document.blocks if isinstance(block, Formula)), where=[])
    word = write(replace(document, blocks=[Contents("Содержание"), table, formula, formula]))
    kinds = list(map(local, word.body))
    assert kinds[-7:] == ["tbl", "p", "tbl", "p", "tbl", "p", "sectPr"]


@pytest.mark.parametrize(("floats", "cited_after", "lines_before"), [(True, 18, 28), (True, 22, 22), (False, 18, 18)])
def test_text_fills_a_wide_gap_that_a_figure_would_leave(document, write, floats, cited_after, lines_before):
    """A page holds a heading and 28 lines, and the figure is taller than 10 of them."""
    figure = replace(next(block for block in document.blocks if isinstance(block, FigureBlock)), floats=floats)
    lines = [Paragraph([Span("Строка.")])] * cited_after
    blocks = [Contents("Содержание"), HeadingBlock(0, "", "Введение", new_page=True), *lines, figure, *lines]
    word = write(replace(document, blocks=blocks))
    assert word.paragraphs("BodyText", "Figure").index(word.paragraphs("Figure")[0]) == lines_before
