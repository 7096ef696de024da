"""What a host and a command say to each other."""

from typing import NamedTuple


class Request(NamedTuple):
    """`command` is an entry of the menu, such as `sheet:pdf`. Addresses are in A1 style, on the worksheet `sheet`.

    `workbook` is the path of the user's file, or its name if it has none. `copy` is the path of the host's copy.
    `formula` and `error` are the active cell's; `error` is the error value that it shows, if any.
    """

    command: str
    workbook: str = ""
    copy: str = ""
    sheet: str = ""
    selection: str = ""
    cell: str = ""
    formula: str = ""
    error: str = ""
    host: str = ""

    @property
    def choice(self) -> str:
        return self.command.partition(":")[2]


class Action(NamedTuple):
    """One thing for the host to do.

    `inform`, `warn`: show the text `target` in a message box.
    `copy`: save a copy of the workbook as the .xlsx file `target`, and send the request again with it.
    `open`: open the workbook at `target`. `new`: open it as a new, unsaved one. `view`: hand the file to the system.
    `reserve`: go on if the cells `target` are free. If not, add a worksheet and send the request again from there.
    `value`, `formula`: put `content` in the cells `target`. A formula is in Excel's English syntax.
    """

    kind: str
    target: str
    content: str | float = ""


def message(*paragraphs: str, trouble: bool = False) -> Action:
    return Action("warn" if trouble else "inform", "\n\n".join(filter(None, paragraphs)))


def listed(lines: list[str], most: int = 12) -> str:
    """As many lines as a message box has room for."""
    return "\n".join(lines if len(lines) <= most else [*lines[: most - 1], f"... and {len(lines) - most + 1} more."])
