"""Refusals. Each carries the error value that a cell shows for it."""

from collections.abc import Iterable


class RcxlError(ValueError):
    """A refusal with its cause. In a column of results, the instance stands in the row that failed."""

    code = "#VALUE!"


class InputError(RcxlError):
    """An input is missing, unreadable or senseless."""


class NoSolutionError(RcxlError):
    """The inputs are sound, but the method has no answer for them."""

    code = "#NUM!"


def unknown(what: str, name: str, valid: Iterable[str]) -> InputError:
    """The refusal of a name, with the nearest valid ones."""
    from difflib import get_close_matches  # Only refusals pay for this import.

    spelling = {choice.casefold(): choice for choice in valid}
    if not spelling:
        return InputError(f"Unknown {what} '{name}': none applies here.")
    if name.casefold() in ("p", "pu") and "N" in spelling.values():
        return InputError(
            f"Unknown {what} '{name}'. The axial force is N, and is positive in compression. "
            "Most analysis programs give P positive in tension: if yours does, change its sign."
        )
    nearest = get_close_matches(name.casefold(), spelling, n=4, cutoff=0.5)
    label = "Nearest" if nearest else "Valid"
    return InputError(f"Unknown {what} '{name}'. {label}: {', '.join(spelling[key] for key in nearest or spelling)}.")
