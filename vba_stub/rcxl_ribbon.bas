Attribute VB_Name = "rcxl_ribbon"
' The ribbon's commands are in rcxl/hosts/commands. This tells Python what is selected, and does what Python answers.
Option Explicit
Option Private Module

#If Mac Then
#Else
    Private Declare PtrSafe Function ShellExecuteW Lib "shell32" (ByVal owner As LongPtr, ByVal verb As LongPtr, ByVal fileName As LongPtr, ByVal parameters As LongPtr, ByVal folder As LongPtr, ByVal showing As Long) As LongPtr
#End If

Private Const COMMAND_MODULE As String = "rcxl.hosts.excel.ribbon_udf"

Public Sub RcxlRibbonClick(ByVal control As Object)
    Dim reason As String

    On Error GoTo failed
    Perform control.Tag, ""
    Exit Sub

failed:
    reason = Err.Description
    ShowBusy False
    RcxlSay "The command could not finish. " & reason, vbExclamation
End Sub

Private Sub Perform(ByVal entry As String, ByVal copyPath As String)
    Dim actions As Variant
    Dim i As Long, first As Long
    Dim target As String

    ShowBusy True
    actions = AskPython(entry, copyPath)
    ShowBusy False
    first = LBound(actions, 2)
    For i = LBound(actions, 1) To UBound(actions, 1)
        target = actions(i, first + 1)
        Select Case actions(i, first)
            Case "inform"
                RcxlSay target, vbInformation
            Case "warn"
                RcxlSay target, vbExclamation
            Case "copy"
                SaveCopy ActiveWorkbook, target
                Perform entry, target
            Case "open"
                Workbooks.Open target
            Case "new"
                RcxlBindNames Workbooks.Add(target)
            Case "view"
                HandToWindows target
            Case "reserve"
                If Not IsFree(ActiveSheet.Range(target)) Then
                    ActiveWorkbook.Worksheets.Add After:=ActiveSheet
                    Perform entry, copyPath
                    Exit Sub
                End If
                ActiveSheet.Range(target).NumberFormat = "General"
            Case "value"
                PutValue ActiveSheet.Range(target), actions(i, first + 2)
            Case "formula"
                PutFormula ActiveSheet.Range(target), actions(i, first + 2)
        End Select
    Next i
End Sub

' The fields are those of Request, in its order.
Private Function AskPython(ByVal entry As String, ByVal copyPath As String) As Variant
    Dim fields As Variant
    Dim reason As String

    fields = Array(entry, "", copyPath, "", "", "", "", "")
    If TypeName(ActiveSheet) = "Worksheet" Then
        fields(1) = ActiveWorkbook.FullName
        fields(3) = ActiveSheet.Name
        If TypeName(Selection) = "Range" Then
            fields(4) = Selection.Address(False, False)
            fields(5) = ActiveCell.Address(False, False)
            If ActiveCell.HasFormula Then fields(6) = ActiveCell.Formula
            If IsError(ActiveCell.Value2) Then fields(7) = ActiveCell.Text
        End If
    End If

    On Error GoTo failed
    AskPython = XLPy().CallUDF(COMMAND_MODULE, "command", (fields))
    Exit Function

failed:
    reason = Err.Description
    Err.Raise vbObjectError + 516, "rcxl", "Python does not answer. Run ""rcxl doctor"" in a terminal." & vbLf & vbLf & reason
End Function

' With alerts on, Excel would ask every minute whether to go on waiting for a long schedule.
Private Sub ShowBusy(ByVal busy As Boolean)
    Application.DisplayAlerts = Not busy
    Application.StatusBar = IIf(busy, "rcxl is working...", False)
End Sub

' A copy has the unsaved changes, and leaves the user's file as it is.
Private Sub SaveCopy(ByVal book As Object, ByVal fileName As String)
    Dim converted As Object

    If book.FileFormat = xlOpenXMLWorkbook Or book.FileFormat = xlOpenXMLWorkbookMacroEnabled Then
        book.SaveCopyAs fileName
        Exit Sub
    End If
    ShowBusy True
    book.Worksheets.Copy
    Set converted = ActiveWorkbook
    If converted Is book Then Err.Raise vbObjectError + 517, "rcxl", "Save the workbook as .xlsx first."
    converted.SaveAs fileName, xlOpenXMLWorkbook
    converted.Close False
    book.Activate
End Sub

Private Sub HandToWindows(ByVal fileName As String)
#If Mac Then
#Else
    If ShellExecuteW(Application.Hwnd, 0, StrPtr(fileName), 0, 0, vbNormalFocus) > 32 Then Exit Sub
#End If
    RcxlSay "No program opens this file. It is saved as " & fileName, vbExclamation
End Sub

Private Function IsFree(ByVal area As Object) As Boolean
    If area.Worksheet.ProtectContents Or IsNull(area.MergeCells) Then Exit Function
    IsFree = Not area.MergeCells And Application.WorksheetFunction.CountA(area) = 0
End Function

' The apostrophe keeps Excel from reading a text as a number or a date.
Private Sub PutValue(ByVal cell As Object, ByVal content As Variant)
    If VarType(content) = vbString Then content = "'" & content
    cell.Value2 = content
End Sub

Private Sub PutFormula(ByVal area As Object, ByVal typed As String)
    On Error GoTo cannotSpill
    area.Cells(1, 1).Formula2 = typed
    Exit Sub

cannotSpill:
    If area.Count = 1 Then
        area.Formula = typed
    Else
        area.FormulaArray = typed
    End If
End Sub
