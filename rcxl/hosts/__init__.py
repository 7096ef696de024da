"""The programs that call the functions: Excel, LibreOffice, and recalculation with neither."""
