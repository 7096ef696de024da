"""Answers the extension's calls, one line of JSON each, until LibreOffice closes the pipe."""

import json
import math
import sys
from typing import IO, Any

from rcxl.errors import RcxlError
from rcxl.functions import REGISTRY
from rcxl.hosts.libreoffice.empty_cells import Document, doubtful


def serve(requests: IO[bytes], replies: IO[bytes]) -> None:
    def send(message: Any) -> None:
        replies.write(json.dumps(message, default=lambda error: {"error": error.code}).encode() + b"\n")
        replies.flush()

    document = None
    while line := requests.readline():
        name, cells, is_same_document = json.loads(line)
        document = document if is_same_document else None
        if name not in REGISTRY:
            send([[{"error": "#NAME?"}]])
            continue
        declared = REGISTRY[name].declaration.arguments
        if doubtful(declared, cells):
            if document is None:
                send("contents?")
                document = Document(**json.loads(requests.readline()))
            cells = document.restored(name, declared, cells)
        send(_result(name, cells))


def _result(name: str, cells: list[Any]) -> list[list[Any]]:
    try:
        result = REGISTRY[name](*map(_with_errors, cells))
    except RcxlError as error:
        result = error
    except Exception:  # A fault in one call is no reason to start a new worker for each cell.
        result = {"error": "#VALUE!"}
    return result if isinstance(result, list) else [[result]]


def _with_errors(cell: Any) -> Any:
    """An error inside an array arrives as a NaN."""
    if isinstance(cell, list):
        return [_with_errors(each) for each in cell]
    return "#VALUE!" if isinstance(cell, float) and math.isnan(cell) else cell


if __name__ == "__main__":
    serve(sys.stdin.buffer, sys.stdout.buffer)
