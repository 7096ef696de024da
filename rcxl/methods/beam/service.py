"""A member under service loads: which parts give its crack widths and its deflection, and in what order."""

import math
from collections.abc import Container
from typing import NamedTuple

from rcxl.errors import InputError, NoSolutionError
from rcxl.methods import spans
from rcxl.methods.beam import cracks_en, cracks_sp, deflection
from rcxl.methods.beam.elastic import Shape, gross, shape_of, solve_eccentric
from rcxl.methods.beam.member import HOGGING, SAGGING, Member
from rcxl.methods.beam.working import Part, Working

_UPWARD = "The end moments bend the span upward, which this method does not cover."


class ServiceLoad(NamedTuple):
    """The whole load and its long-term part, in kN·m and kN. Sagging and compression are positive."""

    M: float
    M_long: float
    N: float = 0.0
    N_long: float = 0.0


def service_load(M: float, M_long: float | None, N: float = 0.0, N_long: float | None = None) -> ServiceLoad:
    """A long-term part that is not given is all of the load."""
    for name, whole, part in (("M", M, M_long), ("N", N, N_long)):
        if part is not None and (part * whole < 0 or abs(part) > abs(whole) * (1 + 1e-12)):
            raise InputError(
                f"{name}_long = {part:g} is no part of the service load {whole:g}. "
                "It must have the same sign, and be no larger."
            )
    return ServiceLoad(M, M if M_long is None else M_long, N, N if N_long is None else N_long)


def _cracking(member: Member, sense: float, load: ServiceLoad) -> tuple[Working, Shape]:
    face = member.face(sense)
    shape = shape_of(face.profile)
    if shape is None:
        raise NoSolutionError("Crack width and deflection by the codes are for a rectangle, T, I or box.")
    working = Working(face.data, M_ser=sense * load.M, M_long=sense * load.M_long, N_ser=load.N, N_long=load.N_long)
    code = cracks_sp if member.to_sp63 else cracks_en
    return working.run(gross(shape), code.cracking(shape, load.N != 0)), shape


def crack_working(member: Member, load: ServiceLoad, unbent: float = SAGGING) -> tuple[Working, float]:
    """The check of the stretched face, or of the worse one if tension stretches both; and the sense of that face."""
    turning = load.M
    if load.N < 0:
        # Cracked right through, only the bars resist, so the moment about their centroid says which face opens more.
        bars = member.profile.tension + member.profile.compression or member.profile.layers
        depth = sum(layer.area * layer.depth for layer in bars) / sum(layer.area for layer in bars)
        turning += load.N * (depth - member.centroid) / 1e3
    sense = unbent if abs(turning) < 1e-9 else math.copysign(1, turning)
    found = [(_crack_working(member, sense, load), sense)]
    if load.N < 0 and found[0][0]["x"] == 0:
        found.append((_crack_working(member, -sense, load), -sense))
    return max(found, key=lambda each: each[0].utilisation)


def _crack_working(member: Member, sense: float, load: ServiceLoad) -> Working:
    working, shape = _cracking(member, sense, load)
    code = cracks_sp if member.to_sp63 else cracks_en
    axial = math.copysign(1, load.N) if load.N else 0.0
    if "alpha" not in working.values:
        working.run(code.MODULAR_RATIO)
    if axial:
        solve_eccentric(working, shape, "", "M_ser", "N_ser", "Cracked section under the whole load")
        solve_eccentric(working, shape, "_l", "M_long", "N_long", "Cracked section under the long-term part")
    else:
        working.run(code.stresses(shape))
    if axial > 0 and member.to_sp63:
        solve_eccentric(working, shape, "_crc", "M_crc", "N_ser", "Cracked section just after cracking")
    working.run(code.widths(shape, axial))
    if not member.to_sp63 and "w_max_short" in working.values:
        working.run(cracks_en.SHORT_TERM_LIMIT)
    return working


def _deflection_parts(to_sp63: bool, shape: Shape, slab: bool, known: Container[str], short_part: bool) -> list[Part]:
    """What follows the cracking moment and the span's factor. A `known` symbol needs no step."""
    if to_sp63:
        parts, limit = [*deflection.curvature_sp(shape, short_part)], deflection.LIMIT_SP
    else:
        parts = [part for part in (deflection.CREEP, deflection.SHRINKAGE) if part.steps[-1].symbol not in known]
        parts = [deflection.notional_size(shape, slab), *parts] if parts else []
        parts, limit = [*parts, *deflection.curvature_en(shape, short_part)], deflection.LIMIT_EN
    return [*parts, deflection.OWN_LIMIT if "n_lim" in known else limit]


def deflection_working(
    member: Member, span: spans.Span, load: ServiceLoad, ends: tuple[float, float], M_mid: float | None = None
) -> tuple[Working, float]:
    """The working and its sense. `load` is the greatest, and serves for mid-span unless `M_mid` is given."""
    sense = HOGGING if span.support == spans.CANTILEVER else SAGGING
    if any(ends) and sense < 0:
        raise InputError("M_left and M_right are for a span between two supports, not for a cantilever.")
    if any(ends) and load.M < 0:
        raise NoSolutionError(_UPWARD)
    if sense * load.M < 0:
        kind = "sags, and a cantilever hogs" if sense < 0 else "hogs: give the span's moment, or support=cantilever"
        raise NoSolutionError(f"The service moment {kind}.")
    working, shape = _cracking(member, sense, ServiceLoad(load.M, load.M_long))
    middle = load.M if M_mid is None else M_mid
    working.load(L=span.length, a_load=span.shear_span, M_left=ends[0], M_right=ends[1], M_mid=middle)
    working.run(deflection.span_factor(span.support, span.loading, any(ends)))
    if working["S"] <= 0:
        raise NoSolutionError(_UPWARD)
    working.run(*_deflection_parts(member.to_sp63, shape, member.slab, member.data.values, load.M != load.M_long))
    return working, sense
