"""The workbook of examples, as a template."""

from rcxl.sheets.catalog import Template
from rcxl.sheets.reference.workbook import examples_xlsx

TEMPLATE = Template("A working example of every RC_ function (needs the add-in, or rcxl calc)", examples_xlsx)
