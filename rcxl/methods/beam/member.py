"""A member as the code checks take it: a section, its stirrups, and the values of its code."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from rcxl.errors import InputError
from rcxl.materials.concrete import Code
from rcxl.methods.beam import shear_en, shear_sp
from rcxl.methods.beam.checks import NotChecked
from rcxl.methods.beam.profile import Profile, bar_givens, profile_givens
from rcxl.methods.beam.stirrups import Stirrups
from rcxl.methods.beam.working import Data, Working
from rcxl.section.geometry import AnySection, Section

SAGGING, HOGGING = 1.0, -1.0
_NO_DIAMETER = "This check needs the diameter of the tension bars. Write them as in 3d25, or give the option diameter."


class BeamLoad(NamedTuple):
    """In kN, kN·m and mm. M, V, N and T are design loads. None says that a load is not given."""

    M: float | None = None
    V: float | None = None
    N: float = 0.0
    T: float = 0.0
    M_service: float | None = None
    M_long: float | None = None
    N_service: float | None = None
    span: float | None = None


class Face(NamedTuple):
    """The member turned so that the stretched face is at the bottom."""

    profile: Profile
    data: Data


@dataclass(eq=False)
class Member:
    """`data` holds the materials and the code's settings. A `slab` is a strip, and takes the rules for slabs.

    `weaker_long_term` says that SP 63 would lower its concrete's strengths under long-term loads alone.
    """

    section: AnySection
    profile: Profile
    code: Code
    data: Data
    stirrups: Stirrups | None = None
    slab: bool = False
    weaker_long_term: bool = False
    _faces: dict[float, Face] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def centroid(self) -> float:
        """The depth of the concrete's centroid below the top."""
        section = self.section
        return section.centroid if isinstance(section, Section) else section.reach(0, 1) - section.centroid[1]

    @property
    def to_sp63(self) -> bool:
        """Otherwise the formulas are those of EN 1992, which DBN follows."""
        return self.code is Code.SP63

    @property
    def needs_stirrups(self) -> bool:
        """Whether the code requires them even where the concrete carries the shear."""
        return not self.slab and not (self.to_sp63 and self.profile.height < 150)

    def face(self, sense: float) -> Face:
        if sense not in self._faces:
            profile = self.profile if sense > 0 else self.profile.flipped()
            givens = [*profile_givens(profile), *bar_givens(profile, self.slab, self.data.values.get("phi_given", 0.0))]
            givens += self.stirrups.givens(profile.circular) if self.stirrups else []
            half = "lower" if sense > 0 else "upper"
            lacking = {
                "d": f"There are no bars in the {half} half, which is stretched. Check which face is in tension.",
                **dict.fromkeys(("phi", "c_bar", "s_bar"), _NO_DIAMETER),
            }
            self._faces[sense] = Face(profile, self.data.plus(givens, lacking))
        return self._faces[sense]


def unborne_force(member: Member, N: float) -> list[NotChecked]:
    """The formulas for shear and for cracks take any N, in kN, even one that no section could carry."""
    if not N:
        return []
    values, bars = member.data.values, sum(layer.area for layer in member.profile.layers)
    concrete, steel = (values[symbol] for symbol in (("Rb", "Rs") if member.to_sp63 else ("fcd", "fyd")))
    if -steel * bars <= 1e3 * N <= concrete * member.profile.area + steel * bars:
        return []
    return [NotChecked("axial force", f"The section cannot carry N = {N:g} kN. Check it with RC_UTILISATION.", True)]


def shear_working(code: Code, data: Data, V: float, N: float = 0.0) -> Working:
    """The check of shear, in kN. `data` has b, d, h, As and A_c, and A_sw and s_w if there are stirrups."""
    known = data.values
    if known["b"] <= 0:
        raise InputError("The section has no web to carry shear.")
    if code is Code.SP63:
        part = shear_sp.shear("A_sw" in known, N != 0, "q" in known, "a" in known)
    else:
        part = shear_en.shear("A_sw" in known, N != 0)
    return Working(data, V=abs(V), N=N).run(part)
