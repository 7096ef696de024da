"""The template `functions`. Its workbook is built in `rcxl.sheets.reference`."""
