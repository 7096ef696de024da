"""The flexure template's materials: a class, measured values or points all become the terms of one sum."""

from rcxl import ranges
from rcxl.document import Document
from rcxl.document.model import Column, Formula
from rcxl.sheets.flexure.template.classes import CLASS_TERMS, MEASURED, POINTS
from rcxl.sheets.flexure.template.inputs import KNEE_WITHOUT_MODULUS, POINT_ROWS
from rcxl.steps import Step

_PROOF_STRAIN = 0.002


def _by_kind(material: str, measured: str, points: str, of_class: str) -> str:
    return f"({measured}) if {material} == {MEASURED!r} else ({points}) if {material} == {POINTS!r} else ({of_class})"


def _concrete(measured: str, points: str, column: str) -> str:
    return _by_kind("concrete", measured, points, f"at(class_{column}, concrete_row)")


def _steel(measured: str, points: str, column: str) -> str:
    return _by_kind("steel", measured, points, f"at(class_{column}, steel_row)")


def add_values_in_use(doc: Document) -> None:
    doc.steps(
        Step(
            symbol="Rb_used",
            printed_as="Rb",
            title="Strength of the concrete, or $f_cd$",
            expression=_concrete("R_b", "max(concrete_stress)", "Rb"),
            unit="MPa",
            number_format="0.00",
        ),
        Step(
            symbol="eps_bu_used",
            printed_as="eps_bu",
            title="Its limit strain",
            expression=_concrete("eps_bu", "max(concrete_strain)", "eps_bu"),
            number_format="0.00000",
        ),
        Step(
            symbol="Rs_used",
            printed_as="Rs",
            title="Yield or proof stress of the steel, or $f_yd$",
            expression=_steel("R_s", "last(proof_stress)", "Rs"),
            unit="MPa",
            number_format="0.0",
        ),
        Step(
            symbol="Rsc_used",
            printed_as="Rsc",
            title="In compression",
            expression=_steel("R_sc if given(R_sc) else R_s", "Rs_used", "Rsc"),
            unit="MPa",
            number_format="0.0",
        ),
        Step(
            symbol="Es_used",
            printed_as="Es",
            title="Its modulus",
            expression=_steel("E_s", "max(secant)", "Es"),
            unit="MPa",
            number_format="0",
        ),
        Step(
            symbol="eps_su_used",
            printed_as="eps_su",
            title="Its limit strain",
            expression=_steel("eps_su", "max(steel_strain)", "eps_su"),
            number_format="0.00000",
        ),
        formulas=False,
    )


def add_strengths(doc: Document) -> None:
    """A line for each material, in the symbols of its own code."""
    own = "concat(round({}, 1), ' MPa, from your {}.')"
    concrete = _concrete(own.format("Rb_used", "measured values"), own.format("Rb_used", "points"), "concrete_source")
    steel = _steel(own.format("Rs_used", "measured values"), own.format("Rs_used", "points"), "steel_source")
    doc.table(
        Column(symbol="material", title="Material", cells=["Concrete", "Steel"]),
        Column(
            symbol="strength_source",
            title="Strength, and where it comes from",
            cells=[Formula(concrete), Formula(steel)],
        ),
        spans={"material": 1, "strength_source": 11},
    )


