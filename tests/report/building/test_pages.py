"""The finished PDF of each engine, read back."""

import re
import shutil
import subprocess

import pdfplumber
import pytest

import report
from report.building import xelatex
from tests.random_networks import as_toml, random_network
from tests.support import ENGINES, ROOT, pdf_pages, run

MM = 72 / 25.4
HOSTILE = r"""\input{x} #1 $a_b^c$ & 5% ~ "q" <b> *x* @y // -- Әң"""
CONFIG = f"""
student = 'Студент 1'
teacher = '''{HOSTILE}'''
group = 101
[page]
layout = "{{layout}}"
"""


def built(folder, engine, layout):
    (folder / "config.toml").write_text(CONFIG.replace("{layout}", layout), encoding="utf-8")
    out = folder / "моя папка"
    outcome = run("build", "--variant", 22, "--engine", engine, "--config", folder / "config.toml", "--out", out)
    assert outcome.status == 0, outcome.err
    return out / "siphon-22"


def squeezed(text):
    return re.sub(r"\s", "", text)


@pytest.mark.parametrize("layout", ["frame", "plain"])
@pytest.mark.parametrize("engine", ENGINES)
def test_pages(engine, layout, tmp_path):
    with pdfplumber.open(built(tmp_path, engine, layout) / "note.pdf") as pdf:
        *pages, sheet = pdf.pages
        texts = [squeezed("".join(char["text"] for char in page.chars)) for page in pdf.pages]
        assert [(round(page.width / MM), round(page.height / MM)) for page in (pages[0], sheet)] == [
            (210, 297),
            (420, 297),
        ]
        assert squeezed(HOSTILE) in texts[0]
        assert all(re.match(r"[A-Z]{6}\+(STIX|DejaVu)", char["fontname"]) for page in pdf.pages for char in page.chars)
        contents = next(index for index, text in enumerate(texts) if "содержание" in text.lower())
        listed = pages[contents].extract_text().replace(" ", "")
        for index, page in enumerate(pages):
            assert_within_margins(page, layout, lead=index == contents)
    for title in ("Введение", "1.1Подбордиаметрасифона", "Заключение"):
        number = int(re.search(rf"{title}\.+(\d+)", listed, re.IGNORECASE)[1])
        assert title.lower() in texts[number - 1].lower()
    assert "48,953" in "".join(texts)
    assert "??" not in "".join(texts)
    if layout == "frame":
        assert ["Разраб." in text for text in texts[:-1]] == [index == contents for index in range(len(pages))]
        assert all("Изм." in text for text in texts[contents:])
        assert "Студент1" in texts[contents]


def assert_within_margins(page, layout, lead):
    """Body type is told from the title block's by its size."""
    left, right, foot = (24, 203, 252 if lead else 270) if layout == "frame" else (29, 196, 290)
    body = [char for char in page.chars if round(char["size"], 1) == 14 and char["text"].strip()]
    assert [char["text"] for char in body if char["x0"] < left * MM or char["x1"] > right * MM] == []
    assert [char["text"] for char in body if char["bottom"] > foot * MM] == []


