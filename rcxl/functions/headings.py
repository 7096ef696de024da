"""Header rows of ranges. Columns are read by position, so a header that says otherwise is refused."""

import re
from collections.abc import Sequence
from typing import Any

from rcxl.errors import InputError

# The words that name each kind of column. A word may serve several kinds.
_WORDS = {
    "width": "width breadth b bw bf ширина",
    "height": "height thickness depth d h hf t высота висота толщина товщина",
    "concrete": "concrete class grade material бетон класс клас",
    "area": "area as ap bars площадь площа",
    "depth": "depth d h0 y z глубина глибина",
    "steel": "steel class grade material rs fy сталь класс клас",
    "prestress": "prestress stress sigma_p sigma_sp σp σsp преднапряжение напряжение напруження",
    "strain": "strain eps epsilon ε деформация деформація",
    "stress": "stress sigma σ напряжение напруження",
    "V_max": "v_max vmax max",
    "V_min": "v_min vmin min",
    "cycles": "cycles n number count циклы цикли",
}
# No column of ours holds these, and each would pass for a number that we do take.
_NEVER = "cover bottom diameter dia ø ⌀ диаметр діаметр n number count ratio"
_OTHER_UNITS = re.compile(r"[,(\[ ] ?((?:c?m|[сc]?м|in|ft)[2²]?|[gk]?pa|[kp]si|kgf?/cm[2²]|[гк]?па|%|‰)[)\]]?$")


def refuse_other_units(heading: str, name: str) -> None:
    if _OTHER_UNITS.search(heading.lower()):
        raise InputError(f"{name} has the heading '{heading}'. Use mm, mm², MPa and plain strains.")


def check_header(header: Sequence[Any], name: str, columns: Sequence[str]) -> None:
    for heading, column in zip(header, columns, strict=True):
        if not isinstance(heading, str):
            continue
        refuse_other_units(heading, name)
        words, own = set(re.findall(r"[\w⌀]+", heading.lower())), set(_WORDS[column].split())
        others = {word for kind in columns for word in _WORDS[kind].split()}
        if words & set(_NEVER.split()) - own or (words & others and not words & own):
            raise InputError(
                f"{name} has the heading '{heading}' where the {column} belongs. Its columns are: {', '.join(columns)}."
            )
