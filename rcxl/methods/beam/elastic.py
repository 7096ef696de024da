"""Steps for the elastic section of a rectangle, T or I, uncracked and cracked. Bars do not displace concrete.

A `tag` tells apart the states that one calculation needs, such as the short and the long term.
"""

from functools import cache
from typing import NamedTuple

from rcxl.errors import NoSolutionError
from rcxl.methods.beam.profile import Profile
from rcxl.methods.beam.working import Cited, Part, Working, geometry
from rcxl.steps import Given, Step

_CRACKED = Cited("elastic cracked section", None)
_MOST_TRIALS = 100


class Shape(NamedTuple):
    """Which terms the formulas need: a compressed flange, a stretched flange, compression bars."""

    upper: bool
    lower: bool
    doubly: bool


def shape_of(profile: Profile) -> Shape | None:
    """None if the section is no rectangle, T, I or box."""
    flanges = profile.flanges
    return flanges and Shape(flanges[0][1] > 0, flanges[1][1] > 0, bool(profile.compression))


@cache
def gross(shape: Shape) -> Part:
    """It gives y_c and I_c."""
    parts = [("b", "h", "h / 2")]
    parts += [("(b_f - b)", "h_f", "h_f / 2")] * shape.upper + [("(b_ft - b)", "h_ft", "(h - h_ft / 2)")] * shape.lower
    depth = f"({' + '.join(f'{b} * {t} * {y}' for b, t, y in parts)}) / A_c"
    inertia = " + ".join(f"{b} * {t} * ({t}**2 / 12 + ({y} - y_c)**2)" for b, t, y in parts)
    steps = (
        geometry("y_c", depth if len(parts) > 1 else "h / 2", "mm", "Depth of the concrete's centroid"),
        geometry("I_c", inertia if len(parts) > 1 else "b * h**3 / 12", "mm⁴", "Second moment of the concrete"),
    )
    return Part("Concrete section", steps)


def stretched_area(shape: Shape, depth: str) -> str:
    """The concrete within this depth of the stretched face."""
    return f"b * {depth}" + f" + (b_ft - b) * min(h_ft, {depth})" * shape.lower


def uncracked(shape: Shape, tag: str, alpha: str) -> tuple[Step, ...]:
    """They give A_red, y_red and I_red, each with the tag."""
    A, y = f"A_red{tag}", f"y_red{tag}"
    bars = [("As", "d"), *[("As_c", "d_c")] * shape.doubly]
    area, first, second = (
        " + ".join(term.format(As, d) for As, d in bars) for term in ("{}", "{} * {}", f"{{}} * ({{}} - {y})**2")
    )
    return (
        geometry(A, f"A_c + {alpha} * ({area})", "mm²", "Area of the uncracked section, with its bars"),
        geometry(y, f"(A_c * y_c + {alpha} * ({first})) / {A}", "mm", "Depth of its centroid"),
        geometry(f"I_red{tag}", f"I_c + A_c * (y_c - {y})**2 + {alpha} * ({second})", "mm⁴", "Its second moment"),
    )


def _concrete_moment(shape: Shape, x: str, order: int) -> str:
    """The area (order 1), or the first or second moment about the depth x, of the concrete above that depth."""
    power = f"**{order}" * (order > 1)
    terms = [f"b * {x}{power}"]
    terms += [f"(b_f - b) * ({x}{power} - max({x} - h_f, 0){power})"] * shape.upper
    terms += [f"(b_ft - b) * max({x} - (h - h_ft), 0){power}"] * shape.lower
    return f"({' + '.join(terms)})" + f" / {order}" * (order > 1)


