"""A reader for each kind of quantity. Each converts a typed unit, refuses the impossible and doubts the unusual."""

from rcxl import ranges
from rcxl.functions.cells import quantity

read_size = quantity(ranges.SECTION_SIZE)
read_thickness = quantity(ranges.THICKNESS)
read_cover = quantity(ranges.COVER)
read_length = quantity(ranges.MEMBER_LENGTH)
read_shear_span = quantity(ranges.SHEAR_SPAN)
read_eccentricity = quantity(ranges.ECCENTRICITY)
read_diameter = quantity(ranges.BAR_DIAMETER)
read_bar_area = quantity(ranges.BAR_AREA)
read_spacing = quantity(ranges.BAR_SPACING)
read_embedment = quantity(ranges.EMBEDMENT)
read_crack_width = quantity(ranges.CRACK_WIDTH)
read_force = quantity(ranges.FORCE)
read_moment = quantity(ranges.MOMENT)
read_line_load = quantity(ranges.LINE_LOAD)
read_steel_stress = quantity(ranges.STEEL_STRESS)