@pytest.mark.latex
def test_the_folder_compiles_alone(tmp_path):
    run("build", "--variant", 22, "--format", "tex", "--out", tmp_path)
    copy = shutil.copytree(tmp_path / "siphon-22", tmp_path / "elsewhere")
    shutil.rmtree(tmp_path / "siphon-22")
    command = ["xelatex", "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "note.tex"]
    subprocess.run(command, cwd=copy, capture_output=True, check=True)
    assert not re.findall("Overfull.*|Missing character.*", (copy / "note.log").read_text(errors="replace"))


@pytest.mark.latex
@pytest.mark.parametrize(
    ("body", "said"), [(r"\unknown", "Undefined control sequence"), (r"\def\a{\a}\a", "did not finish")]
)
def test_a_tex_error_or_loop_ends_in_a_line(body, said, tmp_path, monkeypatch):
    monkeypatch.setattr("report.building.xelatex.TIME_LIMIT", 1 if "def" in body else 180)
    (tmp_path / "own" / "latex").mkdir(parents=True)
    (tmp_path / "own" / "latex" / "note.tex").write_text(body)
    (tmp_path / "config.toml").write_text('page.templates = "own"')
    outcome = run("build", "--variant", 1, "--engine", "latex", "--config", tmp_path / "config.toml", "--out", tmp_path)
    assert (outcome.status, said in outcome.err, len(outcome.err.splitlines())) == (1, True, 1)


@pytest.mark.parametrize("engine", ENGINES)
def test_the_longest_title_fields_fit_one_page(engine, tmp_path):
    fields = dict.fromkeys(("faculty", "department", "discipline", "student"), "Длинное слово " * 7)
    fields |= {"university": "Министерство образования и науки, учреждение образования\\n" * 5, "teacher": "ж" * 35}
    lines = [f'{name} = "{text}"' for name, text in fields.items()]
    (tmp_path / "config.toml").write_text("\n".join([*lines, "page = {font_size = 16, line_spacing = 2}"]), "utf-8")
    run("build", "--variant", 1, "--engine", engine, "--config", tmp_path / "config.toml", "--out", tmp_path)
    with pdfplumber.open(tmp_path / "siphon-1" / "note.pdf") as pdf:
        assert pdf.pages[1].extract_text().startswith("Задание")
        assert max(char["x1"] for char in pdf.pages[0].chars) < 203 * MM


@pytest.mark.parametrize("engine", ENGINES)
def test_a_very_long_table_keeps_its_rows_and_says_where_it_goes_on(engine, tmp_path):
    (tmp_path / "town.toml").write_text(as_toml(random_network(90)), encoding="utf-8")
    assert run("build", "--input", tmp_path / "town.toml", "--engine", engine, "--out", tmp_path).status == 0
    with pdfplumber.open(tmp_path / "pipe-network-town" / "note.pdf") as pdf:
        pages = [page.extract_text(x_tolerance=2) for page in pdf.pages[1:7]]
    rows = [re.findall(r"^P(\d+) N\d+ ?– ?N\d+ \d+ \d+", page, re.MULTILINE) for page in pages]
    assert sorted(int(number) for page in rows for number in page) == list(range(1, 91))
    continued = [page.startswith("Продолжение таблицы 1") for page in pages]
    assert continued == [False, *map(bool, rows[1:])]


@pytest.mark.latex
def test_ordinary_latex_that_a_student_adds_is_printed(tmp_path):
    folder = report.build(input=ROOT / "examples" / "hammer.toml", formats=["tex"], out=tmp_path)
    preamble = (folder / "note.tex").read_text(encoding="utf-8").partition(r"\begin{document}")[0]
    added = r"""$h_{щуп}$ \texttt{жёлоб} \textsf{фланец} {\large Ю} {\small Э} Я
        \begin{table}[h]\caption{Моя}\begin{tabular}{c}1\end{tabular}\end{table}"""
    (folder / "note.tex").write_text(rf"{preamble}\begin{{document}}{added}\end{{document}}", encoding="utf-8")
    xelatex.compile_latex(folder)
    with pdfplumber.open(folder / "note.pdf") as pdf:
        letters = pdf.pages[0].chars
    text, sizes = "".join(each["text"] for each in letters), {each["text"]: each["size"] for each in letters}
    assert all(word in text for word in ("щуп", "жёлоб", "фланец", "Таблица1—Моя"))
    assert sizes["Ю"] > sizes["Я"] > sizes["Э"]


@pytest.mark.latex
def test_pdflatex_stops_at_once_and_names_the_right_engine(tmp_path):
    folder = report.build(input=ROOT / "examples" / "hammer.toml", formats=["tex"], out=tmp_path)
    command = ["pdflatex", "-interaction=nonstopmode", "note.tex"]
    stopped = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=60)
    assert stopped.returncode and "XeTeX is required" in stopped.stdout
    assert "$pdflatex = 'xelatex" in (folder / "latexmkrc").read_text(encoding="utf-8")


@pytest.mark.parametrize("engine", ENGINES)
def test_a_short_task_and_its_scheme_share_a_page(engine, tmp_path):
    assert run("build", "--work", "viscous", "--variant", 36, "--engine", engine, "--out", tmp_path).status == 0
    task = squeezed(pdf_pages((tmp_path / "viscous-36" / "note.pdf").read_bytes())[1])
    assert "Таблица1—" in task and "Рисунок1—" in task
