"""A brute-force section that shares no code with rcxl: thin fibres, stress laws as plain functions, and bisection."""

import numpy as np


def points_law(strains, stresses):
    return lambda strain: np.interp(strain, strains, stresses)


def polynomial_law(strength, eps_c1, a):
    return lambda strain: strength * sum(a_k * (np.maximum(strain, 0) / eps_c1) ** k for k, a_k in enumerate(a, 1))


def plastic_law(Rs, Es=200000):
    return lambda strain: np.clip(Es * strain, -Rs, Rs)


def bisect(f, low, high, halvings=60):
    """The root of a rising function, for arrays of brackets."""
    for _ in range(halvings):
        middle = (low + high) / 2
        above = f(middle) > 0
        low, high = np.where(above, low, middle), np.where(above, middle, high)
    return (low + high) / 2


class Fibres:
    """`strips` are (width, height, law) and `rows` are (area, depth, law), in N and mm, compression positive."""

    def __init__(self, strips, rows, count=2000):
        self.height = sum(height for _, height, _ in strips)
        self.groups, top = [], 0
        for width, height, law in strips:
            self.groups.append((top + (np.arange(count) + 0.5) * height / count, width * height / count, law))
            top += height
        self.centroid = sum(y.sum() * area for y, area, _ in self.groups) / sum(w * h for w, h, _ in strips)
        self.groups += [(np.array([float(depth)]), area, law) for area, depth, law in rows]

    def forces(self, top, curvature):
        top, curvature = np.asarray(top, float)[..., None], np.asarray(curvature, float)[..., None]
        parts = [(law(top - curvature * y) * area, self.centroid - y) for y, area, law in self.groups]
        return sum(f.sum(-1) for f, _ in parts), sum((f * lever).sum(-1) for f, lever in parts)

    def moment_at(self, curvature, N=0.0):
        """For laws that never fall."""
        reach = 0.05 + np.abs(curvature) * self.height
        top = bisect(lambda top: self.forces(top, curvature)[0] - N, -reach, reach, 50)
        return self.forces(top, curvature)[1]

    def greatest_moment(self, N, eps_bu, eps_su):
        """The greatest sagging moment over all planes that balance N within the limits, for any laws."""
        deepest = max(y[0] for y, _, _ in self.groups if len(y) == 1)
        low, high = 1e-6, eps_bu
        for count in (121, 15, 15, 15):
            top = np.linspace(low, high, count)
            curvatures = np.linspace(1, 0, 40)[:, None] ** 3 * (top + eps_su) / deepest
            enough = self.forces(top + 0 * curvatures, curvatures)[0] >= N
            first, cases = enough.argmax(axis=0), np.arange(len(top))
            less, more = curvatures[first, cases], curvatures[np.maximum(first - 1, 0), cases]
            curvature = bisect(lambda c, top=top: N - self.forces(top, c)[0], less, more, 30)
            moments = np.where(first > 0, self.forces(top, curvature)[1], -np.inf)
            best = moments.argmax()
            low, high = top[max(best - 1, 0)], top[min(best + 1, len(top) - 1)]
        return moments[best]
