import math
from collections import ChainMap

import pytest

from calc.errors import NOWHERE, InputError
from calc.units import convert
from calc.work import solve
from report.loading.cases import Request, case_sources
from report.reading.answers import Typed
from report.teaching.marking.marks import mark
from report.writers.steps_json import solution
from tests.support import WITH_VARIANTS, case_of

OTHER_STEPS_SPOILT, MOST_ANSWERS_SPOILT = 6, 15


def marked(case, sheet, values):
    """`values` are in the units of the formulas, and are typed in those of the note."""
    symbols = [sheet[id].symbol for id in values]
    typed = [Typed(NOWHERE, each.id, repr(convert(values[each.id], each.unit, each.note_unit))) for each in symbols]
    return mark(case, sheet, typed, 0.02)


def by_hand(sheet, steps, slip):
    """A student's work from the formulas of steps.json, with one value spoilt. It ends where a formula has no value."""
    known = {id: quantity.value for id, quantity in sheet.quantities.items()}
    angles = [id for id, quantity in sheet.quantities.items() if quantity.symbol.unit == "deg"]
    functions, written = {**vars(math), "g": 9.81}, {}
    for step in steps:
        value = step["value"]
        if value and abs(sheet[step["id"]].unrounded) < 1e-6 * abs(value):
            continue  # A misclosure is only what rounding leaves, and differs from hand to hand.
        if step["formula"]:
            radians = {id: math.radians(known[id]) for id in angles}
            try:
                value = eval(step["formula"], functions, ChainMap(radians, known))
            except NameError:  # It uses a constant that is not on the sheet, which the student would not write down.
                continue
            except (ArithmeticError, ValueError):
                break
            if isinstance(value, complex):
                break
        known[step["id"]] = written[step["id"]] = value * 1.3 if step["id"] == slip else value
    return written


def spread(items, most):
    return items[:: math.ceil(len(items) / most)]


@pytest.mark.parametrize("work", WITH_VARIANTS)
def test_each_injected_slip_is_found_and_its_consequences_are_carried(work):
    (source,) = case_sources(Request(work))
    case = source.case(source.variants.shipped[-2])
    sheet = solve(case)
    steps = solution(case, sheet)["steps"]
    right = by_hand(sheet, steps, None)
    assert {each.verdict for each in marked(case, sheet, right).marks} == {"right"}
    ids = [id for id, value in right.items() if abs(value) > 1e-6]
    carried = 0
    for slip in {
        *spread(ids, OTHER_STEPS_SPOILT),
        *spread([id for id in ids if id in sheet.answers], MOST_ANSWERS_SPOILT),
    }:
        written = by_hand(sheet, steps, slip)
        marking = marked(case, sheet, written)
        assert [each.symbol.id for each in marking.marks if each.verdict == "wrong"] == [slip]
        assert marking.working[-1].quantity.id == slip
        moved = {id for id, value in written.items() if abs(value - right[id]) > 0.025 * abs(right[id]) + 1e-6}
        assert moved - {slip} <= {each.symbol.id for each in marking.marks if each.verdict == "carried"}
        carried += marking.count("carried")
    assert carried


@pytest.fixture(scope="module")
def siphon():
    case = case_of("siphon", 22)
    return case, solve(case)


def verdicts(siphon, **values):
    return [each.verdict for each in marked(*siphon, values).marks]


def test_the_border_of_the_tolerance(siphon):
    assert verdicts(siphon, d_intake=0.255) == ["right"]
    assert verdicts(siphon, d_intake=0.2551) == ["wrong"]


def test_a_slip_is_carried_through_steps_that_are_not_written_down(siphon):
    v = 4 * 0.063 / (math.pi * 0.2**2)
    drop = (0.11 * (0.1 / 200 + 68 / (v * 0.2 / 1.01e-6)) ** 0.25 * 20 / 0.2 + 4.4) * v**2 / 19.62
    assert verdicts(siphon, d_intake=0.2, h1_actual=drop) == ["wrong", "carried"]
    assert verdicts(siphon, h1_actual=drop) == ["wrong"]


def test_a_miscopied_datum_is_a_slip(siphon):
    assert verdicts(siphon, Q=0.036, v_intake=0.7334) == ["wrong", "carried"]


def test_the_pump_for_a_wrong_head_is_carried(siphon):
    lower = solve(case_of("siphon", 22, H=5))
    assert verdicts(siphon, H_static=lower["H_static"].value, N_A=lower["N_A"].value) == ["wrong", "carried"]


def test_a_step_that_only_the_slip_calls_for_is_marked(siphon):
    last = marked(*siphon, {"head_to_crest": 9.0}).marks[-1]
    case, sheet = siphon
    typed = [Typed(NOWHERE, "h0_allowed", str(case.values["h_vac"] - 9)), Typed(NOWHERE, "head_to_crest", "9")]
    assert mark(case, sheet, typed, 0.02).marks[0] == last
    assert [(each.verdict, each.expected) for each in mark(case, sheet, typed, 0.02).marks[1:]] == [("carried", None)]
    with pytest.raises(InputError, match="'h0_allowed' is not an answer or a step of siphon 22"):
        mark(case, sheet, typed[:1], 0.02)


@pytest.mark.parametrize("value", [0.0, -1.0, 1e-300, 1e29])
def test_an_absurd_value_does_not_stop_the_marking(siphon, value):
    assert verdicts(siphon, d_intake=value, v_intake=1.283, N_useful=5.0) == ["wrong", "right", "wrong"]


@pytest.mark.parametrize(
    ("id", "value", "cause"),
    [
        ("d_intake", 250.0, "a power of ten: the value is 10^3 times"),
        ("Re_intake", 31770.0, "a power of ten: the value is 10^-1 times"),
        ("v_intake", 0.063 / (math.pi * 0.25**2), "radius for diameter"),
        ("v_intake", 4 * 0.063 / (math.pi * 0.125**2), "radius for diameter"),
        ("loss_local_intake", 4.4 * 1.283**2, "a lost 2g"),
        ("h1_actual", 0.1162 + 4.4 * 1.283**2, "a lost 2g"),
        ("N_useful", 1000 * 0.063 * 48.95 * 1.0, "a lost g"),
        ("h_pump", -8.9, "the sign"),
        ("H_static", 27.9, "a lost term, p0"),
        ("h3_actual", 33.3, ""),
    ],
)
def test_hints(siphon, id, value, cause):
    hint = marked(*siphon, {id: value}).first_slip.hint
    assert hint.startswith(cause) if cause else not hint
