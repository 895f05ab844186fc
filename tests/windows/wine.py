"""Windows under Wine, with code page 949 and a user whose name is in Hangul.

`python -m tests.windows.wine ARGUMENTS` installs the package there and runs pytest with those arguments.
"""

import os
import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager

from release import windows
from release.project import ROOT
from release.steps import BuildError, run, step
from release.windows_python import named_archive

USER = "한글 이름"
HOME = rf"C:\users\{USER}"
# pip takes the conditions in a package's requirements for this platform's, and so leaves out colorama.
TEST_LIBRARIES = ["colorama", "hypothesis", "pexpect", "pytest", "pytest-timeout", "pyyaml"]


class Wine:
    def __init__(self, folder):
        self.folder = folder
        self.home = folder / "prefix/drive_c/users" / USER
        inherited = {
            name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "XDG"))
        }
        self.env = inherited | {
            "WINEPREFIX": str(folder / "prefix"),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "mscoree,mshtml=;winemenubuilder.exe,winedbg.exe=",
            "LOCPATH": str(folder),
            "LC_ALL": "ko_KR.UTF-8",
            "USER": USER,
        }

    def run(self, *command, **options):
        options = {"cwd": self.home, "input": b"", "timeout": 300} | options
        return subprocess.run(["wine", *command], env=self.env, capture_output=True, **options)

    def boot(self):
        run("localedef", "-i", "ko_KR", "-f", "UTF-8", self.folder / "ko_KR.UTF-8")
        self.quietly("wineboot", "--init")
        self.quietly("winecfg", "-v", "win10")
        self.quietly("wineserver", "--wait")

    def quietly(self, *command):
        # Wine's services outlive the command, and would hold a pipe open.
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        subprocess.run(command, env=self.env, check=True, **streams)


@contextmanager
def started():
    if not shutil.which("wine"):
        raise BuildError("the Windows tests need Debian's wine, wine64 and locales")
    wine = Wine(step("wine", [run("wine", "--version"), USER], lambda folder: Wine(folder).boot()))
    wine.quietly("wineserver", "--persistent")
    try:
        wine.quietly("wine", "cmd", "/c", "exit")
        yield wine
    finally:
        wine.quietly("wineserver", "--kill")
        wine.quietly("wineserver", "--wait")


def install(wine):
    """Makes the bundle's Python an ordinary one with pytest, in the user's folder."""
    bundle = windows.windows_bundle(named_archive())
    home = wine.home / "python"
    shutil.rmtree(home, ignore_errors=True)
    shutil.copytree(bundle.folder / "python", home, ignore=shutil.ignore_patterns("*._pth"))
    libraries = windows.libraries("windows-test-libraries", TEST_LIBRARIES)
    shutil.copytree(libraries, home / windows.SITE, dirs_exist_ok=True)
    # Wine 8 aborts a program that calls this, and shutil does without it.
    (home / windows.SITE / "wine.pth").write_text("import _winapi; vars(_winapi).pop('CopyFile2', None)\n")
    (home / "Scripts").mkdir()
    windows.write_launchers(home / "Scripts", r"..\python.exe")
    windows.write_launchers(home, "python.exe")


def main(arguments):
    with started() as wine:
        install(wine)
        options = ["-p", "no:cacheprovider", "--timeout=300"]
        command = ["wine", rf"{HOME}\python\python.exe", "-u", "-m", "pytest", *options, *arguments]
        # Python under Wine needs pipes for all three streams. What it writes to a pipe is in the code page.
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        with subprocess.Popen(command, cwd=ROOT, env=wine.env, **pipes) as pytest:
            pytest.stdin.close()
            for line in pytest.stdout:
                print(line.decode("cp949", "replace").rstrip(), flush=True)
        return pytest.returncode


if __name__ == "__main__":
    # So that Wine is stopped too.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        sys.exit(main(sys.argv[1:]))
    except BuildError as error:
        sys.exit(str(error))
