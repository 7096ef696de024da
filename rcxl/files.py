"""Writing a user's file: whole or not at all, and never over another unasked."""

import os
import secrets
from pathlib import Path

from rcxl.errors import InputError


def check_free(path: Path, overwrite: bool) -> None:
    """Refuse a path that cannot be written. Call it before long work, so that the refusal comes at once."""
    if path.is_dir():
        raise InputError(f"{path} is a folder. Give a file name.")
    if path.exists() and not overwrite:
        raise InputError(f"{path} exists. Give another name, or --force to replace it.")


def write_file(path: Path, content: bytes, overwrite: bool = False) -> None:
    check_free(path, overwrite)
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".rcxl-{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}. Is it open in another program?") from error
    finally:
        draft.unlink(missing_ok=True)
