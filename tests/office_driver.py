"""Runs on a Python that has `uno`. Starts LibreOffice on a profile, and obeys one line of JSON at a time."""

import json
import os
import subprocess
import sys
import time
import uuid

import uno

soffice, profile = sys.argv[1:]
pipe = f"pipe,name=xlcalc{uuid.uuid4().hex};urp;"
office = subprocess.Popen(
    [
        soffice,
        f"-env:UserInstallation={uno.systemPathToFileUrl(profile)}",
        "--headless",
        "--norestore",
        f"--accept={pipe}",
    ],
    stdin=subprocess.DEVNULL,
    stdout=subprocess.DEVNULL,
)
local = uno.getComponentContext()
resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
for _ in range(300):
    try:
        context = resolver.resolve(f"uno:{pipe}StarOffice.ComponentContext")
        break
    except Exception:
        time.sleep(0.2)
desktop = context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)


def properties(**values):
    made = [uno.createUnoStruct("com.sun.star.beans.PropertyValue") for _ in values]
    for one, (name, value) in zip(made, values.items(), strict=True):
        one.Name, one.Value = name, value
    return tuple(made)


class Session:
    def open(self, path, macros=True):
        for other in list(desktop.Components):
            other.close(True)
        url = uno.systemPathToFileUrl(path)
        self.book = desktop.loadComponentFromURL(url, "_blank", 0, properties(MacroExecutionMode=4 if macros else 0))

    def _cells(self, where):
        if "!" not in where:
            return self.book.NamedRanges.getByName(where).ReferredCells
        sheet, _, address = where.partition("!")
        return self.book.Sheets.getByName(sheet).getCellRangeByName(address)

    def get(self, where):
        """An error value is None."""
        return self._cells(where).getDataArray()

    def set(self, where, value):
        cell = self._cells(where).getCellByPosition(0, 0)
        if isinstance(value, str):
            cell.setFormula(value)
        else:
            cell.setValue(value)

    def fill(self, cells):
        """Many at once, by name. A list of rows replaces all that its range holds."""
        self.book.enableAutomaticCalculation(False)
        for where, value in cells.items():
            if isinstance(value, list):
                (whole := self._cells(where)).clearContents(23)
                whole.getCellRangeByPosition(0, 0, len(value[0]) - 1, len(value) - 1).setDataArray(value)
            else:
                self.set(where, "" if value is None else value)
        self.book.enableAutomaticCalculation(True)

    def errors(self):
        """The cells of all sheets that hold an error value."""
        return ",".join(filter(None, (one.queryFormulaCells(4).RangeAddressesAsString for one in self.book.Sheets)))

    def seek(self, result, variable, goal):
        cells = (self._cells(where).getCellByPosition(0, 0).CellAddress for where in (result, variable))
        return self.book.seekGoal(*cells, str(goal)).Result

    def insert_row(self, sheet, index):
        self.book.Sheets.getByIndex(sheet).Rows.insertByIndex(index, 1)

    def insert_row_in(self, name, index):
        place = self._cells(name).RangeAddress
        self.insert_row(place.Sheet, place.StartRow + index)

    def set_in(self, name, row, column, value):
        """A negative row counts from the end of the named range."""
        cells = self._cells(name)
        cells.getCellByPosition(column, row % cells.Rows.Count).setFormula(str(value))

    def calculate(self):
        self.book.calculateAll()

    def _buttons(self):
        form = self.book.Sheets.getByIndex(0).DrawPage.Forms.getByIndex(0)
        return {form.getByIndex(i).Label: form.getScriptEvents(i)[0].ScriptCode for i in range(form.Count)}

    def buttons(self):
        return list(self._buttons())

    def press(self, label):
        """Run the script that the button is bound to."""
        self.book.getScriptProvider().getScript(self._buttons()[label]).invoke((), (), ())

    def documents(self):
        return [os.path.basename(uno.fileUrlToSystemPath(one.URL)) for one in desktop.Components if one.URL]  # noqa: PTH119

    def save(self, path, kind):
        self.book.storeToURL(uno.systemPathToFileUrl(path), properties(FilterName=kind))


session = Session()
try:
    for line in sys.stdin:
        method, arguments = json.loads(line)
        try:
            print(json.dumps({"result": getattr(session, method)(*arguments)}), flush=True)
        except Exception as error:
            print(json.dumps({"error": f"{type(error).__name__}: {error}"}), flush=True)
finally:
    for document in list(desktop.Components):
        document.close(True)
    desktop.terminate()
    office.wait(30)
