Option Explicit

' Excel takes the wizard's help only while the workbook that holds the functions is not hidden.
Private Sub Workbook_Open()
#If Not Mac Then
    On Error Resume Next
    Application.ScreenUpdating = False
    ThisWorkbook.IsAddin = False
    XlcalcDescribeAll
    ThisWorkbook.IsAddin = True
    ThisWorkbook.Saved = True
    Application.ScreenUpdating = True
#End If
End Sub
