"""The least area of steel with which a section carries a load."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rcxl.errors import NoSolutionError
from rcxl.materials.diagram import Array
from rcxl.methods.utilisation import Utilisation, bare_utilisations, utilisations
from rcxl.section.biaxial_state import AnyState
from rcxl.section.geometry import AnySection, Section
from rcxl.section.search import first_root

# Steel over gross concrete. The first stands for none; the last is more than any code allows.
_RATIOS = np.array([1e-9, 0.003, 0.01, 0.03, 0.1])
_TOLERANCE = 1e-11


class Demand(NamedTuple):
    """The rows of `section` that have no area are those to size, all alike."""

    section: AnySection
    N: float
    M: float

    @property
    def open_rows(self) -> int:
        if isinstance(self.section, Section):
            return sum(not row.area for row in self.section.rows)
        return len({bar.row for bar in self.section.bars if not bar.area})

    def with_area(self, area: float) -> AnySection:
        """The section with this area in each open row. In a shape, the row's bars share it."""
        section = self.section
        if isinstance(section, Section):
            return section._replace(rows=tuple(row._replace(area=row.area or area) for row in section.rows))
        count = Counter(bar.row for bar in section.bars if not bar.area)
        return section._replace(bars=tuple(b if b.area else b._replace(area=area / count[b.row]) for b in section.bars))


class Required(NamedTuple):
    """`area` is that of each open row, and `state` is the limit state with it."""

    demand: Demand
    area: float
    state: AnyState


def required_steel(demands: Sequence[Demand]) -> list[Required | NoSolutionError]:
    N, M = [each.N for each in demands], [each.M for each in demands]
    nodes = _RATIOS[:, None] * [each.section.area / each.open_rows for each in demands]

    def sections(areas: Array) -> list[AnySection]:
        # Cases that are settled or have no root still come here, and may be anywhere.
        sound = np.clip(np.nan_to_num(areas), nodes[0], nodes[-1]).tolist()
        return [each.with_area(area) for each, area in zip(demands, sound, strict=True)]

    def margin(areas: Array) -> Array:
        # Aiming a little high makes sure that the area found passes the check.
        used = [each if isinstance(each, float) else math.inf for each in bare_utilisations(sections(areas), N, M)]
        return np.array([1 / max(each, 1e-9) - 1 - _TOLERANCE if each >= 0 else -1 for each in used])

    margins = np.array([margin(areas) for areas in nodes])
    areas = np.where(margins[0] >= 0, 0.0, first_root(margin, nodes, _TOLERANCE, margins))
    return [
        Required(demand, area, check.state)
        if isinstance(check, Utilisation) and not math.isnan(area) and check.utilisation <= 1 + _TOLERANCE
        else NoSolutionError(
            f"No steel up to {_RATIOS[-1]:.0%} of the concrete, in the rows marked, carries this load. "
            "Is it on the stretched side? If so, enlarge the section or add compression bars."
        )
        for demand, area, check in zip(demands, areas.tolist(), utilisations(sections(areas), N, M), strict=True)
    ]
