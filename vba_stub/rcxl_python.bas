Attribute VB_Name = "rcxl_python"
' Tells xlwings' XLPy which Python to start. xlwings' own procedures of these names take settings and import paths
' from the active workbook: that fails on OneDrive, starts a Python for each workbook, and lets a workbook name
' the program to run.
Option Explicit
Option Private Module

#If Mac Then
#Else
    Private Declare PtrSafe Function LoadLibraryA Lib "kernel32" (ByVal fileName As String) As LongPtr
#End If

#If Win64 Then
    Private Const DLL_PREFIX As String = "xlwings64-"
#Else
    Private Const DLL_PREFIX As String = "xlwings32-"
#End If

' With -P, Python imports nothing from Excel's current folder. The DLL fills in $(CLSID).
Private Const PYTHON_ARGUMENTS As String = "-P -m rcxl.hosts.excel.server $(CLSID)"

Private pythonPath As String

Public Sub XLPyLoadDLL()
#If Mac Then
    Err.Raise vbObjectError + 514, "rcxl", "xlwings' formulas need Excel on Windows."
#Else
    Dim dllFolder As String, dllPath As String

    If pythonPath <> "" Then Exit Sub
    RcxlReadSetting "DLL FOLDER", dllFolder
    dllPath = dllFolder & "\" & DLL_PREFIX & XLWINGS_VERSION & ".dll"
    If LoadLibraryA(dllPath) = 0 Then
        Err.Raise vbObjectError + 514, "rcxl", "Could not load " & dllPath & "."
    End If
    RcxlReadSetting "INTERPRETER_WIN", pythonPath
#End If
End Sub

Public Function XLPyCommand() As String
    XLPyCommand = """" & pythonPath & """ " & PYTHON_ARGUMENTS
End Function
