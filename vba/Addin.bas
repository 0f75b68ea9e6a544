Attribute VB_Name = "XlcalcAddin"
' The add-in's side of cells and buttons. Only Excel runs this module.
Option Explicit
Option Private Module

' Why Python did not start. It is kept until a button is pressed, so that no other cell waits on a start.
Private StartFault As String

Private Function Server() As Object
    If StartFault <> "" Then Err.Raise 1000, , StartFault
    On Error GoTo failed
    Set Server = XLPy()
    Exit Function
failed:
    StartFault = "It did not start. " & Err.Description
    Err.Raise 1000, , StartFault
End Function

' Every cell function ends here, those of a template through Application.Run.
Public Function XlcalcCall(ByVal functionName As String, ByVal arguments As Variant) As Variant
    Dim result As Variant
    On Error GoTo failed
#If Mac Then
    result = CVErr(xlErrNA)
    If functionName = "XLCALC_WHY" Or functionName = "XLCALC_LAST_ERROR" Then
        result = "Excel for macOS has no cell functions from Python. Use the Calculate button."
    End If
#Else
    result = Server().CallUDF("xlcalc.hosts.excel.udfs", functionName, arguments, ThisWorkbook, Application.Caller)
    ' Python cannot return an error value, so it returns infinity for one.
    If VarType(result) = vbDouble Then
        If result > 1E+308 Then result = CVErr(xlErrNum)
    End If
#End If
    XlcalcCall = result
    Exit Function
failed:
    If functionName = "XLCALC_WHY" Or functionName = "XLCALC_LAST_ERROR" Then
        XlcalcCall = "Python did not answer. Run xlcalc doctor. " & Err.Description
    Else
        XlcalcCall = CVErr(xlErrValue)
    End If
End Function

' Every button ends here.
Public Sub XlcalcPress(ByVal action As String)
    Dim position As Long
    If action Like "*[!a-z_]*" Then Exit Sub
    StartFault = ""
    If ActiveWorkbook Is Nothing Then Workbooks.Add
    ' xlwings puts the workbook's name on a command line, where these signs would be obeyed, or cut it.
    For position = 1 To Len(ActiveWorkbook.Name)
        If InStr("""$`%\|=", Mid$(ActiveWorkbook.Name, position, 1)) > 0 Then
            MsgBox "Save the workbook under a name without " & Mid$(ActiveWorkbook.Name, position, 1) & ", and press again.", vbExclamation, "xlcalc"
            Exit Sub
        End If
    Next position
    ' Holding Esc stops Python's work. It is also VBA's break key, so that is turned off until this macro ends.
    On Error Resume Next
    Application.EnableCancelKey = xlDisabled
    On Error GoTo 0
    RunPython "import xlcalc.hosts.excel.book as book; book.press('" & action & "')"
End Sub

Public Sub XlcalcRibbon(control As Object)
    XlcalcPress control.Tag
End Sub

' Python calls these three back.
Public Sub XlcalcRecalculate()
    Application.CalculateFull
End Sub

Public Function XlcalcAskFile() As String
    Dim chosen As Variant
    chosen = Application.GetOpenFilename()
    If VarType(chosen) = vbString Then XlcalcAskFile = chosen
End Function

Public Sub XlcalcTell(ByVal message As String)
    MsgBox message, vbInformation, "xlcalc"
End Sub

' In place of the GetConfig of xlwings, which lets the open workbook choose the interpreter.
Public Function GetConfig(configKey As String, Optional default As String = "", Optional source As String = "") As Variant
    Select Case configKey
        Case "INTERPRETER_WIN", "INTERPRETER_MAC"
            GetConfig = XlcalcInterpreter()
        Case "ADD_WORKBOOK_TO_PYTHONPATH"
            GetConfig = "false"
        Case Else
            GetConfig = default
    End Select
End Function

Public Sub XlcalcDescribe(ByVal functionName As String, ByVal summary As String, ByVal helps As Variant)
    On Error Resume Next
    If IsArray(helps) Then
        Application.MacroOptions Macro:="'" & ThisWorkbook.Name & "'!" & functionName, Description:=summary, Category:="xlcalc", ArgumentDescriptions:=helps
    Else
        Application.MacroOptions Macro:="'" & ThisWorkbook.Name & "'!" & functionName, Description:=summary, Category:="xlcalc"
    End If
End Sub
