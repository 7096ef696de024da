"""What the user says about how tables are to be read."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from rcxl.errors import InputError
from rcxl.functions.cells import read_text


class Reading(NamedTuple):
    """The options of RC_CHECK, and the flags of `rcxl check` with the same names.

    `columns` has the user's headings by our names. It and `compression` describe the forces where there are any,
    and otherwise the schedule.
    """

    deduct: bool = False
    decimal: str | None = None
    ignore: Sequence[str] = ()
    columns: Mapping[str, str] = {}
    compression: str | None = None
    units: str | None = None
    strength: Sequence[str] = ()
    service: Sequence[str] = ()
    sustained: Sequence[str] = ()
    only: Sequence[str] = ()


USUAL_READING = Reading()


def read_named_columns(cell: Any, name: str) -> dict[str, str]:
    """Text such as `member=Bar, N=Fx, M=Mz`. A heading may hold a comma of its own."""
    pairs = [part.partition("=") for part in re.split(r"[,;|](?= ?\w+ ?=)", read_text(cell, name))]
    if not all(key.strip() and title.strip() for key, _, title in pairs):
        raise InputError(f"{name} must be our names and your headings, as in member=Bar, N=Fx, M=Mz; not '{cell}'.")
    return {key.strip(): title.strip() for key, _, title in pairs}
