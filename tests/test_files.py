import os
import subprocess
import sys

import pytest

from rcxl.errors import InputError
from rcxl.files import check_free, write_file


def test_a_file_is_replaced_only_when_asked(tmp_path):
    path = tmp_path / "new" / "beam.xlsx"
    write_file(path, b"first")
    with pytest.raises(InputError, match="--force"):
        write_file(path, b"second")
    assert path.read_bytes() == b"first"
    write_file(path, b"second", overwrite=True)
    assert path.read_bytes() == b"second"


def test_a_failed_write_leaves_the_old_file_and_no_other(tmp_path, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / "beam.xlsx"
    path.write_bytes(b"first")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match="No space"):
        write_file(path, b"second", overwrite=True)
    assert [(each.name, each.read_bytes()) for each in tmp_path.iterdir()] == [("beam.xlsx", b"first")]


@pytest.mark.parametrize("spelling", ["new/../beam.xlsx", "a/b/../../beam.xlsx", "link.xlsx", "here/new/../beam.xlsx"])
def test_no_spelling_of_a_path_replaces_a_file_unasked_or_an_input_at_all(tmp_path, spelling):
    path = tmp_path / "beam.xlsx"
    path.write_bytes(b"first")
    (tmp_path / "link.xlsx").symlink_to(path)
    (tmp_path / "here").symlink_to(tmp_path)
    with pytest.raises(InputError, match="--force"):
        write_file(tmp_path / spelling, b"second")
    with pytest.raises(InputError, match="the input itself"):
        check_free(tmp_path / spelling, True, path)
    assert path.read_bytes() == b"first"
    assert len(list(tmp_path.iterdir())) == 3


def test_a_command_that_is_stopped_while_it_writes_leaves_nothing(tmp_path):
    code = (
        "import os, signal; from rcxl.cli import main; os.fsync = lambda _: signal.raise_signal(signal.SIGTERM); "
        "main(['new', 'schedule', 'beams.xlsx'])"
    )
    assert subprocess.run([sys.executable, "-c", code], cwd=tmp_path).returncode == 143
    assert not list(tmp_path.iterdir())
