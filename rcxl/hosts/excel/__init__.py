"""Excel on Windows: VBA stubs that call the functions through xlwings' COM server.

Only `server` and the UDF modules that it loads import xlwings. On Windows that import ends every windowless Excel when
the process exits, which a command must not do to its user.
"""
