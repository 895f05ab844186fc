"""What the static site takes from others. It is slow to get, so it is kept outside the clone."""

import os
import re
import shutil
import tarfile
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from release.programs import has_micromamba, install_from_conda_forge
from release.project import ROOT
from release.steps import BuildError, pip, run, sha256, step

WEB = ROOT / "editors/web"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "eojeol-site")
# These go with the Pyodide of editors/web/package.json: change them together, and run `make test-site`.
PYTHON = "3.14"
_PLATFORM = "pyemscripten_2026_0_wasm32"
_TOOLS = ("emscripten=4.0.9", "python=3.14.8")
_MARISA = "marisa-trie==1.4.2"
_MARISA_SHA256 = "036bea00b28251e9842d91c3cd1a065038b3cd2c499a65c4201c454388d2eb5f"
_FLAGS = ("-fPIC", "-fwasm-exceptions", "-sSUPPORT_LONGJMP=wasm")
_OF_A_POINTER = r"(?:(?:SIZEOF|ALIGNOF)_(?:LONG|SIZE_T)|SIZEOF_(?:PTHREAD_T|UINTPTR_T|VOID_P))"
_OF_THIS_MACHINE = r"HAVE_GCC_ASM_\w+|HAVE_\w+UINT128_T|PY_HAVE_PERF_TRAMPOLINE|WITH_MIMALLOC"


def toolchain() -> Path:
    """Emscripten, and a Python that writes the same bytecode as Pyodide's."""
    if not has_micromamba():
        raise BuildError("The site needs micromamba, to install Emscripten from conda-forge.")
    return step("toolchain", _TOOLS, lambda folder: install_from_conda_forge(folder, *_TOOLS), within=CACHE)


def libraries() -> Path:
    requirements = WEB / "site/requirements.txt"
    target = (f"--platform={_PLATFORM}", f"--python-version={PYTHON}", "--only-binary=:all:")

    def fill(folder: Path) -> None:
        # An older pip holds a package's Requires-Python against itself, and not against the target.
        options = ("--no-compile", "--require-hashes", "--ignore-requires-python")
        pip("install", *options, "--target", folder, *target, "--requirement", requirements)

    return step("libraries", [sha256(requirements), *target], fill, within=CACHE)


def marisa_trie() -> Path:
    """A folder with marisa_trie.so for Pyodide, and its licences."""
    tools = toolchain()

    def fill(folder: Path) -> None:
        with tempfile.TemporaryDirectory() as name:
            scratch = Path(name)
            source = _marisa_source(scratch)
            _compile_marisa(source, _headers_for_32_bits(tools, scratch), tools, folder / "marisa_trie.so")
            for licence in ("LICENSE", "marisa-trie/COPYING.md"):
                shutil.copy(source / licence, folder)

    return step("marisa-trie", [_MARISA_SHA256, *_TOOLS, *_FLAGS], fill, within=CACHE)


def _marisa_source(scratch: Path) -> Path:
    (scratch / "wanted.txt").write_text(f"{_MARISA} --hash=sha256:{_MARISA_SHA256}\n", "ascii")
    pip("download", "--no-deps", "--no-binary=marisa-trie", "--dest", scratch, "-r", scratch / "wanted.txt")
    archive = next(scratch.glob("*.tar.gz"))
    with tarfile.open(archive) as sources:
        sources.extractall(scratch, filter="data")
    return scratch / archive.name.removesuffix(".tar.gz")


def _headers_for_32_bits(tools: Path, scratch: Path) -> Path:
    headers = Path(shutil.copytree(tools / f"include/python{PYTHON}", scratch / "include"))
    config = (headers / "pyconfig.h").read_text("utf-8")
    config = re.sub(rf"(#define {_OF_A_POINTER}) 8", r"\1 4", config)
    config = re.sub(rf"#define (?:{_OF_THIS_MACHINE}) 1", "", config)
    (headers / "pyconfig.h").write_text(config, "utf-8")
    return headers


def _compile_marisa(source: Path, headers: Path, tools: Path, module: Path) -> None:
    env = {"PATH": f"{tools / 'bin'}{os.pathsep}{os.environ['PATH']}"}
    includes = [
        f"-I{folder}" for folder in (headers, source / "marisa-trie/include", source / "marisa-trie/lib")
    ]

    def compiled(file: Path) -> Path:
        run("em++", "-c", "-O2", "-DNDEBUG", *_FLAGS, *includes, file, "-o", file.with_suffix(".o"), env=env)
        return file.with_suffix(".o")

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        objects = list(
            pool.map(compiled, [source / "src/marisa_trie.cpp", *sorted(source.rglob("lib/**/*.cc"))])
        )
    # Beyond -O1 Emscripten would call a newer Binaryen than conda-forge has.
    options = ("-O1", "-g0", "-sSIDE_MODULE=2", "-sEXPORTED_FUNCTIONS=_PyInit_marisa_trie")
    run("em++", *options, *_FLAGS, *objects, "-o", module, env=env)
