"""Keeping the last blocks before a new page together, so that no page holds only a few lines or a lone figure."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from report.document import blocks
from report.document.heights import height, page_height
from report.settings import PageStyle

# Shares of the page. A tail of text that is longer than the most would leave too wide a gap on the page before it.
_LEAST, _MOST = 0.29, 0.46
# A tail with a figure is longer, since the figure would leave its gap in any case.
_LEAST_BESIDE_FIGURE, _MOST_WITH_FIGURE = 0.13, 0.9
# A closing table moves whole, or its last rows would have a page to themselves.
_MOST_WITH_TABLE = 0.7
_MOST_ROWS = 16


@dataclass(frozen=True)
class Tail:
    """Blocks that stay on one page."""

    blocks: Sequence[blocks.Block]


def with_tails(run: Sequence[blocks.Block], style: PageStyle) -> list[blocks.Block | Tail]:
    """Gather the end of each stretch of pages into a tail."""
    written: list[blocks.Block | Tail] = []
    stretch: list[blocks.Block] = []
    for block in run:
        if _starts_a_page(block):
            written += _ending_in_a_tail(stretch, style)
            stretch = []
        if isinstance(block, blocks.Bullets):
            stretch += [blocks.Bullets([item]) for item in block.items]
        else:
            stretch.append(block)
    return written + _ending_in_a_tail(stretch, style)


def _starts_a_page(block: blocks.Block) -> bool:
    if isinstance(block, blocks.HeadingBlock):
        return block.new_page
    return isinstance(block, blocks.Contents | blocks.DrawingSheet)


def _ending_in_a_tail(stretch: list[blocks.Block], style: PageStyle) -> list[blocks.Block | Tail]:
    start = _short_section(stretch, style) or _tail_start(stretch, style)
    before, tail = stretch[:start], stretch[start:]
    if len(tail) < 2:
        return list(stretch)
    if any(isinstance(block, blocks.FigureBlock) for block in (before[-1], *tail)):
        before = _with_last_floats_fixed(before)
    return [*before, Tail([_fixed(block) for block in tail])]


def _section_start(run: Sequence[blocks.Block]) -> int:
    """Find the first block after the last heading."""
    return max((index for index, block in enumerate(run, 1) if isinstance(block, blocks.HeadingBlock)), default=0)


def _short_section(stretch: Sequence[blocks.Block], style: PageStyle) -> int | None:
    """Find where the last section starts, if it is short enough to be a tail as a whole."""
    start = _section_start(stretch)
    return start if start > 1 and height(stretch[start:], style) <= _MOST * page_height(style) else None


def _tail_start(stretch: Sequence[blocks.Block], style: PageStyle) -> int:
    """Find the shortest tail that is long enough, or else the longest that may be kept together."""
    page, start = page_height(style), len(stretch)
    most = _MOST_WITH_TABLE if stretch and isinstance(stretch[-1], blocks.TableBlock) else _MOST
    for first in range(len(stretch) - 1, 0, -1):
        kept = stretch[first:]
        figures = [block for block in kept if isinstance(block, blocks.FigureBlock)]
        share = height(kept, style) / page
        if not _may_be_kept(stretch[first]) or share > (_MOST_WITH_FIGURE if figures else most):
            break
        if not _may_open(stretch[first], stretch[first - 1]):
            continue
        start = first
        if len(kept) > 1 and share >= _LEAST and share - height(figures, style) / page >= _LEAST_BESIDE_FIGURE:
            break
    return start


def _may_be_kept(block: blocks.Block) -> bool:
    if isinstance(block, blocks.TableBlock):
        return len(block.rows) <= _MOST_ROWS
    return not isinstance(block, blocks.HeadingBlock | blocks.Contents | blocks.DrawingSheet | blocks.Source)


def _may_open(block: blocks.Block, before: blocks.Block) -> bool:
    is_led = isinstance(before, blocks.Paragraph) and before.leads
    return not is_led and not isinstance(block, blocks.Formula | blocks.Calculation)


def _with_last_floats_fixed(run: Sequence[blocks.Block]) -> list[blocks.Block]:
    """Stop the last section's figures floating, so that none comes after the tail or its figure."""
    start = _section_start(run)
    last = (_fixed(block) if isinstance(block, blocks.FigureBlock) else block for block in run[start:])
    return [*run[:start], *last]


def _fixed(block: blocks.Block) -> blocks.Block:
    if isinstance(block, blocks.FigureBlock):
        return replace(block, floats=False)
    return replace(block, breakable=False) if isinstance(block, blocks.TableBlock) else block
