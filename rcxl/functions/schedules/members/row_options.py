"""A row's column `options`: those of the functions that check a member, and forces to leave out of its check."""

import re
from functools import lru_cache

from rcxl.errors import InputError
from rcxl.functions.beam.whole import RC_CHECK_BEAM
from rcxl.functions.cells import match_name, match_pairs, read_pairs
from rcxl.functions.column.whole import RC_CHECK_COLUMN

_IGNORE = "ignore"
_IGNORABLE = ("N", "My", "V", "Vx", "T")
# These are loads or lengths, and have columns of their own.
_IN_COLUMNS = ("N", "T", "N_service", "length_y")


@lru_cache(maxsize=256)
def read_row_options(text: str) -> tuple[tuple[tuple[str, str | None], ...], tuple[str, ...]]:
    """The functions' options as keys and texts, and the forces to leave out."""
    keys = {
        option.key: None for function in (RC_CHECK_BEAM, RC_CHECK_COLUMN) for option in function.declaration.options
    }
    given = match_pairs(read_pairs(text, "options"), [*keys, _IGNORE], "option")
    for key in given.keys() & _IN_COLUMNS:
        raise InputError(f"In a schedule, {key} is a column and not an option.")
    if "deduct" in given:
        raise InputError("deduct is an option of the whole schedule, and not of a row.")
    names = re.split("[|,]", given.pop(_IGNORE) or "") if _IGNORE in given else []
    return tuple(given.items()), tuple(match_name(name.strip(), _IGNORABLE, "force to ignore") for name in names)
