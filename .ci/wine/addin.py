"""The installed add-in's VBA in an interpreter, through Windows' and xlwings' real DLLs to the real COM server.

Excel itself is pyOpenVBA's model of it. Only message boxes and the opening of a PDF or a page are mocked.
"""

import ctypes
import sys
import traceback
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pythoncom
from pyopenvba import ExcelFile
from pyopenvba.interpreter import VBAErrorValue
from win32com.client import VARIANT

from rcxl.errors import RcxlError
from rcxl.functions import REGISTRY
from rcxl.functions.declaration import SHOW
from rcxl.hosts.excel import macro_workbook, probe, ribbon, setup, xlwings_parts
from rcxl.sheets.reference.examples import example_cells, grid, showing

sys.path.append(str(Path(__file__).parents[2]))  # Last, so that rcxl is the installed one.
from tests.support.vba import NA, NUM, VALUE, Addin, Machine

BEAM = ("300x500", "3d25 bottom 50", "B30", "A500")


class Windows(Machine):
    def __init__(self):
        super().__init__(lambda module, name, given: probe.call_udf(self.server, module, name, variant(given)))

    def call_windows(self, library, name, types, arguments):
        if name in ("MessageBoxW", "ShellExecuteW"):
            return super().call_windows(library, name, types, arguments)
        passed = list(map(as_vba_passes, types, arguments))
        function = getattr(ctypes.WinDLL(library), name)
        function.restype = ctypes.c_ssize_t if name in ("LoadLibraryA", "CreateFileW") else ctypes.c_long
        result = function(*passed)
        for at, each in enumerate(passed):
            if isinstance(each, ctypes.Array):
                arguments[at] = each[:].decode("mbcs") if isinstance(each[:], bytes) else each[:]
        return result

    def start_python(self, command):
        # By its bare name, as in VBA, the DLL is found only if LoadLibraryA has loaded it.
        self.server = probe.activate(xlwings_parts.dll_names()[1], command)
        return ""


def as_vba_passes(kind, value):
    if isinstance(value, str):
        wide = kind != "ByVal:String"
        return (
            ctypes.create_unicode_buffer(value)
            if wide
            else ctypes.create_string_buffer(value.encode("mbcs", "replace"))
        )
    return ctypes.byref(ctypes.c_long()) if kind.startswith("ByRef") else ctypes.c_ssize_t(int(value))


def variant(value):
    """An error cell goes as the integer that the server makes of one: pywin32 can send no error but "omitted"."""
    if not isinstance(value, tuple):
        return value
    is_table = all(isinstance(row, tuple) for row in value)
    items = [list(map(variant, row)) for row in value] if is_table else list(map(variant, value))
    return VARIANT(pythoncom.VT_ARRAY | pythoncom.VT_VARIANT, items)


def agree(shown, expected):
    if isinstance(expected, RcxlError):
        return shown == {"#VALUE!": VALUE, "#NUM!": NUM, "#N/A": NA}[expected.code]
    if isinstance(expected, str):
        return isinstance(shown, str) and shown[:240] == expected[:240]
    return not isinstance(shown, VBAErrorValue | str) and abs(shown - expected) <= 1e-9 * max(abs(expected), 1)


def try_functions(addin):
    calls = [
        ("RC_MULT", ["300х500", "3Ø25 bottom 50", "В30", "А500"]),
        ("RC_MULT", [*BEAM, [[0.0], [1e6], ["many"]]]),
    ]
    for name, function in REGISTRY.items():
        example = [value for _, value in example_cells(function.declaration)]
        shows = ("all", "why") if SHOW in function.declaration.arguments else ()
        calls += [(name, example), *((name, showing(function.declaration, example, show)) for show in shows)]
    for name, arguments in calls:
        expected = grid(REGISTRY[name](*arguments))
        shown = grid(addin.call(name, *(addin.cells(grid(value)) for value in arguments)))
        pairs = (pair for rows in zip(shown, expected, strict=True) for pair in zip(*rows, strict=True))
        assert all(agree(*pair) for pair in pairs), f"{name}{arguments} gives {shown}, not {expected}"
    reason = addin.call("RC_MULT", *BEAM, addin.cells([[NA]]), "why")
    assert "#N/A" in reason, reason
    print(f"    {len(calls)} calls of {len(REGISTRY)} functions agree with Python")


def try_ribbon(addin):
    with zipfile.ZipFile(setup.addin_path()) as package:
        tags = [each.get("tag") for each in ElementTree.fromstring(package.read(ribbon.PART)).iter() if each.get("tag")]
    clicked = set()

    def click(tag, kind=None, words=""):
        clicked.add(tag.partition(":")[0])
        said = addin.click(tag)
        assert tag in tags and [each for each, text in said if words in text] == [kind] * bool(kind), f"{tag}: {said}"
        assert kind or not said, f"{tag}: {said}"

    job = Path.cwd()
    addin.do("Workbooks.Add", f'ActiveWorkbook.SaveAs "{job / "балка.xlsx"}"')
    click("example:RC_MULT")
    addin.do('Range("B2").Value = "300x600"', 'Range("B9").Select')
    click("sheet:pdf")
    click("help")
    assert addin.machine.viewed == [job / "балка sheet.pdf", Path.home() / ".rcxl/help.html"]
    assert [path.read_bytes()[:4] for path in addin.machine.viewed] == [b"%PDF", b"<!DO"]
    click("sheet:xlsx")
    assert addin.value("ActiveWorkbook.Name") == "балка sheet.xlsx"
    addin.do("ActiveWorkbook.Close False", 'Range("B4").Value = "Ж30"')
    click("why", "warn", "Ж30")
    click("new:schedule")
    said, opened = addin.click("check"), addin.value("ActiveWorkbook.FullName")
    assert Path(opened).resolve() == (Path.home() / "Documents/rcxl/schedule1 checked.xlsx").resolve(), said
    click("doctor", "inform", "Excel is ready")
    assert clicked | {"check"} == {tag.partition(":")[0] for tag in tags}
    print(f"    the ribbon's {len(clicked) + 1} commands work")


try:
    with ExcelFile(setup.addin_path()) as installed:
        modules = {name: installed.vba_modules()[name] for name in macro_workbook.modules()}
    excel = Addin(modules=modules, machine=Windows())
    try_functions(excel)
    try_ribbon(excel)
except BaseException:
    traceback.print_exc()
    status = 1
else:
    status = 0
sys.stdout.flush()
sys.stderr.flush()
probe.leave(status)
