"""Running a command. Whatever goes wrong comes back as a message."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from tempfile import mkdtemp

from rcxl.errors import InputError, RcxlError, unknown
from rcxl.hosts.commands.check import check_schedule
from rcxl.hosts.commands.help import show_help
from rcxl.hosts.commands.protocol import Action, Request, message
from rcxl.hosts.commands.selection import require_cells
from rcxl.hosts.commands.sheet import calculation_sheet
from rcxl.hosts.commands.start import insert_example, new_from_template
from rcxl.hosts.commands.why import why
from rcxl.hosts.doctor import examine, report_lines, versions

_NEED_A_COPY = ("sheet", "why", "check")
_COPY = "rcxl-copy"


def run(request: Request) -> list[Action]:
    name = request.command.partition(":")[0]
    try:
        if name not in _COMMANDS:
            raise InputError(f"{unknown('command', name, _COMMANDS)} Run 'rcxl install {request.host}' again.")
        if name in _NEED_A_COPY and not request.copy:
            require_cells(request)
            return [Action("copy", str(Path(mkdtemp(prefix=_COPY), f"{_COPY}.xlsx")))]
        return _COMMANDS[name](request)
    except RcxlError as error:
        return [message(str(error), trouble=True)]
    except OSError as error:
        place = Path(error.filename).name if error.filename else "a file"
        return [message(f"rcxl could not use {place}: {error.strerror}.", trouble=True)]
    except Exception as error:  # The host would show a traceback, or nothing.
        fault = f"Please report this: {type(error).__name__}: {error}"
        return [message("The command met a fault in rcxl. Your workbook is unchanged.", fault, trouble=True)]
    finally:
        if (copy := Path(request.copy)).parent.name.startswith(_COPY):
            with suppress(OSError):
                copy.unlink()
                copy.parent.rmdir()


def _doctor(request: Request) -> list[Action]:
    findings = list(examine(request.host, from_inside=True))
    lines = report_lines(request.host, findings)
    return [message(versions(), "\n".join(lines), trouble=not all(finding.ok for finding in findings))]


_COMMANDS: dict[str, Callable[[Request], list[Action]]] = {
    "sheet": calculation_sheet,
    "why": why,
    "check": check_schedule,
    "new": new_from_template,
    "example": insert_example,
    "doctor": _doctor,
    "help": show_help,
}
