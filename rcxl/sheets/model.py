"""A released import path. New code uses `rcxl.document.model`."""

from rcxl.document.model import *  # noqa: F403
