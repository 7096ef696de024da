"""Reliability of a cracked beam, as an interval of necessity and possibility."""

from collections.abc import Mapping, Sequence
from typing import Any

from rcxl import ranges
from rcxl.errors import InputError, NoSolutionError
from rcxl.functions.calling import worksheet_function
from rcxl.functions.cells import number, read_number, read_sample
from rcxl.functions.declaration import SHOW, Argument, Cell, Output, Reader, Result, Shape, Table
from rcxl.functions.doubts import doubt_unusual
from rcxl.functions.reliability.cracks import CATEGORY
from rcxl.methods.reliability import possibility
from rcxl.ranges import Range
from rcxl.steps import Step, evaluate
from rcxl.verdicts import FAIL, ONLY_AS_MEASURED, PASS, Scope

# The range of each kind of reading. The site form checks the same.
KINDS = {
    "widths": ranges.CRACK_WIDTH,
    "depths": ranges.COMPRESSED_DEPTH,
    "strengths": ranges.CONCRETE_STRENGTH._replace(most=150.0),
    "steel_strengths": ranges.STEEL_STRENGTH._replace(least=100.0, most=2500.0),
    "K": Range("1/MPa", 1e-7, 0.05),
    "K_s": Range("mm/MPa", 5e-5, 0.02),
}
BOUNDS = {name: (float(kind.least), float(kind.most)) for name, kind in KINDS.items()}
CONCRETE_AT_CRACK, BARS_AT_CRACK = "the concrete above the crack", "the bars at the crack"
NOT_CHECKED = ("shear", "anchorage", "corrosion", "deflection")


def scope_of(*checked: str, cautions: Sequence[str] = ()) -> Scope:
    others = tuple(part for part in (CONCRETE_AT_CRACK, BARS_AT_CRACK) if part not in checked)
    return Scope(checked, others + NOT_CHECKED, cautions=(ONLY_AS_MEASURED, *cautions))


def _sample(kind: Range) -> Reader:
    possible = number(kind.least, kind.most, kind.unit)

    def read(cell: Any, name: str) -> list[float]:
        readings = read_sample(cell, name, kind.unit)
        if min(readings) < 0:
            raise InputError(f"{name} holds a negative reading, {min(readings):g}.")
        # A crack may be closed at one of the places where it is read.
        for reading in [max(readings)] if kind is ranges.CRACK_WIDTH else readings:
            possible(reading, f"A reading in {name}")
        doubt_unusual(max(readings), f"The greatest of {name}", kind)
        return list(map(float, readings))

    return read


def _read_fraction(cell: Any, name: str) -> float:
    value = read_number(cell, name, "")
    if not 0 < value < 1:
        raise InputError(f"{name} must lie between 0 and 1, and be neither, not {value:g}.")
    return value


def _read_K(cell: Any, name: str) -> float:
    value = read_number(cell, name, "1/MPa")
    if 0 < value < BOUNDS["K"][0]:
        raise InputError(f"K = {value:g} looks like 1/Pa. Give it in 1/MPa: {value * 1e6:g}.")
    return number(*BOUNDS["K"], "1/MPa")(value, name)


def _sample_argument(name: str, help: str, unit: str) -> Argument:
    return Argument(name, f"{help}: a row or column of readings", _sample(KINDS[name]), unit, Shape.WHOLE)


WIDTHS = _sample_argument("widths", "Widths of the crack at the level of the bars", "mm")
DEPTHS = _sample_argument("depths", "Depths of the compressed zone", "mm")
STRENGTHS = _sample_argument("strengths", "Prism strengths of the concrete", "MPa")
STEEL_STRENGTHS = _sample_argument("steel_strengths", "Limit stress of the bars, one value or several", "MPa")
K = Argument("K", "The section's constant, from RC_RELIABILITY_K", _read_K, "1/MPa")
K_S = Argument(
    "K_s",
    'Crack width for each MPa in the bars, from RC_RELIABILITY_K with show "K_s"',
    number(*BOUNDS["K_s"], "mm/MPa"),
    "mm/MPa",
)
ALPHA = Argument(
    "alpha",
    f"The cut level: the possibility of the extreme readings. Omitted: {possibility.DEFAULT_ALPHA}",
    _read_fraction,
    optional=True,
    default=possibility.DEFAULT_ALPHA,
)

