import pytest
from openpyxl import load_workbook

from calc.work import solve
from report.teaching.marking.forms import checkable
from tests.support import ROOT, case_of, run

SAMPLE = ROOT / "examples" / "answers.csv"
INPUTS = ROOT / "tests" / "report" / "reading" / "inputs"
AS_PRINTED = ("--variant", 22, "--set", "friction=shifrinson")


@pytest.fixture
def save(tmp_path):
    def saved(text, name="a.csv", encoding="utf-8"):
        (tmp_path / name).write_text(text, encoding=encoding)
        return tmp_path / name

    return saved


def verdicts(paper):
    return {item["id"]: item["verdict"] for item in paper["items"]}


def test_the_handouts_example():
    outcome = run("check", *AS_PRINTED, SAMPLE, "--json")
    assert outcome.status == 1
    assert verdicts(outcome.json) == {
        **dict.fromkeys(["d_intake", "v_intake", "h0_max", "h_pump"], "right"),
        **dict.fromkeys(["h1_actual", "loss_suction", "H_static", "H_required", "h3_actual"], "wrong"),
        "N_useful": "carried",
    }
    power = outcome.json["items"][-1]
    assert (power["given"], power["expected"], power["unit"]) == (12140, pytest.approx(30200, rel=0.002), "W")
    assert outcome.json["first_slip"]["id"] == "h1_actual"


def test_the_first_slip_is_shown_with_its_formula_and_cause(save):
    outcome = run("check", "--variant", 22, save("name,value\nv_intake,5.133"))
    assert "v_intake = 4*Q/(pi*d_intake**2) = 4*0.063/(pi*0.25**2) = 1.283 m/s" in outcome.out
    assert "Likely cause: radius for diameter" in outcome.out


@pytest.mark.parametrize(
    "text",
    [
        "Величина;Значение\nd_intake;250 мм\nN_useful;30,25",
        "name\tvalue\tunit\nD_INTAKE\t25\tсм\nN_useful\t30250 W\tkW\nh_pump\t—\tm",
        "Величина;Значение, мм;Оценка\ndс;250;5\nNп;30,25 кВт",
        "name;value\nВариант;22\nd_intake (mm);250\nN_useful, Вт;3,025·10^4",
    ],
)
def test_units_and_saved_forms(save, text):
    outcome = run("check", "--variant", 22, save(text, encoding="utf-16"), "--json")
    assert (outcome.status, verdicts(outcome.json)) == (0, {"d_intake": "right", "N_useful": "right"})


def test_tolerance(save):
    path = save("name;value\nv_intake;1,33")
    assert [run("check", "--variant", 22, path, "--tolerance", typed).status for typed in ("2", "5 %", "0")] == [
        1,
        0,
        2,
    ]


def test_several_files_give_a_summary_and_a_bad_one_does_not_stop_it(save, tmp_path):
    save("name;value\nd_intake;0,2", "siphon-1-Студент-1.csv")
    save("name;value\nstudent;Студент 2\nvariant;22\nd_intake;250")
    save("name;value\nd_intake;0,2", "b.csv")
    outcome = run("check", tmp_path)
    assert [line.split()[:7] for line in outcome.out.splitlines()[1:]] == [
        ["Студент", "2", "22", "0", "0", "1", "d_intake"],
        ["siphon-1-Студент-1", "1", "1", "0", "0"],
    ]
    assert outcome.status == 2
    assert "b.csv: the variant of 'b' is unknown" in outcome.err


def test_a_sheet_with_a_row_a_student_takes_variants_from_the_roster(save):
    sheet = save("№;ФИО;d_intake, мм;v_intake\n1;Студент 1;250;1,28\n2;студент 2;250;1,04\n3;Студент 3;;")
    papers = run("check", sheet, "--roster", ROOT / "examples" / "roster.csv", "--json").json
    assert [(paper["variant"], list(verdicts(paper).values())) for paper in papers] == [
        (22, ["right", "right"]),
        (1, ["wrong", "carried"]),
        (2, []),
    ]


