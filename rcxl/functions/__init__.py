"""The worksheet functions. Each takes what cells hold, and raises `RcxlError` (a `ValueError`) on bad input."""

# ruff: noqa: F403, I001 (the order here is the order of the reference)
from rcxl.errors import InputError as InputError, NoSolutionError as NoSolutionError, RcxlError as RcxlError
from rcxl.functions.calling import REGISTRY as REGISTRY
from rcxl.functions.flexure import *
from rcxl.functions.service import *
from rcxl.functions.schedule import *
from rcxl.functions.beam_column import *
from rcxl.functions.interaction import *
from rcxl.functions.slab import *
from rcxl.functions.fatigue import *
from rcxl.functions.reliability import *
from rcxl.functions.builders import *
