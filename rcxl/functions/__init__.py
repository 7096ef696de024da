"""The worksheet functions. Each takes what cells hold, and raises `RcxlError` (a `ValueError`) on bad input."""

# ruff: noqa: I001 (the order here is the order of the reference)
from rcxl.errors import InputError, NoSolutionError, RcxlError
from rcxl.functions.calling import REGISTRY
from rcxl.functions.flexure.capacity import RC_MULT, RC_MULT_STEPS, RC_MULT_BLOCK, RC_AS_REQ
from rcxl.functions.flexure.service import RC_STATE, RC_MCURVE, RC_DEFLECTION
from rcxl.functions.beam.shear import RC_SHEAR, RC_TORSION
from rcxl.functions.beam.cracks import RC_CRACK
from rcxl.functions.beam.whole import RC_CHECK_BEAM
from rcxl.functions.column.whole import RC_CHECK_COLUMN
from rcxl.functions.detailing.anchorage import RC_ANCHORAGE
from rcxl.functions.detailing.picking import RC_PICK_BARS
from rcxl.functions.schedules.in_cell import RC_CHECK
from rcxl.functions.beam_column.strains import RC_OMEGA, RC_BETA, RC_FORCES
from rcxl.functions.beam_column.members import RC_NULT, RC_UTILISATION, RC_BEAM_COLUMN
from rcxl.functions.beam_column.interaction import RC_NM
from rcxl.functions.biaxial.capacity import RC_BIAXIAL, RC_MXMY
from rcxl.functions.slab.members import RC_MCRC, RC_SLAB
from rcxl.functions.fatigue.shear import RC_FATIGUE_SHEAR, RC_FATIGUE_LIMIT, RC_FATIGUE_LIFE
from rcxl.functions.fatigue.damage import RC_FATIGUE_DAMAGE
from rcxl.functions.fatigue.local import RC_FATIGUE_LOCAL
from rcxl.functions.fatigue.limits import RC_FATIGUE_CONCRETE, RC_FATIGUE_STEEL, RC_FATIGUE_ANCHORAGE
from rcxl.functions.reliability.cracks import RC_CRACK_WIDTH, RC_CRACK_STRESS, RC_RELIABILITY_K, RC_CRACK_DEPTH
from rcxl.functions.reliability.intervals import (
    RC_RELIABILITY,
    RC_RELIABILITY_STEEL,
    RC_RELIABILITY_BOTH,
    RC_CRACK_LIMIT,
)
from rcxl.functions.builders import RC_RECT, RC_TEE, RC_BARS, RC_CONCRETE, RC_STEEL
from rcxl.functions.shapes.polygon import RC_POLYGON

__all__ = [
    "RC_ANCHORAGE",
    "RC_AS_REQ",
    "RC_BARS",
    "RC_BEAM_COLUMN",
    "RC_BETA",
    "RC_BIAXIAL",
    "RC_CHECK",
    "RC_CHECK_BEAM",
    "RC_CHECK_COLUMN",
    "RC_CONCRETE",
    "RC_CRACK",
    "RC_CRACK_DEPTH",
    "RC_CRACK_LIMIT",
    "RC_CRACK_STRESS",
    "RC_CRACK_WIDTH",
    "RC_DEFLECTION",
    "RC_FATIGUE_ANCHORAGE",
    "RC_FATIGUE_CONCRETE",
    "RC_FATIGUE_DAMAGE",
    "RC_FATIGUE_LIFE",
    "RC_FATIGUE_LIMIT",
    "RC_FATIGUE_LOCAL",
    "RC_FATIGUE_SHEAR",
    "RC_FATIGUE_STEEL",
    "RC_FORCES",
    "RC_MCRC",
    "RC_MCURVE",
    "RC_MULT",
    "RC_MULT_BLOCK",
    "RC_MULT_STEPS",
    "RC_MXMY",
    "RC_NM",
    "RC_NULT",
    "RC_OMEGA",
    "RC_PICK_BARS",
    "RC_POLYGON",
    "RC_RECT",
    "RC_RELIABILITY",
    "RC_RELIABILITY_BOTH",
    "RC_RELIABILITY_K",
    "RC_RELIABILITY_STEEL",
    "RC_SHEAR",
    "RC_SLAB",
    "RC_STATE",
    "RC_STEEL",
    "RC_TEE",
    "RC_TORSION",
    "RC_UTILISATION",
    "REGISTRY",
    "InputError",
    "NoSolutionError",
    "RcxlError",
]
