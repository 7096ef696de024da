Option Explicit

Private WithEvents hostApp As Application

Private Sub Workbook_Open()
    RcxlFillWizard
    If Me.IsAddin Then Set hostApp = Application
End Sub

Private Sub hostApp_WorkbookOpen(ByVal Wb As Workbook)
    RcxlMendLinks Wb
End Sub
