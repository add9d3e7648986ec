"""Converts each path on standard input in one running LibreOffice, and prints the milliseconds that it took."""
import subprocess
import sys
import time
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException

scratch = Path(sys.argv[1])
pipe = f"pipe,name={scratch.name};urp;"
office = subprocess.Popen(
    ["soffice", f"-env:UserInstallation={(scratch / 'profile').as_uri()}", "--headless", f"--accept={pipe}"],
    stdout=subprocess.DEVNULL,
)
local = uno.getComponentContext()
resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
while True:
    try:
        remote = resolver.resolve(f"uno:{pipe}StarOffice.ComponentContext")
        break
    except NoConnectException:
        if office.poll() is not None:
            sys.exit("LibreOffice did not start.")
        time.sleep(0.2)
desktop = remote.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", remote)
print("ready", flush=True)

try:
    for line in sys.stdin:
        started = time.perf_counter()
        hidden = (PropertyValue(Name="Hidden", Value=True), PropertyValue(Name="ReadOnly", Value=True))
        document = desktop.loadComponentFromURL(Path(line.strip()).as_uri(), "_blank", 0, hidden)
        document.storeToURL((scratch / "out.pdf").as_uri(), (PropertyValue(Name="FilterName", Value="writer_pdf_Export"),))
        document.close(True)
        print((time.perf_counter() - started) * 1000, flush=True)
finally:
    desktop.terminate()
    office.wait()
