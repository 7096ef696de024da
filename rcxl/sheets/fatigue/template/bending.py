"""The template's static capacity in bending: RC_MULT's method, with the top face at its limit strain."""

from rcxl.document import Document
from rcxl.materials.concrete import Concrete
from rcxl.sheets.fatigue import summary
from rcxl.steps import Standing, Step

NEAR = "bending near its limit"
BAR_ROWS = 3
# RC_MULT also stops at the steel's limit strain, or at the peak of a falling diagram, which Eb reshapes.
# Within these shares of the capacity, it alone decides.
MARGIN, FALLING_MARGIN = 0.02, 0.15
FAILS = "M > (1 + k_near)*M_ult"
UNSETTLED = "abs(M/M_ult - 1) <= k_near"
_HALVINGS, _SLICES = 16, 200


def stress_block(concrete: Concrete) -> dict[str, float]:
    """The limit strain, the mean stress over Rb, the depth of the force over that of the zone, and the margin."""
    heights = [(index + 0.5) / _SLICES for index in range(_SLICES)]
    stresses = [concrete.compression.stress(height * concrete.eps_bu) for height in heights]
    moment = sum(stress * (1 - height) for stress, height in zip(stresses, heights, strict=True))
    return {
        "eps_bu": round(concrete.eps_bu, 6),
        "omega": round(sum(stresses) / _SLICES / concrete.Rb, 4),
        "beta": round(moment / sum(stresses), 4),
        "k_near": FALLING_MARGIN if concrete.compression.falls else MARGIN,
    }


def _step(symbol: str, expression: str, unit: str, title: str) -> Step:
    return Step(symbol, expression, unit, title, "plane sections")


def _row_steps(row: int) -> list[Step]:
    strain, present = f"eps_{row}", f"given(at(bar_count, {row}))"
    hardening = f"k_proof*min(1, (abs({strain}) - Rs/Es - 0.002)/(0.1*Rs/Es + 0.002))"
    force = f"at(row_area, {row})*sign({strain})*min(Es*abs({strain}), Rs*(1 + {hardening}))/1000"
    return [
        Step(strain, f"eps_bu*((h - at(bar_cover, {row}))/x_u - 1) if {present} else 0", "", "", ""),
        Step(f"F_{row}", f"{force} if {present} else 0", "kN", "", ""),
    ]


def working(doc: Document, own: str) -> None:
    """`own` is the class that stands for the user's own values."""

    def listed(column: str) -> str:
        return f"lookup(concrete, concrete_class, class_{column})"

    rows = range(1, BAR_ROWS + 1)
    # With its own modulus, the concrete is elastic up to Rb.
    elastic, knee = f"concrete == {own!r} and given(Eb_in)", "Rb/(Eb*eps_bu)"
    doc.page_break()
    doc.heading("Static bending")
    doc.steps(
        _step("eps_bu", listed("eps_bu"), "", "Limit strain of the concrete"),
        _step("omega", f"1 - {knee}/2 if {elastic} else {listed('omega')}", "", "Its mean stress, over Rb"),
        _step(
            "beta",
            f"(1 - {knee} + ({knee})**2/3)/(2*omega) if {elastic} else {listed('beta')}",
            "",
            "Depth of its force, over that of the zone",
        ),
        _step("k_proof", "lookup(steel, steel_class, class_k_proof)", "", "Hardening of the bars, over Rs"),
        formulas=False,
    )
    doc.note(
        "Each line halves the step in the depth $x_u$, until the concrete's force $F_b$ balances the rows of bars."
    )
    doc.table(
        Step("x_u", f"prev(x_u - sign(F_b - ({' + '.join(f'F_{row}' for row in rows)}))*dx, h/2)", "mm", "", ""),
        Step("dx", "prev(dx/2, h/4)", "mm", "", ""),
        Step("F_b", "omega*Rb*b*x_u/1000", "kN", "", ""),
        *(step for row in rows for step in _row_steps(row)),
        rows=_HALVINGS,
        legend=False,
    )
    moment = " + ".join(f"last(F_{row})*(h - at(bar_cover, {row}) - beta*last(x_u))" for row in rows)
    doc.steps(
        _step("M_ult", f"({moment})/1000", "kN·m", "Capacity in bending"),
        Step("k_near", listed("k_near"), "", "Share by which RC_MULT may differ from it", "rcxl", Standing.ASSUMED),
        Step("M", "V_max*c0/1000", "kN·m", "Moment under the load", "equilibrium"),
        summary.bending(FAILS, UNSETTLED, "near its limit"),
        formulas=False,
    )
