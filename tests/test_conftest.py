import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

TESTS = Path(__file__).parent


@pytest.mark.parametrize(("ci", "status", "words"), [("", 0, "1 skipped"), ("true", 1, "may not be skipped in CI")])
def test_without_libreoffice_its_tests_are_skipped_except_in_ci(ci, status, words, tmp_path):
    shutil.copy(TESTS / "conftest.py", tmp_path)
    (tmp_path / "test_one.py").write_text("def test_one(office): pass")
    environment = {**os.environ, "CI": ci, "PATH": str(tmp_path), "PYTHONPATH": str(TESTS.parent)}
    run = subprocess.run(
        [sys.executable, "-m", "pytest"], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert run.returncode == status
    assert words in run.stdout
