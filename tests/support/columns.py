"""A separate model of a slender member: fibres, finite differences and Newton's method, with none of rcxl's solvers."""

import numpy as np


def fibre_forces(section, mean, curvature, fibres=400):
    """N and M by a mid-point sum, for arrays of the strain at the centroid and the curvature."""
    N = M = 0.0
    parts = [
        (
            top + (np.arange(fibres) + 0.5) * strip.height / fibres,
            strip.width * strip.height / fibres,
            strip.concrete,
            0,
        )
        for top, _, strip in section.layers
    ] + [(np.array([row.depth]), row.area, row.steel, row.prestrain) for row in section.rows]
    for depth, area, material, prestrain in parts:
        lever = section.centroid - depth
        strain = mean[:, None] + curvature[:, None] * lever - prestrain
        force = np.zeros_like(strain)
        for low, high, origin, coefficients in material.diagram.pieces:
            force += area * np.polyval(coefficients[::-1], strain - origin) * ((low < strain) & (strain <= high))
        N, M = N + force.sum(axis=1), M + force @ lever
    return N, M


def load_path(section, length, e0, deflections, N=None, unit_moment=None, nodes=40):
    """The load that holds each mid-span deflection in turn, and the strain of the more compressed face there.

    The load is N itself; or, where N is given, the factor on `unit_moment(distance from a support)`.
    """
    step, count, h = length / 2 / nodes, nodes + 1, section.height
    position = np.arange(count) * step
    # Deflections from curvatures, by the trapezoidal rule over the half span.
    weights = np.full(count, step)
    weights[[0, -1]] /= 2
    bend = np.minimum.outer(position, position) * weights
    mean, curvature, load, path = np.full(count, 1e-5), np.zeros(count), 1.0, []
    for target in deflections:
        for _ in range(60):
            axial, moment = fibre_forces(section, mean, curvature)
            by_mean = (np.array(fibre_forces(section, mean + 1e-8, curvature)) - (axial, moment)) / 1e-8
            by_bend = (np.array(fibre_forces(section, mean, curvature + 1e-8 / h)) - (axial, moment)) * h / 1e-8
            w, force = bend @ curvature, load if N is None else N
            transverse = 0 * w if N is None else unit_moment(position)
            residual = np.concatenate([axial - force, moment - force * (e0 + w) - load * transverse, [w[-1] - target]])
            by_load = np.concatenate([-np.ones(count), -e0 - w] if N is None else [0 * w, -transverse])
            matrix = np.zeros((2 * count + 1, 2 * count + 1))
            matrix[:-1, :-1] = np.block(
                [[np.diag(by_mean[0]), np.diag(by_bend[0])], [np.diag(by_mean[1]), np.diag(by_bend[1]) - force * bend]]
            )
            matrix[:-1, -1], matrix[-1, count:-1] = by_load, bend[-1]
            change = np.linalg.solve(matrix, -residual)
            size = max(np.abs(change[:count]).max(), h * np.abs(change[count:-1]).max())
            change *= min(1, 3e-4 / max(size, 1e-30))
            mean, curvature, load = mean + change[:count], curvature + change[count:-1], load + change[-1]
            if size < 1e-10:
                break
        else:
            break
        path.append((load, mean[-1] + abs(curvature[-1]) * h / 2))
    return np.array(path).T
