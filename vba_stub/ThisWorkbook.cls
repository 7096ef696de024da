Option Explicit

Private WithEvents hostApp As Application

Private Sub Workbook_Open()
    RcxlFillWizard
    If Me.IsAddin Then
        Set hostApp = Application
    Else
        RcxlBindNames Me
    End If
End Sub

Private Sub hostApp_WorkbookOpen(ByVal Wb As Workbook)
    RcxlMendLinks Wb
    RcxlBindNames Wb
End Sub
