"""A number reads the same wherever a note repeats it, and stays on one line with its unit."""

import re

from calc.work import solve
from tests.support import ROOT, case_of, printed_rows, told


def test_a_loss_reads_the_same_in_both_tables_of_a_network():
    sheet = solve(case_of("network", 12))
    sections = {row[0]: row[-1] for row in printed_rows(sheet, "sections")}
    heads = {row[1]: row[3] for row in printed_rows(sheet, "heads")}
    # The text gives 0,4025 and 0,1275.
    assert [(sections[pipe], heads[pipe]) for pipe in ("5–6", "1–2")] == [("0,403", "0,403"), ("0,128", "0,128")]


def test_a_misclosure_too_small_for_its_table_is_given_no_digits():
    assert "невязка меньше 0,1 %, то есть не превышает допустимых 5 %" in told(solve(case_of("problems", 20)))


def test_no_prose_parts_a_number_from_its_unit():
    parted = re.compile(r"(?:\d|\}\}|endfor %\})[ \n](?:%(?!\})|°|с²|(?:мм?|л|к?Вт|[кМ]?Па|кгс?|об|шт)\b)")
    for path in (ROOT / "templates" / "prose").glob("*.toml"):
        assert not parted.findall(path.read_text(encoding="utf-8")), path.name
