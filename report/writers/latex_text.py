"""Text and formulas spelled in LaTeX."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache, lru_cache

from report.document import maths
from report.text import fonts
from report.text.inline import REPEATED_TEXTS, SOFT_HYPHEN, Inline, Name, Ref, Span, clean

# pylatex would put hyphens and brackets in braces, which spoils kerning and breaks, and set a caret as an accent.
_OWN_ESCAPES = {"-": "-", "[": "[", "]": "]", "^": r"\textasciicircum{}", SOFT_HYPHEN: r"\-"}
_GREEK_NAMES = (
    "alpha beta gamma delta varepsilon zeta eta theta lambda mu nu xi pi rho sigma tau varphi omega Delta Sigma"
)
_GREEK = {letter: rf"\up{name} " for letter, name in zip("αβγδεζηθλμνξπρστφωΔΣ", _GREEK_NAMES.split(), strict=True)}
_SIGNS = {maths.DOT: r"\cdot", maths.TIMES: r"\times", "−": "-"}
REFERENCE_PREFIXES = {"formula": "eq", "table": "tab", "figure": "fig", "appendix": "app", "source": "src"}


@lru_cache(maxsize=REPEATED_TEXTS)
def escape(text: str) -> str:
    return "".join(map(_escaped, clean(text)))


@cache
def _escaped(character: str) -> str:
    from pylatex.utils import escape_latex

    if character in _OWN_ESCAPES:
        return _OWN_ESCAPES[character]
    escaped = str(escape_latex(character))
    return rf"\spare{{{character}}}" if escaped == character and fonts.needs_spare(character) else escaped


def text(inlines: Iterable[Inline]) -> str:
    return "".join(map(_inline, inlines))


def formula(row: maths.Row) -> str:
    return " ".join(filter(None, map(_node, row)))


def _inline(inline: Inline) -> str:
    match inline:
        case Name():
            return f"${_name(inline)}$"
        case Ref(kind, label):
            key = f"{REFERENCE_PREFIXES[kind]}:{label}"
            return {"formula": rf"\eqref{{{key}}}", "source": rf"[\ref{{{key}}}]"}.get(kind, rf"\ref{{{key}}}")
        case Span(bold=True):
            return rf"\textbf{{{_inline(replace(inline, bold=False))}}}"
        case Span(italic=True):
            return rf"\textit{{{_inline(replace(inline, italic=False))}}}"
        case Span(content, script="sup"):
            return rf"\textsuperscript{{{escape(content)}}}"
    return escape(inline.text)


@lru_cache(maxsize=REPEATED_TEXTS)
def _name(name: Name) -> str:
    base = _letters(name.base)
    return f"{base}_{{{_letters(name.subscript)}}}" if name.subscript else base


def _letters(spans: Iterable[Span]) -> str:
    def spell(span: Span) -> str:
        if span.italic or (span.text.isascii() and span.text.isdigit()):
            return span.text
        if all(character in _GREEK for character in span.text):
            return "".join(_GREEK[character] for character in span.text)
        return rf"\text{{{escape(span.text)}}}"

    return "".join(map(spell, spans)).rstrip()


def _node(node: maths.Node) -> str:
    match node:
        case Name():
            return _name(node)
        case maths.Digits(digits):
            return digits.replace(",", "{,}")
        case maths.Sign(sign):
            return _SIGNS.get(sign, sign)
        case maths.Words(spans):
            return rf"\text{{{text(spans)}}}"
        case maths.Function(name):
            return f"\\{name}" if name in ("lg", "sin", "cos") else rf"\operatorname{{{name}}}"
        case maths.Group(body):
            return formula(body)
        case maths.Fraction(numerator, denominator):
            return rf"\frac{{{formula(numerator)}}}{{{formula(denominator)}}}"
        case maths.Root(body):
            return rf"\sqrt{{{formula(body)}}}"
        case maths.Raised(base, exponent):
            return f"{_node(base)}^{{{formula(exponent)}}}"
        case maths.Fenced(body, left, right):
            return rf"\left{left} {formula(body)} \right{right}"
        case maths.Bracket(bracket, tall):
            return (r"\biggl(" if bracket == "(" else r"\biggr)") if tall else bracket
