"""The curved concrete diagrams: parabola-rectangle, Sargin's, and the fifth-degree polynomial."""

import math
from collections.abc import Sequence

import numpy as np

from rcxl.errors import InputError
from rcxl.materials.diagram import Array, Diagram, Piece, fitted


def parabola_rectangle(R: float, eps_peak: float, eps_limit: float, n: float) -> Diagram:
    """EN 1992-1-1 (3.17) and (3.18)."""
    end = min(eps_peak, eps_limit)
    if n == 2:
        rising: tuple[Piece, ...] = (Piece(0.0, end, 0.0, (0.0, 2 * R / eps_peak, -R / eps_peak**2)),)
    else:
        rising = fitted(lambda strain: R * (1 - np.maximum(1 - strain / eps_peak, 0) ** n), 0.0, end, R)
    return Diagram((*rising, Piece(end, eps_limit, end, (R,))) if eps_limit > end else rising)


def sargin(R: float, eps_peak: float, eps_limit: float, k: float) -> Diagram:
    """σ/R = (kη − η²)/(1 + (k − 2)η), as in EN 1992-1-1 (3.14)."""
    if eps_limit >= k * eps_peak:
        raise InputError(f"Sargin's diagram falls to zero at {k * eps_peak:.3g}, before the limit {eps_limit:g}.")

    def curve(strain: Array) -> Array:
        eta = strain / eps_peak
        return R * (k * eta - eta**2) / (1 + (k - 2) * eta)

    rising = fitted(curve, 0.0, min(eps_peak, eps_limit), R)
    falls = eps_limit > eps_peak
    return Diagram(rising + fitted(curve, eps_peak, eps_limit, R) if falls else rising, falls)


def sargin_half_strength(k: float) -> float:
    """The η at which the falling branch of Sargin's diagram is down to half the strength."""
    half_sum = (k / 2 + 1) / 2
    return half_sum + math.sqrt(half_sum**2 - 0.5)


def polynomial(R: float, eps_peak: float, eps_limit: float, a: Sequence[float]) -> Diagram:
    """σ = R·Σ a_k·η^k, k from 1, of DBN V.2.6-98. One that is no concrete's curve is refused."""
    eta = np.linspace(0, eps_limit / eps_peak, 201)
    share = np.polyval([*reversed(a), 0.0], eta)
    peak = int(share.argmax())
    falling = share[peak:]
    # The tabulated coefficients are rounded, and miss these conditions by up to 0.003.
    slack = 0.01
    if a[0] <= 0 or share[1:].min() <= 0:
        fault = "its stress is not positive all the way to the limit strain"
    elif abs(sum(a) - 1) > slack:
        fault = f"its coefficients add up to {sum(a):.4g}, and must add up to 1"
    elif share[peak] > 1 + slack:
        fault = f"it peaks at {share[peak]:.3g} times the strength, at η = {eta[peak]:.3g}, and must peak at η = 1"
    elif np.any(np.diff(share[: peak + 1]) < 0) or np.any(falling - np.minimum.accumulate(falling) > slack):
        fault = "it has more than one peak"
    else:
        coefficients = (0.0, *(R * a_k / eps_peak**k for k, a_k in enumerate(a, 1)))
        return Diagram((Piece(0.0, eps_limit, 0.0, coefficients),), falls=len(falling) > 1)
    raise InputError(f"The polynomial is no sensible stress-strain curve: {fault}.")


def polynomial_coefficients(a1: float, gamma: float, beta_u: float) -> list[float]:
    """The five coefficients from the first slope, the peak at η = 1, and the value and bend at η = γ."""
    if gamma < 1.1:
        raise InputError("To derive the polynomial, eps_cu1 must be at least 1.1 times eps_c1. Or give a1 to a5.")
    k = np.arange(1.0, 6.0)
    conditions = [k == 1, np.ones(5), k, gamma**k, k * (k - 1) * gamma ** (k - 2)]
    bend = 2.7 * gamma - 6.1 - 0.05 / (gamma - 1) ** 2
    return [float(a_k) for a_k in np.linalg.solve(np.array(conditions, dtype=float), [a1, 1, 0, beta_u, bend])]
