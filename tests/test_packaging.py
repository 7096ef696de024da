"""rcxl as users get it: installed outside the checkout, from a built wheel and from a git URL."""

import os
import shutil
import site
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import openpyxl
import pytest

from rcxl.hosts.excel import macro_workbook

CHECKOUT = Path(__file__).parents[1]
SHIPPED = ("workbooks", "vba_stub")


def run(*command, cwd):
    environment = {key: value for key, value in os.environ.items() if not key.startswith(("PYTHONPATH", "GIT_"))}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, errors="replace")
    assert done.returncode == 0, f"{command}\n{done.stdout}\n{done.stderr}"
    return done.stdout


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A copy of the working tree, so that it does not matter what is committed."""
    folder = tmp_path_factory.mktemp("source")
    shutil.copytree(CHECKOUT / "rcxl", folder / "rcxl", ignore=shutil.ignore_patterns("__pycache__"))
    for name in SHIPPED:
        shutil.copytree(CHECKOUT / name, folder / name)
    for path in CHECKOUT.iterdir():
        if path.is_file() and path.name != ".git":
            shutil.copy(path, folder)
    return folder


def wheel(source, folder):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", folder, source, cwd=folder)
    return next(folder.glob("rcxl-*.whl"))


def git_url(source, folder):
    identity = ("-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false")
    for arguments in (("init",), ("add", "."), (*identity, "commit", "-m", "Copy the working tree")):
        run("git", *arguments, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.fixture(scope="module", params=[wheel, git_url])
def environment(request, source, tmp_path_factory):
    """The folders of a new environment that has rcxl installed, and borrows its dependencies from this one."""
    folder = tmp_path_factory.mktemp("installed")
    venv.create(folder / "env")
    paths = sysconfig.get_paths("venv", {"base": folder / "env", "platbase": folder / "env"})
    requirement = request.param(source, folder)
    run(sys.executable, "-m", "pip", "--python", folder / "env", "install", "--no-deps", requirement, cwd=folder)
    Path(paths["purelib"], "dependencies.pth").write_text("\n".join(site.getsitepackages()))
    return {name: Path(paths[name]) for name in ("scripts", "purelib")}


def package_files(root):
    files = (path for path in (root / "rcxl").rglob("*") if path.is_file() and "__pycache__" not in path.parts)
    return {path.relative_to(root) for path in files}


def test_every_file_is_installed_and_it_is_the_copy_that_runs(environment, source, tmp_path):
    shipped = {"rcxl" / path.relative_to(source) for name in SHIPPED for path in (source / name).rglob("*.*")}
    assert package_files(environment["purelib"]) == package_files(source) | shipped
    where = run(environment["scripts"] / "python", "-c", "import rcxl; print(rcxl.__file__)", cwd=tmp_path)
    assert Path(where.strip()).is_relative_to(environment["purelib"])


def test_demo(environment, tmp_path):
    assert "kN" in run(environment["scripts"] / "rcxl", "demo", "demo", cwd=tmp_path)
    books = [openpyxl.load_workbook(path) for path in (tmp_path / "demo").glob("*.xlsx")]
    assert any("M_ult" in book.defined_names for book in books)


def test_new(environment, tmp_path):
    run(environment["scripts"] / "rcxl", "new", "flexure", "beam.xlsm", cwd=tmp_path)
    assert macro_workbook.is_current(tmp_path / "beam.xlsm")
    book = openpyxl.load_workbook(tmp_path / "beam.xlsm", data_only=True)
    [(sheet, cell)] = book.defined_names["M_ult"].destinations
    assert book[sheet][cell].value > 0
    assert any("charts/" in name for name in zipfile.ZipFile(tmp_path / "beam.xlsm").namelist())


def test_install_excel_to_a_folder(environment, tmp_path):
    run(environment["scripts"] / "rcxl", "install", "excel", "--to", "built", cwd=tmp_path)
    assert macro_workbook.is_current(tmp_path / "built/rcxl.xlam")
    assert f'"INTERPRETER_WIN","{environment["scripts"]}' in (tmp_path / "built/rcxl.conf").read_text()
