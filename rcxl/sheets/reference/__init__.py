"""The reference to the functions, as a page and as a workbook, both made from the declarations."""
