"""The document's blocks as paragraphs and tables, with figures placed where they leave no wide gap."""

from collections.abc import Sequence
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from report.document import blocks
from report.document.floats import SMALL_GAP
from report.document.tails import Tail, with_tails
from report.settings import MM_PER_POINT, PageStyle
from report.text.inline import Ref
from report.writers.docx.contents import Outline
from report.writers.docx.formulas import calculation, forbid_splitting, numbered_formula
from report.writers.docx.markup import has, paragraph, tag
from report.writers.docx.pagination import Cursor, Ruler
from report.writers.docx.pictures import Pictures
from report.writers.docx.tables import data_table
from report.writers.docx.text import runs, target


@dataclass(frozen=True)
class _Passage:
    """Blocks that no figure may part, such as a lead-in, its formula and the numbers."""

    blocks: list[blocks.Block]
    elements: list[Element]


class BodyWriter:
    def __init__(self, page: PageStyle, ruler: Ruler, pictures: Pictures, outline: Outline) -> None:
        self._page, self._ruler, self._pictures, self._outline = page, ruler, pictures, outline

    def write(self, run: Sequence[blocks.Block], cursor: Cursor) -> list[Element]:
        """`cursor` is where the first block starts."""
        passages = self._passages(run, opens_section=not cursor.used)
        written: list[Element] = []
        last: blocks.Block | None = None
        chosen = 0
        while passages:
            chosen = self._next(passages, cursor, passing=bool(chosen))
            passage = passages.pop(chosen)
            if written and written[-1].tag == "w:tbl":
                _set_off(passage, ruled=isinstance(last, blocks.TableBlock))
            for end, element in enumerate(passage.elements, 1):
                if element.tag == "w:tbl" and not self._fits(passage.elements[:end], cursor):
                    forbid_splitting(element)
            written += passage.elements
            cursor, last = cursor.after(self._ruler.lines(passage.elements)), passage.blocks[-1]
        return written

    def _passages(self, run: Sequence[blocks.Block], opens_section: bool) -> list[_Passage]:
        passages: list[_Passage] = []
        for piece in with_tails(run, self._page):
            together = piece.blocks if isinstance(piece, Tail) else [piece]
            for block in together:
                elements = self._block(block, opens_section and not passages)
                if block is not together[-1]:
                    _keep_with_next(elements)
                if not passages or not _goes_on(passages[-1].blocks[-1], block):
                    passages.append(_Passage([], []))
                passages[-1].blocks.append(block)
                passages[-1].elements.extend(elements)
        return passages

    def _next(self, waiting: Sequence[_Passage], cursor: Cursor, passing: bool) -> int:
        """Word has no floats, so a figure that needs a new page lets the text that fills this one go first.

        Near the page's foot it leaves the gap instead, unless text is `passing` it already.
        """
        first = waiting[0].blocks[0]
        floats = isinstance(first, blocks.FigureBlock) and first.floats
        near_foot = not passing and (cursor.room - cursor.used) * MM_PER_POINT < SMALL_GAP
        if not floats or near_foot or len(waiting) == 1 or self._fits(waiting[0].elements, cursor):
            return 0
        return int(all(map(_may_pass_a_figure, waiting[1].blocks)) and self._fits(waiting[1].elements, cursor))

    def _fits(self, elements: Sequence[Element], cursor: Cursor) -> bool:
        return cursor.after(self._ruler.lines(elements)).page == cursor.page

    def _block(self, block: blocks.Block, opens_section: bool) -> list[Element]:
        match block:
            case blocks.HeadingBlock():
                return [self._outline.heading(block, block.new_page and not opens_section)]
            case blocks.Paragraph(text, leads):
                return [paragraph("BodyText", runs(text), keep_next=leads)]
            case blocks.Bullets(items):
                return [paragraph("ListBullet", runs(text)) for text in items]
            case blocks.Formula():
                return numbered_formula(block, self._page)
            case blocks.Calculation(lines):
                return calculation(lines, self._page)
            case blocks.TableBlock():
                return data_table(block, self._page)
            case blocks.FigureBlock():
                return self._pictures.figure(block)
            case blocks.Source(label, number, text):
                return [paragraph("Bibliography", target(Ref("source", label, number), runs(text)))]
        raise TypeError(f"cannot write {block!r}")


def _keep_with_next(elements: Sequence[Element]) -> None:
    for element in elements:
        for properties in element.iter("w:pPr"):
            if not has(properties, "w:keepNext"):
                properties.insert(1, tag("w:keepNext"))


def _goes_on(before: blocks.Block, block: blocks.Block) -> bool:
    leads = isinstance(before, blocks.HeadingBlock) or (isinstance(before, blocks.Paragraph) and before.leads)
    return leads or isinstance(block, blocks.Calculation)


def _may_pass_a_figure(block: blocks.Block) -> bool:
    return not isinstance(block, blocks.FigureBlock | blocks.HeadingBlock)


def _set_off(passage: _Passage, ruled: bool) -> None:
    """Word leaves no space below a table, and joins two tables that touch."""
    if ruled and isinstance(passage.blocks[0], blocks.Paragraph):
        next(passage.elements[0].iter("w:pStyle")).set("w:val", "AfterTable")
    elif isinstance(passage.blocks[0], blocks.Formula) or (ruled and isinstance(passage.blocks[0], blocks.Bullets)):
        passage.elements.insert(0, paragraph("Normal" if ruled else "Spacer"))
