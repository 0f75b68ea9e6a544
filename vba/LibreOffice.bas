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

' LibreOffice cannot read back the buttons of an .xlsm that it saved itself. A template has them put back as it opens.
Sub XlcalcOfficeButtons(ByVal document As Object, ByVal labels As Variant, ByVal routines As Variant)
    Dim status As Object, page As Object, holder As Object, button As Object, frame As Object, index As Long
    Dim place As New com.sun.star.awt.Point, extent As New com.sun.star.awt.Size
    Dim click As New com.sun.star.script.ScriptEventDescriptor
    status = document.NamedRanges.getByName("xlcalc_status").ReferredCells
    page = status.Spreadsheet.DrawPage
    For index = 0 To page.Count - 1
        If page.getByIndex(index).ShapeType = "com.sun.star.drawing.ControlShape" Then Exit Sub
    Next index
    holder = document.createInstance("com.sun.star.form.component.Form")
    page.Forms.insertByIndex(0, holder)
    For index = 0 To UBound(labels)
        button = document.createInstance("com.sun.star.form.component.CommandButton")
        button.Label = labels(index)
        button.Printable = False
        holder.insertByIndex(index, button)
        place.X = 50 + 3550 * index : place.Y = status.Position.Y - 830
        extent.Width = 3390 : extent.Height = 740
        frame = document.createInstance("com.sun.star.drawing.ControlShape")
        frame.Position = place : frame.Size = extent : frame.Control = button
        page.add(frame)
        click.ListenerType = "XActionListener" : click.EventMethod = "actionPerformed" : click.ScriptType = "Script"
        click.ScriptCode = "vnd.sun.star.script:VBAProject.XlcalcTemplate." & routines(index) & "?language=Basic&location=document"
        holder.registerScriptEvent(index, click)
    Next index
    document.ApplyFormDesignMode = False
End Sub
