"""What a sheet shows of a load about both axes: the drawing with the Mx-My curve, and the proof of its utilisation."""

from rcxl.document import Document
from rcxl.document.model import SOLVED, Chart, Column, Series
from rcxl.errors import NoSolutionError
from rcxl.functions.arguments import KN, KNM
from rcxl.methods.biaxial.curve import MxMyCurve, mx_my_curve
from rcxl.methods.biaxial.utilisation import BiaxialCheck
from rcxl.sheets.proof import ShapeProof, checks
from rcxl.sheets.proof.shape_sketch import shape_drawing
from rcxl.steps import Given

HEIGHT = 78
_POINTS = 48


def curve_chart(N: float, *points: Series) -> Chart:
    """Of the columns that `curve_columns` gives."""
    title = f"Capacity at $N$ = {N / KN:.5g} kN".replace("-", "−")
    return Chart(title, "$M_y$, kN·m", "$M_x$, kN·m", [Series("Capacity", "My_curve", "Mx_curve"), *points])


def curve_columns(curve: MxMyCurve) -> list[Column]:
    return [
        Column("Mx_curve", (curve.Mx / KNM).tolist(), "kN·m", printed_as="M_x"),
        Column("My_curve", (curve.My / KNM).tolist(), "kN·m", printed_as="M_y"),
    ]


def figures(document: Document, check: BiaxialCheck, Mx: str = "Mx", My: str = "My") -> None:
    """The limit state, and the curve at the load's N with the load on it. `Mx` and `My` are the load's symbols."""
    drawing = shape_drawing(check.state)
    try:
        curve = mx_my_curve(check.section, check.N, _POINTS)
    except NoSolutionError:
        document.figures(drawing)
        document.note("No curve of moments is drawn, as this axial force is at or beyond what the section can carry.")
        return
    document.figures(drawing, curve_chart(check.N, Series("Load", My, Mx, "points")), height=HEIGHT)
    with document.on_page("Chart data", printed=False):
        document.table(*curve_columns(curve))


def prove(proof: ShapeProof, check: BiaxialCheck, N: str = "N", Mx: str = "Mx", My: str = "My") -> None:
    """Defines `k`, the factor on the load at the limit state, and `governs`. The arguments are the load's symbols."""
    document = proof.document
    document.stored(Given("k", 1 / check.utilisation, "", "Factor on the load at the limit state", SOLVED))
    document.guard("k > 0", "The factor on the load must be positive.")
    proof.state(check.state, N=f"k * {N}", M=f"k * {Mx}", My=f"k * {My}", limit=True)
    # The curve rests on inputs that this one state may not feel.
    proof.pin_all()
    checks.governs(document, check.state)
