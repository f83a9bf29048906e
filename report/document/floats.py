"""Which figures may let the text after them fill the page."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from report.document.blocks import Block, Contents, FigureBlock, HeadingBlock, Paragraph, TableBlock
from report.document.heights import height, line_height, page_height
from report.settings import PageStyle
from report.text.inline import plain

# A figure lower than this share of the page stays where it is cited: the gap that it may leave is small.
_SMALL = 0.3
# With fewer lines than this to run on, a floating figure would only hang below a gap.
_LINES_TO_FLOAT = 3
# With less room than this left on its page, in mm, a figure leaves the gap rather than land inside the next argument.
SMALL_GAP = 70


def with_floats(run: Sequence[Block], style: PageStyle) -> list[Block]:
    placed: list[Block] = []
    for index, block in enumerate(run):
        if isinstance(block, FigureBlock):
            is_large = height([block], style) > _SMALL * page_height(style)
            text = height(takewhile(_runs_on, run[index + 1 :]), style)
            has_text = text >= _LINES_TO_FLOAT * line_height(style)
            block = replace(block, floats=(is_large and has_text) or _could_overtake(block, placed, style))
        placed.append(block)
    return placed


def _runs_on(block: Block) -> bool:
    if isinstance(block, TableBlock):
        return not block.breakable
    # A one-word paragraph, such as «Решение.», opens a new part as a heading does.
    if isinstance(block, Paragraph) and re.fullmatch(r"\w+\.", plain(block.text)):
        return False
    return not isinstance(block, Contents | FigureBlock | HeadingBlock)


def _could_overtake(figure: FigureBlock, placed: Sequence[Block], style: PageStyle) -> bool:
    """Say whether a figure left in the text could stand above an earlier one that floats to the same page's foot."""
    room = page_height(style) - height([figure], style)
    for block in reversed(placed):
        room -= height([block], style)
        if room < 0 or isinstance(block, FigureBlock):
            return room >= 0 and isinstance(block, FigureBlock) and block.floats
    return False
