"""Imports point down the list of layers, and the lower layers need only numpy."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "rcxl"
LAYERS = [
    "__main__",
    "cli",
    "hosts",
    "sheets",
    "schedules",
    "document",
    "recalc",
    "files",
    "functions",
    "methods",
    "section",
    "materials",
    "verdicts",
    "ranges",
    "steps",
    "sources",
    "errors",
]
MODULES = [path for path in sorted(PACKAGE.rglob("*.py")) if path != PACKAGE / "__init__.py"]
INPUT_AND_OUTPUT = {"os", "io", "pathlib", "shutil", "socket", "subprocess", "tempfile"}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("path", MODULES, ids=lambda path: path.relative_to(PACKAGE).as_posix())
def test_imports_point_down(path):
    layer = LAYERS.index(path.relative_to(PACKAGE).parts[0].removesuffix(".py"))
    for name in imports(path):
        top, _, rest = name.partition(".")
        if top == "rcxl":
            assert rest == "__version__" or LAYERS.index(rest.partition(".")[0]) >= layer, name
        elif layer >= LAYERS.index("functions"):
            assert top in {"numpy", *sys.stdlib_module_names} - INPUT_AND_OUTPUT, name


@pytest.mark.parametrize("path", sorted((PACKAGE / "document").rglob("*.py")), ids=lambda path: path.name)
def test_the_document_engine_knows_no_concrete(path):
    used = {name.split(".")[1] for name in imports(path) if name.startswith("rcxl.")}
    assert not used & {"functions", "methods", "section", "materials"}


def test_a_method_has_one_name_in_every_layer():
    def packages(folder):
        return {path.parent.name for path in folder.glob("*/*.py")}

    declared = packages(PACKAGE / "functions")
    assert packages(PACKAGE / "methods") <= declared
    # The proof that all sheets share, and the reference, have no functions of their own.
    assert packages(PACKAGE / "sheets") <= declared | {"proof", "reference"}
    for layer in ("functions", "methods", "sheets"):
        assert packages(PACKAGE.parent / "tests" / layer) <= packages(PACKAGE / layer)


def test_the_functions_load_no_other_package():
    code = "import sys, numpy; before = set(sys.modules); import rcxl.functions; print(*set(sys.modules) - before)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert {name.partition(".")[0] for name in loaded} <= {"rcxl", "numpy", *sys.stdlib_module_names}
