"""Text and formulas spelled in Typst. Text is always a string literal, so nothing in it is markup."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import groupby

from report.document import maths
from report.text.inline import NBSP, REPEATED_TEXTS, Inline, Name, Span, clean, plain, spans

_SIGNS = {maths.DOT: "dot", maths.TIMES: "times", "−": "-", "/": "slash", "<": "lt", ">": "gt"}
# Typst prints a space that stands beside text in a formula, so an empty comment parts the items instead.
_NO_SPACE = "/**/"
_SPACES = re.compile(f"([ {NBSP}])")
# Typst would break «1–2» and «м³/с» at the sign. A word joiner would spoil the PDF's text, so they are boxed.
_UNBROKEN = re.compile(r"\S{1,8}[–/]\S{1,8}")
_BRACKETS = {"(": "paren.l", ")": "paren.r"}


def string(text: str) -> str:
    return f'"{_escaped(text)}"'


def _escaped(text: str) -> str:
    return clean(text).replace("\\", "\\\\").replace('"', '\\"')


def plain_lines(lines: Iterable[Iterable[Inline]]) -> str:
    """Spell lines of running text as one piece of content."""
    spelled = (_escaped("".join(span.text for span in spans(line))) for line in lines)
    return 'text("' + "\\n".join(spelled) + '")'


def text(inlines: Iterable[Inline]) -> str:
    """An expression whose value is content."""
    return _spelled(tuple(inlines))


@lru_cache(maxsize=REPEATED_TEXTS)
def _spelled(whole: tuple[Inline, ...]) -> str:
    if not any(isinstance(inline, Span) and ("/" in inline.text or "–" in inline.text) for inline in whole):
        return "{" + "; ".join(_merged(whole)) + "}"
    parts: list[str] = []
    for boxed, words in groupby(_words(whole), lambda word: bool(_UNBROKEN.fullmatch(plain(word)))):
        spelled = "; ".join(_merged(inline for word in words for inline in word))
        parts.append(f"box({{{spelled}}})" if boxed else spelled)
    return "{" + "; ".join(parts) + "}"


def formula(row: maths.Row) -> str:
    return _NO_SPACE.join(filter(None, map(_node, row)))


def _words(inlines: Iterable[Inline]) -> Iterator[list[Inline]]:
    """Words and the spaces between them, in turn."""
    pieces: list[Inline] = []
    for inline in inlines:
        if isinstance(inline, Span):
            pieces += map(inline.with_text, filter(None, _SPACES.split(inline.text)))
        else:
            pieces.append(inline)
    yield from (
        list(word) for _, word in groupby(pieces, lambda piece: isinstance(piece, Span) and piece.text in (" ", NBSP))
    )


def is_running(inline: Inline) -> bool:
    """Tell whether this is text in the ordinary type, rather than a symbol, a reference or a styled span."""
    return isinstance(inline, Span) and not (inline.italic or inline.script or inline.bold)


def _merged(inlines: Iterable[Inline]) -> Iterator[str]:
    for running, run in groupby(inlines, is_running):
        yield from [f"text({string(''.join(span.text for span in spans(run)))})"] if running else map(_inline, run)


def _inline(inline: Inline) -> str:
    match inline:
        case Name():
            return f"${_node(inline)}$"
        case Span(bold=True):
            return f'text(weight: "bold", {_inline(replace(inline, bold=False))})'
        case Span(italic=True):
            return f'text(style: "italic", {_inline(replace(inline, italic=False))})'
        case Span(content, script="sup"):
            return f"super({string(content)})"
    return f"text({string(inline.text)})"


def _letters(letters: Iterable[Span]) -> str:
    return _NO_SPACE.join(_NO_SPACE.join(span.text) if span.italic else f"up(#{string(span.text)})" for span in letters)


def _node(node: maths.Node) -> str:
    match node:
        case Name(base, subscript):
            return f"attach({_letters(base)}, br: {_letters(subscript)})" if subscript else _letters(base)
        case maths.Digits(digits):
            return f'num(#"{digits}")'
        case maths.Sign(sign):
            return _SIGNS.get(sign, sign)
        case maths.Words(words):
            return f"words(#{text(words)})"
        case maths.Function(name):
            return f'op("{name}")'
        case maths.Group(body):
            return formula(body)
        case maths.Fraction(numerator, denominator):
            return f"frac({formula(numerator)}, {formula(denominator)})"
        case maths.Root(body):
            return f"sqrt({formula(body)})"
        case maths.Raised(Name(base, subscript), exponent) if subscript:
            return f"attach({_letters(base)}, br: {_letters(subscript)}, tr: {formula(exponent)})"
        case maths.Raised(base, exponent):
            return f"attach({_node(base)}, tr: {formula(exponent)})"
        case maths.Fenced(body, left):
            return f"abs({formula(body)})" if left == "|" else f"lr(({formula(body)}))"
        case maths.Bracket(bracket, tall):
            return f"stretch({_BRACKETS[bracket]}, size: #2.3em)" if tall else _BRACKETS[bracket]
