"""Symbols and meanings that released notes printed. Stored answers may be headed by them, so they are still read."""

import re
from dataclasses import replace

from calc.sheet import Sheet
from report.reading.heads import Vocabulary

# Each pattern matches today's text, and its replacement gives the former one.
_NOTATIONS = {
    "^h_доп$": "z_доп",
    "^l$": "L",
    "^H_баш": "H_б",
    "^z_вых$": "z_II",
    r"^H_г\.н$": "H_г.н2",
}
# The same, where only the step's id tells the former symbol.
_NOTATIONS_BY_ID = {"^.*acting_head$": "ΔH", "^.*Qsum_": "Q_общ."}
# Steps that have left the page. Among unprinted namesakes, a name still means one of these.
ONCE_PRINTED = re.compile("h_pump_highest|diameter_Q_standard|(Re|lambda|loss)_[23]_1")
_MEANINGS = {
    "^(избыточное|абсолютное) давление в резервуаре.III": "давление над водой в резервуаре III",
    "^(избыточное|абсолютное) давление в ёмкости": "давление на свободной поверхности в ёмкости",
    "^расход в конце трубопровода$": "расход на выходе из трубы",
    "^мощность на валу$": "потребная мощность",
    r"^пьезометрический напор в сечении\s\S+$": "пьезометрический напор в нём",
    r" \(считая от резервуара\sI\)$": "",
    "^отметка сечения II–II": "отметка в сечении II–II",
    "^высота стояка, равная глубине": "глубина",
    "трубопровода на участке": "труб на участке",
    "при новой частоте": "на новой частоте",
    "после снижения частоты": "при новой частоте",
    "после снижения частоты вращения": "на новой частоте вращения",
    "нагнетания на пути к ёмкости": "нагнетания в ёмкость",
    "^геометрическая высота нагнетания$": "геометрическая высота нагнетания в ёмкость\u00a02",
    "^напор, создаваемый избыточным давлением": "напор от избыточного давления",
    "^сопротивление трубы на участке": "гидравлическое сопротивление на участке",
    "(характеристика|удельное сопротивление) трубы на участке": r"\1 на участке",
    "^уточнённое избыточное давление при спаде$": "наименьшее давление при заданном времени закрытия",
    "(трения|потери напора|по длине|сопротивления|скоростной напор|скорость|Рейнольдса)$": r"\1 в трубопроводе",
}


def former_names(sheet: Sheet) -> Vocabulary:
    symbols, meanings = {}, {}
    for id, quantity in sheet.quantities.items():
        symbol = quantity.symbol
        symbols[id] = _rewritten(symbol.notation, _NOTATIONS) + _rewritten(id, _NOTATIONS_BY_ID)
        meanings[id] = [replace(symbol, meaning=each).full_meaning for each in _rewritten(symbol.meaning, _MEANINGS)]
    return Vocabulary(sheet.quantities, synonyms=meanings, symbols=symbols)


def _rewritten(text: str, rules: dict[str, str]) -> list[str]:
    return [re.sub(pattern, former, text) for pattern, former in rules.items() if re.search(pattern, text)]
