"""The embedded engine: Typst from its wheel, with no packages and no network."""

from collections.abc import Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from contextvars import copy_context
from functools import cache
from typing import Literal, Self

import typst

from calc.errors import InputError, Place
from calc.messages import tr
from report.building.errors import BuildError
from report.text import fonts

# Typst keeps what it has worked out until it has compiled this many other things.
_CACHE_AGE = 10


@cache
def _fonts(with_system: bool) -> typst.Fonts:
    folders = [str(fonts.REGULAR.parent), str(fonts.MATH.parent)]
    return typst.Fonts(include_system_fonts=with_system, include_embedded_fonts=False, font_paths=folders)


@cache
def _compiler(with_system: bool) -> typst.Compiler:
    return typst.Compiler(font_paths=_fonts(with_system))


def require_font(font: str) -> None:
    if font and font.casefold() not in (family.casefold() for family in _fonts(True).families()):
        raise InputError(
            tr("page.font = {font!r} is not installed", font=font),
            remedy=tr("install it, or leave it out for the built-in STIX"),
            place=Place(field="page.font"),
        )


def compile_typst(
    source: str,
    files: Mapping[str, str] | None = None,
    font: str = "",
    format: Literal["pdf", "png"] = "pdf",
    ppi: float = 300,
) -> bytes:
    """Typeset a source that may read the text `files`, and nothing from the disk. A PNG must be of one page."""
    (result,) = compile_pages(source, files, font, format, ppi)
    return result


def compile_pages(
    source: str, files: Mapping[str, str] | None, font: str, format: Literal["pdf", "png", "svg"], ppi: float = 300
) -> list[bytes]:
    """Typeset a source as one PDF, or as a picture for each page."""
    texts = {"main.typ": source, **(files or {})}
    inputs = {name: text.encode() for name, text in texts.items()}
    try:
        result = _compiler(bool(font)).compile(inputs, format=format, ppi=ppi, pdf_tags=False)  # type: ignore[type-var]
    except typst.TypstError as error:
        raise BuildError(tr("the embedded engine failed: {reason}", reason=error.message), error.diagnostic) from error
    assert result is not None
    return result if isinstance(result, list) else [result]


def render_svg(svg: str, font: str = "", format: Literal["pdf", "png"] = "pdf", ppi: float = 300) -> bytes:
    """Put a drawing on a page of its own size."""
    # With the note's own fonts, the engine parses a drawing once for both its page and the note.
    source = f"""#set document(date: none)
        #set text(font: {fonts.typst_families(font, svg)}, fallback: false)
        #set page(width: auto, height: auto, margin: 0mm)
        #image("drawing.svg")"""
    rendered = compile_typst(source, {"drawing.svg": svg}, font, format, ppi)
    if format == "png":
        free_memory(font)
    return rendered


def free_memory(font: str) -> None:
    """Have the engine drop the pages and bitmaps that it has made, which may take tens of megabytes each."""
    _age_cache(_CACHE_AGE, font)


def keep_only_latest(font: str) -> None:
    """Have the engine drop all but what its last document used, which the next one may then reuse."""
    _age_cache(_CACHE_AGE - 2, font)


def _age_cache(turns: int, font: str) -> None:
    for _ in range(turns):
        compile_typst("", None, font)


class BackgroundRenderer:
    """Renders drawings in turn on a second thread, for use in a `with` block. Python runs on while the engine works.

    The engine serves one caller at a time, so nothing else may use it inside the block.
    """

    def __init__(self, font: str) -> None:
        self._font = font
        self._thread = ThreadPoolExecutor(max_workers=1)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._thread.shutdown(cancel_futures=True)

    def start(self, svg: str, format: Literal["pdf", "png"], ppi: float = 300) -> Future[bytes]:
        # The context holds the language of an error's message.
        return self._thread.submit(copy_context().run, render_svg, svg, self._font, format, ppi)
