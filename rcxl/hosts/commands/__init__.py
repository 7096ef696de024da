"""The commands of Excel's ribbon and of LibreOffice's menu.

A host describes what is selected in a `Request`, and carries out the `Action`s that come back. Nothing here touches the
user's workbook: a command that needs its cells reads a copy, which the host saves first.
"""
