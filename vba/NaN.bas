' LibreOffice shows CVErr as text, but NaN as a real error value. Basic cannot work one out, so it reads one from bytes.
Private Function XlcalcNaN() As Variant
    Dim pipe As Object, reader As Object
    Set pipe = CreateUnoService("com.sun.star.io.Pipe")
    Set reader = CreateUnoService("com.sun.star.io.DataInputStream")
    reader.setInputStream pipe
    pipe.writeBytes Array(127, -8, 0, 0, 0, 0, 0, 0)
    XlcalcNaN = reader.readDouble()
End Function
