"""The interaction diagram in cells: the paper's forces for a net of strain planes, and the outermost of them.

For each sense and each face strain, the planes run from pure tension to even compression, and trace one curve.
With a falling branch no one curve is outermost everywhere, so a load is set against all of them.
"""

import numpy as np

from rcxl.document import Document
from rcxl.document.model import Column
from rcxl.methods.beam_column.closed_forms import EQUILIBRIUM, POWERS
from rcxl.steps import Step, restated

LEVELS = 8
_EVEN = 1000
# Multiples of the depth at which the tension bars just yield, so that the corner there is a point of each curve.
# The first stands for pure tension, and the last for even compression.
_BARS_YIELD = (0, 0.01, 0.04, 0.08, 0.12, 0.16, 0.2, 0.25, 0.3, 0.36, 0.44, 0.54, 0.65, 0.76, 0.88, 1)
_DEPTHS = (*_BARS_YIELD, 1.12, 1.26, 1.42, 1.6, 1.8, 2.05, 2.4, 3, 4, 6, 12, _EVEN)
_OUTLINE_STEPS = 30


def equilibrium_columns(tag: str, *own: str) -> list[Step]:
    """From a strain plane to N and M, as columns that end in `_tag`. So do the table's `own` givens."""
    symbols = {symbol: f"{symbol}_{tag}" for symbol in (*own, *(step.symbol for step in EQUILIBRIUM))}
    return [restated(step, symbols)._replace(title="", printed_as=step.symbol) for step in EQUILIBRIUM]


def load_factor(N: str, M: str, among: str = "") -> str:
    """A cell formula: the greatest factor that puts the load on a side of a curve. `among` masks the sides."""
    first, second = f"({{p_N}}*{{{N}}}+{{p_M}}*{{{M}}})", f"({{q_N}}*{{{N}}}+{{q_M}}*{{{M}}})"
    crosses = f"{among}{{is_side}}*({first}>=-1E-12)*({second}>=-1E-12)"
    return f"=SUMPRODUCT(MAX({crosses}/(ABS({first})+ABS({second})+1-{{is_side}})))"


def balanced_force(sense: int) -> str:
    """An expression for the force at which the tension bars just yield as the concrete reaches its limit strain."""
    curve = (LEVELS if sense > 0 else 2 * LEVELS) - 1
    return f"at(N_p, {curve * len(_DEPTHS) + len(_BARS_YIELD)})"


def face_strains() -> tuple[Column, Step]:
    """From the peak of the diagram to its end; and the bars' yield strain, where the squash load mostly lies."""
    even = f"eps_c1 + (eps_cu1 - eps_c1) * (level - 1) / {LEVELS - 2}"
    before = f"eps_c1 + (eps_cu1 - eps_c1) * max(level - 2, 0) / {LEVELS - 2}"
    # The middle one of three puts the yield strain in its place among the even steps.
    expression = f"min(max({before}, min(f_yc / E_s, {even})), eps_cu1)"
    return Column(symbol="level", title="Step", cells=range(1, LEVELS + 1)), Step(
        symbol="eps_level",
        title="Face strain",
        expression=expression,
    )


