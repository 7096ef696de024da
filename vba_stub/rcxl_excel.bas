Attribute VB_Name = "rcxl_excel"
' What happens when a workbook opens. None of it may stop the workbook from opening, so errors are passed over.
Option Explicit
Option Private Module

Public Sub RcxlFillWizard()
    Dim wasAddin As Boolean, wasSaved As Boolean, wasUpdating As Boolean

    On Error Resume Next
    wasAddin = ThisWorkbook.IsAddin
    wasSaved = ThisWorkbook.Saved
    wasUpdating = Application.ScreenUpdating
    Application.ScreenUpdating = False
    ' MacroOptions refuses a hidden workbook, and an add-in is one.
    If wasAddin Then ThisWorkbook.IsAddin = False
    RcxlDescribeAll
    If wasAddin Then ThisWorkbook.IsAddin = True
    ThisWorkbook.Saved = wasSaved
    Application.ScreenUpdating = wasUpdating
End Sub

Public Sub RcxlDescribe(ByVal functionName As String, ByVal group As String, ByVal summary As String, ByVal helps As Variant)
    On Error Resume Next
    Application.MacroOptions Macro:="'" & Replace(ThisWorkbook.Name, "'", "''") & "'!" & functionName, _
        Description:=summary, Category:=group, ArgumentDescriptions:=helps
End Sub

' Excel saves the add-in's path in front of each name, and that path differs on another computer.
Public Sub RcxlMendLinks(ByVal book As Object)
    Dim links As Variant, link As Variant

    On Error GoTo finished
    links = book.LinkSources(xlExcelLinks)
    If Not IsArray(links) Then Exit Sub
    For Each link In links
        If LCase$(link) Like "*[\/]rcxl.xlam" And LCase$(link) <> LCase$(ThisWorkbook.FullName) Then
            book.ChangeLink link, ThisWorkbook.FullName, xlLinkTypeExcelLinks
        End If
    Next link

finished:
End Sub

' Excel may take a plain RC_ name in a file for an unknown one, and give #NAME? until the formula is entered again.
Public Sub RcxlBindNames(ByVal book As Object)
    Dim sheet As Object
    Dim wasSaved As Boolean, isUnbound As Boolean

    On Error Resume Next
    wasSaved = book.Saved
    For Each sheet In book.Worksheets
        If Not isUnbound Then isUnbound = HasUnboundCall(sheet)
    Next sheet
    ' IFERROR may hide the fault on one worksheet, so all are mended if any shows it.
    If isUnbound Then
        For Each sheet In book.Worksheets
            EnterAgain sheet, FormulasThatCall(sheet)
        Next sheet
    End If
    book.Saved = wasSaved
End Sub

' A stored result hides the fault until the next change, so the first call and the first bare call are calculated now.
Private Function HasUnboundCall(ByVal sheet As Object) As Boolean
    Dim area As Object
    Dim isAnyTried As Boolean, isBareTried As Boolean, isBare As Boolean

    For Each area In FormulasThatCall(sheet)
        isBare = area.Cells(1, 1).Formula Like "=RC_*"
        If Not isAnyTried Or (isBare And Not isBareTried) Then area.Calculate
        isAnyTried = True
        isBareTried = isBareTried Or isBare
        If ShowsNameError(area.Cells(1, 1).Value2) Then
            HasUnboundCall = True
            Exit Function
        End If
    Next area
End Function

' An array formula is one item, with all its cells.
Private Function FormulasThatCall(ByVal sheet As Object) As Collection
    Dim calls As Collection
    Dim cell As Object
    Dim first As String

    Set calls = New Collection
    Set FormulasThatCall = calls
    Set cell = sheet.UsedRange.Find(What:="RC_", LookIn:=xlFormulas, LookAt:=xlPart, MatchCase:=False)
    If cell Is Nothing Then Exit Function
    first = cell.Address
    Do
        If cell.HasArray Then
            If cell.Address = cell.CurrentArray.Cells(1, 1).Address Then calls.Add cell.CurrentArray
        ElseIf cell.HasFormula Then
            calls.Add cell
        End If
        Set cell = sheet.UsedRange.FindNext(cell)
    Loop Until cell.Address = first
End Function

Private Function ShowsNameError(ByVal shown As Variant) As Boolean
    If IsError(shown) Then ShowsNameError = (CStr(shown) = CStr(CVErr(xlErrName)))
End Function

' Templates are protected without a password. With one, Unprotect fails and the worksheet is left alone.
Private Sub EnterAgain(ByVal sheet As Object, ByVal calls As Collection)
    Dim area As Object
    Dim was As Variant

    If calls.Count = 0 Then Exit Sub
    If sheet.ProtectContents Then
        With sheet.Protection
            was = Array(sheet.ProtectDrawingObjects, sheet.ProtectScenarios, .AllowFormattingCells, _
                .AllowFormattingColumns, .AllowFormattingRows, .AllowInsertingColumns, .AllowInsertingRows, _
                .AllowInsertingHyperlinks, .AllowDeletingColumns, .AllowDeletingRows, .AllowSorting, .AllowFiltering, _
                .AllowUsingPivotTables)
        End With
        sheet.Unprotect ""
    End If
    On Error Resume Next
    For Each area In calls
        EnterFormulaAgain area
    Next area
    If IsArray(was) Then
        sheet.Protect "", was(0), True, was(1), False, was(2), was(3), was(4), was(5), was(6), was(7), was(8), was(9), _
            was(10), was(11), was(12)
    End If
End Sub

Private Sub EnterFormulaAgain(ByVal area As Object)
    If area.HasArray Then
        area.FormulaArray = area.FormulaArray
        Exit Sub
    End If
    On Error GoTo cannotSpill
    area.Formula2 = area.Formula2
    Exit Sub

cannotSpill:
    area.Formula = area.Formula
End Sub
