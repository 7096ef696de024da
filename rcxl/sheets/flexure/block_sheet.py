"""The sheet of the limit-force method. It needs no solver, so its formulas follow any change of strength or area."""

from rcxl.document import Document
from rcxl.document.drawing import BLUE, PALE_BLUE, Drawing
from rcxl.document.model import REDO, Column, Formula, Input, TitleBlock
from rcxl.errors import InputError
from rcxl.functions.arguments import KN
from rcxl.methods.flexure.block import XI_R, Block, xi_R_step
from rcxl.sheets.case import Call
from rcxl.sheets.flexure import parts
from rcxl.sheets.proof import SectionInputs, checks
from rcxl.sheets.proof.profiles import TITLE_LEVEL, TITLE_SIZE, force_arrow, leader, signed
from rcxl.sheets.proof.sketch import outline
from rcxl.steps import Standing, Step, restated

_CODE = "SP 63 8.1"
_METHOD = f"Limit-force method of {_CODE}. Compression is positive; depths run from the compressed face."


def block_sheet(call: Call, block: TitleBlock) -> Document:
    call, sense = parts.oriented(call)
    result = call.result()
    found: Block = result.detail
    if found.N and call.M is not None:
        raise InputError("The limit-force sheet checks a moment without axial force. Use RC_MULT for both together.")

    document = Document("Ultimate moment by limit forces", _METHOD, block)
    verdict = checks.checked() if call.M is not None else f"({checks.checked()}) if given(M) else {checks.UNCHECKED}"
    document.verdict(checks.UNCHECKED if found.N else verdict, "M_ult", *["utilisation"] * (not found.N), "governs")
    document.heading("Load")
    document.inputs(checks.applied_force(found.N / KN) if found.N else checks.applied_moment(call.M))
    if sense < 0:
        document.note("The moment is hogging, so the section is shown upside down, with its compressed face on top.")
    checks.name_loads(document, found.section)
    inputs = SectionInputs(document, found.section)
    document.heading("Limit state")
    document.figures(_sketch(found))
    document.results("x", "h0", "xi", "xi_R", "z")
    document.page_break()
    document.heading("Limit forces")
    _bars(document, inputs, found, own_limit="xi_r" in call.options())
    concrete = _zone(document, inputs)
    struts = " + k_c * sum(F_c * (h0 - d)) / 10**3" * ("k_c" in document)
    moment = concrete + struts + " - N * (h0 - y_c) / 10**3" * bool(found.N)
    document.steps(Step("M_ult", moment if sense > 0 else f"-({moment})", "kN·m", "Ultimate moment", _CODE))
    about_ties = "abs(M_ult)" + " + N * (h0 - y_c) / 10**3" * bool(found.N)
    compression = "Rb * b * x / 10**3" if inputs.is_rectangle else "sum(R_strip * b * x_i) / 10**3"
    compression += " + k_c * sum(F_c)" * ("k_c" in document)
    document.steps(
        Step("xi", "x / h0", "", "Relative compressed depth, $x$/$h0$", number_format="0.000"),
        Step("z", f"10**3 * ({about_ties}) / ({compression})", "mm", "Lever arm", "statics"),
    )
    governs = "'concrete' if x >= xi_R * h0 - 1e-9 else 'steel'"
    document.steps(Step("governs", governs, "", "Reaches its strength first"), formulas=False)
    if found.N:
        document.guard("N <= 0 or governs == 'steel'", "Under this N the tension bars do not yield.")
        document.guard("N + sum(F_t) >= 0", "This tension leaves no compressed zone.")
    else:
        parts.moment_check(document, sense)
    # Which rows count, and as what, was settled for these depths.
    document.pin("d", inputs.symbols[1])
    document.guard("max(d_c) < xi_R * h0", f"A compressed row is now too near the neutral axis. {REDO}")
    document.basis(
        result.warnings,
        "The concrete carries $Rb$ over the depth $x$, and no tension. Rows in the stretched half work at $Rs$. "
        "Rows near the compressed face work at $Rsc$, but carry no more than equilibrium needs.",
    )
    return document


