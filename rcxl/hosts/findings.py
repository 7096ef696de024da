"""What `rcxl doctor` finds out about a host."""

from typing import NamedTuple


class Finding(NamedTuple):
    """One check: `detail` says what was found, and `remedy` how to mend it."""

    ok: bool
    subject: str
    detail: str
    remedy: str = ""
