Attribute VB_Name = "rcxl_call"
' Carries one call from a cell to Python, and the answer back.
Option Explicit
Option Private Module

Private Const UDF_MODULE As String = "rcxl.hosts.excel.udfs"
Private Const ERROR_MARKER As String = "#rcxl:"
Private Const LONGEST_TEXT As Long = 255
Private Const CUT_MARK As String = " ...[cut]"
Private Const RETRY_SECONDS As Long = 10

Private startFailure As String
Private startFailedAt As Double

' showAt is the place of the argument "show", counted from 0, or -1 where there is none.
Public Function RcxlCall(ByVal functionName As String, ByVal given As Variant, ByVal showAt As Long) As Variant
    Dim values As Variant
    Dim i As Long
    Dim reason As String

    On Error GoTo failed
    ReDim values(LBound(given) To UBound(given))
    For i = LBound(given) To UBound(given)
        values(i) = ValuesOf(given(i))
    Next i
    ' The brackets pass copies. Python would take references for output arguments.
    RcxlCall = ToCells(PythonServer().CallUDF(UDF_MODULE, (functionName), (values)))
    Exit Function

failed:
    reason = Err.Description
    ' Text would pass a check such as M <= RC_MULT(...), so only "why" gets any.
    If AsksWhy(values, showAt) Then
        RcxlCall = "No answer from Python. Run ""rcxl doctor"" in a terminal. " & reason
    Else
        RcxlCall = CVErr(xlErrNA)
    End If
End Function

Private Function PythonServer() As Object
    ' A failed start can take minutes, which a sheet must not pay again for every cell.
    If startFailure <> "" And Abs(Timer - startFailedAt) < RETRY_SECONDS Then
        Err.Raise vbObjectError + 513, "rcxl", startFailure
    End If

    On Error GoTo failed
    Set PythonServer = XLPy()
    startFailure = ""
    Exit Function

failed:
    startFailure = "Python did not start: " & Err.Description
    startFailedAt = Timer
    Err.Raise vbObjectError + 513, "rcxl", startFailure
End Function

' Values rather than ranges spare Python its calls back into Excel. Value2 does not round cells shown as currency.
Private Function ValuesOf(Optional ByRef passed As Variant) As Variant
    If IsObject(passed) Then
        If passed.Areas.Count > 1 Then
            ' Value2 would give the first area alone.
            ValuesOf = CVErr(xlErrRef)
        ElseIf passed.Rows.Count = passed.Worksheet.Rows.Count Then
            ValuesOf = passed.Resize(LastUsedRow(passed.Worksheet)).Value2
        Else
            ValuesOf = passed.Value2
        End If
    ElseIf Not IsMissing(passed) Then
        ValuesOf = passed
    End If
End Function

Private Function LastUsedRow(ByVal sheet As Object) As Long
    LastUsedRow = sheet.UsedRange.Row + sheet.UsedRange.Rows.Count - 1
End Function

Private Function AsksWhy(ByVal values As Variant, ByVal showAt As Long) As Boolean
    If showAt < 0 Then Exit Function
    If VarType(values(showAt)) = vbString Then AsksWhy = (LCase$(Trim$(values(showAt))) = "why")
End Function

Private Function ToCells(ByVal answer As Variant) As Variant
    Dim grid As Variant
    Dim i As Long, j As Long
    Dim hasLongText As Boolean, hasOtherThanText As Boolean

    If Not IsArray(answer) Then
        ToCells = ToCell(answer)
        Exit Function
    End If

    grid = AsGrid(answer)
    For i = LBound(grid, 1) To UBound(grid, 1)
        For j = LBound(grid, 2) To UBound(grid, 2)
            grid(i, j) = ToCell(grid(i, j))
            If VarType(grid(i, j)) <> vbString Then
                hasOtherThanText = True
            ElseIf Len(grid(i, j)) > LONGEST_TEXT Then
                hasLongText = True
            End If
        Next j
    Next i

    ' One long text turns a whole array of variants into #VALUE!. An array of strings has no such limit.
    If Not hasLongText Then
        ToCells = grid
    ElseIf hasOtherThanText Then
        ToCells = WithTextsCut(grid)
    Else
        ToCells = AsStrings(grid)
    End If
End Function

Private Function ToCell(ByVal answer As Variant) As Variant
    ToCell = answer
    If VarType(answer) <> vbString Then Exit Function
    If Left$(answer, Len(ERROR_MARKER)) <> ERROR_MARKER Then Exit Function
    Select Case Mid$(answer, Len(ERROR_MARKER) + 1)
        Case "#NUM!"
            ToCell = CVErr(xlErrNum)
        Case "#N/A"
            ToCell = CVErr(xlErrNA)
        Case Else
            ToCell = CVErr(xlErrValue)
    End Select
End Function

' xlwings gives a single row as an array of one dimension.
Private Function AsGrid(ByVal answer As Variant) As Variant
    Dim grid() As Variant
    Dim j As Long

    If HasColumns(answer) Then
        AsGrid = answer
        Exit Function
    End If
    ReDim grid(0 To 0, LBound(answer) To UBound(answer))
    For j = LBound(answer) To UBound(answer)
        grid(0, j) = answer(j)
    Next j
    AsGrid = grid
End Function

Private Function HasColumns(ByRef answer As Variant) As Boolean
    On Error Resume Next
    HasColumns = (UBound(answer, 2) >= LBound(answer, 2))
    Err.Clear
End Function

Private Function WithTextsCut(ByVal grid As Variant) As Variant
    Dim i As Long, j As Long

    For i = LBound(grid, 1) To UBound(grid, 1)
        For j = LBound(grid, 2) To UBound(grid, 2)
            If VarType(grid(i, j)) = vbString Then
                If Len(grid(i, j)) > LONGEST_TEXT Then
                    grid(i, j) = Left$(grid(i, j), LONGEST_TEXT - Len(CUT_MARK)) & CUT_MARK
                End If
            End If
        Next j
    Next i
    WithTextsCut = grid
End Function

Private Function AsStrings(ByVal grid As Variant) As Variant
    Dim texts() As String
    Dim i As Long, j As Long

    ReDim texts(LBound(grid, 1) To UBound(grid, 1), LBound(grid, 2) To UBound(grid, 2))
    For i = LBound(grid, 1) To UBound(grid, 1)
        For j = LBound(grid, 2) To UBound(grid, 2)
            texts(i, j) = grid(i, j)
        Next j
    Next i
    AsStrings = texts
End Function
