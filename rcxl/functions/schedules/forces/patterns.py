"""Names, lists and patterns, by which a schedule's row claims members and the user chooses combinations."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from rcxl.functions.cells import fold

# B1-B9, which may follow a storey: L2/B1-B9.
_RANGE = re.compile(r"((?:[^/]*/(?=\D))?)([^\d/]*?)(?P<first>\d{1,9}) ?(?:\.\.\.?|…|-|to) ?\1?\2(?P<last>\d{1,9})")
_NUMBERS = re.compile(r"\d+(?:(?:-|\.\.|to)\d+)?(?: \d+(?:(?:-|\.\.|to)\d+)?)+")
_LONGEST_RANGE = 100_000
# How closely a name is claimed. The closest claim wins.
EXACTLY, IN_A_RANGE, BY_ALIAS, BY_PATTERN = range(4)


class Matches(NamedTuple):
    """`found` has how closely each name is claimed, and `missing` the entries that name nothing."""

    found: dict[str, int]
    missing: list[str]


class Names:
    """Names by which things are known. Each has its aliases, such as an ETABS label without its storey."""

    def __init__(self, aliases: Mapping[str, Iterable[str]]) -> None:
        self._order = {name: at for at, name in enumerate(aliases)}
        self._known: dict[str, dict[str, int]] = {}
        for name, others in aliases.items():
            for other in others:
                self._known.setdefault(_key(other), {})[name] = BY_ALIAS
            self._known.setdefault(_key(name), {})[name] = EXACTLY

    def match(self, text: str) -> Matches:
        """The names that a text claims: one name, or a list of names, ranges such as B1-B9, and patterns."""
        matches = Matches({}, [])
        for entry in self._entries(text):
            found = self._named(entry) or self._like(entry)
            span = None if found else _RANGE.fullmatch(entry)
            if span and 0 < int(span["last"]) - int(span["first"]) <= _LONGEST_RANGE:
                for number in range(int(span["first"]), int(span["last"]) + 1):
                    name = f"{span[1]}{span[2]}{number:0{len(span['first'])}}"
                    named = self._named(name)
                    found |= {each: max(rank, IN_A_RANGE) for each, rank in named.items()}
                    matches.missing.extend([] if named else [name])
            elif not found:
                matches.missing.append(entry)
            for name, rank in found.items():
                matches.found[name] = min(rank, matches.found.get(name, rank))
        return matches

    def _entries(self, text: str) -> list[str]:
        if self._named(text):
            return [text]
        entries = [each.strip() for each in re.split("[,;|]", text) if each.strip()]
        # SCAD, LIRA and Robot list element numbers with spaces between them.
        spaced = (each.split() if _NUMBERS.fullmatch(each) and not self._named(each) else [each] for each in entries)
        return [each for group in spaced for each in group] or [text]

    def _named(self, entry: str) -> dict[str, int]:
        return {entry: EXACTLY} if entry in self._order else dict(self._known.get(_key(entry), {}))

    def _like(self, entry: str) -> dict[str, int]:
        if "*" not in entry and "?" not in entry:
            return {}
        first, *others = (re.escape(part).replace(r"\?", ".") for part in _key(entry).split("*"))
        # Each star but the last takes the first fit, so that no pattern is slow.
        middle = "".join(f"(?>.*?{part})" for part in others[:-1])
        pattern = re.compile(first + middle + (f".*{others[-1]}" if others else ""))
        found = {name for key, names in self._known.items() if pattern.fullmatch(key) for name in names}
        return dict.fromkeys(sorted(found, key=self._order.__getitem__), BY_PATTERN)


def _key(name: str) -> str:
    # A CSV file that we wrote has an apostrophe before a name that a spreadsheet would run.
    key = re.sub(" ?/ ?", " ", fold(name)).removeprefix("'")
    # A script may have written the element 12 as 12.0.
    return key.removesuffix(".0") if key.removesuffix(".0").isdecimal() else key
