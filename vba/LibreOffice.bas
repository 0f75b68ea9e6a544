' The xlcalc add-in for LibreOffice Calc. It is written by "xlcalc addin install": changes here are lost.
Option Explicit

Private Function XlcalcBridge(ByVal routine As String, ByVal first As Variant, ByVal second As Variant) As Variant
    Dim scripts As Object
    scripts = CreateUnoService("com.sun.star.script.provider.MasterScriptProviderFactory").createScriptProvider("")
    XlcalcBridge = scripts.getScript("vnd.sun.star.script:xlcalc_bridge.py$" & routine & "?language=Python&location=user").invoke(Array(first, second), Array(), Array())
End Function

' Every cell function ends here. Rows come back as an array of arrays, and a cell wants two dimensions.
Function XlcalcOfficeCall(ByVal functionName As String, ByVal arguments As Variant) As Variant
    Dim result As Variant, values As Variant, r As Long, c As Long
    On Error GoTo failed
    result = XlcalcBridge("call", functionName, arguments)
    If Not IsArray(result) Then
        XlcalcOfficeCall = result
        Exit Function
    End If
    Dim table(UBound(result), UBound(result(0))) As Variant
    For r = 0 To UBound(result)
        values = result(r)
        For c = 0 To UBound(values)
            table(r, c) = values(c)
        Next c
    Next r
    XlcalcOfficeCall = table
    Exit Function
failed:
    If functionName = "XLCALC_WHY" Or functionName = "XLCALC_LAST_ERROR" Then
        XlcalcOfficeCall = "LibreOffice could not run its Python script. In a terminal, run: xlcalc doctor"
    Else
        XlcalcOfficeCall = XlcalcNaN()
    End If
End Function

Sub XlcalcOfficePress(ByVal action As String, ByVal workbookName As String)
    XlcalcBridge("press", action, workbookName)
End Sub
