"""Shear and torsion."""

from typing import Any

from rcxl.errors import InputError, NoSolutionError, RcxlError
from rcxl.functions.arguments import AXIAL, HOGGING, MOMENT, sense_of
from rcxl.functions.beam import options as settings
from rcxl.functions.beam.members import CATEGORY, EXAMPLE, SHEAR_FORCE, STIRRUPS, read_member
from rcxl.functions.beam.results import UTILISATION, VERDICT_OUTPUTS, checked_result
from rcxl.functions.calling import worksheet_function
from rcxl.functions.declaration import OPTIONS, SHOW, Argument, Cell, Options, Output, Result
from rcxl.functions.quantities import read_moment
from rcxl.functions.shapes.reading import SHAPED_ARGUMENTS
from rcxl.methods.beam.bending import Flexure
from rcxl.methods.beam.checks import Checked, NotChecked
from rcxl.methods.beam.detailing import add_stirrup_rules
from rcxl.methods.beam.member import BeamLoad, Member, shear_working, unborne_force
from rcxl.methods.beam.profile import steels_of
from rcxl.methods.beam.stirrup_choice import required_area, suggested_stirrups
from rcxl.methods.beam.stirrups import HOOP_SHARE
from rcxl.methods.beam.torsion import add_torsion
from rcxl.methods.beam.whole import WholeCheck
from rcxl.methods.beam.working import Working
from rcxl.methods.utilisation import FULL

_CRUSHED = "No stirrups suffice, as the web would crush. Widen or deepen it, or use a stronger concrete."


def _found(working: Working, *names: str, **renamed: str) -> dict[str, Cell]:
    """Outputs by the symbols of their steps, where this code has them."""
    symbols = {name: name for name in names} | renamed
    return {name: working[symbol] for name, symbol in symbols.items() if symbol in working.values}


def _broken_rules(member: Member, shear: Working) -> list[str]:
    """RC_SHEAR's verdict is of strength alone, but it names a rule that the stirrups break."""
    if member.stirrups is None:
        return ["The code requires stirrups in a beam, even where the concrete serves."] * member.needs_stirrups
    trial = shear_working(member.code, shear.data, shear["V"], shear["N"])
    add_stirrup_rules(member, trial)
    return [
        f"The stirrups break the rule for their {each.name.removeprefix('stirrups: ')}: "
        f"{each.demand:.4g} against {each.limit:.4g} {each.unit} ({each.clause})."
        for each in trial.checks
        if each.detailing and each.utilisation > FULL
    ]


def _missed_stirrups(member: Member, working: Working, are_needed: bool) -> list[NotChecked]:
    """The formulas spread the stirrups along the member, however far apart they are."""
    if not (are_needed and member.stirrups and member.stirrups.spacing > 0.9 * working["d"]):
        return []
    return [NotChecked("stirrups", "They are further apart than the lever arm, so a crack may cross none.", True)]


def _suggestion(member: Member, shear: Working, needed: float) -> Cell:
    if not (needed or member.needs_stirrups):
        return "none"
    weakest = min(steels_of(member.section), key=lambda steel: steel.Rs)
    steel = member.stirrups.steel if member.stirrups else weakest
    stirrups = suggested_stirrups(member, shear, needed, steel)
    if stirrups is None:
        return NoSolutionError("No stirrups of up to 16 mm, at 50 mm or more, suffice and meet the code's rules.")
    return stirrups.text if steel == weakest else f"{stirrups.text}; {steel.name}"