def cracked(shape: Shape, tag: str, alpha: str, alpha_c: str = "") -> tuple[Step, ...]:
    """In bending alone. They give x and I_cr, each with the tag. `alpha_c` is for compression bars, if it differs."""
    x, A, S = f"x{tag}", f"A_0{tag}", f"S_0{tag}"
    bars = [(f"{alpha} * As", "d"), *[(f"{alpha_c or alpha} * As_c", "d_c")] * shape.doubly]
    steps = [
        _CRACKED(A, " + ".join(area for area, _ in bars), "mm²", "Transformed area of the bars"),
        _CRACKED(S, " + ".join(f"{area} * {d}" for area, d in bars), "mm³", "Its moment about the compressed face"),
    ]
    width = "b"
    if shape.upper or shape.lower:
        zone, width = f"zone{tag}", f"b_x{tag}"
        in_flange = f"'flange' if b_f * h_f**2 / 2 + {A} * h_f >= {S} else " * shape.upper
        above = "b * (h - h_ft)**2 / 2" + " + (b_f - b) * h_f * (h - h_ft - h_f / 2)" * shape.upper
        in_lower = f"'far flange' if {above} + {A} * (h - h_ft) < {S} else " * shape.lower
        widths = (
            f"b_f if {zone} == 'flange' else " * shape.upper + f"b_ft if {zone} == 'far flange' else " * shape.lower
        )
        overhangs = [f"(b_f - {width}) * h_f{{}}"] * shape.upper
        overhangs += [f"(b - {width}) * ((h - h_ft){{}}" + " - h_f{}" * shape.upper + ")"] * shape.lower
        if shape.upper and shape.lower:
            overhangs[1] = f"({overhangs[1]} if {zone} == 'far flange' else 0)"
        area, moment = (" + ".join(overhangs).replace("{}", power) for power in ("", "**2"))
        steps += [
            _CRACKED(zone, f"{in_flange}{in_lower}'web'", "", "The neutral axis is in the"),
            _CRACKED(width, f"{widths}b", "mm", "Width there"),
            _CRACKED(f"A_x{tag}", f"{A} + {area}", "mm²", "Area of the bars, and of concrete beyond that width"),
            _CRACKED(f"S_x{tag}", f"{S} + ({moment}) / 2", "mm³", "Its moment about the compressed face"),
        ]
        A, S = f"A_x{tag}", f"S_x{tag}"
    inertia = " + ".join([_concrete_moment(shape, x, 3), *(f"{area} * ({d} - {x})**2" for area, d in bars)])
    return (
        *steps,
        _CRACKED(x, f"(sqrt({A}**2 + 2 * {width} * {S}) - {A}) / {width}", "mm", "Depth of the neutral axis"),
        _CRACKED(f"I_cr{tag}", inertia, "mm⁴", "Second moment of the cracked section"),
    )


@cache
def eccentric(shape: Shape, tag: str, M: str, N: str, title: str) -> Part:
    """The cracked section under M and N, for a known depth x of compression. It gives sigma_s with the tag."""
    x, A, y, inertia, moment = (f"{symbol}{tag}" for symbol in ("x", "A_cr", "y_cr", "I_cr", "M_cg"))
    bars = [("alpha * As", "d"), *[("alpha * As_c", "d_c")] * shape.doubly]
    area, first, second = (
        " + ".join([_concrete_moment(shape, x, order), *(each + f" * ({x} - {d})" * (order - 1) for each, d in bars)])
        for order in (1, 2, 3)
    )
    bending = f"(10**6 * {moment} / {inertia} if {inertia} > 1 else 0)"
    steps = (
        _CRACKED(A, area, "mm²", "Area of the compressed concrete and the bars"),
        _CRACKED(y, f"{x} - ({first}) / {A}", "mm", "Depth of its centroid"),
        _CRACKED(inertia, f"{second} - {A} * ({x} - {y})**2", "mm⁴", "Its second moment"),
        _CRACKED(moment, f"{M} + {N} * ({y} - y_c) / 10**3", "kN·m", "Moment about that centroid"),
        _CRACKED(f"g{tag}", bending, "MPa/mm", "Gradient of the stress"),
        _CRACKED(
            f"x_0{tag}",
            f"min(max({y} + 10**3 * {N} / ({A} * g{tag}), 0), h) if g{tag} > 0 else (h if {N} > 0 else 0)",
            "mm",
            f"Depth at which that stress is zero, which must be ${x}$",
        ),
        _CRACKED(
            f"sigma_s{tag}",
            f"max(alpha * (g{tag} * (d - {y}) - 10**3 * {N} / {A}), 0)",
            "MPa",
            "Stress in the tension bars",
        ),
    )
    return Part(title, steps)


def solve_eccentric(working: Working, shape: Shape, tag: str, M: str, N: str, title: str) -> None:
    """Find the depth of compression, and add the part that proves it.

    Each trial takes the depth at which the last one's stress is zero. That is Newton's method on a convex energy.
    """
    part, height = eccentric(shape, tag, M, N, title), working["h"]
    x = height if working[N] > 0 else height / 100
    for _ in range(_MOST_TRIALS):
        working.values[f"x{tag}"] = x
        x, last = working.tried(part)[f"x_0{tag}"], x
        if abs(x - last) <= 1e-9 * height:
            working.store(Given(f"x{tag}", x, "mm", f"{title}: depth of compression", "found by the solver"))
            working.run(part)
            return
    raise NoSolutionError("The cracked section has no equilibrium under this M and N.")
