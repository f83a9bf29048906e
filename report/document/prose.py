"""The works' fixed prose: Jinja texts in templates/prose, filled with a sheet's quantities.

Only the template's own characters are read as markup: a blank line, a leading "- ", and $v_вс$ for a symbol.
Whatever a `{{ }}` prints stays text.
"""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache

from jinja2 import Environment, StrictUndefined, Template, TemplateError, Undefined, nodes, pass_context
from jinja2.sandbox import SandboxedEnvironment

from calc.errors import InputError, Place
from calc.expr import Quantity, Symbol
from calc.record import Aside, Prose
from calc.sheet import Sheet
from calc.wording import Edit
from report.text.inline import NBSP, Inline, Ref, Span, equality, inlines, name_of, plain, value_text
from report.text.numbers import number_text

_OPEN, _CLOSE, _BREAK = "\ue000", "\ue001", "\ue002"
_MARKUP = re.compile(rf"{_OPEN}(\d+){_CLOSE}|\$([^$]+)\$")
_CITED_FORMULA = re.compile(r"""formula\(\s*["']([^"']+)""")
# As in «узла 7» or «участке 6–7».
_SHORT_NUMBER = re.compile(r"(\d{1,2}|[IV]{1,3})\b")
_SPACE_BEFORE_NUMBER = re.compile(rf"(?<=[а-яё]) (?={_SHORT_NUMBER.pattern})")


@dataclass(frozen=True)
class Passage:
    text: list[Inline]
    bullet: bool = False


def render(
    prose: Prose, sheet: Sheet, references: Mapping[str, Callable[..., object]], edit: Edit | None = None
) -> list[Passage]:
    """Fill a paragraph's shipped text, or the user's `edit` of it.

    `references` are the functions by which a text cites tables, figures, formulas and sources.
    """
    held: list[object] = []

    def hold(value: object) -> str:
        if isinstance(value, Undefined):
            value._fail_with_undefined_error()
        held.append(value)
        return f"{_OPEN}{len(held) - 1}{_CLOSE}"

    try:
        template, names = _compiled(edit.text if edit else sheet.wording.prose[prose.key])
        quantities = {name: found for name in names if (found := sheet.quantities.get(prose.scope + name))}
        filled = template.render({**quantities, **references, **prose.values, "_hold": hold})
    except (TemplateError, KeyError, AttributeError, TypeError) as error:
        if edit:
            raise InputError(str(error), place=Place(edit.file, field=prose.key.partition(".")[2])) from error
        raise
    passages = (" ".join(filter(None, re.split(r"[ \t\n]+", part))) for part in re.split(rf"{_BREAK}|\n(?=- )", filled))
    return [Passage(_parse(part.removeprefix("- "), held), part.startswith("- ")) for part in passages if part]


def cited_formulas(sheet: Sheet) -> set[str]:
    """Find the ids of the formulas that the sheet's prose cites, and that must therefore have numbers."""
    cited: set[str] = set()
    for entry in sheet.entries:
        if isinstance(entry, Prose):
            edit = sheet.wording.edits.get(entry.key)
            text = edit.text if edit else sheet.wording.prose.get(entry.key, "")
            cited.update(entry.scope + id for id in _CITED_FORMULA.findall(text))
    return cited


def remarks(sheet: Sheet) -> list[str]:
    return [plain(remark) for remark in styled_remarks(sheet)]


def styled_remarks(sheet: Sheet) -> list[list[Inline]]:
    return [told_apart(entry, sheet) for entry in sheet.entries if isinstance(entry, Prose) and entry.remark]


def asides(sheet: Sheet) -> list[str]:
    return [plain(told_apart(entry.prose, sheet)) for entry in sheet.entries if isinstance(entry, Aside)]


def told_apart(prose: Prose, sheet: Sheet) -> list[Inline]:
    """Give prose as one paragraph. It is read apart from the note, so it cites nothing."""
    return [inline for passage in render(prose, sheet, {}) for inline in (Span(" "), *passage.text)][1:]


def _finalize(context: Mapping[str, Callable[[object], str]], value: object) -> str:
    return context["_hold"](value)


@cache
def _environment() -> Environment:
    environment = SandboxedEnvironment(undefined=StrictUndefined, finalize=pass_context(_finalize))
    environment.filters |= {
        "eq": equality,
        "sym": lambda quantity: quantity.symbol,
        "unit": lambda value, unit: value_text(value.to(unit) if isinstance(value, Quantity) else value, unit),
    }
    return environment


@lru_cache(maxsize=1000)
def _compiled(source: str) -> tuple[Template, set[str]]:
    """Compile a text, and find the names that it uses."""
    # A line that a false condition leaves empty must not end the paragraph, so the breaks are marked first.
    parsed = _environment().parse(re.sub(r"\n\s*\n", f"{_BREAK}\n", source))
    names = {name.name for name in parsed.find_all(nodes.Name)}
    return _environment().from_string(parsed), names


def _parse(text: str, held: list[object]) -> list[Inline]:
    parsed: list[Inline] = []
    pieces = _MARKUP.split(text)
    for literal, index, notation in zip(pieces[::3], [*pieces[1::3], None], [*pieces[2::3], None], strict=True):
        value = held[int(index)] if index else ""
        literal = _SPACE_BEFORE_NUMBER.sub(NBSP, re.sub("(?<=[а-яё]) $", NBSP, literal) if notation else literal)
        if isinstance(value, Ref | None) or (isinstance(value, str) and _SHORT_NUMBER.match(value)):
            # A number stays with its word, and a source that was cited before leaves no gap.
            literal = re.sub(" $", "" if value is None else NBSP, literal)
        parsed += inlines(re.sub(r" ([,;:.])(?= |$)", r"\1", literal).replace(" —", f"{NBSP}—"))
        parsed += [name_of(notation)] if notation else _printed(value)
    return parsed


def _printed(value: object) -> list[Inline]:
    match value:
        case None:
            return []
        case Ref() | Span():
            return [value]
        case int() | float():
            return inlines(number_text(value))
        case str() | Symbol() | Quantity() | tuple():
            return inlines(value)
    raise TypeError(f"prose cannot print {value!r}")
