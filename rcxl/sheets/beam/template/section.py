"""The section at each place, turned so that its stretched face is at the bottom, in the symbols of the codes' steps.

It states in cells what `rcxl.methods.beam.profile` and `detailing` measure on a section.
"""

from rcxl.document import Document
from rcxl.methods.beam.elastic import Shape, gross
from rcxl.methods.beam.working import arithmetic, geometry
from rcxl.sheets.beam.template.inputs import IS_SLAB
from rcxl.sheets.beam.template.places import guard_places, tabulate
from rcxl.steps import Step

# The steps for an I with compression bars serve every section: what it lacks has no size.
SHAPE = Shape(upper=True, lower=True, doubly=True)
# Each clear gap: its symbol, the thicker bar beside it, and SP 63's least gap for bars so placed.
GAPS = (
    ("gap_o", "phi_out", "25 if sense > 0 else 30"),
    ("gap_i", "phi_i", "25 if sense > 0 else 30"),
    ("gap_c", "phi_c", "30 if sense > 0 else 25"),
    ("gap_oi", "max(phi_o, phi_i)", "25 if sense > 0 else 30"),
    ("gap_ic", "max(phi_c, phi_i if n_rows == 2 else phi_out)", "25"),
)

_OUTLINE = (
    geometry("t_top", "h_top if shape != 'rectangle' and b_top > b else 0", "mm", "Thickness of the top flange"),
    geometry("w_top", "b_top if t_top > 0 else b", "mm", "Width at the top"),
    geometry("t_bottom", "h_bottom if shape == 'I' and b_bottom > b else 0", "mm", "Thickness of the bottom flange"),
    geometry("w_bottom", "b_bottom if t_bottom > 0 else b", "mm", "Width at the bottom"),
    geometry("A_c", "b * h + (w_top - b) * t_top + (w_bottom - b) * t_bottom", "mm²", "Area of the concrete"),
)


def _whole(step: Step) -> Step:
    return step._replace(number_format="General")


_TURNED = (
    _whole(arithmetic("sense", "-1 if M_Ed < 0 else 1", "", "Sagging 1, hogging −1")),
    arithmetic("M", "abs(M_Ed)", "kN·m", "Size of the design moment"),
    arithmetic("V", "abs(V_Ed)", "kN", "Size of the shear force"),
    arithmetic("M_ser", "abs(M_service)", "kN·m", "Size of the service moment"),
    arithmetic("M_long", "abs(M_sustained)", "kN·m", "Its long-term part"),
    geometry("b_f", "w_top if sense > 0 else w_bottom", "mm", "Width of the compressed flange"),
    geometry("h_f", "t_top if sense > 0 else t_bottom", "mm", "Its thickness"),
    geometry("b_ft", "w_bottom if sense > 0 else w_top", "mm", "Width of the stretched flange"),
    geometry("h_ft", "t_bottom if sense > 0 else t_top", "mm", "Its thickness"),
)


def _row(tag: str, sagging: str, hogging: str, title: str) -> tuple[Step, ...]:
    """`sagging` and `hogging` say which row of the inputs it then is."""

    def typed(part: str) -> str:
        return f"{sagging}_{part}" if sagging == hogging else f"({sagging}_{part} if sense > 0 else {hogging}_{part})"

    return (
        geometry(f"n_{tag}", typed("count"), "", f"{title}: number of bars")._replace(number_format="0.00"),
        geometry(f"phi_{tag}", f"{typed('diameter')} if n_{tag} > 0 else 0", "mm", "Their diameter"),
        geometry(f"a_{tag}", f"{typed('distance')} if n_{tag} > 0 else 0", "mm", "From their face to their centre"),
    )


_ROWS = (
    *_row("o", "bottom", "top", "Outer row at the stretched face"),
    *_row("i", "second", "second", "Inner row there"),
    *_row("c", "top", "bottom", "Row at the compressed face"),
)
_AREAS = (
    geometry("As_o", "n_o * pi * phi_o**2 / 4", "mm²", "Area of the outer row"),
    geometry("As_i", "n_i * pi * phi_i**2 / 4", "mm²", "Area of the inner row"),
    geometry("As", "As_o + As_i", "mm²", "Area of the tension bars"),
    geometry("d", "h - (As_o * a_o + As_i * a_i) / As", "mm", "Effective depth"),
    geometry("phi", "(n_o * phi_o**2 + n_i * phi_i**2) / (n_o * phi_o + n_i * phi_i)", "mm", "Their mean diameter"),
    geometry("As_c", "n_c * pi * phi_c**2 / 4", "mm²", "Area of the compression bars"),
    geometry("d_c", "a_c", "mm", "Their depth"),
    _whole(geometry("n_w", "legs", "", "Legs of the stirrups")),
    geometry("A_sw", "n_w * pi * phi_w**2 / 4 if n_w > 0 else 0", "mm²", "Area of all the legs"),
)


