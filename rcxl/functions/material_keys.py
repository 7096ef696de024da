"""Reading the text of a material into its class and its checked values, as in `B30; gamma_b=0.9`."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from rcxl.errors import InputError
from rcxl.functions import cells
from rcxl.functions.declaration import Reader
from rcxl.materials import concretes, steels
from rcxl.materials.properties import Key
from rcxl.ranges import Range

# The symbols of EN 1992, DBN and SP 63 for our keys.
CONCRETE_ALIASES = {
    **dict.fromkeys(("fc", "fcd"), "Rb"),
    **dict.fromkeys(("fct", "fctd"), "Rbt"),
    **dict.fromkeys(("E", "Ec", "Ecd", "Ecm"), "Eb"),
    **dict.fromkeys(("eps_c1", "eps_c2"), "eps_b0"),
    **dict.fromkeys(("eps_b2", "eps_cu", "eps_cu1", "eps_cu2"), "eps_bu"),
}
STEEL_ALIASES = {"fy": "Rs", "fyd": "Rs", "fu": "sigma_u", "E": "Es", "eps_s2": "eps_su", "eps_ud": "eps_su"}
_WORD_ALIASES = {"normative": "characteristic", "parabola-rectangle": "parabola", "elastic-plastic": "plastic"}
_GREEK = {"α": "alpha", "β": "beta", "γ": "gamma", "ε": "eps", "σ": "sigma"}
_GREEK_LETTER = re.compile(f"^([{''.join(_GREEK)}])[_ ]?")
_CODE_BEFORE_STRENGTH = re.compile(r"^\s*(?:ec ?2|en ?1992)[\s;]+(?=f[cy]k\s*=)", re.IGNORECASE)
_CLASS = "Write the class, which brings its own values"


class MaterialKeys:
    """`advice` is what to say of an unknown key for a strength: the nearest by spelling would take it unfactored."""

    def __init__(
        self, keys: Mapping[str, Key], aliases: Mapping[str, str], strength: str, advice: Sequence[tuple[str, str]]
    ) -> None:
        self._readers = {name: _reader(key) for name, key in keys.items()}
        self._ours = {**{name: name for name in keys}, **aliases}
        self._strength, self._advice = strength, advice

    def read(self, text: str, name: str) -> tuple[str | None, dict[str, Any], set[str]]:
        """The class, if there is one, the checked values by key, and the keys as typed. A number is the strength."""
        pairs = cells.read_pairs(_CODE_BEFORE_STRENGTH.sub("", text), name)
        typed_class = None
        if pairs and pairs[0][1] is None:
            first = pairs.pop(0)[0]
            if cells.is_quantity(first, "MPa"):
                pairs.append((self._strength, first))
            else:
                typed_class = first
        given, spellings = {}, set()
        for typed, cell in pairs:
            spelling = typed if typed in self._ours else self._match(typed, name)
            key = self._ours[spelling]
            if key in given:
                raise InputError(f"The {name} property {key} is given twice.")
            given[key] = self._readers[key](cell, key)
            spellings.add(spelling)
        return typed_class, given, spellings

    def _match(self, typed: str, name: str) -> str:
        folded = cells.fold(typed).replace(" ", "")
        if folded not in map(str.lower, self._ours):
            for pattern, advice in self._advice:
                if re.fullmatch(pattern, folded):
                    raise InputError(f"Unknown {name} property '{typed}'. {advice}.")
        spelled_out = _GREEK_LETTER.sub(lambda letter: f"{_GREEK[letter[1]]}_", typed)
        return cells.match_name(spelled_out, self._ours, f"{name} property")


def range_of(key: Key) -> Range:
    return key.kind or Range(key.unit, key.low, key.high)


def _reader(key: Key) -> Reader:
    def read_word(cell: Any, name: str) -> str:
        word = cells.read_text(cell, name)
        return cells.match_name(_WORD_ALIASES.get(word.lower(), word), key.words, name)

    return read_word if key.words else cells.quantity(range_of(key))


CONCRETE_KEYS = MaterialKeys(
    concretes.KEYS,
    CONCRETE_ALIASES,
    "Rb",
    (
        (
            r"f.*(?:cu|cube).*|f_?c_?u.*|rck|r_?m?",
            "It is a cube strength. Write the class, as in 'EC2 C25/30' or 'B30'",
        ),
        (r"f_?ct.*|f_?c_?m.*|rbt?[_,.]?(?:n|m|ser)|b|m|class|grade", _CLASS),
        (r"f.*", "Write a characteristic cylinder strength as fck, which is then factored, or write the class"),
    ),
)
STEEL_KEYS = MaterialKeys(
    steels.KEYS,
    STEEL_ALIASES,
    "Rs",
    (
        (r"f_?[ptu].*|f_?y_?m|r[sa][_,.]?(?:n|m|ser)|rm|class|grade", _CLASS),
        (r"f.*|re.?|rp.*", "Write a characteristic yield strength as fyk, which is then factored, or write the class"),
    ),
)
