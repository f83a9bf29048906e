"""Which of a solution's values a student means by a name: its id, or the symbol that the note prints."""

import re
from collections.abc import Sequence
from functools import cached_property

from calc.errors import InputError, warn
from calc.messages import tr
from calc.sheet import Sheet
from calc.work import Work
from report.reading.answers import Typed
from report.reading.handouts import HANDOUT_ANSWERS
from report.reading.heads import Head, Vocabulary, either
from report.teaching.marking.former_names import ONCE_PRINTED, former_names

_GREEK = {
    "λ": ("lambda", "лямбда"),
    "ζ": ("zeta", "ξ", "дзета"),
    "η": ("eta", "КПД"),
    "ν": ("nu",),
    "ρ": ("rho",),
    "μ": ("mu",),
    "δ": ("delta",),
    "Δ": ("Delta",),
    "σ": ("sigma",),
    "ω": ("omega", "w"),
    "Σ": ("∑", "sum"),
    "v": ("υ", "ϑ"),
}
_MOST_LISTED = 6


class Names:
    """Finds the quantities of one sheet by the names that students give them."""

    def __init__(self, work: Work, sheet: Sheet) -> None:
        self._sheet = sheet
        handout = HANDOUT_ANSWERS.get(work.name, {})
        symbols, meanings = {}, {}
        for id, quantity in sheet.quantities.items():
            symbols[id] = [*_spellings(quantity.symbol.notation), *handout.get(id, ())]
            meanings[id] = [quantity.symbol.full_meaning]
        self._ids = Vocabulary(sheet.quantities)
        self._all = Vocabulary(sheet.quantities, synonyms=meanings, symbols=symbols)
        steps = list(sheet.steps())
        self._computed = {step.quantity.id for step in steps}
        self._asked = final_steps(sheet)
        self._symbols = symbols

    @cached_property
    def _former(self) -> Vocabulary:
        return former_names(self._sheet)

    def head(self, typed: Typed) -> Head:
        """Find what a value's name may mean. It has no names if it is unknown here."""
        heads = [self._all.head(name) for name in (typed.name, typed.symbol) if name]
        if not any(head.names and not head.recased for head in heads):
            heads.insert(0, self._former.head(typed.name))
        return min(heads, key=lambda head: len(head.names) or len(self._sheet.quantities) + 1)

    def settle(self, head: Head, typed: Typed) -> str:
        """Choose one of the head's meanings: an answer before a step, and a step before a given. Doubts are told."""
        if len(head.names) == 1:
            self._tell_of_namesake(head.name, typed)
            return head.name
        answers = self._sheet.answers.keys() & self._computed
        once_printed = set(filter(ONCE_PRINTED.fullmatch, head.names))
        for preferred in (answers, self._asked, once_printed, self._computed, head.names):
            if found := [name for name in head.names if name in preferred]:
                break
        if len({self._sheet[name].value for name in found}) > 1:
            meanings = [self._described(name) for name in found[:_MOST_LISTED]]
            raise InputError(
                tr("{head!r} may mean {names}", head=head.text, names=either(meanings)),
                remedy=tr("write one of those exactly"),
            )
        in_note = [name for name in head.names if name in self._asked or name not in self._computed]
        if any(self._sheet[name].value != self._sheet[found[0]].value for name in in_note):
            warn(tr("{head!r} is taken for {name}", head=head.text, name=self._described(found[0])), place=typed.place)
        return found[0]

    def _tell_of_namesake(self, name: str, typed: Typed) -> None:
        """Warn where a given's id is also the symbol of a sought value, as h3 is in the siphon's handout."""
        if name in self._computed:
            return
        for id in self._sheet.answers:
            if id != name and any(self._ids.head(symbol).names == [name] for symbol in self._symbols.get(id, ())):
                warn(
                    tr("{head!r} is taken for {name}", head=typed.name, name=self._described(name)),
                    tr("the sought value is {name}", name=self._described(id)),
                    typed.place,
                )

    def _described(self, id: str) -> str:
        meaning = self._sheet[id].symbol.full_meaning
        return f"{id} ({meaning})" if meaning else id


def final_steps(sheet: Sheet) -> set[str]:
    """Find the printed steps' ids. For one that is worked for an early approximation, take the last, in a table."""
    computed = {step.quantity.id for step in sheet.steps()}
    finals = {step.quantity.id: re.sub(r"try\d+_", "", step.quantity.id) for step in sheet.steps() if step.printed}
    return {final if final in computed else id for id, final in finals.items()}


def _spellings(notation: str) -> Sequence[str]:
    """List a symbol's spellings, with those of a keyboard that has no Greek."""
    spellings = [notation]
    for letter, others in _GREEK.items():
        if letter in notation.partition("_")[0]:
            spellings += [each.replace(letter, other, 1) for each in spellings for other in others]
    return spellings
