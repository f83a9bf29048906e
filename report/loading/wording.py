"""A work's texts: the shipped ones in templates/, and a user's overrides of them."""

import tomllib
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

from calc.errors import Fault, InputError, Place, suggestion
from calc.files import MemoryFile
from calc.messages import tr
from calc.wording import Edit, Wording
from report.reading.files import in_memory
from report.reading.toml_file import read_toml
from report.resources import TEMPLATES
from report.settings import Overrides

_SETTINGS = "settings"
_REWORDED = ("headings", "tables", "figures", "meanings")


def load_wording(work: str, overrides: Overrides) -> Wording:
    shipped = {path.stem: _shipped(in_memory(path)) for path in sorted((TEMPLATES / "prose").glob("*.toml"))}
    settings = shipped.pop(_SETTINGS)
    prose: dict[str, str] = {}
    for name, texts in shipped.items():
        prose |= {f"{name}.{key}": text for key, text in texts.items()}

    edits = dict(_prose_edits(overrides))
    notices = [
        str(
            Fault(
                tr("no paragraph has this key"), _nearest(key, shipped), Place(edit.file, field=key.partition(".")[2])
            )
        )
        for key, edit in edits.items()
        if key not in prose
    ]
    if own_settings := overrides.get(f"prose/{_SETTINGS}.toml"):
        settings = settings | {name: words for name, words in _parsed(own_settings).items() if isinstance(words, dict)}
    sources = _shipped(in_memory(TEMPLATES / "sources.toml"))
    if own_sources := overrides.get("sources.toml"):
        sources = sources | {key: str(text) for key, text in _parsed(own_sources).items()}
    return Wording(prose, edits, sources, settings, notices=notices, **_reworded(work, overrides))


@lru_cache(maxsize=100)
def _shipped(file: MemoryFile) -> dict[str, Any]:
    """Our own files need none of the guards that a user's do."""
    return tomllib.loads(file.content.decode())


@lru_cache(maxsize=100)
def _parsed(file: MemoryFile) -> dict[str, Any]:
    """Cached by content, so an edited file is always read anew."""
    return read_toml(file)


def _prose_edits(overrides: Overrides) -> Iterator[tuple[str, Edit]]:
    for path, file in overrides.items():
        name = path.removeprefix("prose/").removesuffix(".toml")
        if path == f"prose/{name}.toml" and name != _SETTINGS:
            for key, text in _parsed(file).items():
                yield f"{name}.{key}", Edit(str(text), file.name)


def _nearest(key: str, shipped: Mapping[str, Mapping[str, str]]) -> str:
    file, _, name = key.partition(".")
    if file in shipped:
        return suggestion(name, shipped[file])
    return suggestion(f"{file}.toml", (f"{each}.toml" for each in shipped))


def _reworded(work: str, overrides: Overrides) -> dict[str, dict[str, Edit]]:
    """Read wording/common.toml, and then the work's own file over it."""
    reworded: dict[str, dict[str, Edit]] = {kind: {} for kind in _REWORDED}
    for file in filter(None, (overrides.get("wording/common.toml"), overrides.get(f"wording/{work}.toml"))):
        for kind, texts in _parsed(file).items():
            if kind not in reworded or not isinstance(texts, dict):
                remedy = suggestion(f"[{kind}]", (f"[{each}]" for each in _REWORDED))
                raise InputError(
                    tr("this is not a table of a wording file"), remedy=remedy, place=Place(file.name, field=kind)
                )
            for id, text in texts.items():
                if not isinstance(text, str) or not text.strip():
                    raise InputError(tr("give a text in quotes"), place=Place(file.name, field=f"{kind}.{id}"))
                reworded[kind][id] = Edit(" ".join(text.split()), file.name)
    return reworded
