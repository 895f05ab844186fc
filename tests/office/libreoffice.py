"""Has LibreOffice open many files in one start."""

import json
import subprocess
from pathlib import Path


def opened_by_libreoffice(paths):
    """By path: its `lines`, with all changes accepted. A .docx also has `comments` and `rejected` lines."""
    command = ["/usr/bin/python3", Path(__file__).with_name("libreoffice_driver.py"), *paths]
    found = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True, timeout=600).stdout)
    return {path: found[str(path)] for path in paths}
