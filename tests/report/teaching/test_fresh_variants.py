import csv
from decimal import Decimal
from itertools import combinations, pairwise

import pytest

from report.loading.works import load_work
from report.reading.variants import load_variants
from tests.support import WITH_VARIANTS, run

# Only their first rows serve as patterns here, since every pattern is solved first.
SLOW_TO_SOLVE = ("viscous", "regulation", "problems")


@pytest.mark.parametrize("work", WITH_VARIANTS)
def test_fresh_variants_are_solvable_realistic_round_and_apart(work, tmp_path, monkeypatch):
    if work in SLOW_TO_SOLVE:
        monkeypatch.setattr("report.teaching.fresh_variants._MAX_PATTERNS", 12)
    path = tmp_path / "fresh.csv"
    assert run("variants", "--work", work, "--count", 5, "--seed", 7, "--out", path).status == 0
    solutions = run("solve", "--work", work, "--table", path, "--all", "--json").json
    assert [solution["variant"] for solution in solutions] == [1, 2, 3, 4, 5]

    shipped, fresh = load_variants(load_work(work)), load_variants(load_work(work), path)
    rows = [shipped.row(number) for number in shipped.shipped]
    for name, value in (item for number in fresh.shipped for item in fresh.row(number).items()):
        column = [row[name] for row in rows if row.get(name) is not None]
        if value not in column:
            room = 1.9 if work in ("network", "viscous") else 1
            assert min(column) / room <= value <= max(column) * room
            assert len(Decimal(str(value)).normalize().as_tuple().digits) <= 4

    for one, other in combinations((solution["answers"] for solution in solutions), 2):
        pairs = [(one[name]["value"], other[name]["value"]) for name in one if name in other]
        assert any(abs(a - b) > 0.05 * max(abs(a), abs(b)) for a, b in pairs)


def test_a_seed_gives_the_same_rows_whatever_the_count():
    three, two, other = (
        run("variants", "--work", "long-pipe", "--count", count, "--seed", seed, "--first", 101).out
        for count, seed in ((3, 1), (2, 1), (2, 2))
    )
    assert three.startswith(two) and two != other
    assert [row["variant"] for row in csv.DictReader(three.splitlines())] == ["101", "102", "103"]


def test_a_table_with_no_room_is_refused(monkeypatch):
    monkeypatch.setattr("report.teaching.fresh_variants._MAX_TRIES", 1)
    outcome = run("variants", "--count", 300)
    assert (outcome.status, outcome.out) == (2, "")
    assert "variants of siphon were found with answers far enough apart" in outcome.err


def test_one_variant_is_enough_to_make_more(tmp_path, monkeypatch):
    monkeypatch.setattr("report.teaching.fresh_variants._MAX_PATTERNS", 12)
    (tmp_path / "one.csv").write_text(run("variants", "--count", 1).out, encoding="utf-8")
    rows = list(csv.DictReader(run("variants", "--table", tmp_path / "one.csv", "--count", 3).out.splitlines()))
    assert len({row["Q (l/s)"] for row in rows}) > 1


@pytest.mark.parametrize("arguments", [("--count", 0), ("--count", 301), ("--first", 9999), ("--work", "all")])
def test_bad_requests(arguments):
    outcome = run("variants", *arguments)
    assert outcome.status == 2
    assert arguments[0] in outcome.err


def test_a_short_table_of_an_own_problem_is_widened_and_rows_may_start_at_zero(dealt_problem, tmp_path, monkeypatch):
    monkeypatch.setattr("report.teaching.fresh_variants._MAX_PATTERNS", 40)
    problem, table = dealt_problem
    fresh = tmp_path / "fresh.csv"
    assert (
        run("variants", "--input", problem, "--table", table, "--count", 12, "--first", 0, "--out", fresh).status == 0
    )
    solutions = run("solve", "--input", problem, "--table", fresh, "--all", "--json").json
    assert [solution["variant"] for solution in solutions] == list(range(12))
    heads = sorted(solution["answers"]["H"]["value"] for solution in solutions)
    assert all(higher > 1.02 * lower for lower, higher in pairwise(heads))
