"""Seeded loads on random shapes: each must end in equilibrium within the limit strains, or be refused with a reason.

Run: python -m tests.validation.biaxial_sweep [SECTIONS LOADS_EACH]
"""

import sys
from collections import Counter

import numpy as np

from rcxl.methods.biaxial.utilisation import biaxial_utilisations
from rcxl.section.shape_capacity import solver_of
from tests.support.shapes import fibre_forces, random_loads, random_shape


def sweep(sections, loads_each):
    """The refusals by reason; and the greatest residual, share of a limit strain and difference from a fibre sum."""
    refusals, worst = Counter(), np.zeros(3)
    for seed in range(sections):
        rng = np.random.default_rng(seed)
        solver = solver_of(random_shape(rng))
        loads, scale = random_loads(rng, solver, loads_each), solver.model.from_forces
        found = biaxial_utilisations(solver.section, *loads)
        solved = np.isfinite(found.utilisation)
        refusals[found.reason] += int((~solved).sum())
        if not solved.any():
            continue
        planes, loads = found.limits.planes[:, solved], loads[:, solved]
        internal = scale @ solver.kernel.forces(planes)
        # A factor that stops at the squash load leaves the state a little farther along the same line.
        direction = scale @ loads / np.linalg.norm(scale @ loads, axis=0)
        reached = (internal * direction).sum(axis=0)
        assert np.all(reached * found.utilisation[solved] >= np.linalg.norm(scale @ loads, axis=0) * (1 - 1e-6))
        states = [found.state(case) for case in np.flatnonzero(solved)]
        share = max(max(state.concrete_share, state.steel_share) for state in states)
        fibres = np.abs(scale @ fibre_forces(states[0]) - internal[:, 0]).max()
        worst = np.maximum(worst, [np.abs(internal - reached * direction).max(), share, fibres])
    return +refusals, worst


if __name__ == "__main__":
    sections, loads_each = map(int, sys.argv[1:] or (1000, 100))
    refusals, (residual, share, fibres) = sweep(sections, loads_each)
    print(f"{sections * loads_each} loads on {sections} sections; refused: {dict(refusals) or 'none'}")
    print(f"greatest residual, as a share of the section's strength: {residual:.1e}")
    print(f"greatest share of a limit strain: {share:.9f}")
    print(f"greatest difference from a sum over 200 x 200 fibres, of one load a section: {fibres:.1e}")
