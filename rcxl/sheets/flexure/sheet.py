"""The calculation sheet of each flexure function."""

from rcxl.sheets.catalog import SheetBuilder
from rcxl.sheets.flexure.block_sheet import block_sheet
from rcxl.sheets.flexure.capacity_sheet import (
    approximation_sheet,
    curve_sheet,
    required_steel_sheet,
    ultimate_moment_sheet,
)
from rcxl.sheets.flexure.service_sheet import deflection_sheet, state_sheet

SHEETS: dict[str, SheetBuilder] = {
    "RC_MULT": ultimate_moment_sheet,
    "RC_MULT_STEPS": approximation_sheet,
    "RC_MULT_BLOCK": block_sheet,
    "RC_MCURVE": curve_sheet,
    "RC_AS_REQ": required_steel_sheet,
    "RC_STATE": state_sheet,
    "RC_DEFLECTION": deflection_sheet,
}
