"""A recorded step as the note tells it: lead-in, formula, «где» list and numbers."""

from collections import Counter, deque
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace

from calc import spelling
from calc.display import Display
from calc.expr import (
    Applied,
    Expr,
    Law,
    Negative,
    Number,
    Product,
    Quantity,
    Ratio,
    Sum,
    Symbol,
    children,
    leaves,
    symbol_of,
)
from calc.grammar import capitalised
from calc.record import Cell, Equation, Table, Text
from calc.rounding import to_digits
from calc.sheet import Sheet
from calc.units import UNITS
from report.document import leads, maths
from report.document.blocks import Block, Calculation, Formula, Paragraph
from report.document.breaking import break_lines
from report.document.numbering import Numbering
from report.document.prose import cited_formulas
from report.settings import MM_PER_POINT, PageStyle
from report.text.inline import NBSP, Inline, Inlines, Ref, Span, equality, inlines, name_of, plain

# A centred formula leaves this much on each side for its number.
_NUMBER_EM = 2.6
# After a longer «где» list the numbers may go to the next page, or too much of this one would stay empty.
_SHORT_LIST = 3
# A value that the prose gave within this many paragraphs is not explained again.
_RECENT_PARAGRAPHS = 8
# This many letters of a name are the same in all its cases.
_STEM = 5


class FormulaPrinter:
    """Remembers which formulas were printed and which symbols and values the reader has met."""

    def __init__(self, numbering: Numbering, style: PageStyle, sheet: Sheet) -> None:
        self._wording = sheet.wording
        symbols = {(step.quantity.symbol.notation, step.quantity.symbol.meaning) for step in sheet.steps()}
        meanings = Counter(meaning for _, meaning in symbols)
        # «Потери на участке» does not say on which; only the symbol does.
        self._vague = {meaning for meaning, count in meanings.items() if count > 1}
        self._numbering = numbering
        self._line = style.text_width / (style.font_size * MM_PER_POINT)
        self._printed: dict[Hashable, Ref] = {}
        self._explained: set[tuple[str, str]] = set()
        self._tabulated: set[tuple[str, str]] = set()
        self._prose: deque[str] = deque(maxlen=_RECENT_PARAGRAPHS)
        self._cited = cited_formulas(sheet)
        self._turn = 0
        self._shown: set[Quantity] = set()
        self._values: set[tuple[str, float]] = set()

    def step(self, result: Quantity, expr: Expr, own_lead: Text) -> list[Block]:
        symbol = result.symbol
        self._remember(result)
        if earlier := self._printed.get(_identity(symbol, expr)):
            self._numbering.formulas[symbol.id] = earlier
            lead = self._lead_to_numbers(symbol, expr, earlier, own_lead)
            return [Paragraph(lead, leads=True), self._calculation(maths.calculation(result, expr))]
        self._turn += 1
        if _is_trifle(expr) and symbol.id not in self._cited:
            return self._trifle(result, expr, own_lead or leads.to_trifle(symbol, self._turn))
        law = expr.law if isinstance(expr, Applied) else Law("")
        by_formula = f" по формуле {law.author}".rstrip().replace(" —", f"{NBSP}—")
        lead = inlines(own_lead or (leads.to_formula(symbol, self._turn), by_formula))
        if source := self._numbering.cite(law.source, again=True) if law.source else None:
            lead += [Span(NBSP), source]
        formula = self._formula(symbol.id, symbol, expr, ";")
        numbers = self._calculation(maths.calculation(result, expr))
        return [Paragraph(lead, leads=True), replace(formula, leads=len(formula.where) <= _SHORT_LIST), numbers]

    def note_table(self, table: Table) -> None:
        """Remember the symbols that a table explains, as the table of data does."""
        for row in table.rows:
            self._tabulated.update(map(_key, _named_in(row)))
            self._values.update(_value(cell) for cell in _named_in(row) if isinstance(cell, Quantity))

    def note_prose(self, paragraphs: Iterable[str]) -> None:
        self._prose.extend(paragraphs)

    def _remember(self, leaf: Symbol | Quantity) -> None:
        self._explained.add(_key(leaf))
        if isinstance(leaf, Quantity):
            self._values.add(_value(leaf))

    def _was_just_given(self, leaf: Symbol | Quantity) -> bool:
        """Say whether recent prose has the quantity with its value, as in «принимаем ζ = 0,5»."""
        return isinstance(leaf, Quantity) and bool(self._giving(leaf))

    def _was_just_named(self, leaf: Symbol | Quantity) -> bool:
        """Say whether recent prose also names the quantity, in whatever case, and so has explained its symbol."""
        stem = symbol_of(leaf).meaning[:_STEM].lower()
        return isinstance(leaf, Quantity) and any(stem in paragraph.lower() for paragraph in self._giving(leaf))

    def _giving(self, quantity: Quantity) -> list[str]:
        given = plain(inlines(equality(quantity)))
        return [paragraph for paragraph in self._prose if given in paragraph]

    def _calculation(self, row: maths.Row, in_letters: bool = False) -> Calculation:
        return Calculation(break_lines((*row, maths.words(".")), self._line), in_letters)

    def _trifle(self, result: Quantity, expr: Expr, lead: Text) -> list[Block]:
        """A plain sum takes no number, and has its letters and its numbers on one line."""
        line = self._calculation(maths.in_full(result, expr), in_letters=True)
        told: list[Block] = [Paragraph(inlines((lead, ":")), leads=True), line]
        for leaf in filter(self._was_just_given, leaves(expr)):
            self._remember(leaf)
        unknown = [leaf for leaf in leaves(expr) if _key(leaf) not in self._tabulated or self._has_new_value(leaf)]
        if entries := self._where(unknown):
            sentence: list[Inline] = [Span("Здесь")]
            for entry in entries:
                sentence += [Span(" "), *entry]
            told.append(Paragraph(sentence))
        return told

    def display(self, display: Display) -> Calculation:
        return Calculation(break_lines(maths.displayed(display), self._line), in_letters=True)

    def equation(self, equation: Equation) -> Formula:
        return self._formula(equation.id, equation.left, equation.right, ".")

    def _formula(self, id: str, left: Expr, right: Expr, ending: str) -> Formula:
        ref = self._printed[_identity(left, right)] = self._numbering.new_formula(id)
        used = [*leaves(left), *leaves(right)]
        for leaf in used:
            # One that is substituted in another unit is still listed, so that the reader sees it converted.
            if self._was_just_named(leaf) and symbol_of(leaf).shown is None:
                self._remember(leaf)
        where = self._where(used)
        row = (*maths.in_letters(left), maths.EQUALS, *maths.in_letters(right), maths.words("," if where else ending))
        return Formula(ref.label, ref.number, break_lines(row, self._line - 2 * _NUMBER_EM), where)

    def _lead_to_numbers(self, symbol: Symbol, expr: Expr, formula: Ref, own_lead: Text) -> Inlines:
        new = [leaf for leaf in self._new(leaves(expr)) if isinstance(leaf, Quantity) and leaf not in self._shown]
        self._shown.update(new)
        values = [equality(leaf, leaf.symbol.unit) for leaf in new]
        at: Text = (" при ", _listed(values, " и ")) if values else ""
        if own_lead:
            return [*inlines((own_lead, f", см. формулу{NBSP}")), formula, *inlines(("," if at else "", at, ":"))]
        needs_symbol = symbol.meaning in self._vague or not symbol.meaning or ", " in symbol.meaning
        name = leads.named(symbol) if needs_symbol else capitalised(symbol.meaning)
        return [*inlines((name, at, f" по формуле{NBSP}")), formula, Span(":")]

    def _new(self, used: Iterable[Symbol | Quantity]) -> list[Symbol | Quantity]:
        keyed = {_key(leaf): leaf for leaf in used}
        return [leaf for key, leaf in keyed.items() if key not in self._explained or self._has_new_value(leaf)]

    def _has_new_value(self, leaf: Symbol | Quantity) -> bool:
        """Say whether the reader has not met this value, as when a later problem uses a symbol again."""
        return isinstance(leaf, Quantity) and _value(leaf) not in self._values and not self._was_just_given(leaf)

    def _where(self, used: Iterable[Symbol | Quantity]) -> list[Inlines]:
        """Explain the symbols that are new. Those of one meaning share an entry, and each shows its value."""
        groups: dict[str, list[Symbol | Quantity]] = {}
        for leaf in self._new(used):
            self._remember(leaf)
            if meaning := self._wording.explained(symbol_of(leaf)).meaning:
                groups.setdefault(meaning, []).append(leaf)
        entries: list[list[Inline]] = []
        for meaning, group in groups.items():
            names = _listed([symbol_of(leaf) for leaf in group])
            unit = UNITS[symbol_of(group[0]).unit].alone
            values = [equality(leaf, leaf.symbol.unit) for leaf in group if isinstance(leaf, Quantity)]
            tail: Text = (", ", _listed(values)) if values else f", {unit}" if unit else ""
            entries.append(
                inlines(
                    (
                        names,
                        f"{NBSP}— {leads.of_several(meaning) if len(group) > 1 else meaning}",
                        tail,
                        "." if len(entries) + 1 == len(groups) else ";",
                    )
                )
            )
        return list(entries)


