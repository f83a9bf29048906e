"""Whatever is typed, the outcome is a whole note or a clear refusal. FUZZ=20 runs twenty times as many cases."""

import math
import os
import re
from contextlib import suppress
from functools import cache

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from calc.errors import InputError
from calc.files import MemoryFile
from calc.units import UNITS
from calc.work import solve
from report.document.compose import compose
from report.loading.cases import Request, problem_case
from report.loading.works import load_work
from report.reading.config import read_config
from report.reading.problems import hammer, pipe_network, pipeline
from report.reading.quantities import read_quantity
from report.reading.toml_file import read_toml
from report.reading.validation import Model
from report.reading.variants import load_variants
from report.settings import Config
from report.writers.steps_json import dumps, solution
from report.writers.typst import typst_source
from tests.support import PROBLEMS, ROOT, WITH_VARIANTS, case_of


def runs(count):
    return settings(max_examples=count * int(os.environ.get("FUZZ", 1)), suppress_health_check=list(HealthCheck))


def assert_whole_note(case):
    sheet = solve(case)
    dumps(solution(case, sheet))
    document = compose(case, sheet, Config())
    assert not re.search(r'"[^"]*\b(nan|NaN|inf|Infinity)\b', typst_source(document))
    for drawing in document.drawings.values():
        assert all(math.isfinite(x + y) for stroke in drawing.strokes for x, y in stroke.points)


def allowed_values(field):
    ways = [st.sampled_from(field.choices)] if field.choices else []
    if field.limits:
        low, high = field.limits
        within = st.floats(low, high).map(lambda value: min(max(float(f"{value:.3g}"), low), high))
        ways += [st.sampled_from(field.limits), within]
    return st.one_of(ways) if ways else st.sampled_from(["on", "off"])


@cache
def fields_and_variants(work):
    loaded = load_work(work)
    return loaded.field_named, load_variants(loaded).shipped


@pytest.mark.parametrize("work", WITH_VARIANTS)
@runs(8)
@given(data=st.data())
def test_settings_at_any_allowed_value(work, data):
    fields, variants = fields_and_variants(work)
    names = data.draw(st.lists(st.sampled_from(list(fields)), min_size=1, max_size=3))
    typed = {name: data.draw(allowed_values(fields[name]), name) for name in names}
    variant = data.draw(st.sampled_from(variants), "variant")
    with suppress(InputError):
        assert_whole_note(case_of(work, variant, **typed))


unit_pieces = st.sampled_from([*UNITS, *"*/^()-2 9·²", "**", "кгс", "см", "ч", "bar", "inch", "degF", "nan", "dB", "_"])
quantities = st.builds(
    "{} {}".format,
    st.floats() | st.integers() | st.text("0123456789,.-e ·^⁻", max_size=8),
    st.lists(unit_pieces, max_size=6).map("".join),
)


@runs(300)
@given(quantities | st.text(), st.sampled_from(list(UNITS)))
def test_any_text_as_a_quantity(typed, unit):
    with suppress(InputError):
        assert math.isfinite(read_quantity(typed, unit))


ODD_VALUES = [
    "0",
    "-1",
    "1e308",
    "nan",
    "inf",
    "true",
    '""',
    '"x"',
    "[]",
    "[[1]]",
    "{}",
    "2026-01-01",
    '"0 m"',
    '"1e-9 m"',
]


@st.composite
def spoiled(draw, text):
    """The file with a few lines dropped or doubled, values replaced, or numbers scaled."""
    lines = [line for line in text.splitlines() if line.strip() and not line.startswith("#")]
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(lines) - 1))
        numbers = list(re.finditer(r"(?<![\w.,])\d+(\.\d+)?", lines[at].partition("#")[0]))
        way = draw(st.sampled_from(["scale", "scale", "scale", "replace", "drop", "double"]))
        if way == "scale" and numbers:
            found = draw(st.sampled_from(numbers))
            scaled = float(found[0]) * draw(st.sampled_from([0, -1, 1e-3, 0.1, 0.5, 3, 10, 1e3]))
            lines[at] = f"{lines[at][: found.start()]}{scaled:g}{lines[at][found.end() :]}"
        elif way == "replace":
            lines[at] = f"{lines[at].partition('=')[0]}= {draw(st.sampled_from(ODD_VALUES))}"
        elif way != "scale":
            lines[at : at + 1] = [lines[at]] * 2 if way == "double" else [""]
    return "\n".join(lines)


def keys_in(data):
    if isinstance(data, dict):
        return set(data) | keys_in(list(data.values()))
    return set().union(*map(keys_in, data)) if isinstance(data, list) else set()


def test_the_problems_to_spoil_have_every_key():
    used = keys_in([read_toml(ROOT / path) for path in PROBLEMS])
    for reader in (hammer, pipe_network, pipeline):
        models = [each for each in vars(reader).values() if isinstance(each, type) and issubclass(each, Model)]
        keys = {field.alias or name for model in models for name, field in model.model_fields.items()}
        assert keys and keys - used == set()


@pytest.mark.parametrize("path", PROBLEMS)
@runs(10)
@given(data=st.data())
def test_a_spoiled_problem_file(path, data):
    text = data.draw(spoiled((ROOT / path).read_text(encoding="utf-8")))
    with suppress(InputError):
        assert_whole_note(problem_case(Request(), MemoryFile("spoiled.toml", text.encode())))


@runs(60)
@given(text=spoiled((ROOT / "examples" / "config.toml").read_text(encoding="utf-8")))
def test_a_spoiled_config(tmp_path, text):
    (tmp_path / "config.toml").write_text(text, encoding="utf-8")
    with suppress(InputError):
        assert 10 <= read_config(tmp_path / "config.toml").page.font_size <= 16
