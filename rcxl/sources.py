"""The codes and papers that steps cite, by short keys.

A source is text: a key and then the clause or equation, such as "SP 63 (8.57)". Several are joined by "; ".
"""

import re
from functools import cache
from typing import NamedTuple


class Reference(NamedTuple):
    """`author` is a code's full designation. No code was read in its official text."""

    key: str
    author: str
    title: str
    edition: str
    is_code: bool = False

    def __str__(self) -> str:
        return " ".join(part.removesuffix(".") + "." for part in (self.author, self.title, self.edition) if part)


_NO_AUTHOR = "Our copy names no author"
REFERENCES = (
    Reference(
        key="SP 63",
        author="SP 63.13330",
        title="Concrete and reinforced concrete structures. General provisions",
        edition="Russia; the 2018 edition, unless 2012 is stated",
        is_code=True,
    ),
    Reference(key="SP 20", author="SP 20.13330", title="Loads and actions", edition="Russia, 2016", is_code=True),
    Reference(
        key="SNiP",
        author="SNiP 2.03.01-84",
        title="Concrete and reinforced concrete structures",
        edition="USSR, 1984",
        is_code=True,
    ),
    Reference(
        key="EN 1992",
        author="EN 1992-1-1",
        title="Eurocode 2: Design of concrete structures. Part 1-1: General rules and rules for buildings",
        edition="2004, with the recommended values and no national annex",
        is_code=True,
    ),
    Reference(
        key="EN 1990", author="EN 1990", title="Eurocode: Basis of structural design", edition="2002", is_code=True
    ),
    Reference(
        key="DBN",
        author="DBN V.2.6-98",
        title="Concrete and reinforced concrete structures. Basic provisions",
        edition="Ukraine, 2009",
        is_code=True,
    ),
    Reference(
        key="DSTU",
        author="DSTU B V.2.6-156",
        title="Concrete and reinforced concrete structures of heavy concrete. Design rules",
        edition="Ukraine, 2010",
        is_code=True,
    ),
    Reference(
        key="Eryshev",
        author="V. A. Eryshev",
        title="A paper on the deformation method for the strength of reinforced concrete in bending, in Russian",
        edition="Systems. Methods. Technologies, 2018, no. 1 (37), pp. 79–84",
    ),
    Reference(
        key="Mailyan",
        author="L. R. Mailyan, Z. A. Meretukov, A. V. Belyaev and R. G. Umarov",
        title="Features of the deformation analysis of three-layer reinforced concrete slab structures, in Russian",
        edition="Don and Maikop State Universities of Technology. Our copy shows no journal or year",
    ),
    Reference(
        key="Anon. 2013",
        author=_NO_AUTHOR,
        title="Calculation of the bearing capacity of compressed and bent members, in Ukrainian",
        edition="A paper based on DSTU B V.2.6-156:2010, received by its journal on 7 February 2013",
    ),
    Reference(
        key="Anon. Kazan",
        author=_NO_AUTHOR,
        title="The abstract of a doctoral thesis on the endurance of reinforced concrete under shear, in Russian",
        edition="The work was done in Kazan, and the abstract reports it up to 2009",
    ),
    Reference(
        key="Anon. reliability",
        author=_NO_AUTHOR,
        title="A paper on the reliability of a reinforced concrete beam by the strength of its concrete at a crack, "
        "in Russian",
        edition="Our copy shows no journal or year; it cites GOST R 27751-2014",
    ),
)

# Common knowledge, which needs no reference and has no standing.
COMMON_RULES = (
    "equilibrium",
    "statics",
    "geometry",
    "plane sections",
    "elastic cracked section",
    "unit-load method",
    "Miner's rule",
    "Simpson's rule",
    "Gauss's rule",
    "Gauss's four-point rule",
    "trapezium rule",
)
OURS = "rcxl"
# Where a value comes from, if from no book.
_OWN = (OURS, "input", "option", "not given", "found by the solver")
_KEYS = "|".join(re.escape(reference.key) for reference in REFERENCES)
_PART = re.compile(rf"(adapted from |as |after )?({_KEYS}|{'|'.join((*COMMON_RULES, *_OWN))})\b")


@cache
def cited(text: str) -> tuple[Reference, ...]:
    """The references whose keys stand anywhere in the text."""
    keys = set(re.findall(rf"\b({_KEYS})\b", text))
    return tuple(reference for reference in REFERENCES if reference.key in keys)


def resolves(source: str) -> bool:
    """Whether every part of a step's source is a reference, a common rule, our own, or the user's."""
    return not source or all(map(_PART.match, source.split("; ")))
