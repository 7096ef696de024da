"""A schedule's member as RC_CHECK_COLUMN checks it. Each load for strength is one combination."""

import math

import numpy as np

from rcxl.functions.column.whole import RC_CHECK_COLUMN, prepare_column
from rcxl.functions.schedules.checks.findings import Case, Finding, finding_of, options_for
from rcxl.functions.schedules.members.rows import Member
from rcxl.functions.states import section_warnings
from rcxl.methods.column.member import loads_of

# The function's headings, by the fields of a load.
_HEADINGS = {
    "N": "N",
    "M": "Mx",
    "My": "My",
    "V": "V",
    "Vx": "Vx",
    "N_long": "N_long",
    "M_long": "Mx_long",
    "My_long": "My_long",
    "M_other": "Mx_other",
    "My_other": "My_other",
}
_NO_COMPRESSION = "It has a length, so it is checked as a column, though nothing compresses it. A beam has a span."


def column_finding(member: Member) -> Finding:
    options = options_for(member, RC_CHECK_COLUMN, length_y=member.length_y)
    checker = prepare_column(**member.cells, length=member.length, stirrups=member.stirrups, options=options)
    places = [at for at, load in enumerate(member.loads) if load.for_strength]
    given = {
        heading: np.array([getattr(member.loads[at], field) for at in places], dtype=float)
        for field, heading in _HEADINGS.items()
    }
    given = {heading: values for heading, values in given.items() if values.any() or heading not in ("V", "Vx")}
    if member.span is not None and any(member.loads[at].M_long is not None for at in places):
        del given["Mx_long"]  # It is the beam's, and so a part of the service moment.
    whole = checker.work(loads_of([str(at) for at in places], given))
    found = {at: each.checked for at, each in zip(places, whole.combinations, strict=True)}

    def case(at: int) -> Case:
        load = {heading: values.item(places.index(at)) for heading, values in given.items()}
        load = {heading: value for heading, value in load.items() if not math.isnan(value)}
        cells = {"length": member.length, "loads": [[*load], [*load.values()]], "stirrups": member.stirrups}
        return Case("RC_CHECK_COLUMN", {**member.cells, **cells, "options": options})

    scope, is_compressed = whole.checked.scope, member.span is not None or given["N"].max() > 0
    cautions = (*scope.cautions, *section_warnings(checker.column.section), *[_NO_COMPRESSION] * (not is_compressed))
    return finding_of(found, scope._replace(cautions=cautions), case)
