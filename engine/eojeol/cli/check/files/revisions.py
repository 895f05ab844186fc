"""`--since REF`: asks git which files have changed, and what each of them was."""

import os
import subprocess
from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath

from eojeol.cli.check.files.paths import below, checkout_top
from eojeol.cli.check.files.walking import UNCHANGED, Target
from eojeol.cli.language import say
from eojeol.cli.streams import STDIN
from eojeol.errors import EojeolError
from eojeol.hangul import compose
from eojeol.interop.programs import on_path

_ENVIRONMENT = {"GIT_OPTIONAL_LOCKS": "0", "GIT_NO_LAZY_FETCH": "1"}
"""git neither writes nor downloads on our account."""


class Revision:
    """The commit at which the checkout around a path parted from REF, and what has changed since."""

    def __init__(self, name: str, path: str) -> None:
        top = checkout_top(path)
        if top is None:
            raise EojeolError(
                say(
                    f"--since needs a git checkout, and {path} is in none",
                    f"--since는 git 저장소에서만 쓸 수 있습니다: {path}",
                )
            )
        self._top = top
        found = _git(
            top, "rev-parse", "--quiet", "--verify", "--end-of-options", f"{name}^{{commit}}", may_lack=True
        )
        if not found:
            raise EojeolError(
                say(
                    f"--since: git knows no revision {name!r}; a shallow clone must fetch it first",
                    f"--since: git에 없는 리비전입니다: {name!r}. 얕은 복제본이면 먼저 fetch하세요",
                )
            )
        # What others have changed on that branch meanwhile is no change of ours.
        base = (
            (_git(top, "merge-base", found.decode().strip(), "HEAD", may_lack=True) or found).decode().strip()
        )
        listed = (entry.split("\t", 1) for entry in _fields(_git(top, "ls-tree", "-r", "-z", base)))
        self._objects = {name: details.split()[2] for details, name in listed}
        self._earlier_names: dict[str, str] = {}
        changes = iter(
            _fields(
                _git(top, "diff", "--name-status", "-z", "-M", "--ignore-submodules=untracked", base, "--")
            )
        )
        for status, earlier in zip(changes, changes, strict=False):
            self._earlier_names[next(changes) if status[0] in "RC" else earlier] = earlier

    def narrow(self, targets: Iterable[Target], stdin_name: str | None) -> Iterator[Target]:
        """Marks each file as unchanged, or with what it was. A file that is new stays as it is."""
        for target in targets:
            is_stdin = target.path == STDIN
            name = compose(below(self._top, (stdin_name or STDIN) if is_stdin else target.path) or "")
            if target.skipped or target.error:
                yield target
            elif not is_stdin and self._is_unchanged(name) and os.path.exists(target.path):
                yield target._replace(skipped=UNCHANGED)
            elif earlier := self._objects.get(self._earlier_names.get(name, name)):
                yield target._replace(earlier=(self._top, earlier))
            else:
                yield target

    def _is_unchanged(self, name: str) -> bool:
        """Of a file in a submodule, git lists only the submodule."""
        names = (name, *map(str, PurePosixPath(name).parents))
        return any(each in self._objects and each not in self._earlier_names for each in names)


def content_of(top: str, git_object: str) -> bytes:
    return _git(top, "cat-file", "blob", git_object)


def _fields(output: bytes) -> list[str]:
    return compose(os.fsdecode(output)).split("\0")[:-1]


def _git(top: str, *arguments: str, may_lack: bool = False) -> bytes:
    """What git prints. With `may_lack`, its status of 1, for "there is none", is no error."""
    if (program := on_path("git")) is None:
        raise EojeolError(
            say("--since needs git, which is not on PATH", "--since를 쓰려면 PATH에 git이 있어야 합니다")
        )
    done = subprocess.run(
        [program, "-c", "core.fsmonitor=false", "-C", top, *arguments],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        env=os.environ | _ENVIRONMENT,
        check=False,
    )
    if done.returncode and not (may_lack and done.returncode == 1):
        cause = done.stderr.decode(errors="replace").strip().partition("\n")[0]
        raise EojeolError(f"--since: git {arguments[0]}: {cause}")
    return done.stdout
