"""Units and rounding in a note's data, results and conclusion, and what it cites."""

import pytest

from calc.work import solve
from report.document import blocks
from report.document.compose import compose
from report.settings import Config
from report.text.inline import plain
from tests.support import PROBLEMS, case_of
from tests.test_every_work import solved, texts_of


def lines_of(case, sheet):
    """The note's paragraphs, and its tables' heads and rows."""
    lines = []
    for block in compose(case, sheet, Config()).blocks:
        lines += map(plain, texts_of(block))
        if isinstance(block, blocks.TableBlock):
            lines.append(" | ".join(plain(column.head) for column in block.columns))
            lines += (" | ".join(plain(cell.text) for cell in row) for row in block.rows)
    return lines


@pytest.mark.parametrize(
    ("work", "variant", "older", "line"),
    [
        ("siphon", 22, "ат", "Абсолютное давление на входе в насос, кПа (ат) | p_вх | 10 (0,1)"),
        ("viscous", 31, "атм", "Избыточное давление в ёмкости 2, кПа (атм) | p_2 | 202,65 (2)"),
        ("network", 9, "атм", "3 | 12 | 35 | 7 | 101,325 (1) | 10"),
    ],
)
def test_an_older_unit_stands_once_and_in_parentheses(work, variant, older, line):
    case = case_of(work, variant)
    lines = lines_of(case, solve(case))
    assert line in lines
    assert [word for each in lines for word in each.split() if word.strip("().,;") == older] == [f"({older})"]


@pytest.mark.parametrize("work", ["network", "viscous"])
def test_no_table_has_flows_in_two_units(work):
    case = case_of(work, 9)
    assert not [line for line in lines_of(case, solve(case)) if ", л/с |" in line and ", м³/ч |" in line]


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("examples/pipeline-diameter.toml", "диаметром около 144 мм."),
        ("examples/pipeline.toml", "Расход, л/с | Q | 9,137"),
        ("examples/pipeline-series.toml", "не ниже 11,8 м."),
        ("tests/problems/pipeline-length.toml", "не более 498 м."),
        ("tests/problems/pipeline-losses.toml", "с напором не менее 49,3 м."),
    ],
)
def test_the_conclusion_rounds(source, said):
    assert any(line.endswith(said) for line in lines_of(*solved(source)[0]))


@pytest.mark.parametrize("source", PROBLEMS)
def test_an_own_problem_cites_no_handout(source):
    case, sheet = solved(source)[0]
    listed = [block.label for block in compose(case, sheet, Config()).blocks if isinstance(block, blocks.Source)]
    assert "handout" not in listed
