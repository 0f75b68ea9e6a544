"""Play Excel's part, on Windows: start the real server through the DLL of xlwings, and call a function.

It runs as a process of its own, whose end stops the server: python -m xlcalc.hosts.excel.probe
"""

import ctypes
import sys

from xlcalc.hosts.excel import addin, windows

_VT_BSTR, _VT_DISPATCH = 8, 9
_START, _STOP = 1, -1


class _Variant(ctypes.Structure):
    _fields_ = (("kind", ctypes.c_uint64), ("pointer", ctypes.c_void_p), ("unused", ctypes.c_void_p))


def server_command(interpreter: str) -> str:
    """Put the server's command together as the add-in's VBA does."""
    code = f"import {addin.KEEPER};import xlwings; xlwings.serve('$(CLSID)')"
    return f'cmd.exe  /C ""{interpreter}" -B -P -c "{code}""'


def call(interpreter: str, function: str, *arguments: float) -> object:
    import pythoncom
    import win32com.client

    activate = ctypes.CDLL(str(windows.dll(sys.executable, 64))).XLPyDLLActivateAuto
    command, result = server_command(interpreter).encode(windows.ANSI), _Variant()
    activate(ctypes.byref(result), command, _START)
    if (kind := result.kind & 0xFFFF) != _VT_DISPATCH:
        raise OSError(ctypes.wstring_at(result.pointer) if kind == _VT_BSTR else "The DLL gave no server.")
    try:
        server = win32com.client.dynamic.Dispatch(pythoncom.ObjectFromAddress(result.pointer, pythoncom.IID_IDispatch))
        return server.CallUDF("xlcalc.hosts.excel.udfs", function, arguments, None, None)
    finally:
        activate(ctypes.byref(_Variant()), command, _STOP)


if __name__ == "__main__":
    print(call(sys.executable, "CRANK_TORQUE_RATIO", 16.0))
