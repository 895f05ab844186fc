import os
import random
import subprocess

from eojeol.cli.walking import find_targets
from eojeol.workspace import Resolver

FOLDERS = ["", "a/", "b/", "a/a/", "a/b/", "b/a/"]
PATTERNS = "* a a/ /a b/ *.md x.md /x.md a/* a/** **/b a/b a/b/ a/x.md */ **/a/y.md */x.md [x].md".split()  # noqa: SIM905


def test_a_walk_ignores_what_git_does(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    subprocess.run(["git", "init", "-q"], check=True)
    for folder in FOLDERS:
        (tmp_path / folder).mkdir(exist_ok=True)
        for name in ("x.md", "y.md"):
            (tmp_path / folder / name).touch()
    generator, workspace = random.Random(1), Resolver().resolve(None)
    for _ in range(200):
        rules = {
            folder: [generator.choice(("", "!")) + line for line in generator.sample(PATTERNS, k=3)]
            for folder in FOLDERS[:2]
        }
        for folder, lines in rules.items():
            (tmp_path / folder / ".gitignore").write_text("\n".join(lines))
        command = [
            "git",
            "-c",
            f"core.excludesFile={os.devnull}",
            "ls-files",
            "-o",
            "--exclude-standard",
            "*.md",
        ]
        expected = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
        assert sorted(target.path for target in find_targets(["."], lambda _: workspace)) == expected, rules
