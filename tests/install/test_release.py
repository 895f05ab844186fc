"""The parts of making a release that need no build."""

import hashlib
import json
import re
import subprocess
import sys

import pytest
from release import products, steps, windows_python
from release.project import ROOT, VERSION
from release.steps import BuildError

from eojeol.finding import CODES
from eojeol.prose.syntaxes import SYNTAXES, syntax_for

EXTENSION = ROOT / "editors/vscode"


def read_json(name):
    return json.loads((EXTENSION / name).read_text("utf-8"))


def test_a_step_runs_again_only_for_new_inputs_or_after_a_failure(tmp_path, monkeypatch):
    monkeypatch.setattr(steps, "BUILD", tmp_path / "build")
    source, runs = tmp_path / "source.txt", []
    for text in ("a", "a", "b"):
        source.write_text(text)
        steps.step("copy", [source], lambda folder: runs.append(source.read_text()))
    with pytest.raises(BuildError, match="no-such-tool is not installed"):
        steps.step("copy", [source, "more"], lambda folder: steps.run("no-such-tool"))
    steps.step("copy", [source], lambda folder: runs.append("again"))
    assert runs == ["a", "b", "again"]


def test_no_other_file_passes_for_pythons_archive(tmp_path):
    (tmp_path / "python.zip").write_bytes(b"something else")
    with pytest.raises(BuildError, match=hashlib.sha256(b"something else").hexdigest()):
        windows_python.official(tmp_path / "python.zip")


def test_what_is_for_tests_only_stays_out_of_the_release_and_its_checksums(tmp_path):
    files = [tmp_path / "eojeol.vsix", tmp_path / "eojeol-TEST-ONLY.vsix"]
    for file in files:
        file.write_bytes(b"content")
    products.deliver(files, tmp_path / "dist")
    checksums = (tmp_path / "dist/SHA256SUMS").read_text()
    assert checksums == f"{hashlib.sha256(b'content').hexdigest()}  eojeol.vsix\n"
    assert [file.name for file in (tmp_path / "dist").glob("*.vsix")] == ["eojeol.vsix"]


@pytest.mark.parametrize(
    ("code", "status", "shown", "error"),
    [
        ("import time; time.sleep(3); print('noise')", 0, r"Working \.+ \d+ s", ""),
        ("print('the cause'); raise SystemExit(3)", 3, r"Working \.* failed:", "the cause"),
    ],
)
def test_a_slow_step_shows_progress_and_a_failed_one_its_output(code, status, shown, error):
    command = [sys.executable, ROOT / "release/progress.py", "Working", sys.executable, "-c", code]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stderr.strip()) == (status, error)
    assert re.fullmatch(shown, done.stdout.strip())


def test_the_extension_keeps_step_with_the_engine():
    manifest = read_json("package.json")
    settings = manifest["contributes"]["configuration"]["properties"]
    assert manifest["version"] == VERSION
    assert set(settings["eojeol.severity"]["propertyNames"]["enum"]) == set(CODES)
    reached = {syntax_for(None, language) for language in settings["eojeol.languageIds"]["default"]}
    # VS Code has notebooks of its own, and opens roff as plain text.
    # It opens .arb as JSON or as plain text, and the server then goes by the name.
    unreached = {name for name, syntax in SYNTAXES.items() if syntax.files} - reached
    assert unreached == {"json-messages", "notebook", "roff"}


def test_all_that_the_extension_says_is_there_in_korean():
    keys = set(re.findall(r'"%(\w+)%"', (EXTENSION / "package.json").read_text("utf-8")))
    assert keys == set(read_json("package.nls.json")) == set(read_json("package.nls.ko.json"))
    code = "".join(file.read_text("utf-8") for file in EXTENSION.glob("src/*.ts"))
    messages = {message for _, message in re.findall(r"l10n\.t\(\s*(['\"])(.*?)\1", code)}
    assert messages == set(read_json("l10n/bundle.l10n.ko.json"))
