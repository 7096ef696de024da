"""The sheets of the ultimate moment: the limit state proved, and the load set against it."""

from collections.abc import Sequence

from rcxl.document import Document
from rcxl.document.model import REDO, SOLVED, Chart, Column, Series, TitleBlock
from rcxl.errors import NoSolutionError, RcxlError
from rcxl.functions.arguments import KN, KNM
from rcxl.functions.declaration import Table
from rcxl.functions.scopes import strength_scope
from rcxl.functions.states import limit_state_warnings
from rcxl.methods.utilisation import Utilisation, utilisations
from rcxl.section.biaxial_state import AnyState
from rcxl.section.geometry import AnySection, Section, steel_of
from rcxl.sheets.case import Call
from rcxl.sheets.flexure import parts
from rcxl.sheets.proof import checks, proof_of, section_drawing
from rcxl.sheets.proof.levers import has_axis, has_lever_arm, lever_arm, neutral_axis
from rcxl.steps import Given, Step
from rcxl.verdicts import Scope


def ultimate_moment_sheet(call: Call, block: TitleBlock) -> Document:
    call, sense = parts.oriented(call)
    N = call.number("N")
    try:
        result = call.result()
    except NoSolutionError:
        if call.M is None or not N:
            raise
        # A load beyond the axial limits still gets its sheet, and fails on it.
        section = call._replace(cells={**call.cells, "N": None}).result().detail.section
        return _sheet(block, section, N, call.M, sense, ["At this N the section has no ultimate moment."])
    return _sheet(block, result.detail.section, N, call.M, sense, result.warnings, result.detail)


def approximation_sheet(call: Call, block: TitleBlock) -> Document:
    """The sheet of RC_MULT, with the paper's trials after it."""
    call, sense = parts.oriented(call)
    result = call.result()
    exact, steps = result.detail.exact, result.values["steps"]
    assert isinstance(steps, Table)
    document = _sheet(block, exact.section, call.number("N"), call.M, sense, result.warnings, exact)
    document.page("Successive approximation")
    document.heading("Successive approximation")
    document.text(
        "One strain is held at its limit, and the other moves by tenths, turning back with a finer step whenever "
        "the residual changes sign (Eryshev (12) to (15)). These trials are a record; the verdict does not use them."
    )
    symbols = ("step", "eps_b", "eps_s", "chi", "x", "N_b", "N_s", "residual", "M")
    document.spelling.update({f"trial_{symbol}": symbol for symbol in symbols})
    moment = Chart("Moment", "step", "$M$, kN·m", [Series("Moment", "trial_step", "trial_M", "both")])
    residual = Chart("Residual", "step", "kN", [Series("Residual", "trial_step", "trial_residual", "both")])
    document.figures(moment, residual, height=48)
    _record(document, [f"trial_{symbol}" for symbol in symbols], steps)
    return document


def curve_sheet(call: Call, block: TitleBlock) -> Document:
    """The sheet of RC_MULT, with the moment-curvature curve after it."""
    call, sense = parts.oriented(call)
    result = call.result()
    path, curve = result.detail, result.values["curve"]
    assert isinstance(curve, Table)
    limit = path.end_state
    document = _sheet(block, path.section, call.number("N"), call.M, sense, result.warnings, limit)
    document.page("Moment and curvature")
    document.heading("Moment and curvature")
    document.text("The solver's points are a record. The last before any fall is the limit state proved above.")
    symbols = ("chi", "M", "eps_top", "eps_bottom")
    document.spelling.update({f"curve_{symbol}": symbol for symbol in symbols})
    series = [Series("Moment", "curve_chi", "curve_M")]
    document.figures(Chart("Moment against curvature", "$chi$, 1/mm", "$M$, kN·m", series, x_format="0.0E+00"))
    _record(document, [f"curve_{symbol}" for symbol in symbols], curve)
    return document


