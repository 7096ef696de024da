"""xlwings' COM server, as the add-in starts it: `python -m rcxl.hosts.excel.server CLSID`."""

import os
import sys

from rcxl.hosts.excel import windows


def mend_environment() -> None:
    """xlwings' DLL passes the variables on in a code page, which spoils a user's name outside ASCII.

    pywin32 then cannot make its folder under TEMP, and Python exits.
    """
    os.environ.update({name: value for name, value in windows.user_environment().items() if not value.isascii()})


if __name__ == "__main__":
    mend_environment()

    import xlwings

    xlwings.serve(sys.argv[1])  # type: ignore[call-arg]  # Off Windows, xlwings has only a stand-in.
