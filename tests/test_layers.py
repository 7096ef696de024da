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
    "files",
    "functions",
    "methods",
    "section",
    "materials",
    "steps",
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


def test_the_functions_load_no_other_package():
    code = "import sys, numpy; before = set(sys.modules); import rcxl.functions; print(*set(sys.modules) - before)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert {name.partition(".")[0] for name in loaded} <= {"rcxl", "numpy", *sys.stdlib_module_names}