def _width(symbol: str, distance: str, at_bottom: str, title: str) -> Step:
    lower, upper = f"w_bottom if {distance} < t_bottom else b", f"w_top if {distance} <= t_top else b"
    return geometry(symbol, f"({lower}) if {at_bottom} else ({upper})", "mm", title)


def _pitch(number: str, width: str) -> str:
    return f"{width} / {number} if {IS_SLAB} or {number} < 2 else ({width} - 2 * a_side) / ({number} - 1)"


def _across(symbol: str, number: str, width: str, diameter: str, exists: str, title: str) -> Step:
    gap = f"({_pitch(number, width)}) - {diameter}"
    return geometry(symbol, f"{gap} if {exists} and ({IS_SLAB} or {number} >= 2) else ''", "mm", title, "s_" + symbol)


_LAYOUT = (
    _whole(
        geometry(
            "n_rows",
            "2 if n_i > 0 and a_i - a_o >= (phi_o + phi_i) / 2 else 1",
            "",
            "Rows of tension bars. Bars that overlap in height lie side by side",
        )
    ),
    geometry("n_bar", "n_o if n_rows == 2 else n_o + n_i", "", "Bars in the outer row")._replace(number_format="0.00"),
    geometry("phi_out", "phi_o if n_rows == 2 else max(phi_o, phi_i)", "mm", "The thickest of them"),
    geometry("a_out", "a_o if n_rows == 2 else h - d", "mm", "From the face to their centre"),
    geometry("c_bar", "a_out - phi_out / 2", "mm", "Their cover"),
    geometry("a_side", "min(a_out, a_c) if n_c > 0 else a_out", "mm", "From the sides to the end bars"),
    _width("b_o", "(a_o if n_rows == 2 else max(a_o, a_i))", "sense > 0", "Width at the outer row"),
    _width("b_i", "a_i", "sense > 0", "Width at the inner row"),
    _width("b_c", "a_c", "sense < 0", "Width at the compression bars"),
    geometry("s_bar", _pitch("n_bar", "b_o"), "mm", "Spacing of the tension bars"),
    geometry(
        "phi_m",
        f"phi_o if n_rows == 2 or n_i == 0 else (n_o * phi_o + n_i * phi_i) / n_bar if {IS_SLAB} "
        "else (n_o * phi_o + n_i * phi_i - phi_out) / (n_bar - 1)",
        "mm",
        "What the bars take of that spacing",
    ),
    _across("gap_o", "n_bar", "b_o", "phi_m", "n_o > 0", "Clear gap in the outer row"),
    _across("gap_i", "n_i", "b_i", "phi_i", "n_rows == 2", "Clear gap in the inner row"),
    _across("gap_c", "n_c", "b_c", "phi_c", "n_c > 0", "Clear gap between compression bars"),
    geometry("gap_oi", "a_i - a_o - (phi_o + phi_i) / 2 if n_rows == 2 else ''", "mm", "Between the rows", "s_gap_oi"),
    geometry(
        "gap_ic",
        "h - a_c - phi_c / 2 - (a_i + phi_i / 2 if n_rows == 2 else a_out + phi_out / 2) if n_c > 0 else ''",
        "mm",
        "Between tension and compression bars",
        "s_gap_ic",
    ),
)


def add_section(doc: Document) -> None:
    doc.heading("Outline")
    doc.steps(*_OUTLINE)
    doc.heading("Each place, with depths from its compressed face")
    tabulate(doc, _TURNED)
    tabulate(doc, gross(SHAPE).steps)
    doc.heading("Bars and stirrups")
    tabulate(doc, _ROWS)
    tabulate(doc, _AREAS)
    doc.heading("Spacing of the bars")
    tabulate(doc, _LAYOUT)
    guard_places(doc, "n_o > 0", "give bars at the stretched face. That is the bottom, unless the moment is negative.")
    guard_places(
        doc,
        "n_i == 0 or a_o <= a_i <= a_o + h / 4",
        "the second row must lie inside the first, within a quarter of the height.",
    )
    apart = " and ".join(f"({gap} > 0 if given({gap}) else True)" for gap, _, _ in GAPS)
    guard_places(doc, f"{apart} and phi_out < b_o", "the bars do not fit. Use fewer in a row, or part the rows.")
