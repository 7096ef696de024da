"""The fast path of one ultimate moment: the kernel's integration in plain numbers.

For a single section, making the kernel's arrays takes longer than solving it. This path takes the usual case alone:
no diagram falls, nothing is prestressed, and the neutral axis is within the section. All else goes to the kernel.
"""

from functools import cache

from rcxl.section.capacity import MOST_RESIDUAL, TOLERANCE
from rcxl.section.geometry import Section
from rcxl.section.kernel import gauss
from rcxl.section.search import find_root

# The compressed depth of most beams is near this share of their height, so the search starts there.
_USUAL_DEPTH = 0.3
# With more strips and rows than this, arrays are the quicker.
_MOST_PARTS = 30


def single_capacity(section: Section, N: float, sense: float) -> tuple[float, float, float, float] | None:
    """The top strain, the curvature, N and M at the limit state; None where this path does not apply."""
    strips, rows, _ = section
    if len(strips) + len(rows) > _MOST_PARTS:
        return None
    if any(strip.concrete.diagram.falls for strip in strips) or any(r.prestress or r.steel.diagram.falls for r in rows):
        return None
    bent = _Sagging(section if sense > 0 else section.flipped())

    def excess(x: float) -> float:
        return bent.forces(float(x))[1] - N

    start = _USUAL_DEPTH * bent.height
    at_start = excess(start)
    end = 1e-3 * bent.height if at_start > 0 else bent.height
    x = float(find_root(excess, start, end, at_start, excess(end), TOLERANCE * bent.force_scale))
    if not x > 0:
        return None
    curvature, axial, moment = bent.forces(x)
    if not abs(axial - N) <= MOST_RESIDUAL * bent.force_scale:
        return None
    return curvature * (x if sense > 0 else x - bent.height), sense * curvature, N, sense * moment


@cache
def _gauss_pairs(terms: int) -> list[tuple[float, float]]:
    return list(zip(*(each.tolist() for each in gauss(terms - 1)), strict=True))


class _Sagging:
    def __init__(self, section: Section) -> None:
        self._layers = section.layers
        self.height, self._centroid = self._layers[-1][1], section.centroid
        self._rows = [(row.area, row.depth, row.steel.diagram) for row in section.rows]
        if section.deduct:
            self._rows += [(-row.area, row.depth, section.strip_at(row.depth).concrete.diagram) for row in section.rows]
        # The depth and the limit strain of each fibre that may govern.
        self._limits = [(top, strip.concrete.eps_bu) for top, _, strip in self._layers]
        self.force_scale = sum([width * height * concrete.Rb for width, height, concrete in section.strips])
        for row in section.rows:
            self._limits += (row.depth, row.steel.eps_scu), (row.depth, -row.steel.eps_su)
            self.force_scale += row.area * row.steel.Rs

    def forces(self, x: float) -> tuple[float, float, float]:
        """The curvature, N and M of the plane at a limit strain whose neutral axis is at the depth x."""
        curvature = 1 / max([(x - depth) / limit for depth, limit in self._limits])
        N = about_top = 0.0
        for area, depth, diagram in self._rows:
            force = area * diagram.stress(curvature * (x - depth))
            N += force
            about_top += force * depth
        for top, bottom, (width, _, concrete) in self._layers:
            for piece in concrete.diagram.pieces:
                start = max(x - piece.high / curvature, top)
                length = min(x - piece.low / curvature, bottom) - start
                for point, weight in _gauss_pairs(len(piece.coefficients)) if length > 0 else ():
                    depth = start + point * length
                    force = weight * width * length * piece.stress(curvature * (x - depth))
                    N += force
                    about_top += force * depth
        return curvature, N, N * self._centroid - about_top
