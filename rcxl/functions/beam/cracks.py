"""Crack width from the service loads."""

from typing import Any

from rcxl.errors import NoSolutionError
from rcxl.functions.arguments import AXIAL, MOMENT
from rcxl.functions.beam import options as settings
from rcxl.functions.beam.members import CATEGORY, EXAMPLE, read_member
from rcxl.functions.beam.results import UTILISATION, VERDICT_OUTPUTS, checked_result
from rcxl.functions.calling import worksheet_function
from rcxl.functions.declaration import OPTIONS, SHOW, Argument, Cell, Option, Options, Output, Result
from rcxl.functions.quantities import read_force, read_moment
from rcxl.functions.shapes.reading import SHAPED_ARGUMENTS
from rcxl.methods.beam.checks import Checked
from rcxl.methods.beam.member import BeamLoad, unborne_force
from rcxl.methods.beam.service import crack_working, service_load
from rcxl.methods.beam.whole import WholeCheck

M_LONG = Argument(
    "M_long",
    "The sustained or quasi-permanent part of the service moment. Omitted: all of it",
    read_moment,
    "kN·m",
    optional=True,
)
N_LONG = Option("N_long", "The sustained part of the service axial force. Omitted: all of it", read_force, unit="kN")


@worksheet_function(
    category=CATEGORY,
    arguments=(
        *SHAPED_ARGUMENTS,
        MOMENT._replace(help="Service moment from the whole load, sagging positive"),
        M_LONG,
        AXIAL._replace(help="Service axial force, compression positive. Omitted: 0"),
        SHOW,
        OPTIONS,
    ),
    outputs=(
        Output("w_long", "mm", "Crack width under the long-term load; 0 if the whole load does not crack the section"),
        Output("w_short", "mm", "Crack width under the whole load"),
        Output("w_long_limit", "mm", "Limit of the long-term width"),
        Output("w_short_limit", "mm", "Limit of the short-term width"),
        Output("sigma_s", "MPa", "Tension in the bars of the cracked section, under the whole load"),
        Output("sigma_s_long", "MPa", "The same under the long-term load"),
        Output("M_crc", "kN·m", "Cracking moment, with the sign of the face that is checked"),
        Output("x", "mm", "Depth of compression in the cracked section"),
        Output("spacing", "mm", "Crack spacing: ls of SP 63, or sr,max of EN 1992"),
        UTILISATION,
        *VERDICT_OUTPUTS,
    ),
    options=(N_LONG, settings.SLAB, *settings.declared(settings.CRACKS)),
    example=(*EXAMPLE, 150, 120),
)
def RC_CRACK(
    section: Any, bars: Any, concrete: Any, steel: Any, M: float, M_long: float | None, N: float, options: Options
) -> Result:
    """Long-term crack width in mm to SP 63 or EN 1992, from the service loads; show gives the short-term one."""
    member = read_member(section, bars, concrete, steel, None, options)
    working, sense = crack_working(member, service_load(M, M_long, N, options["N_long"]))
    found = working.values
    widths: dict[str, Cell] = {name: found[name] for name in ("w_long", "w_short")}
    if found["sigma_s"] > (strength := found["Rs_ser" if member.to_sp63 else "fyk"]):
        message = f"The bars yield: their stress would be {found['sigma_s']:.0f} MPa, against {strength:g} MPa."
        widths = dict.fromkeys(widths, NoSolutionError(f"{message} The code gives no width then."))
    values = {
        **widths,
        "w_long_limit": found["w_max"],
        "w_short_limit": found.get("w_max_short", NoSolutionError("EN 1992 sets no limit on the short-term width.")),
        "sigma_s": found["sigma_s"],
        "sigma_s_long": found["sigma_s_l"],
        "M_crc": sense * found["M_crc"],
        "x": found["x"],
        "spacing": found["l_s" if member.to_sp63 else "s_r_max"],
    }
    beyond = ("strength", "deflection", "least steel")
    checked = Checked(working.checks, unborne_force(member, N), working.cautions, beyond)
    detail = WholeCheck(member, BeamLoad(M_service=M, M_long=M_long, N_service=N), None, {"cracks": (working, sense)})
    return checked_result(checked, values, detail)
