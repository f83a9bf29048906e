"""The little Russian grammar that generated phrases need."""

import re

_STEMS = ("перв", "втор", "трет", "четвёрт", "пят", "шест", "седьм", "восьм", "девят", "десят")
_SOFT_ENDINGS = {"ого": "ьего", "ом": "ьем", "ой": "ьей"}
_PLURAL = re.compile(r"(\S+ие )*потери\b|[а-яё-]{2,}(ые|ы|и)\b")
_AFTER_NOUN = re.compile(
    r", |\s(в|во|на(?! трение| валу| дно)|по(?= отношению)|у|между|при|над|под|за|перед|через|после|без|с)\s"
    # A symbol straight after a numeral would run into it.
    r"|(?<!ой)(?<!го)(?<!ей)\s(сечения|резервуара|трубы)\s[IVX\d]"
)
_ADJECTIVE = re.compile(r"(ый|(?<![еа]н)ий|ая|яя|ое|ее|ые|щие)$")


def numbered(key: str, ending: str, noun: str) -> str:
    """Say «втором участке», not «участке 2», whose number would run into the symbol that follows it.

    >>> numbered("2", "ом", "участке"), numbered("3", "ой", "трубы"), numbered("12", "ого", "участка")
    ('втором участке', 'третьей трубы', '12-го участка')
    """
    number = int(key)
    if number > len(_STEMS):
        return f"{number}-{ending[1:]} {noun}"
    return f"{_STEMS[number - 1]}{_SOFT_ENDINGS[ending] if number == 3 else ending} {noun}"


def joined(start: str, end: str) -> str:
    """Join two parts of a phrase, with «во» before «втором».

    >>> joined("расход в", "второй трубе")
    'расход во второй трубе'
    """
    return f"{start}о {end}" if start.split()[-1:] == ["в"] and end.startswith("вт") else f"{start} {end}"


def is_plural(meaning: str) -> bool:
    """Say whether a quantity's name takes a plural verb.

    >>> is_plural("средние потери напора"), is_plural("давление воды"), is_plural("затраты энергии")
    (True, False, True)
    """
    return bool(_PLURAL.match(meaning))


def is_own_accusative(meaning: str) -> bool:
    """Say whether a name can follow «находим» as it is. One that starts with a word in -а or -я would change."""
    return bool(re.match(r"[а-яё-]*[б-юё](?![\w-])", meaning))


def around_symbol(meaning: str) -> tuple[str, str]:
    """Split a name where its symbol belongs: after the noun, and before the place or a clause.

    >>> around_symbol("потери напора по длине на участке 6–7"), around_symbol("затраченный на трение напор")
    (('потери напора по длине', ' на участке 6–7'), ('затраченный на трение напор', ''))
    >>> around_symbol("отметка сечения II–II")
    ('отметка', ' сечения II–II')
    """
    found = _AFTER_NOUN.search(meaning)
    if not found or _ADJECTIVE.search(meaning[: found.start()]) or "(" in meaning[: found.start()]:
        return meaning, ""
    return meaning[: found.start()], meaning[found.start() :]


def capitalised(phrase: str) -> str:
    return phrase[:1].upper() + phrase[1:]


def uncapitalised(text: str) -> str:
    """Lower the first letter, unless the word is in capitals.

    >>> uncapitalised("Диаметр трубы"), uncapitalised("КПД насоса")
    ('диаметр трубы', 'КПД насоса')
    """
    return text[0].lower() + text[1:] if text[1:2].islower() else text
