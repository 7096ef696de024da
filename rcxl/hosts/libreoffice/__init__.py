"""The LibreOffice Calc add-in: an extension that hands each call to a worker in our own Python."""
