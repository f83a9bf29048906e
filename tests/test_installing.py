"""The product, installed away from its source, runs from another folder."""

import json
import os
import shutil
import subprocess
import sys
from urllib.request import ProxyHandler, Request, build_opener

from tests.support import ROOT

OFFLINE = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation"]


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def from_wheel(source):
    call(sys.executable, "-m", "pip", "wheel", *OFFLINE, "--wheel-dir", source / "dist", source)
    return next((source / "dist").glob("napor-*.whl"))


def from_git(source):
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for arguments in (["init"], ["add", "."], [*author, "commit", "-m", "all"]):
        call("git", *arguments, cwd=source)
    return f"git+{source.as_uri()}"


def installed_files(site):
    """All but pip's own records and launchers, and bytecode."""
    files = (path for name in ("calc", "report") for path in (site / name).rglob("*"))
    return {path.relative_to(site): path.read_bytes() for path in files if path.is_file() and path.suffix != ".pyc"}


def test_an_installed_copy_builds_a_note_solves_a_work_file_and_serves_the_page(tmp_path):
    """A git URL gives the very files that a wheel does, so only one of the two is run."""
    source, site, desk = tmp_path / "source", tmp_path / "мои программы", tmp_path / "рабочий стол"
    for name in ("calc", "report", "templates", "variants", "docs/ru"):
        shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, source)
    install = [sys.executable, "-m", "pip", "install", *OFFLINE, "--no-compile", "--target"]
    call(*install, site, from_git(source))
    call(*install, tmp_path / "from wheel", from_wheel(source))
    assert installed_files(site) == installed_files(tmp_path / "from wheel")
    desk.mkdir()
    options = {
        "cwd": desk,
        "env": os.environ | {"PYTHONPATH": str(site), "PYTHONUTF8": "1", "PYTHONDONTWRITEBYTECODE": ""},
    }
    assert call(sys.executable, "-c", "import report; print(report.__file__)", **options).startswith(str(site))
    command = [sys.executable, "-m", "report"]

    call(*command, "build", "--variant", "22", "--engine", "embedded", **options)
    assert (desk / "build" / "siphon-22" / "note.pdf").read_bytes().startswith(b"%PDF")

    call(*command, "new", "work", **options)
    assert json.loads(call(*command, "solve", "--input", "work.md", "--json", **options))["answers"]

    serve = [*command, "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(serve, stdout=subprocess.PIPE, text=True, **options) as server:
        try:
            address, fetch = server.stdout.readline().split()[-1], build_opener(ProxyHandler({})).open
            assert b"showNote" in fetch(f"{address}static/main.js").read()
            offered = json.load(fetch(Request(f"{address}api/offered", b"{}", {"Content-Type": "application/json"})))
        finally:
            server.terminate()
    assert "statics" in [work["name"] for work in offered["works"]]
    assert "Студенту" in offered["help"]["student"]
