"""Where a command's result is kept: beside the user's workbook, under a name that no file has."""

from itertools import count
from pathlib import Path

from rcxl.errors import InputError
from rcxl.files import write_file
from rcxl.hosts.commands.protocol import Request


def keep(request: Request, ending: str, content: bytes) -> Path:
    """`beam.xlsx` and the ending `sheet.pdf` give `beam sheet.pdf`, then `beam sheet 2.pdf`."""
    name = Path(f"{Path(request.workbook).stem} {ending}")
    try:
        return _written(folder_of(request), name, content)
    except (InputError, OSError):  # The workbook's folder may be read-only.
        return _written(_spare_folder(), name, content)


def folder_of(request: Request) -> Path:
    """A workbook that was never saved has no folder, and Excel gives one on OneDrive a web address."""
    workbook = Path(request.workbook)
    return workbook.parent if workbook.is_absolute() and workbook.is_file() else _spare_folder()


def _spare_folder() -> Path:
    return Path.home() / "Documents" / "rcxl"


def _written(folder: Path, name: Path, content: bytes) -> Path:
    paths = (folder / (name if number == 1 else f"{name.stem} {number}{name.suffix}") for number in count(1))
    path = next(path for path in paths if not path.exists())
    write_file(path, content)
    return path
