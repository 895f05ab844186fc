"""Installs the Python package outside the checkout, by the very lines that the documentation gives."""

import os
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hatch_build import hot_modules
from release.interpreters import THIS_VERSION, find_python, make_venv
from release.programs import python_from_conda_forge
from release.project import PYTHON_VERSIONS, ROOT
from release.steps import pip, run
from release.wheels import compiled_wheel, pure_wheel
from tests.install.installed import (
    ENVIRONMENT,
    GLIBC_MINOR,
    assert_it_works,
    documented,
    shell,
    text_with_errors,
)


@pytest.fixture
def env(tmp_path):
    """pipx and uv are on PATH, and install into the test's folder."""
    return ENVIRONMENT | {
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        **dict.fromkeys(("PIPX_BIN_DIR", "UV_TOOL_BIN_DIR"), str(tmp_path / "bin")),
        **dict.fromkeys(("PIPX_HOME", "UV_TOOL_DIR"), str(tmp_path / "tools")),
        "PIPX_MAN_DIR": str(tmp_path / "man"),
        "UV_PYTHON": sys.executable,
        "UV_PYTHON_DOWNLOADS": "never",
    }


def has_compiled_modules(folder):
    return any(folder.glob("tools/**/site-packages/eojeol/**/*.so"))


def findings_by(programs, folder):
    text = text_with_errors()
    command = [programs / "eojeol", "check", "--no-cache", "--format", "json"]
    done = subprocess.run(command, input=text.encode(), stdout=subprocess.PIPE, cwd=folder, check=False)
    return done.stdout.splitlines()


def logits_by(python):
    """Whether the detector ran without NumPy, and a digest of all its output."""
    program = """
import hashlib, sys
from eojeol.model import detector
text = open(sys.argv[1], encoding="utf-8").read()
# The whole text is a passage that has to be cut into blocks.
digest = hashlib.sha256(detector.detector().table([*text.splitlines(), "", text])[0]).hexdigest()
print("numpy" not in sys.modules, digest)
"""
    return subprocess.check_output(
        [python, "-c", program, ROOT / "tests/grammar/twins.tsv"], text=True
    ).split()


def test_pipx_installs_from_git_with_no_compiler(tmp_path, env):
    line = documented("pipx install git+", "README.md", "README.ko.md", "docs/install.md")
    shell(line.replace("URL", ROOT.as_uri()), tmp_path, env | {"CC": "false", "EOJEOL_PURE": ""})
    assert not has_compiled_modules(tmp_path)
    assert_it_works(tmp_path / "bin", tmp_path)


def test_uv_installs_the_compiled_wheel(tmp_path, env):
    wheel = shutil.copy(compiled_wheel(), tmp_path)
    shell(documented("uv tool install", "docs/install.md").replace("WHEEL", wheel), tmp_path, env)
    assert has_compiled_modules(tmp_path)
    assert_it_works(tmp_path / "bin", tmp_path, is_compiled=True)
    compiled, pure = (
        findings_by(folder, tmp_path) for folder in (tmp_path / "bin", Path(sys.executable).parent)
    )
    assert len(pure) > 300
    assert compiled == pure
    python = next(tmp_path.glob("tools/**/bin/python"))
    has_avx2 = platform.machine() == "x86_64" and " avx2 " in Path("/proc/cpuinfo").read_text()
    assert logits_by(python) == [str(has_avx2), logits_by(sys.executable)[1]]


def test_the_compiled_wheel_fits_other_linuxes(tmp_path):
    wheel = compiled_wheel()
    tags = wheel.stem.rpartition("-")[2].split(".")
    assert all(tag.startswith("manylinux") for tag in tags)
    assert min(int(minor) for minor in re.findall(r"manylinux_2_(\d+)", wheel.name)) <= GLIBC_MINOR
    shutil.unpack_archive(wheel, tmp_path, "zip")
    modules = list(tmp_path.rglob("*.so"))
    assert len(modules) > len(hot_modules(ROOT))
    linking = run("readelf", "--dynamic", *modules)
    assert "RPATH" not in linking and "RUNPATH" not in linking
    assert set(re.findall(r"Shared library: \[(lib\w+)", linking)) <= {"libc", "libm"}


@pytest.mark.parametrize("version", [version for version in PYTHON_VERSIONS if version != THIS_VERSION])
def test_the_pure_wheel_works_on_the_other_pythons(tmp_path, version):
    if (python := find_python(version) or python_from_conda_forge(version)) is None:
        pytest.skip(f"Python {version} is neither on PATH nor in pyenv, and there is no micromamba")
    python = make_venv(tmp_path / "venv", python)
    pip("install", "--no-compile", pure_wheel(), python=python)
    assert_it_works(python.parent, tmp_path, ENVIRONMENT | {"PYTHONWARNINGS": "error::DeprecationWarning"})
