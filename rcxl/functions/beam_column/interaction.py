"""The interaction diagram."""

from typing import Any

import numpy as np

from rcxl.functions import cells
from rcxl.functions.any_section import LEVEL, read_strips_or_shape
from rcxl.functions.arguments import DEDUCT, KN, KNM
from rcxl.functions.calling import worksheet_function
from rcxl.functions.declaration import OPTIONS, SHOW, Option, Options, Output, Result, Table
from rcxl.functions.shapes.reading import SHAPED_ARGUMENTS
from rcxl.functions.states import section_warnings
from rcxl.methods.biaxial.interaction import ShapeInteraction, shape_interaction
from rcxl.methods.interaction import interaction
from rcxl.section.geometry import Section


@worksheet_function(
    category="Beam-columns",
    arguments=(*SHAPED_ARGUMENTS, SHOW, OPTIONS),
    outputs=(
        Output("curve", "", "Table of N and M: sagging up to the squash load, hogging back, and the first point again"),
        Output("N_squash", "kN", "Squash load: the greatest compression at an even strain"),
        Output("M_squash", "kN·m", "Moment at the squash load, which unsymmetric steel causes"),
        Output("N_tension", "kN", "Greatest tension, a negative number"),
        Output("M_tension", "kN·m", "Moment at the greatest tension"),
    ),
    options=(Option("points", "Number of points, half in each sense", cells.whole_number(6, 2000), 50), DEDUCT, LEVEL),
    example=("400x400", "3d20 bottom 50; 3d20 top 50", "DBN C25/30", "A500C", None, "points=16"),
)
def RC_NM(section: Any, bars: Any, concrete: Any, steel: Any, options: Options) -> Result:
    """The closed N-M interaction diagram, in kN and kN·m, from pure tension to squash in both senses of moment."""
    read, points = read_strips_or_shape(section, bars, concrete, steel, options), options["points"]
    found = interaction(read, points) if isinstance(read, Section) else shape_interaction(read, points)
    warnings = section_warnings(read)
    if isinstance(found, ShapeInteraction) and not found.has_tips:
        warnings.append(
            "An even strain needs a moment My, so with My = 0 the curve ends short of N_squash and N_tension."
        )
    values = {
        "curve": Table(("N, kN", "M, kN·m"), np.array([found.N / KN, found.M / KNM]).T.tolist()),
        "N_squash": found.squash.N / KN,
        "M_squash": found.squash.M / KNM,
        "N_tension": found.tension.N / KN,
        "M_tension": found.tension.M / KNM,
    }
    return Result(values, warnings, found)