_INTERVAL = (
    Output("N", "", "Necessity that the beam holds: the lower end of the interval. It is not a probability"),
    Output("R", "", "Possibility that the beam holds: the upper end of the interval"),
    Output("Q", "", "Possibility of failure, 1 - N"),
    Output("interval", "", "N and R side by side, under a header"),
)
_BETA = Output("beta", "", "Distance from the centres to the limit state, in spreads")
_EXAMPLE = ("0.30; 0.35; 0.40", "500; 550; 600", "18; 20; 22", 5e-5)


def _outputs_of(*steps: Step) -> list[Output]:
    return [Output(step.symbol, step.unit, step.title) for step in steps]


_CONCRETE_PARAMETERS = _outputs_of(
    *possibility.WIDTH, *possibility.DEPTH, *possibility.STRENGTH, possibility.CONCRETE[0]
)
_STEEL_PARAMETERS = _outputs_of(*possibility.WIDTH, *possibility.STEEL_STRENGTH, possibility.STEEL[0])


def _interval(N: float, R: float, Q: float) -> dict[str, Cell | Table]:
    return {"N": N, "R": R, "Q": Q, "interval": Table(("N", "R"), [(N, R)])}


def _one_criterion(found: Mapping[str, float], of: str, parameters: Sequence[Output]) -> dict[str, Cell | Table]:
    return {
        **_interval(found[f"N_{of}"], found[f"R_{of}"], found[f"Q_{of}"]),
        "beta": found[f"beta_{of}"],
        **{output.name: found[output.name] for output in parameters},
    }


def _spreads(**samples: list[float]) -> list[str]:
    return [warning for name, sample in samples.items() for warning in possibility.spread_warnings(sample, name)]


@worksheet_function(
    category=CATEGORY,
    arguments=[WIDTHS, DEPTHS, STRENGTHS, K, ALPHA, SHOW],
    outputs=[*_INTERVAL, _BETA, *_CONCRETE_PARAMETERS],
    example=_EXAMPLE,
)
def RC_RELIABILITY(widths: list[float], depths: list[float], strengths: list[float], K: float, alpha: float) -> Result:
    """The necessity N that the concrete above a crack holds, from a few site readings. N is not a probability."""
    warnings = _spreads(widths=widths, depths=depths, strengths=strengths)
    found = possibility.concrete_criterion(widths, depths, strengths, K, alpha)
    return Result(
        _one_criterion(found, "b", _CONCRETE_PARAMETERS),
        warnings,
        found,
        scope_of(CONCRETE_AT_CRACK, cautions=warnings),
    )


@worksheet_function(
    category=CATEGORY,
    arguments=[WIDTHS, STEEL_STRENGTHS, K_S, ALPHA, SHOW],
    outputs=[*_INTERVAL, _BETA, *_STEEL_PARAMETERS],
    example=(_EXAMPLE[0], "480; 510; 540", 9e-4),
)
def RC_RELIABILITY_STEEL(widths: list[float], steel_strengths: list[float], K_s: float, alpha: float) -> Result:
    """The necessity N that the bars at a crack stay below their limit stress. N is not a probability."""
    warnings = _spreads(widths=widths)
    found = possibility.steel_criterion(widths, steel_strengths, K_s, alpha)
    return Result(
        _one_criterion(found, "s", _STEEL_PARAMETERS), warnings, found, scope_of(BARS_AT_CRACK, cautions=warnings)
    )


