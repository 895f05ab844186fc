"""`--since REF`: asks git which files have changed, and what each of them was."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from eojeol.cli.check.documents import text_of
from eojeol.cli.check.files.git import GitError, git, git_fields, git_line
from eojeol.cli.check.files.paths import below, checkout_top
from eojeol.cli.check.files.walking import UNCHANGED, Earlier, Target
from eojeol.cli.language import say
from eojeol.cli.streams import STDIN
from eojeol.errors import EojeolError, FileError
from eojeol.hangul import compose
from eojeol.office import extension_of
from eojeol.prose.lines import split_lines
from eojeol.workspace.textfile import read_bytes

_LFS_POINTER = re.compile(rb"version https://git-lfs\S+\n(?:ext-.*\n)*oid sha256:([0-9a-f]{64})\n")


class Revision:
    """Where each checkout of a run parted from REF, and what has changed since."""

    def __init__(self, name: str, first_path: str, encoding: str | None) -> None:
        self._name, self._encoding = name, encoding
        top = checkout_top(first_path)
        if top is None:
            raise EojeolError(
                say(
                    f"--since needs a git checkout, and {first_path} is in none",
                    f"--since는 git 저장소에서만 쓸 수 있습니다: {first_path}",
                )
            )
        self._top = top
        self._changes: dict[str, _Changes | None] = {}
        self._changes_in(top)

    def narrow(self, targets: Iterable[Target], stdin_name: str | None) -> Iterator[Target]:
        """Marks each file as unchanged, or with what it was. A file that is new stays as it is."""
        for target in targets:
            path = (stdin_name or STDIN) if target.path == STDIN else target.path
            top = None if target.skipped or target.error else checkout_top(path)
            if not top or not (changes := self._changes_in(top)):
                yield target
                continue
            name = compose(below(top, path) or "")
            if not target.is_stream and changes.is_unchanged(name) and os.path.exists(path):
                yield target._replace(skipped=UNCHANGED)
            else:
                yield target._replace(earlier=changes.earlier(name, None if target.is_stream else path))

    def _changes_in(self, top: str) -> "_Changes | None":
        """None for a checkout that is new throughout."""
        if top not in self._changes:
            with _explained(top):
                base = self._base_of(top)
                self._changes[top] = _Changes(top, base, self._encoding) if base else None
        return self._changes[top]

    def _base_of(self, top: str) -> str | None:
        if top == self._top or not below(self._top, top):
            return _parting_from(self._name, top)
        # A submodule knows nothing of REF. It was at the commit that the checkout around it recorded.
        outer_top = checkout_top(os.path.dirname(top)) or self._top
        outer = self._changes_in(outer_top)
        recorded = outer.earlier(compose(below(outer_top, top) or ""), None) if outer else None
        if recorded and not _commit(recorded.object, top):
            raise EojeolError(
                say(
                    f"--since: the submodule {top} lacks its earlier commit {recorded.object[:12]}; "
                    "fetch its history",
                    f"--since: 서브모듈에 이전 커밋({recorded.object[:12]})이 없습니다. "
                    f"먼저 그 이력을 fetch하세요: {top}",
                )
            )
        return recorded.object if recorded else None


class _Changes:
    """The files that a checkout had at a commit, and what has become of them."""

    def __init__(self, top: str, base: str, encoding: str | None) -> None:
        self._encoding = encoding
        listed = (entry.split("\t", 1) for entry in git_fields(top, "ls-tree", "-r", "-z", base))
        self._files = {compose(name): Earlier(top, details.split()[2], name) for details, name in listed}
        self._earlier_names: dict[str, str] = {}
        self._gone: dict[str, frozenset[str] | None] = {}
        """The lines of each file that git takes for deleted, once they have been needed."""
        fields = git_fields(top, "diff", "--name-status", "-z", "-M", "--ignore-submodules=dirty", base, "--")
        changes = map(compose, fields)
        for status, earlier in zip(changes, changes, strict=False):
            self._earlier_names[next(changes) if status[0] in "RC" else earlier] = earlier
            if status == "D" and not os.path.lexists(os.path.join(top, earlier)):
                self._gone[earlier] = None

    def is_unchanged(self, name: str) -> bool:
        return name in self._files and name not in self._earlier_names

    def earlier(self, name: str, path: str | None) -> Earlier | None:
        """`path` is where the file can be read, to see if it is a deleted one under a new name."""
        return self._files.get(self._earlier_names.get(name, name)) or (self._renamed(path) if path else None)

    def _renamed(self, path: str) -> Earlier | None:
        """git compares bytes, so it misses a rename that comes with a new encoding."""
        alike = [name for name in self._gone if extension_of(name) == extension_of(path)]
        try:
            lines = _lines(text_of(read_bytes(path), path, self._encoding)) if alike else frozenset()
        except FileError:
            return None
        best = max(alike, key=lambda name: len(lines & self._lines_of(name)), default=None)
        if best is None or 2 * len(lines & self._lines_of(best)) < max(len(self._lines_of(best)), 1):
            return None
        del self._gone[best]  # A second copy is new.
        return self._files[best]

    def _lines_of(self, name: str) -> frozenset[str]:
        if (lines := self._gone[name]) is None:
            lines = self._gone[name] = _lines(earlier_text(self._files[name], self._encoding))
        return lines


def earlier_text(earlier: Earlier, encoding: str | None) -> str:
    """As it would be checked out, through any filter. What was no text is empty."""
    with _explained(earlier.top):
        data = git(earlier.top, "cat-file", "--filters", f"--path={earlier.name}", earlier.object)
        if pointer := _LFS_POINTER.match(data):
            data = _from_lfs(earlier, pointer[1].decode())
    try:
        return text_of(data, earlier.name, encoding)
    except FileError:
        return ""


def _from_lfs(earlier: Earlier, digest: str) -> bytes:
    """Git LFS itself would download what it lacks."""
    store = Path(earlier.top, git_line(earlier.top, "rev-parse", "--git-common-dir"), "lfs", "objects")
    try:
        return (store / digest[:2] / digest[2:4] / digest).read_bytes()
    except OSError:
        raise EojeolError(
            say(
                f"--since: Git LFS has not downloaded what {earlier.name} was; run `git lfs fetch --all`",
                f"--since: Git LFS에서 이전 내용을 받지 않은 파일입니다: {earlier.name}. "
                "먼저 `git lfs fetch --all`을 실행하세요",
            )
        ) from None


def _lines(text: str) -> frozenset[str]:
    return frozenset(filter(str.strip, split_lines(compose(text))))


def _commit(name: str, top: str) -> str:
    return git_line(top, "rev-parse", "--quiet", "--verify", "--end-of-options", f"{name}^{{commit}}")


def _parting_from(name: str, top: str) -> str:
    """What others have changed on that branch meanwhile is no change of ours."""
    if not (commit := _commit(name, top)):
        raise EojeolError(
            say(
                f"--since: git knows no revision {name!r}; a shallow clone must fetch it first",
                f"--since: git에 없는 리비전입니다: {name!r}. 얕은 복제본이면 먼저 fetch하세요",
            )
        )
    if base := git_line(top, "merge-base", commit, "HEAD"):
        return base
    message = say(
        f"--since: HEAD and {name!r} have no commit in common",
        f"--since: HEAD와 공통 조상이 없는 리비전입니다: {name!r}",
    )
    if git_line(top, "rev-parse", "--is-shallow-repository") == "true":
        message += say(
            " in this shallow clone; run `git fetch --unshallow`, or check out with fetch-depth: 0",
            ". 얕은 복제본이므로 `git fetch --unshallow`를 실행하거나 fetch-depth: 0으로 체크아웃하세요",
        )
    raise EojeolError(message)


@contextmanager
def _explained(top: str) -> Iterator[None]:
    """git's own complaint of a file that a partial clone lacks says nothing of what to do."""
    try:
        yield
    except GitError as error:
        message = f"--since: {error}"
        if _is_partial(top):
            message += say(
                ". This partial clone may lack the earlier files, and eojeol downloads nothing; "
                "run `git diff --stat --merge-base REF` first, or clone without --filter",
                ". 부분 복제본에는 이전 파일이 없을 수 있고, eojeol은 아무것도 내려받지 않습니다. "
                "먼저 `git diff --stat --merge-base REF`를 실행하거나 --filter 없이 복제하세요",
            )
        raise EojeolError(message) from None


def _is_partial(top: str) -> bool:
    try:
        return bool(git_line(top, "config", "--get-regexp", r"^remote\..*\.promisor$", "true"))
    except GitError:
        return False
