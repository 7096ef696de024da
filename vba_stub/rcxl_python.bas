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
Private Const PYTHON_ARGUMENTS As String = "-P -c ""import xlwings; xlwings.serve('$(CLSID)')"""

Private pythonPath As String

Public Sub XLPyLoadDLL()
#If Mac Then
    Err.Raise vbObjectError + 514, "rcxl", "xlwings' formulas need Excel on Windows."
#Else
    Dim dllPath As String

    If pythonPath <> "" Then Exit Sub
    dllPath = RcxlSetting("DLL FOLDER") & "\" & DLL_PREFIX & XLWINGS_VERSION & ".dll"
    If LoadLibraryA(dllPath) = 0 Then
        Err.Raise vbObjectError + 514, "rcxl", "Could not load " & dllPath & "."
    End If
    pythonPath = RcxlSetting("INTERPRETER_WIN")
#End If
End Sub

Public Function XLPyCommand() As String
    XLPyCommand = """" & pythonPath & """ " & PYTHON_ARGUMENTS
End Function

Private Function RcxlSetting(ByVal wanted As String) As String
    Dim settingLine As Variant
    Dim fields() As String

    ' A line is "KEY","value". No Windows path holds a quotation mark.
    For Each settingLine In SettingLines()
        fields = Split(settingLine, """")
        If UBound(fields) >= 4 Then
            If UCase$(fields(1)) = wanted Then RcxlSetting = fields(3)
        End If
    Next settingLine
    If RcxlSetting = "" Then
        Err.Raise vbObjectError + 515, "rcxl", "The setting " & wanted & " is missing. Run ""rcxl install excel""."
    End If
End Function

Private Function SettingLines() As Collection
    Dim found As Collection
    Dim channel As Integer
    Dim textLine As String

    Set found = New Collection
    On Error GoTo finished
    channel = FreeFile
    Open Environ$("USERPROFILE") & "\.rcxl\rcxl.conf" For Input As #channel
    Do While Not EOF(channel)
        Line Input #channel, textLine
        found.Add textLine
    Loop
    Close #channel

finished:
    Set SettingLines = found
End Function
