"""`make bench-windows`: the Windows bundle under Wine, against the same bundle without its compiled modules.

    python -m tests.benchmarks.windows KOREAN_TEXT_FILE...

Whole processes take turns, and the medians of their processor times are compared.
"""

import shutil
import sys
from pathlib import Path
from statistics import median

from release.windows import SITE, windows_bundle
from release.windows_python import named_archive
from tests.windows.wine import HOME, started

RUNS, TARGET = 3, 0.33
CHECK = """
import sys, time
from eojeol.cli.main import main
assert main(["check", "--no-cache", "--jobs=1", "--format=json", "bench/text.txt"]) in (0, 1)
print(time.process_time(), file=sys.stderr)
"""


def install(folder):
    shutil.rmtree(folder, ignore_errors=True)
    for name in ("compiled", "pure"):
        shutil.copytree(windows_bundle(named_archive()).folder / "python", folder / name)
    modules = list((folder / "pure" / SITE).glob("eojeol/**/*.pyd"))
    if not modules:
        sys.exit("The Windows bundle is not compiled.")
    for module in modules:
        module.unlink()


def measured(wine, name):
    """Seconds, and the findings."""
    done = wine.run(rf"{HOME}\bench\{name}\python.exe", "-c", CHECK, timeout=1800)
    if done.returncode:
        sys.exit(done.stderr.decode("cp949", "replace"))
    return float(done.stderr), done.stdout


def main(texts):
    with started() as wine:
        install(wine.home / "bench")
        (wine.home / "bench/text.txt").write_bytes(b"\n".join(Path(text).read_bytes() for text in texts))
        rounds = [[measured(wine, name) for name in ("compiled", "pure")] for _ in range(RUNS)]
    if len({findings for pair in rounds for _, findings in pair}) > 1:
        sys.exit("The two builds give different findings.")
    compiled, pure = (median(seconds for seconds, _ in runs) for runs in zip(*rounds, strict=True))
    figures, ratio = f"{compiled:.4g} / {pure:.4g} s of CPU", compiled / pure
    verdict = f"≤ {TARGET}×{', missed' * (ratio > TARGET)}"
    print(
        f"| the Windows bundle under Wine, against pure Python there | {figures} | {ratio:.3g}× | {verdict} |"
    )


if __name__ == "__main__":
    main(sys.argv[1:] or sys.exit(__doc__))
