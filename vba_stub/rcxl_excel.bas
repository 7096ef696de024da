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
