"""What a normal crack tells of the section: the stress in the bars, the compressed depth, and the constant K."""

from collections.abc import Mapping, Sequence
from typing import Any

from rcxl.errors import InputError, NoSolutionError
from rcxl.methods.reliability.possibility import PAPER
from rcxl.section.geometry import BarRow, Section
from rcxl.steps import Standing, Step, evaluate

SNIP = "SNiP crack width"

_RECALLED = (SNIP, Standing.RECALLED)
RATIO = Step("mu", "min(As / A_0, 0.02)", "", "Ratio of the tension bars, at most 0.02", *_RECALLED)
DURATION = Step("phi_l", '1.6 - 15 * mu if duration == "long" else 1', "", "Factor for the load's duration", *_RECALLED)
WIDTH_PER_STRESS = Step(
    "K_s",
    "20 * (3.5 - 100 * mu) * delta * eta * phi_l * d ** (1 / 3) / Es",
    "mm/MPa",
    "Crack width for each MPa in the bars",
    f"{SNIP}; {PAPER} (2)",
    Standing.SECOND_HAND,
)
CONSTANT = Step("K", "K_s * b / As", "1/MPa", "Limit of width/(depth · strength)", f"{PAPER} (3, 4)")
CRACK_WIDTH = Step("a_crc", "K_s * sigma_s", "mm", "Crack width at the bars", SNIP, Standing.SECOND_HAND)
CRACK_STRESS = Step("sigma_s", "a_crc / K_s", "MPa", "Stress in the bars at the crack", f"{PAPER} (2)")

# y holds the gauges' depths and eps their strains; yy and yeps are the products, gauge by gauge.
_FITTED = ("rcxl, least squares", Standing.ASSUMED)
STRAIN_LINE = (
    Step(
        "slope",
        "(count(y) * sum(yeps) - sum(y) * sum(eps)) / (count(y) * sum(yy) - sum(y) ** 2)",
        "1/mm",
        "Slope of the strain line",
        *_FITTED,
    ),
    Step("x_strain", "(sum(y) - sum(eps) / slope) / count(y)", "mm", "Depth at which the strain is zero", *_FITTED),
)
MOMENT_DEPTH = Step(
    "x_moment", "2 * (h0 - M * 10**6 / (sigma_s * As))", "mm", "Compressed depth that carries the known moment", PAPER
)


def tension_rows(section: Section) -> list[BarRow]:
    """The rows that a crack from the bottom face opens: those below mid-height."""
    rows = [row for row in section.rows if row.depth > section.height / 2]
    if not rows:
        raise InputError(
            "There are no bars in the cracked half of the section. For a crack at the top, give hogging=yes."
        )
    if any(row.prestress for row in section.rows):
        raise InputError("The width of a crack gives the stress in the bars only where there is no prestress.")
    return rows


def section_constants(section: Section, given: Mapping[str, Any]) -> dict[str, Any]:
    """K_s, K and all that they come from. `given` may replace b, d, delta, eta, duration and phi_l."""
    rows = tension_rows(section)
    As = sum(row.area for row in rows)
    h0 = sum(row.area * row.depth for row in rows) / As
    layers = [(min(bottom, h0) - top, strip.width) for top, bottom, strip in section.layers if top < h0]
    web = min(range(len(layers)), key=lambda index: layers[index][1])
    if "d" not in given and not all(row.diameter for row in rows):
        raise InputError(
            "The width of a crack depends on the bars' diameter. Write them as in 3d25, or give bar_diameter."
        )
    known = {
        "As": As,
        "h0": h0,
        # The code leaves out the overhangs of a compressed flange, and counts those of a flange in tension.
        "A_0": sum(height * layers[max(index, web)][1] for index, (height, _) in enumerate(layers)),
        "b": layers[web][1],
        "d": given.get("d") or As / sum(row.area / row.diameter for row in rows),
        "Es": sum(row.area * row.steel.Es for row in rows) / As,
        "Rs": min(row.steel.Rs for row in rows),
        "delta": 1.0,
        "eta": 1.0,
        "duration": "long" if any(strip.concrete.long_term for strip in section.strips) else "short",
        **given,
    }
    return evaluate([step for step in (RATIO, DURATION, WIDTH_PER_STRESS, CONSTANT) if step.symbol not in given], known)


def strain_line(depths: Sequence[float], strains: Sequence[float]) -> tuple[float, float]:
    """The depth of zero strain, and the worst distance of a reading from the line as a share of the largest reading."""
    if max(depths) - min(depths) < 1:
        raise InputError("The strains must be read at two or more different depths.")
    products = {"yy": [y * y for y in depths], "yeps": [y * eps for y, eps in zip(depths, strains, strict=True)]}
    known = {"y": depths, "eps": strains, **products}
    slope = evaluate(STRAIN_LINE[:1], known)["slope"]
    largest = max(map(abs, strains))
    if -slope * (max(depths) - min(depths)) <= 1e-9 * largest:
        raise InputError(
            "The strains must fall with depth. Compression is positive; depths run from the compressed face."
        )
    x: float = evaluate(STRAIN_LINE, known)["x_strain"]
    if x <= 0:
        raise NoSolutionError("These strains leave no compressed zone. Compression is positive.")
    return x, max(abs(eps - slope * (y - x)) for y, eps in zip(depths, strains, strict=True)) / largest


def moment_depth(M: float, h0: float, As: float, sigma_s: float) -> float:
    x: float = evaluate([MOMENT_DEPTH], {"M": M, "h0": h0, "As": As, "sigma_s": sigma_s})["x_moment"]
    if not 0 < x < h0:
        raise NoSolutionError(
            f"The moment and the stress disagree: they need a lever arm of {h0 - x / 2:.0f} mm, "
            f"which must lie between {h0 / 2:g} and {h0:g} mm."
        )
    return x