def _bars(document: Document, inputs: SectionInputs, found: Block, own_limit: bool) -> None:
    rows = [(inputs.material(row.steel), force) for row, force in zip(found.section.rows, found.forces, strict=True)]
    roles = ["tension" if force < 0 else "compression" if force else "not counted" for _, force in rows]

    def column(symbol: str, role: str, pattern: str, unit: str, title: str, rule: str) -> Column:
        cells = [part.written(pattern) if own == role else "0" for (part, _), own in zip(rows, roles, strict=True)]
        return Column(symbol, [*map(Formula, cells)], unit, title, rule, _CODE, Standing.PRINTED)

    document.table(
        Column("row_number", range(1, len(rows) + 1), title="Row"),
        Column("role", roles, title="Works in"),
        column("F_t", "tension", "{Rs} * As / 10**3", "kN", "Strength in tension", "$Rs$ · $As$"),
        column("F_c", "compression", "{Rsc} * As / 10**3", "kN", "Strength in compression", "$Rsc$ · $As$"),
        column("d_c", "compression", "d", "mm", "Depth, if compressed", "$d$"),
        like="As",
    )
    document.steps(Step("h0", "sum(F_t * d) / sum(F_t)", "mm", "Effective depth", _CODE))
    if own_limit:
        document.inputs(Input("xi_R", found.xi_R, "", XI_R.title, "input", low=0.1, high=1))
    else:
        ties = dict.fromkeys(part for part, force in rows if force < 0)
        strains = [
            part.written("{Rs} / {Es}") + " + 0.002" * (part.material.value("diagram") == "proof") for part in ties
        ]
        yielding = strains[0] if len(strains) == 1 else f"max({', '.join(strains)})"
        eps_bu = inputs.material(found.section.strips[0].concrete)["eps_bu"]
        limit = restated(xi_R_step(found.section.strips[0].concrete), {"eps_bu": eps_bu})
        document.steps(Step("eps_sel", yielding, "", "Yield strain", _CODE), limit)
    total = "N + sum(F_t)" if found.N else "sum(F_t)"
    document.steps(Step("F_b", f"max({total} - sum(F_c), 0)", "kN", "Force left to the concrete", _CODE))
    if "compression" in roles:
        document.steps(Step("k_c", f"min(1, ({total}) / sum(F_c))", "", "Share of $F_c$ that is needed", ""))


def _zone(document: Document, inputs: SectionInputs) -> str:
    """Defines `x`, and gives the moment of the concrete about the tension bars."""
    strengths = [inputs.material(strip.concrete)["Rb"] for strip in inputs.section.strips]
    if inputs.is_rectangle:
        document.steps(Step("x", "min(10**3 * F_b / (Rb * b), xi_R * h0)", "mm", "Compressed depth", _CODE))
        return "Rb * b * x * (h0 - x / 2) / 10**6"
    document.spelling["R_strip"] = "Rb"
    left = [Formula("prev(F_i - R_strip * b * x_i / 10**3, F_b)")] * len(strengths)
    document.table(
        Column("strip_number", range(1, len(strengths) + 1), title="Strip"),
        Column("R_strip", [*map(Formula, strengths)], "MPa"),
        Column("F_i", left, "kN", "Force left to this strip", "$F_b$ less $Rb$·$b$·$x_i$ of each strip above"),
        Step(
            "x_i", "max(0, min(10**3 * F_i / (R_strip * b), t, xi_R * h0 - y_t))", "mm", "Its compressed depth", _CODE
        ),
        Step("M_i", "R_strip * b * x_i * (h0 - y_t - x_i / 2) / 10**6", "kN·m", "Its moment about $h0$", _CODE),
        like="b",
        worked=1,
    )
    document.steps(Step("x", "sum(x_i)", "mm", "Compressed depth", ""))
    return "sum(M_i)"


def _sketch(found: Block) -> Drawing:
    drawing, level, labels = outline(found.section, 160)
    axis = 118.0
    drawing.label((axis + 8, TITLE_LEVEL), "Stress block, MPa, and forces, kN", size=TITLE_SIZE)
    strongest = max(strip.concrete.Rb for strip in found.section.strips)
    for top, bottom, strip in found.section.layers:
        if top < found.x:
            depth = level(min(bottom, found.x)) - level(top)
            drawing.rectangle(axis, level(top), 13 * strip.concrete.Rb / strongest, depth, PALE_BLUE, BLUE)
    drawing.label((axis + 7, level(0) - 2.2), f"{found.section.strips[0].concrete.Rb:.4g}")
    drawing.line((axis, level(0)), (axis, level(found.section.height)), width=0.3)
    drawing.label((axis - 1.5, level(found.x / 2)), f"$x$ = {found.x:.1f}", "right")
    for rows, y in labels:
        force, at = sum(found.forces[row] for row in rows), level(found.section.rows[rows[0]].depth)
        force_arrow(drawing, (axis, at), force)
        leader(drawing, (axis + 15 * bool(force), at), (axis + 18, y))
        drawing.label((axis + 19, y), signed(force / KN, 1) if force else "not counted", "left")
    return drawing