def test_a_form_is_blank_can_be_filled_and_is_then_not_overwritten(tmp_path):
    path = tmp_path / "form.xlsx"
    assert run("check", "--variant", 22, "--template", path).status == 0
    book = load_workbook(path)
    rows = {row[0].value: row for row in book.active.iter_rows(min_row=2)}
    assert list(rows) == list(run("solve", "--variant", 22, "--json").json["answers"])
    assert not any(row[1].value for row in rows.values())
    rows["N_useful"][1].value = 30.2
    book.save(path)
    assert verdicts(run("check", "--variant", 22, path, "--json").json) == {"N_useful": "right"}
    assert "already exists" in run("check", "--variant", 22, "--template", path).err


def test_forms_for_steps_and_for_a_group():
    assert "\nRe_intake;;;" in run("check", "--variant", 22, "--template", "--steps").out
    lines = run("check", "--roster", ROOT / "examples" / "roster.csv", "--template").out.splitlines()
    assert lines[0].startswith("student;group;variant;d_intake (m);")
    assert lines[1].rstrip(";") == "Студент 1;ВВ-21;22"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name;value\nv_intak;1", "row 2: 'v_intak' is not an answer or a step of siphon 22; did you mean 'v_intake'"),
        ("name;value\nv_intake;много", "row 2: v_intake = 'много'"),
        ("name;value\nv_intake;1 кВт", "does not fit"),
        ("name;value\nv_intake;1e300", "beyond the limit"),
        ("name;value\nv_intake;1\nv_intake;2", "row 3: v_intake is given twice"),
        ("name;value\n;1", "row 2: the value '1' has no name"),
        ("name,value\nv_intake,1,28", "row 2: 3 cells stand under 2 heads"),
        ("name;value\nv_intake;", "no value is filled in"),
        ("name;value\nvariant;3\nv_intake;1", "the file says variant 3, but the command says 22"),
        ("v_intake;1", "head the columns name and value"),
    ],
)
def test_bad_answers_are_refused(save, text, message):
    outcome = run("check", "--variant", 22, save(text))
    assert (outcome.status, outcome.out) == (2, "")
    assert message in outcome.err


def test_a_row_of_units_in_a_groups_sheet():
    (paper,) = run("check", INPUTS / "answers-units-row.csv", "--json").json
    assert verdicts(paper) == {"d_intake": "right", "H_required": "right"}


def test_a_roster_gives_the_variant_under_a_longer_head():
    paper = run("check", "--roster", INPUTS / "roster-variant-head.csv", INPUTS / "Студент 1.csv", "--json").json
    assert (paper["variant"], list(verdicts(paper).values())) == (22, ["right", "right"])


def test_a_groups_form_keeps_leading_zeros_and_can_be_filled(tmp_path):
    run("check", "--roster", INPUTS / "roster-zero.xlsx", "--template", tmp_path / "form.xlsx")
    book = load_workbook(tmp_path / "form.xlsx")
    assert [cell.value for cell in book.active[2][:3]] == ["Студент 1", "050501", 1]
    assert ("H_required", "H_потр", "потребный напор") in [(*row[:2], row[2][:15]) for row in book.worksheets[1].values]
    book.active["D2"] = 0.2
    book.save(tmp_path / "form.xlsx")
    assert verdicts(run("check", tmp_path / "form.xlsx", "--json").json[0]) == {"d_intake": "right"}


def test_a_form_shows_the_notes_symbols():
    assert "\nv_intake;;m/s;средняя скорость в сифоне;v_с\n" in run("check", "--variant", 22, "--template").out


def test_answers_under_the_notes_symbols():
    paper = run("check", "--variant", 22, INPUTS / "answers-symbols.csv", "--json").json
    assert verdicts(paper) == dict.fromkeys(["v_intake", "lambda_intake", "H_required"], "right")