def add_lookups(doc: Document) -> None:
    """Where the chosen classes stand in the catalogue, and what follows from the choice."""
    choice = "concat({}, ', ', values, ', ', duration)"
    own_code = "concat(concrete_code, ': ', steel_key)"
    knee = f"eps_b1 if given(eps_b1) else R_b / E_b if given(E_b) else {KNEE_WITHOUT_MODULUS}"
    falls = f"({_concrete('0', 'min(slope_b) < 0', 'falls')}) + (min(slope_s) < 0) > 0"
    concrete_row = f"iferror(match({choice.format('concrete')}, class_concrete), na())"
    steel_row = f"iferror(match({own_code}, class_steel), match(steel_key, class_steel))"
    doc.steps(
        Step(
            symbol="concrete_row",
            title="Row of the concrete",
            expression=_by_kind("concrete", "0", "0", concrete_row),
        ),
        Step(symbol="concrete_code", title="Its code", expression=_concrete("''", "''", "code")),
        Step(symbol="steel_key", title="The steel as it is listed", expression=choice.format("steel")),
        Step(symbol="steel_row", title="Its row", expression=_by_kind("steel", "0", "0", steel_row)),
        Step(symbol="steel_shape", title="Its diagram", expression=_steel("diagram", "'points'", "diagram")),
        Step(
            symbol="knee",
            title="Knee of a measured concrete",
            expression=f"({knee}) if concrete == {MEASURED!r} else 0",
        ),
        Step(symbol="falls", title="A diagram has a falling branch", expression=falls),
        formulas=False,
    )
    doc.guard("isnumber(concrete_row)", "The catalogue has no values of this kind and duration for this concrete.")
    doc.guard("knee <= eps_bu_used", "The knee of the concrete's diagram lies beyond its limit strain.")
    doc.guard(
        f"steel != {MEASURED!r} or eps_su >= R_s / E_s * (1 - 1e-9)",
        "The steel's limit strain is below its yield strain.",
    )
    doc.guard(
        "steel_shape != 'hardening' or R_s <= sigma_u <= E_s * eps_su",
        "The steel's tensile strength must lie between its yield stress and its elastic line.",
    )
    units = "The {}'s points give a modulus under {:g} MPa. Give plain strains (0.002), then MPa."
    least, least_steel = ranges.CONCRETE_MODULUS.least, ranges.STEEL_MODULUS.least
    doc.guard(f"concrete != {POINTS!r} or max(slope_b) >= {least}", units.format("concrete", least))
    doc.guard(f"Es_used >= {least_steel}", units.format("steel", least_steel))
    _add_steel_branches(doc)
    _add_proof_stress(doc)


def _point(material: str, part: str, number: int) -> str:
    """Point `number` of the user's, or the last one where there are fewer."""
    return f"at({material}_{part}, min({number}, count({material}_strain)))"


def _slopes(strain: str, stress: str, rows: int) -> list[Formula]:
    """The slope that leads to each point. A repeated point has none."""
    rise = f"({stress} - prev({stress}, 0)) / ({strain} - prev({strain}, 0)) if {strain} > prev({strain}, 0) else 0"
    return [Formula("0"), *[Formula(rise)] * (rows - 1)]


def _changes(slope: str, rows: int) -> list[str]:
    """How the slope changes at each point. Past the last one the stress stays as it is."""
    return [*(f"at({slope}, {row + 1}) - {slope}" for row in range(1, rows)), f"-{slope}"]


def add_concrete_terms(doc: Document) -> None:
    rows = POINT_ROWS + 1
    measured = [("0", "0"), ("knee", "R_b"), *[("eps_bu", "R_b")] * (rows - 2)]
    strains, stresses, factors, powers = [], [], [], []
    for row, ((strain, stress), change) in enumerate(zip(measured, _changes("slope_b", rows), strict=True)):
        own = {part: f"at(class_{part}_{row + 1}, concrete_row) + 0" if row < CLASS_TERMS else "0" for part in "ekp"}
        point = [_point("concrete", part, row) if row else "0" for part in ("strain", "stress")]
        strains.append(Formula(_by_kind("concrete", strain, point[0], own["e"])))
        stresses.append(Formula(_by_kind("concrete", stress, point[1], "0")))
        factors.append(Formula(f"({own['k']}) if concrete_row > 0 else {change}"))
        powers.append(Formula(f"max(1, {own['p']}) if concrete_row > 0 else 1"))
    doc.heading("Concrete: σ = Σ $k_b$·(ε − $e_b$) to the power $p_b$, over the terms that have $e_b$ < ε")
    doc.table(
        Column(symbol="e_b", title="Strain", cells=strains, number_format="0.000000"),
        Column(
            symbol="sigma_point_b",
            printed_as="sigma",
            title="Stress of the point",
            cells=stresses,
            unit="MPa",
            number_format="0.00",
        ),
        Column(
            symbol="slope_b",
            title="Slope before it",
            cells=_slopes("e_b", "sigma_point_b", rows),
            unit="MPa",
            number_format="0",
        ),
        Column(
            symbol="k_b",
            title="Change of slope, or the class's factor",
            cells=factors,
            unit="MPa",
            number_format="General",
        ),
        Column(symbol="p_b", title="Power", cells=powers, number_format="0"),
        spans={"e_b": 2, "sigma_point_b": 2, "slope_b": 2, "k_b": 4, "p_b": 2},
    )


