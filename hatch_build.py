"""Builds what a wheel needs beyond the sources: the dictionaries, and the hot modules as C."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

HOT_MODULES = Path("engine", "hot-modules.txt")
COMPILE = """
import sys
from pathlib import Path
from Cython.Build import cythonize
from mypyc.build import mypycify
from setuptools import Extension, setup
options = ["--ignore-missing-imports", "--follow-imports=silent"]
modules = mypycify(options + sys.argv[1:], opt_level="2", debug_level="0", group_name="eojeol._native")
# These loop over mapped arrays, which mypyc can only index through Python objects.
typed = [str(path.with_suffix(".py")) for path in sorted(Path("eojeol").rglob("*.pxd"))]
typed += map(str, sorted(Path("eojeol").rglob("*.pyx")))
directives = {"annotation_typing": False, "initializedcheck": False, "language_level": 3}
# Else each would have its own copy of the code for arrays.
shared = Extension("eojeol._cython", ["eojeol/_cython.c"])
typed.append(shared)
modules += cythonize(typed, compiler_directives=directives, shared_utility_qualified_name=shared.name)
if sys.platform == "linux":
    for module in modules:
        # Nearly every line calls into Python.
        module.extra_compile_args = [*module.extra_compile_args, "-fno-plt"]
arguments = ["build_ext", "--inplace", "--parallel", "2"]
setup(name="eojeol", packages=[], ext_modules=modules, script_args=arguments)
"""


def hot_modules(root: Path) -> list[str]:
    return [line for line in (root / HOT_MODULES).read_text().splitlines() if line[0] != "#"]


class BuildHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        engine = Path(self.root, "engine")
        self._scratch = Path(tempfile.mkdtemp(prefix="eojeol-"))
        # In a checkout, a compiled module would hide later edits to its source.
        compiler = (
            None if version == "editable" or os.environ.get("EOJEOL_PURE") else self._start_compiler(engine)
        )

        sys.path.insert(0, str(engine))
        from eojeol.compiler.bundled import build_stale
        from eojeol.lexicon.bundled import AS_THEY_ARE, KOREAN, data_folder, manifest
        from eojeol.lexicon.manifest import MANIFEST

        if not (version == "editable" and os.environ.get("EOJEOL_PACKS_LATER")):
            build_stale()
        build_data["artifacts"].append("/engine/eojeol/packs/")
        for folder in map(data_folder, AS_THEY_ARE):
            if version != "editable" and folder.is_dir():
                build_data["force_include"][str(folder)] = f"eojeol/packs/{KOREAN}-{folder.name}"
        if version != "editable":
            (self._scratch / MANIFEST).write_text(json.dumps(manifest()), "ascii")
            build_data["force_include"][str(self._scratch / MANIFEST)] = f"eojeol/packs/{MANIFEST}"

        if compiler is not None and compiler.wait() == 0:
            for path in (self._scratch / "eojeol").rglob(f"*{EXTENSION_SUFFIXES[0]}"):
                build_data["force_include"][str(path)] = path.relative_to(self._scratch).as_posix()
            build_data["pure_python"], build_data["infer_tag"] = False, True
        elif compiler is not None:
            log = (self._scratch / "log").read_text(errors="replace").strip().splitlines()
            if os.environ.get("EOJEOL_MUST_COMPILE"):
                raise RuntimeError("\n".join(["The hot modules did not compile:", *log[-40:]]))
            self.app.display_warning(f"Building as pure Python, which is slower: {' '.join(log[-1:])}")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        shutil.rmtree(self._scratch)

    def _start_compiler(self, engine: Path) -> "subprocess.Popen[bytes]":
        built = shutil.ignore_patterns("packs", "*.so", "*.pyd")
        shutil.copytree(engine / "eojeol", self._scratch / "eojeol", ignore=built)
        modules = hot_modules(Path(self.root))
        with open(self._scratch / "log", "wb") as log:
            return subprocess.Popen(
                [sys.executable, "-c", COMPILE, *modules], cwd=self._scratch, stdout=log, stderr=log
            )
