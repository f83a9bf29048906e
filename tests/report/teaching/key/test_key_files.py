import re
import shutil

import openpyxl
import pytest
from openpyxl import load_workbook

from calc.errors import InputWarning
from report.loading.cases import Request
from report.settings import Config
from report.teaching.key.files import made_key
from report.teaching.key.rows import KeyRow, key_rows
from tests.support import case_of, pdf_text, run


def key_files(*arguments):
    with made_key(*arguments) as made:
        return {name: file.read() for name, file in made.files.items()}


@pytest.fixture(scope="module")
def siphon_key(tmp_path_factory):
    folder = tmp_path_factory.mktemp("key")
    assert run("key", "--variant", "1-2", "--out", folder).status == 0
    return folder


@pytest.fixture
def folder(siphon_key, tmp_path):
    return shutil.copytree(siphon_key, tmp_path / "key")


def test_the_key_names_the_pump_and_the_motor_and_gives_each_rows_remarks(siphon_key):
    printed, book = pdf_text(siphon_key / "key.pdf"), load_workbook(siphon_key / "key.xlsx")
    assert "1 У7-121-2900 АИР200L2 возможен" in printed
    assert list(book["Насос и двигатель"].values)[1] == (1, "У7-121-2900", 2900, None, "АИР200L2")
    assert list(book["Ответы"].values)[1][-1] == "возможен"
    # The real drops of variants 1 and 2, against those given.
    assert "0,844 м, больше заданного (0,51 м)" in printed and "1,03 м, больше заданного (0,52 м)" in printed
    assert "Потребный напор, H_потр, м" in next(book["Ответы"].values)
    assert "h_pump" not in printed and "Допустимое отклонение ответов — 2 %" in printed
    assert "АИР200L2" in pdf_text(siphon_key / "tasks.pdf")


def test_the_workbook_shows_no_names_of_the_program(siphon_key):
    book = load_workbook(siphon_key / "key.xlsx")
    shown = [
        row for sheet in book for number, row in enumerate(sheet.values, 1) if not sheet.row_dimensions[number].hidden
    ]
    assert not re.findall("[a-z]{4,}", str(shown).replace("None", ""))
    assert "Длина всасывающей трубы, l_вс, м" in next(book["Исходные данные"].values)


def test_the_key_says_when_the_siphon_cannot_lift(tmp_path):
    assert run("key", "--variant", 1, "--set", "h0=9.5", "--out", tmp_path).status == 0
    assert " невозможен " in pdf_text(tmp_path / "key.pdf")


def test_an_edited_key_is_kept_even_as_its_own_table(folder):
    book = load_workbook(folder / "key.xlsx")
    book["Исходные данные"]["B3"] = 53
    book.save(folder / "key.xlsx")
    edited = (folder / "key.xlsx").read_bytes()
    outcome = run("key", "--table", folder / "key.xlsx", "--out", folder)
    assert outcome.err.count("had been edited") == 1
    assert [path.read_bytes() for path in folder.glob("*.edited-*")] == [edited]
    assert load_workbook(folder / "key.xlsx")["Исходные данные"]["B3"].value == 53


def test_a_table_is_kept_when_a_key_of_fewer_variants_replaces_it(folder):
    table = (folder / "key.xlsx").read_bytes()
    assert run("key", "--table", folder / "key.xlsx", "--variant", 2, "--out", folder).status == 0
    assert [path.read_bytes() for path in folder.glob("*.edited-*")] == [table]


def test_variants_that_are_too_alike_are_named():
    (rows,) = key_rows(Request("viscous"), "30,31", None, Config())
    with pytest.warns(InputWarning, match="2 of 2 variants are too alike .* variant 30 also passes for 31"):
        files = key_files(rows, Config(), 0.02)
    assert "неразличимы при допуске 2 %" in pdf_text(files["key.pdf"])


def test_an_own_problem_has_a_key_with_variants_or_without(dealt_problem, tmp_path):
    problem, table = dealt_problem
    assert run("key", "--input", problem, "--table", table, "--out", tmp_path / "dealt").status == 0
    assert pdf_text(tmp_path / "dealt" / "tasks.pdf").count("Задание. Вариант") == 3
    solve = ("solve", "--input", problem, "--all", "--json", "--table")
    assert run(*solve, tmp_path / "dealt" / "key.xlsx").json == run(*solve, table).json
    assert run("key", "--input", problem, "--set", "Q=12 l/s", "--set", "l=400 m", "--out", tmp_path).status == 0
    alone, dealt = ((place / "key.csv").read_text().splitlines()[1] for place in (tmp_path, tmp_path / "dealt"))
    assert alone.split(",") == ["line", *dealt.split(",")[1:]]


def test_a_long_key_is_made_in_parts_with_progress(monkeypatch):
    monkeypatch.setattr("report.teaching.key.printed_key._ROWS_ON_A_PAGE", 2)
    monkeypatch.setattr("report.teaching.key.printed_key._CELLS_IN_A_PART", 1)
    monkeypatch.setattr("report.teaching.key.task_sheets._MAX_SHEETS_IN_A_PART", 2)
    monkeypatch.setattr("report.teaching.key.files._SAMPLE_SIZE", 1)
    names = [f"Студент {number}" for number in range(1, 4)]
    rows = [KeyRow(case_of("long-pipe", 21 + n), name, "", name) for n, name in enumerate(names)]
    told = []
    files = key_files(rows, Config(), 0.02, lambda done, total: told.append(done / total))
    assert told == sorted(told) and told[-1] == 1
    tasks, printed = pdf_text(files["tasks.pdf"]), pdf_text(files["key.pdf"])
    assert sorted(names, key=tasks.index) == names and tasks.count("Приложение к заданиям") == 1
    assert "Строки 3–3" in printed and all(name in printed for name in names)


def test_a_symbol_in_a_remark_is_typeset_in_the_printed_key(tmp_path):
    assert run("key", "--work", "gravity", "--variant", 13, "--out", tmp_path).status == 0
    text = pdf_text((tmp_path / "key.pdf").read_bytes())
    assert "3.прин" in text and "_" not in text


def test_the_key_of_a_network_gives_its_sizes_and_the_dictating_tank(tmp_path):
    assert run("key", "--work", "network", "--variant", 3, "--out", tmp_path).status == 0
    heads, row = openpyxl.load_workbook(tmp_path / "key.xlsx")["Ответы"].values
    # 330,15 m³/h at 0,7 and at 1 m/s needs 408 and 342 mm; the nearest steel pipes are 414 and 363 mm inside.
    assert (heads[-2], row[-2]) == ("Диктует ёмкость", "2")
    assert row[-1].replace("\u00a0", " ").startswith("0–1: 414; 1–2: 363; 2–3: 209")


def test_the_viscous_key_gives_the_regimes_and_no_setting_that_the_answers_do_without(tmp_path):
    assert run("key", "--work", "viscous", "--variant", 21, "--out", tmp_path).status == 0
    text = pdf_text(tmp_path / "key.pdf")
    # Re is 695 in the suction pipe and 854 in the delivery pipe.
    assert text.count("ламинарный") >= 2 and "турбулентный" not in text
    assert "наружный диаметр" not in text and "стеснения" not in text
