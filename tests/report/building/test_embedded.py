from io import BytesIO

import pdfplumber
import pytest
from pypdf import PdfReader

from calc.messages import speaking
from report.building.embedded import BackgroundRenderer, compile_typst, render_svg
from report.building.errors import BuildError
from report.building.files import note_files
from report.settings import Config, TitleFields
from report.text.inline import inlines
from report.writers.typst_text import plain_lines
from tests.support import case_of

SQUARE = '<svg xmlns="http://www.w3.org/2000/svg" width="10mm" height="10mm"><path d="M0 0H20V20Z"/></svg>'


def test_the_background_gives_what_the_foreground_does():
    with BackgroundRenderer("") as renderer:
        started = [renderer.start(SQUARE, "pdf"), renderer.start(SQUARE, "png", 100)]
        rendered = [each.result() for each in started]
    assert rendered == [render_svg(SQUARE), render_svg(SQUARE, "", "png", 100)]


def test_a_failure_in_the_background_is_raised_in_the_callers_language():
    with speaking("ru"), BackgroundRenderer("") as renderer, pytest.raises(BuildError, match=r"[а-я]"):
        renderer.start("not a drawing", "pdf").result()


def test_lines_that_share_a_string_stay_apart_and_stay_text():
    lines = ['a "b" \\', "#c $d$ \\n", "1–2"]
    source = f'#set text(font: "STIXGeneral")\n#{plain_lines(map(inlines, lines))}'
    assert PdfReader(BytesIO(compile_typst(source))).pages[0].extract_text().splitlines() == lines


def test_an_accented_letter_that_the_text_font_lacks_is_taken_whole_from_the_spare_one():
    case = case_of("statics", 1)
    config = Config(title=TitleFields(student="Студент ễ"))
    with pdfplumber.open(BytesIO(note_files(case, config, ["pdf"])["note.pdf"])) as pdf:
        assert [char["fontname"].split("+")[1] for char in pdf.pages[0].chars if char["text"] == "ễ"] == ["DejaVuSerif"]