def _named_in(cells: Iterable[Cell]) -> Iterator[Symbol | Quantity]:
    for cell in cells:
        if isinstance(cell, Symbol | Quantity):
            yield cell
        elif isinstance(cell, tuple):
            yield from _named_in(cell)


def _key(leaf: Symbol | Quantity) -> tuple[str, str]:
    return symbol_of(leaf).notation, symbol_of(leaf).meaning


def _value(quantity: Quantity) -> tuple[str, float]:
    return quantity.symbol.notation, to_digits(abs(quantity.si), 12)


def _is_trifle(expr: Expr) -> bool:
    """A trifle only adds and subtracts named values, or their plain multiples and shares."""
    if isinstance(expr, Sum | Negative):
        return all(isinstance(part, Number) or _is_trifle(part) for part in children(expr))
    if isinstance(expr, Product | Ratio):
        return {type(part) for part in children(expr)} == {Quantity, Number} and len(children(expr)) == 2
    return isinstance(expr, Quantity)


def _identity(left: Expr, right: Expr) -> Hashable:
    """A law is the same formula whatever its symbols' subscripts; anything else must match letter for letter."""
    if isinstance(right, Applied):
        return right.law, spelling.shape(right)
    return spelling.shape(right), tuple(name_of(symbol_of(leaf).notation) for leaf in (*leaves(left), *leaves(right)))


def _listed(items: list[Text], last: str = ", ") -> Text:
    return tuple(
        (last if index == len(items) - 1 else ", ", item) if index else item for index, item in enumerate(items)
    )
