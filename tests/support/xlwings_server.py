"""xlwings' own COM server object and converters, in a process where pywin32 is mocked. All but COM itself is real."""

import pickle
import subprocess
import sys
import traceback
from pathlib import Path

OMITTED = -2147352572  # DISP_E_PARAMNOTFOUND, as COM passes a missing argument.


class ComError(Exception):
    """An exception that left CallUDF, which COM would hand to VBA."""


class XlwingsServer:
    def __enter__(self):
        command = [sys.executable, "-m", "tests.support.xlwings_server"]
        pipe = subprocess.PIPE
        self._process = subprocess.Popen(command, stdin=pipe, stdout=pipe, cwd=Path(__file__).parents[2])
        return self

    def __exit__(self, *_):
        self._process.communicate()

    def call_udf(self, module, name, arguments):
        pickle.dump((module, name, tuple(arguments)), self._process.stdin)
        self._process.stdin.flush()
        answer, failure = pickle.load(self._process.stdout)
        if failure:
            raise ComError(failure)
        return answer


def _windows_xlwings():
    import atexit
    import ctypes
    import datetime
    from unittest.mock import MagicMock

    import xlwings

    win32 = ("api", "con", "event", "gui", "process", "timezone", "com", "com.client", "com.server")
    names = [f"win32{name}" for name in (*win32, "com.server.dispatcher", "com.server.policy", "com.server.util")]
    sys.modules.update({name: MagicMock(name=name) for name in (*names, "pythoncom", "pywintypes")})
    sys.modules["pythoncom"].__file__ = "pythoncom.dll"
    sys.modules["pywintypes"].TimeType = datetime.datetime
    sys.modules["win32com"].server.util.unwrap.side_effect = TypeError("Not a COM object.")
    ctypes.windll, ctypes.oledll, ctypes.PyDLL = MagicMock(), MagicMock(), MagicMock()

    # What xlwings' __init__ does on Windows.
    from xlwings import _xlwindows, com_server, udfs

    atexit.unregister(_xlwindows.cleanup)
    xlwings.engines.add(xlwings.Engine(impl=_xlwindows.engine))
    xlwings.engines.active = xlwings.engines["excel"]
    xlwings.func, xlwings.arg, xlwings.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret
    return com_server.XLPython()


def _serve():
    server = _windows_xlwings()
    while sys.stdin.buffer.peek():
        request = pickle.load(sys.stdin.buffer)
        try:
            reply = server.CallUDF(*request), None
        except Exception:
            reply = None, traceback.format_exc()
        pickle.dump(reply, sys.stdout.buffer)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    _serve()