def planes(doc: Document) -> None:
    doc.heading("Strain planes")
    doc.text(
        "The steps of the page Procedure, for each sense, face strain and depth of the neutral axis. Two neighbours "
        "make a side of a curve. A load is $p$ times one end of a side plus $q$ times the other, and points at the "
        "side if both are positive."
    )
    rows = [(sense, level, xi) for sense in (1, -1) for level in range(1, LEVELS + 1) for xi in _DEPTHS]
    senses, levels, depths = zip(*rows, strict=True)
    strain = "at(eps_level, level_p)"
    own = (
        Step(symbol="d_1_p", printed_as="d_1", expression="d_1 if sense > 0 else h - d_2", unit="mm"),
        Step(symbol="d_2_p", printed_as="d_2", expression="d_2 if sense > 0 else h - d_1", unit="mm"),
        Step(symbol="A_s1_p", printed_as="A_s1", expression="A_s1 if sense > 0 else A_s2", unit="mm²"),
        Step(symbol="A_s2_p", printed_as="A_s2", expression="A_s2 if sense > 0 else A_s1", unit="mm²"),
        Step(
            symbol="z_p",
            printed_as="z",
            expression=f"max(xi, 0.001) * d_2_p * {strain} / ({strain} + f_yd / E_s)",
            unit="mm",
        ),
        Step(
            symbol="eps_c_p",
            printed_as="eps_c",
            expression=f"min({strain}, eps_ud * z_p / (d_2_p - z_p)) if z_p < d_2_p else {strain}",
        ),
    )
    doc.table(
        Column(symbol="sense", cells=senses),
        Column(symbol="level_p", printed_as="level", cells=levels),
        Column(symbol="xi", cells=depths),
        *own,
        *equilibrium_columns("p", *(step.symbol.removesuffix("_p") for step in own)),
        Step(
            symbol="N_p",
            printed_as="N",
            expression=f"N_tension if xi == 0 else N_int_p if xi < {_EVEN} else at(N_even, level_p)",
            unit="kN",
        ),
        Step(
            symbol="M_p",
            printed_as="M",
            expression=f"M_tension if xi == 0 else sense * M_int_p if xi < {_EVEN} else at(M_even, level_p)",
            unit="kN·m",
        ),
        Step(symbol="N_before", expression="prev(N_p, 0)", unit="kN"),
        Step(symbol="M_before", expression="prev(M_p, 0)", unit="kN·m"),
        Step(symbol="cross", expression="N_before * M_p - M_before * N_p"),
        Step(symbol="is_side", expression="1 if xi > 0 and abs(cross) > 1e-12 * N_tension**2 else 0"),
        *(
            Step(symbol=symbol, expression=f"{numerator} / cross if is_side > 0 else 0")
            for symbol, numerator in (("p_N", "M_p"), ("p_M", "-N_p"), ("q_N", "-M_before"), ("q_M", "N_before"))
        ),
        Step(
            symbol="dM_dN",
            expression="(M_p - M_before) / (N_p - N_before) if is_side > 0 and N_p != N_before else 0",
            unit="m",
        ),
        legend=False,
    )


def axial_limits(doc: Document) -> None:
    doc.heading("The ends of the diagram")
    bars = "(A_s1 * (h / 2 - d_1) + A_s2 * (h / 2 - d_2)) / 10**6"
    stress = " + ".join(f"a_{k} * (eps_level / eps_c1) ** {k}" for k in POWERS)
    doc.table(
        Step(symbol="eps_even", title="Even strain", expression="eps_level"),
        Step(symbol="sigma_c", title="Concrete", expression=f"f_cd * ({stress})", unit="MPa"),
        Step(symbol="sigma_even", title="Bars", expression="min(E_s * eps_level, f_yc)", unit="MPa"),
        Step(
            symbol="N_even",
            title="Force",
            expression="(sigma_c * b * h + sigma_even * (A_s1 + A_s2)) / 10**3",
            unit="kN",
        ),
        Step(symbol="M_even", title="Moment", expression=f"sigma_even * {bars}", unit="kN·m"),
        like="level",
        legend=False,
    )
    doc.steps(
        Step(
            symbol="N_squash",
            title="Squash load",
            expression="max(N_even)",
            unit="kN",
        ),
        Step(symbol="N_tension", title="Greatest tension", expression="-f_yd * (A_s1 + A_s2) / 10**3", unit="kN"),
        Step(symbol="M_tension", title="Its moment", expression=f"-f_yd * {bars}", unit="kN·m"),
    )


def outline(doc: Document) -> None:
    """The greatest moment of each sense at even steps of N, as one closed loop."""
    shares = np.linspace(0, 1, _OUTLINE_STEPS + 1).tolist()
    # Any moment plus this is positive, so a side that does not reach the force drops out of the maximum.
    lift = "{N_squash * h}"
    reaches = "{is_side}*({sense}={sense_o})*(({N_before}-{N_outline})*({N_p}-{N_outline})<=0)"
    moment = "{sense}*({M_before}+{dM_dN}*({N_outline}-{N_before}))"
    doc.table(
        Column(symbol="sense_o", printed_as="sense", cells=[1] * len(shares) + [-1] * len(shares)),
        Column(symbol="share", cells=shares + shares[::-1]),
        Step(
            symbol="N_outline",
            expression="N_tension + (N_squash - N_tension) * min(max(share, 1e-7), 1 - 1e-7)",
            unit="kN",
        ),
        Step(
            symbol="M_outline",
            expression=f"={{sense_o}}*(SUMPRODUCT(MAX({reaches}*({moment}+{lift})))-{lift})",
            unit="kN·m",
        ),
        legend=False,
    )