@worksheet_function(
    category=CATEGORY,
    arguments=(*SHAPED_ARGUMENTS, SHEAR_FORCE, STIRRUPS, AXIAL, SHOW, OPTIONS),
    outputs=(
        UTILISATION,
        Output("V_Rd", "kN", "Shear resistance. With the option q, the greatest shear at the support"),
        Output("V_Rd_c", "kN", "Resistance without stirrups"),
        Output("V_Rd_s", "kN", "EN 1992: resistance of the stirrups. SP 63: of the stirrups and concrete together"),
        Output("V_Rd_max", "kN", "Resistance of the struts"),
        Output("Asw_s_required", "mm²/mm", "Area of all legs per length that strength needs; 0 if the concrete serves"),
        Output("stirrups", "", "Suggested stirrups, which pass and meet the code's least amount and spacing"),
        Output("cot_theta", "", "EN 1992: cotangent of the strut angle"),
        Output("c", "mm", "SP 63: projection of the worst inclined section with stirrups"),
        Output("b", "mm", "Width that carries the shear"),
        Output("d", "mm", "Effective depth"),
        *VERDICT_OUTPUTS,
    ),
    options=(HOGGING._replace(help="The top bars are in tension"), settings.SLAB, *settings.declared(settings.SHEAR)),
    example=(*EXAMPLE, 150, "2d8@150"),
)
def RC_SHEAR(
    section: Any, bars: Any, concrete: Any, steel: Any, V: float, stirrups: Any, N: float, options: Options
) -> Result:
    """Utilisation in shear to SP 63 or EN 1992; show gives the resistances, and suggests stirrups."""
    member, sense = read_member(section, bars, concrete, steel, stirrups, options), sense_of(options)
    shear = shear_working(member.code, member.face(sense).data, V, N)
    values = _found(shear, "V_Rd", "V_Rd_c", "V_Rd_s", "V_Rd_max", "cot_theta", "c", "b", "d")
    needed = required_area(member, shear)
    if needed is None:
        values["Asw_s_required"] = values["stirrups"] = NoSolutionError(_CRUSHED)
    else:
        # The steps count a hoop's legs by their share along the shear.
        values["Asw_s_required"] = needed / (HOOP_SHARE if member.profile.circular else 1)
        values["stirrups"] = _suggestion(member, shear, needed)
    cautions = [*shear.cautions, *_broken_rules(member, shear)]
    beyond = ("bending", *["axial force"] * bool(N), "rules for stirrups", "anchorage")
    gaps = [*unborne_force(member, N), *_missed_stirrups(member, shear, abs(V) > shear["V_Rd_c"])]
    checked = Checked(shear.checks, gaps, cautions, beyond)
    return checked_result(checked, values, WholeCheck(member, BeamLoad(V=V, N=N), None, {"shear": (shear, sense)}))


@worksheet_function(
    category=CATEGORY,
    arguments=(
        *SHAPED_ARGUMENTS,
        Argument("T", "Design torque, of either sign", read_moment, "kN·m"),
        STIRRUPS._replace(optional=False),
        SHEAR_FORCE._replace(help="Design shear force. Omitted: 0", optional=True, default=0.0),
        MOMENT._replace(help="Design moment, sagging positive. Omitted: 0", optional=True, default=0.0),
        SHOW,
        OPTIONS,
    ),
    outputs=(
        UTILISATION,
        Output("T_Rd_max", "kN·m", "Torque that the struts resist"),
        Output("T_Rd", "kN·m", "SP 63: resistance to torsion alone"),
        Output("T_0", "kN·m", "SP 63: resistance of the stretched face"),
        Output("T_0_side", "kN·m", "SP 63: resistance of a side"),
        Output("T_Rd_c", "kN·m", "EN 1992: cracking torque"),
        Output("Asw_s_required", "mm²/mm", "EN 1992: area of one leg per length, for the torque alone"),
        Output("Asl_required", "mm²", "EN 1992: area of the bars all round, for the torque alone"),
        Output("cot_theta", "", "EN 1992: cotangent of the strut angle"),
        Output("t_ef", "mm", "EN 1992: thickness of the wall"),
        *VERDICT_OUTPUTS,
    ),
    options=settings.declared(settings.SHEAR, settings.TORSION),
    example=("300x500", "3d25 bottom 50; 2d16 top 50", "B30", "A500", 15, "2d10@100", 80, 120),
)
def RC_TORSION(
    section: Any, bars: Any, concrete: Any, steel: Any, T: float, stirrups: Any, V: float, M: float, options: Options
) -> Result:
    """Utilisation of a rectangle in torsion with shear and bending, to SP 63 or EN 1992."""
    member, sense = read_member(section, bars, concrete, steel, stirrups, options), -1.0 if M < 0 else 1.0
    if member.stirrups is None:
        raise InputError("Torsion needs closed stirrups, as in 2d10@150.")
    bending = Flexure(member).under([M], [0.0])[0] if M else None
    if isinstance(bending, RcxlError):
        raise bending
    working = shear_working(member.code, member.face(sense).data, V)
    add_torsion(member, working, T, M, bending.check.utilisation if bending else 0.0)
    symbols = {"T_0": "T_0_t", "T_0_side": "T_0_s", "Asw_s_required": "a_sw_T", "Asl_required": "As_T"}
    values = _found(working, "T_Rd_max", "T_Rd", "T_Rd_c", "t_ef", cot_theta="cot_T", **symbols)
    made = [*working.checks, *([bending.check] if bending else [])]
    checks = [each for each in made if not each.detailing and (V or not each.name.startswith("shear"))]
    cautions = [*working.cautions, *_broken_rules(member, working)]
    cautions += [
        f"Stirrups for torsion may be at most {each.limit:g} mm apart ({each.clause})."
        for each in made
        if each.detailing and each.utilisation > FULL
    ]
    beyond = ("shear",) * (not V) + ("bending",) * (not M) + ("detailing", "anchorage")
    checked = Checked(checks, _missed_stirrups(member, working, working.values.get("plain") != "yes"), cautions, beyond)
    detail = WholeCheck(member, BeamLoad(M or None, V, T=T), bending, {"shear": (working, sense)})
    return checked_result(checked, values, detail)
