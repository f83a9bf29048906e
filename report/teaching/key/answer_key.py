"""One work's solved variants, and the columns that they share."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from calc.expr import Symbol
from calc.work import Case, Field, Work
from report.reading.variants import ranges
from report.teaching.key.guide.choice import guide_of
from report.teaching.key.likeness import Likeness, likeness
from report.teaching.key.pump_choice import catalogue_of
from report.teaching.key.rows import KeyRow
from report.teaching.key.settings_text import fields_of
from report.teaching.key.solutions import Solution
from report.text.inline import value_text


@dataclass(frozen=True)
class AnswerKey:
    """`cases` has one case for each variant, by number. `solutions` are by the case's name."""

    rows: Sequence[KeyRow]
    cases: Sequence[Case]
    solutions: Mapping[str, Solution]
    checkpoint_ids: Sequence[str]
    tolerance: float

    @property
    def work(self) -> Work:
        return self.cases[0].work

    @property
    def has_students(self) -> bool:
        return any(row.listed_name for row in self.rows)

    @cached_property
    def has_pumps(self) -> bool:
        return any(solution.equipment for solution in self.solutions.values())

    @cached_property
    def verdicts(self) -> list[str]:
        """The questions that are answered in words."""
        return list(dict.fromkeys(chain.from_iterable(solution.verdicts for solution in self.solutions.values())))

    @property
    def guide_case(self) -> Case:
        """A case whose catalogue has only the pumps that the sheets name. To show that none fits takes them all."""
        first, chosen = self.cases[0], [solution.equipment for solution in self.solutions.values()]
        if not all(chosen):
            return first
        named = {model for each in chosen if each for model in each.offered}
        return replace(first, pumps=[pump for pump in catalogue_of(first) if pump.model in named])

    def solution(self, row: KeyRow) -> Solution:
        return self.solutions[row.case.name]

    @cached_property
    def answers(self) -> list[Symbol]:
        """The answers that any variant has: first those that the work declares, in its order."""
        found = dict.fromkeys(chain.from_iterable(solution.answers for solution in self.solutions.values()))
        declared = [id for id in self.work.answers if id in found]
        return self._symbols(dict.fromkeys([*declared, *found]))

    @cached_property
    def checkpoints(self) -> list[Symbol]:
        return self._symbols(self.checkpoint_ids)

    @cached_property
    def inputs(self) -> list[Field]:
        """The fields that differ between variants, or have no default and are given."""
        inputs = []
        for field in fields_of(self.cases[0]):
            values = {case.values[field.name] for case in self.cases}
            if len(values) > 1 or (field.default is None and values != {None}):
                inputs.append(field)
        return inputs

    @cached_property
    def settings(self) -> list[Field]:
        """The other fields that have a value. It is the same in every variant."""
        first = self.cases[0]
        guide = guide_of(first)
        used = (field for field in fields_of(first) if not (guide and field.name.startswith(guide.unused)))
        return [field for field in used if field not in self.inputs and first.values[field.name] is not None]

    @cached_property
    def likeness(self) -> Likeness | None:
        return likeness(self.solutions, self.tolerance)

    @cached_property
    def asides(self) -> list[str]:
        """Each aside once, with its variants unless they all have it."""
        having = variants_by_text({name: solution.asides for name, solution in self.solutions.items()})
        everyone = len(self.solutions)
        return [
            text if len(names) == everyone else f"{variants_named(names)}. {text}" for text, names in having.items()
        ]

    @property
    def notices(self) -> list[str]:
        """What the teacher should know of the key as a whole."""
        tolerance = value_text(100 * self.tolerance, "%")
        guide = guide_of(self.cases[0])
        notices = [f"Допустимое отклонение ответов — {tolerance}.", *(guide.notices if guide else ()), *self.asides]
        if not (alike := self.likeness):
            return notices
        warning = (
            f"Есть варианты, ответы которых неразличимы при допуске {tolerance}, так что "
            f"списывание по ним не видно; таких вариантов {alike.count} из {len(self.solutions)}. Например, все ответы "
            f"варианта {alike.example} будут засчитаны и в других: {numbers_of(alike.twins).replace('-', '–')}."
        )
        return [warning, *notices]

    def _symbols(self, ids: Iterable[str]) -> list[Symbol]:
        """Give one symbol for each id, as most variants have it."""
        symbols = []
        for id in ids:
            counts = Counter(each.quantities[id].symbol for each in self.solutions.values() if id in each.quantities)
            symbols.append(max(counts, key=lambda symbol: counts[symbol]))
        return symbols


def variants_by_text(texts: Mapping[str, Iterable[str]]) -> dict[str, list[str]]:
    """Turn each variant's texts into each text's variants.

    >>> variants_by_text({"1": ["a", "b", "a"], "2": ["b"]})
    {'a': ['1'], 'b': ['1', '2']}
    """
    having: dict[str, list[str]] = {}
    for name, own in texts.items():
        for text in dict.fromkeys(own):
            having.setdefault(text, []).append(name)
    return having


def numbers_of(names: Sequence[str]) -> str:
    """
    >>> numbers_of(["1", "2", "3", "7"]), numbers_of(["my-pipe"])
    ('1-3, 7', 'my-pipe')
    """
    return ranges(list(map(int, names))) if all(map(str.isdecimal, names)) else ", ".join(names)


def variants_named(names: Sequence[str]) -> str:
    if len(names) == 1:
        return f"Вариант {names[0]}"
    return f"Варианты {numbers_of(names).replace('-', '–')}"
