"""Running text: plain spans, symbols and references."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Literal

from calc.display import Citation, Emphasis
from calc.expr import Quantity, Symbol
from calc.record import Text
from calc.units import UNITS
from report.text.numbers import MINUS, number_text

NBSP = "\u00a0"
SOFT_HYPHEN = "\u00ad"
# The last two are calc.units' raised comma and slash.
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻˒ᐟ"
_LEVEL = f"0123456789{MINUS},/"
_LOWERED = str.maketrans(_RAISED, _LEVEL)
_LIFTED = str.maketrans(_LEVEL, _RAISED)
_RAISED_RUN = re.compile(f"([{_RAISED}]+)")
# As in «резервуаре II».
_BEFORE_ROMAN_NUMERAL = re.compile(r"(?<=[а-яё]) (?=(I{1,3}|IV)\b)")
_UPRIGHT_WORDS = re.compile(r"(Re|^(?:Fr|Nu|Pr|Gr|Eu)$|NPSH|max|min|(?<![A-Za-z])(?:II+|I$))")
_LONGEST_ITALIC_RUN = 2
# The variants of a work share most of their words, so what is made from a text is kept for this many.
REPEATED_TEXTS = 4000


@dataclass(frozen=True)
class Span:
    text: str
    italic: bool = False
    script: Literal["", "sub", "sup"] = ""
    bold: bool = False

    def with_text(self, text: str) -> "Span":
        return Span(text, self.italic, self.script, self.bold)


@dataclass(frozen=True)
class Name:
    """A quantity's symbol. Latin letters are italic; Greek, Russian, digits and words such as Re are upright."""

    base: tuple[Span, ...]
    subscript: tuple[Span, ...] = ()


@dataclass(frozen=True)
class Ref:
    """`number` is what is printed, without brackets. `label` is unique within its kind."""

    kind: Literal["formula", "table", "figure", "appendix", "source"]
    label: str
    number: str

    @property
    def text(self) -> str:
        return {"formula": "({})", "source": "[{}]"}.get(self.kind, "{}").format(self.number)


Inline = Span | Name | Ref
Inlines = Sequence[Inline]


@cache
def name_of(notation: str) -> Name:
    base, _, subscript = notation.partition("_")
    return Name(_styled(base, ""), _styled(subscript, "sub"))


def value_text(value: float, unit: str) -> str:
    """
    >>> value_text(0.063, "m3/s").replace(NBSP, " "), value_text(20, "deg")
    ('0,063 м³/с', '20°')
    """
    gap = "" if unit in ("", "deg") else NBSP
    return number_text(value) + gap + UNITS[unit].russian.replace(" ", NBSP)


def inlines(text: Text | Citation) -> list[Inline]:
    match text:
        case str():
            return list(_with_raised(text))
        case Emphasis(content, italic, bold):
            return [replace(span, italic=italic, bold=bold) for span in spans(inlines(content))]
        case Citation(key, number):
            return [Ref("source", key, str(number))]
        case Symbol():
            return [name_of(text.notation)]
        case Quantity():
            return inlines(value_text(text.printed_in(text.symbol.note_unit), text.symbol.note_unit))
    return [inline for part in text for inline in inlines(part)]


@lru_cache(maxsize=REPEATED_TEXTS)
def _with_raised(text: str) -> tuple[Span, ...]:
    parts = _RAISED_RUN.split(_BEFORE_ROMAN_NUMERAL.sub(NBSP, clean(text)))
    return tuple(
        Span(part.translate(_LOWERED), script="sup") if index % 2 else Span(part)
        for index, part in enumerate(parts)
        if part
    )


def equality(quantity: Quantity, unit: str | None = None) -> Text:
    """«v = 1,283 м/с», in the note's unit unless another is named."""
    unit = quantity.symbol.note_unit if unit is None else unit
    return quantity.symbol, f"{NBSP}={NBSP}", value_text(quantity.printed_in(unit), unit)


def clean(text: str) -> str:
    """One line, with accents joined to their letters, and no control characters."""
    if text.replace(NBSP, " ").isprintable() and unicodedata.is_normalized("NFC", text):
        return text
    spaced = re.sub(f"[^\\S{NBSP}]+", " ", unicodedata.normalize("NFC", text))
    return "".join(character for character in spaced if character.isprintable() or character in NBSP + SOFT_HYPHEN)


def spans(text: Iterable[Inline]) -> list[Span]:
    """Symbols and references as styled text, for places that cannot hold formulas or fields."""
    flat: list[Span] = []
    for inline in text:
        if isinstance(inline, Name):
            flat += (*inline.base, *inline.subscript)
        else:
            flat.append(Span(inline.text) if isinstance(inline, Ref) else inline)
    return flat


def plain(text: Iterable[Inline]) -> str:
    return "".join(map(_unstyled, text)).replace(NBSP, " ").replace(SOFT_HYPHEN, "")


def _unstyled(inline: Inline) -> str:
    if isinstance(inline, Name):
        parts = ("".join(span.text for span in part) for part in (inline.base, inline.subscript) if part)
        return "_".join(parts)
    return inline.text.translate(_LIFTED) if isinstance(inline, Span) and inline.script == "sup" else inline.text


def _styled(text: str, script: Literal["", "sub"]) -> tuple[Span, ...]:
    styled = []
    for index, word in enumerate(_UPRIGHT_WORDS.split(clean(text))):
        for part in filter(None, [word] if index % 2 else re.split("([A-Za-z]+)", word)):
            latin = part.isascii() and part.isalpha()
            # A lone I is a Roman numeral only in a subscript.
            upright = index % 2 and (part != "I" or script or text != "I")
            styled.append(Span(part, latin and not upright and len(part) <= _LONGEST_ITALIC_RUN, script))
    return tuple(styled)
