"""Solving one variant for the key. This runs in a worker, and returns only what the key's files need."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calc.errors import InputError
from calc.expr import Quantity, Symbol
from calc.sheet import Sheet
from calc.work import Case
from report.document.blocks import FigureBlock
from report.document.prose import asides, styled_remarks
from report.drawing.svg import to_svg
from report.settings import Config
from report.solving import solved
from report.teaching.key.guide.choice import guide_of, topics_of
from report.teaching.key.guide.topics import Topic, said
from report.teaching.key.moodle import Question, question_of
from report.teaching.key.pump_choice import chosen_pump, close_call, offered
from report.teaching.key.task_sheets import TaskBody, task_body
from report.teaching.key.tasks import pointer_to_guide, task_blocks
from report.teaching.marking.forms import sought
from report.text.inline import Inlines, plain


@dataclass(frozen=True)
class Equipment:
    """The chosen pump, the percentage cut from its impeller, and the motor's model if the series has one.

    `offered` are the models that the task sheet names.
    """

    pump: str
    rpm: float
    trim: int
    motor: str
    offered: Sequence[str]


@dataclass(frozen=True)
class Solution:
    """`answers` are all that the note lists. Those that are not given as data are also in `sought`.

    `verdicts` are the answers in words, by their columns' heads. `remarks` are by their plain text.
    """

    quantities: Mapping[str, Quantity]
    answers: Sequence[str]
    sought: Sequence[str]
    remarks: Mapping[str, Inlines]
    asides: Sequence[str]
    equipment: Equipment | None
    verdicts: Mapping[str, str]

    def value(self, column: Symbol) -> float | None:
        quantity = self.quantities.get(column.id)
        return None if quantity is None else quantity.to(column.note_unit)


@dataclass(frozen=True)
class VariantJob:
    case: Case
    config: Config
    tolerance: float


@dataclass(frozen=True)
class PreparedVariant:
    solution: Solution
    task: TaskBody
    topics: tuple[Topic, ...]
    question: Question


def prepare(job: VariantJob) -> PreparedVariant | InputError:
    """Solve a variant and word its task. A refusal is returned, so that every such variant can be named."""
    case, config = job.case, job.config
    try:
        sheet = solved(case)
    except InputError as error:
        return error
    wanted = [symbol.id for symbol in sought(sheet)]
    equipment = _equipment(case, sheet)
    told = styled_remarks(sheet) + (close_call(case, sheet, equipment.offered) if equipment else [])
    guide = guide_of(case)
    verdicts = guide.verdicts(sheet) if guide and guide.verdicts else {}
    remarks = {plain(remark): remark for remark in told}
    solution = Solution(sheet.quantities, list(sheet.answers), wanted, remarks, asides(sheet), equipment, verdicts)
    task, topics = task_blocks(case, sheet, config), topics_of(case, sheet)
    pointer = pointer_to_guide(case, sheet, config, job.tolerance) if topics else []
    font = config.page.font
    svgs = {block.label: to_svg(block.drawing, font) for block in task if isinstance(block, FigureBlock)}
    question = question_of(case, task, svgs, [sheet[id] for id in wanted], job.tolerance, font)
    return PreparedVariant(solution, task_body(task + pointer, svgs), topics, question)


def _equipment(case: Case, sheet: Sheet) -> Equipment | None:
    if not (pump := chosen_pump(sheet)):
        return None
    motor = said(sheet, "pump.conclusion")[0].values["motor"]
    return Equipment(pump.model, pump.rpm, pump.trim, str(motor or ""), offered(case, sheet))
