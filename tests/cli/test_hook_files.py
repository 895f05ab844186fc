import re
from pathlib import Path

from pre_commit.clientlib import load_manifest

from eojeol.prose import SYNTAXES


def test_the_hook_takes_the_files_that_a_walk_does():
    pattern = load_manifest(str(Path(__file__).parents[2] / ".pre-commit-hooks.yaml"))[0]["files"]
    known = [file for name, syntax in SYNTAXES.items() if name != "commit" for file in syntax.files.split()]
    assert [file for file in known if not re.search(pattern, f"docs/{file}")] == []
    assert not re.search(pattern, "data.log")
