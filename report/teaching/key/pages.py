"""Typesetting the key's PDF files in parts. The engine needs megabytes for each page, until the whole part is done."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from io import BytesIO
from typing import IO

from report.building.embedded import compile_typst, free_memory
from report.settings import Config
from report.writers.typst import typst_page


@dataclass(frozen=True)
class PdfPart:
    """Typst source with the files that it reads."""

    source: str
    font: str
    files: Mapping[str, str] = field(default_factory=dict)


def render_sheets(template: str, config: Config, /, **values: object) -> str:
    return typst_page(template, config.page, fields=config.title, **values)


def typeset(part: PdfPart) -> bytes:
    pdf = compile_typst(part.source, part.files, part.font)
    free_memory(part.font)
    return pdf


def join_pdfs(parts: Iterable[bytes], file: IO[bytes]) -> None:
    """Write the parts' pages as one PDF, with the first part's title."""
    from pypdf import PdfReader, PdfWriter

    writer = PdfWriter()
    for part in parts:
        reader = PdfReader(BytesIO(part))
        if not writer.pages:
            writer.metadata = reader.metadata
        for page in reader.pages:
            writer.add_page(page)
        # The writer would otherwise hold every reader, with all that it has parsed.
        writer.reset_translation(reader)
        reader.close()
    writer.write(file)
