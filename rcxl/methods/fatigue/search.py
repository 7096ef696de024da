"""What follows from running a method more than once: its limit, its life, and the other side of a jump."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from rcxl.errors import NoSolutionError
from rcxl.methods.fatigue import band
from rcxl.methods.fatigue.branches import Calculation, Method, calculate
from rcxl.methods.fatigue.endurance import UNLIMITED
from rcxl.methods.utilisation import FULL

NEAR_CLASS, NEAR_PLATE, NEAR_ZERO = 0.05, 0.1, 0.1
_LG_TOLERANCE = 1e-11
NO_CURVE = "SNiP has no curve against cycles. Use method=model or method=ec2."


def limit(method: Method, known: Mapping[str, Any], ratio: float) -> float:
    """The greatest load of this ratio. Every stress is proportional to the load, so one trial finds it."""
    return float(calculate(method.parts, {**known, "V_max": 1.0, "V_min": ratio}).values[method.V_limit])


def life(method: Method, known: Mapping[str, Any]) -> float:
    """The most cycles that the load can be repeated. The utilisation never falls as they grow."""
    if not method.lg_base:
        raise NoSolutionError(NO_CURVE)

    def utilisation(lg_cycles: float) -> float:
        return float(calculate(method.parts, {**known, "N": 10.0**lg_cycles}).values[method.utilisation])

    low, high = 0.0, float(method.lg_base)
    if (first := utilisation(low)) > FULL:
        raise NoSolutionError(
            f"V_max = {known['V_max']:.4g} kN fails at the first cycle: {method.title} allows "
            f"{known['V_max'] / first:.4g} kN."
        )
    if utilisation(high) <= FULL:
        return UNLIMITED
    while high - low > _LG_TOLERANCE:
        middle = (low + high) / 2
        low, high = (middle, high) if utilisation(middle) <= FULL else (low, middle)
    return float(10**low)


class Jump(NamedTuple):
    """`kind` is "class" or "plate". `other` is the same case, calculated as on the far side."""

    kind: str
    boundary: str
    side: str
    other: Calculation


def _near(value: float, boundary: float, share: float) -> bool:
    return abs(value - boundary) <= share * boundary


def jumps(method: Method, known: Mapping[str, Any], values: Mapping[str, Any]) -> list[Jump]:
    found: list[tuple[str, str, str, dict[str, int]]] = []
    number = values["span_class"]
    for below, boundary in ((0, 0.0), (1, band.SHORT_UP_TO), (2, band.MEDIUM_UP_TO)) if number else ():
        if _near(values["r_span"], boundary, NEAR_CLASS) or (not boundary and values["r_span"] <= NEAR_ZERO):
            other = below + (number == below)
            side = f"the {band.CLASSES[other]} class"
            found.append(("class", f"a shear span of {boundary:g}·h0", side, {"span_class": other}))
    if number < 3:
        # Either a narrow plate or a tall block gives the weaker form, so each matters only without the other.
        slender = values["h"] / values["L_block"] if number == 0 else 0.0
        plate, far = values["r_plate"], {"narrow": 1 - values["narrow"]}
        if _near(plate, band.NARROW_BELOW, NEAR_PLATE) and slender <= band.TALL_ABOVE:
            side = "a wider plate" if values["narrow"] else "a narrower plate"
            found.append(("plate", f"a plate of {band.NARROW_BELOW:g} times the height", side, far))
        elif _near(slender, band.TALL_ABOVE, NEAR_PLATE) and plate >= band.NARROW_BELOW * (1 - NEAR_PLATE):
            side = "a wider block" if values["narrow"] else "a taller block"
            found.append(("plate", f"a height of {band.TALL_ABOVE:g} times the width", side, far))
    reachable = []
    for kind, boundary_name, side, forced in found:
        try:
            reachable.append(Jump(kind, boundary_name, side, calculate(method.parts, known, forced)))
        except NoSolutionError:
            continue
    return reachable
