"""moodle.xml: a cloze question for each variant, in Moodle's XML format. It is written question by question."""

from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from calc.expr import Quantity
from calc.grammar import capitalised
from calc.rounding import decimal, to_digits
from calc.units import UNITS
from calc.work import Case, Work
from report.building.embedded import render_svg
from report.document import blocks
from report.teaching.key.html import html_block, html_text
from report.text.inline import NBSP, clean, inlines, value_text

QUIZ_END = b"</quiz>\n"
_PICTURE_PPI = 130


@dataclass(frozen=True)
class Question:
    """`html` has the task and the fields for its answers. `pictures` are PNG files by name."""

    name: str
    html: str
    pictures: Mapping[str, bytes]


def question_of(
    case: Case,
    task: Sequence[blocks.Block],
    svgs: Mapping[str, str],
    answers: Sequence[Quantity],
    tolerance: float,
    font: str,
) -> Question:
    """`svgs` are the task's drawings by label, and `tolerance` is a share of each answer."""
    name, lines = case.work.title, []
    if case.variant is not None:
        name += f". Вариант {case.variant:02}"
        lines.append(f"<p><b>Вариант {case.name}</b></p>")
    lines += [html_block(block, _address) for block in task]
    # Moodle reads a point in every language. In English it takes a comma for a separator of thousands.
    lines.append(
        "<p>Введите ответы числами, в указанных единицах; где единицы нет — не в процентах. "
        "<b>Дробную часть отделяйте точкой, а не запятой: 0.25.</b> "
        f"Допустимое отклонение — {value_text(100 * tolerance, '%')}.</p>"
    )
    lines += [_prompt(answer, tolerance) for answer in answers]
    figures = [block for block in task if isinstance(block, blocks.FigureBlock)]
    pictures = {_file_name(figure): _picture(svgs[figure.label], font) for figure in figures}
    return Question(clean(name), "\n".join(lines), pictures)


def guide_html(guide: Sequence[blocks.Block]) -> str:
    if not guide:
        return ""
    return "\n".join(["", "<hr><h3>Приложение</h3>", *(html_block(block, _address) for block in guide)])


def quiz_start(work: Work) -> bytes:
    question = Element("question", type="category")
    # A single slash would start a subcategory.
    SubElement(SubElement(question, "category"), "text").text = "$course$/top/" + clean(work.title).replace("/", "//")
    return b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n' + _serialised(question)


def question_xml(question: Question, guide: str) -> bytes:
    """Each question holds the guide, since a student sees only one of them."""
    element = Element("question", type="cloze")
    SubElement(SubElement(element, "name"), "text").text = question.name
    body = SubElement(element, "questiontext", format="html")
    SubElement(body, "text").text = question.html + guide
    for name, picture in question.pictures.items():
        SubElement(body, "file", name=name, path="/", encoding="base64").text = b64encode(picture).decode()
    SubElement(SubElement(element, "generalfeedback", format="html"), "text")
    SubElement(element, "penalty").text = "0.3333333"
    return _serialised(element)


def cloze_field(value: float, tolerance: float) -> str:
    """Spell a numerical field. Moodle's tolerance is absolute.

    >>> cloze_field(12.5, 0.02), cloze_field(-1.5e-5, 0.02)
    ('{1:NUMERICAL:=12.5:0.25}', '{1:NUMERICAL:=-0.000015:0.0000003}')
    """
    answer, margin = (decimal(number).normalize() for number in (value, to_digits(abs(value) * tolerance, 6)))
    return f"{{1:NUMERICAL:={answer:f}:{margin:f}}}"


def _serialised(question: Element) -> bytes:
    indent(question, level=1)
    return f"  {tostring(question, encoding='unicode')}\n".encode()


@lru_cache(maxsize=32)
def _picture(svg: str, font: str) -> bytes:
    """Cached by content, since variants often share a scheme."""
    return render_svg(svg, font, "png", _PICTURE_PPI)


def _file_name(figure: blocks.FigureBlock) -> str:
    return f"{figure.label}.png"


def _address(figure: blocks.FigureBlock) -> str:
    return f"@@PLUGINFILE@@/{_file_name(figure)}"


def _prompt(answer: Quantity, tolerance: float) -> str:
    symbol = answer.symbol
    name = html_text(inlines((capitalised(symbol.full_meaning), " ", symbol)))
    field = cloze_field(answer.to(symbol.note_unit), tolerance)
    unit = html_text(inlines(UNITS[symbol.note_unit].russian))
    return f"<p>{name}{NBSP}= {field} {unit}".rstrip() + "</p>"
