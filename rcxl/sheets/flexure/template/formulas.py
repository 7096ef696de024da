"""The cell formulas for the forces of a strain plane, which the table of steps and the peak search share.

Each takes the expressions of the face strain and the curvature. Strips and bar rows lie across the sheet, and the
terms of the diagrams run down it, so one SUMPRODUCT covers every pair of them.
"""

from rcxl.document.expressions import only_when
from rcxl.document.model import Formula

PAPER = "Eryshev"


def past(excess: str) -> str:
    """The positive part of each element. MAX would give one number for the whole array."""
    return f"({excess}>0)*({excess})"


def _strain(eps: str, chi: str, depths: str) -> str:
    return f"{{{eps}}}-{{{chi}}}*{{{depths}}}"


def concrete_stress(strain: str) -> str:
    return f"SUMPRODUCT({{k_b}}*({past(f'{{{strain}}}-{{e_b}}')})^{{p_b}})"


def steel_stress(strain: str) -> str:
    return f"({{sigma_far}}+SUMPRODUCT({{k_s}}*{past(f'{{{strain}}}-{{e_s}}')}))"


def concrete_force(eps: str, chi: str) -> str:
    """In N: ∫σ dε from the neutral axis to each change of width, over the curvature."""
    excess = past(_strain(eps, chi, "edge_depths") + "-{e_b}")
    return f"SUMPRODUCT({{edge_widths}}*{{k_b}}/({{p_b}}+1)*({excess})^({{p_b}}+1))/{{{chi}}}"


def steel_force(eps: str, chi: str) -> str:
    excess = past(_strain(eps, chi, "row_depths") + "-{e_s}")
    return f"({{sigma_far}}*{{As_total}}+SUMPRODUCT({{row_areas}}*{{k_s}}*{excess}))"


def moment(eps: str, chi: str) -> str:
    """In N·mm about the neutral axis: ∫σ·ε dε over the curvature squared, and each row's force times its lever."""
    beyond = _strain(eps, chi, "edge_depths") + "-{e_b}"
    mean_strain = f"(({beyond})/({{p_b}}+2)+{{e_b}}/({{p_b}}+1))"
    concrete = f"SUMPRODUCT({{edge_widths}}*{{k_b}}*({past(beyond)})^({{p_b}}+1)*{mean_strain})/{{{chi}}}^2"
    strains = _strain(eps, chi, "row_depths")
    far = f"{{sigma_far}}*SUMPRODUCT({{row_areas}}*({strains}))"
    return f"({concrete}+({far}+SUMPRODUCT({{row_areas}}*({strains})*{{k_s}}*{past(strains + '-{e_s}')}))/{{{chi}}})"


def only_if(condition: str, expression: str) -> Formula:
    """The expression, or an empty text."""
    return Formula(only_when(condition, expression))
