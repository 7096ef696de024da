"""The menu, from which the ribbon, LibreOffice's menu and the help page are all made."""

from typing import NamedTuple

from rcxl.sheets import catalog
from rcxl.sheets.reference.examples import by_category


class Entry(NamedTuple):
    """A command, or else a submenu of `entries`. `icon` is the name of one of Office's own."""

    label: str
    command: str = ""
    help: str = ""
    icon: str = ""
    entries: tuple["Entry", ...] = ()


def menu() -> dict[str, list[Entry]]:
    """The entries by group."""
    source = "of the selected formula or the open template, with your unsaved changes"
    templates = tuple(Entry(name.replace("_", " ").capitalize(), f"new:{name}") for name in catalog.template_names())
    examples = tuple(
        Entry(category, entries=tuple(Entry(each.__name__, f"example:{each.__name__}") for each in functions))
        for category, functions in by_category().items()
    )
    return {
        "Check": [
            Entry("Calculation sheet (PDF)", "sheet:pdf", f"Opens a PDF sheet {source}.", "FileSaveAsPdfOrXps"),
            Entry(
                "Calculation sheet (workbook)",
                "sheet:xlsx",
                f"Opens a sheet in live formulas, which needs no add-in, {source}.",
                "FileSaveAsExcelXlsx",
            ),
            Entry("Why", "why", "Gives the reason for the selected cell's error, or its warnings.", "ErrorChecking"),
            Entry(
                "Check schedule",
                "check",
                "Checks the selected rows, or from one cell the whole worksheet, and opens a copy with the results.",
                "DataValidation",
            ),
        ],
        "Start": [
            Entry("New from template", "", "Opens a new workbook to fill in.", "FileNew", templates),
            Entry(
                "Insert example",
                "",
                "Puts a function and its inputs at the selected cell, or on a new worksheet if cells there are in use.",
                "FunctionWizard",
                examples,
            ),
        ],
        "Support": [
            Entry("Doctor", "doctor", "Checks the set-up, and says how to mend it.", "FileDocumentInspect"),
            Entry("Help", "help", "Opens the help on every function, with the selected one first.", "Help"),
        ],
    }
