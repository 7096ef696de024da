"""Finding rcxl's own files, and writing a user's: whole or not at all, and never over another unasked."""

import os
import secrets
from pathlib import Path

from rcxl.errors import InputError


def shipped(folder: str) -> Path:
    """A folder that a checkout has beside the package, and a wheel has inside it."""
    package = Path(__file__).parent
    return package / folder if (package / folder).is_dir() else package.parent / folder


def check_free(path: Path, overwrite: bool, *inputs: Path) -> None:
    """Refuse a path that cannot be written. Call it before long work, so that the refusal comes at once.

    The files in `inputs` are never replaced, even with `overwrite`.
    """
    target = _target(path)
    if target.is_dir():
        raise InputError(f"{path} is a folder. Give a file name.")
    if target.exists() and any(each.exists() and target.samefile(each) for each in map(_target, inputs)):
        raise InputError(f"{path} is the input itself, which would be lost. Give another name.")
    if target.exists() and not overwrite:
        raise InputError(f"{path} exists. Give another name, or --force to replace it.")


def write_file(path: Path, content: bytes, overwrite: bool = False) -> None:
    check_free(path, overwrite)
    target = _target(path)
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".rcxl-{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        check_free(path, overwrite)  # Another program may have saved under this name meanwhile.
        draft.replace(target)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}. Is it open in another program?") from error
    finally:
        draft.unlink(missing_ok=True)


def _target(path: Path) -> Path:
    """The file that the path leads to. `new/../a.xlsx` does not exist until `new` does, and is then `a.xlsx`."""
    return Path(os.path.realpath(path))