@pytest.mark.parametrize(
    "names",
    [
        ("Hпотр", "vс", "λс"),
        ("Нпотр", "Vc", "lambda_с"),
        ("НПОТР, м", "υ с", "λ_{с}"),
        ("Потребный напор H потр.", "средняя скорость в сифоне", "лямбда с"),
    ],
)
def test_symbols_however_they_are_typed(save, names):
    path = save("Вариант 22\nОбозначение;Ответ\n{};≈ 48,9\n{};v = 1,28 м/c\n{};0,0173".format(*names))
    assert verdicts(run("check", path, "--json").json) == dict.fromkeys(
        ["v_intake", "lambda_intake", "H_required"], "right"
    )


def test_a_name_of_a_given_and_of_a_sought_value_is_explained(save):
    outcome = run("check", "--variant", 22, save("name;value\nh3;54,2"))
    assert "'h3' is taken for h3 (заданная разность" in outcome.err
    assert "the sought value is h3_actual" in outcome.err


def test_a_symbol_of_several_values_is_not_guessed(save):
    outcome = run("check", "--work", "problems", "--variant", 1, save("name;value\nQ;5"))
    assert (outcome.status, "'Q' may mean flow_Q" in outcome.err) == (2, True)


def test_words_in_place_of_a_value_leave_the_rest_marked():
    outcome = run("check", INPUTS / "answers-words.csv", "--json")
    assert [list(verdicts(paper).values()) for paper in outcome.json] == [["right", "right"], ["right"]]
    assert (outcome.status, "row 3: v_intake = 'не решил'" in outcome.err) == (0, True)


def test_an_unknown_name_is_refused_and_the_rest_marked(save):
    outcome = run("check", "--variant", 22, save("name;value\nv_intak;1\nH_required;48,9"), "--json")
    assert (outcome.status, verdicts(outcome.json)) == (2, {"H_required": "right"})


def test_an_own_problem_with_variants_from_zero(save):
    route = 'outlet = { kind = "tank", level = "0 m" }\nroute = [{ length = "100 m", diameter = "{d}" }]'
    problem = save(f'work = "pipeline"\nfind = "head"\nQ = "{{Q}}"\nroughness = "0.1 mm"\n{route}', "own.toml")
    own = ("--input", problem, "--table", save("Вариант;Q, л/с;d, мм\n0;12;125\n1;20;150", "table.csv"))
    head = run("solve", *own, "--variant", 0, "--json").json["answers"]["H"]["value"]
    papers = run("check", *own, save(f"ФИО;Вариант;H\nСтудент 1;0;{head}\nСтудент 2;1;{head * 2}"), "--json").json
    assert [(paper["variant"], verdicts(paper)) for paper in papers] == [(0, {"H": "right"}), (1, {"H": "wrong"})]


@pytest.mark.parametrize(
    ("problem", "head", "id"),
    [
        ("pipe-network-tower.toml", "H_б", "tower_height"),
        ("pipe-network-tower.toml", "Гидравлическое сопротивление на участке 2-5", "S_2-5"),
        ("pipe-network-parallel.toml", "Q_общ.2", "Qsum_2"),
        ("pipeline-hose.toml", "Число Рейнольдса в трубопроводе", "Re_1"),
    ],
)
def test_a_stored_answer_under_a_released_name_is_still_marked(problem, head, id, save):
    outcome = run("check", "--input", ROOT / "examples" / problem, save(f"name;value\n{head};1"), "--json")
    assert list(verdicts(outcome.json)) == [id]


@pytest.mark.parametrize(
    ("work", "head", "id"),
    [
        ("regulation", "Расчётная мощность на новой частоте вращения", "N_A3"),
        ("regulation", "Потери напора на втором участке", "loss_2_1"),
        ("network", "H_уст", "h_pump_highest"),
        ("problems", "ΔH", "series_acting_head"),
    ],
)
def test_a_variants_stored_answer_under_a_released_name_is_still_marked(work, head, id, save):
    answers = save(f"name;value\n{head};1")
    assert list(verdicts(run("check", "--work", work, "--variant", 13, answers, "--json").json)) == [id]


def test_a_form_asks_for_the_last_approximation_as_well_as_the_worked_one():
    ids = {symbol.id for symbol in checkable(solve(case_of("short-pipe", 15)))}
    assert {"try1_v_2", "v_2", "Re_2"} <= ids
