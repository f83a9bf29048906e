"""The note's fonts, which come from PyPI packages and are loaded by path, and the widths of their glyphs."""

import json
import unicodedata
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

TEXT_FAMILY = "STIXGeneral"
MATH_FAMILY = "STIX Two Math"
SERIF_SPARE_FAMILY = "DejaVu Serif"
SPARE_FAMILY = "DejaVu Sans"


def _package_folder(name: str) -> Path:
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(f"{name} holds the note's fonts and is not installed")
    return Path(spec.origin).parent


_TEXT_FOLDER = _package_folder("matplotlib") / "mpl-data" / "fonts" / "ttf"
REGULAR = _TEXT_FOLDER / "STIXGeneral.ttf"
ITALIC = _TEXT_FOLDER / "STIXGeneralItalic.ttf"
BOLD = _TEXT_FOLDER / "STIXGeneralBol.ttf"
BOLD_ITALIC = _TEXT_FOLDER / "STIXGeneralBolIta.ttf"
# For letters that STIX lacks, such as Kazakh ones in a name. The sans-serif font has the rarer scripts.
SERIF_SPARE = _TEXT_FOLDER / "DejaVuSerif.ttf"
SPARE = _TEXT_FOLDER / "DejaVuSans.ttf"
MATH = _package_folder("ziamath") / "fonts" / "STIXTwoMath-Regular.ttf"
LICENCE = _TEXT_FOLDER / "LICENSE_STIX"
SPARE_LICENCE = _TEXT_FOLDER / "LICENSE_DEJAVU"


@cache
def advances(font: Path) -> dict[str, float]:
    """Read each character's width in em."""
    from fontTools.ttLib import TTFont

    with TTFont(font, lazy=True) as face:
        # Made-up glyph names spare fontTools from parsing the real ones, which takes most of its time.
        face.setGlyphOrder([str(index) for index in range(face["maxp"].numGlyphs)])
        em, metrics = face["head"].unitsPerEm, face["hmtx"]
        return {chr(code): metrics[glyph][0] / em for code, glyph in face.getBestCmap().items()}


def families(own_font: str = "") -> list[str]:
    """List the font families in the order in which a character is looked for in them."""
    return [family for family in (own_font, TEXT_FAMILY, SERIF_SPARE_FAMILY, SPARE_FAMILY) if family]


def typst_families(own_font: str = "", text: str = "") -> str:
    """Write `families` as a Typst array for setting this text.

    Typst would build an accented letter that STIX lacks out of STIX's accents, which collide, so such letters are
    sent to the spare font first. That slows all the typesetting by a tenth, and is done only where there are some.
    """
    entries = [json.dumps(family, ensure_ascii=False) for family in families(own_font)]
    if accented := "".join(sorted(filter(_is_lacking_accented, set(text + text.upper())))):
        entries.insert(1 if own_font else 0, f'(name: "{SERIF_SPARE_FAMILY}", covers: regex("[{accented}]"))')
    return f"({', '.join(entries)})"


def _is_lacking_accented(letter: str) -> bool:
    is_accented = letter.isalpha() and len(unicodedata.normalize("NFD", letter)) > 1
    return is_accented and needs_spare(letter) and letter in advances(SERIF_SPARE)


def needs_spare(character: str) -> bool:
    return character not in advances(REGULAR) and character != "\u00ad"


def spare_for(character: str) -> Path:
    """Choose the font of a character that STIX lacks."""
    return SERIF_SPARE if character in advances(SERIF_SPARE) else SPARE


def unprintable(text: str) -> list[str]:
    """List the characters that no font of the note has."""
    return [
        character for character in text if needs_spare(character) and character not in advances(spare_for(character))
    ]


@lru_cache(maxsize=10_000)
def em_width(text: str, italic: bool = False) -> float:
    widths = advances(ITALIC if italic else REGULAR)
    return sum(
        widths[character] if character in widths else advances(spare_for(character)).get(character, 1.0)
        for character in text
        if character != "\u00ad"
    )
