"""Prints what LibreOffice reads in each file, as JSON. It runs on the system's Python, which has UNO."""

import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.lang import DisposedException

ANNOTATION = "com.sun.star.text.textfield.Annotation"


def connect(pipe, office):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    while office.poll() is None:
        try:
            return resolver.resolve(f"uno:{pipe}StarOffice.ComponentContext")
        except NoConnectException:
            time.sleep(0.3)
    sys.exit("LibreOffice did not start")


def each(collection):
    items = collection.createEnumeration()
    while items.hasMoreElements():
        yield items.nextElement()


def lines_of(document):
    if document.supportsService("com.sun.star.sheet.SpreadsheetDocument"):
        cursor = document.Sheets[0].createCursor()
        cursor.gotoEndOfUsedArea(True)
        return [cell for row in cursor.DataArray for cell in row]
    if document.supportsService("com.sun.star.presentation.PresentationDocument"):
        shapes = [shape for page in document.DrawPages for shape in page]
        return [line for shape in shapes for line in getattr(shape, "String", "").splitlines()]
    return document.Text.String.splitlines()


def read(context, desktop, path, command=None):
    hidden = PropertyValue(Name="Hidden", Value=True)
    document = desktop.loadComponentFromURL(Path(path).resolve().as_uri(), "_blank", 0, (hidden,))
    comments = []
    if command:
        fields = each(document.TextFields)
        comments = [field.Content for field in fields if field.supportsService(ANNOTATION)]
        helper = context.ServiceManager.createInstanceWithContext(
            "com.sun.star.frame.DispatchHelper", context
        )
        helper.executeDispatch(document.CurrentController.Frame, command, "", 0, ())
    found = {"lines": lines_of(document), "comments": comments}
    document.close(True)
    return found


def main(paths):
    pipe = f"pipe,name=eojeol{os.getpid()};urp;"
    with tempfile.TemporaryDirectory() as profile:
        flags = ["--headless", "--norestore", f"-env:UserInstallation={Path(profile).as_uri()}"]
        office = subprocess.Popen(["soffice", *flags, f"--accept={pipe}"], stdout=subprocess.DEVNULL)
        context = connect(pipe, office)
        desktop = context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
        try:
            found = {}
            for path in paths:
                is_tracked = path.endswith(".docx")
                found[path] = read(context, desktop, path, is_tracked and ".uno:AcceptAllTrackedChanges")
                if is_tracked:
                    found[path]["rejected"] = read(context, desktop, path, ".uno:RejectAllTrackedChanges")[
                        "lines"
                    ]
            json.dump(found, sys.stdout)
        finally:
            with suppress(DisposedException):
                desktop.terminate()
            office.wait()


if __name__ == "__main__":
    main(sys.argv[1:])
