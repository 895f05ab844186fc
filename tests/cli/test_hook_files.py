import re
from pathlib import Path

import pytest

from eojeol.office import EXTENSIONS
from eojeol.prose import SYNTAXES


@pytest.fixture
def hooks():
    clientlib = pytest.importorskip("pre_commit.clientlib")
    manifest = clientlib.load_manifest(str(Path(__file__).parents[2] / ".pre-commit-hooks.yaml"))
    return {hook["id"]: hook for hook in manifest}


def test_the_hooks_take_the_files_that_a_walk_does(hooks):
    pattern = hooks["eojeol"]["files"]
    known = [file for name, syntax in SYNTAXES.items() if name != "commit" for file in syntax.files.split()]
    assert [file for file in known if not re.search(pattern, f"docs/{file}")] == []
    assert not re.search(pattern, "data.log")
    assert all(re.search(hooks["eojeol-office"]["files"], f"a{extension}") for extension in EXTENSIONS)


def test_each_hook_names_the_pre_commit_that_knows_its_stages(hooks):
    assert {hook["minimum_pre_commit_version"] for hook in hooks.values()} == {"3.2.0"}
