"""`make release` and `make vsix`."""

import argparse
import sys
from pathlib import Path

from release import products, windows_python
from release.extension import vsix
from release.programs import has_micromamba
from release.project import DIST
from release.steps import BuildError


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m release", description="Builds a release into dist/.")
    parser.add_argument(
        "what",
        choices=["all", "native", "portable", "vsix"],
        help="all that this machine can build; what is for this platform; what is for every platform; "
        "or only this platform's .vsix, whose path is printed",
    )
    parser.add_argument(
        "--windows-python",
        type=lambda name: Path(name).absolute(),
        default=windows_python.named_archive(),
        metavar="ZIP",
        help=f"a download of {windows_python.URL}; without it, Windows builds are for tests only "
        "(default: $WINDOWS_PYTHON)",
    )
    args = parser.parse_args()
    if args.windows_python:
        windows_python.official(args.windows_python)  # A wrong file should fail before the long builds.
    if args.what == "vsix":
        print(vsix(products.native_bundle(args.windows_python)))
        return
    built: list[Path] = []
    if args.what != "native":
        built += products.portable_products()
    if args.what != "portable":
        built += products.native_products(args.windows_python)
    if args.what == "all" and (args.windows_python or has_micromamba()):
        built += products.windows_products(args.windows_python)
    elif args.what == "all":
        print(f"Left out: Windows. Set WINDOWS_PYTHON to a download of {windows_python.URL}", file=sys.stderr)
    products.deliver(built, DIST)
    if (DIST / "test-only").exists():
        print("dist/test-only holds conda-forge's Python. See docs/install.md for a Windows release.")


try:
    main()
except BuildError as error:
    sys.exit(str(error))
