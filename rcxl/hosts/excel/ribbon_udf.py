"""The ribbon's way into Python. It is apart from `udfs`, so that no formula waits for the commands to load."""

from typing import Any

import xlwings

from rcxl.hosts.commands.protocol import Request
from rcxl.hosts.commands.running import run


@xlwings.func
def command(*fields: Any) -> Any:
    request = Request(*(field or "" for field in fields))._replace(host="excel")
    # xlwings would pass a single row as an array of one dimension.
    return [*map(list, run(request)), ["", "", ""]]