def required_steel_sheet(call: Call, block: TitleBlock) -> Document:
    """The check of the section with the area that was found."""
    result = call.result()
    demand, area, state = result.detail
    if not area and not any(each.area for each in steel_of(demand.section)):
        raise NoSolutionError("This load needs no steel, so there is no reinforced section to check.")
    section = demand.section
    placed = enumerate(section.rows) if isinstance(section, Section) else ((bar.row, bar) for bar in section.bars)
    rows = dict.fromkeys(str(index + 1) for index, each in placed if not each.area)
    title = f"Area needed in {'each of the rows' if len(rows) > 1 else 'row'} {', '.join(rows)}"
    found = Given("As_req", area, "mm²", title, SOLVED)
    N, M = demand.N / KN, demand.M / KNM
    return _sheet(block, state.section, N, M, -1.0 if M < 0 else 1.0, result.warnings, None if N else state, found)


def _record(document: Document, symbols: Sequence[str], table: Table) -> None:
    units = [heading.partition(", ")[2] for heading in table.header]
    columns = zip(symbols, zip(*table.rows, strict=True), units, strict=True)
    document.table(*(Column(*column) for column in columns))
    # The record rests on every input but the applied moment.
    document.pin(*(symbol for symbol, quantity in document.quantities.items() if quantity.entry and symbol != "M"))


def _sheet(
    block: TitleBlock,
    section: AnySection,
    N: float,
    M: float | None,
    sense: float,
    warnings: Sequence[str] = (),
    state: AnyState | None = None,
    needed: Given | None = None,
) -> Document:
    """`state` is the limit state at this N. With axial force, the utilisation is a schedule's, along the load."""
    check = utilisations([section], [N * KN], [sense if M is None else M * KNM])[0] if M is not None or not N else None
    if isinstance(check, RcxlError) and M is not None:
        raise check
    along_ray = isinstance(check, Utilisation) and N != 0
    in_bending = isinstance(check, Utilisation) and N == 0
    deciding = check.state if isinstance(check, Utilisation) and along_ray else state
    assert deciding is not None

    document = Document("Steel needed for bending" if needed else "Ultimate moment", parts.method(section), block)
    verdict = checks.checked() if M is not None else checks.UNCHECKED
    if in_bending and M is None:
        verdict = f"({checks.checked()}) if given(M) else {verdict}"
    shown = ["As_req"] * bool(needed) + ["M_ult"] * bool(state) + ["utilisation"] * (along_ray or in_bending)
    document.verdict(verdict, *shown, "governs")
    document.heading("Load")
    document.inputs(*[checks.applied_moment(M)] * (along_ray or in_bending), checks.applied_force(N))
    if needed:
        document.stored(needed)
    checks.name_loads(document, section)
    proof = proof_of(document, section)
    document.heading("Limit state")
    document.figures(section_drawing(state or deciding))
    if state:
        document.results(*["x"] * has_axis(state), *["h0", "xi", "z"] * has_lever_arm(state))
    document.page_break()
    if state:
        document.heading("Proof of the limit state")
        proof.state(state, N="N", limit=True)
        document.heading("Result")
        document.steps(*neutral_axis(proof, state))
        if has_lever_arm(state):
            lever_arm(proof, state)
        source = "Eryshev (18)" * isinstance(section, Section)
        document.steps(Step("M_ult", "M_int", "kN·m", "Ultimate moment" + " at this axial force" * bool(N), source))
    if in_bending:
        parts.moment_check(document, sense)
        document.guard("N == 0", f"With an axial force the utilisation is found in another way. {REDO}")
    if isinstance(check, Utilisation) and along_ray:
        document.heading("Utilisation: the limit state when $N$ and $M$ grow together")
        checks.load_factor(document, check, N, M or 0.0)
        proof.state(check.state, "r", N="k * N", M="k * M", limit=True, brief=True)
        checks.utilisation_from_factor(proof, check)
    checks.governs(document, deciding, "r" * along_ray)
    if needed:
        document.pin("As_req", "M", "N")
        proof.pin_all()
    checks.closing(document, section, [*dict.fromkeys([*warnings, *limit_state_warnings(deciding)])])
    document.scope(strength_scope(deciding, N))
    if needed:
        document.scope(Scope(not_checked=("the least and greatest steel of the code",)))
    return document
