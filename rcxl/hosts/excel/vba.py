"""Our VBA: a stub and wizard help for each declaration, beside the hand-written modules in vba_stub/."""

import re
from collections.abc import Iterable

from rcxl.files import shipped
from rcxl.functions import REGISTRY
from rcxl.functions.declaration import Argument, Declaration
from rcxl.sheets.reference.examples import full_help

LONGEST_HELP = 255

_FIXED = (
    "rcxl_call.bas",
    "rcxl_python.bas",
    "rcxl_windows.bas",
    "rcxl_excel.bas",
    "rcxl_ribbon.bas",
    "ThisWorkbook.cls",
)
_NOTICE = "' Generated from the declarations in rcxl/functions. Do not edit."

# The reserved identifiers of [MS-VBAL] 3.3.5.2, and the one name that a stub's body needs.
_RESERVED_WORDS = """
abs addressof and any array as attribute boolean byref byte byval call case cbool cbyte ccur cdate cdbl cdec cdecl cint
circle clng clnglng clngptr close const csng cstr currency cvar cverr date debug decimal declare defbool defbyte defcur
defdate defdbl defdec defint deflng deflnglng deflngptr defobj defsng defstr defvar dim do doevents double each else
elseif empty end endif enum eqv erase event exit false fix for friend function get global gosub goto if imp implements
in input inputb int integer is lbound len lenb let like lineinput lock long longlong longptr loop lset me mod new next
not nothing null on open option optional or paramarray preserve print private pset public put raiseevent redim rem
resume return rset scale seek select set sgn shared single spc static stop string sub tab then to true type typeof
ubound unlock until variant wend while with withevents write xor
rcxlcall
"""


def vba_files() -> dict[str, bytes]:
    """The contents of vba_stub/ by file name."""
    return {name: source.encode("ascii") for name, source in sources().items()}


def sources() -> dict[str, str]:
    """Each module by its file name, with the line ends that the VBA editor needs."""
    declarations = [function.declaration for function in REGISTRY.values()]
    texts = {"rcxl_functions.bas": stubs(declarations), "rcxl_help.bas": wizard_help(declarations)}
    texts |= {name: (shipped("vba_stub") / name).read_text("ascii") for name in _FIXED}
    return {name: text.replace("\n", "\r\n") for name, text in texts.items()}


def stubs(declarations: Iterable[Declaration]) -> str:
    lines = ['Attribute VB_Name = "rcxl_functions"', _NOTICE, "Option Explicit"]
    for declaration in declarations:
        names = parameter_names(declaration)
        parameters, optional = [], False
        for name, argument in zip(names, declaration.arguments, strict=True):
            optional |= argument.optional  # VBA allows no required parameter after an optional one.
            parameters.append(f"Optional {name}" if optional else name)
        show_at = names.index("show") if "show" in names else -1
        lines += [
            "",
            f"Public Function {declaration.name}({', '.join(parameters)})",
            f'    {declaration.name} = RcxlCall("{declaration.name}", Array({", ".join(names)}), {show_at})',
            "End Function",
        ]
    return "\n".join(lines) + "\n"


def parameter_names(declaration: Declaration) -> list[str]:
    """The arguments' names, with `_` after one that VBA reserves or, ignoring case, already has."""
    taken = {*_RESERVED_WORDS.split(), declaration.name.lower()}
    names = []
    for argument in declaration.arguments:
        name = argument.name
        while name.lower() in taken:
            name += "_"
        taken.add(name.lower())
        names.append(name)
    return names


def wizard_help(declarations: list[Declaration]) -> str:
    lines = ['Attribute VB_Name = "rcxl_help"', _NOTICE, "Option Explicit", "Option Private Module", ""]
    lines += ["Public Sub RcxlDescribeAll()", *(f"    Describe_{each.name}" for each in declarations), "End Sub"]
    for declaration in declarations:
        texts = (declaration.name, f"rcxl: {declaration.category}", _shortened(declaration.summary, LONGEST_HELP))
        lines += [
            "",
            f"Private Sub Describe_{declaration.name}()",
            f"    Dim helps(0 To {len(declaration.arguments) - 1}) As String",
            *(
                f"    helps({index}) = {literal(argument_help(argument, declaration))}"
                for index, argument in enumerate(declaration.arguments)
            ),
            f"    RcxlDescribe {', '.join(map(literal, texts))}, helps",
            "End Sub",
        ]
    return "\n".join(lines) + "\n"


def argument_help(argument: Argument, declaration: Declaration) -> str:
    """The help within the wizard's limit. The unit comes first, where neither we nor the wizard can cut it off."""
    unit = f"({argument.unit}) " if argument.unit else ""
    return _shortened(unit + full_help(argument, declaration), LONGEST_HELP)


def _shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 2].rpartition(" ")[0] + " …"


def literal(text: str) -> str:
    """A VBA expression for the text, in ASCII, so that no code page can change it."""
    parts = [
        f"ChrW({ord(other)})" if other else '"' + plain.replace('"', '""') + '"'
        for plain, other in re.findall(r"([ -~]+)|(.)", text, re.DOTALL)
    ]
    return " & ".join(parts) or '""'
