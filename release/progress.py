"""`progress.py LABEL COMMAND…` runs a quiet command, and shows that it is still at work.

It runs before anything is installed, so it needs the standard library only.
"""

import subprocess
import sys
import tempfile
import time

_SECONDS_A_DOT = 2


def main(label: str, *command: str) -> int:
    print(label, end=" ", flush=True)
    began = time.monotonic()
    with (
        tempfile.TemporaryFile() as output,
        subprocess.Popen(command, stdout=output, stderr=output) as process,
    ):
        while process.poll() is None:
            try:
                process.wait(_SECONDS_A_DOT)
            except subprocess.TimeoutExpired:
                print(".", end="", flush=True)
        print(" failed:" if process.returncode else f" {time.monotonic() - began:.0f} s", flush=True)
        if process.returncode:
            output.seek(0)
            sys.stderr.buffer.write(output.read())
    return process.returncode


if __name__ == "__main__":
    try:
        sys.exit(main(*sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
