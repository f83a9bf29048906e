"""What a guide is made of, and how it is put together."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from calc.record import Prose
from calc.sheet import Sheet
from calc.work import Case
from report.document import blocks
from report.document.compose import compose
from report.settings import Config


@dataclass(frozen=True)
class Topic:
    """A piece of the guide, which `write(sheet, case, *arguments)` records under `title`.

    Equal topics of different variants are printed once, so whatever may differ between variants is an argument.
    """

    title: str
    write: Callable[..., None]
    arguments: tuple[Hashable, ...] = ()


def guide_blocks(topics: Iterable[Topic], case: Case, config: Config) -> list[blocks.Block]:
    """Compose the topics, those of one title in one section."""
    sections: dict[str, list[Topic]] = {}
    for topic in dict.fromkeys(topics):
        sections.setdefault(topic.title, []).append(topic)
    sheet = Sheet(wording=case.work.wording)
    for title, section in sections.items():
        sheet.section(title)
        for topic in section:
            # Each topic has a scope of its own, so that two can give their tables the same id.
            topic.write(replace(sheet, scope=f"guide{len(sheet.entries)}_"), case, *topic.arguments)
    told = [_numbered_apart(block) for block in compose(case, sheet, config).blocks]
    return [_kept_with(block, following) for block, following in zip_longest(told, told[1:])]


def _kept_with(block: blocks.Block, following: blocks.Block | None) -> blocks.Block:
    """Keep a paragraph with the table after it, so that no page holds a bare table."""
    if isinstance(block, blocks.Paragraph) and isinstance(following, blocks.TableBlock):
        return replace(block, leads=True)
    return block


def _numbered_apart(block: blocks.Block) -> blocks.Block:
    """Number tables «П.1», since a task has its own table 1."""
    if isinstance(block, blocks.TableBlock | blocks.Formula):
        return replace(block, number=f"П.{block.number}")
    return block


def said(sheet: Sheet, key: str) -> Sequence[Prose]:
    """Find where a solution used a paragraph."""
    return [entry for entry in sheet.entries if isinstance(entry, Prose) and entry.key == key]
