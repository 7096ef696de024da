"""The column template's tables of checks and of combinations, and what its banner shows."""

from rcxl.document import Document
from rcxl.functions.beam.results import NOT_CHECKED
from rcxl.sheets.column.template.calls import CHECKS, as_text, asking, of_this_row
from rcxl.steps import Step


def _listed(output: str, failing: str = "'–'") -> str:
    return f"(iferror(at(listed_{output}, row() + 1), {failing}) if sound else '–')"


def _words(output: str) -> str:
    return f"{_listed(output)} if given({as_text(_listed(output))}) else '–'"


def add_checks(doc: Document) -> None:
    """The first row stays, with dashes, while there is no result."""
    doc.heading("Checks, each at its greatest")
    unresisted = "'FAIL' if isnumber(check_demand) else '–'"
    named = as_text("at(listed_name, row() + 1)")
    doc.table(
        Step("check_name", _listed("name"), title="Check"),
        Step("check_combination", _words("combination"), title="Combination"),
        Step("check_demand", _words("demand"), title="Demand", number_format="0.00"),
        Step("check_limit", _words("limit"), title="Limit", number_format="0.00"),
        Step("check_unit", _words("unit"), title="Unit"),
        Step("check_utilisation", _listed("utilisation", unresisted), title="Use", number_format="0.000"),
        Step("check_clause", f"{_listed('clause')} if isnumber(check_demand) else '–'", title="Clause"),
        rows=CHECKS,
        spans={"check_name": 3, "check_combination": 2, "check_utilisation": 2, "check_clause": 3},
        when=f"row() == 1 or (sound and iferror(given({named}), False))",
        legend=False,
    )


def add_combinations(doc: Document) -> None:
    doc.heading("Design forces, with the accidental eccentricity and the deflection")
    doc.note(
        "Each row has the forces that are worst for strength, which to SP 63 may be the long-term loads alone. "
        "$eta$ is the growth of a moment with deflection. A dash stands where the column buckles."
    )
    doc.table(
        Step("each_name", of_this_row("name"), title="Combination"),
        Step("each_N", of_this_row("N"), "kN", printed_as="N_Ed", number_format="0.0"),
        Step("each_Mx", of_this_row("Mx"), "kN·m", printed_as="M_Ed_x", number_format="0.0"),
        Step("each_My", of_this_row("My"), "kN·m", printed_as="M_Ed_y", number_format="0.0"),
        Step("each_eta_x", of_this_row("eta_x"), printed_as="eta_x", number_format="0.000"),
        Step("each_eta_y", of_this_row("eta_y"), printed_as="eta_y", number_format="0.000"),
        Step("each_strength", of_this_row("strength"), title="Strength", number_format="0.000"),
        Step("each_utilisation", "greatest", title="Greatest", number_format="0.000"),
        Step("each_governs", of_this_row("governs"), title="Governs"),
        like="N",
        spans={"each_name": 2, "each_governs": 3},
        when="given(N)",
        legend=False,
    )


def add_summary(doc: Document) -> None:
    said = "{said}"
    doc.steps(
        Step("found", f'{asking("verdict")}&""', title="The function's verdict"),
        Step("utilisation", asking("utilisation"), title="Greatest utilisation", number_format="0.000"),
        Step("governs", asking("governs"), title="Governing check"),
        Step("worst_N", asking("N_Ed"), "kN", "Axial force that is worst for strength"),
        Step("worst_Mx", asking("Mx_Ed"), "kN·m", "Its moment about x"),
        Step("worst_My", asking("My_Ed"), "kN·m", "Its moment about y"),
        # LibreOffice calculates a stored empty text again on opening. Without the add-in, that alone would then fail.
        Step("said", f'{asking("why")}&" "', title="Refusals and warnings, as the function gives them"),
        Step("message", f'=IF({{sound}},TRIM({said}),"")', title="Refusals and warnings"),
        formulas=False,
    )
    so_far = "prev(left_out, '')"
    more = f"concat({so_far}, ', ' if given({so_far}) else '', check_name)"
    doc.table(
        Step("left_out", f"{more} if {as_text('check_utilisation')} == {NOT_CHECKED!r} else {so_far}"),
        like="check_name",
        legend=False,
    )
