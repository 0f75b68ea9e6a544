Attribute VB_Name = "XlcalcTemplate"
' A template's link to the add-in, in Excel or LibreOffice. It holds no path, so the workbook moves between computers.
Option Explicit

' Excel skips an #If LibreOffice block. LibreOffice ignores #If and #Const, and so runs it.
#Const LibreOffice = False

Private Const MISSING_ADDIN As String = "The xlcalc add-in did not answer. In a terminal, run: xlcalc addin install"

Private Function XlcalcCall(ByVal functionName As String, ByVal arguments As Variant) As Variant
    On Error GoTo failed
#If LibreOffice Then
    ' A workbook that LibreOffice has saved gets no event as it opens, but its functions are calculated then.
    If functionName <> "CASE_CURVE" Then RestoreButtons
    XlcalcCall = XlcalcOfficeCall(functionName, arguments)
    Exit Function
#End If
    XlcalcCall = Application.Run("xlcalc.xlam!XlcalcCall", functionName, arguments)
    Exit Function
failed:
    If functionName = "XLCALC_WHY" Then
        XlcalcCall = MISSING_ADDIN
        Exit Function
    End If
#If LibreOffice Then
    XlcalcCall = XlcalcNaN()
    Exit Function
#End If
    XlcalcCall = CVErr(xlErrName)
End Function

Private Sub Press(ByVal action As String)
    On Error GoTo failed
#If LibreOffice Then
    Call XlcalcOfficePress(action, ThisWorkbook.Name)
    Exit Sub
#End If
    Application.Run "xlcalc.xlam!XlcalcPress", action
    Exit Sub
failed:
    MsgBox MISSING_ADDIN, vbExclamation, "xlcalc"
End Sub

Public Sub XlcalcCalculate()
    Press "calculate"
End Sub

Public Sub XlcalcRunBearing()
    Press "bearing"
End Sub

Public Sub XlcalcImport()
    Press "import"
End Sub

Public Sub XlcalcReport()
    Press "report"
End Sub

Public Sub XlcalcSize()
    Press "size"
End Sub

Public Sub XlcalcStudy()
    Press "study"
End Sub

Public Sub XlcalcExport()
    Press "export"
End Sub

Public Sub XlcalcNew()
    Press "new"
End Sub

Public Sub XlcalcSelfTest()
    Press "selftest"
End Sub
