"""The beam-column paper's closed forms: a rectangle with two rows of bars and the fifth-degree concrete diagram."""

from rcxl.errors import InputError, NoSolutionError
from rcxl.materials.concrete import Concrete
from rcxl.steps import Standing, Step, evaluate

PAPER = "Anon. 2013"
POWERS = range(1, 6)


def _series(shift: int, cut: bool = False) -> str:
    return " + ".join(
        f"a_{k} * eta{f'**{k}' * (k > 1)}{f' * (1 - t**{k + shift})' * cut} / {k + shift}" for k in POWERS
    )


OMEGA = Step("omega", _series(1), "", "Fullness of the stress block", f"{PAPER} (5)")
BETA = Step("beta", _series(2), "", "Its moment about the neutral axis", f"{PAPER} (8)")

# With t = 0 the first form of equilibrium (the whole section compressed) becomes the second.
CONCRETE = (
    Step("eta", "eps_c / eps_c1", "", "Face strain over the strain at the peak", f"{PAPER} (3)"),
    Step("t", "max(z - h, 0) / z", "", "Share of the compressed depth that lies outside the section", f"{PAPER} (4)"),
    Step(
        "omega_h",
        _series(1, cut=True),
        "",
        "ω of the part within the section",
        f"{PAPER} (4), not (5)",
        Standing.CORRECTED,
    ),
    Step("beta_h", _series(2, cut=True), "", "β of the part within the section", f"{PAPER} (7)"),
    Step("N_c", "f_cd * b * z * omega_h / 10**3", "kN", "Force in the concrete", f"{PAPER} (4, 12)"),
    Step("M_c", "f_cd * b * z**2 * beta_h / 10**6", "kN·m", "Its moment about the neutral axis", f"{PAPER} (7, 14)"),
)


def _row(i: int, face: str) -> tuple[Step, ...]:
    stress = f"max(min(E_s * eps_s{i}, f_yc), -f_yd)"
    return (
        Step(f"eps_s{i}", f"eps_c * (z - d_{i}) / z", "", f"Strain of the {face} bars", f"{PAPER} (1)"),
        Step(f"sigma_s{i}", stress, "MPa", "Their stress, capped at yield", f"{PAPER} (3)", Standing.CORRECTED),
        Step(f"N_s{i}", f"sigma_s{i} * A_s{i} / 10**3", "kN", "Their force", f"{PAPER} (2)"),
    )


BARS = (*_row(1, "top"), *_row(2, "bottom"))
TOTALS = (
    Step("N_int", "N_c + N_s1 + N_s2", "kN", "Axial force", f"{PAPER} (4, 12)"),
    Step(
        "M_z",
        "M_c + (N_s1 * (z - d_1) + N_s2 * (z - d_2)) / 10**3",
        "kN·m",
        "Moment about the neutral axis",
        f"{PAPER} (7, 14)",
    ),
    Step("M_int", "M_z - N_int * (z - h / 2) / 10**3", "kN·m", "Moment about mid-height", f"{PAPER} (6, 10)"),
)
EQUILIBRIUM = (*CONCRETE, *BARS, *TOTALS)


def polynomial_of(concrete: Concrete) -> dict[str, float]:
    """The symbols of these steps that the concrete gives."""
    if concrete.value("diagram") != "polynomial":
        raise InputError(
            f"The concrete '{concrete.name}' has no polynomial diagram. "
            "Give a class such as 'DBN C25/30', or 'Rb=27.5; Eb=30000; eps_c1=0.0018; eps_cu1=0.003'."
        )
    keys = {"f_cd": "Rb", "eps_c1": "eps_b0", "eps_cu1": "eps_bu", **{f"a_{k}": f"a{k}" for k in POWERS}}
    return {symbol: float(concrete.value(key) or 0) for symbol, key in keys.items()}


def coefficient(step: Step, concrete: Concrete, eta: float) -> float:
    """ω or β. Past the limit strain the polynomial is no longer the concrete's curve."""
    known = polynomial_of(concrete)
    limit = known["eps_cu1"] / known["eps_c1"]
    if eta > limit * (1 + 1e-12):
        raise NoSolutionError(f"eta = {eta:g} is past the limit strain of this concrete, at eta = {limit:.6g}.")
    return float(evaluate([step], {**known, "eta": eta})[step.symbol])
