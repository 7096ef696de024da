"""The fatigue functions."""

# ruff: noqa: I001 (the order here is the order of the reference)
from rcxl.functions.fatigue.shear import RC_FATIGUE_DAMAGE, RC_FATIGUE_LIFE, RC_FATIGUE_LIMIT, RC_FATIGUE_SHEAR
from rcxl.functions.fatigue.local import RC_FATIGUE_LOCAL
from rcxl.functions.fatigue.limits import RC_FATIGUE_ANCHORAGE, RC_FATIGUE_CONCRETE, RC_FATIGUE_STEEL

__all__ = [
    "RC_FATIGUE_ANCHORAGE",
    "RC_FATIGUE_CONCRETE",
    "RC_FATIGUE_DAMAGE",
    "RC_FATIGUE_LIFE",
    "RC_FATIGUE_LIMIT",
    "RC_FATIGUE_LOCAL",
    "RC_FATIGUE_SHEAR",
    "RC_FATIGUE_STEEL",
]
