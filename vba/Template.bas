Attribute VB_Name = "XlcalcTemplate"
' A template's link to the add-in, in Excel or LibreOffice. It holds no path, so the workbook moves between computers.
Option Explicit

Private Const MISSING_ADDIN As String = "The xlcalc add-in did not answer. In a terminal, run: xlcalc addin install"

' LibreOffice's script provider, or Nothing in Excel.
Private Function Provider() As Object
    On Error Resume Next
    Set Provider = CreateObject("com.sun.star.script.provider.MasterScriptProviderFactory").createScriptProvider("")
End Function

Private Function Relay(ByVal routine As String, ByVal first As Variant, ByVal second As Variant) As Variant
    Dim scripts As Object
    Set scripts = Provider()
    If Not scripts Is Nothing Then
        Relay = scripts.getScript("vnd.sun.star.script:Standard.Xlcalc." & routine & "?language=Basic&location=application").invoke(Array(first, second), Array(), Array())
    ElseIf routine = "XlcalcCall" Then
        Relay = Application.Run("xlcalc.xlam!XlcalcCall", first, second)
    Else
        Application.Run "xlcalc.xlam!XlcalcPress", first
    End If
End Function

Private Function XlcalcCall(ByVal functionName As String, ByVal arguments As Variant) As Variant
    On Error GoTo failed
    XlcalcCall = Relay("XlcalcCall", functionName, arguments)
    Exit Function
failed:
    If functionName = "XLCALC_WHY" Then
        XlcalcCall = MISSING_ADDIN
    ElseIf Provider() Is Nothing Then
        XlcalcCall = CVErr(xlErrName)
    Else
        ' LibreOffice would show CVErr as text. NaN gives a real error value.
        XlcalcCall = CreateObject("com.sun.star.script.Converter").convertToSimpleType("NaN", 11)
    End If
End Function

Private Sub Press(ByVal action As String)
    On Error GoTo failed
    Relay "XlcalcPress", action, ThisWorkbook.Name
    Exit Sub
failed:
    MsgBox MISSING_ADDIN, vbExclamation, "xlcalc"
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

Public Sub XlcalcStudy()
    Press "study"
End Sub

Public Sub XlcalcNew()
    Press "new"
End Sub

Public Sub XlcalcSelfTest()
    Press "selftest"
End Sub
