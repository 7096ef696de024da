import os

import pytest

from rcxl.errors import InputError
from rcxl.files import write_file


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