@worksheet_function(
    category=CATEGORY,
    arguments=[WIDTHS, DEPTHS, STRENGTHS, K, STEEL_STRENGTHS, K_S, ALPHA, SHOW],
    outputs=[
        *_INTERVAL,
        Output("governs", "", "The weaker criterion: concrete or steel"),
        *_outputs_of(*possibility.CONCRETE[-2:], *possibility.STEEL[-2:]),
    ],
    example=(*_EXAMPLE, "480; 510; 540", 9e-4),
)
def RC_RELIABILITY_BOTH(
    widths: list[float],
    depths: list[float],
    strengths: list[float],
    K: float,
    steel_strengths: list[float],
    K_s: float,
    alpha: float,
) -> Result:
    """The necessity N that both the concrete and the bars hold: the smaller of the two (assumed)."""
    warnings = _spreads(widths=widths, depths=depths, strengths=strengths)
    concrete = possibility.concrete_criterion(widths, depths, strengths, K, alpha)
    found = evaluate(possibility.BOTH, concrete | possibility.steel_criterion(widths, steel_strengths, K_s, alpha))
    # By β, since N and R round to 0 or 1 far from the limit state.
    concrete_margin = found["beta_b"] if found["N_b"] else -found["beta_b"]
    steel_margin = found["beta_s"] if found["N_s"] else -found["beta_s"]
    values = _interval(found["N"], found["R"], max(found["Q_b"], found["Q_s"]))
    values["governs"] = "concrete" if concrete_margin <= steel_margin else "steel"
    values |= {name: found[name] for name in ("N_b", "R_b", "N_s", "R_s")}
    return Result(values, warnings, found, scope_of(CONCRETE_AT_CRACK, BARS_AT_CRACK, cautions=warnings))


@worksheet_function(
    category=CATEGORY,
    arguments=[
        WIDTHS,
        DEPTHS,
        STRENGTHS,
        K,
        Argument("N_required", "The necessity that the beam must have, between 0 and 1", _read_fraction),
        STEEL_STRENGTHS._replace(optional=True),
        K_S._replace(optional=True),
        ALPHA,
        SHOW,
    ],
    outputs=[
        Output("width", "mm", "The most that the widest reading may be, if all readings change in proportion"),
        Output("factor", "", "That width over the widest reading now"),
        Output("N", "", "The necessity now"),
        Output("governs", "", "The criterion that sets the limit: concrete or steel"),
        Output("verdict", "", "PASS if the readings meet the required N now, FAIL, or INCOMPLETE if they are in doubt"),
    ],
    example=(*_EXAMPLE, 0.99),
)
def RC_CRACK_LIMIT(
    widths: list[float],
    depths: list[float],
    strengths: list[float],
    K: float,
    N_required: float,
    steel_strengths: list[float] | None,
    K_s: float | None,
    alpha: float,
) -> Result:
    """The widest crack that still meets a required necessity N: by the concrete, and by the bars if they are given."""
    warnings = _spreads(widths=widths, depths=depths, strengths=strengths)
    if_met = possibility.TOO_NARROW if warnings else PASS
    scope = scope_of(CONCRETE_AT_CRACK, *[BARS_AT_CRACK] * (K_s is not None))._replace(gaps=tuple(warnings))
    criteria = possibility.concrete_criterion(widths, depths, strengths, K, alpha)
    if steel_strengths is not None and K_s is not None:
        criteria |= possibility.steel_criterion(widths, steel_strengths, K_s, alpha)
    elif steel_strengths is None and K_s is None:
        warnings.append("The bars are not checked: give their limit stress and their crack width per MPa.")
    else:
        raise InputError("Give both steel_strengths and K_s, or neither.")
    found = possibility.widest_crack(criteria, N_required)
    factor = min(found["k_b"], found.get("k_w", found["k_b"]))
    hopeless = NoSolutionError(
        f"No crack is narrow enough for N = {N_required:g}: the other readings scatter too much."
    )
    values: dict[str, Cell] = {
        "width": found["a_lim"] or hopeless,
        "factor": factor or hopeless,
        "N": min(found["N_b"], found.get("N_s", 1)),
        "governs": "concrete" if factor == found["k_b"] else "steel",
        "verdict": if_met if factor >= 1 else FAIL,
    }
    return Result(values, warnings, found, scope)