def _add_steel_branches(doc: Document) -> None:
    """Both branches with positive numbers, as `rcxl.materials.steels` draws them."""
    elastic = "(0.9 if steel_shape == 'proof' else 1) * Rs_used"
    first = (f"{elastic} / Es_used", elastic)
    second = (
        f"1.1 * Rs_used / Es_used + {2 * _PROOF_STRAIN} if steel_shape == 'proof' else eps_su_used",
        "1.1 * Rs_used if steel_shape == 'proof' else sigma_u if steel_shape == 'hardening' else Rs_used",
    )
    columns = []
    for at, part in enumerate(("strain", "stress")):
        drawn = [first[at], second[at], *[f"prev(pulled_{part}, 0)"] * (POINT_ROWS - 2)]
        cells = [
            f"{_point('steel', part, row)} if steel == {POINTS!r} else ({each})" for row, each in enumerate(drawn, 1)
        ]
        columns.append(Column(f"pulled_{part}", [*map(Formula, cells)], title=f"Tension: {part}"))
    doc.table(
        *columns,
        Step(
            symbol="pushed_strain",
            title="Compression",
            expression="pulled_strain if Rsc_used == Rs_used else Rsc_used / Es_used",
        ),
        Step(
            symbol="pushed_stress",
            title="Compression: stress",
            expression="pulled_stress if Rsc_used == Rs_used else Rsc_used",
        ),
        legend=False,
    )


def _add_proof_stress(doc: Document) -> None:
    """The modulus and the 0.2% proof stress of a steel given as points, for the limit-force method."""
    share = f"({_PROOF_STRAIN} - prev(offset, 0)) / (offset - prev(offset, 0))"
    crossing = f"prev(steel_stress, 0) + (steel_stress - prev(steel_stress, 0)) * {share}"
    proof = (
        f"prev(proof_stress, 0) if prev(offset, 0) >= {_PROOF_STRAIN} or not given(steel_strain) "
        f"else steel_stress if offset < {_PROOF_STRAIN} else {crossing}"
    )
    doc.table(
        Step(
            symbol="secant",
            title="Secant modulus",
            expression="steel_stress / steel_strain if steel_strain > 0 else 0",
            unit="MPa",
        ),
        Step(
            symbol="offset",
            title="Plastic strain so far",
            expression="max(prev(offset, 0), steel_strain - steel_stress / Es_used)",
        ),
        Step(symbol="proof_stress", title="Proof stress so far", expression=proof, unit="MPa"),
        like="steel_strain",
        when=f"steel == {POINTS!r}",
        legend=False,
    )


def add_steel_terms(doc: Document) -> None:
    def both_ways(part: str) -> list[Formula]:
        pulled = [f"-at(pulled_{part}, {row})" for row in range(POINT_ROWS, 0, -1)]
        return [*map(Formula, [*pulled, "0", *(f"at(pushed_{part}, {row + 1})" for row in range(POINT_ROWS))])]

    rows = 2 * POINT_ROWS + 1
    doc.heading("Steel: σ = $sigma_far$ + Σ $k_s$·(ε − $e_s$), over the terms that have $e_s$ < ε")
    doc.steps(
        Step(
            symbol="sigma_far",
            title="Stress at the far end of tension",
            expression="at(sigma_point_s, 1)",
            unit="MPa",
            number_format="0.0",
        ),
        formulas=False,
    )
    doc.table(
        Column(symbol="e_s", title="Strain", cells=both_ways("strain"), number_format="0.000000"),
        Column(
            symbol="sigma_point_s",
            printed_as="sigma",
            title="Stress of the point",
            cells=both_ways("stress"),
            unit="MPa",
            number_format="0.0",
        ),
        Column(
            symbol="slope_s",
            title="Slope before it",
            cells=_slopes("e_s", "sigma_point_s", rows),
            unit="MPa",
            number_format="0",
        ),
        Column(
            symbol="k_s",
            title="Change of slope",
            cells=[*map(Formula, _changes("slope_s", rows))],
            unit="MPa",
            number_format="0",
        ),
        spans={"e_s": 3, "sigma_point_s": 3, "slope_s": 3, "k_s": 3},
    )
