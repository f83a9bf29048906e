"""From a filled sheet to a document."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from calc import record
from calc.display import Display
from calc.sheet import Sheet
from calc.work import Case, Work
from report.document import prose, tables
from report.document.blocks import (
    Block,
    Bullets,
    Contents,
    Document,
    DrawingSheet,
    FigureBlock,
    HeadingBlock,
    Paragraph,
    Source,
    TitlePage,
)
from report.document.cropping import cropped
from report.document.floats import with_floats
from report.document.formulas import FormulaPrinter
from report.document.numbering import Numbering
from report.drawing.a3 import frame_sheet
from report.drawing.canvas import Canvas
from report.settings import Config
from report.text import title_block
from report.text.inline import NBSP, Span, inlines, plain

STRUCTURAL_TITLES = {
    "task": "Задание",
    "contents": "Содержание",
    "introduction": "Введение",
    "conclusion": "Заключение",
    "sources": "Список использованных источников",
}
# In a source: the spaces after initials, and before a separating sign or «с.».
_TIED = re.compile(r"(?<=\b[А-ЯA-Z]\.) (?=\w)| (?=[–:/] |с\.)")


def compose(case: Case, sheet: Sheet, config: Config) -> Document:
    config = config.for_discipline(case.work.discipline)
    page = TitlePage(config.title, case.work.kind, case.work.title, case.variant)
    code = config.title.code or _default_code(case)
    blocks = _Composer(case.work, sheet, config, code).blocks()
    lead = title_block.form_2(config.title, f"{code} ПЗ", page.title)
    return Document(config.page, page, lead, title_block.form_2a(f"{code} ПЗ"), blocks)


def _default_code(case: Case) -> str:
    initials = "".join(word[0] for word in case.work.kind.replace("-", " ").split()).upper()
    return initials if case.variant is None else f"{initials}.{case.variant:02}"


class _Composer:
    def __init__(self, work: Work, sheet: Sheet, config: Config, code: str) -> None:
        self._work = work
        self._sheet, self._config, self._style, self._code = sheet, config, config.page, code
        self._numbering = Numbering(sheet.entries)
        self._formulas = FormulaPrinter(self._numbering, config.page, sheet)
        self._section_numbers: list[int] = []
        self._has_contents = False

    def blocks(self) -> list[Block]:
        told: list[Block] = []
        for are_remarks, entries in groupby(filter(_is_printed, self._sheet.entries), _is_remark):
            if are_remarks:
                told += self._remarks([entry for entry in entries if isinstance(entry, record.Prose)])
                continue
            for entry in entries:
                if isinstance(entry, record.Equation | Display) and told and isinstance(told[-1], Paragraph):
                    told[-1] = replace(told[-1], leads=True)
                told += self._run_on(told.pop(), entry) if _runs_on(entry) else self._tell(entry)
        appendices = [block for block in told if isinstance(block, DrawingSheet)]
        body = [block for block in told if not isinstance(block, DrawingSheet)]
        return [*with_floats(body, self._style), *self._sources(), *appendices]

    def _tell(self, entry: record.Entry) -> Iterator[Block]:
        match entry:
            case record.PartStart(part):
                yield from self._part(part)
            case record.Heading(level, title):
                yield self._heading(level, title)
            case record.Step(quantity=result, expr=expr, lead=lead) if expr:
                yield from self._formulas.step(result, expr, lead)
            case record.Equation():
                yield self._formulas.equation(entry)
            case Display():
                yield self._formulas.display(entry)
            case record.Prose():
                yield from self._prose(entry)
            case record.Table():
                self._formulas.note_table(entry)
                ref = self._numbering.tables[entry.id]
                yield tables.lay_out(entry, ref.label, ref.number, self._style)
            case record.Figure():
                yield self._figure(entry)

    def _run_on(self, last: Block, entry: record.Entry) -> list[Block]:
        """Join a sentence to the paragraph before it."""
        match list(self._tell(entry)):
            case [Paragraph(text), *rest] if isinstance(last, Paragraph):
                return [replace(last, text=[*last.text, Span(" "), *text]), *rest]
            case blocks:
                return [last, *blocks]

    def _part(self, part: record.Part) -> Iterator[Block]:
        """The contents follow the task, whichever parts the note has."""
        if part != "task" and not self._has_contents:
            self._has_contents = True
            yield Contents(self._structural("contents"))
        if part != "body":
            yield HeadingBlock(0, "", self._structural(part), new_page=True, listed=part != "task")

    def _structural(self, id: str) -> str:
        edit = self._sheet.wording.headings.get(id)
        title = edit.text if edit else STRUCTURAL_TITLES[id]
        return title if self._style.framed else title.upper()

    def _heading(self, level: int, title: str) -> HeadingBlock:
        numbers = [*self._section_numbers, 0, 0, 0][:level]
        self._section_numbers = [*numbers[:-1], numbers[-1] + 1]
        # ГОСТ 7.32 starts each section on a new page; 2.105 only advises it.
        new_page = level == 1 and not self._style.framed
        return HeadingBlock(level, ".".join(map(str, self._section_numbers)), title, new_page)

    def _remarks(self, remarks: Sequence[record.Prose]) -> Iterator[Block]:
        """Remarks that follow one another are numbered under one title (ГОСТ 2.105, 4.2.21)."""
        if len(remarks) == 1:
            yield from self._prose(remarks[0], f"Примечание{NBSP}— ")
            return
        yield Paragraph(inlines("Примечания"), leads=True)
        for number, remark in enumerate(remarks, 1):
            yield from self._prose(remark, f"{number}{NBSP}")

    def _prose(self, entry: record.Prose, opening: str = "") -> Iterator[Block]:
        edit = self._sheet.wording.edits.get(entry.key)
        passages = prose.render(entry, self._sheet, self._numbering.references(entry.scope), edit)
        self._formulas.note_prose(plain(passage.text) for passage in passages)
        if opening and passages:
            passages[0].text.insert(0, Span(opening))
        runs = [(bullet, [passage.text for passage in run]) for bullet, run in groupby(passages, lambda p: p.bullet)]
        for bullet, run in runs:
            if bullet:
                yield Bullets(run)
            else:
                yield from (Paragraph(text, leads=_leads_on(plain(text))) for text in run)

    def _figure(self, entry: record.Figure) -> Block:
        ref, caption = self._numbering.figures[entry.id], inlines(entry.caption)
        drawing = self._work.draw(entry.subject)
        assert isinstance(drawing, Canvas)
        if entry.sheet:
            frame_sheet(drawing, self._config.title, self._code, plain(caption), ref.number)
        drawing.place_labels()
        if entry.sheet:
            return DrawingSheet(ref.label, ref.number, plain(caption), drawing)
        return FigureBlock(ref.label, ref.number, caption, inlines(entry.legend), cropped(drawing))

    def _sources(self) -> Iterator[Block]:
        if self._numbering.sources:
            yield HeadingBlock(0, "", self._structural("sources"), new_page=True)
        known = dict(self._sheet.wording.sources)
        if self._config.title.handout:
            known["handout"] = self._config.title.handout
        yield from (
            Source(ref.label, ref.number, inlines(_TIED.sub(NBSP, known[ref.label]))) for ref in self._numbering.sources
        )


def _leads_on(text: str) -> bool:
    """Say whether a paragraph stays with the next: it ends in a colon, or is one word, as «Решение.» is."""
    return text.endswith(":") or " " not in text


def _is_printed(entry: record.Entry) -> bool:
    if isinstance(entry, record.Step | record.Table):
        return entry.printed
    return not isinstance(entry, record.Check | record.Aside)


def _runs_on(entry: record.Entry) -> bool:
    return isinstance(entry, record.Prose) and bool(entry.values.get("runs_on"))


def _is_remark(entry: record.Entry) -> bool:
    return isinstance(entry, record.Prose) and entry.remark
