' An argument as plain values: a range gives its contents, and one left out gives Empty.
Private Function XlcalcValue(Optional argument As Variant) As Variant
    If IsMissing(argument) Then
        XlcalcValue = Empty
    ElseIf IsObject(argument) Then
        XlcalcValue = argument.Value2
    Else
        XlcalcValue = argument
    End If
End Function
