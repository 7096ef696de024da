"""What the banner of the template `beam_column` says beside its verdict."""

from rcxl.document import Document
from rcxl.functions.scopes import section_scope
from rcxl.methods.flexure.ductility import BEAM_FORCE, BELOW_CRACKING, BRITTLE
from rcxl.sheets.beam_column.template.classes import of_class
from rcxl.sheets.beam_column.template.planes import balanced_force
from rcxl.steps import Step
from rcxl.verdicts import Scope, unfactored

_WEAK_AXIS = "The section is narrower than it is high, so the column may fail sooner about its weak axis."


def add_scope(doc: Document) -> None:
    """The cautions about sudden failure are those of `rcxl.methods.flexure.ductility`, for each load's limit state."""
    beam_force = f"{BEAM_FORCE} * f_cd * b * h / 10**3"
    is_beam = f"abs(N_limit) <= {beam_force}"
    balanced = f"{balanced_force(1)} if M > 0 else {balanced_force(-1)}"
    stress = "6 * abs(M / u) * 10**6 / (b * h**2) - N_limit * 10**3 / (b * h)"
    doc.table(
        Step(symbol="N_limit", title="Force at the limit state", expression="N / u", unit="kN"),
        Step(symbol="is_brittle", title="Brittle", expression=f"1 if {is_beam} and N_limit > ({balanced}) else 0"),
        Step(symbol="is_weak", title="Below cracking", expression=f"1 if {is_beam} and {stress} < f_ctm else 0"),
        like="N",
        when="isnumber(u) and u > 0",
        legend=False,
    )
    doc.scope(Scope(not_checked=("the other axis",)))
    doc.scope(section_scope(N=1))
    doc.caution(BRITTLE, when="sum(is_brittle) > 0")
    doc.caution(BELOW_CRACKING, when="sum(is_weak) > 0")
    doc.caution(unfactored("concrete"), when=f"Rb_own > {of_class('f_cd')}")
    doc.caution(unfactored("steel"), when="Rs_own > f_yk / gamma_s")
    doc.caution(_WEAK_AXIS, when=f"b < h and max(N) > {beam_force}")
