"""The table of heads against the text, over all variants."""

from itertools import pairwise

import pytest
from pytest import approx

from calc.record import Prose, Table
from calc.rounding import to_decimals
from report.text.inline import inlines, plain
from tests.support import PROBLEMS, subject_in, table_in
from tests.test_every_work import solved

PIPELINES = [path for path in PROBLEMS if "pipeline" in path]
WORDS = {"E": "Полный", "h_v": "Скоростной", "H_п": "Пьезометрический"}


def mm(quantity):
    return to_decimals(quantity.value, 3)


def rows_of(table):
    """Each row by the first word of its columns' heads, or by the word for a letter. A dash is a zero."""
    heads = [plain(inlines(column.head)).split()[0] for column in table.columns]
    names = [WORDS.get(head, head) for head in heads]
    return [dict(zip(names, (cell or 0 for cell in row), strict=True)) for row in table.rows]


def tables_of(source):
    """(sheet, the prefix of its ids, rows) for each table of heads."""
    for _, sheet in solved(source):
        for table in sheet.entries:
            if isinstance(table, Table) and table.id.endswith("heads") and table.columns[0].head == "Сечение":
                yield sheet, table.id.removesuffix("heads"), rows_of(table)


@pytest.mark.parametrize("source", ["siphon", "gravity", "short-pipe", "problems", *PIPELINES])
def test_each_head_follows_from_the_row_above(source):
    for sheet, scope, rows in tables_of(source):
        warned = Prose("pipes.rounded", {"runs_on": True}, scope) in sheet.entries
        misses = []
        for above, row in pairwise(rows):
            if not row["Положение"].startswith("За насосом"):
                misses.append(round(abs(above["Полный"] - row["Потери"] - row["Полный"]), 9))
            assert row["Пьезометрический"] == approx(row["Полный"] - row["Скоростной"], abs=1e-9)
        assert max(misses) <= max(0.003, rows[0]["Полный"] / 1000)
        assert warned == any(misses)


@pytest.mark.parametrize("source", ["short-pipe", "problems", *PIPELINES])
def test_a_pipeline_has_the_losses_and_heads_of_its_text(source):
    for sheet, scope, rows in tables_of(source):
        text = {id.removeprefix(scope): each for id, each in sheet.quantities.items() if id.startswith(scope)}
        legs = [station.leg for station in subject_in(sheet, f"{scope}head_lines").stations]
        assert [leg.loss for leg in legs] == [row["Потери"] for row in rows]
        for run in {leg.index for leg in legs if leg.length}:
            key = run or next(key for key in "123" if f"loss_friction_{key}" in text)
            along = sum(text[id].value for id in (f"loss_friction_{key}", f"loss_share_{key}") if id in text)
            reaches = [leg for leg in legs if leg.length and leg.index == run]
            length = sum(leg.length for leg in reaches)
            assert [leg.loss for leg in reaches] == [to_decimals(along * leg.length / length, 3) for leg in reaches]
        for row in rows:
            if head := text.get(f"section_{row['Сечение']}_head"):
                z = text[f"section_{row['Сечение']}_z"]
                assert row["Пьезометрический"] == to_decimals(z.value + head.value, 3)


@pytest.mark.parametrize("work", ["siphon", "gravity"])
def test_an_intake_has_the_losses_and_heads_of_its_text(work):
    for sheet, _, rows in tables_of(work):
        at = {row["Положение"]: row for row in rows}
        assert at["В колодце II"]["Полный"] == -mm(sheet["h1_actual"])
        assert at["Перед насосом"]["Скоростной"] == mm(sheet["velocity_head_suction"])
        if "exit_head" in sheet.quantities:
            delivery = sheet["loss_delivery"], sheet["exit_head"]
            assert rows[-2]["Скоростной"] == rows[-1]["Потери"]
        else:
            delivery = sheet["loss_friction_delivery"], sheet["loss_local_delivery"]
        assert [row["Потери"] for row in rows[-2:]] == [mm(loss) for loss in delivery]
        if work == "siphon":
            assert at["В точке O"]["Пьезометрический"] == -mm(sheet["head_to_crest"])
        else:
            assert rows[2]["Потери"] == mm(sheet["loss_friction_intake"])


def test_the_reaches_of_a_long_pipe_add_up_to_its_loss_in_the_text():
    for _, sheet in solved("long-pipe"):
        lost = {}
        for row in rows_of(table_in(sheet, "heads"))[1:]:
            if not row["Положение"].startswith("Начало ветви"):
                key = row["Положение"].split()[-1]
                lost[key] = lost.get(key, 0) + row["Потери"]
        assert lost == approx({key: mm(sheet[f"loss_{key}"]) for key in lost}, abs=1e-9)
