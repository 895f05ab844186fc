"""Runs each slow story whose files have changed since it last passed.

A story that passes writes the checksum of the files that it covers to .ci/passed.txt, which is committed.
So a fresh clone knows what has changed, with no history, no base commit and nothing kept from another run.
"""

import argparse
import ast
import hashlib
import os
import subprocess
import sys
import time
import tomllib
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

from release.project import ROOT
from release.steps import files_in, run, sha256

STORIES = Path(".ci", "stories.toml")
RECORD = Path(".ci", "passed.txt")
_HEADING = "# Written by `make stories`: the checksum of what each story covered when it last passed.\n"
# With any of these, a pass would be that of a part of the story.
_NARROWING = ("EOJEOL_PURE", "MAKEFLAGS", "PYTEST_ADDOPTS", "STORY", "WINDOWS_TESTS")
_AT_ONCE = 2


@dataclass(frozen=True)
class Story:
    target: str
    root: Path
    pathspecs: tuple[str, ...]
    outside: Path | None
    """A folder that it reads outside the repository, which may not be there."""

    def files(self) -> set[Path]:
        """As they are in the working tree, whether committed or not."""
        command = ("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", "--")
        listed = run(*command, *self.pathspecs, folder=self.root).split("\0")
        found = {self.root / name for name in listed if (self.root / name).is_file()}
        unread = list(found)
        while unread:
            imported = set(_helpers_of(unread.pop(), self.root)) - found
            found |= imported
            unread += imported
        return found

    def checksum(self) -> str:
        named = {file.relative_to(self.root).as_posix(): file for file in self.files()}
        if self.outside:
            named |= {f"../{file.relative_to(self.outside)}": file for file in files_in(self.outside)}
        lines = [f"{name} {os.access(named[name], os.X_OK)} {sha256(named[name])}" for name in sorted(named)]
        return hashlib.sha256("\n".join(lines).encode()).hexdigest()


def _helpers_of(file: Path, root: Path) -> Iterator[Path]:
    """The modules of release/ and tests/ that a file among them imports."""
    if file.suffix != ".py" or file.relative_to(root).parts[0] not in ("release", "tests"):
        return
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import | ast.ImportFrom):
            package = node.module or "" if isinstance(node, ast.ImportFrom) else ""
            for module in (package, *(f"{package}.{alias.name}" for alias in node.names)):
                helper = root / f"{module.strip('.').replace('.', '/')}.py"
                if helper.is_file():
                    yield helper


def read_stories(root: Path) -> list[Story]:
    table = tomllib.loads((root / STORIES).read_text("utf-8"))
    shared = root / os.environ.get("SHARED", "../shared")
    stories = []
    for target, entry in table["stories"].items():
        grouped = [spec for name in ("always", *entry.get("groups", ())) for spec in table["groups"][name]]
        outside = shared / entry["shared"] if "shared" in entry else None
        stories.append(Story(target, root, (*grouped, *entry["covers"]), outside))
    return stories


def _read_record(root: Path) -> dict[str, str]:
    lines = (root / RECORD).read_text("utf-8").splitlines() if (root / RECORD).exists() else []
    return {words[1]: words[0] for words in map(str.split, lines) if len(words) == 2}


def _write_record(root: Path, passed: dict[str, str]) -> None:
    lines = [f"{checksum}  {target}\n" for target, checksum in sorted(passed.items())]
    (root / RECORD).write_text(_HEADING + "".join(lines), "utf-8")


def _make(story: Story) -> tuple[bool, str, float]:
    """Whether it passed, its output, and the seconds that it took."""
    start = time.monotonic()
    done = subprocess.run(
        ["make", "--no-print-directory", story.target],
        cwd=story.root,
        env={name: value for name, value in os.environ.items() if name not in _NARROWING},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
    return done.returncode == 0, done.stdout.decode(errors="replace"), time.monotonic() - start


def run_stories(root: Path, *, everything: bool, without: list[str]) -> bool:
    """Whether all that ran passed. It ends by saying what became of each story."""
    stories, record = read_stories(root), _read_record(root)
    passed = {story.target: record[story.target] for story in stories if story.target in record}
    checksums = {story: story.checksum() for story in stories}
    outcomes = {}
    for story, checksum in checksums.items():
        if story.target in without:
            outcomes[story] = "not run: WITHOUT names it"
        elif not everything and passed.get(story.target) == checksum:
            outcomes[story] = f"skipped: the files that it covers are as when it last passed, by {RECORD}"
    due = [story for story in stories if story not in outcomes]
    print(f"Stories to run: {' '.join(story.target for story in due) or 'none'}", flush=True)

    all_passed = True
    with ThreadPoolExecutor(_AT_ONCE) as pool:
        running = {pool.submit(_make, story): story for story in due}
        for future in as_completed(running):
            story, (has_passed, output, seconds) = running[future], future.result()
            print(f"\n$ make {story.target}\n{output}", flush=True)
            if not has_passed:
                all_passed, outcomes[story] = False, f"FAILED after {seconds:.0f} s"
                if passed.get(story.target) == checksums[story]:
                    del passed[story.target]
            elif story.checksum() != checksums[story]:
                outcomes[story] = f"passed in {seconds:.0f} s; not recorded: its files changed meanwhile"
            else:
                passed[story.target], outcomes[story] = checksums[story], f"passed in {seconds:.0f} s"
            _write_record(root, passed)

    for story in stories:
        print(f"{story.target:26}{outcomes[story]}")
    if _read_record(root) != record:
        print(f"{RECORD} has changed. Commit it, and what has passed is not run again.")
    return all_passed


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m release.stories", description=__doc__)
    parser.add_argument("--all", action="store_true", help="also run those whose files have not changed")
    without = os.environ.get("WITHOUT", "").split()
    if unknown := set(without) - {story.target for story in read_stories(ROOT)}:
        parser.error(f"WITHOUT names {', '.join(sorted(unknown))}, which {STORIES} does not have")
    sys.exit(0 if run_stories(ROOT, everything=parser.parse_args().all, without=without) else 1)


if __name__ == "__main__":
    main()
