"""An office's own fields of the title block, which it sets once in a file."""

import os
import tomllib
from pathlib import Path
from typing import Any

from rcxl.document.model import TITLE_FIELDS
from rcxl.errors import InputError, unknown

FILE_NAME = "rcxl.toml"
VARIABLE = "RCXL_SETTINGS"
_LARGEST_LOGO = 2_000_000


def office_fields(folder: Path | None = None) -> dict[str, Any]:
    """The fields from the user's home folder, from the file that `VARIABLE` names, and from `folder`, the later first.

    `folder` is that of the job; omitted, it is the current one.
    """
    named = os.environ.get(VARIABLE)
    if named and not Path(named).is_file():
        raise InputError(f"{VARIABLE} names {named}, which is not a file.")
    paths = [Path.home() / FILE_NAME, *([Path(named)] if named else []), (folder or Path.cwd()) / FILE_NAME]
    return {name: value for path in paths if path.is_file() for name, value in _read(path).items()}


def _read(path: Path) -> dict[str, Any]:
    try:
        settings = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    except (OSError, ValueError) as error:
        advice = "Save it as UTF-8, with lines such as firm = 'Name'."
        raise InputError(f"Cannot read the settings in {path}: {error}. {advice}") from error
    fields: dict[str, Any] = {}
    for name, value in settings.items():
        if name not in (*TITLE_FIELDS, "logo"):
            raise InputError(f"{path}: {unknown('setting', name, (*TITLE_FIELDS, 'logo'))}")
        if isinstance(value, dict | list | bool):
            raise InputError(f"{path}: {name} must be text, such as {name} = 'text'.")
        fields[name] = read_logo(path.parent / str(value)) if name == "logo" and value else str(value)
    return {name: value for name, value in fields.items() if value}


def read_logo(path: Path) -> bytes:
    from rcxl.document.pdf.compiler import shows_image

    try:
        if path.stat().st_size > _LARGEST_LOGO:
            raise InputError(f"The logo {path} is larger than 2 MB, and would be in every sheet. Make it smaller.")
        image = path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read the logo {path}: {error.strerror}.") from error
    if not shows_image(image):
        raise InputError(f"The logo {path} is not a PNG, JPEG or SVG picture, or is damaged.")
    return image
